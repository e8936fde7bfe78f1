//! Values that are polynomials modulo a prime, or integers modulo any n.

use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer, QuotientRing};

use super::budget::{Budget, division_cost, euclid_cost, product_cost, words};
use crate::error::parse::ParseErrorKind as Kind;
use crate::limits::{Limit, MAX_FIELD_DEGREE};
use crate::ring::fraction::Fraction;
use crate::ring::polynomial;

/// The ring `F_p[x]`, or its quotient by a polynomial.
#[derive(Clone, Copy, Debug)]
pub struct Modulo<'a> {
    /// p. Where all values are constants, it may be any positive integer.
    pub prime: &'a IBig,
    /// The quotient, if there is a polynomial.
    pub ring: Option<&'a QuotientRing>,
}

impl Modulo<'_> {
    /// Whether a coefficient of this many bits is worth reducing.
    pub(super) fn is_long(self, bits: usize) -> bool {
        bits > 2 * self.prime.bits() + 64
    }

    /// Keeps a value small. A short one stays as it is over Q, so that the p of `Mod(x, p)` shows.
    pub(super) fn admit(self, budget: &mut Budget, value: Fraction) -> Result<Fraction, Kind> {
        let terms = value.numerator().len();
        if self.ring.is_none() && terms > MAX_FIELD_DEGREE + 1 {
            return Err(Kind::TooLarge(Limit::FieldDegree));
        }
        if self.ring.is_some_and(|ring| terms > ring.degree()) || self.is_long(value.height()) {
            return self.reduced(budget, &value).map(Fraction::integral);
        }
        Ok(value)
    }

    /// The coefficients in `0..p`, of a value whose denominator is prime to p.
    pub(super) fn reduced(self, budget: &mut Budget, value: &Fraction) -> Result<Vec<IBig>, Kind> {
        let (bits, terms) = (self.prime.bits(), value.numerator().len());
        let degree = self.ring.map_or(terms, QuotientRing::degree);
        let rows = terms.saturating_sub(degree);
        let nonzero =
            self.ring.iter().flat_map(|ring| &ring.polynomial).filter(|c| !c.is_zero()).count();
        let cost = terms as u64 * division_cost(value.height().max(bits), bits)
            + (rows * nonzero) as u64 * product_cost(bits, bits);
        budget.pay(rows * degree / 8, cost)?;
        let mut numerator = polynomial::modulo(value.numerator(), self.prime);
        if !value.denominator().is_one() {
            budget.pay(0, euclid_cost(bits.min(value.denominator().bits())))?;
            numerator = polynomial::over(&numerator, value.denominator(), self.prime);
        }
        Ok(match self.ring {
            Some(ring) if rows > 0 => ring.scalars.residues(&ring.form(&numerator)),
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
        let terms = self.ring.map_or(2, |ring| ring.polynomial.len());
        budget.pay(0, (4 * x.len() * terms) as u64 * product_cost(bits, bits))?;
        let inverse = match (self.ring, &x[..]) {
            (Some(ring), _) => ring.inverse(&ring.form(&x)).map(|y| ring.scalars.residues(&y)),
            (None, [constant]) => {
                integer::inverse_modulo(constant, self.prime).ok().map(|y| vec![y])
            }
            _ => None,
        };
        inverse.map(|inverse| Some(Fraction::integral(inverse))).ok_or(Kind::DivisionByZero)
    }

    /// Refuses the f of `Mod(x, f)`, unless it is the prime or the polynomial.
    pub(super) fn check_modulus(self, f: &Fraction) -> Result<(), Kind> {
        match f.numerator() {
            [] | [_] if *f == Fraction::constant(self.prime.clone()) => Ok(()),
            [] | [_] => Err(Kind::OtherModulus),
            f if self
                .ring
                .is_some_and(|ring| ring.polynomial == polynomial::monic(f, self.prime)) =>
            {
                Ok(())
            }
            _ => Err(Kind::ForeignModulus),
        }
    }
}
