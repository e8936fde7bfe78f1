//! Whether the last denominator is a unit, which tells a root of unity from a symbol of zero.

use super::Tables;
use super::geometry::Geometry;
use super::guide::{Guide, lone_quotient};
use super::lanes::{self, Exact, coefficients, two_to};
use super::simd::Floats;

/// For each lane, whether its whole-number x is a unit. `None` if doubles do not show it. A packed x
/// is what all four lanes say.
#[inline(always)]
pub fn is_unit<F: Tables, V: Floats, G: Guide<V, E>, X: Exact<V, E>, const E: usize>(
    geometry: &'static Geometry,
    x: &X,
) -> [Option<bool>; 4] {
    if let Some(norm) = small_norm::<F, V, E>(&x.spread()) {
        return coefficients!([None; 4], lane => Some(norm.to_array()[lane] == 1.0));
    }
    // The guide proposes an inverse, and an exact product confirms it. That can miss a unit that is
    // far from balance.
    let inverse = lone_quotient::<F, V, G, E>(geometry, &lanes::constant(1.0), &x.spread());
    let excess = X::one().minus_product::<F>(&inverse, x);
    let is_exact = lanes::product_is_exact(x.length_bound(), lanes::squared_length(&inverse));
    let units = excess.length_bound().below(V::splat(0.5)).and(is_exact).lanes();
    coefficients!([None; 4], lane => (units >> lane & 1 == 1).then_some(true))
}

/// The norm of x, for an order up to 8 and an x that is small enough in every lane. It is exact,
/// except that for degree 2 one above 2^50 may be rounded.
#[inline(always)]
fn small_norm<F: Tables, V: Floats, const E: usize>(x: &[V; E]) -> Option<V> {
    let order = F::RECIPROCITY.shape.order as usize;
    // x·x̄ is c₀ + Σ cⱼ·ηⱼ, where ηⱼ = ζ^j + ζ^−j. Each cⱼ and each sum on the way to it is at most
    // c₀ = ‖x‖² in size, by Cauchy–Schwarz. For an odd order the ηⱼ add up to −1.
    let mut c = [lanes::squared_length(x), V::splat(-0.0), V::splat(-0.0), V::splat(-0.0)];
    for i in 0..E {
        for k in 0..i {
            let j = (i - k).min(order - (i - k));
            if j < c.len() {
                c[j] = x[i].mul_add(x[k], c[j]);
            }
        }
    }
    // Each bound on c₀ keeps every term and sum of its formula below 2^53.
    let (norm, bound) = match order {
        // These are at least c₀/2, so rounding cannot take a large one near 1.
        3 => return Some(c[0] - c[1]),
        4 => return Some(c[0]),
        5 => {
            // x·x̄ = a + b·η₁ with |a|, |b| ≤ 2·c₀, and the sizes of the terms add up to 12·c₀².
            let (a, b) = (c[0] - c[2], c[1] - c[2]);
            (a * (a - b) - b * b, two_to(24))
        }
        7 => {
            // x·x̄ = a·η₁ + b·η₂ + c·η₃ with |a|, |b|, |c| ≤ 2·c₀, which gives 25·8·c₀³.
            let [a, b, c] = [c[1] - c[0], c[2] - c[0], c[3] - c[0]];
            let mut norm = V::splat(-0.0) - a * b * c;
            for [a, b, c] in [[a, b, c], [b, c, a], [c, a, b]] {
                norm = (a * a).mul_add(a + V::splat(3.0) * b - V::splat(4.0) * c, norm);
            }
            (norm, two_to(15))
        }
        8 => {
            // η₁ = −η₃ = √2 and η₂ = 0, which gives 9·c₀².
            let b = c[1] - c[3];
            (c[0] * c[0] - (b + b) * b, two_to(24))
        }
        _ => return None,
    };
    if !c[0].all_below(V::splat(bound)) {
        return None;
    }
    debug_assert!(norm.to_array().iter().all(|&n| (0.0..two_to(53)).contains(&n)));
    Some(norm)
}
