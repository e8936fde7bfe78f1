//! The guide for one pair of a higher degree, with its embeddings packed into the lanes.

use super::{Floats, Geometry, Guide, Sizes, Tables, WIDTH, lanes, noise_floor, rounding};
use crate::descent::geometry::LinearMap;
use crate::descent::lanes::coefficients;
use crate::descent::simd::seldom;

/// A row of [`WIDTH`] doubles. Only the vectors that hold the first `E` are used.
type Row<V> = [V; WIDTH / 4];

/// Each row has two complex embeddings to a vector. A real number for one fills both of its lanes.
#[derive(Clone, Copy)]
pub struct PackedGuide<V, const E: usize> {
    geometry: &'static Geometry,
    /// a/b is this times `scales`.
    unscaled: Row<V>,
    scales: Row<V>,
    sizes: Row<V>,
    floors: Row<V>,
}

/// `start` less the image of x.
#[inline(always)]
fn minus_image<V: Floats, const E: usize>(map: &LinearMap, start: Row<V>, x: &[V; E]) -> Row<V> {
    // Two sums halve the chain of dependent additions.
    let mut sums = [start, [V::splat(-0.0); WIDTH / 4]];
    for k in 0..E {
        for v in 0..E.div_ceil(4) {
            sums[k % 2][v] = x[k].neg_mul_add(V::load(&map[k], 4 * v), sums[k % 2][v]);
        }
    }
    coefficients!(start, v => sums[0][v] + sums[1][v])
}

/// The two entries of one embedding, in both halves of a vector.
#[inline(always)]
fn of_embedding<V: Floats>(row: &Row<V>, embedding: usize) -> V {
    row[embedding / 2].halves()[embedding % 2]
}

/// Each entry of a row in all lanes of a vector. A row that `is_doubled` has two to a vector, twice.
#[inline(always)]
fn spread<V: Floats, const E: usize>(row: &Row<V>, is_doubled: bool) -> [V; E] {
    let mut entries = [row[0]; E];
    for embedding in 0..E / 2 {
        let both = if is_doubled { row[embedding] } else { of_embedding(row, embedding) };
        [entries[2 * embedding], entries[2 * embedding + 1]] = [both.evens(), both.odds()];
    }
    entries
}

#[inline(always)]
fn squared_modulus<V: Floats>(x: V) -> V {
    x.swap_pairs().mul_add(x.swap_pairs(), x * x)
}

/// [`near_point`] saves steps but makes each slower. From this prime on, that pays.
const NEAR_POINT_FROM: u32 = 11;

/// x with its coefficients rounded in the way that `rounding` describes, for a prime order.
#[inline(always)]
fn near_point<V: Floats, const E: usize>(prime: u32, mut x: Row<V>) -> Row<V> {
    let mut sums = [V::splat(-0.0); 2];
    for v in 0..E.div_ceil(4) {
        sums = rounding::add_direction(sums, x[v]);
    }
    let halves = sums[0].pair_sums(sums[1]).halves();
    let both = halves[0] + halves[1];
    let shift = rounding::shift(prime, [both.evens(), both.odds()]);
    for v in 0..E.div_ceil(4) {
        x[v] = (x[v] + shift).round().in_turn();
    }
    x
}

#[inline(always)]
fn conjugate<V: Floats>(x: V) -> V {
    x * V::from_array([1.0, -1.0, 1.0, -1.0])
}

impl<V: Floats, const E: usize> Guide<V, E> for PackedGuide<V, E> {
    #[inline(always)]
    fn new<F: Tables>(geometry: &'static Geometry, a: &[V; E], b: &[V; E]) -> Self {
        let (map, lengths) =
            (&geometry.to_embeddings, [lanes::squared_length(a), lanes::squared_length(b)]);
        // Both come out negated, which their ratio does not show.
        let zero = [V::splat(-0.0); WIDTH / 4];
        let (a, b) = (minus_image(map, zero, a), minus_image(map, zero, b));
        // a/b is a·b̄/|b|².
        let unscaled = coefficients!(a, v => {
            a[v].swap_pairs().mul_add(conjugate(b[v].odds()), a[v] * b[v].evens())
        });
        let sizes = coefficients!(b, v => squared_modulus(b[v]));
        let scales = coefficients!(sizes, v => V::splat(1.0) / sizes[v]);
        let floors = coefficients!(a, v => noise_floor(lengths, [squared_modulus(a[v]), sizes[v]]));
        Self { geometry, unscaled, scales, sizes, floors }
    }

