//! The guide for four pairs of a higher degree, one in each lane.

use super::{Floats, Geometry, Guide, Sizes, Tables, WIDTH, noise_floor};
use crate::descent::geometry::LinearMap;
use crate::descent::lanes::coefficients;

/// a and b in the complex embeddings: a real part, then its imaginary part, and so on.
#[derive(Clone, Copy)]
pub struct LanewiseGuide<V, const E: usize> {
    geometry: &'static Geometry,
    a: [V; E],
    b: [V; E],
    floor: V,
}

#[inline(always)]
fn image<V: Floats, const E: usize>(map: &LinearMap, x: &[V; E]) -> [V; E] {
    let mut sums = coefficients!(*x, i => x[0] * V::splat(map[0][i]));
    for k in 1..E {
        sums = coefficients!(sums, i => x[k].mul_add(V::splat(map[k][i]), sums[i]));
    }
    sums
}

/// Nearly the nearest point to x, for a prime order p.
///
/// The p powers of ζ add up to zero, so adding one number to all p coefficients of x changes nothing
/// but the way that they round. Lenstra's division tries every way, and this tries a few.
#[inline(always)]
fn near_point<V: Floats, const E: usize>(x: &[V; E]) -> [V; E] {
    let (mut best_shift, mut least_distance) = (V::splat(0.0), V::splat(f64::MAX));
    for shift in [0.0, 1.0 / 3.0, -1.0 / 3.0] {
        let shift = V::splat(shift);
        let (mut sum, mut squares) = (V::splat(0.0), V::splat(0.0));
        for k in 0..E {
            let error = x[k] - (x[k] + shift).round();
            (sum, squares) = (sum + error, error.mul_add(error, squares));
        }
        // The sum of the squared sizes of the error's embeddings.
        let distance = sum.neg_mul_add(sum, squares * V::splat((E + 1) as f64));
        let is_nearer = distance.below(least_distance);
        best_shift = is_nearer.select(shift, best_shift);
        least_distance = is_nearer.select(distance, least_distance);
    }
    coefficients!(*x, k => (x[k] + best_shift).round())
}

impl<V: Floats, const E: usize> Guide<V, E> for LanewiseGuide<V, E> {
    #[inline(always)]
    fn new(geometry: &'static Geometry, a: &[V; E], b: &[V; E]) -> Self {
        let map = &geometry.to_embeddings;
        Self { geometry, a: image(map, a), b: image(map, b), floor: noise_floor(a, b) }
    }

    #[inline(always)]
    fn quotient<F: Tables>(&self) -> [V; E] {
        let (Self { a, b, .. }, sizes, mut ratio) = (self, self.sizes(), self.a);
        for place in 0..E / 2 {
            let (re, im, scale) = (2 * place, 2 * place + 1, V::splat(1.0) / sizes[place]);
            ratio[re] = a[re].mul_add(b[re], a[im] * b[im]) * scale;
            ratio[im] = a[re].neg_mul_add(b[im], a[im] * b[re]) * scale;
        }
        let exact = image(&self.geometry.to_coefficients, &ratio);
        if F::RECIPROCITY.shape.stride() == 1 {
            return near_point(&exact);
        }
        coefficients!(exact, k => exact[k].round())
    }

    #[inline(always)]
    fn step<F: Tables>(&mut self, t: &[V; E]) {
        let (t, a, b) = (image(&self.geometry.to_embeddings, t), self.a, self.b);
        for place in 0..E / 2 {
            let (re, im) = (2 * place, 2 * place + 1);
            self.b[re] = t[im].mul_add(b[im], t[re].neg_mul_add(b[re], a[re]));
            self.b[im] = t[im].neg_mul_add(b[re], t[re].neg_mul_add(b[im], a[im]));
        }
        self.a = b;
    }

    #[inline(always)]
    fn is_reliable<F: Tables>(&self) -> V {
        let (sizes, mut reliable) = (self.sizes(), V::everywhere());
        for place in 0..E / 2 {
            reliable = reliable.and(self.floor.below(sizes[place]));
        }
        reliable
    }

    #[inline(always)]
    fn sizes(&self) -> Sizes<V> {
        let mut sizes = [self.floor; WIDTH / 2];
        for place in 0..E / 2 {
            let (re, im) = (self.b[2 * place], self.b[2 * place + 1]);
            sizes[place] = re.mul_add(re, im * im);
        }
        sizes
    }
}
