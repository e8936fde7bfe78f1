//! Roots of unity modulo an odd prime.

use ibig::IBig;

use crate::{Form, Integer, Montgomery, WordModulus, jacobi, product};

// Any primitive root ends the search for a base, and the least is far below these in all known cases.
const MAX_BASE: u64 = 1 << 24;
const MAX_WORD_BASE: u64 = 1 << 16;

/// The distinct primes of a positive word, least first, by trial division.
pub fn prime_divisors(n: u32) -> impl Iterator<Item = u32> + Clone {
    let (mut rest, mut divisor) = (n, 2);
    std::iter::from_fn(move || {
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

impl Montgomery {
    /// Whether a form whose order divides `order` has just that order, whose primes are given.
    pub fn has_order(&self, x: &[u64], order: &IBig, primes: &[u32]) -> bool {
        self.has_every_prime(&self.power(x, &(order / product(primes))), primes)
    }

    /// Whether an order that divides the product of these primes is that product.
    fn has_every_prime(&self, x: &[u64], primes: &[u32]) -> bool {
        if primes.len() <= 1 {
            return primes.is_empty() || x != self.one();
        }
        let (lower, upper) = primes.split_at(primes.len() / 2);
        [(lower, upper), (upper, lower)]
            .into_iter()
            .all(|(kept, removed)| self.has_every_prime(&self.power(x, &product(removed)), kept))
    }

    /// The form of g^((p − 1)/m), for the least g ≥ 2 that gives it the order m, and that g. The
    /// modulus is the prime p, and m divides p − 1 and has these primes.
    pub fn root_of_unity(
        &self,
        prime: &IBig,
        order: &IBig,
        primes: &[u32],
    ) -> Option<(Form, IBig)> {
        let (exponent, is_even) = ((prime - 1u8) / order, order.residue(2) == 0);
        // A square cannot give an even order, and is much sooner seen than a power is taken.
        let bases =
            (2..MAX_BASE).map(IBig::from).filter(|g| !is_even || jacobi(g, prime) == Some(1));
        let mut powers = bases.map(|g| (self.power(&self.form(&g), &exponent), g));
        powers.find(|(root, _)| self.has_order(root, order, primes))
    }
}

/// The residue of [`Montgomery::root_of_unity`], for an order that is a word.
pub fn root_of_unity(prime: &IBig, order: u32) -> Option<IBig> {
    if let Ok(prime) = u64::try_from(prime) {
        let ring = WordModulus::new(prime);
        return ring.root_of_unity(order, 2).map(|root| ring.residue(root).into());
    }
    let (ring, primes) = (Montgomery::new(prime), prime_divisors(order).collect::<Vec<_>>());
    ring.root_of_unity(prime, &order.into(), &primes).map(|(root, _)| ring.residue(&root))
}
