//! Nearly the nearest point of `Z[ζ]`, for an odd prime p.
//!
//! The p powers of ζ in one class add up to zero, so adding one number to all their coefficients
//! changes nothing but the way that they round. Lenstra's division tries every way. This sees the
//! fractional parts as points on a circle, and turns their mean direction to zero, where they are
//! furthest from rounding the other way.

use super::{Floats, Tables};
use crate::descent::lanes::coefficients;

/// The sine of a coefficient's fractional part, in turns, and 1 less its cosine. A parabola stands in
/// for the first at a sixteenth of its size, and a triangle for the second at a quarter.
#[inline(always)]
pub fn direction<V: Floats>(c: V) -> [V; 2] {
    let part = c - c.round();
    let size = part.and_not(V::splat(-0.0));
    [part * (V::splat(0.5) - size), size]
}

/// The number to add, from the sums of those two over a class: minus their angle, to an eighth of
/// a turn.
#[inline(always)]
pub fn shift<V: Floats>(prime: u32, [sines, sizes]: [V; 2]) -> V {
    let (sign_bit, quarter) = (V::splat(-0.0), V::splat(f64::from(prime) / 4.0));
    // The cosines add up to p − 4·`sizes`. That counts all p powers of the class: the one past the
    // degree has the coefficient zero, whose cosine is 1.
    let is_steep =
        (quarter - sizes).and_not(sign_bit).below(sines.and_not(sign_bit) * V::splat(4.0));
    let (is_behind, is_below) = (quarter.below(sizes), sines.below(V::splat(0.0)));
    let flat = is_behind.select(V::splat(7.0 / 16.0), V::splat(1.0 / 16.0));
    let steep = is_behind.select(V::splat(5.0 / 16.0), V::splat(3.0 / 16.0));
    let sign = is_below.select(V::splat(1.0), V::splat(-1.0));
    is_steep.select(steep * sign, flat * sign)
}

/// x with its coefficients rounded in that way, in each lane.
#[inline(always)]
pub fn near_point<F: Tables, V: Floats, const E: usize>(mut x: [V; E]) -> [V; E] {
    let shape = F::RECIPROCITY.shape;
    for class in 0..shape.stride() {
        // Three sums at once, since the next step waits for the last of them.
        let mut sums = [[V::splat(-0.0); 2]; 3];
        for i in 0..E / shape.stride() {
            let ([sine, size], sum) = (direction(x[class + i * shape.stride()]), &mut sums[i % 3]);
            *sum = [sum[0] + sine, sum[1] + size];
        }
        let shift =
            shift(shape.prime, coefficients!(sums[0], k => sums[0][k] + sums[1][k] + sums[2][k]));
        for i in 0..E / shape.stride() {
            let c = &mut x[class + i * shape.stride()];
            *c = (*c + shift).round();
        }
    }
    x
}
