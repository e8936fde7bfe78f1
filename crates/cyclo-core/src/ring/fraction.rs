//! Polynomials with rational coefficients: the elements of every number field.

use core::fmt;

use ibig::IBig;
use integer_core::Integer;
use integer_core::prelude::*;

use crate::ring::{Ring, polynomial};
use crate::{Error, Symbol};

/// An integer polynomial over a positive integer, in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction {
    /// Has no leading zero, so equal values have equal fields.
    numerator: Vec<IBig>,
    denominator: IBig,
}

impl Fraction {
    /// `numerator`/`denominator`, for a denominator that is not zero.
    pub fn new(numerator: Vec<IBig>, denominator: IBig) -> Self {
        if denominator.is_one() {
            return Self::integral(numerator);
        }
        let common = polynomial::content(&numerator, &denominator) * denominator.signum();
        Self::cancelled(numerator, denominator, &common)
    }

    /// The same, where `common` is the gcd of the denominator and all coefficients, and has the
    /// sign of the denominator.
    pub(crate) fn cancelled(
        mut numerator: Vec<IBig>,
        mut denominator: IBig,
        common: &IBig,
    ) -> Self {
        if !common.is_one() {
            numerator.iter_mut().chain([&mut denominator]).for_each(|c| *c /= common);
        }
        Self { denominator, ..Self::integral(numerator) }
    }

    /// A polynomial with integer coefficients.
    pub fn integral(mut numerator: Vec<IBig>) -> Self {
        numerator.truncate(polynomial::trimmed(&numerator).len());
        Self { numerator, denominator: IBig::from(1) }
    }

    /// An integer.
    pub fn constant(n: impl Into<IBig>) -> Self {
        Self::integral(vec![n.into()])
    }

    /// The coefficients over the common denominator, without leading zeros.
    pub fn numerator(&self) -> &[IBig] {
        &self.numerator
    }

    /// The least common denominator.
    pub fn denominator(&self) -> &IBig {
        &self.denominator
    }

    /// The coefficients, if they are integers.
    pub fn as_integral(&self) -> Result<&[IBig], Error> {
        if self.denominator.is_one() { Ok(&self.numerator) } else { Err(Error::NotIntegral) }
    }

    /// The numerator and the denominator.
    pub fn into_parts(self) -> (Vec<IBig>, IBig) {
        (self.numerator, self.denominator)
    }

    /// The value, if it is an integer.
    pub fn into_integer(mut self) -> Option<IBig> {
        let is_integer = self.denominator.is_one() && self.numerator.len() <= 1;
        is_integer.then(|| self.numerator.pop().unwrap_or_default())
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_empty()
    }

    /// The bits in the numerator and the denominator together.
    pub fn bits(&self) -> usize {
        polynomial::total_bits(&self.numerator) + self.denominator.bits() - 1
    }

    /// The bits in the longest coefficient of the numerator, or in the denominator.
    pub fn height(&self) -> usize {
        polynomial::height(&self.numerator).max(self.denominator.bits())
    }

    /// The negative.
    #[must_use]
    pub fn negated(mut self) -> Self {
        self.numerator.iter_mut().for_each(|c| *c = -core::mem::take(c));
        self
    }

    /// The sum.
    #[must_use]
    pub fn plus(mut self, other: &Self) -> Self {
        if self.denominator != other.denominator {
            let left = polynomial::scale(&self.numerator, &other.denominator);
            let right = polynomial::scale(&other.numerator, &self.denominator);
            let denominator = self.denominator * &other.denominator;
            return Self::new(polynomial::add(&left, &right), denominator);
        }
        self.numerator = polynomial::padded(self.numerator, other.numerator.len());
        self.numerator.iter_mut().zip(&other.numerator).for_each(|(sum, c)| *sum += c);
        Self::new(self.numerator, self.denominator)
    }

    /// The product in `ring`, or as polynomials without one.
    #[must_use]
    pub fn times(&self, other: &Self, ring: Option<&Ring>) -> Self {
        let product = polynomial::mul(&self.numerator, &other.numerator);
        let product = match ring {
            Some(ring) if product.len() > ring.degree() => ring.reduce(product),
            _ => product,
        };
        Self::new(product, &self.denominator * &other.denominator)
    }

    /// The inverse in `ring`. Without a ring only constants have one.
    pub fn inverse(&self, ring: Option<&Ring>) -> Result<Self, Error> {
        let (adjugate, norm) = match (&self.numerator[..], ring) {
            ([], _) => return Err(Error::DivisionByZero),
            ([constant], _) => (vec![IBig::from(1)], constant.clone()),
            (_, Some(ring)) => ring.reciprocal(&self.numerator)?,
            (_, None) => return Err(Error::NotDivisible),
        };
        Ok(Self::new(polynomial::scale(&adjugate, &self.denominator), norm))
    }

    /// Extends a multiplicative symbol to this fraction, as [`Symbol::of_quotient`] does.
    pub fn symbol(
        &self,
        symbol: impl Fn(&[IBig]) -> Result<Symbol, Error>,
    ) -> Result<Symbol, Error> {
        Symbol::of_quotient(&self.numerator, core::slice::from_ref(&self.denominator), symbol)
    }

    /// Extends a symbol that is multiplicative in both arguments, and never zero, to fractions.
    pub fn pairing(
        a: &Self,
        b: &Self,
        symbol: impl Fn(&[IBig], &[IBig]) -> Result<Symbol, Error>,
    ) -> Result<Symbol, Error> {
        a.symbol(|x| b.symbol(|y| symbol(x, y)))
    }

    /// Writes the value as a polynomial in `variable`.
    pub fn write(&self, f: &mut fmt::Formatter<'_>, variable: &str) -> fmt::Result {
        polynomial::write(f, &self.numerator, &self.denominator, variable)
    }
}
