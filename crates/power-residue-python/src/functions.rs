//! The functions on elements and ideals.

use std::sync::Arc;

use power_residue::general_lenstra::{self, Ideal};
use power_residue::{Error as Refusal, Number};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyList, PyString};

use crate::batch::answer_all;
use crate::element::Element;
use crate::errors::{Error, call};
use crate::field::Field;
use crate::integer::{self, BRIEF_BITS, read_order};
use crate::operand::Operand;
use crate::symbol::Symbol;

type Any<'a, 'py> = &'a Bound<'py, PyAny>;

/// Up to this order every symbol is a quick descent. Above it one can take seconds.
const QUICK_ORDER: u32 = 16;

/// Two operands, and the field that they are in unless it is `Q(ζ)`.
struct Pair {
    order: u32,
    a: Operand,
    b: Operand,
    field: Option<Arc<Field>>,
}

impl Pair {
    fn read(order: u32, [a, b]: [Any; 2], field: Option<Any>, zeta: Option<Any>) -> PyResult<Self> {
        let (py, a, b) = (a.py(), Operand::read(a, order)?, Operand::read(b, order)?);
        Ok(Self { order, field: Field::of_call(py, order, field, zeta, &[&a, &b])?, a, b })
    }

    fn weight(&self) -> usize {
        self.a.weight() + self.b.weight()
    }

    fn is_brief(&self) -> bool {
        self.order <= QUICK_ORDER && self.field.is_none() && self.weight() <= BRIEF_BITS
    }

    fn numbers(&self) -> Result<(Number, Number), Refusal> {
        let number = |x: &Operand| x.number(self.order, self.field.as_deref());
        Ok((number(&self.a)?, number(&self.b)?))
    }

    fn symbol(&self) -> Result<Symbol, Refusal> {
        let value = match &self.field {
            Some(field) => general_lenstra::symbol(&self.a.element(field)?, &self.b.ideal(field)?),
            None => self.b.symbol_of(&self.a.number(self.order, None)?),
        };
        Ok(Symbol::of(value?, self.field.clone()))
    }
}

/// The power residue symbol (a/b) of an order from 2 to 128, without factoring b.
///
/// For a b that is prime in Z[z] it is the power of z that is congruent to a^((N(b) - 1)/order), and
/// it is multiplicative in b. a may be a fraction, and b an ideal such as "(47, z - 2)". To ask about
/// powers modulo an integer, use `is_power` or `Character`.
///
/// `field` is the polynomial of a number field, and `zeta` its root of unity, which is otherwise found.
#[pyfunction]
#[pyo3(signature = (order, a, b, *, field=None, zeta=None))]
pub fn symbol<'py>(
    order: Any,
    a: Any<'_, 'py>,
    b: Any,
    field: Option<Any>,
    zeta: Option<Any>,
) -> PyResult<Bound<'py, PyAny>> {
    let pair = Pair::read(read_order(order)?, [a, b], field, zeta)?;
    call(a.py(), pair.is_brief(), || pair.symbol())?.into_object(a.py())
}

/// Pairs of elements of `Q(ζ)` go to the lanes together, and the rest one by one.
fn symbols_of(order: u32, pairs: &[Pair]) -> Vec<Result<Symbol, Refusal>> {
    let in_lanes = |pair: &Pair| pair.field.as_ref().is_none_or(|field| field.is_cyclotomic());
    let numbers: Vec<_> =
        pairs.iter().map(|pair| in_lanes(pair).then(|| pair.numbers().ok())?).collect();
    let plain: Vec<_> = numbers.iter().flatten().map(|(a, b)| (a, b)).collect();
    let mut found = power_residue::symbols(order, &plain).into_iter();
    let answer =
        |(pair, numbers): (&Pair, &Option<_>)| match numbers.as_ref().and_then(|_| found.next()) {
            Some(value) => Ok(Symbol::of(value?, pair.field.clone())),
            None => pair.symbol(),
        };
    pairs.iter().zip(&numbers).map(answer).collect()
}

/// The list of the `symbol` of each pair (a, b) of an iterable. It is faster than a loop.
#[pyfunction]
#[pyo3(signature = (order, pairs, *, field=None, zeta=None))]
pub fn symbols<'py>(
    order: Any,
    pairs: Any<'_, 'py>,
    field: Option<Any>,
    zeta: Option<Any>,
) -> PyResult<Bound<'py, PyList>> {
    let (py, order) = (pairs.py(), read_order(order)?);
    let read = |item: Any| {
        let entries = if item.is_instance_of::<PyString>() { None } else { item.try_iter().ok() };
        let entries = entries.into_iter().flatten().take(3).collect::<PyResult<Vec<_>>>()?;
        let [a, b] = &entries[..] else {
            return Err(PyTypeError::new_err("a pair (a, b) is needed"));
        };
        let pair = Pair::read(order, [a, b], field, zeta)?;
        let weight = pair.weight() * if pair.field.is_some() { 64 } else { 1 };
        Ok((pair, weight))
    };
    let longest = if order <= QUICK_ORDER { 1024 } else { 1 };
    answer_all(pairs, longest, read, |chunk| symbols_of(order, chunk), |s| s.into_object(py))
}

