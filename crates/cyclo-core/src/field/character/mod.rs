//! The character x ↦ (x / (n, ζ − r)) of order m modulo n (Damgård and Frandsen, §1.2).

mod ideal;

use integer_core::prelude::*;
use integer_core::{self as integer, Montgomery};

use crate::descent::{Descent, FixedDenominator, IntegerRef};
use crate::ring::euler::{Euler, power_of_zeta};
use crate::{Error, Symbol};
pub use ideal::CharacterIdeal;

/// An ideal that is prepared for symbols by reciprocity.
pub trait PreparedIdeal {
    /// The symbol of x.
    fn symbol(&self, x: IntegerRef<'_>) -> Result<Symbol, Error>;

    /// The symbol of each x.
    fn symbols(&self, values: &[IntegerRef<'_>]) -> Result<Vec<Symbol>, Error>;
}

impl PreparedIdeal for FixedDenominator {
    fn symbol(&self, x: IntegerRef<'_>) -> Result<Symbol, Error> {
        self.symbol(x)
    }

    fn symbols(&self, values: &[IntegerRef<'_>]) -> Result<Vec<Symbol>, Error> {
        self.symbols(values)
    }
}

/// How a character is evaluated.
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "the lint takes `I` to be empty")]
pub enum Evaluator<I = FixedDenominator> {
    /// By Euler's criterion, for this order.
    Exponentiation(u32, Euler<Montgomery>),
    /// By reciprocity.
    Reciprocity(I),
}

impl Evaluator {
    /// The faster of the two methods, for an order that has a field crate.
    pub fn in_field(ideal: &CharacterIdeal, descent: &'static Descent) -> Result<Self, Error> {
        let prime_bits = Self::exponentiation_wins_up_to(descent.shape().degree());
        Self::new(ideal, prime_bits, || ideal.denominator(descent))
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
}

impl<I: PreparedIdeal> Evaluator<I> {
    /// Exponentiation modulo a prime of up to so many bits, and otherwise reciprocity.
    pub fn new(
        ideal: &CharacterIdeal,
        prime_bits: usize,
        prepare: impl FnOnce() -> Result<I, Error>,
    ) -> Result<Self, Error> {
        if !ideal.is_prime_within(prime_bits) {
            return prepare().map(Self::Reciprocity);
        }
        let ring = Montgomery::new(&ideal.modulus);
        let root = ring.form(&ideal.root);
        Ok(Self::Exponentiation(ideal.order, Euler::new(ring, &root, &[(ideal.order, 1)])))
    }

    /// The value at x.
    pub fn symbol(&self, x: IntegerRef<'_>) -> Result<Symbol, Error> {
        match self {
            Self::Exponentiation(order, euler) => {
                integer::with_scratch(euler.field.limbs(), |form| {
                    enter(&euler.field, x, form);
                    Ok(power_of_zeta(*order, euler.exponent(form)?))
                })
            }
            Self::Reciprocity(ideal) => ideal.symbol(x),
        }
    }

    /// The value at each x.
    pub fn symbols(&self, values: &[IntegerRef<'_>]) -> Result<Vec<Symbol>, Error> {
        match self {
            Self::Exponentiation(order, euler) => {
                let value = |exponent| power_of_zeta(*order, exponent);
                euler.values(values, |&x, form| enter(&euler.field, x, form), value)
            }
            Self::Reciprocity(ideal) => ideal.symbols(values),
        }
    }
}

fn enter(ring: &Montgomery, x: IntegerRef<'_>, form: &mut [u64]) {
    match x {
        IntegerRef::Big(x) => ring.enter_integer(x, form),
        IntegerRef::Limbs(limbs) => ring.enter(limbs, form),
    }
}
