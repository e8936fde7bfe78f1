//! Names, and the functions of PARI/GP and LaTeX that stand in pasted text.

use ibig::IBig;

use super::grammar::{Parser, at};
use super::lexer::Token;
use super::modulo::Modulo;
use super::names;
use super::notation::Notation;
use crate::error::parse::{Fault, ParseErrorKind as Kind};
use crate::limits::MAX_ORDER;
use crate::ring::fraction::Fraction;
use crate::ring::polynomial;

impl<'a> Parser<'a> {
    /// The name that is the current token, with its arguments if it takes any.
    pub(super) fn named(&mut self, name: &'a str) -> Result<Fraction, Fault> {
        let (token, start) = (self.lexer.token, self.lexer.start);
        self.lexer.advance()?;
        let is_call = self.lexer.token == Token::Mark('(');
        let takes_mod =
            self.notation.ring.is_some() && !self.inside_mod || self.arithmetic.modulo.is_some();
        match name {
            _ if token.is_mod() && is_call && takes_mod => self.polmod(),
            "polcyclo" if is_call && self.notation.adopts_variable => self.polcyclo(),
            _ if token.is_frac() => {
                let (top, bottom) = (self.braced()?, self.braced()?);
                let inverse = at(start, self.arithmetic.inverse(&bottom, self.notation.ring))?;
                at(start, self.arithmetic.mul(&top, &inverse, self.notation.ring))
            }
            _ => at(start, self.meaning(name)),
        }
    }

    /// An argument of `\frac`. Without braces LaTeX would take one digit, where we take a number.
    fn braced(&mut self) -> Result<Fraction, Fault> {
        self.expect(Token::Mark('{'), "`{`")?;
        let value = self.sum()?;
        self.expect(Token::Mark('}'), "`}`").map(|()| value)
    }

    fn meaning(&mut self, name: &'a str) -> Result<Fraction, Kind> {
        self.arithmetic.budget.pay(name.len(), 0)?;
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
                    1 => self.arithmetic.budget.pay(1, root.bits() as u64 / 16).map(|()| root),
                    exponent => self.arithmetic.pow(root, &exponent.into(), ring),
                };
            }
            _ => return Err(Kind::UnknownName(names::shown(name))),
        }
        Ok(self.notation.generator())
    }

    /// GP's `Mod(p, f)`. The modulus comes last but names the variable, so it is read first.
    fn polmod(&mut self) -> Result<Fraction, Fault> {
        let (outer, opening) = (self.notation, self.lexer.clone());
        let comma = opening.first_inner_comma();
        self.lexer = comma.ok_or(Fault(opening.start, Kind::Expected("`Mod(p, f)`")))?;
        let looked_ahead = (self.lexer.start - opening.start) as u64;
        at(opening.start, self.arithmetic.budget.pay(0, 10 * looked_ahead))?;
        self.lexer.advance()?;
        let (modulo, was_inside) = (self.arithmetic.modulo, self.inside_mod);
        self.inside_mod = true;
        (self.notation, self.arithmetic.modulo) = match outer.is_rational {
            true => (outer, None),
            false => (Notation::POLYNOMIAL, modulo.map(|own| Modulo { ring: None, ..own })),
        };
        let (start, modulus) = (self.lexer.start, self.sum()?);
        self.expect(Token::Mark(')'), "`)`")?;
        match modulo {
            Some(modulo) => at(start, modulo.check_modulus(&modulus))?,
            None if outer.is_modulus(&modulus) => (),
            None => return Err(Fault(start, Kind::ForeignModulus)),
        }

        let after = core::mem::replace(&mut self.lexer, opening);
        // An integer as the modulus names no variable.
        let is_integer = modulo.is_some() && modulus.numerator().len() == 1;
        let inner = Notation { variable: self.notation.variable, root: None, ..outer };
        (self.notation, self.arithmetic.modulo) = (if is_integer { outer } else { inner }, modulo);
        self.lexer.advance()?;
        let value = self.sum()?;
        self.expect(Token::Mark(','), "`,`")?;
        (self.lexer, self.inside_mod) = (after, was_inside);
        if !is_integer {
            self.notation = outer;
        }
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
        at(start, self.arithmetic.budget.pay(0, 100 * u64::from(order).pow(2)))?;
        Ok(Fraction::integral(polynomial::cyclotomic(order)))
    }
}