/// The `symbol` of a at the ideal with these generators.
#[pyfunction]
#[pyo3(signature = (order, a, generators, *, field=None, zeta=None))]
pub fn symbol_at_ideal(
    order: Any,
    a: Any,
    generators: Vec<Bound<'_, PyAny>>,
    field: Option<Any>,
    zeta: Option<Any>,
) -> PyResult<Symbol> {
    let (py, order) = (a.py(), read_order(order)?);
    let operands = std::iter::once(a).chain(&generators).map(|x| Operand::read(x, order));
    let operands = operands.collect::<PyResult<Vec<_>>>()?;
    let field = Field::of_call(py, order, field, zeta, &operands.iter().collect::<Vec<_>>())?;
    let value = call(py, false, || match &field {
        Some(field) => {
            let all = operands.iter().map(|x| x.element(field)).collect::<Result<Vec<_>, _>>()?;
            general_lenstra::symbol(&all[0], &Ideal::new(&field.ring, &all[1..])?)
        }
        None => {
            let all =
                operands.iter().map(|x| x.number(order, None)).collect::<Result<Vec<_>, _>>()?;
            power_residue::symbol_at_ideal(order, &all[0], &all[1..])
        }
    })?;
    Ok(Symbol::of(value, field))
}

/// The Hilbert symbol (a, b) at a place, signed so that the product over all places is 1.
///
/// `at` is a prime ideal, a rational prime with one prime above it, or a real place "inf", "inf1",
/// "inf2", ... Without it, the order must be a prime power and the place is 1 - z. `field` and `zeta`
/// are as for `symbol`.
#[pyfunction]
#[pyo3(signature = (order, a, b, at=None, *, field=None, zeta=None))]
pub fn hilbert(
    order: Any,
    a: Any,
    b: Any,
    at: Option<Any>,
    field: Option<Any>,
    zeta: Option<Any>,
) -> PyResult<Symbol> {
    static PLACE: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let (py, order) = (a.py(), read_order(order)?);
    let Some(at) = at else {
        let pair = Pair::read(order, [a, b], field, zeta)?;
        if pair.field.as_ref().is_some_and(|field| !field.is_cyclotomic()) {
            return Err(Error::new_err("in a number field, `at` must give the place"));
        }
        let value = call(py, false, || {
            pair.numbers().and_then(|(a, b)| power_residue::hilbert(order, a, b))
        })?;
        return Ok(Symbol::of(value, pair.field));
    };
    let at = PLACE.import(py, "power_residue._operands", "place")?.call1((at,))?;
    let (a, b, at) =
        (Operand::read(a, order)?, Operand::read(b, order)?, Operand::read(&at, order)?);
    let field = Field::of_call(py, order, field, zeta, &[&a, &b, &at])?;
    let value = call(py, false, || {
        let field = Field::or_cyclotomic(field.clone(), order)?;
        let place = match at.text() {
            Some(text) => field.place(text)?,
            None => field.place(&at.element(&field)?.to_string())?,
        };
        place.hilbert(&a.element(&field)?, &b.element(&field)?)
    })?;
    Ok(Symbol::of(value, field))
}

/// The greatest common divisor in Z[z], for the orders 2 to 8, 10, 11, 14 and 22.
///
/// It depends only on the ideal of a and b, and is a positive integer if it can be rational.
#[pyfunction]
pub fn gcd(order: Any, a: Any, b: Any) -> PyResult<Element> {
    let pair = Pair::read(read_order(order)?, [a, b], None, None)?;
    call(a.py(), pair.is_brief(), || {
        let (a, b) = pair.numbers()?;
        Element::of(&power_residue::gcd(pair.order, a, b)?, pair.field.clone())
    })
}

/// An element of Z[z] whose norm is the prime, for the orders 3, 4, 5, 7, 8 and 11.
///
/// It generates the ideal (prime, z - r), for the root r of `Character(order, prime)`.
#[pyfunction]
pub fn split(order: Any, prime: Any) -> PyResult<Element> {
    let (py, order, prime) = (prime.py(), read_order(order)?, integer::read(prime)?);
    call(py, false, || Element::of(&power_residue::split(order, prime)?, None))
}
