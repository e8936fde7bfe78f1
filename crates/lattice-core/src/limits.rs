//! Bounds on the size of a lattice.

use cyclo_core::Error;
use cyclo_core::limits::{Limit, MAX_DEGREE};

/// The most that the dimension times the bits of the modulus may be, in Hermite and Smith forms.
/// The modulus of an ideal is its rational generator if it has one, and otherwise a norm, which
/// counts as the degree times the bits of the largest coefficient. So does a field's polynomial.
pub const MAX_LATTICE_SIZE: usize = 1 << 19;

/// The most that n²·max(n, 32) times the bits of an entry may be, for n rows in
/// `lattice::lll`.
pub const MAX_LLL_SIZE: usize = 1 << 26;

/// Refuses a degree or a dimension past [`MAX_DEGREE`].
pub fn check_degree(degree: usize) -> Result<(), Error> {
    if degree > MAX_DEGREE { Err(Error::TooLarge(Limit::Degree)) } else { Ok(()) }
}

/// Refuses a lattice past [`MAX_DEGREE`] or [`MAX_LATTICE_SIZE`].
pub fn check_lattice(what: &'static str, dimension: usize, bits: usize) -> Result<(), Error> {
    check_degree(dimension)?;
    Limit::check(what, bits, MAX_LATTICE_SIZE / dimension.max(1))
}

/// Refuses a polynomial whose norm, or discriminant, could be past [`MAX_LATTICE_SIZE`].
pub fn check_height(what: &'static str, degree: usize, height: usize) -> Result<(), Error> {
    check_degree(degree)?;
    Limit::check(what, height, MAX_LATTICE_SIZE / degree.max(1).pow(2))
}
