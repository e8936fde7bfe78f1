//! Floating-point copies of a and b that suggest quotients. A poor one costs time and nothing else.

use super::Tables;
use super::geometry::{Geometry, LinearMap, WIDTH};
use super::lanes::{self, two_to};
use crate::descent::simd::Floats;
use crate::ring::division::round_up_mask;

/// Steps magnify the first rounding error by about as much as they shrink b. So b turns to noise
/// when |b|² nears 2^−53·|a₀|·|b₀|.
const NOISE: f64 = two_to(-49);

/// |σ(b)|² for one of each pair of conjugate embeddings σ.
pub type Sizes = [f64; WIDTH / 2];

pub trait Guide<V: Floats, const E: usize> {
    /// From the coefficients of a and b, on one scale.
    fn new(geometry: &'static Geometry, a: &[f64; E], b: &[f64; E]) -> Self;
    /// An element near a/b, in every lane.
    fn quotient<F: Tables>(&self) -> [V; E];
    /// (a, b) ← (b, a − t·b).
    fn step<F: Tables>(&mut self, t: &[V; E]);
    /// Whether b still stands clear of the rounding errors.
    fn is_reliable<F: Tables>(&self) -> bool;
    fn sizes(&self) -> Sizes;
}

#[inline(always)]
fn noise_floor<V: Floats, const E: usize>(a: &[V; E], b: &[V; E]) -> V {
    let squared = lanes::squared_length(a) * lanes::squared_length(b);
    V::splat(NOISE * squared.to_array()[0].sqrt())
}

/// For degree 2, where the norm is one number and the coefficients serve as they are.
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

    #[inline(always)]
    fn norm<F: Tables>(&self) -> V {
        self.b[0].mul_add(self.conjugate_constant::<F>(), self.b[1] * self.b[1])
    }
}

impl<V: Floats, const E: usize> Guide<V, E> for PlaneGuide<V, E> {
    #[inline(always)]
    fn new(_: &'static Geometry, a: &[f64; E], b: &[f64; E]) -> Self {
        let (a, b) = (lanes::splat(a), lanes::splat(b));
        Self { a, b, floor: noise_floor(&a, &b) }
    }

    #[inline(always)]
    fn quotient<F: Tables>(&self) -> [V; E] {
        let (Self { a, b, .. }, norm) = (self, self.norm::<F>());
        let mut t = *a;
        t[0] = (a[0].mul_add(self.conjugate_constant::<F>(), a[1] * b[1]) / norm).round();
        t[1] = (a[0].neg_mul_add(b[1], a[1] * b[0]) / norm).round();
        t
    }

    #[inline(always)]
    fn step<F: Tables>(&mut self, t: &[V; E]) {
        let (Self { a, b, .. }, mut r) = (&*self, self.a);
        r[0] = t[1].mul_add(b[1], t[0].neg_mul_add(b[0], a[0]));
        r[1] = t[1].neg_mul_add(self.conjugate_constant::<F>(), t[0].neg_mul_add(b[1], a[1]));
        (self.a, self.b) = (self.b, r);
    }

    #[inline(always)]
    fn is_reliable<F: Tables>(&self) -> bool {
        self.floor.all_below(self.norm::<F>())
    }

    #[inline(always)]
    fn sizes(&self) -> Sizes {
        // One embedding is always in balance.
        [1.0; WIDTH / 2]
    }
}

/// A row of [`WIDTH`] doubles. Only the vectors that hold the first `E` are used.
type Row<V> = [V; WIDTH / 4];

/// For higher degrees: a and b in the complex embeddings, two to a vector.
pub struct EmbeddingGuide<V, const E: usize> {
    geometry: &'static Geometry,
    a: Row<V>,
    b: Row<V>,
    floor: V,
}

#[inline(always)]
fn image<V: Floats, const E: usize>(map: &LinearMap, x: &[V; E]) -> Row<V> {
    let mut row = [V::splat(0.0); WIDTH / 4];
    for v in 0..E.div_ceil(4) {
        // Two sums halve the chain of dependent additions.
        let mut sums = [x[0] * V::load(&map[0], 4 * v), x[1] * V::load(&map[1], 4 * v)];
        for k in 2..E {
            sums[k % 2] = x[k].mul_add(V::load(&map[k], 4 * v), sums[k % 2]);
        }
        row[v] = sums[0] + sums[1];
    }
    row
}

