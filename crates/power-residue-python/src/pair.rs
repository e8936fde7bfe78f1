//! The questions about two elements, or an element and an ideal.

use power_residue::general_lenstra::{self, FieldElement, Ideal, Place};
use power_residue::{Error as Refusal, Number, Symbol};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyInt;

use crate::call::{call, call_in_groups};
use crate::errors::{FactorsNeededError, raise};
use crate::field::{Field, FieldValue, Input};
use crate::int::{Any, BRIEF_BITS, Int, from_ints};

/// Up to this order every symbol is a quick descent. Above it one can take seconds.
const QUICK_ORDER: u32 = 16;

/// Two operands, and the field that they are in unless it is `Q(ζ)`.
#[pyclass(frozen, module = "power_residue._native")]
pub struct Pair {
    order: u32,
    operands: [Input; 2],
    field: Option<Field>,
}

impl Pair {
    fn weight(&self) -> usize {
        self.operands.iter().map(Input::weight).sum()
    }

    fn is_brief(&self) -> bool {
        self.order <= QUICK_ORDER && self.field.is_none() && self.weight() <= BRIEF_BITS
    }

    fn both<T>(&self, read: impl Fn(&Input) -> Result<T, Refusal>) -> Result<(T, T), Refusal> {
        let at = |index| read(&self.operands[index]).map_err(|error| error.in_operand(index));
        Ok((at(0)?, at(1)?))
    }

    fn numbers(&self) -> Result<(Number, Number), Refusal> {
        self.both(|x| x.number(self.order, self.field.as_ref()))
    }

    fn elements(&self) -> Result<(Field, (FieldElement, FieldElement)), Refusal> {
        let field = Field::or_cyclotomic(self.field.as_ref(), self.order)?;
        self.both(|x| x.element(&field)).map(|both| (field, both))
    }

    fn value_of(&self, x: &Number) -> Result<FieldValue, Refusal> {
        Field::or_cyclotomic(self.field.as_ref(), self.order)?.value_of(x)
    }

    fn symbol_alone(&self) -> Result<Symbol, Refusal> {
        match (&self.field, &self.operands) {
            (None, [a, Input::Text(b)]) => {
                let a = a.number(self.order, None).map_err(|error| error.in_operand(0))?;
                power_residue::symbol(self.order, a, b)
            }
            (None, _) => self.numbers().and_then(|(a, b)| power_residue::symbol(self.order, a, b)),
            (Some(field), [a, Input::Text(b)]) => {
                general_lenstra::symbol_at_text(field.ring(), &a.text(), b)
            }
            (Some(_), _) => {
                let (field, (a, b)) = self.elements()?;
                general_lenstra::symbol(&a, &Ideal::new(field.ring(), &[b])?)
            }
        }
    }
}

#[pymethods]
impl Pair {
    #[new]
    fn new(order: u32, a: &Any<'_>, b: &Any<'_>, field: Option<&Field>) -> PyResult<Self> {
        Ok(Self { order, operands: [Input::read(a)?, Input::read(b)?], field: field.cloned() })
    }

    fn symbol(&self, py: Python<'_>) -> PyResult<Option<u32>> {
        call(py, self.is_brief(), || self.symbol_alone()).map(Symbol::exponent)
    }

    fn hilbert(&self, py: Python<'_>) -> PyResult<Option<u32>> {
        let work = || self.numbers().and_then(|(a, b)| power_residue::hilbert(self.order, a, b));
        call(py, false, work).map(Symbol::exponent)
    }

    fn hilbert_at(&self, place: &Any<'_>) -> PyResult<Option<u32>> {
        let (py, place) = (place.py(), Input::read(place)?);
        call(py, false, || {
            let (field, (a, b)) = self.elements()?;
            field.place(place.text())?.hilbert(&a, &b).map(Symbol::exponent)
        })
    }

    fn hilbert_everywhere(
        &self,
        py: Python<'_>,
        primes: Vec<Int<'_>>,
    ) -> PyResult<Vec<(String, Option<u32>)>> {
        let primes = from_ints(&primes)?;
        let found = call(py, false, || {
            let (_, (a, b)) = self.elements()?;
            Ok(Place::hilbert_everywhere(&a, &b, &primes))
        })?;
        match found {
            Ok(all) => Ok(all.iter().map(|(place, z)| (place.to_string(), z.exponent())).collect()),
            Err(Refusal::FactorsNeeded) => Err(FactorsNeededError::new_err(
                "the prime factors of the norms are needed, and out of reach; give them as `primes`",
            )),
            Err(refusal) => Err(raise(refusal)),
        }
    }

