//! A character modulo a public n, at a secret x.

use alloc::vec::Vec;
use core::array::from_fn;

use cyclo_core::ibig::IBig;
use cyclo_core::internal::{CharacterIdeal, Descent};
use cyclo_core::limits::Limit;
use cyclo_core::{Error, IntegerOperand};
use integer_core::Integer;

use crate::descent::{Outcome, Schedule, descend};
use crate::mask::Masks;
use crate::operand::{Limbs, Room, Words};
use crate::pair::{Pair, centred, digits_of, length_for};
use crate::ring::{Eisenstein, Gaussian, Rational, Ring, integer};
use crate::sum::{BASE, DIGIT_BITS};
use crate::symbol::unsupported;
use crate::value::SecretSymbol;

/// A character of order 2, 3, 4, 6 or 12, modulo a number of at most `LIMBS` limbs.
#[derive(Clone, Debug)]
pub struct Character<const LIMBS: usize> {
    /// The order, the modulus and the root.
    pub ideal: CharacterIdeal,
    /// One for each prime power in the order.
    parts: Vec<Part>,
}

impl<const LIMBS: usize> Character<LIMBS> {
    /// Checks the root, or finds one. `descent` gives the gcd of a field, if it has been built.
    pub fn new(
        order: u32,
        modulus: impl IntegerOperand,
        root: Option<&dyn IntegerOperand>,
        descent: fn(u32) -> Option<&'static Descent>,
    ) -> Result<Self, Error> {
        let (modulus, root) = (modulus.to_integer()?, root.map(|r| r.to_integer()).transpose()?);
        Limit::check("the modulus", modulus.bits(), 64 * LIMBS)?;
        let (ideal, parts) = prepare(order, &modulus, root.as_deref(), descent)?;
        Ok(Self { ideal, parts })
    }

    /// The value at x.
    pub fn symbol(&self, x: &impl Limbs) -> SecretSymbol {
        <[u64; LIMBS]>::with_room(|room| evaluate(self.ideal.order, &self.parts, x, room))
    }
}

fn prepare(
    order: u32,
    modulus: &IBig,
    root: Option<&IBig>,
    descent: fn(u32) -> Option<&'static Descent>,
) -> Result<(CharacterIdeal, Vec<Part>), Error> {
    // The order of each part, and its weight: 1 modulo that order, and 0 modulo the other's.
    let orders: &[(u32, i64)] = match order {
        2..=4 => &[(order, 1)],
        6 => &[(2, 3), (3, 4)],
        12 => &[(3, 4), (4, 9)],
        _ => return Err(unsupported(order)),
    };
    let ideal = CharacterIdeal::new(order, modulus, root)?;
    let generator = |part| ideal.generator(descent(part).ok_or(unsupported(order))?);
    let part = |&(part, weight): &(u32, i64)| {
        Ok(match part {
            2 => Part::new::<Rational, 1>(core::slice::from_ref(modulus), modulus, weight),
            3 => Part::new::<Eisenstein, 2>(&generator(3)?, modulus, weight),
            _ => Part::new::<Gaussian, 2>(&generator(4)?, modulus, weight),
        })
    };
    let parts = orders.iter().map(part).collect::<Result<_, Error>>()?;
    Ok((ideal, parts))
}

#[inline(never)]
fn evaluate(order: u32, parts: &[Part], x: &dyn Words, room: &mut [i64]) -> SecretSymbol {
    let mut whole = Outcome { exponent: 0, is_zero: 0 };
    for part in parts {
        let Outcome { exponent, is_zero } = (part.kernel)(part, x, room);
        whole.exponent += part.weight * exponent;
        whole.is_zero |= is_zero;
    }
    // The sum is below three times the order.
    let masks = Masks::new();
    for _ in 0..2 {
        whole.exponent = masks.reduce_once(whole.exponent, order.into());
    }
    SecretSymbol::new(order, whole)
}

/// The symbol at a generator β of the character's ideal, in one of the rings. All of it is public.
#[derive(Clone, Debug)]
struct Part {
    kernel: fn(&Self, &dyn Words, &mut [i64]) -> Outcome,
    /// The digits of β, in columns: the lowest digit of each coefficient, then the next, and so on.
    generator: Vec<i64>,
    /// |β| is below 2 to this power.
    bits: usize,
    /// The coefficients of 1/β modulo the base of the digits.
    inverse: Vec<i64>,
    /// The factor of this part's exponent in the whole one.
    weight: i64,
}

impl Part {
    fn new<R: Ring<D>, const D: usize>(generator: &[IBig], norm: &IBig, weight: i64) -> Self {
        let bits = norm.bits().div_ceil(D);
        let length = length_for(bits + 1);
        let digits = |k: usize| -> [i64; D] {
            from_fn(|i| {
                let rest = generator.get(i).map_or(IBig::from(0), |x| x >> (k * DIGIT_BITS));
                let digit = rest.residue(BASE as u64) as i64;
                if k + 1 < length { digit } else { centred(digit) }
            })
        };
        // A modulus with a root is odd. So β^6 ≡ 1 mod 2 in each of the rings, β^(3·2^60) ≡ 1 mod 2^60,
        // and 1/β ≡ β^(3·2^60 − 1). After k times x ← x²·β from x = β², x is β^(3·2^k − 1).
        let low = digits(0);
        let inverse = (0..DIGIT_BITS).fold(R::mul(low, low), |x, _| R::mul(R::mul(x, x), low));
        let generator = (0..length).flat_map(digits).collect();
        Self { kernel: Self::symbol::<R, D>, generator, bits, inverse: inverse.into(), weight }
    }

    /// In degree 2 a residue has twice the bits of β, so it is first reduced as Montgomery does: each
    /// digit d of x makes g ← (g + d + q·β)/2^60, for the least q that makes this integral.
    ///
    /// That divides x by a power of 2^60, whose symbol is 1 because the order divides 60. And it
    /// keeps |g| ≤ 2·|β|, because |q| ≤ 2^60·√3/2 and |d| ≤ 2^60.
    fn symbol<R: Ring<D>, const D: usize>(&self, x: &dyn Words, room: &mut [i64]) -> Outcome {
        let mut pair = Pair::new(room, self.bits + 1);
        for (column, digits) in pair.digits_mut().iter_mut().zip(self.generator.as_chunks().0) {
            column[0] = *digits;
        }
        let minus_inverse = from_fn(|i| self.inverse[i].wrapping_neg());
        for digit in digits_of(x, length_for(x.magnitude_bits())) {
            let low = &mut pair.digits_mut()[0][1];
            low[0] += digit;
            let q = R::mul(*low, minus_inverse).map(centred);
            pair.multiply(&[[integer(BASE), q], [integer(0), integer(1)]], R::action);
            pair.drop_digit();
        }
        descend::<R, D>(&mut pair, Schedule::new::<R, D>(self.bits, self.bits + 1))
    }
}
