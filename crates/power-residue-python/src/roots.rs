//! The roots of one value, one by one.

use power_residue::{Roots, finite_field};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::call::call;
use crate::int::{Big, bigs};

pub enum Source {
    Modular(Roots),
    Field(finite_field::Roots),
}

/// It gives an `int` modulo n, and a list of coefficients in a field. Ctrl-C can leave it halfway
/// through a step, so it must not be used after an exception.
#[pyclass(module = "power_residue._native")]
pub struct RootIterator {
    pub source: Source,
    /// Whether a product takes only microseconds.
    pub is_quick: bool,
}

#[pymethods]
impl RootIterator {
    fn __iter__(this: Bound<'_, Self>) -> Bound<'_, Self> {
        this
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        match &mut self.source {
            Source::Modular(roots) => {
                call(py, self.is_quick, || Ok(roots.next()))?.map(|y| Big(y).into_bound_py_any(py))
            }
            Source::Field(roots) => call(py, self.is_quick, || Ok(roots.next()))?
                .map(|y| bigs(y.coefficients()).into_bound_py_any(py)),
        }
        .transpose()
    }
}
