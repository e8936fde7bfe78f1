//! An operand that stands for a class modulo n.

use core::str::FromStr;

use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};

use super::budget::Budget;
use super::grammar::Parser;
use super::lexer::Token;
use super::literal;
use super::modulo::Modulo;
use super::notation::Notation;
use crate::Error;
use crate::error::parse::{Fault, ParseError, ParseErrorKind as Kind};
use crate::limits::Limit;
use crate::ring::fraction::Fraction;

/// What the exact value of a text may cost before it is left to be taken modulo n: 0.1 ms.
const QUICK: Budget = Budget(100_000);

/// A class modulo n as people write it: an integer, a fraction, or PARI/GP's `Mod(x, n)`.
///
/// An expression that is too long to evaluate at once, such as a large power, waits for the
/// modulus. A fault in the rest of its text then shows only in [`modulo`](Self::modulo).
///
/// ```
/// # use cyclo_core as power_residue;
/// use power_residue::Residue;
///
/// assert_eq!("1/3".parse::<Residue>()?.modulo(&7.into())?, 5.into());
/// assert_eq!("Mod(2, 31)".parse::<Residue>()?.modulus(), Some(&31.into()));
/// assert_eq!("3^(30^100)".parse::<Residue>()?.modulo(&31.into())?, 1.into());
/// # Ok::<(), power_residue::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Residue {
    value: Value,
    /// The n of `Mod(x, n)`, and the error for any other modulus.
    modulus: Option<(IBig, ParseError)>,
}

#[derive(Clone, Debug)]
enum Value {
    Fraction { numerator: IBig, denominator: IBig },
    Text(String),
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
        let numerator = numerator.pop().unwrap_or_default();
        Self { value: Value::Fraction { numerator, denominator }, modulus }
    }

    /// The value over Q of a text, or of its x if it is `Mod(x, n)` as a whole.
    fn exact(text: &str, budget: Budget) -> Result<Self, ParseError> {
        let (value, modulus) = Notation::RATIONAL.run(text, |parser| {
            parser.arithmetic.budget = budget;
            parser.residue()
        })?;
        Ok(Self::of(value, modulus.map(|named| with_error(named, text))))
    }

    /// The value of a text modulo a positive n. Where it divides by a factor of n, as in 62/31, only
    /// its exact value has a class.
    fn evaluate(text: &str, modulus: &IBig) -> Result<IBig, Error> {
        match (Modulo { prime: modulus, ring: None }).evaluate(text, Notation::RATIONAL) {
            Ok((mut value, _)) => Ok(value.pop().unwrap_or_default()),
            Err(error) => Self::exact(text, Budget::FULL).or(Err(error))?.modulo(modulus),
        }
    }

    /// The n of `Mod(x, n)`.
    pub fn modulus(&self) -> Option<&IBig> {
        self.modulus.as_ref().map(|(n, _)| n)
    }

    /// An integer in the class. It need not be the least.
    ///
    /// # Errors
    /// [`Error::DenominatorNotPrimeToModulus`], or [`Error::Parse`] if it names another modulus
    /// or its text has waited for this one and has a fault.
    pub fn modulo(self, modulus: &IBig) -> Result<IBig, Error> {
        if let Some((_, error)) = self.modulus.filter(|(own, _)| own != modulus) {
            return Err(error.into());
        }
        match self.value {
            // Whoever takes the integer refuses a modulus below 1.
            Value::Fraction { numerator, denominator }
                if denominator.is_one() || *modulus < IBig::from(2) =>
            {
                Ok(numerator)
            }
            Value::Text(_) if *modulus < IBig::from(2) => Ok(0.into()),
            Value::Fraction { numerator, denominator } => {
                let inverse = integer::inverse_modulo(&denominator, modulus);
                Ok((numerator * inverse.or(Err(Error::DenominatorNotPrimeToModulus))?)
                    .modulo(modulus))
            }
            Value::Text(text) => Self::evaluate(&text, modulus),
        }
    }
}

/// A modulus and its offset in the text, as [`Residue`] keeps them.
fn with_error((modulus, start): (IBig, usize), text: &str) -> (IBig, ParseError) {
    (modulus, Fault(start, Kind::OtherModulus).locate(text))
}

impl FromStr for Residue {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        if let Some(numerator) = literal::plain_integer(text) {
            let value = Value::Fraction { numerator, denominator: 1.into() };
            return Ok(Self { value, modulus: None });
        }
        let error = match Self::exact(text, QUICK) {
            Ok(residue) => return Ok(residue),
            Err(error) => error,
        };
        let is_long = matches!(error.kind(), Kind::TooLarge(Limit::Bits | Limit::Work));
        match Notation::RATIONAL.run(text, Parser::first_modulus)? {
            Some(named) if named.0 > IBig::from(0) => {
                let value = Fraction::constant(Self::evaluate(text, &named.0)?);
                Ok(Self::of(value, Some(with_error(named, text))))
            }
            None if is_long => Ok(Self { value: Value::Text(text.into()), modulus: None }),
            _ => Err(error.into()),
        }
    }
}

impl Parser<'_> {
    /// The whole text as a fraction, and the modulus with its offset if it has one.
    fn residue(&mut self) -> Result<(Fraction, Option<(IBig, usize)>), Fault> {
        if !(self.lexer.token.is_mod() && self.lexer.text_at_token().1.contains(',')) {
            return Ok((self.value()?, None));
        }
        self.lexer.advance()?;
        self.inside_mod = true;
        self.expect(Token::Mark('('), "`(`")?;
        let (value, modulus) = (self.sum()?, self.modulus()?);
        self.expect(Token::End, "the end").map(|()| (value, Some(modulus)))
    }

    /// The end of `Mod(x, n)` from its comma on: n and its offset.
    fn modulus(&mut self) -> Result<(IBig, usize), Fault> {
        self.expect(Token::Mark(','), "`,`")?;
        let start = self.lexer.start;
        let modulus = self.sum()?.into_integer().ok_or(Fault(start, Kind::NotIntegral))?;
        self.expect(Token::Mark(')'), "`)`").map(|()| (modulus, start))
    }

    /// That of the first `Mod(x, n)` anywhere in the text.
    fn first_modulus(&mut self) -> Result<Option<(IBig, usize)>, Fault> {
        let opening = self.lexer.clone().steps().skip_while(|at| !at.token.is_mod()).nth(1);
        let Some(comma) = opening.and_then(|at| at.first_inner_comma()) else { return Ok(None) };
        (self.lexer, self.inside_mod) = (comma, true);
        self.modulus().map(Some)
    }
}