    fn gcd(&self, py: Python<'_>) -> PyResult<FieldValue> {
        call(py, self.is_brief(), || {
            let (a, b) = self.numbers()?;
            self.value_of(&power_residue::gcd(self.order, a, b)?)
        })
    }

    fn extended_gcd(&self, py: Python<'_>) -> PyResult<Vec<FieldValue>> {
        call(py, self.is_brief(), || {
            let (a, b) = self.numbers()?;
            let (g, x, y) = power_residue::extended_gcd(self.order, a, b)?;
            [g, x, y].iter().map(|x| self.value_of(x)).collect()
        })
    }
}

/// The pair in `Q(ζ)`, unless an operand has to be translated.
#[pyfunction]
pub fn plain_pair(order: u32, a: &Any<'_>, b: &Any<'_>) -> PyResult<Option<Pair>> {
    let both = Input::plain(a)?.zip(Input::plain(b)?);
    Ok(both.map(|both| Pair { order, operands: both.into(), field: None }))
}

/// The exponent of its symbol in one call, or else `NotImplemented`.
#[pyfunction]
pub fn plain_symbol<'py>(order: &Any<'py>, a: &Any<'_>, b: &Any<'_>) -> PyResult<Any<'py>> {
    let (py, order) = (order.py(), order.cast_exact::<PyInt>().ok().and_then(|n| n.extract().ok()));
    match order.map(|order| plain_pair(order, a, b)).transpose()?.flatten() {
        Some(pair) => pair.symbol(py)?.into_bound_py_any(py),
        None => Ok(py.NotImplemented().into_bound(py)),
    }
}

/// Pairs of elements of `Q(ζ)` go to the lanes together, and the rest one by one.
fn symbols_of(order: u32, pairs: &[&Pair]) -> Result<Vec<Option<u32>>, Refusal> {
    let in_lanes = |pair: &Pair| pair.field.as_ref().is_none_or(Field::is_cyclotomic);
    let numbers: Vec<_> =
        pairs.iter().map(|pair| in_lanes(pair).then(|| pair.numbers().ok())?).collect();
    let plain: Vec<_> = numbers.iter().flatten().map(|(a, b)| (a, b)).collect();
    let mut found = power_residue::symbols(order, &plain).into_iter();
    let answer = |(pair, numbers): (&&Pair, &Option<_>)| {
        let from_lanes = numbers.as_ref().and_then(|_| found.next());
        from_lanes.unwrap_or_else(|| pair.symbol_alone()).map(Symbol::exponent)
    };
    pairs.iter().zip(&numbers).map(answer).collect()
}

#[pyfunction]
pub fn symbols(
    py: Python<'_>,
    order: u32,
    pairs: Vec<Bound<'_, Pair>>,
) -> PyResult<Vec<Option<u32>>> {
    let pairs: Vec<&Pair> = pairs.iter().map(Bound::get).collect();
    let weight = |pair: &&Pair| match (order <= QUICK_ORDER, &pair.field) {
        (true, None) => pair.weight(),
        (true, Some(_)) => 64 * pair.weight(),
        (false, _) => usize::MAX / 2,
    };
    call_in_groups(py, &pairs, weight, |group| symbols_of(order, group))
}

#[pyfunction]
pub fn symbol_at_ideal(
    order: u32,
    a: &Any<'_>,
    generators: Vec<Any<'_>>,
    field: Option<&Field>,
) -> PyResult<Option<u32>> {
    let all =
        std::iter::once(a).chain(&generators).map(Input::read).collect::<PyResult<Vec<_>>>()?;
    let work = || match field {
        Some(field) => {
            let all = all.iter().map(|x| x.element(field)).collect::<Result<Vec<_>, _>>()?;
            general_lenstra::symbol(&all[0], &Ideal::new(field.ring(), &all[1..])?)
        }
        None => {
            let all = all.iter().map(|x| x.number(order, None)).collect::<Result<Vec<_>, _>>()?;
            power_residue::symbol_at_ideal(order, &all[0], &all[1..])
        }
    };
    call(a.py(), false, work).map(Symbol::exponent)
}
