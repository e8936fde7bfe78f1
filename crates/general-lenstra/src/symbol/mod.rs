//! Symbols in a field K that is larger than k = `Q(ζ_q)`, for each prime power q in the order:
//! composite orders, and number fields. Each of those parts comes down to symbols in k.
//!
//! | file | holds |
//! |---|---|
//! | `element` | the symbol at an element by its relative norm, with no lattice |
//! | `conductor` | other denominators that give the same symbol, and are easier |
//! | `ideal` | the symbol at an ideal, as the signatures of the `quotients` of its residue ring |
//! | `residue_module` | the same where `Z[x]` is not the ring of integers |
//! | `poles` | a numerator whose rational denominator meets the ideal |

mod conductor;
mod element;
mod ideal;
mod poles;
mod quotients;
mod residue_module;

use cyclo_core::internal::{Fraction, IdealPower, PerOrder};
use cyclo_core::{Error, Symbol};
use integer_core::Integer;

use crate::{FieldElement, Ideal, NumberField, Order};

/// The power residue symbol (a/𝔟), of the order of the root of unity in the ideal's field.
///
/// The value is that of the ring of integers, whichever order the ideal was made in. It is zero
/// if a vanishes at a prime of 𝔟. The numerator may be a fraction, and 𝔟 need not be principal.
///
/// # Errors
/// [`Error::Mismatch`], [`Error::NotIntegral`] if 𝔟 is not an ideal of algebraic integers,
/// [`Error::DenominatorNotPrimeToOrder`], [`Error::Pole`] or [`Error::TooLarge`].
pub fn symbol(a: &FieldElement, b: &Ideal) -> Result<Symbol, Error> {
    let (field, generators) = (&b.order.field, b.known_generators());
    let a = a.value_in(field)?;
    for g in generators.iter().filter(|g| !g.denominator().is_one()) {
        field.check_integral(g)?;
    }
    at_generators(&b.order, a, &generators)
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
    match cyclo_methods::symbol(order, a, generators) {
        // Only the ideals can tell whether the pole is real.
        Err(Error::OrderNotPrimePower(_) | Error::Pole) => {
            at_generators(cyclotomic_ring(order)?, a, generators)
        }
        result => result,
    }
}

/// (a/𝔟) in `Q(ζ)`, where 𝔟 is the product of the factors.
pub fn multiplied_out(order: u32, a: &Fraction, factors: &[IdealPower]) -> Result<Symbol, Error> {
    let ring = cyclotomic_ring(order)?;
    symbol(&ring.field().wrap(a.clone()), &Ideal::product_of(ring, factors)?)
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
