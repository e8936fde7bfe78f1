//! The character x ↦ (x / (n, ζ − r)) of order m modulo n (Damgård and Frandsen, §1.2).

mod euler;
mod ideal;

use integer_core::Integer;
use integer_core::prelude::*;

use crate::descent::{Descent, FixedDenominator, IntegerRef};
use crate::{Error, Symbol};
pub use euler::Euler;
pub use ideal::CharacterIdeal;

/// How a character is evaluated whose order has a field crate.
#[derive(Clone, Debug)]
pub enum FieldCharacter {
    /// By Euler's criterion.
    Exponentiation(Euler),
    /// By reciprocity, at the generator of the ideal.
    Descent(FixedDenominator),
}

impl FieldCharacter {
    /// The faster of the two methods.
    pub fn new(ideal: &CharacterIdeal, descent: &'static Descent) -> Result<Self, Error> {
        if ideal.is_prime_within(Self::exponentiation_wins_up_to(descent.shape().degree())) {
            return Ok(Self::Exponentiation(Euler::new(ideal)));
        }
        Self::by_descent(ideal, descent)
    }

    /// The part of the character that has the order of the descent.
    pub fn by_descent(ideal: &CharacterIdeal, descent: &'static Descent) -> Result<Self, Error> {
        let (generator, bits) = (ideal.generator(descent)?, ideal.modulus.bits());
        Ok(Self::Descent(FixedDenominator::new(descent, generator, bits)?))
    }

    /// The size of prime up to which one exponentiation takes less time than descents whose
    /// degrees add up to this. The benchmarks named `method` measure it.
    pub fn exponentiation_wins_up_to(degrees: usize) -> usize {
        match degrees {
            ..=1 => 0,
            2..=3 => 64,
            4..=10 => 128,
            11..=16 => 192,
            _ => 256,
        }
    }

    /// The value at x.
    pub fn symbol(&self, x: IntegerRef<'_>) -> Result<Symbol, Error> {
        match self {
            Self::Exponentiation(euler) => euler.symbol(x),
            Self::Descent(denominator) => denominator.symbol(x),
        }
    }

    /// The value at each x.
    pub fn symbols(&self, values: &[IntegerRef<'_>]) -> Result<Vec<Symbol>, Error> {
        match self {
            Self::Exponentiation(euler) => euler.symbols(values),
            Self::Descent(denominator) => denominator.symbols(values),
        }
    }
}
