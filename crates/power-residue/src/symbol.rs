//! Symbols of an order that is given at run time.

use std::borrow::Cow;

use cyclo_core::internal::{Fraction, PrimePower, Ring, polynomial};
use cyclo_methods::Method;
#[cfg(feature = "general-lenstra")]
use general_lenstra::internal::{composite_symbol, prime_power_symbol};

use crate::ibig::IBig;
use crate::{Error, Operand, Symbol};

/// (a/𝔟) by the method of the order.
fn dispatch(order: u32, a: &Fraction, generators: &[Fraction]) -> Result<Symbol, Error> {
    match Method::of(order)? {
        Method::Jacobi => jacobi(a, generators),
        Method::Descent(descent) => match descent.fraction_symbol(a, generators) {
            #[cfg(feature = "general-lenstra")]
            Err(Error::SearchExhausted) => prime_power_symbol(order, a, generators),
            result => result,
        },
        #[cfg(feature = "general-lenstra")]
        Method::ByParts => composite_symbol(order, a, generators),
        #[cfg(feature = "general-lenstra")]
        _ => prime_power_symbol(order, a, generators),
        #[cfg(not(feature = "general-lenstra"))]
        _ => Err(Error::OrderNotSupported(order)),
    }
}

fn jacobi(a: &Fraction, generators: &[Fraction]) -> Result<Symbol, Error> {
    let (zero, mut b) = (IBig::from(0), Cow::Borrowed(&[][..]));
    for generator in generators {
        let generator = generator.as_integral()?;
        b = match b.first() {
            None => Cow::Borrowed(generator),
            Some(earlier) => Cow::Owned(vec![polynomial::content(generator, earlier)]),
        };
    }
    PrimePower { order: 2, prime: 2 }.check_denominator(&b)?;
    a.symbol(|x| Ok(Symbol::jacobi(x.first().unwrap_or(&zero), &b[0])))
}

/// The power residue symbol (a/b) of any order, in `Q(ζ)` for a root of unity of that order.
///
/// For a b that is prime in `Z[ζ]` it is the power of ζ that is congruent to a^((N(b) − 1)/m) modulo
/// b, and it is multiplicative in b. It is zero if a vanishes at a prime of b, and 1 if b is a unit.
/// The numerator may be a fraction, and a denominator in text may be an ideal `(g1, g2, …)`, or a
/// product of powers of ideals.
///
/// For powers modulo a rational integer, use [`is_power`](crate::is_power) or
/// [`Character`](crate::Character).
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
    let a = a.value(order)?;
    let at = |generators: &[Fraction]| dispatch(order, &a, generators);
    match b.text() {
        Some(text) => crate::product::symbol(order, &a, text, at),
        None => at(std::slice::from_ref(&*b.value(order)?)),
    }
}

/// The [`symbol`] of each pair. A bad pair spoils only its own result.
///
/// For the prime powers from 3 to 16 this takes four pairs at once, which is faster than a loop.
///
/// ```
/// use power_residue::{Error, symbol, symbols};
///
/// let found = symbols(4, &[("i", "3 + 2i"), ("[5, 8]", "[7, 2]"), ("5", "0")]);
/// assert_eq!(found[1], symbol(4, "5 + 8i", "7 + 2i"));
/// assert_eq!(found[2], Err(Error::ZeroDenominator));
/// ```
pub fn symbols<A: Operand, B: Operand>(order: u32, pairs: &[(A, B)]) -> Vec<Result<Symbol, Error>> {
    let alone = |(a, b): &(A, B)| symbol(order, a, b);
    let Ok(Method::Descent(descent)) = Method::of(order) else {
        return pairs.iter().map(alone).collect();
    };
    let found = descent
        .in_lanes(pairs, |(a, b), [above, below]| a.load(order, above) && b.load(order, below));
    found
        .into_iter()
        .zip(pairs)
        .map(|(symbol, pair)| symbol.map_or_else(|| alone(pair), Ok))
        .collect()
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
