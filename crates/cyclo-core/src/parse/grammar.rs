//! Recursive descent that evaluates as it reads.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed | power }      the last starts with a name or "("
//! signed  = { "+" | "-" } power
//! power   = atom [ "^" signed | superscript ]
//! atom    = number | name | "(" sum ")" | "{" sum "}" | "[" { sum "," } [ sum ] "]"
//!         | "Mod(" sum "," sum ")" | "polcyclo(" sum [ "," name ] ")" | "\frac{" sum "}{" sum "}"
//! ```

use ibig::IBig;
use integer_core::prelude::*;

use super::arithmetic::Arithmetic;
use super::lexer::{self, Lexer, SUPERSCRIPT_DIGITS, Token};
use super::names;
use super::notation::Notation;
use crate::error::parse::{Fault, ParseErrorKind as Kind};
use crate::limits::{Limit, MAX_BITS, MAX_ENTRIES, MAX_NESTING};
use crate::ring::fraction::Fraction;

pub(super) struct Parser<'a> {
    pub lexer: Lexer<'a>,
    pub notation: Notation<'a>,
    pub arithmetic: Arithmetic<'a>,
    depth: usize,
    pub inside_mod: bool,
    inside_list: bool,
}

/// Places a cause at a byte offset.
pub(super) fn at<T>(offset: usize, result: Result<T, Kind>) -> Result<T, Fault> {
    result.map_err(|kind| Fault(offset, kind))
}

impl<'a> Parser<'a> {
    pub fn new(lexer: Lexer<'a>, notation: Notation<'a>) -> Self {
        let (arithmetic, (depth, inside_mod, inside_list)) =
            (Arithmetic::new(), Default::default());
        Self { lexer, notation, arithmetic, depth, inside_mod, inside_list }
    }

    /// The whole text as one value.
    pub fn value(&mut self) -> Result<Fraction, Fault> {
        let value = self.sum()?;
        // A list that was copied out of a longer one brings its comma along.
        let (before, rest) = self.lexer.text_at_token();
        if rest.trim_end() == "," && before.trim_end().ends_with(']') {
            self.lexer.advance()?;
        }
        self.expect(Token::End, "an operator or the end").map(|()| value)
    }

    pub fn take(&mut self, mark: char) -> Result<bool, Fault> {
        let found = self.lexer.token == Token::Mark(mark);
        if found {
            self.lexer.advance()?;
        }
        Ok(found)
    }

    /// Takes a `*`, or sees that one is implied.
    pub fn take_times(&mut self) -> Result<bool, Fault> {
        Ok(self.take('*')? || matches!(self.lexer.token, Token::Name(_) | Token::Mark('(' | '{')))
    }

    pub fn expect(&mut self, token: Token<'_>, what: &'static str) -> Result<(), Fault> {
        if self.lexer.token == token {
            return self.lexer.advance();
        }
        let (before, rest) = self.lexer.text_at_token();
        let kind = match (self.lexer.token, token) {
            (Token::Mark(','), Token::Mark(')')) if self.inside_list => Kind::NestedList,
            (Token::Mark(','), Token::Mark(')')) if !self.inside_mod => Kind::Ideal,
            (Token::Mark(','), _) if lexer::is_decimal_comma(before, &rest[1..]) => {
                lexer::inexact(&rest[1..])
            }
            (Token::Mark(','), Token::End) => {
                Kind::Expected("one value, but a comma starts another")
            }
            _ => Kind::Expected(what),
        };
        Err(Fault(self.lexer.start, kind))
    }

