//! Symbols in `Q(ζ)` for an order with several prime factors.

use cyclo_core::internal::Fraction;
use cyclo_core::{Error, Symbol};

use crate::number_field::cyclotomic_symbol;

/// (a/𝔟), for a fraction and the generators of an ideal.
pub fn symbol(order: u32, a: &Fraction, generators: &[Fraction]) -> Result<Symbol, Error> {
    cyclotomic_symbol(order, a, generators)
}
