//! The value of a symbol or of a character, at any order.

use std::f64::consts::TAU;
use std::sync::Arc;

use power_residue::ibig::IBig;
use power_residue::ibig::ops::RemEuclid;
use power_residue::limits::MAX_ORDER;
use power_residue::{Error as Refusal, LargeSymbol};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyComplex, PyTuple};

use crate::element::Element;
use crate::errors::{Error, call, raise};
use crate::field::Field;
use crate::int::to_int;
use crate::integer;

/// The value of a symbol or a character of order m: zero, or z^exponent for the root of unity z.
///
/// It equals 0, 1 or -1 where it has that value, and converts to `complex` with z = exp(2πi/m).
/// Symbols of one order multiply, and have integer powers.
#[pyclass(frozen, module = "power_residue")]
pub struct Symbol {
    order: IBig,
    exponent: Option<IBig>,
    field: Option<Arc<Field>>,
}

impl From<&LargeSymbol> for Symbol {
    fn from(symbol: &LargeSymbol) -> Self {
        Self { order: symbol.order().clone(), exponent: symbol.exponent().cloned(), field: None }
    }
}

impl Symbol {
    pub fn of(symbol: power_residue::Symbol, field: Option<Arc<Field>>) -> Self {
        Self { order: symbol.order().into(), exponent: symbol.exponent().map(Into::into), field }
    }

    /// Its Python object. Those of `Q(ζ)` are few, and are made only once.
    pub fn into_object(self, py: Python<'_>) -> PyResult<Bound<'_, PyAny>> {
        type Objects = PyOnceLock<Vec<Py<Symbol>>>;
        static BY_ORDER: [Objects; MAX_ORDER as usize + 1] =
            [const { PyOnceLock::new() }; MAX_ORDER as usize + 1];
        let order = usize::try_from(&self.order).unwrap_or(usize::MAX);
        let index = self.exponent.as_ref().and_then(|k| usize::try_from(k).ok());
        let (Some(objects), Some(index), None) = (BY_ORDER.get(order), index, &self.field) else {
            return self.into_bound_py_any(py);
        };
        let make = |k: usize| Py::new(py, self.with_exponent(Some(k.into())));
        let objects =
            objects.get_or_try_init(py, || (0..order).map(make).collect::<PyResult<_>>())?;
        Ok(objects[index].bind(py).clone().into_any())
    }

    fn with_exponent(&self, exponent: Option<IBig>) -> Self {
        let exponent = exponent.map(|k| k.rem_euclid(&self.order));
        Self { order: self.order.clone(), exponent, field: self.field.clone() }
    }

    /// 0, 1 or −1, if it is one of those.
    fn as_integer(&self) -> Option<i8> {
        let Some(exponent) = &self.exponent else { return Some(0) };
        let is_half = exponent * 2u8 == self.order;
        if *exponent == IBig::from(0) { Some(1) } else { is_half.then_some(-1) }
    }

    /// The exponent of another factor, if it is a symbol or an integer that a symbol can equal.
    fn exponent_of(&self, other: &Bound<'_, PyAny>) -> PyResult<Option<Option<IBig>>> {
        if let Ok(other) = other.cast::<Self>() {
            let fields =
                [self, other.get()].map(|s| s.field.as_ref().filter(|f| !f.is_cyclotomic()));
            if self.order != other.get().order
                || fields[0].map(|f| f.get()) != fields[1].map(|f| f.get())
            {
                return Err(raise(Refusal::Mismatch));
            }
            return Ok(Some(other.get().exponent.clone()));
        }
        Ok(match other.extract::<i8>() {
            Ok(0) => Some(None),
            Ok(1) => Some(Some(0.into())),
            Ok(-1) if &self.order % 2u8 == 0.into() => Some(Some(&self.order / 2u8)),
            _ => None,
        })
    }
}

#[pymethods]
impl Symbol {
    #[new]
    #[pyo3(signature = (order, exponent, field=None, zeta=None))]
    fn new(
        order: &Bound<'_, PyAny>,
        exponent: Option<&Bound<'_, PyAny>>,
        field: Option<&Bound<'_, PyAny>>,
        zeta: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        let field = match field.or(zeta) {
            Some(_) => Field::of_call(order.py(), integer::read_order(order)?, field, zeta, &[])?,
            None => None,
        };
        let zero = Self { order: integer::read(order)?, exponent: None, field };
        if zero.order < IBig::from(2) {
            return Err(Error::new_err("the order must be 2 or more"));
        }
        Ok(zero.with_exponent(exponent.map(integer::read).transpose()?))
    }

