//! Single questions about rational integers.

use ibig::IBig;
use integer_core::prelude::*;

use crate::{Error, IntegerOperand, Moduli, Powers, Symbol};

/// The Kronecker symbol (a/b) of any two integers, with the values of GMP and PARI/GP.
///
/// For an odd b > 0 it is the Jacobi symbol. [`symbol`](crate::symbol) of order 2 depends only on the
/// ideal of b, so it ignores the sign of b and refuses an even one.
///
/// ```
/// use power_residue::kronecker;
///
/// assert_eq!(kronecker(-6, -11)?.to_string(), "-1");
/// assert!(kronecker(7, "2^100")?.is_one());
/// # Ok::<(), power_residue::Error>(())
/// ```
///
/// # Errors
/// [`Error::Parse`], for text.
pub fn kronecker(a: impl IntegerOperand, b: impl IntegerOperand) -> Result<Symbol, Error> {
    let exponent = integer_core::kronecker(&*a.to_integer()?, &*b.to_integer()?);
    Ok(Symbol::new(2, exponent.map(i64::from)))
}

/// Whether y^`order` ≡ x has a solution modulo `modulus`. For many x, prepare a [`Powers`].
///
/// ```
/// use power_residue::is_power;
///
/// assert!(is_power(3, 2, 31)?);
/// assert!(!is_power(3, 2, 7)?);
/// # Ok::<(), power_residue::Error>(())
/// ```
///
/// # Errors
/// Those of [`Powers::new`] and [`Powers::is_power`].
pub fn is_power(
    order: impl IntegerOperand,
    x: impl IntegerOperand,
    modulus: impl IntegerOperand,
) -> Result<bool, Error> {
    Moduli::new(order)?.is_power(x, modulus)
}

/// One y in `0..modulus` with y^`order` ≡ x, or `None`. For many x, prepare a [`Powers`].
///
/// ```
/// use power_residue::root;
///
/// let y = root(3, 2, 31)?.unwrap();
/// assert_eq!(y.pow(3) % 31, 2.into());
/// assert_eq!(root(3, 2, 7)?, None);
/// # Ok::<(), power_residue::Error>(())
/// ```
///
/// # Errors
/// Those of [`Powers::new`] and [`Powers::root`].
pub fn root(
    order: impl IntegerOperand,
    x: impl IntegerOperand,
    modulus: impl IntegerOperand,
) -> Result<Option<IBig>, Error> {
    Powers::new(order, modulus)?.root(x)
}

/// Every y in `0..modulus` with y^`order` ≡ x, in increasing order.
///
/// ```
/// assert_eq!(power_residue::roots(4, 13, 17)?, [3, 5, 12, 14].map(Into::into));
/// # Ok::<(), power_residue::Error>(())
/// ```
///
/// # Errors
/// Those of [`Powers::new`] and [`Powers::roots`].
pub fn roots(
    order: impl IntegerOperand,
    x: impl IntegerOperand,
    modulus: impl IntegerOperand,
) -> Result<Vec<IBig>, Error> {
    Powers::new(order, modulus)?.roots(x)
}
