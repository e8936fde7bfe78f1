//! The base case: picks the fastest method for a symbol in `Z[ζ]`.

use std::sync::Arc;

use cyclo_core::internal::{Descent, Evaluator, Fraction, GeneralMethod, PrimePower, polynomial};
use cyclo_core::{Error, Symbol};
use ibig::IBig;

use super::prime_search;
use crate::{Ideal, NumberField, Order, tables};

/// What the facade needs of this crate.
pub const GENERAL_METHOD: GeneralMethod =
    GeneralMethod { has_descent: |q| descent(q).is_some(), prepare, symbol };

/// The descent for an order, if there is one.
pub fn descent(order: u32) -> Option<&'static Descent> {
    Some(match order {
        3 => &eisenstein::DESCENT,
        4 => &gaussian::DESCENT,
        5 => &quintic::DESCENT,
        7 => &septic::DESCENT,
        8 => &octic::DESCENT,
        9 => &tables::order_9::DESCENT,
        11 => &hendecic::DESCENT,
        13 => &tables::order_13::DESCENT,
        16 => &tables::order_16::DESCENT,
        _ => return None,
    })
}

/// The symbol at the ideal with these generators, for a prime power. Generators may have any
/// degree; numerators must be reduced.
pub fn prepare(order: u32, generators: &[Vec<IBig>]) -> Result<Evaluator, Error> {
    let shape = PrimePower::new(order)?;
    let generators: Vec<_> = generators.iter().map(|g| shape.ring().reduce(g.clone())).collect();
    if order == 2 {
        let b = polynomial::content(&generators.concat(), &IBig::from(0));
        shape.check_denominator(std::slice::from_ref(&b))?;
        return Ok(Arc::new(move |a| Ok(Symbol::jacobi(a.first().unwrap_or(&IBig::from(0)), &b))));
    }
    // The descents for 9, 13 and 16 have no proof that they finish, so the search stands behind them.
    if let Some(descent) = descent(order)
        && let Ok(b) = descent.generator(generators.iter().map(Vec::as_slice))
    {
        shape.check_denominator(&b)?;
        let b = b.into_owned();
        return Ok(Arc::new(move |a| {
            descent
                .symbol(a, &b)
                .or_else(|_| prime_search::at_element(shape, a, &b, &shape.ring().norm(&b)))
        }));
    }
    prime_search::at_ideal(shape, generators)
}

/// (a/𝔟) in `Q(ζ)`, for any order.
fn symbol(order: u32, a: &Fraction, generators: &[Fraction]) -> Result<Symbol, Error> {
    match descent(order).map(|descent| descent.fraction_symbol(a, generators)) {
        None | Some(Err(Error::SearchExhausted)) => {}
        Some(result) => return result,
    }
    let integral = generators.iter().map(|g| g.as_integral().map(<[IBig]>::to_vec));
    let integral = integral.collect::<Result<Vec<_>, _>>()?;
    if PrimePower::new(order).is_ok() {
        match a.symbol(&*prepare(order, &integral)?) {
            // Only the ideals can tell whether the pole is real.
            Err(Error::Pole) => {}
            result => return result,
        }
    }
    let field = NumberField::cyclotomic(order)?;
    crate::symbol(&field.wrap(a.clone()), &Ideal::generated(&Order::new(&field), generators)?)
}
