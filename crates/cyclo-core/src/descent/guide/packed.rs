//! The guide for one pair of a higher degree, with its embeddings packed into the lanes.

use super::{Floats, Geometry, Guide, Sizes, Tables, WIDTH, lanes, noise_floor, rounding};
use crate::descent::geometry::LinearMap;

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

/// The two entries of one place, in both halves of a vector.
#[inline(always)]
fn of_place<V: Floats>(row: &Row<V>, place: usize) -> V {
    row[place / 2].halves()[place % 2]
}

/// Each entry of a row in all lanes of a vector.
#[inline(always)]
fn spread<V: Floats, const E: usize>(row: &Row<V>) -> [V; E] {
    let mut entries = [row[0]; E];
    for place in 0..E / 2 {
        let both = of_place(row, place);
        [entries[2 * place], entries[2 * place + 1]] = [both.evens(), both.odds()];
    }
    entries
}

#[inline(always)]
fn squared_modulus<V: Floats>(x: V) -> V {
    x.evens().mul_add(x.evens(), x.odds() * x.odds())
}

/// [`near_point`] saves steps but makes each slower. From this prime on, that pays.
const NEAR_POINT_FROM: u32 = 11;

/// x with its coefficients rounded in the way that `rounding` describes, for a prime order.
#[inline(always)]
fn near_point<V: Floats, const E: usize>(prime: u32, mut x: Row<V>) -> Row<V> {
    let mut sums = rounding::direction(x[0]);
    for v in 1..E.div_ceil(4) {
        let [sine, size] = rounding::direction(x[v]);
        sums = [sums[0] + sine, sums[1] + size];
    }
    let halves = sums[0].pair_sums(sums[1]).halves();
    let both = halves[0] + halves[1];
    let shift = rounding::shift(prime, [both.evens(), both.odds()]);
    for v in 0..E.div_ceil(4) {
        x[v] = (x[v] + shift).round();
    }
    x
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
        // a/b is a·b̄/|b|². The map to coefficients is applied to a·b̄ while the division is running.
        let (mut products, mut scales) = (self.a, self.b);
        for v in 0..E.div_ceil(4) {
            let (a, b) = (self.a[v], self.b[v]);
            scales[v] = V::splat(1.0) / squared_modulus(b);
            products[v] = a.swap_pairs().mul_add(signed_imaginary(b), a * b.evens());
        }
        let (map, parts) = (&self.geometry.to_coefficients, spread::<V, E>(&products));
        let mut exact = products;
        for v in 0..E.div_ceil(4) {
            let mut sums = [V::splat(-0.0); 2];
            for place in 0..E / 2 {
                let (re, im) = (2 * place, 2 * place + 1);
                let term = parts[re]
                    .mul_add(V::load(&map[re], 4 * v), parts[im] * V::load(&map[im], 4 * v));
                let scale = of_place(&scales, place);
                sums[place % 2] =
                    if place < 2 { term * scale } else { term.mul_add(scale, sums[place % 2]) };
            }
            exact[v] = sums[0] + sums[1];
        }
        let shape = F::RECIPROCITY.shape;
        if shape.prime >= NEAR_POINT_FROM {
            return spread(&near_point::<V, E>(shape.prime, exact));
        }
        let (mut rounded, mut length) = (exact, V::splat(0.0));
        for v in 0..E.div_ceil(4) {
            rounded[v] = exact[v].round();
            length = rounded[v].mul_add(rounded[v], length);
        }
        // Rounding each coefficient is cheap and nearly as good as the nearest point, but it can
        // give zero for a/b and for b/a too, which stalls. For p = 2 it is the nearest point.
        if F::RECIPROCITY.shape.prime > 2 && length.all_below(V::splat(0.5)) {
            return rounding::near_point::<F, V, E>(spread(&exact));
        }
        spread(&rounded)
    }

    #[inline(always)]
    fn step<F: Tables>(&mut self, t: &[V; E]) {
        let map = &self.geometry.to_embeddings;
        if const { E == 4 } {
            // t·b is Σ tₖ·(ζ^k·b), and the products in brackets are ready long before t is.
            let (a, b) = (self.a[0], self.b[0]);
            let multiples = lanes::coefficients!([b; 3], k => {
                let power = V::load(&map[k + 1], 0);
                power.swap_pairs().neg_mul_add(signed_imaginary(b), power * b.evens())
            });
            let even = t[2].neg_mul_add(multiples[1], t[0].neg_mul_add(b, a));
            (self.a[0], self.b[0]) = (b, even - t[3].mul_add(multiples[2], t[1] * multiples[0]));
            return;
        }
        let t = image(map, t);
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
