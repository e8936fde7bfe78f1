//! The guide for degree 2, which serves one pair and four alike.

use super::{Floats, Geometry, Guide, Sizes, Tables, WIDTH, lanes, noise_floor};

/// The norm is one number, and the coefficients serve as they are.
#[derive(Clone, Copy)]
pub struct PlaneGuide<V, const E: usize> {
    a: [V; E],
    b: [V; E],
    floor: V,
}

impl<V: Floats, const E: usize> PlaneGuide<V, E> {
    /// b̄ is this number less b₁·ζ, since ζ̄ is −ζ for order 4 and −1 − ζ for order 3.
    #[inline(always)]
    fn conjugate_constant<F: Tables>(&self) -> V {
        if F::RECIPROCITY.shape.order == 3 { self.b[0] - self.b[1] } else { self.b[0] }
    }
}

impl<V: Floats, const E: usize> Guide<V, E> for PlaneGuide<V, E> {
    #[inline(always)]
    fn new<F: Tables>(_: &'static Geometry, a: &[V; E], b: &[V; E]) -> Self {
        let lengths = [lanes::squared_length(a), lanes::squared_length(b)];
        Self { a: *a, b: *b, floor: noise_floor(lengths, lengths) }
    }

    #[inline(always)]
    fn quotient_around<F: Tables, R>(&self, meanwhile: impl FnOnce() -> R) -> ([V; E], R) {
        let (Self { a, b, .. }, scale) = (self, V::splat(1.0) / self.norm::<F>());
        let mut t = *a;
        t[0] = (a[0].mul_add(self.conjugate_constant::<F>(), a[1] * b[1]) * scale).round();
        t[1] = (a[0].neg_mul_add(b[1], a[1] * b[0]) * scale).round();
        (t, meanwhile())
    }

    #[inline(always)]
    fn step<F: Tables>(&mut self, t: &[V; E]) {
        (self.a, self.b) = (self.b, lanes::minus_product::<F, V, E>(&self.a, &self.b, t));
    }

    #[inline(always)]
    fn is_reliable<F: Tables>(&self) -> V {
        self.floor.below(self.norm::<F>())
    }

    #[inline(always)]
    fn sizes(&self) -> Sizes<V> {
        // One embedding is always in balance.
        [V::splat(1.0); WIDTH / 2]
    }

    #[inline(always)]
    fn norm<F: Tables>(&self) -> V {
        self.b[0].mul_add(self.conjugate_constant::<F>(), self.b[1] * self.b[1])
    }
}
