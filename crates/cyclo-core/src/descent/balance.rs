//! Units that bring the embeddings of an element to about one size.

use ibig::IBig;
use integer_core::prelude::*;

use super::Tables;
use super::digits::ENTRY_BOUND;
use super::geometry::{Geometry, WIDTH};
use super::guide::Sizes;
use super::lanes::{self, coefficients, two_to};
use super::simd::Floats;
use crate::ring::PerOrder;
use crate::ring::prime_power::PrimePower;

/// The ratio of sizes that is put up with. Beyond it the small embeddings lose more steps to
/// rounding error than a pass over the digits costs.
const TOLERATED: f64 = two_to(32);
/// Sizes this far below the largest are rounding error; the true ones are no larger.
const DROWNED: f64 = two_to(-96);
/// The most that one unit adds to log₂ of the least size. Its embeddings are then about 2^23 at
/// most, so that as a rule it fits a matrix.
const LARGEST_LIFT: f64 = 46.0;
/// The bound on ‖unit‖², with room for the rounding of that length.
const UNIT_BOUND: f64 = ENTRY_BOUND / 2.0;

#[inline(always)]
fn largest<V: Floats, const E: usize>(sizes: &Sizes<V>) -> V {
    let mut largest = sizes[0];
    for &size in &sizes[1..E / 2] {
        largest = largest.below(size).select(size, largest);
    }
    largest
}

/// A mask of the lanes whose sizes are close enough together.
#[inline(always)]
pub fn is_tolerable<V: Floats, const E: usize>(sizes: &Sizes<V>) -> V {
    let least_allowed = largest::<V, E>(sizes) * V::splat(1.0 / TOLERATED);
    let mut tolerable = V::everywhere();
    for &size in &sizes[..E / 2] {
        tolerable = tolerable.and(least_allowed.below(size));
    }
    tolerable
}

/// The exponent of each of the field's units, as whole numbers.
pub type Exponents<V> = [V; WIDTH / 2];

/// log₂ x plus a constant, to within 0.05, for a positive x.
#[inline(always)]
fn rough_logarithm<V: Floats>(x: V) -> V {
    let x = x.to_array();
    V::from_array(coefficients!(x, lane => x[lane].to_bits() as i64 as f64)) * V::splat(two_to(-52))
}

/// The exponents, not yet whole, of a unit that balances an element of these sizes or goes some way
/// towards it. A unit in tolerable balance is brought to ±ζ^k.
#[inline(always)]
pub fn balancing_exponents<V: Floats, const E: usize>(
    geometry: &Geometry,
    sizes: &Sizes<V>,
) -> Exponents<V> {
    let floor = largest::<V, E>(sizes) * V::splat(DROWNED);
    let (mut logarithms, mut sum, mut least) = (*sizes, V::splat(0.0), V::splat(f64::MAX));
    for logarithm in &mut logarithms[..E / 2] {
        *logarithm = rough_logarithm(floor.below(*logarithm).select(*logarithm, floor));
        (sum, least) = (sum + *logarithm, logarithm.below(least).select(*logarithm, least));
    }
    let (lift, most) = (sum / V::splat((E / 2) as f64) - least, V::splat(LARGEST_LIFT));
    let share = most / most.below(lift).select(lift, most);
    let mut exponents = [V::splat(0.0); WIDTH / 2];
    for (exponent, unit) in exponents.iter_mut().zip(&geometry.units) {
        for embedding in 0..E / 2 {
            *exponent =
                V::splat(unit.exponent[embedding]).neg_mul_add(logarithms[embedding], *exponent);
        }
        *exponent = *exponent * share;
    }
    exponents
}

/// The exponents of a unit for a descent that goes in circles. Any unit changes which quotients are
/// nearest, so each attempt takes the next one.
#[inline(always)]
pub fn nudging_exponents<V: Floats, const E: usize>(attempt: usize) -> Exponents<V> {
    let mut exponents = [V::splat(0.0); WIDTH / 2];
    exponents[attempt % (E / 2 - 1).max(1)] = V::splat(1.0);
    exponents
}

