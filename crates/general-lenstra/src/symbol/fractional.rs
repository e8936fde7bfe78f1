//! The symbol at a fractional ideal, by multiplicativity.

use cyclo_core::internal::{Fraction, polynomial};
use cyclo_core::{Error, Symbol};
use ibig::IBig;
use integer_core as integer;
use integer_core::prelude::*;

use crate::{Ideal, Order};

/// The symbol at the ideal of the generators, from those that `at` gives at integral ideals.
pub fn symbol(
    order: &Order,
    generators: &[Fraction],
    at: impl Fn(&[Fraction]) -> Result<Symbol, Error>,
) -> Result<Symbol, Error> {
    let ring = Some(order.field().ring());
    let times = |factors: &[Fraction]| -> Vec<Fraction> {
        generators.iter().flat_map(|g| factors.iter().map(|factor| g.times(factor, ring))).collect()
    };
    // The rational denominator will do, unless it has a prime that matters and may cancel.
    let lcm = |lcm: IBig, g: &Fraction| g.denominator() / integer::gcd(&lcm, g.denominator()) * lcm;
    let rational = [Fraction::constant(generators.iter().fold(IBig::from(1), lcm))];
    if let Some(inverse) = at(&rational).ok().and_then(Symbol::inverse) {
        return Ok(at(&times(&rational))? * inverse);
    }
    // The true denominator is the inverse of 𝔟 + (1), for which only the fractional parts count.
    let part = |g: &Fraction| {
        Fraction::new(polynomial::modulo(g.numerator(), g.denominator()), g.denominator().clone())
    };
    let sum: Vec<Fraction> = generators.iter().map(part).chain([Fraction::constant(1)]).collect();
    let denominator = Ideal::generated(order, &sum)?.made_invertible().inverse()?;
    let below = denominator.known_generators();
    let (above, below) = (at(&times(&below))?, at(&below)?);
    Ok(above * below.inverse().unwrap_or(below))
}
