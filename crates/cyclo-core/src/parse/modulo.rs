//! Text whose values are polynomials modulo a prime.

use ibig::IBig;
use integer_core::Integer;
use integer_core::prelude::*;

use super::budget::{Budget, product_cost};
use super::grammar::Parser;
use super::{Notation, literal};
use crate::error::parse::{Fault, ParseError, ParseErrorKind as Kind};
use crate::limits::{Limit, MAX_FIELD_DEGREE};
use crate::ring::fraction::Fraction;
use crate::ring::polynomial;
use crate::ring::prime_ideal::PrimeField;

/// The ring `F_p[x]`, or its quotient by a polynomial.
#[derive(Clone, Copy, Debug)]
pub struct Modulo<'a> {
    /// p.
    pub prime: &'a IBig,
    /// Monic and reduced.
    pub polynomial: Option<&'a [IBig]>,
}

impl<'a> Modulo<'a> {
    /// The coefficients of a value in the variable, or without one in any variable, and its name.
    /// They need not be reduced modulo the prime.
    pub fn parse(
        self,
        text: &'a str,
        variable: Option<&'a str>,
    ) -> Result<(Vec<IBig>, Option<&'a str>), ParseError> {
        if let Some(list) = self.polynomial.and_then(|f| literal::plain_list(text, f.len() - 1)) {
            return Ok((list, variable));
        }
        let notation =
            Notation { variable, adopts_variable: variable.is_none(), ..Notation::INTEGER };
        notation.run(text, |parser: &mut Parser<'a>| {
            parser.budget.modulo = Some(self);
            let value = parser.value()?;
            let value = self.reduced(&mut parser.budget, &value).map_err(|kind| Fault(0, kind))?;
            Ok((value, parser.notation.variable))
        })
    }

    /// Keeps a value small. A short one stays as it is over Q, so that the p of `Mod(x, p)` shows.
    pub(super) fn admit(self, budget: &mut Budget<'_>, value: Fraction) -> Result<Fraction, Kind> {
        let terms = value.numerator().len();
        if self.polynomial.is_none() && terms > MAX_FIELD_DEGREE + 1 {
            return Err(Kind::TooLarge(Limit::FieldDegree));
        }
        let is_long = self.polynomial.is_some_and(|f| terms >= f.len());
        if is_long || value.height() > 2 * self.prime.bits() + 64 {
            return self.reduced(budget, &value).map(Fraction::integral);
        }
        Ok(value)
    }

    fn reduced(self, budget: &mut Budget<'_>, value: &Fraction) -> Result<Vec<IBig>, Kind> {
        let (field, bits, terms) =
            (PrimeField(self.prime), self.prime.bits(), value.numerator().len());
        let degree = self.polynomial.map_or(terms, |f| f.len() - 1);
        let rows = terms.saturating_sub(degree);
        let nonzero = self.polynomial.map_or(0, |f| f.iter().filter(|c| !c.is_zero()).count());
        let cost =
            (3 * terms + rows * nonzero) as u64 * product_cost(value.height().max(bits), bits);
        budget.pay(rows * degree / 8, cost)?;
        let numerator = match self.polynomial {
            Some(f) => field.div_rem(value.numerator(), f).1,
            None => field.reduce(value.numerator()),
        };
        let denominator = value.denominator();
        Ok(if denominator.is_one() { numerator } else { field.over(&numerator, denominator) })
    }

    /// The inverse of anything but a constant that is prime to p, which has one over Q.
    pub(super) fn inverse(
        self,
        budget: &mut Budget<'_>,
        x: &Fraction,
    ) -> Result<Option<Fraction>, Kind> {
        if matches!(x.numerator(), [constant] if !constant.modulo(self.prime).is_zero()) {
            return Ok(None);
        }
        let (x, bits) = (self.reduced(budget, x)?, self.prime.bits());
        let f = self.polynomial.map_or_else(|| polynomial::monomial(1), <[IBig]>::to_vec);
        budget.pay(0, (4 * x.len() * f.len()) as u64 * product_cost(bits, bits))?;
        let has_ring = self.polynomial.is_some() || x.len() == 1;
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
