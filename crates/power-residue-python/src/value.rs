//! The value of a symbol or of a character, at any order.

use power_residue::LargeSymbol;
use pyo3::prelude::*;

use crate::call::call;
use crate::int::{Big, Int, from_int, is_short};

/// Up to this order, the exponent of a root of unity is found in some microseconds.
pub const MAX_TABLE_ORDER: u32 = 1 << 16;

/// How a value goes to Python: as its exponent, or `None` for zero.
pub fn exponent(value: &LargeSymbol) -> Option<Big> {
    value.exponent().cloned().map(Big)
}

/// The base of the class `Symbol`.
#[pyclass(frozen, subclass, module = "power_residue._native")]
pub struct SymbolValue(LargeSymbol);

#[pymethods]
impl SymbolValue {
    #[new]
    fn new(order: &Int<'_>, exponent: Option<&Int<'_>>) -> PyResult<Self> {
        let (py, order, k) = (order.py(), from_int(order)?, exponent.map(from_int).transpose()?);
        call(py, is_short(&order), || LargeSymbol::from_exponent(order, k)).map(Self)
    }

    /// The order m of the root of unity.
    #[getter]
    fn order(&self) -> Big {
        Big(self.0.order().clone())
    }

    /// The k in range(m) for which the value is z^k, or None if it is zero.
    #[getter]
    fn exponent(&self) -> Option<Big> {
        exponent(&self.0)
    }

    fn _times(&self, py: Python<'_>, other: &Self) -> PyResult<Option<Big>> {
        call(py, true, || self.0.checked_mul(&other.0)).map(|value| exponent(&value))
    }

    fn _power(&self, power: &Int<'_>) -> PyResult<Option<Big>> {
        let (py, power) = (power.py(), from_int(power)?);
        call(py, is_short(self.0.order()), || self.0.pow(power)).map(|value| exponent(&value))
    }

    fn __str__(&self, py: Python<'_>) -> PyResult<String> {
        call(py, is_short(self.0.order()), || Ok(self.0.to_string()))
    }
}
