//! The guide for four pairs of a higher degree, one in each lane.

use super::{Floats, Geometry, Guide, Sizes, Tables, WIDTH, lanes, noise_floor, rounding};
use crate::descent::lanes::{coefficients, unrolled};
use crate::ring::prime_power::PrimePower;

/// Embeddings are held as a real part, then its imaginary part, and so on.
#[derive(Clone, Copy)]
pub struct LanewiseGuide<V, const E: usize> {
    geometry: &'static Geometry,
    /// The conjugate of a/b.
    ratio: [V; E],
    sizes: Sizes<V>,
    floors: Sizes<V>,
}

/// The power of ζ that is the conjugate of ζ^k, or for an even order its negative.
#[inline(always)]
const fn mirror(shape: PrimePower, k: usize) -> usize {
    if shape.prime == 2 { shape.degree() - k } else { shape.order as usize - k }
}

/// The conjugate of `start`, less the embeddings of x. A power of ζ and its mirror share their
/// products, which halves the work.
#[inline(always)]
fn minus_embedded<F: Tables, V: Floats, const E: usize>(
    geometry: &Geometry,
    start: &[V; E],
    x: &[V; E],
) -> [V; E] {
    let (shape, mut sums) = (F::RECIPROCITY.shape, *start);
    for [re, im] in sums.as_chunks_mut().0 {
        (*re, *im) = (*re - x[0], V::splat(-0.0) - *im);
    }
    unrolled!(pair < mirror(F::RECIPROCITY.shape, 0) / 2 => {
        // The power without a partner comes first, since it need not wait for a sum.
        let k = if shape.prime == 2 { E / 2 - pair } else { pair + 1 };
        let (other, roots) = (mirror(shape, k), &geometry.roots[k]);
        let [even, odd] = match other {
            _ if other == k || other >= E => [x[k], x[k]],
            _ if shape.prime == 2 => [x[k] - x[other], x[k] + x[other]],
            _ => [x[k] + x[other], x[k] - x[other]],
        };
        for embedding in 0..E / 2 {
            let (re, im) = (2 * embedding, 2 * embedding + 1);
            // The power that is its own mirror is ±i.
            if other != k {
                sums[re] = even.neg_mul_add(V::from_array(roots[re].0), sums[re]).in_turn();
            }
            sums[im] = odd.neg_mul_add(V::from_array(roots[im].0), sums[im]).in_turn();
        }
    });
    sums
}

/// The coefficients of the element whose conjugate has these embeddings. This is the inverse Fourier
/// transform, on mirrored pairs again.
#[inline(always)]
fn unembed<F: Tables, V: Floats, const E: usize>(geometry: &Geometry, x: &[V; E]) -> [V; E] {
    let (shape, mut all) = (F::RECIPROCITY.shape, [V::splat(-0.0); WIDTH + 1]);
    let roots = &geometry.shrunk_roots;
    for embedding in 0..E / 2 {
        all[0] = x[2 * embedding].mul_add(V::from_array(roots[0][0].0), all[0]);
    }
    unrolled!(pair < mirror(F::RECIPROCITY.shape, 0) / 2 => {
        let k = pair % E + 1;
        let [mut even, mut odd] = [V::splat(-0.0); 2];
        for embedding in 0..E / 2 {
            let (re, im) = (2 * embedding, 2 * embedding + 1);
            if mirror(shape, k) != k {
                even = x[re].mul_add(V::from_array(roots[k][re].0), even);
            }
            odd = x[im].neg_mul_add(V::from_array(roots[k][im].0), odd);
        }
        all[mirror(shape, k)] = if shape.prime == 2 { odd - even } else { even - odd };
        all[k] = even + odd;
    });
    coefficients!(*x, k => if shape.prime == 2 { all[k] } else { all[k] - all[E + k % shape.stride()] })
}

#[inline(always)]
fn squared_modulus<V: Floats, const E: usize>(x: &[V; E], embedding: usize) -> V {
    x[2 * embedding].mul_add(x[2 * embedding], x[2 * embedding + 1] * x[2 * embedding + 1])
}

impl<V: Floats, const E: usize> Guide<V, E> for LanewiseGuide<V, E> {
    #[inline(always)]
    fn new<F: Tables>(geometry: &'static Geometry, a: &[V; E], b: &[V; E]) -> Self {
        let (lengths, zero) =
            ([lanes::squared_length(a), lanes::squared_length(b)], [V::splat(-0.0); E]);
        // Both come out negated, which their ratio does not show.
        let a = minus_embedded::<F, V, E>(geometry, &zero, a);
        let b = minus_embedded::<F, V, E>(geometry, &zero, b);
        let (mut ratio, [mut sizes, mut floors]) = (a, [[zero[0]; WIDTH / 2]; 2]);
        for embedding in 0..E / 2 {
            let (re, im, size) = (2 * embedding, 2 * embedding + 1, squared_modulus(&b, embedding));
            let scale = V::splat(1.0) / size;
            ratio[re] = a[re].mul_add(b[re], a[im] * b[im]) * scale;
            ratio[im] = a[im].neg_mul_add(b[re], a[re] * b[im]) * scale;
            (sizes[embedding], floors[embedding]) =
                (size, noise_floor(lengths, [squared_modulus(&a, embedding), size]));
        }
        Self { geometry, ratio, sizes, floors }
    }

    #[inline(always)]
    fn quotient_around<F: Tables, R>(&self, meanwhile: impl FnOnce() -> R) -> ([V; E], R) {
        let exact = unembed::<F, V, E>(self.geometry, &self.ratio);
        if F::RECIPROCITY.shape.prime > 2 {
            return rounding::near_point::<F, V, E, R>(exact, meanwhile);
        }
        (coefficients!(exact, k => exact[k].round().in_turn()), meanwhile())
    }

    #[inline(always)]
    fn step<F: Tables>(&mut self, t: &[V; E]) {
        let Self { geometry, ratio, sizes, .. } = self;
        let rest = minus_embedded::<F, V, E>(geometry, ratio, t);
        for embedding in 0..E / 2 {
            // The conjugate of 1/x is x/|x|².
            let shrinkage = squared_modulus(&rest, embedding);
            let scale = (V::splat(1.0) / shrinkage).in_turn();
            [ratio[2 * embedding], ratio[2 * embedding + 1]] =
                [rest[2 * embedding] * scale, rest[2 * embedding + 1] * scale];
            sizes[embedding] = sizes[embedding] * shrinkage;
        }
    }

    #[inline(always)]
    fn is_reliable<F: Tables>(&self) -> V {
        let mut reliable = V::everywhere();
        for embedding in 0..E / 2 {
            reliable = reliable.and(self.floors[embedding].below(self.sizes[embedding]));
        }
        reliable
    }

    #[inline(always)]
    fn sizes(&self) -> Sizes<V> {
        self.sizes
    }
}