    pub fn sum(&mut self) -> Result<Fraction, Fault> {
        let mut sum = self.product()?;
        // `signed` takes the sign of each later term.
        while matches!(self.lexer.token, Token::Mark('+' | '-')) {
            let (start, term) = (self.lexer.start, self.product()?);
            sum = at(start, self.arithmetic.add(sum, &term))?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Fraction, Fault> {
        let mut product = self.signed()?;
        loop {
            let start = self.lexer.start;
            let factor = if self.take('/')? {
                let divisor = self.signed()?;
                at(start, self.arithmetic.inverse(&divisor, self.notation.ring))?
            } else if self.take_times()? {
                self.signed()?
            } else {
                return Ok(product);
            };
            product = at(start, self.arithmetic.mul(&product, &factor, self.notation.ring))?;
        }
    }

    /// Every recursion passes through here, so this bounds the stack.
    pub fn signed(&mut self) -> Result<Fraction, Fault> {
        let (start, mut negative) = (self.lexer.start, false);
        while let Token::Mark(sign @ ('+' | '-')) = self.lexer.token {
            negative ^= sign == '-';
            self.lexer.advance()?;
        }
        if self.depth > MAX_NESTING {
            return Err(Fault(self.lexer.start, Kind::TooLarge(Limit::Nesting)));
        }
        self.depth += 1;
        let value = self.power()?;
        self.depth -= 1;
        if negative { at(start, self.arithmetic.negate(value)) } else { Ok(value) }
    }

    fn power(&mut self) -> Result<Fraction, Fault> {
        let is_name = matches!(self.lexer.token, Token::Name(_));
        let base = self.atom()?;
        let start = self.lexer.start;
        // An exponent is an integer, whatever the base is taken modulo.
        let modulo = self.arithmetic.modulo.take();
        let exponent = self.exponent(is_name)?;
        self.arithmetic.modulo = modulo;
        match exponent {
            Some(exponent) => at(start, self.arithmetic.pow(base, &exponent, self.notation.ring)),
            None => Ok(base),
        }
    }

    /// The exponent that follows a name or some other base, if one does.
    pub fn exponent(&mut self, is_name: bool) -> Result<Option<IBig>, Fault> {
        let start = self.lexer.start;
        let exponent = if let Token::Superscript(raised) = self.lexer.token {
            self.lexer.advance()?;
            at(start, self.superscript(raised))?
        } else if self.take('^')? {
            // In LaTeX's `\zeta^2_7` the underscore starts an index, and groups no digits.
            let (before, exponent) = self.lexer.text_at_token();
            let after =
                exponent.trim_start_matches(|c: char| c.is_ascii_digit() || "+-−{} ".contains(c));
            if is_name && after.starts_with('_') {
                let at = before.len() + exponent.len() - after.len();
                return Err(Fault(at, Kind::Expected("the index before the exponent")));
            }
            self.signed()?
        } else {
            return Ok(None);
        };
        exponent.into_integer().map(Some).ok_or(Fault(start, Kind::Exponent))
    }

    fn superscript(&mut self, raised: &str) -> Result<Fraction, Kind> {
        let unsigned = raised.strip_prefix(['⁻', '⁺']).unwrap_or(raised).chars();
        let digits: String = unsigned.map(|c| names::plain_digit(c, SUPERSCRIPT_DIGITS)).collect();
        if digits.is_empty() || !digits.is_ascii() {
            return Err(Kind::Exponent);
        }
        let size = self.arithmetic.literal(&digits, 10)?;
        Ok(if raised.starts_with('⁻') { size.negated() } else { size })
    }

    fn atom(&mut self) -> Result<Fraction, Fault> {
        let start = self.lexer.start;
        match self.lexer.token {
            Token::Number(digits, radix) => {
                self.lexer.advance()?;
                at(start, self.arithmetic.literal(digits, radix))
            }
            Token::Name(name) => self.named(name),
            Token::Generator(_) if !self.notation.is_rational => {
                self.lexer.advance().map(|()| self.notation.generator())
            }
            Token::Mark(open @ ('(' | '{')) => {
                self.lexer.advance()?;
                let value = self.sum()?;
                let (close, what) = if open == '(' { (')', "`)`") } else { ('}', "`}`") };
                self.expect(Token::Mark(close), what).map(|()| value)
            }
            Token::Mark('[') if !self.notation.is_rational => self.coefficient_list(),
            _ => Err(Fault(start, Kind::Expected("a number, a name or a bracket"))),
        }
    }

    /// The values between the current bracket and `close`, each with its offset.
    pub fn entries(
        &mut self,
        close: char,
        what: &'static str,
    ) -> Result<Vec<(usize, Fraction)>, Fault> {
        self.lexer.advance()?;
        let (mut entries, mut bits) = (Vec::new(), 0);
        while self.lexer.token != Token::Mark(close) {
            let (start, entry) = (self.lexer.start, self.sum()?);
            bits += entry.bits();
            if bits > MAX_BITS || entries.len() == MAX_ENTRIES {
                let limit = if bits > MAX_BITS { Limit::Bits } else { Limit::Entries };
                return Err(Fault(start, Kind::TooLarge(limit)));
            }
            entries.push((start, entry));
            if !self.take(',')? {
                break;
            }
        }
        self.expect(Token::Mark(close), what).map(|()| entries)
    }

    fn coefficient_list(&mut self) -> Result<Fraction, Fault> {
        let (opening, is_nested) =
            (self.lexer.start, core::mem::replace(&mut self.inside_list, true));
        let entries = self.entries(']', "`,` or `]`")?;
        if is_nested && entries.len() > 1 {
            return Err(Fault(opening, Kind::NestedList));
        }
        self.inside_list = is_nested;
        let (generator, mut value) = (self.notation.generator(), Fraction::constant(0));
        for (start, entry) in entries.into_iter().rev() {
            // GP writes an ideal as [p, a]; reading that as p + a·z would be a silent mistake.
            if entry.numerator().len() > 1 {
                let what = "a rational coefficient; an ideal is written (g1, g2)";
                return Err(Fault(start, Kind::Expected(what)));
            }
            value = at(start, self.arithmetic.mul(&value, &generator, self.notation.ring))?;
            value = at(start, self.arithmetic.add(value, &entry))?;
        }
        Ok(value)
    }
}
