//! Units that bring the embeddings of an element to about one size.

use super::Tables;
use super::digits::ENTRY_BOUND;
use super::geometry::{Geometry, WIDTH};
use super::guide::Sizes;
use super::lanes::{self, two_to};
use crate::descent::simd::Floats;

/// The ratio of sizes that is put up with. Beyond it the small embeddings lose more steps to
/// rounding error than a pass over the digits costs.
const TOLERATED: f64 = two_to(26);
/// Sizes this far below the largest are rounding error; the true ones are no larger.
const DROWNED: f64 = two_to(-96);
/// The most that one unit lifts log₂ of a size, so that it fits a matrix.
const LARGEST_LIFT: f64 = 46.0;

#[inline(always)]
fn largest<const E: usize>(sizes: &Sizes) -> f64 {
    let mut largest = sizes[0];
    for &size in &sizes[1..E / 2] {
        largest = if size > largest { size } else { largest };
    }
    largest
}

#[inline(always)]
pub fn is_tolerable<const E: usize>(sizes: &Sizes) -> bool {
    let (least_allowed, mut tolerable) = (largest::<E>(sizes) / TOLERATED, true);
    for &size in &sizes[..E / 2] {
        tolerable &= size > least_allowed;
    }
    tolerable
}

/// log₂ x plus a constant, to within 0.05, for a positive x.
#[inline(always)]
fn rough_logarithm(x: f64) -> f64 {
    x.to_bits() as i64 as f64 * two_to(-52)
}

/// A unit, other than 1 and within [`ENTRY_BOUND`], that balances an element of these sizes or
/// goes some way towards it. A unit in tolerable balance is brought to ±ζ^k.
#[inline(always)]
pub fn balancing_unit<F: Tables, V: Floats, const E: usize>(
    geometry: &Geometry,
    sizes: &Sizes,
) -> Option<[f64; E]> {
    let floor = largest::<E>(sizes) * DROWNED;
    let (mut logarithms, mut sum, mut least) = (*sizes, 0.0, f64::MAX);
    for logarithm in &mut logarithms[..E / 2] {
        *logarithm = rough_logarithm(logarithm.max(floor));
        (sum, least) = (sum + *logarithm, least.min(*logarithm));
    }
    let mut share = LARGEST_LIFT / (sum / (E / 2) as f64 - least).max(LARGEST_LIFT);
    // The exponents shrink in every pass, and all zeros end it.
    loop {
        let mut exponents = [0; WIDTH / 2];
        for (exponent, unit) in exponents.iter_mut().zip(&geometry.units) {
            let mut present = 0.0;
            for place in 0..E / 2 {
                present += unit.exponent[place] * logarithms[place];
            }
            *exponent = V::splat(-share * present).round().to_array()[0] as i32;
        }
        if exponents == [0; WIDTH / 2] {
            return None;
        }
        if let Some(unit) = unit_with::<F, V, E>(geometry, &exponents) {
            return Some(unit);
        }
        share *= 0.75;
    }
}

/// The exact product of powers of the units, unless it passes [`ENTRY_BOUND`] on the way.
#[inline(always)]
fn unit_with<F: Tables, V: Floats, const E: usize>(
    geometry: &Geometry,
    exponents: &[i32; WIDTH / 2],
) -> Option<[f64; E]> {
    let all_bits = exponents.iter().fold(0, |bits, exponent| bits | exponent.unsigned_abs());
    let mut product: [V; E] = lanes::splat(&lanes::constant::<E>(1.0));
    for bit in (0..=all_bits.ilog2()).rev() {
        // One squaring, then each unit whose exponent has this bit.
        let mut pending = u32::from(bit < all_bits.ilog2());
        for index in 0..E / 2 - 1 {
            pending |= (exponents[index].unsigned_abs() >> bit & 1) << (index + 1);
        }
        while pending != 0 {
            let factor = match (pending.trailing_zeros() as usize).checked_sub(1) {
                None => product,
                Some(index) if exponents[index] > 0 => lanes::splat(&geometry.units[index].value),
                Some(index) => lanes::splat(&geometry.units[index].inverse),
            };
            pending &= pending - 1;
            // Both lengths are below 2^26, so no sum of products reaches 2^53.
            product = lanes::product::<F, V, E>(&product, &factor);
            if !lanes::squared_length(&product).all_below(V::splat(ENTRY_BOUND / 2.0)) {
                return None;
            }
        }
    }
    Some(lanes::first(&product))
}
