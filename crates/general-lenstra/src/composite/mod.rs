//! Symbols in a field K that is larger than k = `Q(ζ_q)`, for each prime power q in the order:
//! composite orders, and number fields. Each of those parts comes down to symbols in k.
//!
//! | file | holds |
//! |---|---|
//! | `part` | K over k: the relative norm, by conjugates or in a `relative_ring` |
//! | `element` | the symbol at an element by its relative norm, with no lattice |
//! | `conductor` | other denominators that give the same symbol, and are easier |
//! | `ideal` | the symbol at an ideal, as the signatures of the `quotients` of its residue ring |
//! | `poles` | a numerator whose rational denominator meets the ideal |

mod conductor;
mod element;
mod ideal;
mod part;
mod poles;
mod quotients;
mod relative_ring;

use cyclo_core::internal::{Fraction, PerOrder};
use cyclo_core::{Error, Symbol};

use crate::{Ideal, NumberField, Order};
pub use part::Part;

/// (a/𝔟) in `Q(ζ)`, for a fraction and the generators of an ideal.
pub fn symbol(order: u32, a: &Fraction, generators: &[Fraction]) -> Result<Symbol, Error> {
    static RINGS: PerOrder<Order> = PerOrder::new();
    let ring = RINGS.get(order, || Ok(Order::new(&NumberField::cyclotomic(order)?)))?;
    generators.iter().try_for_each(|generator| generator.as_integral().map(drop))?;
    at_generators(ring, a, generators)
}

/// (a/𝔟) in the field of `order`, for generators that are algebraic integers.
pub fn at_generators(
    order: &Order,
    a: &Fraction,
    generators: &[Fraction],
) -> Result<Symbol, Error> {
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
