//! An element of a field, as a result.

use std::sync::Arc;

use power_residue::general_lenstra::FieldElement;
use power_residue::ibig::IBig;
use power_residue::{Error as Refusal, Number};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyTuple;

use crate::errors::call;
use crate::field::Field;
use crate::int::to_int;
use crate::integer;
use crate::operand::Operand;

/// An element of Q(z), or of a number field. It is a result or an operand, and has no arithmetic.
///
/// A rational one equals that number.
#[pyclass(frozen, module = "power_residue")]
pub struct Element {
    pub value: FieldElement,
    /// `None` for `Q(ζ)`.
    pub field: Option<Arc<Field>>,
}

impl Element {
    /// `field` is `Q(ζ)` under another name.
    pub fn of(x: &Number, field: Option<Arc<Field>>) -> Result<Self, Refusal> {
        let own = Field::or_cyclotomic(field.clone(), x.order())?;
        Ok(Self { value: own.get().element(x.numerator(), x.denominator())?, field })
    }

    /// An `int`, or else a `Fraction`.
    fn coefficient<'py>(&self, py: Python<'py>, k: usize) -> PyResult<Bound<'py, PyAny>> {
        static FRACTION: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let top = self.value.numerator().get(k).cloned().unwrap_or_default();
        let bottom = self.value.denominator();
        if &top % bottom == IBig::from(0) {
            return to_int(py, &(top / bottom));
        }
        FRACTION
            .import(py, "fractions", "Fraction")?
            .call1((to_int(py, &top)?, to_int(py, bottom)?))
    }

    fn is_rational(&self) -> bool {
        self.value.numerator().len() <= 1
    }
}

#[pymethods]
impl Element {
    #[new]
    #[pyo3(signature = (order, value, field=None, zeta=None))]
    fn new(
        order: &Bound<'_, PyAny>,
        value: &Bound<'_, PyAny>,
        field: Option<&Bound<'_, PyAny>>,
        zeta: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        let (py, order) = (order.py(), integer::read_order(order)?);
        let operand = Operand::read(value, order)?;
        let field = Field::of_call(py, order, field, zeta, &[&operand])?;
        call(py, false, || match field {
            Some(field) => Ok(Self { value: operand.element(&field)?, field: Some(field) }),
            None => Self::of(&operand.number(order, None)?, None),
        })
    }

    /// The order of the field's root of unity.
    #[getter]
    pub fn order(&self) -> u32 {
        self.value.field().root_order()
    }

    /// The polynomial of the field's variable, as text.
    #[getter]
    fn field(&self) -> String {
        self.value.field().to_string()
    }

    /// One for each power of the variable below the degree, from the constant term up. Each is an
    /// int, or else a Fraction.
    #[getter]
    fn coefficients<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        (0..self.value.field().degree()).map(|k| self.coefficient(py, k)).collect()
    }

    fn __str__(&self) -> String {
        self.value.to_string()
    }

    fn __repr__(&self) -> String {
        format!(
            "Element({}, '{}'{})",
            self.order(),
            self.value,
            Field::keywords(self.field.as_deref())
        )
    }

    fn __getnewargs__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let (field, zeta) = Field::arguments(self.field.as_deref());
        (self.order(), self.coefficients(py)?, field, zeta).into_pyobject(py)
    }

    fn __eq__(&self, other: &Bound<'_, PyAny>) -> PyResult<bool> {
        if self.is_rational() {
            return other.eq(self.coefficient(other.py(), 0)?);
        }
        Ok(other.cast::<Self>().is_ok_and(|other| other.get().value == self.value))
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        if self.is_rational() {
            return self.coefficient(py, 0)?.hash();
        }
        PyTuple::new(py, self.coefficients(py)?)?.hash()
    }

    fn __bool__(&self) -> bool {
        !self.value.is_zero()
    }
}
