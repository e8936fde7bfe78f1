//! Symbols in a field K that is larger than k = `Q(ζ_q)`, for each prime power q in the order:
//! composite orders, and number fields. Each of those parts comes down to symbols in k.
//!
//! Each file uses only those above it.
//!
//! | file | holds |
//! |---|---|
//! | `lowered` | one part of the symbol at an element, by its relative norm |
//! | `conductor` | other denominators that give the same symbol, and are easier |
//! | `residue_module` | the residue ring of an ideal where `Z[x]` is not the ring of integers |
//! | `ideal` | the symbol at an ideal, as the signatures of the quotients of its residue ring |
//! | `element` | the symbol at an element, with as little of it as possible left to `ideal` |
//! | `poles` | a numerator whose rational denominator meets the ideal |
//! | `fractional` | an ideal that is not integral |
//! | `dispatch` | the choice among those, for one pair or for many |

mod conductor;
mod dispatch;
mod element;
mod fractional;
mod ideal;
mod lowered;
mod poles;
mod residue_module;

use alloc::borrow::Cow;

use cyclo_core::internal::{Fraction, IdealPower, PerOrder};
use cyclo_core::{Error, Symbol};
use integer_core::prelude::*;

use crate::{FieldElement, Ideal, NumberField, Order};
use dispatch::in_order;
pub use lowered::OUTCOMES_FROM_LANES;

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
    let at = |generators: &[Fraction]| match generators {
        [b] => dispatch::at_element(order, &a.value, b),
        _ => symbol(&a, &Ideal::of_any_size(order, generators)?),
    };
    IdealPower::symbol(field.root_order(), &factors, at)
        .unwrap_or_else(|| symbol(&a, &Ideal::product_of(order, &factors)?))
}

/// The [`symbol`] of each first element at the ideal of the second. A bad pair spoils only its own
/// result.
pub fn symbols(
    order: &Order,
    pairs: &[(&FieldElement, &FieldElement)],
) -> Vec<Result<Symbol, Error>> {
    let value = |x| FieldElement::value_in(x, order.field()).ok().map(Cow::Borrowed);
    let read = |&(a, b): &(_, _)| Some([value(a)?, value(b)?]);
    dispatch::at_elements(order, pairs, read, |_| Err(Error::Mismatch))
}

/// The [`symbol_at_text`] of each pair. A bad pair spoils only its own result.
pub fn symbols_at_text(order: &Order, pairs: &[(&str, &str)]) -> Vec<Result<Symbol, Error>> {
    let notation = order.field().notation();
    let value = |text| notation.element(text).ok().map(Cow::Owned);
    let read = |&(a, b): &(_, _)| value(b).and_then(|b| Some([value(a)?, b]));
    dispatch::at_elements(order, pairs, read, |(a, b)| symbol_at_text(order, a, b))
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

/// The symbol of each item in `Q(ζ)`, for a composite order in range. `read` gives its two elements, and
/// `alone` takes an item that is no such pair.
pub fn composite_symbols<'a, T>(
    order: u32,
    items: &'a [T],
    read: impl Fn(&'a T) -> Option<[Cow<'a, Fraction>; 2]>,
    alone: impl Fn(&T) -> Result<Symbol, Error>,
) -> Vec<Result<Symbol, Error>> {
    dispatch::at_elements(cyclotomic_ring(order).expect("a checked order"), items, read, alone)
}

/// (a/𝔟) in `Q(ζ)`, where 𝔟 is the product of the factors.
pub fn multiplied_out(order: u32, a: &Fraction, factors: &[IdealPower]) -> Result<Symbol, Error> {
    let ring = cyclotomic_ring(order)?;
    cyclotomic_symbol(order, a, &Ideal::product_of(ring, factors)?.known_generators())
}
