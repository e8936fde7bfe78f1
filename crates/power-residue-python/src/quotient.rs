//! The polynomials modulo a prime and a polynomial, and their arithmetic.

use power_residue::finite_field::{Element, FiniteField};
use power_residue::ibig::IBig;
use power_residue::internal::{Doubt, Recent, reading};
use power_residue::{Error as Refusal, parse_integer};
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyString};

use crate::call::{call, call_in_groups};
use crate::errors::{Error, raise, raise_naming};
use crate::field::Input;
use crate::int::{Any, BRIEF_BITS, Big, Int, bigs, bits, from_int};
use crate::text::{from_str, polynomial_text, root_doubt, warning};

/// The bits that an element takes up.
pub fn size(ring: &FiniteField) -> usize {
    ring.degree() * bits(ring.prime()).max(64)
}

/// An element as Python gives it. An integer may be packed, and a list of one integer never is.
enum Operand {
    Integer(IBig),
    Other(Input),
}

impl Operand {
    fn new(x: &Any<'_>) -> PyResult<Self> {
        match x.cast_exact::<PyInt>() {
            Ok(integer) => from_int(integer).map(Self::Integer),
            Err(_) => Input::read(x).map(Self::Other),
        }
    }

    fn weight(&self) -> usize {
        match self {
            Self::Integer(integer) => bits(integer),
            Self::Other(input) => input.weight(),
        }
    }

    /// Its value, and the warning if that is doubtful.
    fn read(&self, ring: &FiniteField, packed: bool) -> Result<Reading, Refusal> {
        let (value, doubt) = match self {
            Self::Integer(integer) if packed => (ring.packed_element(integer)?, None),
            Self::Integer(integer) => {
                (ring.element(&[integer])?, reading::integer_doubt(ring, integer))
            }
            Self::Other(Input::Coefficients(all)) => {
                let has_packed = packed && all.iter().any(|c| c >= ring.prime());
                (ring.element(all)?, has_packed.then_some(Doubt::PartlyPacked))
            }
            Self::Other(input) => {
                let text = input.text();
                let value = reading::element(ring, &text, packed)?;
                (value, reading::element_doubt(ring, &text, packed))
            }
        };
        Ok((QuotientValue(value), doubt.map(warning)))
    }
}

type Reading = (QuotientValue, Option<String>);

/// It is a field, unless it was made for a character, whose polynomial may be reducible.
#[pyclass(frozen, module = "power_residue._native")]
pub struct QuotientRing(pub FiniteField);

impl QuotientRing {
    /// An operand that may have been read already.
    pub fn value(&self, x: &Any<'_>) -> PyResult<Element> {
        match x.cast::<QuotientValue>() {
            Ok(value) => Ok(value.get().0.clone()),
            Err(_) => self.read(x, false, None).map(|(value, _)| value.0),
        }
    }
}

#[pymethods]
impl QuotientRing {
    #[new]
    #[pyo3(signature = (prime, polynomial, packed = false, is_field = true))]
    pub fn new(
        prime: &Int<'_>,
        polynomial: &Bound<'_, PyString>,
        packed: bool,
        is_field: bool,
    ) -> PyResult<Self> {
        static RINGS: Recent<(IBig, String, bool, bool), FiniteField> = Recent::new();
        let (py, prime, text) = (prime.py(), from_int(prime)?, from_str(polynomial));
        let make = if is_field { reading::finite_field } else { reading::ring };
        let explained = |refusal| match refusal {
            Refusal::NotPrime => Error::new_err(
                "a prime is needed with `field`; for p^k elements, give p and a polynomial of degree k",
            ),
            Refusal::NotMonic if !packed && parse_integer(&text).is_ok() => {
                Error::new_err(format!(
                    "{refusal}; an integer such as 0x11b is a polynomial only with packed=True"
                ))
            }
            _ => raise_naming(["field"; 2], refusal.in_operand(0)),
        };
        let key = (prime, text.clone(), packed, is_field);
        let ring = || RINGS.get_or_make(key, |(prime, text, ..)| make(prime, text, packed));
        call(py, false, || Ok(ring().map(Self).map_err(explained)))?
    }