    #[inline(always)]
    fn quotient_around<F: Tables, R>(&self, meanwhile: impl FnOnce() -> R) -> ([V; E], R) {
        // The map to coefficients is applied while the divisions for the scales are running.
        let (map, parts) = (&self.geometry.to_coefficients, spread::<V, E>(&self.unscaled, false));
        // Degree 4 waits more than it works, and moving lanes between the halves is a long wait.
        let (is_doubled, vectors) = if E == 4 { (true, 2) } else { (false, E.div_ceil(4)) };
        let mut exact = self.unscaled;
        for v in 0..vectors {
            let mut sums = [V::splat(-0.0); 2];
            for embedding in 0..E / 2 {
                let [re, im] = coefficients!([exact[0]; 2], i => match is_doubled {
                    true => V::load(&map[2 * embedding + i], 0).halves()[v],
                    false => V::load(&map[2 * embedding + i], 4 * v),
                });
                let term = parts[2 * embedding].mul_add(re, parts[2 * embedding + 1] * im);
                let scale = of_embedding(&self.scales, embedding);
                sums[embedding % 2] = if embedding < 2 {
                    term * scale
                } else {
                    term.mul_add(scale, sums[embedding % 2])
                };
            }
            exact[v] = sums[0] + sums[1];
        }
        let shape = F::RECIPROCITY.shape;
        if shape.prime >= NEAR_POINT_FROM {
            let (rounded, other) = (near_point::<V, E>(shape.prime, exact), meanwhile());
            return (spread(&rounded, false), other);
        }
        let (mut rounded, mut length) = (exact, V::splat(0.0));
        for v in 0..vectors {
            rounded[v] = exact[v].round().in_turn();
            length = rounded[v].mul_add(rounded[v], length);
        }
        let other = meanwhile();
        // Rounding each coefficient is cheap and nearly as good as the nearest point, but it can
        // give zero for a/b and for b/a too, which stalls. For p = 2 it is the nearest point.
        if F::RECIPROCITY.shape.prime > 2 && length.all_below(V::splat(0.5)) {
            seldom();
            return rounding::near_point::<F, V, E, R>(spread(&exact, is_doubled), || other);
        }
        (spread(&rounded, is_doubled), other)
    }

    #[inline(always)]
    fn step<F: Tables>(&mut self, t: &[V; E]) {
        let ratio = coefficients!(self.unscaled, v => self.unscaled[v] * self.scales[v]);
        let rest = minus_image(&self.geometry.to_embeddings, ratio, t);
        for v in 0..E.div_ceil(4) {
            let shrinkage = squared_modulus(rest[v]);
            (self.unscaled[v], self.scales[v]) = (conjugate(rest[v]), V::splat(1.0) / shrinkage);
            self.sizes[v] = self.sizes[v] * shrinkage;
        }
    }

    #[inline(always)]
    fn is_reliable<F: Tables>(&self) -> V {
        let mut reliable = V::everywhere();
        for v in 0..E.div_ceil(4) {
            reliable = reliable.and(self.floors[v].below(self.sizes[v]));
        }
        reliable
    }

    #[inline(always)]
    fn sizes(&self) -> Sizes<V> {
        let mut sizes = [V::splat(0.0); WIDTH / 2];
        for embedding in 0..E / 2 {
            sizes[embedding] = V::splat(self.sizes[embedding / 2].to_array()[2 * (embedding % 2)]);
        }
        sizes
    }
}
