//! The kinds of integer that a [`RelativeRing`](super::RelativeRing) computes with.

use ibig::IBig;
use ibig::ops::Abs;
use integer_core::{Integer, from_limbs, interrupt, write_limbs};

/// An integer that can gather a sum of products.
pub trait Coefficient {
    fn zero() -> Self;
    fn of(x: &IBig) -> Self;
    fn into_integer(self) -> IBig;
    /// Adds x·y.
    fn add_product(&mut self, x: &Self, y: &Self);
    /// Adds x·`factor`.
    fn add_multiple(&mut self, x: &Self, factor: i64);
}

impl Coefficient for IBig {
    #[inline]
    fn zero() -> Self {
        Self::from(0)
    }

    fn of(x: &IBig) -> Self {
        x.clone()
    }

    fn into_integer(self) -> IBig {
        self
    }

    fn add_product(&mut self, x: &Self, y: &Self) {
        if !x.is_zero() && !y.is_zero() {
            interrupt::poll();
            *self += x * y;
        }
    }

    fn add_multiple(&mut self, x: &Self, factor: i64) {
        match factor {
            _ if x.is_zero() => {}
            1 => *self += x,
            -1 => *self -= x,
            _ => *self += x * factor,
        }
    }
}

/// An integer modulo 2^(64·`L`), least significant word first. It needs no allocation.
///
/// Sums and products may wrap around on the way. A result is still the true integer if that is below
/// 2^(64·`L` − 1) in size.
#[derive(Clone, Copy)]
pub struct Words<const L: usize>([u64; L]);

impl<const L: usize> Words<L> {
    /// The signs of operands are random, so this takes no branch.
    fn negated_if(self, is_negative: bool) -> Self {
        let (mask, mut carry) = (u64::from(is_negative).wrapping_neg(), is_negative);
        Self(self.0.map(|mut word| {
            (word, carry) = (word ^ mask).overflowing_add(carry.into());
            word
        }))
    }

    /// Adds x·`factor`·2^(64·`shift`).
    #[inline(always)]
    fn add_row(&mut self, x: &Self, factor: u64, shift: usize) {
        let mut carry = 0;
        for (word, &c) in self.0[shift..].iter_mut().zip(&x.0) {
            let sum = u128::from(c) * u128::from(factor) + u128::from(*word) + u128::from(carry);
            (*word, carry) = (sum as u64, (sum >> 64) as u64);
        }
    }

    /// Subtracts x·2^(64·`shift`).
    #[inline(always)]
    fn subtract_row(&mut self, x: &Self, shift: usize) {
        let mut borrow = 0;
        for (word, &c) in self.0[shift..].iter_mut().zip(&x.0) {
            let difference = i128::from(*word) - i128::from(c) + borrow;
            (*word, borrow) = (difference as u64, difference >> 64);
        }
    }
}

impl<const L: usize> Coefficient for Words<L> {
    fn zero() -> Self {
        Self([0; L])
    }

    fn of(x: &IBig) -> Self {
        let mut size = Self::zero();
        write_limbs(x, &mut size.0);
        size.negated_if(x.is_negative())
    }

    fn into_integer(self) -> IBig {
        let is_negative = self.0[L - 1] >> 63 == 1;
        let size = self.negated_if(is_negative).0;
        let size = match size.iter().rposition(|&word| word != 0) {
            None | Some(0) => IBig::from(size[0]),
            Some(top) => from_limbs(&size[..=top]).into(),
        };
        if is_negative { -size } else { size }
    }

    #[inline(always)]
    fn add_product(&mut self, x: &Self, y: &Self) {
        for k in 0..L {
            self.add_row(x, y.0[k], k);
        }
    }

    #[inline(always)]
    fn add_multiple(&mut self, x: &Self, factor: i64) {
        if factor == -1 {
            return self.subtract_row(x, 0);
        }
        // As a word, a negative factor is 2^64 too large.
        self.add_row(x, factor as u64, 0);
        if factor < 0 {
            self.subtract_row(x, 1);
        }
    }
}

/// A bound on the size of an integer: the same sums, with nothing allowed to cancel.
pub struct Bound(IBig);

impl Coefficient for Bound {
    fn zero() -> Self {
        Self(IBig::from(0))
    }

    fn of(x: &IBig) -> Self {
        Self(x.abs())
    }

    fn into_integer(self) -> IBig {
        self.0
    }

    fn add_product(&mut self, x: &Self, y: &Self) {
        self.0.add_product(&x.0, &y.0);
    }

    fn add_multiple(&mut self, x: &Self, factor: i64) {
        self.0 += &x.0 * factor.unsigned_abs();
    }
}
