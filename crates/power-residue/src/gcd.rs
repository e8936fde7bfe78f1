//! Greatest common divisors, for an order given at run time.

use cyclo_core::internal::{Fraction, Ring, polynomial};
use cyclo_methods::descent;

use crate::{Error, Number, Operand};

/// The greatest common divisor in `Z[ζ]`, for the orders 2, 3, 4, 5, 6, 7, 8, 10, 11, 14 and 22.
///
/// The result depends only on the ideal of a and b, and is positive if it can be rational. It is the
/// associate g with the least trace of g·ḡ. Among equals it is the one that the field crate gives,
/// which for an order 2q is that of the order q with ζ² as its root.
///
/// ```
/// use power_residue::gcd;
///
/// assert_eq!(gcd(4, 5, "2 + i")?.to_string(), "z + 2");
/// assert_eq!(gcd(10, "14z", "21(1 - z)")?.to_string(), "7");
/// # Ok::<(), power_residue::Error>(())
/// ```
///
/// # Errors
/// [`Error::OrderOutOfRange`], [`Error::OrderNotSupported`], [`Error::Parse`], [`Error::Mismatch`]
/// or [`Error::NotIntegral`].
pub fn gcd(order: u32, a: impl Operand, b: impl Operand) -> Result<Number, Error> {
    Ring::check_order(order)?;
    let is_doubled = order % 4 == 2;
    let descent = descent(if is_doubled { order / 2 } else { order });
    let descent = descent.filter(|descent| descent.always_finishes());
    if descent.is_none() && order != 2 {
        return Err(Error::OrderNotSupported(order));
    }
    let (a, b) = (a.value(order)?, b.value(order)?);
    let (a, b) = (a.as_integral()?, b.as_integral()?);
    let gcd = match descent {
        None => vec![polynomial::content(a, &b.first().cloned().unwrap_or_default())],
        Some(descent) if is_doubled => {
            let [a, b] = [a, b].map(|x| descent.shape().rewrite_doubled(x));
            Ring::cyclotomic(order)?.conjugate(&descent.gcd(&a, &b)?, 2)
        }
        Some(descent) => descent.gcd(a, b)?,
    };
    Ok(Number { order, value: Fraction::integral(gcd) })
}
