//! The factors of a rational prime in `Z[ζ]`.

use cyclo_core::internal::CharacterIdeal;
use cyclo_core::{Error, IntegerOperand, Number};
use cyclo_methods::euclidean_descent;

/// The generator of the prime ideal (p, ζ − r) that [`Character::generator`] gives. Its norm is p.
///
/// ```
/// assert_eq!(power_residue::split(4, 13)?.to_string(), "3*z + 2");
/// # Ok::<(), power_residue::Error>(())
/// ```
///
/// # Errors
/// [`Error::OrderNotSupported`] for an order without a field crate, [`Error::NotPrime`],
/// [`Error::OrderDoesNotDivide`] for a prime that does not split, and [`Error::TooLarge`] past
/// [`MAX_PRIME_BITS`](crate::limits::MAX_PRIME_BITS).
///
/// [`Character::generator`]: crate::Character::generator
pub fn split(order: u32, prime: impl IntegerOperand) -> Result<Number, Error> {
    let descent = euclidean_descent(order)?;
    match CharacterIdeal::new(order, &*prime.to_integer()?, None) {
        Err(Error::CompositeModulus | Error::ModulusTooSmall) => Err(Error::NotPrime),
        ideal => Ok(Number::integral(order, ideal?.generator(descent)?)),
    }
}
