//! Nearly the nearest point of `Z[ζ]`, for an odd prime p.
//!
//! The p powers of ζ in one class add up to zero, so adding one number to all their coefficients
//! changes nothing but the way that they round. Lenstra's division tries every way. This sees the
//! fractional parts as points on a circle, and turns their mean direction to zero, where they are
//! furthest from rounding the other way.

use super::{Floats, Tables};
use crate::descent::lanes::{coefficients, unrolled};

/// Adds the sine of a coefficient's fractional part, in turns, and 1 less its cosine. A parabola
/// stands in for the first at a sixteenth of its size, and a triangle for the second at a quarter.
#[inline(always)]
pub fn add_direction<V: Floats>([sines, distances]: [V; 2], c: V) -> [V; 2] {
    let part = c - c.round();
    let distance = part.and_not(V::splat(-0.0));
    [part.mul_add(V::splat(0.5) - distance, sines), distances + distance]
}

/// The number to add, from the sums of those two over a class: minus their angle, to an eighth of
/// a turn.
#[inline(always)]
pub fn shift<V: Floats>(prime: u32, [sines, distances]: [V; 2]) -> V {
    let (sign_bit, quarter) = (V::splat(-0.0), V::splat(f64::from(prime) / 4.0));
    // The cosines add up to p − 4·`distances`. That counts all p powers of the class: the one past the
    // degree has the coefficient zero, whose cosine is 1.
    let is_steep =
        (quarter - distances).and_not(sign_bit).below(sines.and_not(sign_bit) * V::splat(4.0));
    let (is_behind, is_below) = (quarter.below(distances), sines.below(V::splat(0.0)));
    let flat = is_behind.select(V::splat(7.0 / 16.0), V::splat(1.0 / 16.0));
    let steep = is_behind.select(V::splat(5.0 / 16.0), V::splat(3.0 / 16.0));
    let angle = is_steep.select(steep, flat);
    is_below.select(angle, sign_bit - angle)
}

/// x with its coefficients rounded in that way, in each lane, and what `meanwhile` returns.
#[inline(always)]
pub fn near_point<F: Tables, V: Floats, const E: usize, R>(
    x: [V; E],
    meanwhile: impl FnOnce() -> R,
) -> ([V; E], R) {
    let shape = F::RECIPROCITY.shape;
    // Two sums for each class, since the next step waits for the last of their terms.
    let (classes, mut sums) = (shape.stride(), [[[V::splat(-0.0); 2]; 2]; E]);
    unrolled!(k < E => {
        let sum = &mut sums[k % classes][k / classes % 2];
        *sum = add_direction(*sum, x[k % E]);
    });
    for [first, second] in &mut sums[..classes] {
        *first = [(first[0] + second[0]).in_turn(), (first[1] + second[1]).in_turn()];
    }
    let (other, mut shifts) = (meanwhile(), x);
    for class in 0..classes {
        shifts[class] = shift(shape.prime, sums[class][0]);
    }
    (coefficients!(x, k => (x[k] + shifts[k % classes]).round().in_turn()), other)
}
