//! Whether the last denominator is a unit, which tells a root of unity from a symbol of zero.

use super::geometry::Geometry;
use super::guide::{Guide, lone_quotient};
use super::simd::Floats;
use super::{Tables, lanes};

/// A mask of lanes in which a whole-number x is a unit: the guide proposes an inverse, and an exact
/// product confirms it. That can miss a unit that is far from balance.
#[inline(always)]
pub fn has_inverse<F: Tables, V: Floats, G: Guide<V, E>, const E: usize>(
    geometry: &'static Geometry,
    x: &[V; E],
) -> V {
    let inverse = lone_quotient::<F, V, G, E>(geometry, &lanes::constant(1.0), x);
    let mut excess = lanes::product::<F, V, E>(x, &inverse);
    excess[0] = excess[0] - V::splat(1.0);
    let is_exact =
        lanes::product_is_exact(lanes::squared_length(x), lanes::squared_length(&inverse));
    lanes::is_zero(&excess).and(is_exact)
}
