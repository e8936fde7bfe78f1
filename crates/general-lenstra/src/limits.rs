//! Bounds on input, beyond those that all the crates share. Past one of them a function returns
//! [`Error::TooLarge`] without first doing the work.
//!
//! A later release may raise a bound, never lower it.

use cyclo_core::Error;
pub use cyclo_core::limits::*;

/// The most that the dimension times the bits of the modulus may be, in Hermite and Smith forms.
/// The modulus of an ideal is its rational generator if it has one, and otherwise a norm, which
/// counts as the degree times the bits of the largest coefficient. So does a field's polynomial.
pub const MAX_LATTICE_SIZE: usize = 1 << 19;

/// The most that d·max(d, 16) times the bits of a coefficient may be, in an element that is the
/// denominator for a composite order or in a number field. d is the degree.
pub const MAX_NORM_SIZE: usize = 1 << 26;

/// The most that n²·max(n, 32) times the bits of an entry may be, for n rows in
/// [`lll`](crate::lattice::lll).
pub const MAX_LLL_SIZE: usize = 1 << 26;

/// The most that the degree times the bits of a prime or of a coefficient may be, in
/// [`primes_above`](crate::cyclotomic::primes_above) and
/// [`tame_symbol`](crate::cyclotomic::tame_symbol).
pub const MAX_TAME_SIZE: usize = 1 << 13;

/// The most bits in the norm of a denominator, for a prime power order without a descent: 59 and
/// above, except 64 and 81. It applies to what is left when the operands have been swapped to put
/// the smaller below, and what is easy to factor has been taken off.
pub const MAX_SEARCH_BITS: usize = 5000;

/// The most bits in a norm, which for an element counts as the degree times the bits of its largest
/// coefficient, for [`deterministic`](crate::cyclotomic::deterministic).
pub const MAX_DETERMINISTIC_BITS: usize = 2048;

/// The largest degree of the field, for [`deterministic`](crate::cyclotomic::deterministic).
pub const MAX_DETERMINISTIC_DEGREE: usize = 22;

/// Refuses a degree or a dimension past [`MAX_DEGREE`].
pub(crate) fn check_degree(degree: usize) -> Result<(), Error> {
    if degree > MAX_DEGREE { Err(Error::TooLarge(Limit::Degree)) } else { Ok(()) }
}

/// Refuses a lattice past [`MAX_DEGREE`] or [`MAX_LATTICE_SIZE`].
pub(crate) fn check_lattice(
    what: &'static str,
    dimension: usize,
    bits: usize,
) -> Result<(), Error> {
    check_degree(dimension)?;
    Limit::check(what, bits, MAX_LATTICE_SIZE / dimension.max(1))
}

/// Refuses a polynomial whose norm, or discriminant, could be past [`MAX_LATTICE_SIZE`].
pub(crate) fn check_height(what: &'static str, degree: usize, height: usize) -> Result<(), Error> {
    check_degree(degree)?;
    Limit::check(what, height, MAX_LATTICE_SIZE / degree.max(1).pow(2))
}
