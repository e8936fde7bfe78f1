//! Which method takes a numerator and a denominator, for one pair or for many.

use alloc::borrow::Cow;
use core::slice;

use cyclo_core::internal::Fraction;
use cyclo_core::{Error, Symbol};
use integer_core::prelude::*;
use integer_core::{Integer, coprime, interrupt};

use super::element::Question;
use super::{fractional, ideal, poles};
use crate::{Ideal, Order};

/// The pairs whose norms are held at one time. Among so many, even those that are scrambled fill the
/// lanes.
const BLOCK: usize = 128;

/// (a/𝔟) in the field of `order`, for any generators.
pub fn in_order(order: &Order, a: &Fraction, generators: &[Fraction]) -> Result<Symbol, Error> {
    let field = order.field();
    let at = |b: &[Fraction]| poles::symbol(field, a, b, |a| at_generators(order, a, b));
    match generators.iter().all(|g| field.check_integral(g).is_ok()) {
        true => at(generators),
        false => fractional::symbol(order, generators, at),
    }
}

/// The same, for generators that are algebraic integers.
fn at_generators(order: &Order, a: &Fraction, generators: &[Fraction]) -> Result<Symbol, Error> {
    let mut nonzero = generators.iter().filter(|generator| !generator.is_zero());
    match (nonzero.next(), nonzero.next()) {
        (Some(b), None) => by_norms(order, [a, b], Question::new(order, a, b)),
        _ => ideal::symbol(a, &Ideal::generated(order, generators)?),
    }
}

/// The answer to the question about a and b, or else that of the signature.
fn by_norms(
    order: &Order,
    [a, b]: [&Fraction; 2],
    question: Result<Question<'_>, Error>,
) -> Result<Symbol, Error> {
    match question.and_then(Question::symbol) {
        // The norm can be past a limit that each piece of the ideal keeps.
        Err(refusal @ Error::TooLarge(_)) => {
            ideal::symbol(a, &Ideal::generated(order, slice::from_ref(b)).map_err(|_| refusal)?)
        }
        result => result,
    }
}

/// (a/b), for any two elements.
pub fn at_element(order: &Order, a: &Fraction, b: &Fraction) -> Result<Symbol, Error> {
    answer(order, [a, b], question(order, [a, b]))
}

/// [`at_element`] for each item whose two elements `read` gives, and `alone` for the others.
pub fn at_elements<'a, T>(
    order: &Order,
    items: &'a [T],
    read: impl Fn(&'a T) -> Option<[Cow<'a, Fraction>; 2]>,
    alone: impl Fn(&T) -> Result<Symbol, Error>,
) -> Vec<Result<Symbol, Error>> {
    let mut symbols = Vec::with_capacity(items.len());
    for block in items.chunks(BLOCK) {
        let values = Vec::from_iter(block.iter().map(&read));
        let pairs = || values.iter().map(|pair| pair.as_ref().map(|[a, b]| [&**a, &**b]));
        let mut questions = Vec::from_iter(pairs().map(|pair| question(order, pair?)));
        let mut open = Vec::from_iter(questions.iter_mut().flatten().flatten());
        Question::take_in_lanes(order.field(), &mut open);
        symbols.extend(block.iter().zip(pairs()).zip(questions).map(|((item, pair), question)| {
            pair.map_or_else(|| alone(item), |pair| answer(order, pair, question))
        }));
    }
    symbols
}

/// The question about a and b, unless b is zero or fractional, or `poles` has to look at a.
fn question<'a>(
    order: &'a Order,
    [a, b]: [&'a Fraction; 2],
) -> Option<Result<Question<'a>, Error>> {
    interrupt::poll();
    let (field, below) = (order.field(), a.denominator());
    let is_plain = below.is_one() || coprime::split_by(below, field.suspect_primes()).1.is_one();
    (is_plain && !b.is_zero() && field.check_integral(b).is_ok())
        .then(|| Question::new(order, a, b))
}

/// (a/b), with their [`question`] if they have one.
fn answer(
    order: &Order,
    [a, b]: [&Fraction; 2],
    question: Option<Result<Question<'_>, Error>>,
) -> Result<Symbol, Error> {
    interrupt::poll();
    // With a reducible polynomial b may be a zero divisor, which has an error of its own. Its norm is
    // zero and is refused, so a question that gets an answer can do without this test.
    let check = || match order.field().ring().order() {
        Some(_) => Ok(()),
        None => Ideal::of_any_size(order, slice::from_ref(b)).map(drop),
    };
    match question {
        Some(question) => {
            by_norms(order, [a, b], question).or_else(|error| check().and(Err(error)))
        }
        None => check().and_then(|()| in_order(order, a, slice::from_ref(b))),
    }
}
