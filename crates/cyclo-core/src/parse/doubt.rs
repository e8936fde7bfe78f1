//! Input that has an answer, although its author may have meant another question.

use core::fmt;

use ibig::IBig;
use integer_core::prelude::*;

use super::grammar::Parser;
use super::lexer::{self, Letters, Lexer, Token};
use super::notation::Notation;
use super::{literal, names};

/// A reading that a note should state. Its text says what was understood. The caller adds the name
/// of the option that asks the other question.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// The polynomial of a field has degree 1, as the typo `x2+1` has.
    DegreeOne {
        /// Its variable.
        variable: String,
        /// Whether the field is finite.
        is_finite: bool,
    },
    /// An integer in a finite field is the prime or more, and below the size of the field.
    MaybePacked,
    /// A packed integer is the value of an expression.
    PackedArithmetic,
    /// Integers are packed, and one that is above the prime is only part of an element.
    PartlyPacked,
    /// A Hilbert symbol was asked for without a place.
    DefaultPlace {
        /// The order, a prime power.
        order: u32,
    },
    /// Which element of a field the answers call z.
    RootNamed {
        /// Its text.
        root: String,
        /// Whether the variable of the field is called z too.
        is_variable: bool,
    },
    /// `1/2z`.
    ProductAfterDivisor,
    /// `zeta(7)`, with this name.
    Applied(String),
    /// `7//2`.
    FloorDivision,
    /// `4n + 1`.
    Suffix,
    /// An ideal such as `(2, 1, 0, 0)`, which is how Sage prints a vector. These are its entries.
    Vector(String),
}

impl Doubt {
    /// A text in ASCII that has none of these has no doubt [`in_text`](Self::in_text).
    pub const SIGNS: [u8; 3] = *b"/(n";

    /// What is doubtful in the notation of a text that was read, where the field has this variable.
    pub fn in_text(text: &str, variable: Option<&str>) -> Option<Self> {
        // Without an early exit this becomes vector code.
        let is_sign = |byte: u8| Self::SIGNS.iter().fold(byte >= 0x80, |is, &s| is | (s == byte));
        if !text.bytes().fold(false, |any, byte| any | is_sign(byte)) {
            return None;
        }
        let steps = lexer::steps(text, Letters::new(variable, true));
        let is_fraction = || {
            let value = Notation::RATIONAL.run(text, Parser::value);
            value.is_ok_and(|value| value.as_integral().is_err())
        };
        if text.contains("//") && is_fraction() {
            Some(Self::FloorDivision)
        } else if text.contains('n') && mixes_suffixes(steps.clone()) {
            Some(Self::Suffix)
        } else {
            doubtful_product(steps.map(|at| at.token))
        }
    }

    /// What is doubtful in a text that is read as an ideal of a field other than Q.
    pub fn in_ideal(text: &str) -> Option<Self> {
        let entries = text.trim().strip_suffix(')')?.strip_prefix('(')?;
        let is_rational = entries.chars().all(|c| c.is_ascii_digit() || "-−/, ".contains(c));
        (is_rational && entries.contains(',')).then(|| Self::Vector(names::excerpt(entries)))
    }

    /// What is doubtful in a text that is no integer, where integers are packed in this base.
    pub fn in_partly_packed(text: &str, variable: &str, prime: &IBig) -> Option<Self> {
        let mut previous = Token::End;
        let mut tokens = lexer::steps(text, Letters::new(Some(variable), true)).map(|at| at.token);
        // PARI/GP's `Mod(1, 2)` holds the prime, and coefficients below it.
        let is_plain = !tokens.clone().any(Token::is_mod);
        let has_packed =
            tokens.any(|token| match (core::mem::replace(&mut previous, token), token) {
                (before, Token::Number(digits, radix)) if !before.raises() => {
                    literal::value(digits, radix) >= *prime
                }
                _ => false,
            });
        (is_plain && has_packed).then_some(Self::PartlyPacked)
    }

    /// One word for its kind. Of the notes on many rows, the first of each kind is enough.
    pub fn topic(&self) -> &'static str {
        match self {
            Self::DegreeOne { .. } => "degree",
            Self::MaybePacked | Self::PartlyPacked => "reduced",
            Self::PackedArithmetic => "arithmetic",
            Self::DefaultPlace { .. } => "place",
            Self::RootNamed { .. } => "root",
            Self::ProductAfterDivisor => "divisor",
            Self::Applied(_) => "applied",
            Self::FloorDivision => "floor",
            Self::Suffix => "suffix",
            Self::Vector(_) => "vector",
        }
    }
}

