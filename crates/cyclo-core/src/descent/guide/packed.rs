//! The guide for one pair of a higher degree, with its embeddings packed into the lanes.

use super::{Floats, Geometry, Guide, Sizes, Tables, WIDTH, lanes, noise_floor};
use crate::descent::geometry::LinearMap;
use crate::ring::division::round_up_mask;

/// A row of [`WIDTH`] doubles. Only the vectors that hold the first `E` are used.
type Row<V> = [V; WIDTH / 4];

/// a and b in the complex embeddings, two to a vector.
#[derive(Clone, Copy)]
pub struct PackedGuide<V, const E: usize> {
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

impl<V: Floats, const E: usize> Guide<V, E> for PackedGuide<V, E> {
    #[inline(always)]
    fn new<F: Tables>(geometry: &'static Geometry, a: &[V; E], b: &[V; E]) -> Self {
        let map = &geometry.to_embeddings;
        Self { geometry, a: image(map, a), b: image(map, b), floor: noise_floor(a, b) }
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
    fn is_reliable<F: Tables>(&self) -> V {
        let mut reliable = V::everywhere();
        for v in 0..E.div_ceil(4) {
            reliable = reliable.and(self.floor.below(squared_modulus(self.b[v])));
        }
        reliable
    }

    #[inline(always)]
    fn sizes(&self) -> Sizes<V> {
        let mut sizes = [self.floor; WIDTH / 2];
        for place in 0..E / 2 {
            sizes[place] = V::splat(squared_modulus(self.b[place / 2]).to_array()[2 * (place % 2)]);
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
