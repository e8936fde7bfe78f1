//! Symbols at an ideal in text, which may be a product of powers.

use cyclo_core::internal::{Fraction, Integer, Notation};

use crate::{Error, Symbol};

/// (a/𝔟), where `at` gives the symbol of a at the ideal of some generators.
pub fn symbol(
    order: u32,
    a: &Fraction,
    text: &str,
    at: impl Fn(&[Fraction]) -> Result<Symbol, Error>,
) -> Result<Symbol, Error> {
    let mut factors = Notation::cyclotomic(order)?.ideal(text)?;
    if let [only] = &factors[..]
        && only.exponent.is_one()
    {
        return at(&only.generators);
    }
    factors.retain(|factor| !factor.exponent.is_zero());
    let is_fraction = |g: &Fraction| g.as_integral().is_err();
    if factors.iter().any(|f| f.exponent.is_negative() || f.generators.iter().any(is_fraction)) {
        return multiplied_out(order, a, text);
    }
    // The symbol is multiplicative in integral ideals. A positive power keeps a zero.
    factors.iter().try_fold(Symbol::new(order, Some(0)), |product, factor| {
        let power = factor.exponent.residue(order.into()) + u64::from(order);
        Ok(product * at(&factor.generators)?.pow(power))
    })
}

/// A quotient of ideals may be integral, but only the whole of it shows that.
#[cfg(feature = "general-lenstra")]
fn multiplied_out(order: u32, a: &Fraction, text: &str) -> Result<Symbol, Error> {
    use general_lenstra::{Ideal, NumberField, Order};

    let field = NumberField::cyclotomic(order)?;
    let ideal = Ideal::parse(&Order::new(&field), text)?;
    general_lenstra::symbol(&field.element(a.numerator(), a.denominator())?, &ideal)
}

#[cfg(not(feature = "general-lenstra"))]
fn multiplied_out(_: u32, _: &Fraction, _: &str) -> Result<Symbol, Error> {
    Err(Error::NotIntegral)
}
