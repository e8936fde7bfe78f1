//! Primary elements and the complementary laws, read from a field's generated tables.

use ibig::IBig;
use integer_core::prelude::*;

use crate::reciprocity::{Reciprocity, Table};
use crate::ring::polynomial;
use crate::{Element, Error, Symbol};

/// A primary element, and the unit that takes a given element x to it:
/// `element` = ±ζ^k·η₁^e₁·η₂^e₂ ⋯ x, where the η are the field's fundamental units.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct PrimaryAssociate<const M: u32> {
    /// The primary element.
    pub element: Element<M>,
    /// Whether the sign is −. Only order 3 needs it.
    pub negated: bool,
    /// k, in `0..M`.
    pub zeta_exponent: u32,
    /// e₁, e₂, …, each in `0..M`.
    pub unit_exponents: Vec<u32>,
}

/// What makes an element primary.
#[derive(Clone, Copy, Debug)]
pub enum Primary {
    /// It is 1 modulo this power of λ.
    OneModulo(usize),
    /// Kummer's congruences. The rows are linear forms on coordinates: they give the exponents of
    /// ζ and of each fundamental unit in the primary associate.
    Kummer(Table),
}

/// The laws of one field. Each complementary law is the linear form b ↦ R(u, b) on coordinates.
#[derive(Clone, Copy, Debug)]
pub struct Laws<const M: u32> {
    /// The constants of R.
    pub reciprocity: &'static Reciprocity,
    /// The coefficients of the fundamental units.
    pub fundamental_units: &'static [&'static [i8]],
    /// The test for a primary element.
    pub primary: Primary,
    /// The law for −1.
    pub minus_one: &'static [u16],
    /// The law for ζ.
    pub zeta: &'static [u16],
    /// The law for each fundamental unit.
    pub units: Table,
    /// The law for λ.
    pub ramified_prime: &'static [u16],
    /// The law for p.
    pub rational_prime: &'static [u16],
}

fn evaluate<const M: u32>(form: &[u16], coordinates: &[u64]) -> u32 {
    let terms = form.iter().zip(coordinates).map(|(&entry, c)| u64::from(entry) * c);
    (terms.sum::<u64>() % u64::from(M)) as u32
}

impl<const M: u32> Laws<M> {
    /// The fundamental units.
    pub fn fundamental_units(&self) -> Vec<Element<M>> {
        let unit = |unit: &&[i8]| Element::from_coefficients(unit.iter().copied());
        self.fundamental_units.iter().map(unit).collect()
    }

    /// The exponent of λ in x.
    pub fn valuation(&self, x: &Element<M>) -> Result<usize, Error> {
        let shape = self.reciprocity.shape;
        shape.split(x.coefficients()).map(|(primes, lambdas, _)| primes * shape.degree() + lambdas)
    }

    /// Refuses a multiple of λ.
    pub fn check_prime_to_order(&self, x: &Element<M>) -> Result<(), Error> {
        let divisible = self.reciprocity.shape.lambda_divides(x.coefficients());
        if divisible { Err(Error::NotPrimeToOrder) } else { Ok(()) }
    }

    /// (u/b), for the u that `form` is the law of.
    pub fn complementary(&self, form: &[u16], b: &Element<M>) -> Result<Symbol, Error> {
        self.reciprocity.shape.check_denominator(b.coefficients())?;
        let coordinates = self.reciprocity.coordinates(b.coefficients())?;
        Ok(Symbol::new(M, Some(evaluate::<M>(form, &coordinates).into())))
    }

    /// A small element that agrees with x modulo λ^(N+1).
    fn residue(&self, x: &Element<M>) -> Element<M> {
        let modulus = IBig::from(self.reciprocity.residue_modulus());
        Element::from_coefficients(polynomial::modulo(x.coefficients(), &modulus))
    }

    fn is_one_modulo(&self, x: &Element<M>, level: usize) -> bool {
        !self.valuation(&(self.residue(x) - 1)).is_ok_and(|valuation| valuation < level)
    }

    /// The sign, then the exponents of ζ and of the units, that make x primary.
    pub fn primary_exponents(&self, x: &Element<M>) -> Result<(bool, Vec<u32>), Error> {
        self.check_prime_to_order(x)?;
        match self.primary {
            Primary::Kummer(forms) => {
                let coordinates = self.reciprocity.coordinates(x.coefficients())?;
                Ok((false, forms.iter().map(|form| evaluate::<M>(form, &coordinates)).collect()))
            }
            Primary::OneModulo(level) => {
                // Squares of the fundamental units add nothing to ±ζ^k at these levels.
                let (residue, rank) = (self.residue(x), self.fundamental_units.len() as u32);
                let candidate = |n: u32| {
                    let units = (0..rank).map(|i| (n / M) >> i & 1);
                    ((n / M) >> rank == 1, core::iter::once(n % M).chain(units).collect::<Vec<_>>())
                };
                let works = |(negated, exponents): &(bool, Vec<u32>)| {
                    let associate = self.associate(&residue, *negated, exponents);
                    self.is_one_modulo(&associate.element, level)
                };
                let found = (0..(2 * M) << rank).map(candidate).find(works);
                Ok(found.expect("every element prime to λ has a primary associate"))
            }
        }
    }

    /// x times the unit with this sign and these exponents.
    pub fn associate(
        &self,
        x: &Element<M>,
        negated: bool,
        exponents: &[u32],
    ) -> PrimaryAssociate<M> {
        let (zeta_exponent, unit_exponents) = (exponents[0], exponents[1..].to_vec());
        let mut unit = Element::zeta_power(zeta_exponent.into()) * if negated { -1 } else { 1 };
        for (factor, &exponent) in self.fundamental_units().iter().zip(&unit_exponents) {
            (0..exponent).for_each(|_| unit *= factor);
        }
        PrimaryAssociate { element: unit * x, negated, zeta_exponent, unit_exponents }
    }

    /// The primary associate of x.
    pub fn primary_associate(&self, x: &Element<M>) -> Result<PrimaryAssociate<M>, Error> {
        self.primary_exponents(x).map(|(negated, exponents)| self.associate(x, negated, &exponents))
    }

    /// Whether x is primary.
    pub fn is_primary(&self, x: &Element<M>) -> bool {
        match self.primary {
            Primary::OneModulo(level) => self.is_one_modulo(x, level),
            Primary::Kummer(_) => self
                .primary_exponents(x)
                .is_ok_and(|(_, exponents)| exponents.iter().all(|&e| e == 0)),
        }
    }
}
