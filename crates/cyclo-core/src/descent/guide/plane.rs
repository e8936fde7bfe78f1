//! The guide for degree 2, which serves one pair and four alike.

use super::{Floats, Geometry, Guide, Sizes, Tables, WIDTH, lanes, noise_floor};
use crate::descent::lanes::coefficients;

/// There is one embedding, and the coefficients serve for it as they are.
#[derive(Clone, Copy)]
pub struct PlaneGuide<V, const E: usize> {
    /// a/b.
    ratio: [V; E],
    /// The norm of b.
    size: V,
    floor: V,
}

/// x̄ is this number less x₁·ζ, since ζ̄ is −ζ for order 4 and −1 − ζ for order 3.
#[inline(always)]
fn conjugate_constant<F: Tables, V: Floats>(x: &[V]) -> V {
    if F::RECIPROCITY.shape.order == 3 { x[0] - x[1] } else { x[0] }
}

#[inline(always)]
fn norm<F: Tables, V: Floats>(x: &[V]) -> V {
    x[0].mul_add(conjugate_constant::<F, V>(x), x[1] * x[1])
}

impl<V: Floats, const E: usize> Guide<V, E> for PlaneGuide<V, E> {
    #[inline(always)]
    fn new<F: Tables>(_: &'static Geometry, a: &[V; E], b: &[V; E]) -> Self {
        let (lengths, size) =
            ([lanes::squared_length(a), lanes::squared_length(b)], norm::<F, V>(b));
        let (mut ratio, scale) = (*a, V::splat(1.0) / size);
        ratio[0] = a[0].mul_add(conjugate_constant::<F, V>(b), a[1] * b[1]) * scale;
        ratio[1] = a[0].neg_mul_add(b[1], a[1] * b[0]) * scale;
        Self { ratio, size, floor: noise_floor(lengths, lengths) }
    }

    #[inline(always)]
    fn quotient_around<F: Tables, R>(&self, meanwhile: impl FnOnce() -> R) -> ([V; E], R) {
        (coefficients!(self.ratio, k => self.ratio[k].round()), meanwhile())
    }

    #[inline(always)]
    fn step<F: Tables>(&mut self, t: &[V; E]) {
        let rest = [self.ratio[0] - t[0], self.ratio[1] - t[1]];
        let shrinkage = norm::<F, V>(&rest);
        let scale = V::splat(1.0) / shrinkage;
        self.ratio[0] = conjugate_constant::<F, V>(&rest) * scale;
        self.ratio[1] = (V::splat(-0.0) - rest[1]) * scale;
        self.size = self.size * shrinkage;
    }

    #[inline(always)]
    fn is_reliable<F: Tables>(&self) -> V {
        self.floor.below(self.size)
    }

    #[inline(always)]
    fn sizes(&self) -> Sizes<V> {
        [self.size; WIDTH / 2]
    }
}
