//! The questions about two elements, or an element and an ideal.

use power_residue::general_lenstra::{self, FieldElement, Ideal, Place};
use power_residue::internal::{GCD_ORDERS, interrupt};
use power_residue::{Error as Refusal, Number, Symbol};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyInt;

use crate::call::{MOST_PAIR_BITS, call, call_in_groups};
use crate::errors::{FactorsNeededError, raise, raise_for_orders};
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

    /// The field, unless it is `Q(ζ)` under some name.
    fn other_field(&self) -> Option<&Field> {
        self.field.as_ref().filter(|field| !field.is_cyclotomic())
    }

    /// Runs a form of the gcd.
    fn euclid<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(Number, Number) -> Result<T, Refusal> + Send,
    ) -> PyResult<T> {
        let found = call(py, self.is_brief(), || Ok(self.numbers().and_then(|(a, b)| work(a, b))));
        found?.map_err(|refusal| raise_for_orders(GCD_ORDERS, refusal))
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
        self.euclid(py, |a, b| self.value_of(&power_residue::gcd(self.order, a, b)?))
    }

    fn extended_gcd(&self, py: Python<'_>) -> PyResult<Vec<FieldValue>> {
        self.euclid(py, |a, b| {
            let (g, x, y) = power_residue::extended_gcd(self.order, a, b)?;
            [g, x, y].iter().map(|x| self.value_of(x)).collect()
        })
    }
}

/// The pair, unless an operand has to be translated or may need a warning.
#[pyfunction]
pub fn plain_pair(
    order: u32,
    a: &Any<'_>,
    b: &Any<'_>,
    field: Option<&Field>,
) -> PyResult<Option<Pair>> {
    let both = Input::plain(a)?.zip(Input::plain(b)?);
    let both = both.filter(|(a, b)| a.is_clear(field) && b.is_clear(field));
    Ok(both.map(|both| Pair { order, operands: both.into(), field: field.cloned() }))
}

/// The exponent of its symbol in one call, or else `NotImplemented`.
#[pyfunction]
pub fn plain_symbol<'py>(order: &Any<'py>, a: &Any<'_>, b: &Any<'_>) -> PyResult<Any<'py>> {
    let (py, order) = (order.py(), order.cast_exact::<PyInt>().ok().and_then(|n| n.extract().ok()));
    match order.map(|order| plain_pair(order, a, b, None)).transpose()?.flatten() {
        Some(pair) => pair.symbol(py)?.into_bound_py_any(py),
        None => Ok(py.NotImplemented().into_bound(py)),
    }
}

/// The pairs that `read` takes for two elements go to the `batch` together, and the rest, which have
/// an ideal or a fault, one by one.
fn together<T>(
    pairs: &[&Pair],
    read: impl Fn(&Pair) -> Result<(T, T), Refusal>,
    batch: impl FnOnce(&[(&T, &T)]) -> Vec<Result<Symbol, Refusal>>,
) -> Result<Vec<Option<u32>>, Refusal> {
    let polled = || pairs.iter().inspect(|_| interrupt::poll());
    let elements: Vec<_> = polled().map(|pair| read(pair).ok()).collect();
    let batched: Vec<_> = elements.iter().flatten().map(|(a, b)| (a, b)).collect();
    let mut found = batch(&batched).into_iter();
    let answer = |(pair, elements): (&&Pair, &Option<_>)| {
        let from_batch = elements.as_ref().and_then(|_| found.next());
        from_batch.unwrap_or_else(|| pair.symbol_alone()).map(Symbol::exponent)
    };
    polled().zip(&elements).map(answer).collect()
}

/// Each run of pairs in one field is one batch of the library's.
fn symbols_of(order: u32, pairs: &[&Pair]) -> Result<Vec<Option<u32>>, Refusal> {
    let mut all = Vec::with_capacity(pairs.len());
    for run in pairs.chunk_by(|one, next| one.other_field() == next.other_field()) {
        all.extend(match run[0].other_field() {
            None => together(run, Pair::numbers, |both| power_residue::symbols(order, both)),
            Some(field) => together(
                run,
                |pair| pair.both(|x| x.element(field)),
                |both| general_lenstra::internal::symbols(field.ring(), both),
            ),
        }?);
    }
    Ok(all)
}

#[pyfunction]
pub fn symbols(
    py: Python<'_>,
    order: u32,
    pairs: Vec<Bound<'_, Pair>>,
) -> PyResult<Vec<Option<u32>>> {
    let pairs: Vec<&Pair> = pairs.iter().map(Bound::get).collect();
    let weight = |pair: &&Pair| pair.weight().min(MOST_PAIR_BITS);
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
