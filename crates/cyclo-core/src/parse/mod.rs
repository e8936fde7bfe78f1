//! One parser for integers, polynomials, elements and ideals. `docs/input.md` lists the forms.

mod budget;
mod calls;
mod grammar;
mod ideal;
mod lexer;
mod literal;
pub mod modulo;
mod names;
pub mod operand;
pub mod residue;

use core::str::FromStr;

use ibig::IBig;
use integer_core::Integer;
use integer_core::prelude::*;

use crate::error::parse::{Fault, ParseError, ParseErrorKind};
use crate::limits::{Limit, MAX_TEXT_BYTES};
use crate::ring::fraction::Fraction;
use crate::ring::{Ring, polynomial};
use crate::{Element, Error};
use grammar::Parser;
pub use ideal::IdealPower;

/// What the names in a text mean, and the ring that its value lies in.
#[derive(Clone, Copy, Debug)]
pub struct Notation<'a> {
    /// Without a ring, values are plain polynomials.
    ring: Option<&'a Ring>,
    /// The name of X/`scale`.
    variable: Option<&'a str>,
    /// What makes the polynomial of a field monic, unless it is 1.
    scale: Option<&'a IBig>,
    /// Whether the first name in the text becomes the variable.
    adopts_variable: bool,
    /// The order of the root of unity, and its value unless that is the variable.
    root: Option<(u32, Option<&'a Fraction>)>,
}

impl<'a> Notation<'a> {
    const INTEGER: Self =
        Self { ring: None, variable: None, scale: None, adopts_variable: false, root: None };
    const POLYNOMIAL: Self = Self { adopts_variable: true, ..Self::INTEGER };

    /// `Q(ζ)` for a root of the given order.
    pub fn cyclotomic(order: u32) -> Result<Self, Error> {
        let ring = Some(Ring::cyclotomic(order)?);
        Ok(Self { ring, root: Some((order, None)), ..Self::INTEGER })
    }

    /// A number field, perhaps with a root of unity and its order.
    pub fn field(ring: &'a Ring, variable: &'a str, root: Option<(u32, &'a Fraction)>) -> Self {
        let root = root.map(|(order, value)| (order, Some(value)));
        Self { ring: Some(ring), variable: Some(variable), root, ..Self::INTEGER }
    }

    /// The same, where the variable stands for X/`scale`.
    #[must_use]
    pub fn scaled(self, scale: &'a IBig) -> Self {
        Self { scale: Some(scale).filter(|scale| !scale.is_one()), ..self }
    }

    /// Whether f is the polynomial of the variable, up to a constant factor.
    fn is_modulus(&self, f: &Fraction) -> bool {
        let (Some(ring), Some(leading)) = (self.ring, f.numerator().last()) else { return false };
        let mut terms = f.numerator().iter().zip(ring.polynomial()).rev();
        let mut power = IBig::from(1);
        f.numerator().len() == ring.polynomial().len()
            && terms.all(|(given, own)| {
                let agrees = given * &power == own * leading;
                power *= self.scale.unwrap_or(&IBig::from(1));
                agrees
            })
    }

    /// The value of the variable.
    fn generator(&self) -> Fraction {
        let linear = self.ring.filter(|ring| ring.degree() == 1);
        let x = linear.map_or_else(|| polynomial::monomial(1), |ring| ring.monomial(1));
        Fraction::new(x, self.scale.map_or(IBig::from(1), IBig::clone))
    }

    fn run<T>(
        self,
        text: &'a str,
        read: impl FnOnce(&mut Parser<'a>) -> Result<T, Fault>,
    ) -> Result<T, ParseError> {
        if text.len() > MAX_TEXT_BYTES {
            return Err(Fault(0, ParseErrorKind::TooLarge(Limit::Text)).locate(text));
        }
        let result = Parser::new(text, self).and_then(|mut parser| read(&mut parser));
        result.map_err(|fault| fault.locate(text))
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
        element.as_integral().map_err(|_| not_integral(text))?;
        Ok(element.into_parts().0)
    }

    /// The factors of an ideal such as `(g1, g2)^2 * g3`. One element is an ideal too.
    pub fn ideal(self, text: &'a str) -> Result<Vec<IdealPower>, ParseError> {
        let principal = |one| Ok(vec![IdealPower::of(vec![one])]);
        self.plain(text).map_or_else(|| self.run(text, Parser::ideal), principal)
    }
}

/// Reads an expression in `z` or a list `[a0, a1, …]` from the constant term up.
impl<const M: u32> FromStr for Element<M> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Ok(Self::from_coefficients(Notation::cyclotomic(M)?.integral(text)?))
    }
}

fn not_integral(text: &str) -> ParseError {
    Fault(text.len() - text.trim_start().len(), ParseErrorKind::NotIntegral).locate(text)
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
    let value = Notation::INTEGER.run(text, Parser::value)?;
    Ok(value.into_integer().ok_or_else(|| not_integral(text))?)
}

/// A polynomial in any one variable, and the name of that variable if the text has one.
pub fn parse_polynomial(text: &str) -> Result<(Fraction, Option<&str>), ParseError> {
    Notation::POLYNOMIAL.run(text, |parser| Ok((parser.value()?, parser.notation.variable)))
}
