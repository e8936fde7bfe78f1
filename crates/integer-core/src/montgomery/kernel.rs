//! Montgomery's product, column by column (product scanning). It is written once on slices, and
//! compiled again for each short length so that its loops unroll.

use std::hint::select_unpredictable;

use super::Montgomery;
use super::double_word::DoubleWordModulus;
use crate::limbs::{subtract_with_borrow, wide, with_scratch};

/// The routines for one length. Each works through any number of residues that lie end to end, which
/// lets the processor overlap them.
#[derive(Clone, Copy, Debug)]
pub struct Kernel {
    pub multiply: fn(&Montgomery, &mut [u64], &[u64]),
    pub square: fn(&Montgomery, &mut [u64]),
}

impl Kernel {
    pub fn for_length(length: usize) -> Self {
        match length {
            1 => Self::unrolled::<1>(),
            2 => Self {
                multiply: |ring, xs, ys| {
                    let modulus = DoubleWordModulus::of(ring);
                    let pairs = xs.as_chunks_mut().0.iter_mut().zip(ys.as_chunks().0);
                    pairs.for_each(|(x, y)| *x = modulus.product(*x, *y));
                },
                square: |ring, xs| {
                    let modulus = DoubleWordModulus::of(ring);
                    xs.as_chunks_mut().0.iter_mut().for_each(|x| *x = modulus.product(*x, *x));
                },
            },
            3 => Self::unrolled::<3>(),
            4 => Self::unrolled::<4>(),
            5 => Self::unrolled::<5>(),
            6 => Self::unrolled::<6>(),
            _ => Self {
                multiply: |ring, xs, ys| {
                    let length = ring.limbs();
                    for (x, y) in xs.chunks_exact_mut(length).zip(ys.chunks_exact(length)) {
                        with_scratch(length, |q| product::<ANY>(ring, x, Some(y), q));
                    }
                },
                square: |ring, xs| {
                    for x in xs.chunks_exact_mut(ring.limbs()) {
                        with_scratch(x.len(), |q| product::<ANY>(ring, x, None, q));
                    }
                },
            },
        }
    }

    fn unrolled<const LENGTH: usize>() -> Self {
        Self {
            multiply: |ring, xs, ys| {
                for (x, y) in xs.chunks_exact_mut(LENGTH).zip(ys.chunks_exact(LENGTH)) {
                    product::<LENGTH>(ring, x, Some(y), &mut [0; LENGTH]);
                }
            },
            square: |ring, xs| {
                for x in xs.chunks_exact_mut(LENGTH) {
                    product::<LENGTH>(ring, x, None, &mut [0; LENGTH]);
                }
            },
        }
    }
}

/// Stands for a length that is known only at run time.
const ANY: usize = 0;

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

/// A loop over `0..length`, written out for the short lengths: the compiler does not unroll a loop
/// that holds other loops.
macro_rules! each_column {
    ($k:ident < $length:ident, $body:block) => {
        if LENGTH != ANY {
            each_column!($k < $length, $body, 0 1 2 3 4 5);
        } else {
            for $k in 0..$length $body
        }
    };
    ($k:ident < $length:ident, $body:block, $($value:literal)*) => {$(
        if const { $value < LENGTH } {
            let $k: usize = $value;
            $body
        }
    )*};
}

/// x ← x·y/R modulo n, or x²/R without a y. One factor must be below n, and then the result is. It
/// takes as many limbs of room in q.
#[inline(always)]
fn product<const LENGTH: usize>(
    ring: &Montgomery,
    x: &mut [u64],
    y: Option<&[u64]>,
    q: &mut [u64],
) {
    let length = x.len();
    let (n, q, y) = (&ring.modulus[..length], &mut q[..length], y.map(|y| &y[..length]));
    let mut sum = Sum::default();
    // Each limb of q is chosen to clear one limb of x·y + q·n.
    each_column!(k < length, {
        let end = k + 1;
        let mut column = Sum::column(&x[..end], y.map(|y| &y[..end]));
        column.add_crosswise(&q[..k], &n[..end]);
        sum.merge(column);
        q[k] = (sum.low as u64).wrapping_mul(ring.minus_inverse);
        sum.add(wide(q[k], n[0]));
        sum.shift();
    });
    each_column!(k < length, {
        let start = k + 1;
        let mut column = Sum::column(&x[start..], y.map(|y| &y[start..]));
        column.add_crosswise(&q[start..], &n[start..]);
        sum.merge(column);
        x[k] = sum.shift();
    });
    // The upper half is below 2n.
    let mut borrow = false;
    for k in 0..length {
        (q[k], borrow) = subtract_with_borrow(x[k], n[k], borrow);
    }
    let (_, is_reduced) = subtract_with_borrow(sum.low as u64, 0, borrow);
    for k in 0..length {
        x[k] = select_unpredictable(is_reduced, x[k], q[k]);
    }
}
