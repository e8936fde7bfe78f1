//! Questions about the integers modulo n.

mod large;
mod powers;
mod prime;
mod prime_power;
mod smooth;
mod solutions;
pub mod word;

use cyclo_core::internal::{CharacterIdeal, Fraction, Ring, integer};

use crate::ibig::IBig;
use crate::{Error, IntegerOperand, Number, Symbol};
pub use large::{LargeCharacter, LargeSymbol};
pub use powers::Powers;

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
    let exponent = integer::kronecker(&*a.to_integer()?, &*b.to_integer()?);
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
    powers::is_power_once(&*order.to_integer()?, &*x.to_integer()?, &*modulus.to_integer()?)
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

/// The generator of the prime ideal (p, ζ − r) that [`Character::generator`] gives. Its norm is p.
///
/// ```
/// # #[cfg(feature = "gaussian")]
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
    Ring::check_order(order)?;
    let descent = cyclo_methods::descent(order).filter(|descent| descent.always_finishes());
    let descent = descent.ok_or(Error::OrderNotSupported(order))?;
    let ideal =
        CharacterIdeal::new(order, &*prime.to_integer()?, None).map_err(|error| match error {
            Error::CompositeModulus | Error::ModulusTooSmall => Error::NotPrime,
            other => other,
        })?;
    Ok(Number { order, value: Fraction::integral(ideal.generator(descent)?) })
}
