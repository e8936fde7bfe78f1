//! Roots of unity modulo an odd prime.

use ibig::IBig;

use crate::prelude::*;
use crate::{Field, Montgomery, WordModulus};

// Any primitive root ends the search for a base, and the least is far below this in all known cases.
const MAX_WORD_BASE: u64 = 1 << 16;

/// The distinct primes of a positive word, least first, by trial division.
pub fn prime_divisors(n: u32) -> impl Iterator<Item = u32> + Clone {
    let (mut rest, mut divisor) = (n, 2);
    core::iter::from_fn(move || {
        if rest < 2 {
            return None;
        }
        while !rest.is_multiple_of(divisor) {
            divisor = if divisor > rest / divisor { rest } else { divisor + 1 };
        }
        while rest.is_multiple_of(divisor) {
            rest /= divisor;
        }
        Some(divisor)
    })
}

/// The order of a unit modulo m.
pub fn multiplicative_order(unit: u64, modulus: u32) -> usize {
    let (unit, modulus) = (unit % u64::from(modulus), u64::from(modulus));
    let powers = core::iter::successors(Some(unit), |power| Some(power * unit % modulus));
    1 + powers.take_while(|&power| power != 1).count()
}

impl WordModulus {
    /// Whether a form whose order divides `order` has just that order.
    #[inline]
    pub fn has_order(self, x: u64, order: u32) -> bool {
        prime_divisors(order).all(|q| self.power(x, (order / q).into()) != self.one())
    }

    /// The form of g^((p − 1)/m), for the least g from `start` on that gives it the order m. The
    /// modulus is the prime p, and m divides p − 1.
    pub fn root_of_unity(self, order: u32, start: u64) -> Option<u64> {
        let exponent = (self.modulus() - 1) / u64::from(order);
        let pair = |g: u64| self.powers([g, g + 1].map(|g| self.form(g)), exponent);
        (start..MAX_WORD_BASE).step_by(2).flat_map(pair).find(|&root| self.has_order(root, order))
    }
}

/// The residue of [`Field::root_of_unity`], for an order that is a word.
pub fn root_of_unity(prime: &IBig, order: u32) -> Option<IBig> {
    if let Ok(prime) = u64::try_from(prime) {
        let ring = WordModulus::new(prime);
        return ring.root_of_unity(order, 2).map(|root| ring.residue(root).into());
    }
    let (ring, primes) = (Montgomery::new(prime), prime_divisors(order).collect::<Vec<_>>());
    ring.root_of_unity(&order.into(), &primes).map(|(root, _)| ring.residue(&root))
}
