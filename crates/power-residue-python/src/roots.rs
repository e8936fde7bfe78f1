//! The roots of one value, one by one. A list of them crosses in the same way, so that Ctrl-C and
//! other threads get in between.

use power_residue::finite_field::Element;
use power_residue::ibig::IBig;
use pyo3::prelude::*;

use crate::call::call;
use crate::int::Big;
use crate::quotient::QuotientValue;

#[derive(IntoPyObject)]
pub enum Root {
    Integer(Big),
    Element(QuotientValue),
}

impl From<IBig> for Root {
    fn from(root: IBig) -> Self {
        Self::Integer(Big(root))
    }
}

impl From<Element> for Root {
    fn from(root: Element) -> Self {
        Self::Element(QuotientValue(root))
    }
}

/// Ctrl-C can leave it halfway through a step, so it must not be used after an exception.
#[pyclass(module = "power_residue._native")]
pub struct RootIterator {
    roots: Box<dyn Iterator<Item = Root> + Send + Sync>,
    /// Whether a step takes only microseconds.
    is_quick: bool,
}

impl RootIterator {
    pub fn new(
        roots: impl Iterator<Item: Into<Root>> + Send + Sync + 'static,
        is_quick: bool,
    ) -> Self {
        Self { roots: Box::new(roots.map(|root| root.into())), is_quick }
    }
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
