//! Four elements of `Z[ζ]` side by side, with whole-number coefficients held exactly in doubles.

use super::Tables;
use crate::descent::simd::Floats;

/// 2^`exponent`, within the range of normal doubles.
#[inline(always)]
pub const fn two_to(exponent: i32) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

/// A `for` loop of at most 16 passes, written out so that its indices are constants. The compiler
/// checks them even in the passes that never run, which a `% E` in the body satisfies.
macro_rules! unrolled {
    ($i:ident < $end:expr => $body:block) => {
        $crate::descent::lanes::unrolled!(@each $i, $end, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
    };
    (@each $i:ident, $end:expr, $body:block, $($n:literal)*) => {$(
        if const { $n < $end } {
            let $i: usize = $n;
            $body
        }
    )*};
}

/// `x` with each coefficient replaced by the value of an expression in its index.
macro_rules! coefficients {
    ($x:expr, $k:ident => $value:expr) => {{
        // A closure would be compiled without the vector instructions.
        let mut all = $x;
        for $k in 0..all.len() {
            all[$k] = $value;
        }
        all
    }};
}
pub(super) use {coefficients, unrolled};

/// `start` + x·y in each lane, or `start` − x·y if `negated`.
///
/// A coefficient of x·y is the difference of two sums of products that use each coefficient of x and
/// y at most once. By Cauchy–Schwarz no value on the way is further than 2·‖x‖·‖y‖ from `start`'s.
#[inline(always)]
fn with_product<F: Tables, V: Floats, const E: usize>(
    start: &[V; E],
    negated: bool,
    x: &[V; E],
    y: &[V; E],
) -> [V; E] {
    let shape = F::RECIPROCITY.shape;
    if shape.order == 3 {
        // With ζ² = −1 − ζ this takes four products and one difference, which many y can share.
        let columns = [[x[0], x[1]], [V::splat(-0.0) - x[1], x[0] - x[1]]];
        return coefficients!(*x, k => match negated {
            false => columns[1][k].mul_add(y[1], columns[0][k].mul_add(y[0], start[k])),
            true => columns[1][k].neg_mul_add(y[1], columns[0][k].neg_mul_add(y[0], start[k])),
        });
    }
    let mut sums = [V::splat(-0.0); 16];
    sums[..E].copy_from_slice(start);
    accumulate::<F, V, E>(&mut sums, negated, x, y);
    folded::<F, V, E>(&sums)
}

/// Adds or subtracts x·y in `sums`, which has a coefficient for each power of ζ. An empty sum is −0:
/// adding that changes no double, so the compiler drops it.
#[inline(always)]
fn accumulate<F: Tables, V: Floats, const E: usize>(
    sums: &mut [V; 16],
    negated: bool,
    x: &[V; E],
    y: &[V; E],
) {
    let shape = F::RECIPROCITY.shape;
    unrolled!(j < E => {
        for i in 0..E {
            // The powers of ζ repeat with the order, and for an even order ζ^E is −1.
            let wraps = shape.prime == 2 && i + j >= E;
            let sum = &mut sums[if wraps { i + j - E } else { (i + j) % shape.order as usize }];
            *sum = match negated == wraps {
                true => x[i].mul_add(y[j % E], *sum),
                false => x[i].neg_mul_add(y[j % E], *sum),
            };
            if E > 2 {
                *sum = sum.in_turn();
            }
        }
    });
}

/// For an odd order, each power from ζ^E on is minus the sum of the lower ones in its class.
#[inline(always)]
fn folded<F: Tables, V: Floats, const E: usize>(sums: &[V; 16]) -> [V; E] {
    let shape = F::RECIPROCITY.shape;
    coefficients!([sums[0]; E], k => match shape.prime {
        2 => sums[k],
        _ => sums[k] - sums[E + k % shape.stride()],
    })
}

/// `start` + u·a + v·b in each lane, within the bounds of the two products together. From degree 6 on
/// it pays to fold only once, and to add `start` last, so that the products need not wait for it.
#[inline(always)]
pub fn plus_combination<F: Tables, V: Floats, const E: usize>(
    start: &[V; E],
    [u, v]: &[[V; E]; 2],
    [a, b]: &[[V; E]; 2],
) -> [V; E] {
    if E <= 4 {
        return plus_product::<F, V, E>(&plus_product::<F, V, E>(start, u, a), v, b);
    }
    let mut sums = [V::splat(-0.0); 16];
    accumulate::<F, V, E>(&mut sums, false, u, a);
    accumulate::<F, V, E>(&mut sums, false, v, b);
    let sum = folded::<F, V, E>(&sums);
    coefficients!(sum, k => sum[k] + start[k])
}

/// x·y in each lane.
#[inline(always)]
pub fn product<F: Tables, V: Floats, const E: usize>(x: &[V; E], y: &[V; E]) -> [V; E] {
    plus_product::<F, V, E>(&[V::splat(-0.0); E], x, y)
}

/// a + x·y in each lane.
#[inline(always)]
pub fn plus_product<F: Tables, V: Floats, const E: usize>(
    a: &[V; E],
    x: &[V; E],
    y: &[V; E],
) -> [V; E] {
    with_product::<F, V, E>(a, false, x, y)
}

/// a − x·y in each lane.
#[inline(always)]
pub fn minus_product<F: Tables, V: Floats, const E: usize>(
    a: &[V; E],
    x: &[V; E],
    y: &[V; E],
) -> [V; E] {
    with_product::<F, V, E>(a, true, x, y)
}

/// ‖x‖², the sum of the squared coefficients, in each lane and to within rounding.
#[inline(always)]
pub fn squared_length<V: Floats, const E: usize>(x: &[V; E]) -> V {
    let mut sums = [x[0] * x[0], x[1] * x[1]];
    for k in 2..E {
        sums[k % 2] = x[k].mul_add(x[k], sums[k % 2]);
    }
    sums[0] + sums[1]
}

/// A mask of where a [`product`] of factors with these squared lengths is exact, and stays so when a
/// number below 2^51.5 is added: 2·2^51 + 2^51.5 is below 2^53 with room for the lengths' rounding.
#[inline(always)]
pub fn product_is_exact<V: Floats>(x_length: V, y_length: V) -> V {
    (x_length * y_length).below(V::splat(two_to(102)))
}

/// A mask of the lanes in which a whole-number x is zero.
#[inline(always)]
pub fn is_zero<V: Floats, const E: usize>(x: &[V; E]) -> V {
    squared_length(x).below(V::splat(0.5))
}

/// The element in every lane.
#[inline(always)]
pub fn splat<V: Floats, const E: usize>(x: &[f64]) -> [V; E] {
    let mut lanes = [V::splat(0.0); E];
    for k in 0..E {
        lanes[k] = V::splat(x[k]);
    }
    lanes
}

/// The element in the first lane.
#[inline(always)]
pub fn first<V: Floats, const E: usize>(x: &[V; E]) -> [f64; E] {
    let mut element = [0.0; E];
    for k in 0..E {
        element[k] = x[k].to_array()[0];
    }
    element
}

/// The integer `n` in every lane.
#[inline(always)]
pub fn constant<V: Floats, const E: usize>(n: f64) -> [V; E] {
    let mut element = [V::splat(0.0); E];
    element[0] = V::splat(n);
    element
}

/// Elements that are held exactly: one in each lane as here, or a single one that is packed.
pub trait Exact<V, const E: usize>: Copy {
    fn one() -> Self;
    /// `self` − t·b, within the bounds of [`product_is_exact`].
    fn minus_product<F: Tables>(&self, t: &[V; E], b: &Self) -> Self;
    /// For each element there is a lane with at least its squared length, and none above 4 times that.
    fn length_bound(&self) -> V;
    /// With a vector for each coefficient.
    fn spread(&self) -> [V; E];
}

impl<V: Floats, const E: usize> Exact<V, E> for [V; E] {
    #[inline(always)]
    fn one() -> Self {
        constant(1.0)
    }

    #[inline(always)]
    fn minus_product<F: Tables>(&self, t: &[V; E], b: &Self) -> Self {
        minus_product::<F, V, E>(self, t, b)
    }

    #[inline(always)]
    fn length_bound(&self) -> V {
        squared_length(self)
    }

    #[inline(always)]
    fn spread(&self) -> [V; E] {
        *self
    }
}