    /// The order m of the root of unity.
    #[getter]
    fn order<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_int(py, &self.order)
    }

    /// The k in range(m) for which the value is z^k, or None if it is zero.
    #[getter]
    pub fn exponent<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        self.exponent.as_ref().map_or_else(|| Ok(py.None().into_bound(py)), |k| to_int(py, k))
    }

    /// The value as an element of its field, for an order up to 128. It shows which root z is.
    #[getter]
    fn element(&self, py: Python<'_>) -> PyResult<Element> {
        let order = integer::read_order(&self.order(py)?)?;
        let power = |field: Arc<Field>| {
            let (mut power, mut count) =
                (field.get().element(&[self.__bool__().into()], &1.into())?, IBig::from(0));
            while self.exponent.as_ref().is_some_and(|k| count < *k) {
                (power, count) = (power.checked_mul(&field.get().root())?, count + 1u8);
            }
            Ok(Element { value: power, field: self.field.clone() })
        };
        call(py, false, || power(Field::or_cyclotomic(self.field.clone(), order)?))
    }

    fn __str__(&self) -> String {
        match &self.exponent {
            None => "0".into(),
            Some(k) if *k == IBig::from(0) => "1".into(),
            Some(_) if self.order == IBig::from(2) => "-1".into(),
            Some(k) if *k == IBig::from(1) => "z".into(),
            Some(k) => format!("z^{k}"),
        }
    }

    fn __repr__(&self) -> String {
        let exponent = self.exponent.as_ref().map_or("None".into(), IBig::to_string);
        let keywords = Field::keywords(self.field.as_deref());
        format!("Symbol(order={}, exponent={exponent}{keywords})", self.order)
    }

    fn __getnewargs__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let (field, zeta) = Field::arguments(self.field.as_deref());
        (self.order(py)?, self.exponent(py)?, field, zeta).into_pyobject(py)
    }

    fn __eq__(&self, other: &Bound<'_, PyAny>) -> PyResult<bool> {
        match (self.as_integer(), other.cast::<Self>()) {
            (Some(value), Ok(other)) => Ok(other.get().as_integer() == Some(value)),
            (Some(value), Err(_)) => other.eq(value),
            (None, Ok(other)) => {
                Ok(self.exponent_of(other).is_ok_and(|k| k == Some(self.exponent.clone())))
            }
            (None, Err(_)) => Ok(false),
        }
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        match self.as_integer() {
            Some(value) => value.into_bound_py_any(py)?.hash(),
            None => (self.order(py)?, self.exponent(py)?).into_bound_py_any(py)?.hash(),
        }
    }

    fn __bool__(&self) -> bool {
        self.exponent.is_some()
    }

    fn __int__(&self) -> PyResult<i8> {
        self.as_integer().ok_or_else(|| Error::new_err(format!("{} is no integer", self.__str__())))
    }

    fn __complex__<'py>(&self, py: Python<'py>) -> Bound<'py, PyComplex> {
        let Some(exponent) = &self.exponent else { return PyComplex::from_doubles(py, 0.0, 0.0) };
        // Whole quarter turns are taken exactly, so that 1, i and −1 are.
        let quarters = exponent * 4u8;
        let rest = (((&quarters % &self.order) << 64usize) / &self.order).to_f64() / 2f64.powi(64);
        let (mut im, mut re) = (TAU / 4.0 * rest).sin_cos();
        for _ in 0..u8::try_from(quarters / &self.order).expect("less than a turn") {
            (re, im) = (0.0 - im, re);
        }
        PyComplex::from_doubles(py, re, im)
    }

    fn __mul__<'py>(&self, other: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        let py = other.py();
        let Some(exponent) = self.exponent_of(other)? else {
            return Ok(py.NotImplemented().into_bound(py));
        };
        self.with_exponent(self.exponent.as_ref().zip(exponent).map(|(j, k)| j + k))
            .into_bound_py_any(py)
    }

    fn __rmul__<'py>(&self, other: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        self.__mul__(other)
    }

    fn __pow__(
        &self,
        power: &Bound<'_, PyAny>,
        modulus: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        if modulus.is_some() {
            return Err(pyo3::exceptions::PyTypeError::new_err("a symbol has no modular power"));
        }
        let power = integer::read(power)?;
        Ok(self.with_exponent(match &self.exponent {
            Some(exponent) => Some(exponent * power),
            None if power < IBig::from(0) => return Err(raise(Refusal::DivisionByZero)),
            None => (power == IBig::from(0)).then_some(power),
        }))
    }
}
