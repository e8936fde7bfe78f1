//! Greatest common divisors, for an order given at run time.

use cyclo_core::internal::{Fraction, Ring};
use cyclo_methods::descent;

use crate::{Error, Number, Operand};

/// The greatest common divisor in `Z[ζ]`, as the field crate for order 3, 4, 5, 7, 8 or 11 gives it.
///
/// ```
/// assert_eq!(power_residue::gcd(4, 5, "2 + i")?.to_string(), "z + 2");
/// # Ok::<(), power_residue::Error>(())
/// ```
///
/// # Errors
/// [`Error::OrderOutOfRange`], [`Error::OrderNotSupported`], [`Error::Parse`], [`Error::Mismatch`]
/// or [`Error::NotIntegral`].
pub fn gcd(order: u32, a: impl Operand, b: impl Operand) -> Result<Number, Error> {
    Ring::check_order(order)?;
    let descent = descent(order)
        .filter(|descent| descent.always_finishes())
        .ok_or(Error::OrderNotSupported(order))?;
    let gcd = descent.gcd(a.value(order)?.as_integral()?, b.value(order)?.as_integral()?)?;
    Ok(Number { order, value: Fraction::integral(gcd) })
}
