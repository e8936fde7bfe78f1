//! Picks the method for an order that is given at run time.

use std::borrow::Cow;

use cyclo_core::internal::{Descent, Fraction, GeneralMethod, Reciprocity, Ring};

use crate::{Error, Number, Operand, Symbol};

/// The descent of the field crate for this order, if its feature is on.
pub(crate) fn field(order: u32) -> Option<&'static Descent> {
    match order {
        #[cfg(feature = "eisenstein")]
        3 => Some(&eisenstein::DESCENT),
        #[cfg(feature = "gaussian")]
        4 => Some(&gaussian::DESCENT),
        #[cfg(feature = "quintic")]
        5 => Some(&quintic::DESCENT),
        #[cfg(feature = "septic")]
        7 => Some(&septic::DESCENT),
        #[cfg(feature = "octic")]
        8 => Some(&octic::DESCENT),
        #[cfg(feature = "hendecic")]
        11 => Some(&hendecic::DESCENT),
        _ => None,
    }
}

#[cfg(feature = "general-lenstra")]
pub(crate) const GENERAL: Option<GeneralMethod> = Some(general_lenstra::internal::GENERAL_METHOD);
#[cfg(not(feature = "general-lenstra"))]
pub(crate) const GENERAL: Option<GeneralMethod> = None;

fn dispatch(order: u32, a: &Fraction, generators: &[Fraction]) -> Result<Symbol, Error> {
    match (field(order), GENERAL) {
        (Some(descent), _) => descent.fraction_symbol(a, generators),
        (None, Some(general)) => (general.symbol)(order, a, generators),
        (None, None) => Err(Error::OrderNotSupported(order)),
    }
}

/// The power residue symbol (a/b) of any order, in `Q(ζ)` for a root of unity of that order.
///
/// For a prime b it is the power of ζ that is congruent to a^((N(b) − 1)/m) modulo b, and it is
/// multiplicative in b. It is zero if a vanishes at a prime of b, and 1 if b is a unit. The
/// numerator may be a fraction, and a denominator in text may be an ideal `(g1, g2, …)`.
///
/// ```
/// use power_residue::symbol;
///
/// assert_eq!(symbol(2, 1001, 9907)?.to_string(), "-1");
/// assert_eq!(symbol(3, "1/2", "7 + 3w")?.to_string(), "z");
/// assert_eq!(symbol(23, 3, "(47, z - 2)")?.to_string(), "z^15");
/// # Ok::<(), power_residue::Error>(())
/// ```
///
/// # Errors
/// - [`Error::OrderOutOfRange`], or [`Error::OrderNotSupported`] if the order's feature is off.
/// - [`Error::Parse`], or [`Error::Mismatch`] for an operand of another order.
/// - [`Error::ZeroDenominator`], [`Error::DenominatorNotPrimeToOrder`], [`Error::NotIntegral`] for
///   a fraction as the denominator, or [`Error::Pole`].
/// - [`Error::TooLarge`] past the limits of `general-lenstra`, for an order without a descent.
pub fn symbol(order: u32, a: impl Operand, b: impl Operand) -> Result<Symbol, Error> {
    Ring::check_order(order)?;
    dispatch(order, &*a.value(order)?, &b.generators(order)?)
}

/// The [`symbol`] of a at the ideal with these generators.
///
/// # Errors
/// As for [`symbol`].
pub fn symbol_at_ideal(
    order: u32,
    a: impl Operand,
    generators: &[impl Operand],
) -> Result<Symbol, Error> {
    Ring::check_order(order)?;
    let (a, values) =
        (a.value(order)?, generators.iter().map(|g| g.value(order).map(Cow::into_owned)));
    dispatch(order, &a, &values.collect::<Result<Vec<_>, _>>()?)
}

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
    let descent = field(order).ok_or(Error::OrderNotSupported(order))?;
    let gcd = descent.gcd(a.value(order)?.as_integral()?, b.value(order)?.as_integral()?)?;
    Ok(Number { order, value: Fraction::integral(gcd) })
}

/// The Hilbert symbol at 1 − ζ for an order that is a prime power, signed so that
/// (a/b) = (b/a)·hilbert(a, b). For order 2 that holds unless both a and b are negative.
///
/// # Errors
/// [`Error::OrderOutOfRange`], [`Error::OrderNotPrimePower`], [`Error::Parse`], [`Error::Mismatch`]
/// or [`Error::ZeroOperand`].
pub fn hilbert(order: u32, a: impl Operand, b: impl Operand) -> Result<Symbol, Error> {
    let law = field(order).map_or_else(|| Reciprocity::derive(order), |descent| Ok(descent.law))?;
    Fraction::pairing(&*a.value(order)?, &*b.value(order)?, |x, y| law.hilbert(x, y))
}
