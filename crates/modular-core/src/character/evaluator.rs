//! The choice of a character's method, and its evaluation by it.

use core::fmt;

use cyclo_core::internal::{
    CharacterIdeal, Evaluator, FixedDenominator, IntegerRef, PreparedIdeal,
};
use cyclo_core::limits::MAX_PRIME_BITS;
use cyclo_core::{Error, Symbol};
use cyclo_methods::{Denominator, Method, euclidean_descent};
use ibig::IBig;
use integer_core as integer;
use integer_core::prelude::*;

/// How a [`Character`](crate::Character) is evaluated. It prints as its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CharacterMethod {
    /// Euler's criterion, modulo a prime.
    Exponentiation,
    /// A power residue symbol for each prime power in the order.
    Reciprocity,
}

impl fmt::Display for CharacterMethod {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Exponentiation => "exponentiation",
            Self::Reciprocity => "reciprocity",
        })
    }
}

/// The ideal of a character, prepared for each prime power in its order.
#[derive(Clone, Debug)]
pub struct Parts {
    order: u32,
    parts: Vec<Part>,
}

/// The factor of a character that belongs to one prime power in its order.
#[derive(Clone, Debug)]
enum Part {
    Jacobi(IBig),
    Field(FixedDenominator),
    General(Denominator<'static>),
}

/// The size of prime up to which one exponentiation takes less time than a symbol of each order.
pub fn exponentiation_wins_up_to(orders: &[u32]) -> usize {
    let mut degrees = 0;
    for &order in orders {
        match Method::of(order) {
            // A descent's time goes with its degree, and the Jacobi symbol's with degree 1.
            Ok(Method::Jacobi) => degrees += 1,
            Ok(Method::Descent(descent)) => degrees += descent.shape().degree(),
            // No order has two such parts, and beside one the others cost little.
            Ok(Method::WideDescent) => return wide_descent_wins_above(order),
            _ => return usize::MAX,
        }
    }
    Evaluator::exponentiation_wins_up_to(degrees)
}

/// The time of the descent with multipliers is nearly linear at these sizes, and that of an
/// exponentiation cubic. The benchmarks named `method` measure it.
fn wide_descent_wins_above(order: u32) -> usize {
    match order {
        17 | 19 | 23 | 25 | 27 | 32 => 768,
        29 | 31 => 1536,
        37 | 49 | 64 => 3072,
        41 | 43 => 4096,
        _ => MAX_PRIME_BITS,
    }
}

/// The faster of the two methods.
pub fn evaluator(ideal: &CharacterIdeal) -> Result<Evaluator<Parts>, Error> {
    let orders: Vec<u32> = integer::prime_powers(ideal.order).iter().map(|&(_, q)| q).collect();
    Evaluator::new(ideal, exponentiation_wins_up_to(&orders).min(MAX_PRIME_BITS), || {
        let parts = orders.iter().map(|&q| Part::new(ideal, q)).collect::<Result<_, _>>()?;
        Ok(Parts { order: ideal.order, parts })
    })
}

impl PreparedIdeal for Parts {
    fn symbol(&self, x: IntegerRef<'_>) -> Result<Symbol, Error> {
        Symbol::from_parts(self.order, self.parts.iter().map(|part| part.symbol(x)))
    }

    fn symbols(&self, values: &[IntegerRef<'_>]) -> Result<Vec<Symbol>, Error> {
        let columns = self.parts.iter().map(|part| part.symbols(values));
        let columns = columns.collect::<Result<Vec<_>, _>>()?;
        let whole = |i| Symbol::from_parts(self.order, columns.iter().map(|column| Ok(column[i])));
        (0..values.len()).map(whole).collect()
    }
}

impl Part {
    fn symbols(&self, values: &[IntegerRef<'_>]) -> Result<Vec<Symbol>, Error> {
        match self {
            Self::Field(character) => character.symbols(values),
            _ => values.iter().map(|&x| self.symbol(x)).collect(),
        }
    }

    fn new(ideal: &CharacterIdeal, order: u32) -> Result<Self, Error> {
        if order == 2 {
            return Ok(Self::Jacobi(ideal.modulus.clone()));
        }
        if let Ok(descent) = euclidean_descent(order) {
            return ideal.denominator(descent).map(Self::Field);
        }
        Method::of(order).or(Err(Error::OrderNotSupported(ideal.order)))?;
        Denominator::of_character(order, ideal).map(Self::General)
    }

    fn symbol(&self, x: IntegerRef<'_>) -> Result<Symbol, Error> {
        match self {
            Self::Jacobi(modulus) => Ok(match x {
                IntegerRef::Big(x) => Symbol::jacobi(x, modulus),
                IntegerRef::Limbs(x) => {
                    Symbol::new(2, integer::jacobi_of_limbs(x, modulus).map(i64::from))
                }
            }),
            Self::Field(character) => character.symbol(x),
            Self::General(denominator) => denominator.symbol(core::slice::from_ref(&x.to_big())),
        }
    }
}
