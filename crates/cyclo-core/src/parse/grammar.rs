//! Recursive descent that evaluates as it reads.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed | power }      the last starts with a name or "("
//! signed  = { "+" | "-" } power
//! power   = atom [ "^" signed | superscript ]
//! atom    = number | name | "(" sum ")" | "{" sum "}" | "[" sum { "," sum } "]"
//!         | "Mod(" sum "," sum ")" | "polcyclo(" sum [ "," name ] ")" | "\frac{" sum "}{" sum "}"
//! ```

use ibig::IBig;

use super::Notation;
use super::budget::Budget;
use super::lexer::{self, Lexer, SUPERSCRIPT_DIGITS, Token};
use super::names;
use crate::error::parse::{Fault, ParseErrorKind as Kind};
use crate::limits::{Limit, MAX_BITS, MAX_ENTRIES, MAX_NESTING, MAX_ORDER};
use crate::ring::fraction::Fraction;
use crate::ring::polynomial;

pub(super) struct Parser<'a> {
    lexer: Lexer<'a>,
    pub notation: Notation<'a>,
    budget: Budget,
    depth: usize,
    inside_mod: bool,
}

/// Places a cause at a byte offset.
fn at<T>(offset: usize, result: Result<T, Kind>) -> Result<T, Fault> {
    result.map_err(|kind| Fault(offset, kind))
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, notation: Notation<'a>) -> Result<Self, Fault> {
        let e_is_variable = notation.variable.is_some_and(|name| name.eq_ignore_ascii_case("e"));
        let lexer = Lexer::new(text, e_is_variable)?;
        Ok(Self { lexer, notation, budget: Budget::new(), depth: 0, inside_mod: false })
    }

    /// The whole text as one value.
    pub fn value(&mut self) -> Result<Fraction, Fault> {
        let value = self.sum()?;
        self.expect(Token::End, "an operator or the end").map(|()| value)
    }

    /// The whole text as `(g1, g2, …)` or as one value.
    pub fn generators(&mut self) -> Result<Vec<Fraction>, Fault> {
        // Sage writes `Fractional ideal (g1, g2)`.
        while matches!(self.lexer.token, Token::Name("Fractional" | "ideal" | "Ideal")) {
            self.lexer.advance()?;
        }
        if self.lexer.token != Token::Mark('(') || self.lexer.first_inner_comma().is_none() {
            return Ok(vec![self.value()?]);
        }
        let generators = self.entries(')', "`,` or `)`")?;
        self.expect(Token::End, "the end, after an ideal")?;
        Ok(generators.into_iter().map(|(_, generator)| generator).collect())
    }

    fn take(&mut self, mark: char) -> Result<bool, Fault> {
        let found = self.lexer.token == Token::Mark(mark);
        if found {
            self.lexer.advance()?;
        }
        Ok(found)
    }

    fn expect(&mut self, token: Token<'_>, what: &'static str) -> Result<(), Fault> {
        if self.lexer.token == token {
            return self.lexer.advance();
        }
        let (before, rest) = self.lexer.text_at_token();
        let digit = |c: char| c.is_ascii_digit();
        let kind = match (self.lexer.token, token) {
            (Token::Mark(','), Token::Mark(')')) if !self.inside_mod => Kind::Ideal,
            (Token::Mark(','), _) if before.ends_with(digit) && rest[1..].starts_with(digit) => {
                lexer::inexact(&rest[1..])
            }
            _ => Kind::Expected(what),
        };
        Err(Fault(self.lexer.start, kind))
    }

    fn sum(&mut self) -> Result<Fraction, Fault> {
        let mut sum = self.product()?;
        // `signed` takes the sign of each later term.
        while matches!(self.lexer.token, Token::Mark('+' | '-')) {
            let (start, term) = (self.lexer.start, self.product()?);
            sum = at(start, self.budget.add(sum, &term))?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Fraction, Fault> {
        let mut product = self.signed()?;
        loop {
            let start = self.lexer.start;
            let factor = if self.take('/')? {
                let divisor = self.signed()?;
                at(start, self.budget.inverse(&divisor, self.notation.ring))?
            } else if self.take('*')?
                || matches!(self.lexer.token, Token::Name(_) | Token::Mark('(' | '{'))
            {
                self.signed()?
            } else {
                return Ok(product);
            };
            product = at(start, self.budget.mul(&product, &factor, self.notation.ring))?;
        }
    }

    /// Every recursion passes through here, so this bounds the stack.
    fn signed(&mut self) -> Result<Fraction, Fault> {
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
        if negative { at(start, self.budget.negate(value)) } else { Ok(value) }
    }

    fn power(&mut self) -> Result<Fraction, Fault> {
        let is_name = matches!(self.lexer.token, Token::Name(_));
        let base = self.atom()?;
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
            return Ok(base);
        };
        let exponent = exponent.into_integer().ok_or(Fault(start, Kind::Exponent))?;
        at(start, self.budget.pow(base, &exponent, self.notation.ring))
    }

    fn superscript(&mut self, raised: &str) -> Result<Fraction, Kind> {
        let unsigned = raised.strip_prefix(['⁻', '⁺']).unwrap_or(raised).chars();
        let digits: String = unsigned.map(|c| names::plain_digit(c, SUPERSCRIPT_DIGITS)).collect();
        if digits.is_empty() || !digits.is_ascii() {
            return Err(Kind::Exponent);
        }
        let size = self.budget.literal(&digits, 10)?;
        Ok(if raised.starts_with('⁻') { size.negated() } else { size })
    }

    fn atom(&mut self) -> Result<Fraction, Fault> {
        let start = self.lexer.start;
        match self.lexer.token {
            Token::Number(digits, radix) => {
                self.lexer.advance()?;
                at(start, self.budget.literal(digits, radix))
            }
            Token::Name(name) => {
                self.lexer.advance()?;
                self.named(name, start)
            }
            Token::Generator if self.notation.takes_lists() => {
                self.lexer.advance().map(|()| self.notation.generator())
            }
            Token::Mark(open @ ('(' | '{')) => {
                self.lexer.advance()?;
                let value = self.sum()?;
                let (close, what) = if open == '(' { (')', "`)`") } else { ('}', "`}`") };
                self.expect(Token::Mark(close), what).map(|()| value)
            }
            Token::Mark('[') if self.notation.takes_lists() => self.coefficient_list(),
            _ => Err(Fault(start, Kind::Expected("a number, a name or a bracket"))),
        }
    }

    /// An argument of `\frac`. Without braces LaTeX would take one digit, where we take a number.
    fn braced(&mut self) -> Result<Fraction, Fault> {
        self.expect(Token::Mark('{'), "`{`")?;
        let value = self.sum()?;
        self.expect(Token::Mark('}'), "`}`").map(|()| value)
    }

    /// The values between the current bracket and `close`, each with its offset.
    fn entries(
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
        let generator = self.notation.generator();
        let mut value = Fraction::constant(0);
        for (start, entry) in self.entries(']', "`,` or `]`")?.into_iter().rev() {
            // GP writes an ideal as [p, a]; reading that as p + a·z would be a silent mistake.
            if entry.numerator().len() > 1 {
                return Err(Fault(
                    start,
                    Kind::Expected("a rational coefficient; an ideal is written (g1, g2)"),
                ));
            }
            value = at(start, self.budget.mul(&value, &generator, self.notation.ring))?;
            value = at(start, self.budget.add(value, &entry))?;
        }
        Ok(value)
    }

    fn named(&mut self, name: &'a str, start: usize) -> Result<Fraction, Fault> {
        let is_call = self.lexer.token == Token::Mark('(');
        match name {
            "Mod" | "mod" if is_call && self.notation.ring.is_some() && !self.inside_mod => {
                self.polmod()
            }
            "polcyclo" if is_call && self.notation.adopts_variable => self.polcyclo(),
            "\\frac" | "\\dfrac" | "\\tfrac" => {
                let (top, bottom) = (self.braced()?, self.braced()?);
                let inverse = at(start, self.budget.inverse(&bottom, self.notation.ring))?;
                at(start, self.budget.mul(&top, &inverse, self.notation.ring))
            }
            _ => at(start, self.meaning(name)),
        }
    }

    fn meaning(&mut self, name: &'a str) -> Result<Fraction, Kind> {
        self.budget.pay(name.len(), 0)?;
        if self.notation.adopts_variable {
            self.notation.variable.get_or_insert(name);
        }
        let is_variable = |variable| names::normal_form(variable) == names::normal_form(name);
        match self.notation {
            Notation { variable: Some(variable), .. } if variable == name => {}
            Notation { variable: Some(variable), root: Some(_), .. } if is_variable(variable) => {}
            Notation { root: Some((order, root)), ring, .. } => {
                let root = root.cloned().unwrap_or_else(|| self.notation.generator());
                return match names::root_exponent(name, order)? {
                    1 => self.budget.pay(1, root.bits() as u64 / 16).map(|()| root),
                    exponent => self.budget.pow(root, &exponent.into(), ring),
                };
            }
            _ => return Err(names::unknown(name)),
        }
        Ok(self.notation.generator())
    }

    /// GP's `Mod(p, f)`. The modulus comes last but names the variable, so it is read first.
    fn polmod(&mut self) -> Result<Fraction, Fault> {
        let (outer, opening) = (self.notation, self.lexer.clone());
        let comma = opening.first_inner_comma();
        self.lexer = comma.ok_or(Fault(opening.start, Kind::Expected("`Mod(p, f)`")))?;
        self.lexer.advance()?;
        (self.notation, self.inside_mod) = (Notation::POLYNOMIAL, true);
        let (start, modulus) = (self.lexer.start, self.sum()?);
        self.expect(Token::Mark(')'), "`)`")?;
        if modulus.as_integral().ok() != outer.ring.map(|ring| ring.polynomial()) {
            return Err(Fault(start, Kind::ForeignModulus));
        }

        let after = std::mem::replace(&mut self.lexer, opening);
        self.notation = Notation { variable: self.notation.variable, root: None, ..outer };
        self.lexer.advance()?;
        let value = self.sum()?;
        self.expect(Token::Mark(','), "`,`")?;
        (self.lexer, self.notation, self.inside_mod) = (after, outer, false);
        Ok(value)
    }

    /// GP's `polcyclo(m)` or `polcyclo(m, y)`.
    fn polcyclo(&mut self) -> Result<Fraction, Fault> {
        self.lexer.advance()?;
        let start = self.lexer.start;
        let order = self.sum()?.into_integer().and_then(|m: IBig| u32::try_from(m).ok());
        let order = order.filter(|m| (1..=MAX_ORDER).contains(m));
        let order = order.ok_or(Fault(start, Kind::Expected("an order within the limits")))?;
        let argument = if self.take(',')? { self.sum()? } else { at(start, self.meaning("x"))? };
        if argument != self.notation.generator() {
            return Err(Fault(start, Kind::Expected("a variable after the order")));
        }
        self.expect(Token::Mark(')'), "`)`")?;
        at(start, self.budget.pay(0, 100 * u64::from(order).pow(2)))?;
        Ok(Fraction::integral(polynomial::cyclotomic(order)))
    }
}
