//! The roots of one value, one by one.

use pyo3::prelude::*;

use crate::call::call;
use crate::int::Big;

#[derive(IntoPyObject)]
pub enum Root {
    Integer(Big),
    Coefficients(Vec<Big>),
}

/// It gives an `int` modulo n, and a list of coefficients in a field. Ctrl-C can leave it halfway
/// through a step, so it must not be used after an exception.
#[pyclass(module = "power_residue._native")]
pub struct RootIterator {
    pub roots: Box<dyn Iterator<Item = Root> + Send + Sync>,
    /// Whether a product takes only microseconds.
    pub is_quick: bool,
}

#[pymethods]
impl RootIterator {
    fn __iter__(this: Bound<'_, Self>) -> Bound<'_, Self> {
        this
    }

    fn __next__(&mut self, py: Python<'_>) -> PyResult<Option<Root>> {
        call(py, self.is_quick, || Ok(self.roots.next()))
    }
}
