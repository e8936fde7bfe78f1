//! Many steps of Euclid's algorithm from the leading bits of a pair, after Lehmer.
//!
//! A step takes (a, b) to (b, a − q·b). It need not have Euclid's own quotient: the gcd, the
//! cofactors and the Jacobi symbol only ask that no remainder be negative. If the last pair is not,
//! then no earlier one is, since each is a sum of multiples of the next.

use super::sign::Sign;
use crate::limbs::wide;

/// A run of steps. After an even number the pair is (u₀·a − v₀·b, v₁·b − u₁·a), for the rows
/// (u₀, v₀) and (u₁, v₁), and after an odd number it is the negative of that.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Steps {
    pub rows: [[u64; 2]; 2],
    pub is_odd: bool,
}

impl Steps {
    const NONE: Self = Self { rows: [[1, 0], [0, 1]], is_odd: false };

    /// One step.
    pub fn single(quotient: u64, sign: &mut Sign) -> Self {
        sign.step(quotient);
        Self { rows: [[0, 1], [1, quotient]], is_odd: true }
    }

    /// Euclid's steps on two words, for as long as the remainder is at least `floor`, and the first
    /// of the pair that they reach. The larger word is at least v₁·r₀ + v₀·r₁ and u₁·r₀ + u₀·r₁ for
    /// that pair (r₀, r₁), so no entry is above its quotient by a nonzero `floor`.
    #[inline(always)]
    pub fn on_words(mut a: u64, mut b: u64, floor: u64, sign: &mut Sign) -> (Self, u64) {
        let Self { rows: [mut upper, mut lower], mut is_odd } = Self::NONE;
        // b falls with each pass.
        while b != 0 {
            let (quotient, remainder) = (a / b, a % b);
            if remainder < floor {
                break;
            }
            sign.step(quotient);
            (upper, lower) = (lower, [0, 1].map(|k| upper[k] + quotient * lower[k]));
            (a, b, is_odd) = (b, remainder, !is_odd);
        }
        (Self { rows: [upper, lower], is_odd }, a)
    }

    /// Steps that are valid for every pair a ≥ b with these leading 128 bits, of which a has the
    /// highest. They lower a + b, and their entries are below 2^63. `None` if the quotient is too
    /// large for that.
    #[inline(always)]
    pub fn on_leading_bits(a: u128, b: u128, sign: &mut Sign) -> Option<Self> {
        // The bits that are cut off are worth less than 1, so they move a remainder by less than an
        // entry, which is below 2^32.
        let (first, _) = Self::on_words((a >> 64) as u64, (b >> 64) as u64, 1 << 32, sign);
        if first == Self::NONE {
            // The quotient is large or the remainder is small. This estimate is never too high.
            let quotient = (b >> 65 != 0).then(|| (a / b.saturating_add(1)).max(1))?;
            return Some(Self::single(quotient as u64, sign));
        }
        let [a, b] = first.on_double_words(a, b);
        // These are off by less than 2^32, so after the shift by less than 2. Entries below 2^30
        // then move a remainder by less than 2^32.
        let shift = 64u32.saturating_sub((a | b).leading_zeros()).max(32);
        let (second, _) = Self::on_words((a >> shift) as u64, (b >> shift) as u64, 1 << 34, sign);
        let [upper, lower] = first.rows;
        let rows = second.rows.map(|[u, v]| [0, 1].map(|k| u * upper[k] + v * lower[k]));
        Some(Self { rows, is_odd: first.is_odd != second.is_odd })
    }

    /// The pair that the steps lead to, modulo 2^128.
    #[inline(always)]
    pub fn on_double_words(&self, a: u128, b: u128) -> [u128; 2] {
        let [upper, lower] =
            self.rows.map(|[u, v]| a.wrapping_mul(u.into()).wrapping_sub(b.wrapping_mul(v.into())));
        if self.is_odd { [upper.wrapping_neg(), lower] } else { [upper, lower.wrapping_neg()] }
    }

    /// Takes the steps on a pair of one length. The entries must be below 2^63.
    #[inline]
    pub fn apply<'a>(&self, a: &mut &'a mut [u64], b: &mut &'a mut [u64]) {
        let [[mut u0, mut v0], [mut u1, mut v1]] = self.rows;
        if self.is_odd {
            // The results then have the signs of an even run, with a and b exchanged.
            core::mem::swap(a, b);
            (u0, v0, u1, v1) = (v0, u0, v1, u1);
        }
        // −v·y is v·(2^N − 1 − y) + v modulo 2^N, which needs no signed carries.
        let (mut upper, mut lower) = (v0, u1);
        for (x, y) in a.iter_mut().zip(b.iter_mut()) {
            let first = wide(u0, *x) + wide(v0, !*y) + u128::from(upper);
            let second = wide(v1, *y) + wide(u1, !*x) + u128::from(lower);
            (*x, *y) = (first as u64, second as u64);
            (upper, lower) = ((first >> 64) as u64, (second >> 64) as u64);
        }
    }
}
