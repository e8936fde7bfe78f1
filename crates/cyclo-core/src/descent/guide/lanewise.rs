//! The guide for four pairs of a higher degree, one in each lane.

use super::{Floats, Geometry, Guide, Sizes, Tables, WIDTH, noise_floor, rounding};
use crate::descent::geometry::LinearMap;
use crate::descent::lanes::coefficients;
use crate::ring::prime_power::PrimePower;

/// a and b in the complex embeddings: a real part, then its imaginary part, and so on.
#[derive(Clone, Copy)]
pub struct LanewiseGuide<V, const E: usize> {
    geometry: &'static Geometry,
    a: [V; E],
    b: [V; E],
    floor: V,
}

/// The power of ζ that is the conjugate of ζ^k, or for an even order its negative.
#[inline(always)]
const fn mirror(shape: PrimePower, k: usize) -> usize {
    if shape.prime == 2 { shape.degree() - k } else { shape.order as usize - k }
}

/// The embeddings of x. A power of ζ and its mirror share their products, which halves the work.
#[inline(always)]
fn embed<F: Tables, V: Floats, const E: usize>(map: &LinearMap, x: &[V; E]) -> [V; E] {
    let shape = F::RECIPROCITY.shape;
    let mut sums = coefficients!(*x, i => if i % 2 == 0 { x[0] } else { V::splat(-0.0) });
    for k in 1..mirror(shape, 0) / 2 + 1 {
        let parts = match mirror(shape, k) {
            other if other == k || other >= E => [x[k], x[k]],
            other if shape.prime == 2 => [x[k] - x[other], x[k] + x[other]],
            other => [x[k] + x[other], x[k] - x[other]],
        };
        sums =
            coefficients!(sums, i => parts[i % 2].mul_add(V::splat(map[k][i]), sums[i]).in_turn());
    }
    sums
}

/// The coefficients of the element with these embeddings, times half of `mirror(0)`. This is the
/// inverse Fourier transform, on mirrored pairs again.
#[inline(always)]
fn unembed<F: Tables, V: Floats, const E: usize>(map: &LinearMap, x: &[V; E]) -> [V; E] {
    let (shape, mut all) = (F::RECIPROCITY.shape, [V::splat(-0.0); WIDTH + 1]);
    for place in 0..E / 2 {
        all[0] = all[0] + x[2 * place];
    }
    for k in 1..mirror(shape, 0) / 2 + 1 {
        let mut parts = [V::splat(-0.0); 2];
        for i in 0..E {
            parts[i % 2] = x[i].mul_add(V::splat(map[k][i]), parts[i % 2]);
        }
        let [even, odd] = parts;
        all[mirror(shape, k)] = if shape.prime == 2 { odd - even } else { even - odd };
        all[k] = even + odd;
    }
    coefficients!(*x, k => if shape.prime == 2 { all[k] } else { all[k] - all[E + k % shape.stride()] })
}

impl<V: Floats, const E: usize> Guide<V, E> for LanewiseGuide<V, E> {
    #[inline(always)]
    fn new<F: Tables>(geometry: &'static Geometry, a: &[V; E], b: &[V; E]) -> Self {
        let (map, floor) = (&geometry.to_embeddings, noise_floor(a, b));
        Self { geometry, a: embed::<F, V, E>(map, a), b: embed::<F, V, E>(map, b), floor }
    }

    #[inline(always)]
    fn quotient<F: Tables>(&self) -> [V; E] {
        let (Self { a, b, .. }, sizes, mut ratio) = (self, self.sizes(), self.a);
        let shape = F::RECIPROCITY.shape;
        for place in 0..E / 2 {
            let (re, im) = (2 * place, 2 * place + 1);
            let scale = V::splat(2.0 / mirror(shape, 0) as f64) / sizes[place];
            ratio[re] = a[re].mul_add(b[re], a[im] * b[im]) * scale;
            ratio[im] = a[re].neg_mul_add(b[im], a[im] * b[re]) * scale;
        }
        let exact = unembed::<F, V, E>(&self.geometry.to_embeddings, &ratio);
        if shape.prime == 2 {
            return coefficients!(exact, k => exact[k].round());
        }
        rounding::near_point::<F, V, E>(exact)
    }

    #[inline(always)]
    fn step<F: Tables>(&mut self, t: &[V; E]) {
        let (t, a, b) = (embed::<F, V, E>(&self.geometry.to_embeddings, t), self.a, self.b);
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
