//! Hilbert symbols of an order given at run time.

use cyclo_core::internal::{Fraction, Reciprocity};
use cyclo_methods::descent;
#[cfg(feature = "general-lenstra")]
use general_lenstra::{FieldElement, NumberField, Place};
#[cfg(feature = "general-lenstra")]
use integer_core::prelude::*;

use crate::{Error, Operand, Symbol, operand};

/// The Hilbert symbol at 1 − ζ for an order that is a prime power, signed so that
/// (a/b) = (b/a)·hilbert(a, b). For order 2 that holds unless both a and b are negative.
///
/// # Errors
/// [`Error::OrderOutOfRange`], [`Error::OrderNotPrimePower`], [`Error::Parse`], [`Error::Mismatch`]
/// or [`Error::ZeroOperand`].
pub fn hilbert(order: u32, a: impl Operand, b: impl Operand) -> Result<Symbol, Error> {
    let law =
        descent(order).map_or_else(|| Reciprocity::derive(order), |descent| Ok(descent.law))?;
    let [a, b] = operand::pair(order, &a, &b)?;
    Fraction::pairing(&a, &b, |x, y| law.hilbert(x, y))
}

/// The Hilbert symbol of any order at a place of `Q(ζ)`, in the text that [`Place::parse`] reads.
/// For many pairs, or for another field, keep a [`Place`] of a [`number_field`](crate::number_field()).
///
/// ```
/// use power_residue::hilbert_at;
///
/// assert_eq!(hilbert_at(2, -1, -1, "2")?.to_string(), "-1");
/// assert_eq!(hilbert_at(2, -1, -1, "inf")?.to_string(), "-1");
/// assert_eq!(hilbert_at(6, "18z - 10", "6z + 4", "2")?.to_string(), "z^4");
/// # Ok::<(), power_residue::Error>(())
/// ```
///
/// # Errors
/// [`Error::OrderOutOfRange`], and those of [`Place::parse`] and [`Place::hilbert`].
#[cfg(feature = "general-lenstra")]
pub fn hilbert_at(
    order: u32,
    a: impl Operand,
    b: impl Operand,
    place: &str,
) -> Result<Symbol, Error> {
    let [a, b] = elements(order, a, b)?;
    Place::parse(a.field(), place)?.hilbert(&a, &b)
}

/// The places of `Q(ζ)` at which the Hilbert symbol is not 1, with its values there, as
/// [`Place::hilbert_everywhere`] lists them. That also takes primes that are known, and other fields.
///
/// ```
/// assert_eq!(power_residue::hilbert_everywhere(2, 3, 5)?.len(), 2);
/// assert!(power_residue::hilbert_everywhere(2, 2, 7)?.is_empty());
/// # Ok::<(), power_residue::Error>(())
/// ```
///
/// # Errors
/// [`Error::OrderOutOfRange`], [`Error::Parse`], and those of [`Place::hilbert_everywhere`].
#[cfg(feature = "general-lenstra")]
pub fn hilbert_everywhere(
    order: u32,
    a: impl Operand,
    b: impl Operand,
) -> Result<Vec<(Place, Symbol)>, Error> {
    let [a, b] = elements(order, a, b)?;
    Place::hilbert_everywhere(&a, &b, &[0; 0])
}

#[cfg(feature = "general-lenstra")]
fn elements(order: u32, a: impl Operand, b: impl Operand) -> Result<[FieldElement; 2], Error> {
    let field = NumberField::cyclotomic(order)?;
    let [a, b] =
        operand::pair(order, &a, &b)?.map(|x| field.element(x.numerator(), x.denominator()));
    Ok([a?, b?])
}
