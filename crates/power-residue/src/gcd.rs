//! Greatest common divisors, for an order given at run time.

use cyclo_core::internal::{Descent, Ring};
use cyclo_methods::euclidean_descent;
use ibig::IBig;
use integer_core as integer;
use integer_core::prelude::*;

use crate::{Error, Number, Operand, operand};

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
    let [gcd] = with_gcd(order, a, b, |descent, a, b| match descent {
        Some(descent) => Ok([descent.gcd(a, b)?]),
        None => Ok([vec![integer::gcd(&a[0], &b[0])]]),
    })?;
    Ok(gcd)
}

/// (g, x, y) with g = x·a + y·b, where g is the [`gcd`].
///
/// ```
/// let (g, x, y) = power_residue::extended_gcd(2, 12, 42)?;
/// assert_eq!([g, x, y].map(|n| n.to_string()), ["6", "-3", "1"]);
/// # Ok::<(), power_residue::Error>(())
/// ```
///
/// # Errors
/// As for [`gcd`].
pub fn extended_gcd(
    order: u32,
    a: impl Operand,
    b: impl Operand,
) -> Result<(Number, Number, Number), Error> {
    let all = with_gcd(order, a, b, |descent, a, b| match descent {
        Some(descent) => descent.extended_gcd(a, b),
        None => Ok(<[IBig; 3]>::from(integer::extended_gcd(&a[0], &b[0])).map(|n| vec![n])),
    });
    all.map(Into::into)
}

/// Runs `work` in the field crate whose ring is that of the order, or for order 2 without one.
fn with_gcd<const N: usize>(
    order: u32,
    a: impl Operand,
    b: impl Operand,
    work: impl FnOnce(Option<&Descent>, &[IBig], &[IBig]) -> Result<[Vec<IBig>; N], Error>,
) -> Result<[Number; N], Error> {
    let (ring, is_doubled) = (Ring::cyclotomic(order)?, order % 4 == 2);
    let descent = (order != 2).then(|| euclidean_descent(order >> u32::from(is_doubled)));
    let descent = descent.transpose().or(Err(Error::OrderNotSupported(order)))?;
    let [a, b] = operand::pair(order, &a, &b)?;
    let both = [a.as_integral()?, b.as_integral()?];
    let results = if is_doubled {
        let rewritten = |x: &[IBig]| {
            descent.map_or_else(|| ring.reduce(x.to_vec()), |d| d.shape().rewrite_doubled(x))
        };
        let [a, b] = both.map(rewritten);
        work(descent, &a, &b)?.map(|x| ring.conjugate(&x, 2))
    } else {
        work(descent, both[0], both[1])?
    };
    Ok(results.map(|x| Number::integral(order, x)))
}