/// The unit with these exponents, scaled down until it is within [`ENTRY_BOUND`] and rounded. `None`
/// if that leaves 1 in every lane.
#[inline(always)]
pub fn unit_near<F: Tables, V: Floats, const E: usize>(
    mut exponents: Exponents<V>,
) -> Option<[V; E]> {
    let powers = UnitPowers::of(F::RECIPROCITY.shape);
    // Exponents are finite, and shrink in every lane that does not fit. Zeros fit.
    loop {
        let whole = coefficients!(exponents, i => exponents[i].round());
        if lanes::is_zero(&whole).lanes() == 0b1111 {
            return None;
        }
        let (unit, fits) = V::apart(
            #[inline(always)]
            || product_of_powers::<F, V, E>(powers, &whole),
        );
        if fits.lanes() == 0b1111 {
            return Some(unit);
        }
        let share = fits.select(V::splat(1.0), V::splat(0.75));
        exponents = coefficients!(exponents, i => exponents[i] * share);
    }
}

/// The product of the units to these powers, and a mask of the lanes in which that is exact and
/// within the bound.
#[inline(always)]
fn product_of_powers<F: Tables, V: Floats, const E: usize>(
    powers: &[UnitPowers],
    exponents: &Exponents<V>,
) -> ([V; E], V) {
    let (mut product, mut fits) = (lanes::constant(1.0), V::everywhere());
    for (index, (powers, exponent)) in powers.iter().zip(exponents).enumerate() {
        let [w, x, y, z] = exponent.to_array().map(|exponent| powers.get(exponent as isize));
        let factor = coefficients!(product, k => V::from_array([w[k], x[k], y[k], z[k]]));
        // Where both factors fit, their lengths are below 2^26 and no sum of products reaches 2^53.
        product = if index == 0 { factor } else { lanes::product::<F, V, E>(&product, &factor) };
        fits = fits.and(lanes::squared_length(&product).below(V::splat(UNIT_BOUND)));
    }
    (product, fits)
}

/// The powers of one unit that are within [`UNIT_BOUND`].
struct UnitPowers {
    /// Those with the exponents 0, 1, 2, …, and those with 0, −1, −2, ….
    by_sign: [Vec<[f64; WIDTH]>; 2],
}

impl UnitPowers {
    fn of(shape: PrimePower) -> &'static [Self] {
        static POWERS: PerOrder<Vec<UnitPowers>> = PerOrder::new();
        let powers = |base: &[f64; WIDTH]| {
            let (ring, base) = (shape.ring(), base.map(|c| IBig::from(c as i64)));
            let exact =
                core::iter::successors(Some(ring.constant(1)), |x| Some(ring.mul(x, &base)));
            let floats =
                exact.map(|x| core::array::from_fn(|k| x.get(k).map_or(0.0, IBig::to_f64)));
            // The unit is no root of unity, so its powers outgrow the bound.
            let fits = |x: &[f64; WIDTH]| x.iter().map(|c| c * c).sum::<f64>() < UNIT_BOUND;
            floats.take_while(fits).collect()
        };
        let units = || Geometry::of(shape).units.iter();
        let all = || units().map(|unit| Self { by_sign: [&unit.value, &unit.inverse].map(powers) });
        POWERS.get(shape.order, || Ok(all().collect())).expect("a checked order")
    }

    /// A power, or NaNs if it is past the bound. Any product with those fails its test of length.
    #[inline]
    fn get(&self, exponent: isize) -> &[f64; WIDTH] {
        let powers = &self.by_sign[usize::from(exponent < 0)];
        powers.get(exponent.unsigned_abs()).unwrap_or(&[f64::NAN; WIDTH])
    }
}
