//! What is computed from the operands of one row.

use power_residue::general_lenstra::{self, Ideal, Order};
use power_residue::{Character, Error, Number, ParseErrorKind, Symbol, parse_integer};

use crate::format::Failure;

pub enum Job {
    Symbol(u32),
    FieldSymbol(Order),
    Character(Character),
    Gcd(u32),
    Hilbert(u32),
}

pub enum Value {
    Symbol(Symbol),
    Gcd(Number),
}

/// An error, after the index of the operand that caused it.
pub type Blamed = (usize, Error);

impl Job {
    /// The operands in a row.
    pub fn arity(&self) -> usize {
        if matches!(self, Self::Character(_)) { 1 } else { 2 }
    }

    /// The answer for [`arity`](Self::arity) operands.
    pub fn answer(&self, operands: &[&str]) -> Result<Value, Blamed> {
        let first = |error| (0, error);
        let second = |error| (usize::from(error != Error::Pole), error);
        let (a, b) = (operands[0], operands[operands.len() - 1]);
        let symbol = match self {
            Self::Symbol(order) => {
                power_residue::symbol(*order, Number::parse(*order, a).map_err(first)?, b)
            }
            Self::FieldSymbol(order) => {
                let a = order.field().parse_element(a).map_err(first)?;
                Ideal::parse(order, b).and_then(|b| general_lenstra::symbol(&a, &b))
            }
            Self::Character(character) => {
                return parse_integer(a)
                    .and_then(|x| character.symbol(&x))
                    .map(Value::Symbol)
                    .map_err(first);
            }
            Self::Gcd(order) => {
                let a = Number::parse(*order, a).map_err(first)?;
                if *a.denominator() != 1.into() {
                    return Err(first(Error::NotIntegral));
                }
                return power_residue::gcd(*order, a, b).map(Value::Gcd).map_err(second);
            }
            Self::Hilbert(order) => {
                let a = Number::parse(*order, a).map_err(first)?;
                if a.numerator().is_empty() {
                    return Err(first(Error::ZeroOperand));
                }
                power_residue::hilbert(*order, a, b)
            }
        };
        symbol.map(Value::Symbol).map_err(second)
    }

    /// Whether the text is an operand, here or in another field.
    pub fn resembles_operand(&self, text: &str) -> bool {
        let parsed = match self {
            Self::Symbol(order) | Self::Gcd(order) | Self::Hilbert(order) => {
                Number::parse(*order, text).map(drop)
            }
            Self::FieldSymbol(order) => order.field().parse_element(text).map(drop),
            Self::Character(_) => parse_integer(text).map(drop),
        };
        let Err(Error::Parse(error)) = parsed else { return true };
        let is_whole_text = |name: &str| name == text;
        matches!(error.kind(), ParseErrorKind::ForeignName(name) if is_whole_text(name))
    }
}

/// Describes an error in an operand that starts at this column.
pub fn describe(column: usize, error: &Error) -> Failure {
    match error {
        Error::Parse(error) => {
            Failure { column: column + error.column() - 1, cause: error.kind().to_string() }
        }
        _ => Failure { column, cause: error.to_string() },
    }
}
