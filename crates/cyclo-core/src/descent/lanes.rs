//! Four elements of `Z[ζ]` side by side, with whole-number coefficients held exactly in doubles.

use super::Tables;
use crate::descent::simd::Floats;

/// 2^`exponent`, within the range of normal doubles.
#[inline(always)]
pub const fn two_to(exponent: i32) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

/// A `for` loop of at most 16 passes, written out so that its indices are constants.
macro_rules! unrolled {
    ($i:ident < $end:expr => $body:block) => {
        unrolled!(@each $i, $end, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
    };
    (@each $i:ident, $end:expr, $body:block, $($n:literal)*) => {$(
        if const { $n < $end } {
            let $i: usize = $n;
            $body
        }
    )*};
}

/// x·y in each lane.
///
/// A coefficient is the difference of two sums of products that use each coefficient of x and y at
/// most once. By Cauchy–Schwarz no value on the way is above 2·‖x‖·‖y‖ in size.
#[inline(always)]
pub fn product<F: Tables, V: Floats, const E: usize>(x: &[V; E], y: &[V; E]) -> [V; E] {
    let (order, stride) = (F::RECIPROCITY.shape.order as usize, F::RECIPROCITY.shape.stride());
    // Modulo X^q − 1 first. Which sums have begun is known at compile time.
    let mut sums: [Option<V>; 16] = [None; 16];
    unrolled!(j < E => {
        for i in 0..E {
            let (sum, factor) = (&mut sums[(i + j) % order], y[j % E]);
            *sum = Some(match *sum {
                Some(sum) => x[i].mul_add(factor, sum),
                None => x[i] * factor,
            });
        }
    });
    let mut result = *x;
    for k in 0..E {
        let low = sums[k].expect("x[k]·y[0] is a term");
        result[k] = match sums[E + k % stride] {
            Some(top) => low - top,
            None => low,
        };
    }
    result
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
/// number below 2^51 is added: 2·2^51 + 2^51 is below 2^53 with room for the lengths' rounding.
#[inline(always)]
pub fn product_is_exact<V: Floats>(x_length: V, y_length: V) -> V {
    (x_length * y_length).below(V::splat(two_to(102)))
}

/// A mask of the lanes in which a whole-number x is zero.
#[inline(always)]
pub fn is_zero<V: Floats, const E: usize>(x: &[V; E]) -> V {
    squared_length(x).below(V::splat(0.5))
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
pub(super) use coefficients;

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
