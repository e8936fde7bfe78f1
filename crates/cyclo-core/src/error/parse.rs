//! What is wrong with a text, and where.

use core::fmt;

use integer_core::prelude::*;

use crate::limits::Limit;

/// A text that could not be read.
#[derive(Clone, Debug, Eq)]
pub struct ParseError {
    column: usize,
    kind: ParseErrorKind,
    pub(super) operand: Option<usize>,
}

/// The same fault in the same text is the same error, whichever operand the text was.
impl PartialEq for ParseError {
    fn eq(&self, other: &Self) -> bool {
        (self.column, &self.kind) == (other.column, &other.kind)
    }
}

/// The cause of a [`ParseError`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseErrorKind {
    /// A character that no expression uses.
    Character(char),
    /// Something else was expected here; the text says what, for people.
    Expected(&'static str),
    /// A number with a decimal point or comma.
    Decimal,
    /// A number in scientific notation, such as a spreadsheet leaves.
    Rounded,
    /// A name that means nothing here. Long names are cut short.
    UnknownName(String),
    /// The name of a root of unity of another field.
    ForeignName(String),
    /// `Mod(p, f)` with an f that is not this field's polynomial. Modulo an integer it is
    /// [`OtherModulus`](Self::OtherModulus).
    ForeignModulus,
    /// A list of generators where only an element can stand.
    Ideal,
    /// A division by zero, or by something that has no inverse. Outside a text it is
    /// [`Error::DivisionByZero`](crate::Error::DivisionByZero).
    DivisionByZero,
    /// An exponent that is not an integer.
    Exponent,
    /// A fraction where an integer of the ring is needed. Once a text has been read it is
    /// [`Error::NotIntegral`](crate::Error::NotIntegral).
    NotIntegral,
    /// The text or its value is past a limit. Once a text has been read it is
    /// [`Error::TooLarge`](crate::Error::TooLarge).
    TooLarge(Limit),
    /// A column vector of PARI/GP, such as `[1, 1]~`. It is on an integral basis that GP chose.
    UnknownBasis,
    /// `Mod(x, n)` with an n that is not the modulus of the question. For a polynomial it is
    /// [`ForeignModulus`](Self::ForeignModulus).
    OtherModulus,
    /// A word such as `Fp2` or `sqrt(5)` where the polynomial of a field is needed. This is the
    /// polynomial, if the word says which.
    FieldName(Option<String>),
    /// A finite field such as `GF(7^2)` where an integer is needed.
    FieldAsInteger,
    /// A variable beside that of the field, as in a tower of fields. A tower that is written in
    /// lists gives [`NestedList`](Self::NestedList).
    SecondVariable(String),
    /// A list as a coefficient, as in a tower of fields. A tower that is written in variables gives
    /// [`SecondVariable`](Self::SecondVariable).
    NestedList,
}

/// What to do about a tower of fields.
pub const TOWER: &str = "a tower of fields is not supported: flatten it to one polynomial, as the \
                         manual's page on finite fields shows under \"Towers\"";

impl ParseError {
    /// The position of the fault in characters, counting from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// The cause.
    pub fn kind(&self) -> &ParseErrorKind {
        &self.kind
    }
}

/// A [`ParseError`] at a byte offset, before its column is counted.
pub(crate) struct Fault(pub usize, pub ParseErrorKind);

impl Fault {
    pub(crate) fn locate(self, text: &str) -> ParseError {
        ParseError { column: text[..self.0].chars().count() + 1, kind: self.1, operand: None }
    }
}

impl fmt::Display for ParseErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Character(c) => write!(f, "unexpected character {c:?}"),
            Self::Expected(what) => write!(f, "expected {what}"),
            Self::Decimal => f.write_str("a decimal is not exact; write an integer or a fraction"),
            Self::Rounded => f.write_str(
                "a number in scientific notation may have been rounded, as spreadsheets do; \
                 write all its digits",
            ),
            Self::UnknownName(name) => write!(f, "unknown name `{name}`"),
            Self::ForeignName(name) => write!(f, "`{name}` names the root of another field"),
            Self::ForeignModulus => f.write_str("the modulus is not the polynomial of this field"),
            Self::OtherModulus => f.write_str("this is not the modulus"),
            Self::Ideal => f.write_str("an ideal can only be the denominator of a symbol"),
            Self::DivisionByZero => f.write_str("division by zero, or by a value with no inverse"),
            Self::Exponent => f.write_str("an exponent must be an integer"),
            Self::NotIntegral => f.write_str("a fraction stands where an integer is needed"),
            Self::TooLarge(limit) => limit.fmt(f),
            Self::FieldName(Some(polynomial)) => {
                write!(f, "this is a name; give the polynomial of the field, {polynomial}")
            }
            Self::FieldName(None) => f.write_str(
                "this is a name; give the polynomial of the field, written out in one variable",
            ),
            Self::FieldAsInteger => f.write_str(
                "a field stands where an integer is needed; for p^k elements, give the prime p as \
                 the modulus and a polynomial of degree k as the field",
            ),
            Self::SecondVariable(name) => write!(f, "`{name}` is a second variable, and {TOWER}"),
            Self::NestedList => write!(f, "a list stands within a list, and {TOWER}"),
            Self::UnknownBasis => f.write_str(
                "a column vector is on PARI/GP's integral basis, which is not known here; \
                 convert it with nfbasistoalg",
            ),
        }
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "column {}: {}", self.column, self.kind)
    }
}

impl core::error::Error for ParseError {}
