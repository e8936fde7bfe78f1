//! Floating-point copies of a and b that suggest quotients. A poor one costs time and nothing else.
//!
//! A guide keeps only a/b and |b|², in each embedding. A step then is that of a
//! continued fraction: a/b becomes 1/(a/b − t), and |b|² shrinks by the factor |a/b − t|².

mod lanewise;
mod packed;
mod plane;
mod rounding;

use super::Tables;
use super::geometry::{Geometry, WIDTH};
use super::lanes::{self, two_to};
use super::simd::Floats;
pub use lanewise::LanewiseGuide;
pub use packed::PackedGuide;
pub use plane::PlaneGuide;

/// Steps magnify the first rounding error by about as much as they shrink b. That error is 2^−53 of
/// the length of a or b, so b turns to noise in an embedding when its size nears 2^−53·‖a₀‖·|b₀| or
/// 2^−53·‖b₀‖·|a₀|, for the pair (a₀, b₀) that the round began with. This stops a little sooner.
const NOISE: f64 = two_to(-51);

/// The size |σ(b)|², for one of each pair of conjugate embeddings σ.
pub type Sizes<V> = [V; WIDTH / 2];

/// The guide of one pair in each lane, or of the same pair in all.
pub trait Guide<V: Floats, const E: usize>: Copy {
    /// From the coefficients of a and b, on one scale.
    fn new<F: Tables>(geometry: &'static Geometry, a: &[V; E], b: &[V; E]) -> Self;
    /// An element near a/b, and what `meanwhile` returns. The first is a long chain of operations
    /// that wait for each other, so the second is called where the processor has time to spare.
    fn quotient_around<F: Tables, R>(&self, meanwhile: impl FnOnce() -> R) -> ([V; E], R);
    /// (a, b) ← (b, a − t·b).
    fn step<F: Tables>(&mut self, t: &[V; E]);
    /// A mask of the lanes in which b still stands clear of the rounding errors.
    fn is_reliable<F: Tables>(&self) -> V;
    fn sizes(&self) -> Sizes<V>;

    /// About the norm of b.
    #[inline(always)]
    fn norm<F: Tables>(&self) -> V {
        let sizes = self.sizes();
        let mut norm = sizes[0];
        for &size in &sizes[1..E / 2] {
            norm = norm * size;
        }
        norm
    }

    /// An element near a/b.
    #[inline(always)]
    fn quotient<F: Tables>(&self) -> [V; E] {
        self.quotient_around::<F, ()>(|| ()).0
    }
}

/// An element near a/b, for callers outside a round, which share one copy of its code.
#[inline(always)]
pub fn lone_quotient<F: Tables, V: Floats, G: Guide<V, E>, const E: usize>(
    geometry: &'static Geometry,
    a: &[V; E],
    b: &[V; E],
) -> [V; E] {
    V::apart(
        #[inline(always)]
        || G::new::<F>(geometry, a, b).quotient::<F>(),
    )
}

/// The size at which b turns to noise in one embedding, from ‖a‖² and ‖b‖² and their sizes there.
#[inline(always)]
fn noise_floor<V: Floats>(lengths: [V; 2], sizes: [V; 2]) -> V {
    V::splat(NOISE) * lengths[0].mul_add(sizes[1], lengths[1] * sizes[0]).sqrt()
}
