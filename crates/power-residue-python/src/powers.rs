//! The questions about integers: powers and roots modulo n, and the Kronecker symbol.

use power_residue::ibig::IBig;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::errors::call;
use crate::int::to_int;
use crate::integer::{self, bits, is_short, read_residue};

type Any<'a, 'py> = &'a Bound<'py, PyAny>;
type Primes<'py> = Option<Vec<Bound<'py, PyAny>>>;

/// Up to this many bits in the order and the modulus, a prepared call takes some microseconds.
const BRIEF_MODULUS_BITS: usize = 256;

fn to_ints<'py>(py: Python<'py>, all: &[IBig]) -> PyResult<Vec<Bound<'py, PyAny>>> {
    all.iter().map(|x| to_int(py, x)).collect()
}

/// The powers of one order modulo one n, which is factored once to be asked about many x.
///
/// The factors of every n below 2^64 are found, and those of small primes times a power of one prime.
/// `primes` supplies others. Without all of them, a question that depends on them raises
/// FactorsNeededError.
#[pyclass(frozen, module = "power_residue")]
pub struct Powers {
    powers: power_residue::Powers,
    primes: Vec<IBig>,
}

#[pymethods]
impl Powers {
    #[new]
    #[pyo3(signature = (order, modulus, primes=None))]
    fn new(order: Any, modulus: Any, primes: Primes) -> PyResult<Self> {
        let (py, order, modulus) = (order.py(), integer::read(order)?, integer::read(modulus)?);
        let primes = primes.iter().flatten().map(integer::read).collect::<PyResult<Vec<_>>>()?;
        let powers =
            call(py, false, || power_residue::Powers::with_primes(order, modulus, &primes))?;
        Ok(Self { powers, primes })
    }

    /// The order.
    #[getter]
    fn order<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_int(py, self.powers.order())
    }

    /// The modulus n.
    #[getter]
    fn modulus<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_int(py, self.powers.modulus())
    }

    /// Whether y^order = x has a solution modulo n.
    fn is_power(&self, x: Any) -> PyResult<bool> {
        let (py, x) = (x.py(), read_residue(x, self.powers.modulus())?);
        let is_brief = bits(self.powers.modulus()) <= BRIEF_MODULUS_BITS && is_short(&x);
        call(py, is_brief, || self.powers.is_power(x))
    }

    /// One y in range(n) with y^order = x, or None. It is the same on every run.
    fn root<'py>(&self, x: Any<'_, 'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let (py, x) = (x.py(), read_residue(x, self.powers.modulus())?);
        call(py, false, || self.powers.root(x))?.map(|y| to_int(py, &y)).transpose()
    }

    /// The increasing list of all y in range(n) with y^order = x, if there are at most 2^20.
    fn roots<'py>(&self, x: Any<'_, 'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let (py, x) = (x.py(), read_residue(x, self.powers.modulus())?);
        to_ints(py, &call(py, false, || self.powers.roots(x))?)
    }

    fn __repr__(&self) -> String {
        let primes = if self.primes.is_empty() {
            String::new()
        } else {
            format!(", primes={:?}", self.primes)
        };
        format!("Powers({}, {}{primes})", self.powers.order(), self.powers.modulus())
    }

    fn __getnewargs__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        (self.order(py)?, self.modulus(py)?, to_ints(py, &self.primes)?).into_pyobject(py)
    }
}

/// Whether y^order = x has a solution modulo `modulus`. `Powers` explains `primes`.
#[pyfunction]
#[pyo3(signature = (order, x, modulus, primes=None))]
pub fn is_power(order: Any, x: Any, modulus: Any, primes: Primes) -> PyResult<bool> {
    if primes.is_some() {
        return Powers::new(order, modulus, primes)?.is_power(x);
    }
    let (order, modulus) = (integer::read(order)?, integer::read(modulus)?);
    let (py, x) = (x.py(), read_residue(x, &modulus)?);
    call(py, false, || power_residue::is_power(order, x, modulus))
}

/// One y in range(modulus) with y^order = x, or None. `Powers` explains `primes`.
#[pyfunction]
#[pyo3(signature = (order, x, modulus, primes=None))]
pub fn root<'py>(
    order: Any,
    x: Any<'_, 'py>,
    modulus: Any,
    primes: Primes,
) -> PyResult<Option<Bound<'py, PyAny>>> {
    Powers::new(order, modulus, primes)?.root(x)
}

/// The increasing list of all y in range(modulus) with y^order = x. `Powers` explains `primes`.
#[pyfunction]
#[pyo3(signature = (order, x, modulus, primes=None))]
pub fn roots<'py>(
    order: Any,
    x: Any<'_, 'py>,
    modulus: Any,
    primes: Primes,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    Powers::new(order, modulus, primes)?.roots(x)
}

/// The Kronecker symbol (a/b) of any two integers, as 0, 1 or -1.
#[pyfunction]
pub fn kronecker(a: Any, b: Any) -> PyResult<i8> {
    let (py, a, b) = (a.py(), integer::read(a)?, integer::read(b)?);
    let symbol = call(py, is_short(&a) && is_short(&b), || power_residue::kronecker(a, b))?;
    Ok(symbol.exponent().map_or(0, |k| if k == 0 { 1 } else { -1 }))
}
