//! The factors of a rational prime in `Z[ζ]`.

use cyclo_core::internal::CharacterIdeal;
use cyclo_core::{Error, IntegerOperand, Number};
use cyclo_methods::euclidean_descent;
use integer_core::Integer;
use integer_core::{QuotientRing, Scalars};

use crate::smooth::check_prime;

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
/// [`MAX_PRIME_BITS`](cyclo_core::limits::MAX_PRIME_BITS).
///
/// [`Character::generator`]: crate::Character::generator
pub fn split(order: u32, prime: impl IntegerOperand) -> Result<Number, Error> {
    let descent = euclidean_descent(order)?;
    match CharacterIdeal::new(order, &*prime.to_integer()?, None) {
        Err(Error::CompositeModulus | Error::ModulusTooSmall) => Err(Error::NotPrime),
        ideal => Ok(Number::integral(order, ideal?.generator(descent)?)),
    }
}

/// The generator of the ideal (n, ζ − r), for any modulus n and a root r of Φₘ modulo it. Its norm
/// is n, which is not tested for primality.
///
/// ```
/// assert_eq!(power_residue::split_with_root(4, 65, 8)?.to_string(), "8*z + 1");
/// # Ok::<(), power_residue::Error>(())
/// ```
///
/// # Errors
/// [`Error::OrderNotSupported`] as for [`split`], and those of
/// [`Character::with_root`](crate::Character::with_root).
pub fn split_with_root(
    order: u32,
    modulus: impl IntegerOperand,
    root: impl IntegerOperand,
) -> Result<Number, Error> {
    let (descent, modulus) = (euclidean_descent(order)?, modulus.to_integer()?);
    let ideal = CharacterIdeal::new(order, &modulus, Some(&*root.to_residue(&modulus)?))?;
    Ok(Number::integral(order, ideal.generator(descent)?))
}

/// The generator of a prime ideal above any prime p. Its norm is p^f, where f is the order of p
/// modulo m, or 1 if p divides m.
///
/// For p ≡ 1 mod m it is that of [`split`]. Otherwise the ideal is (p, g(ζ)) for the factor g of Φₘ
/// modulo p whose coefficients in `0..p` are least, from the constant term up.
///
/// ```
/// assert_eq!(power_residue::split_any(4, 7)?.to_string(), "7");
/// assert_eq!(power_residue::split_any(4, 2)?.to_string(), "z + 1");
/// # Ok::<(), power_residue::Error>(())
/// ```
///
/// # Errors
/// Those of [`split`], but for [`Error::OrderDoesNotDivide`].
pub fn split_any(order: u32, prime: impl IntegerOperand) -> Result<Number, Error> {
    let (descent, prime) = (euclidean_descent(order)?, prime.to_integer()?.into_owned());
    if prime.residue(order.into()) == 1 {
        return split(order, prime);
    }
    check_prime(&prime)?;
    let ring = descent.shape().ring();
    let factor = match prime == descent.shape().prime.into() {
        true => vec![(-1).into(), 1.into()],
        false => QuotientRing::new(Scalars::new(&prime), ring.polynomial())
            .irreducible_factors()
            .swap_remove(0),
    };
    Ok(Number::integral(order, descent.gcd(&[prime], &ring.reduce(factor))?))
}