    #[getter]
    fn prime(&self) -> Big {
        Big(self.0.prime().clone())
    }

    /// The coefficients of the monic polynomial.
    #[getter]
    fn polynomial(&self) -> Vec<Big> {
        bigs(self.0.polynomial().to_vec())
    }

    #[getter]
    fn degree(&self) -> usize {
        self.0.degree()
    }

    #[getter]
    fn variable(&self) -> &str {
        self.0.variable()
    }

    fn degree_doubt(&self) -> Option<String> {
        reading::finite_field_doubt(&self.0).map(warning)
    }

    /// `name` is that of the argument, for an error in its text.
    fn read(&self, x: &Any<'_>, packed: bool, name: Option<&str>) -> PyResult<Reading> {
        let (py, x) = (x.py(), Operand::new(x)?);
        let is_brief = size(&self.0) + x.weight() <= BRIEF_BITS;
        call(py, is_brief, || Ok(x.read(&self.0, packed)))?.map_err(|refusal| match name {
            Some(name) => raise_naming([name; 2], refusal.in_operand(0)),
            None => raise(refusal),
        })
    }

    fn read_all(
        &self,
        py: Python<'_>,
        values: Vec<Any<'_>>,
        packed: bool,
    ) -> PyResult<Vec<Reading>> {
        let values = values.iter().map(Operand::new).collect::<PyResult<Vec<_>>>()?;
        let read = |group: &[Operand]| group.iter().map(|x| x.read(&self.0, packed)).collect();
        let size = size(&self.0);
        call_in_groups(py, &values, |x| size + x.weight(), read)
    }

    /// From the constant term up to the last that is not zero.
    fn coefficients(&self, x: &Any<'_>) -> PyResult<Vec<Big>> {
        Ok(bigs(self.value(x)?.coefficients()))
    }

    fn text(&self, x: &Any<'_>) -> PyResult<String> {
        Ok(self.value(x)?.to_string())
    }

    fn __str__(&self) -> String {
        polynomial_text(&self.0, self.0.variable())
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

/// An element of a [`QuotientRing`].
#[pyclass(frozen, module = "power_residue._native")]
pub struct QuotientValue(pub Element);

impl QuotientValue {
    fn ask<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Element) -> Result<T, Refusal> + Send,
    ) -> PyResult<T> {
        call(py, size(self.0.field()) <= BRIEF_BITS, || work(&self.0))
    }
}

#[pymethods]
impl QuotientValue {
    #[getter]
    fn ring(&self) -> QuotientRing {
        QuotientRing(self.0.field().clone())
    }

    fn packed(&self) -> Big {
        Big(self.0.to_packed())
    }

    /// The warning about this as the root of unity.
    fn root_doubt(&self) -> Option<String> {
        root_doubt(&self.0, self.0.field().variable())
    }

    fn plus(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.ask(py, |x| x.checked_add(&other.0)).map(Self)
    }

    fn minus(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.ask(py, |x| x.checked_sub(&other.0)).map(Self)
    }

    fn times(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.ask(py, |x| x.checked_mul(&other.0)).map(Self)
    }

    fn over(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.ask(py, |x| x.checked_mul(other.0.inverse()?)).map(Self)
    }

    fn power(&self, exponent: &Int<'_>) -> PyResult<Self> {
        let (py, exponent) = (exponent.py(), from_int(exponent)?);
        let is_brief = size(self.0.field()) * bits(&exponent) <= BRIEF_BITS;
        call(py, is_brief, || self.0.pow(exponent)).map(Self)
    }

    fn __bool__(&self) -> bool {
        !self.0.is_zero()
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}
