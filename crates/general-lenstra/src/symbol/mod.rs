//! Symbols in a field K that is larger than k = `Q(ζ_q)`, for each prime power q in the order:
//! composite orders, and number fields. Each of those parts comes down to symbols in k.
//!
//! | file | holds |
//! |---|---|
//! | `element` | the symbol at an element by its relative norm, with no lattice |
//! | `conductor` | other denominators that give the same symbol, and are easier |
//! | `ideal` | the symbol at an ideal, as the signatures of the quotients of its residue ring |
//! | `residue_module` | the same where `Z[x]` is not the ring of integers |
//! | `poles` | a numerator whose rational denominator meets the ideal |
//! | `fractional` | an ideal that is not integral |

mod conductor;
mod element;
mod fractional;
mod ideal;
mod poles;
mod residue_module;

use cyclo_core::internal::{Fraction, IdealPower, PerOrder};
use cyclo_core::{Error, Symbol};
use integer_core::prelude::*;

use crate::{FieldElement, Ideal, NumberField, Order};

/// The power residue symbol (a/𝔟), of the order of the root of unity in the ideal's field.
///
/// The value is that of the ring of integers, whichever order the ideal was made in. It is zero
/// if a vanishes at a prime of 𝔟. The numerator may be a fraction, and 𝔟 need not be principal. For
/// a fractional 𝔟 it is the quotient of the symbols at its coprime numerator and denominator.
///
/// # Errors
/// [`Error::Mismatch`], [`Error::DenominatorNotPrimeToOrder`], [`Error::Pole`] or [`Error::TooLarge`].
pub fn symbol(a: &FieldElement, b: &Ideal) -> Result<Symbol, Error> {
    in_order(&b.order, a.value_in(&b.order.field)?, &b.known_generators())
}

/// The [`symbol`] at an ideal in the text that [`Ideal::parse`] reads. A product of powers is taken
/// factor by factor, so its size is no obstacle.
///
/// ```
/// use general_lenstra::{Order, symbol_at_text};
///
/// let order = Order::new(&"x^2 + 5".parse()?);
/// assert_eq!(symbol_at_text(&order, "x", "(3, 1 + x)^-(10^30 + 1)")?.to_string(), "-1");
/// # Ok::<(), general_lenstra::Error>(())
/// ```
///
/// # Errors
/// [`Error::Parse`], [`Error::ZeroDenominator`], and those of [`symbol`].
pub fn symbol_at_text(order: &Order, a: &str, b: &str) -> Result<Symbol, Error> {
    let field = order.field();
    let a = field.parse_element(a).map_err(|error| error.in_operand(0))?;
    let factors = field.notation().ideal(b).map_err(|error| Error::from(error).in_operand(1))?;
    let at = |generators: &[Fraction]| symbol(&a, &Ideal::of_any_size(order, generators)?);
    IdealPower::symbol(field.root_order(), &factors, at)
        .unwrap_or_else(|| symbol(&a, &Ideal::product_of(order, &factors)?))
}

/// The [`symbol`] of each first element at the ideal of the second. A bad pair spoils only its own
/// result.
pub fn symbols(
    order: &Order,
    pairs: &[(&FieldElement, &FieldElement)],
) -> Vec<Result<Symbol, Error>> {
    pairs.iter().map(|&(a, b)| symbol(a, &Ideal::new(order, core::slice::from_ref(b))?)).collect()
}

/// The [`symbol_at_text`] of each pair. A bad pair spoils only its own result.
pub fn symbols_at_text(order: &Order, pairs: &[(&str, &str)]) -> Vec<Result<Symbol, Error>> {
    pairs.iter().map(|(a, b)| symbol_at_text(order, a, b)).collect()
}

fn in_order(order: &Order, a: &Fraction, generators: &[Fraction]) -> Result<Symbol, Error> {
    let field = order.field();
    let at = |b: &[Fraction]| poles::symbol(field, a, b, |a| at_generators(order, a, b));
    match generators.iter().all(|g| field.check_integral(g).is_ok()) {
        true => at(generators),
        false => fractional::symbol(order, generators, at),
    }
}

/// `Z[ζ]`.
fn cyclotomic_ring(order: u32) -> Result<&'static Order, Error> {
    static RINGS: PerOrder<Order> = PerOrder::new();
    RINGS.get(order, || Ok(Order::new(&NumberField::cyclotomic(order)?)))
}

/// (a/𝔟) in `Q(ζ)`, for a fraction and the generators of an ideal.
pub fn cyclotomic_symbol(
    order: u32,
    a: &Fraction,
    generators: &[Fraction],
) -> Result<Symbol, Error> {
    let by_method = |a: &Fraction| cyclo_methods::symbol(order, a, generators);
    match by_method(a) {
        Err(Error::OrderNotPrimePower(_)) => in_order(cyclotomic_ring(order)?, a, generators),
        Err(Error::Pole) => {
            poles::symbol(cyclotomic_ring(order)?.field(), a, generators, by_method)
        }
        Err(Error::NotIntegral) => fractional::symbol(cyclotomic_ring(order)?, generators, |b| {
            cyclotomic_symbol(order, a, b)
        }),
        result => result,
    }
}

/// (a/𝔟) in `Q(ζ)`, where 𝔟 is the product of the factors.
pub fn multiplied_out(order: u32, a: &Fraction, factors: &[IdealPower]) -> Result<Symbol, Error> {
    let ring = cyclotomic_ring(order)?;
    cyclotomic_symbol(order, a, &Ideal::product_of(ring, factors)?.known_generators())
}

/// (a/𝔟) in the field of `order`, for generators that are algebraic integers.
fn at_generators(order: &Order, a: &Fraction, generators: &[Fraction]) -> Result<Symbol, Error> {
    let mut nonzero = generators.iter().filter(|generator| !generator.is_zero());
    let (Some(b), None) = (nonzero.next(), nonzero.next()) else {
        return ideal::symbol(a, &Ideal::generated(order, generators)?);
    };
    match element::symbol(order, a, b) {
        // The norm can be past a limit that each piece of the ideal keeps.
        Err(refusal @ Error::TooLarge(_)) => {
            ideal::symbol(a, &Ideal::generated(order, generators).map_err(|_| refusal)?)
        }
        result => result,
    }
}
