//! Values that are polynomials modulo a prime, or integers modulo any n.

use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};

use super::budget::{Budget, division_cost, euclid_cost, product_cost, words};
use crate::error::parse::ParseErrorKind as Kind;
use crate::limits::{Limit, MAX_FIELD_DEGREE};
use crate::ring::fraction::Fraction;
use crate::ring::polynomial;
use crate::ring::prime_ideal::PrimeField;

/// The ring `F_p[x]`, or its quotient by a polynomial.
#[derive(Clone, Copy, Debug)]
pub struct Modulo<'a> {
    /// p. Where all values are constants, it may be any positive integer.
    pub prime: &'a IBig,
    /// Monic and reduced.
    pub polynomial: Option<&'a [IBig]>,
}

impl Modulo<'_> {
    /// Whether a coefficient of this many bits is worth reducing.
    pub(super) fn is_long(self, bits: usize) -> bool {
        bits > 2 * self.prime.bits() + 64
    }

    /// Keeps a value small. A short one stays as it is over Q, so that the p of `Mod(x, p)` shows.
    pub(super) fn admit(self, budget: &mut Budget, value: Fraction) -> Result<Fraction, Kind> {
        let terms = value.numerator().len();
        if self.polynomial.is_none() && terms > MAX_FIELD_DEGREE + 1 {
            return Err(Kind::TooLarge(Limit::FieldDegree));
        }
        if self.polynomial.is_some_and(|f| terms >= f.len()) || self.is_long(value.height()) {
            return self.reduced(budget, &value).map(Fraction::integral);
        }
        Ok(value)
    }

    /// The coefficients in `0..p`, of a value whose denominator is prime to p.
    pub(super) fn reduced(self, budget: &mut Budget, value: &Fraction) -> Result<Vec<IBig>, Kind> {
        let (bits, terms) = (self.prime.bits(), value.numerator().len());
        let degree = self.polynomial.map_or(terms, |f| f.len() - 1);
        let rows = terms.saturating_sub(degree);
        let nonzero = self.polynomial.map_or(0, |f| f.iter().filter(|c| !c.is_zero()).count());
        let cost = terms as u64 * division_cost(value.height().max(bits), bits)
            + (rows * nonzero) as u64 * product_cost(bits, bits);
        budget.pay(rows * degree / 8, cost)?;
        let mut numerator = polynomial::modulo(value.numerator(), self.prime);
        if !value.denominator().is_one() {
            budget.pay(0, euclid_cost(bits.min(value.denominator().bits())))?;
            let inverse = integer::inverse_modulo(value.denominator(), self.prime).expect("a unit");
            numerator = polynomial::modulo(&polynomial::scale(&numerator, &inverse), self.prime);
        }
        Ok(match self.polynomial {
            Some(f) if rows > 0 => PrimeField(self.prime).div_rem(&numerator, f).1,
            _ => Fraction::integral(numerator).into_parts().0,
        })
    }

    /// The power of a constant, for an exponent that is not negative.
    pub(super) fn power(
        self,
        budget: &mut Budget,
        base: &Fraction,
        exponent: &IBig,
    ) -> Result<Fraction, Kind> {
        let (base, bits) =
            (self.reduced(budget, base)?.pop().unwrap_or_default(), self.prime.bits());
        let step = (20 + 2 * words(bits).pow(2)).min(6 * product_cost(bits, bits));
        budget.pay(0, step.saturating_mul(exponent.bits() as u64))?;
        Ok(Fraction::constant(integer::power_modulo(&base, exponent, self.prime)))
    }

    /// The inverse of anything but a constant that is prime to p, which has one over Q.
    pub(super) fn inverse(
        self,
        budget: &mut Budget,
        x: &Fraction,
    ) -> Result<Option<Fraction>, Kind> {
        if let [constant] = x.numerator() {
            let is_unit = budget.gcd(self.prime, constant)?.is_one();
            return if is_unit { Ok(None) } else { Err(Kind::DivisionByZero) };
        }
        let (x, bits) = (self.reduced(budget, x)?, self.prime.bits());
        let f = self.polynomial.map_or_else(|| polynomial::monomial(1), <[IBig]>::to_vec);
        budget.pay(0, (4 * x.len() * f.len()) as u64 * product_cost(bits, bits))?;
        let has_ring = self.polynomial.is_some() && !x.is_empty() || x.len() == 1;
        let inverse = has_ring.then(|| PrimeField(self.prime).inverse(&x, &f)).flatten();
        inverse.map(|inverse| Some(Fraction::integral(inverse))).ok_or(Kind::DivisionByZero)
    }

    /// Refuses the f of `Mod(x, f)`, unless it is the prime or the polynomial.
    pub(super) fn check_modulus(self, f: &Fraction) -> Result<(), Kind> {
        match f.numerator() {
            [] | [_] if *f == Fraction::constant(self.prime.clone()) => Ok(()),
            [] | [_] => Err(Kind::OtherModulus),
            f if self.polynomial == Some(&PrimeField(self.prime).monic(f)) => Ok(()),
            _ => Err(Kind::ForeignModulus),
        }
    }
}
