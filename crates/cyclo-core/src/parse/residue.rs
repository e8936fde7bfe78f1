//! An operand that stands for a class modulo n.

use core::str::FromStr;

use ibig::IBig;
use integer_core::{self as integer, Integer};

use super::grammar::Parser;
use super::lexer::Token;
use super::{Notation, literal};
use crate::Error;
use crate::error::parse::{Fault, ParseError, ParseErrorKind as Kind};
use crate::ring::fraction::Fraction;

/// A class modulo n as people write it: an integer, a fraction, or PARI/GP's `Mod(x, n)`.
///
/// ```
/// # use cyclo_core as power_residue;
/// use power_residue::Residue;
///
/// assert_eq!("1/3".parse::<Residue>()?.modulo(&7.into())?, 5.into());
/// assert_eq!("Mod(2, 31)".parse::<Residue>()?.modulus(), Some(&31.into()));
/// # Ok::<(), power_residue::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Residue {
    numerator: IBig,
    denominator: IBig,
    /// The n of `Mod(x, n)`, and the error for any other modulus.
    modulus: Option<(IBig, ParseError)>,
}

impl Residue {
    /// The class of a fraction, which need not be in lowest terms.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`].
    pub fn fraction(numerator: IBig, denominator: IBig) -> Result<Self, Error> {
        if denominator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        Ok(Self::of(Fraction::new(vec![numerator], denominator), None))
    }

    fn of(value: Fraction, modulus: Option<(IBig, ParseError)>) -> Self {
        let (mut numerator, denominator) = value.into_parts();
        Self { numerator: numerator.pop().unwrap_or_default(), denominator, modulus }
    }

    /// The n of `Mod(x, n)`.
    pub fn modulus(&self) -> Option<&IBig> {
        self.modulus.as_ref().map(|(n, _)| n)
    }

    /// An integer in the class. It need not be the least.
    ///
    /// # Errors
    /// [`Error::DenominatorNotPrimeToModulus`], or [`Error::Parse`] if it names another modulus.
    pub fn modulo(self, modulus: &IBig) -> Result<IBig, Error> {
        if let Some((_, error)) = self.modulus.filter(|(own, _)| own != modulus) {
            return Err(error.into());
        }
        // Whoever takes the integer refuses a modulus below 1.
        if self.denominator.is_one() || *modulus < IBig::from(2) {
            return Ok(self.numerator);
        }
        let inverse = integer::inverse_modulo(&self.denominator, modulus);
        Ok((self.numerator * inverse.or(Err(Error::DenominatorNotPrimeToModulus))?).modulo(modulus))
    }
}

impl FromStr for Residue {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        if let Some(numerator) = literal::plain_integer(text) {
            return Ok(Self { numerator, denominator: 1.into(), modulus: None });
        }
        let (value, modulus) = Notation::INTEGER.run(text, Parser::residue)?;
        let locate = |(n, start)| (n, Fault(start, Kind::OtherModulus).locate(text));
        Ok(Self::of(value, modulus.map(locate)))
    }
}

impl Parser<'_> {
    /// The whole text as a fraction, and the modulus with its offset if it has one.
    fn residue(&mut self) -> Result<(Fraction, Option<(IBig, usize)>), Fault> {
        let is_call = self.lexer.text_at_token().1.contains(',');
        if !(is_call && matches!(self.lexer.token, Token::Name("Mod" | "mod"))) {
            return Ok((self.value()?, None));
        }
        self.lexer.advance()?;
        self.inside_mod = true;
        self.expect(Token::Mark('('), "`(`")?;
        let value = self.sum()?;
        self.expect(Token::Mark(','), "`,`")?;
        let start = self.lexer.start;
        let modulus = self.sum()?.into_integer().ok_or(Fault(start, Kind::NotIntegral))?;
        self.expect(Token::Mark(')'), "`)`")?;
        self.expect(Token::End, "the end").map(|()| (value, Some((modulus, start))))
    }
}
