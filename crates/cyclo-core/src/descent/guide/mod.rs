//! Floating-point copies of a and b that suggest quotients. A poor one costs time and nothing else.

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

/// Steps magnify the first rounding error by about as much as they shrink b. So b turns to noise
/// when |b|² nears 2^−53·|a₀|·|b₀|, for the pair (a₀, b₀) that the round began with. This stops a
/// factor of 16 sooner.
const NOISE: f64 = two_to(-49);

/// |σ(b)|² for one of each pair of conjugate embeddings σ.
pub type Sizes<V> = [V; WIDTH / 2];

/// The guide of one pair in each lane, or of the same pair in all.
pub trait Guide<V: Floats, const E: usize>: Copy {
    /// From the coefficients of a and b, on one scale.
    fn new<F: Tables>(geometry: &'static Geometry, a: &[V; E], b: &[V; E]) -> Self;
    /// An element near a/b.
    fn quotient<F: Tables>(&self) -> [V; E];
    /// (a, b) ← (b, a − t·b).
    fn step<F: Tables>(&mut self, t: &[V; E]);
    /// A mask of the lanes in which b still stands clear of the rounding errors.
    fn is_reliable<F: Tables>(&self) -> V;
    fn sizes(&self) -> Sizes<V>;

    /// [`quotient`](Self::quotient), begun at once. A round asks for it before the exact products
    /// of the step before, which then run while it waits for its divisions and roundings.
    #[inline(always)]
    fn early_quotient<F: Tables>(&self) -> [V; E] {
        let t = self.quotient::<F>();
        lanes::coefficients!(t, k => t[k].in_turn())
    }

    /// [`quotient`](Self::quotient), for callers outside a round, which share one copy of its code.
    #[inline(always)]
    fn lone_quotient<F: Tables>(&self) -> [V; E] {
        V::apart(
            #[inline(always)]
            || self.quotient::<F>(),
        )
    }
}

#[inline(always)]
fn noise_floor<V: Floats, const E: usize>(a: &[V; E], b: &[V; E]) -> V {
    V::splat(NOISE) * (lanes::squared_length(a) * lanes::squared_length(b)).sqrt()
}