/// Whether one number ends in `n` and another does not, which JavaScript would refuse. The exponent
/// of a variable does not count, and a text in which n stands alone is a polynomial in n.
fn mixes_suffixes<'a>(steps: impl Iterator<Item = Lexer<'a>>) -> bool {
    let (mut has_suffix, mut has_bare, mut before) = (false, false, [Token::End; 2]);
    for at in steps {
        match (at.token, before) {
            (Token::Name("n"), _) => return false,
            (Token::Number(..), _) if at.written().ends_with('n') => has_suffix = true,
            (Token::Number(..), [Token::Name(_), Token::Mark('^')]) => {}
            (Token::Number(..), _) => has_bare = true,
            _ => {}
        }
        before = [before[1], at.token];
    }
    has_suffix && has_bare
}

/// The first product without a sign that could be meant as a divisor or as a function.
fn doubtful_product<'a>(tokens: impl Iterator<Item = Token<'a>>) -> Option<Doubt> {
    // Whether the latest operator was a division, and the same outside each open bracket.
    let (mut divides, mut outside, mut before) = (false, Vec::new(), [Token::End; 3]);
    for token in tokens {
        if let ([name, Token::Mark('('), Token::Number(..)], Token::Mark(')')) = (before, token)
            && let Some(name) = name.as_variable()
        {
            return Some(Doubt::Applied(names::shown(name)));
        }
        let last = before[2];
        let follows_value = last.closes()
            || last.as_variable().is_some()
            || matches!(last, Token::Number(..) | Token::Superscript(_));
        match token {
            Token::Name(_) | Token::Mark('(') if divides && follows_value => {
                return Some(Doubt::ProductAfterDivisor);
            }
            Token::Mark(sign @ ('*' | '/' | ',' | '+' | '-')) if follows_value => {
                divides = sign == '/';
            }
            _ if token.opens() => outside.push(core::mem::take(&mut divides)),
            _ if token.closes() => divides = outside.pop()?,
            _ => {}
        }
        before = [before[1], last, token];
    }
    None
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text: &str = match self {
            Self::DegreeOne { variable, is_finite } => {
                let field = if *is_finite { "the integers modulo the prime" } else { "Q" };
                &format!(
                    "the polynomial has degree 1 in `{variable}`, so the field is just {field}"
                )
            }
            Self::MaybePacked => {
                "an integer is reduced modulo the prime, and its digits are not read as coefficients"
            }
            Self::PackedArithmetic => {
                "an expression is evaluated as an integer and then unpacked, so its arithmetic is \
                 not that of the field"
            }
            Self::PartlyPacked => {
                "only a whole operand is unpacked; an integer within one is reduced modulo the prime"
            }
            Self::DefaultPlace { order: 2 } => "this is the symbol at the place 2 alone",
            Self::DefaultPlace { .. } => "this is the symbol at the place 1 - z alone",
            Self::RootNamed { root, is_variable: false } => {
                &format!("the root of unity is z = {root}")
            }
            Self::RootNamed { root, .. } if root == "z" => {
                "the root of unity is z = z, the variable of the field"
            }
            Self::RootNamed { root, is_variable: true } => &format!(
                "the root of unity is z = {root}; the field's variable is called z too, and an \
                 element is written in that, but a symbol in the root"
            ),
            Self::ProductAfterDivisor => {
                "a factor that follows a divisor is multiplied, so 1/2z is z/2; brackets or `*` \
                 make that plain"
            }
            Self::Applied(name) => {
                &format!("`{name}` before a number in brackets is a factor, and not a function")
            }
            Self::Vector(entries) => &format!(
                "round brackets make an ideal; a list of coefficients has square brackets, as in \
                 [{entries}]"
            ),
            Self::FloorDivision => "`//` makes a fraction, as in Julia, and does not round down",
            Self::Suffix => {
                "the n after a number marks an integer, as in JavaScript, and is no factor"
            }
        };
        f.write_str(text)
    }
}
