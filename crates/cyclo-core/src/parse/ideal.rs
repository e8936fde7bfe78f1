//! Ideals in text, as products of powers. Nothing is multiplied out here.
//!
//! ```text
//! ideal  = factor { ["*" | "/"] factor }
//! factor = { "Fractional" | "ideal" } ( "(" sum "," sum { "," sum } ")" [ exponent ]
//!                                     | "(" ideal ")" [ exponent ] | signed )
//! ```

use alloc::collections::BTreeMap;

use ibig::IBig;
use integer_core::Integer;
use integer_core::prelude::*;

use super::grammar::{Parser, at};
use super::lexer::{Lexer, Token};
use crate::error::parse::{Fault, ParseErrorKind as Kind};
use crate::limits::{Limit, MAX_BITS, MAX_ENTRIES, MAX_NESTING};
use crate::ring::fraction::Fraction;
use crate::{Error, Symbol};

/// The ideal of some generators, to a power.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IdealPower {
    /// The generators, as written.
    pub generators: Vec<Fraction>,
    /// The exponent, of either sign.
    pub exponent: IBig,
}

impl IdealPower {
    /// The ideal itself.
    pub fn of(generators: Vec<Fraction>) -> Self {
        Self { generators, exponent: IBig::from(1) }
    }

    /// The text of a product, given that of a generator. A lone element has no brackets.
    pub fn text<T: ToString>(factors: &[Self], generator: impl Fn(&Fraction) -> T) -> String {
        let factor = |Self { generators, exponent }: &Self| {
            let all: Vec<_> = generators.iter().map(|g| generator(g).to_string()).collect();
            match (exponent.is_one(), all.join(", ")) {
                (true, element) if factors.len() == 1 && all.len() == 1 => element,
                (true, list) => format!("ideal ({list})"),
                (false, list) => format!("ideal ({list})^{exponent}"),
            }
        };
        factors.iter().map(factor).collect::<Vec<_>>().join(" * ")
    }

    /// The symbol at a product, from those that `at` gives at the generators of its factors. `None`
    /// if a factor has a zero or a fault that another one may cancel: only the whole shows that.
    pub fn symbol(
        order: u32,
        factors: &[Self],
        at: impl Fn(&[Fraction]) -> Result<Symbol, Error>,
    ) -> Option<Result<Symbol, Error>> {
        let factors = || factors.iter().filter(|factor| !factor.exponent.is_zero());
        let is_fraction = |g: &Fraction| g.as_integral().is_err();
        let has_fraction = factors().any(|factor| factor.generators.iter().any(is_fraction));
        let may_cancel =
            |factor: &Self| factor.exponent.is_negative() || has_fraction && factors().count() > 1;
        let mut product = Ok(Symbol::new(order, Some(0)));
        for factor in factors() {
            let symbol = at(&factor.generators);
            if may_cancel(factor) && !symbol.as_ref().is_ok_and(|symbol| !symbol.is_zero()) {
                return None;
            }
            // A positive power keeps a zero.
            let power = factor.exponent.residue(order.into()) + u64::from(order);
            product = product.and_then(|product| Ok(product * symbol?.pow(power)));
        }
        Some(product)
    }
}

/// What a round bracket holds, if not an element.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Holds {
    Generators,
    Product,
}

/// The brackets that hold no element, by their offsets.
type Brackets = BTreeMap<usize, Holds>;

/// Looks ahead to the end, or to a fault that the parser will meet too. `None` if the whole text is
/// an element.
fn survey(mut lexer: Lexer<'_>) -> Option<Brackets> {
    let rest = lexer.text_at_token().1;
    if !rest.contains(',') && !rest.contains("deal") {
        return None;
    }
    let (mut brackets, mut signs) = (Brackets::new(), 0);
    // The offset of each open bracket, if it is one that can hold an ideal.
    let mut open: Vec<Option<usize>> = Vec::new();
    let mut previous = Token::End;
    // A text past the limits is refused anyway. An entry has at most a comma and two labels.
    while lexer.token != Token::End && open.len() <= MAX_NESTING + 1 && signs <= 3 * MAX_ENTRIES {
        match lexer.token {
            Token::Mark('(') if !previous.is_mod() => {
                open.push(Some(lexer.start));
            }
            token if token.opens() => open.push(None),
            token if token.closes() => drop(open.pop()),
            token if token.is_label() || token == Token::Mark(',') => {
                if token.is_label() {
                    signs += 1;
                } else if let Some(&Some(innermost)) = open.last() {
                    signs += 1;
                    brackets.insert(innermost, Holds::Generators);
                }
                for &start in open.iter().rev().map_while(Option::as_ref) {
                    brackets.entry(start).or_insert(Holds::Product);
                }
            }
            _ => {}
        }
        previous = lexer.token;
        if lexer.advance().is_err() {
            break;
        }
    }
    (signs > 0).then_some(brackets)
}

impl Parser<'_> {
    /// The whole text as an ideal, of which an element is a special case.
    pub(super) fn ideal(&mut self) -> Result<Vec<IdealPower>, Fault> {
        self.skip_labels()?;
        let Some(brackets) = survey(self.lexer.clone()) else {
            return Ok(vec![IdealPower::of(vec![self.value()?])]);
        };
        let factors = self.ideal_product(&brackets)?;
        self.expect(Token::End, "`*` or the end, in a product of ideals").map(|()| factors)
    }

    fn skip_labels(&mut self) -> Result<(), Fault> {
        while self.lexer.token.is_label() {
            self.lexer.advance()?;
        }
        Ok(())
    }

    fn ideal_product(&mut self, brackets: &Brackets) -> Result<Vec<IdealPower>, Fault> {
        let (mut factors, mut divides) = (Vec::new(), false);
        let (mut entries, mut bits) = (0, 0);
        loop {
            let start = self.lexer.start;
            for mut factor in self.ideal_factor(brackets)? {
                entries += factor.generators.len().max(1);
                bits += factor.generators.iter().map(Fraction::bits).sum::<usize>();
                if entries > MAX_ENTRIES || bits > MAX_BITS {
                    let limit = if bits > MAX_BITS { Limit::Bits } else { Limit::Entries };
                    return Err(Fault(start, Kind::TooLarge(limit)));
                }
                if divides {
                    factor.exponent = -factor.exponent;
                }
                factors.push(factor);
            }
            divides = self.take('/')?;
            if !divides && !self.take_times()? {
                return Ok(factors);
            }
        }
    }

    /// The survey goes only so deep, which bounds the recursion.
    fn ideal_factor(&mut self, brackets: &Brackets) -> Result<Vec<IdealPower>, Fault> {
        self.skip_labels()?;
        let start = self.lexer.start;
        let mut factors = match brackets.get(&start) {
            None => return Ok(vec![IdealPower::of(vec![self.signed()?])]),
            Some(Holds::Generators) => {
                let entries = self.entries(')', "`,` or `)`")?;
                vec![IdealPower::of(entries.into_iter().map(|(_, entry)| entry).collect())]
            }
            Some(Holds::Product) => {
                self.lexer.advance()?;
                let factors = self.ideal_product(brackets)?;
                self.expect(Token::Mark(')'), "`*` or `)`, in a product of ideals")?;
                factors
            }
        };
        if let Some(exponent) = self.exponent(false)?.map(Fraction::constant) {
            for factor in &mut factors {
                let own = Fraction::constant(core::mem::take(&mut factor.exponent));
                let product = at(start, self.arithmetic.mul(&own, &exponent, None))?;
                factor.exponent = product.into_integer().expect("a product of integers");
            }
        }
        Ok(factors)
    }
}
