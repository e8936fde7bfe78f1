//! Hilbert symbols of an order given at run time.

use cyclo_core::internal::{Fraction, Reciprocity};
use cyclo_methods::descent;

use crate::{Error, Operand, Symbol};

/// The Hilbert symbol at 1 − ζ for an order that is a prime power, signed so that
/// (a/b) = (b/a)·hilbert(a, b). For order 2 that holds unless both a and b are negative.
///
/// # Errors
/// [`Error::OrderOutOfRange`], [`Error::OrderNotPrimePower`], [`Error::Parse`], [`Error::Mismatch`]
/// or [`Error::ZeroOperand`].
pub fn hilbert(order: u32, a: impl Operand, b: impl Operand) -> Result<Symbol, Error> {
    let law =
        descent(order).map_or_else(|| Reciprocity::derive(order), |descent| Ok(descent.law))?;
    Fraction::pairing(&*a.value(order)?, &*b.value(order)?, |x, y| law.hilbert(x, y))
}
