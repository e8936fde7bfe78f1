//! Symbols of an order that is given at run time.

use alloc::borrow::Cow;

#[cfg(not(feature = "general-lenstra"))]
use cyclo_core::internal::Fraction;
use cyclo_core::internal::{IdealPower, Notation, Ring};
#[cfg(not(feature = "general-lenstra"))]
use cyclo_methods::symbol as cyclotomic_symbol;
#[cfg(feature = "general-lenstra")]
use general_lenstra::internal::{composite_symbols, cyclotomic_symbol, multiplied_out};
use integer_core::prelude::*;

use crate::{Error, Operand, Symbol};

/// Without ideals, a quotient whose factors do not settle the symbol cannot be cancelled.
#[cfg(not(feature = "general-lenstra"))]
fn multiplied_out(_: u32, _: &Fraction, _: &[IdealPower]) -> Result<Symbol, Error> {
    Err(Error::NotIntegral)
}

/// The power residue symbol (a/b) of any order, in `Q(ζ)` for a root of unity of that order.
///
/// For a b that is prime in `Z[ζ]` it is the power of ζ that is congruent to a^((N(b) − 1)/m) modulo
/// b, and it is multiplicative in b. It is zero if a vanishes at a prime of b, and 1 if b is a unit.
/// Both may be fractions, and a denominator in text may be an ideal `(g1, g2, …)`, or a product of
/// powers of ideals.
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
/// - [`Error::ZeroDenominator`], [`Error::DenominatorNotPrimeToOrder`], or [`Error::Pole`].
/// - [`Error::NotIntegral`] for a fraction as the denominator, without the feature `general-lenstra`.
/// - [`Error::TooLarge`] past the limits of `general-lenstra`, for an order without a descent.
pub fn symbol(order: u32, a: impl Operand, b: impl Operand) -> Result<Symbol, Error> {
    Ring::check_order(order)?;
    let a = a.value(order).map_err(|error| error.in_operand(0))?;
    let Some(text) = b.text() else {
        return cyclotomic_symbol(order, &a, core::slice::from_ref(&*b.value(order)?));
    };
    let factors =
        Notation::cyclotomic(order)?.ideal(text).map_err(|e| Error::from(e).in_operand(1))?;
    let found =
        IdealPower::symbol(order, &factors, |generators| cyclotomic_symbol(order, &a, generators));
    found.unwrap_or_else(|| multiplied_out(order, &a, &factors))
}

/// The [`symbol`] of each pair. A bad pair spoils only its own result.
///
/// For the prime powers from 3 to 16 this takes four pairs at once, which is faster than a loop. A
/// composite order gains in the same way, for each of those prime powers in it.
///
/// ```
/// use power_residue::{Error, symbol, symbols};
///
/// let found = symbols(4, &[("i", "3 + 2i"), ("[5, 8]", "[7, 2]"), ("5", "0")]);
/// assert_eq!(found[1], symbol(4, "5 + 8i", "7 + 2i"));
/// assert_eq!(found[2], Err(Error::ZeroDenominator));
/// ```
pub fn symbols<A: Operand, B: Operand>(order: u32, pairs: &[(A, B)]) -> Vec<Result<Symbol, Error>> {
    let alone = |(a, b): &(A, B)| {
        integer_core::interrupt::poll();
        symbol(order, a, b)
    };
    #[cfg(feature = "general-lenstra")]
    if let Err(Error::OrderNotPrimePower(_)) = cyclo_methods::Method::of(order) {
        return composite_symbols(
            order,
            pairs,
            |(a, b)| crate::operand::pair(order, a, b).ok(),
            alone,
        );
    }
    let Some(descent) = cyclo_methods::descent(order) else {
        return pairs.iter().map(alone).collect();
    };
    let found = descent
        .in_lanes(pairs, |(a, b), [above, below]| a.load(order, above) && b.load(order, below));
    let settled = |(symbol, pair): (Option<Symbol>, _)| symbol.map_or_else(|| alone(pair), Ok);
    found.into_iter().zip(pairs).map(settled).collect()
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
    cyclotomic_symbol(order, &a, &values.collect::<Result<Vec<_>, _>>()?)
}
