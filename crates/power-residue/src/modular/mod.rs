//! Questions about the integers modulo n.

use cyclo_core::internal::Fraction;

use crate::{Error, IntegerOperand, Number};

/// The generator of the prime ideal (p, ζ − r) that [`Character::generator`] gives. Its norm is p.
///
/// # Errors
/// [`Error::OrderNotSupported`] for an order without a field crate, and those of
/// [`Character::new`].
///
/// [`Character::generator`]: crate::Character::generator
/// [`Character::new`]: crate::Character::new
pub fn split(order: u32, prime: impl IntegerOperand) -> Result<Number, Error> {
    let ideal = cyclo_core::internal::CharacterIdeal::new(order, &*prime.to_integer()?, None)?;
    let descent = cyclo_methods::descent(order).filter(|descent| descent.always_finishes());
    let generator = ideal.generator(descent.ok_or(Error::OrderNotSupported(order))?)?;
    Ok(Number { order, value: Fraction::integral(generator) })
}
