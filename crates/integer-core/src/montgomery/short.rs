//! Montgomery's product at a short fixed length, column by column, in code without loops.

use core::hint::select_unpredictable;

use super::{Montgomery, ripple};
use crate::limbs::{add_with_carry, subtract_with_borrow, wide};

/// The sum of a column, in three limbs. A column has far fewer than 2^64 terms.
#[derive(Clone, Copy, Default)]
struct Sum {
    low: u128,
    high: u64,
}

impl Sum {
    #[inline(always)]
    fn add(&mut self, term: u128) {
        let (low, carry) = self.low.overflowing_add(term);
        (self.low, self.high) = (low, self.high.wrapping_add(carry.into()));
    }

    #[inline(always)]
    fn merge(&mut self, other: Self) {
        self.add(other.low);
        self.high = self.high.wrapping_add(other.high);
    }

    /// Adds x₀·yₖ + x₁·yₖ₋₁ + …, where yₖ is the last of y, as far as the shorter slice goes.
    #[inline(always)]
    fn add_crosswise(&mut self, x: &[u64], y: &[u64]) {
        for (&x, &y) in x.iter().zip(y.iter().rev()) {
            self.add(wide(x, y));
        }
    }

    /// One column of x·y, from the limbs that meet in it. `None` stands for x.
    #[inline(always)]
    fn column(x: &[u64], y: Option<&[u64]>) -> Self {
        let mut sum = Self::default();
        if let Some(y) = y {
            sum.add_crosswise(x, y);
        } else {
            let half = x.len() / 2;
            sum.add_crosswise(&x[..half], x);
            sum.merge(sum);
            if x.len() % 2 == 1 {
                sum.add(wide(x[half], x[half]));
            }
        }
        sum
    }

    /// Takes out the lowest limb.
    #[inline(always)]
    fn shift(&mut self) -> u64 {
        let limb = self.low as u64;
        *self = Self { low: self.low >> 64 | u128::from(self.high) << 64, high: 0 };
        limb
    }
}

/// A loop over `0..LENGTH`, written out: the compiler does not unroll a loop that holds other loops.
macro_rules! each_column {
    ($k:ident, $body:block) => {
        const { assert!(LENGTH <= 6) };
        each_column!($k, $body, 0 1 2 3 4 5);
    };
    ($k:ident, $body:block, $($value:literal)*) => {$(
        if const { $value < LENGTH } {
            let $k: usize = $value;
            $body
        }
    )*};
}

/// x ← x·y/R modulo n, or x²/R without a y. One factor must be below n, and then the result is.
#[inline(always)]
pub fn product<const LENGTH: usize>(
    ring: &Montgomery,
    x: &mut [u64; LENGTH],
    y: Option<&[u64; LENGTH]>,
) {
    let (n, mut q) = (&ring.modulus[..LENGTH], [0; LENGTH]);
    let mut sum = Sum::default();
    // Each limb of q is chosen to clear one limb of x·y + q·n.
    each_column!(k, {
        let end = k + 1;
        let mut column = Sum::column(&x[..end], y.map(|y| &y[..end]));
        column.add_crosswise(&q[..k], &n[..end]);
        sum.merge(column);
        q[k] = (sum.low as u64).wrapping_mul(ring.minus_inverse);
        sum.add(wide(q[k], n[0]));
        sum.shift();
    });
    each_column!(k, {
        let start = k + 1;
        let mut column = Sum::column(&x[start..], y.map(|y| &y[start..]));
        column.add_crosswise(&q[start..], &n[start..]);
        sum.merge(column);
        x[k] = sum.shift();
    });
    // The upper half is below 2n.
    reduce_once(x, sum.low as u64, n);
}

/// Brings a number below 2n, whose limb above x is `top`, below n.
#[inline(always)]
fn reduce_once<const LENGTH: usize>(x: &mut [u64; LENGTH], top: u64, n: &[u64]) {
    let (mut less, mut borrow) = ([0; LENGTH], false);
    for k in 0..LENGTH {
        (less[k], borrow) = subtract_with_borrow(x[k], n[k], borrow);
    }
    let (_, is_reduced) = subtract_with_borrow(top, 0, borrow);
    for k in 0..LENGTH {
        x[k] = select_unpredictable(is_reduced, x[k], less[k]);
    }
}

/// x ← x + y modulo n.
#[inline(always)]
pub fn add<const LENGTH: usize>(ring: &Montgomery, x: &mut [u64], y: &[u64]) {
    let x = x.first_chunk_mut::<LENGTH>().expect("a form");
    let carry = ripple(x, &y[..LENGTH], add_with_carry);
    reduce_once(x, carry.into(), &ring.modulus[..LENGTH]);
}

/// x ← x − y modulo n, without a branch, which would be mispredicted half of the time.
pub fn subtract<const LENGTH: usize>(ring: &Montgomery, x: &mut [u64], y: &[u64]) {
    let borrow = ripple(&mut x[..LENGTH], &y[..LENGTH], subtract_with_borrow);
    let mask = select_unpredictable(borrow, u64::MAX, 0);
    let correction: [u64; LENGTH] = core::array::from_fn(|k| ring.modulus[k] & mask);
    ripple(x, &correction, add_with_carry);
}

/// Adds `factor`·x to the sum beside it, for each form x.
pub fn add_multiple<const LENGTH: usize>(
    ring: &Montgomery,
    sums: &mut [u64],
    factor: &[u64],
    xs: &[u64],
) {
    let factor = factor.first_chunk();
    for (sum, &(mut term)) in sums.as_chunks_mut::<LENGTH>().0.iter_mut().zip(xs.as_chunks().0) {
        product::<LENGTH>(ring, &mut term, Some(factor.expect("a form")));
        add::<LENGTH>(ring, sum, &term);
    }
}
