//! From a whole text to its value.

use core::str::FromStr;

use ibig::IBig;
use integer_core::prelude::*;

use super::grammar::{Parser, at};
use super::ideal::IdealPower;
use super::lexer::{Letters, Lexer};
use super::modulo::Modulo;
use super::notation::Notation;
use super::{field_names, literal, towers};
use crate::error::parse::{Fault, ParseError, ParseErrorKind as Kind};
use crate::limits::{Limit, MAX_TEXT_BYTES};
use crate::ring::fraction::Fraction;
use crate::{Element, Error};

impl<'a> Notation<'a> {
    /// Reads the text by one rule of the grammar.
    pub(super) fn run<T>(
        self,
        text: &'a str,
        rule: impl Fn(&mut Parser<'a>) -> Result<T, Fault>,
    ) -> Result<T, ParseError> {
        let read = |n_is_suffix| {
            let lexer = Lexer::new(text, Letters::new(self.variable, n_is_suffix))?;
            rule(&mut Parser::new(lexer, self))
        };
        if text.len() > MAX_TEXT_BYTES {
            return Err(Fault(0, Kind::TooLarge(Limit::Text)).locate(text));
        }
        towers::check_generators(text, self).map_err(|fault| fault.locate(text))?;
        // The n of `123n` is a variable wherever the text can be read so.
        let result = read(false).or_else(|fault| match fault.1 {
            Kind::TooLarge(_) => Err(fault),
            _ if text.contains('n') => read(true),
            _ => Err(fault),
        });
        result.map_err(|fault| towers::explained(fault, text, self).locate(text))
    }

    fn plain(self, text: &str) -> Option<Fraction> {
        let degree = self.ring.filter(|_| self.scale.is_none())?.degree();
        literal::plain_list(text, degree).map(Fraction::integral)
    }

    /// An element with rational coefficients.
    pub fn element(self, text: &'a str) -> Result<Fraction, ParseError> {
        self.plain(text).map_or_else(|| self.run(text, Parser::value), Ok)
    }

    /// The coefficients of an element that must have integer ones.
    pub fn integral(self, text: &'a str) -> Result<Vec<IBig>, ParseError> {
        let element = self.element(text)?;
        element.as_integral().map_err(|_| as_a_whole(text, Kind::NotIntegral))?;
        Ok(element.into_parts().0)
    }

    /// The factors of an ideal such as `(g1, g2)^2 * g3`. One element is an ideal too.
    pub fn ideal(self, text: &'a str) -> Result<Vec<IdealPower>, ParseError> {
        let principal = |one| Ok(vec![IdealPower::of(vec![one])]);
        self.plain(text).map_or_else(|| self.run(text, Parser::ideal), principal)
    }
}

impl<'a> Modulo<'a> {
    /// The coefficients of a value in the variable, or without one those of a field's polynomial,
    /// and the name of the variable. They need not be reduced modulo the prime.
    pub fn parse(
        self,
        text: &'a str,
        variable: Option<&'a str>,
    ) -> Result<(Vec<IBig>, Option<&'a str>), ParseError> {
        if let Some(list) = self.ring.and_then(|ring| literal::plain_list(text, ring.degree())) {
            return Ok((list, variable));
        }
        if variable.is_some() {
            return self.evaluate(text, Notation::in_variable(variable));
        }
        field_names::check(text, Some(self.prime)).map_err(|kind| as_a_whole(text, kind))?;
        self.evaluate(text, Notation::POLYNOMIAL)
    }

    /// The reduced value, and the name of its variable.
    pub(super) fn evaluate(
        self,
        text: &'a str,
        notation: Notation<'a>,
    ) -> Result<(Vec<IBig>, Option<&'a str>), ParseError> {
        notation.run(text, |parser| {
            parser.arithmetic.modulo = Some(self);
            let value = parser.value()?;
            let value = at(0, self.reduced(&mut parser.arithmetic.budget, &value))?;
            Ok((value, parser.notation.variable))
        })
    }
}

/// Reads an expression in `z` or a list `[a0, a1, …]` from the constant term up.
impl<const M: u32> FromStr for Element<M> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Ok(Self::from_coefficients(Notation::cyclotomic(M)?.integral(text)?))
    }
}

/// The error for a fault that has no place of its own in the text.
fn as_a_whole(text: &str, kind: Kind) -> ParseError {
    Fault(text.len() - text.trim_start().len(), kind).locate(text)
}

/// Evaluates an integer expression, such as `2^255 - 19` or `0x76d06`.
///
/// ```
/// assert_eq!(cyclo_core::parse_integer("2**10 - 0x18")?, 1000.into());
/// # Ok::<(), cyclo_core::Error>(())
/// ```
///
/// # Errors
/// [`Error::Parse`].
pub fn parse_integer(text: &str) -> Result<IBig, Error> {
    if let Some(plain) = literal::plain_integer(text).filter(|_| text.len() <= MAX_TEXT_BYTES) {
        return Ok(plain);
    }
    let value = Notation::RATIONAL.run(text, Parser::value).map_err(|error| {
        let is_field = field_names::starts_as_finite_field(text);
        if is_field { as_a_whole(text, Kind::FieldAsInteger) } else { error }
    })?;
    Ok(value.into_integer().ok_or_else(|| as_a_whole(text, Kind::NotIntegral))?)
}

/// A number field's polynomial in any one variable, and the name of that variable if the text has
/// one.
pub fn parse_polynomial(text: &str) -> Result<(Fraction, Option<&str>), ParseError> {
    field_names::check(text, None).map_err(|kind| as_a_whole(text, kind))?;
    Notation::POLYNOMIAL.run(text, |parser| Ok((parser.value()?, parser.notation.variable)))
}