/// Each entry of a row in all lanes of a vector.
#[inline(always)]
fn spread<V: Floats, const E: usize>(row: &Row<V>) -> [V; E] {
    let mut entries = [row[0]; E];
    for k in 0..E {
        entries[k] = V::splat(row[k / 4].to_array()[k % 4]);
    }
    entries
}

#[inline(always)]
fn squared_modulus<V: Floats>(x: V) -> V {
    x.evens().mul_add(x.evens(), x.odds() * x.odds())
}

/// Im x and −Im x, which multiply swapped parts in a complex product.
#[inline(always)]
fn signed_imaginary<V: Floats>(x: V) -> V {
    x.odds() * V::from_array([1.0, -1.0, 1.0, -1.0])
}

impl<V: Floats, const E: usize> Guide<V, E> for EmbeddingGuide<V, E> {
    #[inline(always)]
    fn new(geometry: &'static Geometry, a: &[f64; E], b: &[f64; E]) -> Self {
        let (a, b): ([V; E], [V; E]) = (lanes::splat(a), lanes::splat(b));
        let map = &geometry.to_embeddings;
        Self { geometry, a: image(map, &a), b: image(map, &b), floor: noise_floor(&a, &b) }
    }

    #[inline(always)]
    fn quotient<F: Tables>(&self) -> [V; E] {
        let mut ratio = self.a;
        for v in 0..E.div_ceil(4) {
            let (a, b) = (self.a[v], self.b[v]);
            let times_conjugate = a.swap_pairs().mul_add(signed_imaginary(b), a * b.evens());
            ratio[v] = times_conjugate / squared_modulus(b);
        }
        let exact = image(&self.geometry.to_coefficients, &spread::<V, E>(&ratio));
        let (mut rounded, mut length) = (exact, V::splat(0.0));
        for v in 0..E.div_ceil(4) {
            rounded[v] = exact[v].round();
            length = rounded[v].mul_add(rounded[v], length);
        }
        // Rounding each coefficient is cheap and nearly as good as the nearest point, but it can
        // give zero for a/b and for b/a too. For p = 2 the two are the same.
        if F::RECIPROCITY.shape.prime > 2 && length.all_below(V::splat(0.5)) {
            let exact = lanes::first(&spread::<V, E>(&exact));
            return lanes::splat(&nearest_point::<F, E>(&exact));
        }
        spread(&rounded)
    }

    #[inline(always)]
    fn step<F: Tables>(&mut self, t: &[V; E]) {
        let t = image(&self.geometry.to_embeddings, t);
        for v in 0..E.div_ceil(4) {
            let (a, b) = (self.a[v], self.b[v]);
            let r = t[v].swap_pairs().mul_add(signed_imaginary(b), t[v].neg_mul_add(b.evens(), a));
            (self.a[v], self.b[v]) = (b, r);
        }
    }

    #[inline(always)]
    fn is_reliable<F: Tables>(&self) -> bool {
        let mut reliable = true;
        for v in 0..E.div_ceil(4) {
            reliable &= self.floor.all_below(squared_modulus(self.b[v]));
        }
        reliable
    }

    #[inline(always)]
    fn sizes(&self) -> Sizes {
        let mut sizes = [0.0; WIDTH / 2];
        for place in 0..E / 2 {
            sizes[place] = squared_modulus(self.b[place / 2]).to_array()[2 * (place % 2)];
        }
        sizes
    }
}

/// Lenstra's nearest point to an x whose coefficients are at most 1/2 in size, in fixed point.
#[inline(always)]
fn nearest_point<F: Tables, const E: usize>(x: &[f64; E]) -> [f64; E] {
    const ONE: i32 = 1 << 20;
    let shape = F::RECIPROCITY.shape;
    let (p, stride) = (shape.prime as usize, shape.stride());
    let mut point = [0.0; E];
    for class in 0..stride {
        let (mut floors, mut parts) = ([0; WIDTH + 1], [0; WIDTH + 1]);
        for i in 0..p - 1 {
            let fixed = (x[class + i * stride] * f64::from(ONE)) as i32;
            (floors[i], parts[i]) = (fixed.div_euclid(ONE), fixed.rem_euclid(ONE));
        }
        let raised = round_up_mask(&parts[..p], &ONE) as i32;
        for i in 0..p - 1 {
            // ζ_p^(p−1) is minus the sum of the lower powers.
            point[class + i * stride] =
                f64::from(floors[i] + (raised >> i & 1) - (raised >> (p - 1)));
        }
    }
    point
}
