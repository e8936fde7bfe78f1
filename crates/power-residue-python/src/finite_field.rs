//! Characters, powers and roots in a finite field. An element goes to Python as its coefficients.

use power_residue::Error as Refusal;
use power_residue::finite_field::{Character, Element, FiniteField, Powers};
use power_residue::ibig::IBig;
use power_residue::internal::Recent;
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::call::{SLOW_ITEM_BITS, call, call_in_groups};
use crate::errors::{Error, raise_naming};
use crate::field::{Input, from_str};
use crate::int::{Any, BRIEF_BITS, Big, Int, bigs, bits, from_int};
use crate::roots::{Root, RootIterator};
use crate::value::{MAX_TABLE_ORDER, exponent};

/// The exception for a field or a character that cannot be prepared.
fn raise_unprepared(refusal: Refusal) -> PyErr {
    match refusal {
        Refusal::NotPrime => Error::new_err(
            "a prime is needed with `field`; for p^k elements, give p and a polynomial of degree k",
        ),
        _ => raise_naming(["field", "root"], refusal),
    }
}

/// The polynomials modulo a prime and one of them. Only that of a character can be reducible.
#[pyclass(frozen, module = "power_residue._native")]
pub struct QuotientRing(FiniteField);

impl QuotientRing {
    fn read(&self, x: &Input) -> Result<Element, Refusal> {
        match x {
            Input::Coefficients(all) => self.0.element(all),
            _ => self.0.parse_element(&x.text()),
        }
    }

    /// Runs `work` on the element, without the interpreter's lock.
    fn ask<T: Send>(
        &self,
        x: &Any<'_>,
        work: impl FnOnce(Element) -> Result<T, Refusal> + Send,
    ) -> PyResult<T> {
        let (py, x) = (x.py(), Input::read(x)?);
        call(py, false, || work(self.read(&x)?))
    }

    /// The bits that an element takes up.
    fn size(&self) -> usize {
        self.0.degree() * bits(self.0.prime()).max(64)
    }
}

#[pymethods]
impl QuotientRing {
    #[new]
    fn new(prime: &Int<'_>, polynomial: &Bound<'_, PyString>) -> PyResult<Self> {
        static FIELDS: Recent<(IBig, String), FiniteField> = Recent::new();
        let (py, key) = (prime.py(), (from_int(prime)?, from_str(polynomial)));
        let field =
            call(py, false, || Ok(FIELDS.get_or_make(key, |(p, f)| FiniteField::new(p, f))))?;
        field.map(Self).map_err(|refusal| raise_unprepared(refusal.in_operand(0)))
    }

    /// The coefficients of the monic polynomial.
    #[getter]
    fn polynomial(&self) -> Vec<Big> {
        bigs(self.0.polynomial().to_vec())
    }

    fn coefficients(&self, x: &Any<'_>) -> PyResult<Vec<Big>> {
        self.ask(x, |x| Ok(bigs(x.coefficients())))
    }

    fn text(&self, x: &Any<'_>) -> PyResult<String> {
        self.ask(x, |x| Ok(x.to_string()))
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }
}

#[pyclass(frozen, module = "power_residue._native")]
pub struct FieldCharacter(Character);

#[pymethods]
impl FieldCharacter {
    #[new]
    fn new(
        order: &Int<'_>,
        prime: &Int<'_>,
        polynomial: &Bound<'_, PyString>,
        root: Option<&Any<'_>>,
    ) -> PyResult<Self> {
        let (py, order, prime, f) =
            (order.py(), from_int(order)?, from_int(prime)?, from_str(polynomial));
        let root = root.map(Input::read).transpose()?.map(|root| root.text());
        let build = || Ok(Character::modulo_polynomial(order, prime, &f, root.as_deref()));
        call(py, false, build)?.map(Self).map_err(raise_unprepared)
    }

    #[getter]
    fn ring(&self) -> QuotientRing {
        QuotientRing(self.0.ring().clone())
    }

    #[getter]
    fn root(&self) -> Vec<Big> {
        bigs(self.0.root().coefficients())
    }

    fn exponent(&self, x: &Any<'_>) -> PyResult<Option<Big>> {
        self.ring().ask(x, |x| Ok(exponent(&self.0.symbol(x)?)))
    }

    fn exponents(&self, py: Python<'_>, values: Vec<Any<'_>>) -> PyResult<Vec<Option<Big>>> {
        let (ring, values) = (self.ring(), values.iter().map(Input::read));
        let values = values.collect::<PyResult<Vec<_>>>()?;
        let is_slow = *self.0.order() > MAX_TABLE_ORDER.into();
        let size = ring.size() + if is_slow { SLOW_ITEM_BITS } else { 0 };
        let answer = |group: &[Input]| {
            let elements = group.iter().map(|x| ring.read(x)).collect::<Result<Vec<_>, _>>()?;
            Ok(self.0.symbols(&elements)?.iter().map(exponent).collect())
        };
        call_in_groups(py, &values, |x| size + x.weight(), answer)
    }
}

#[pyclass(frozen, module = "power_residue._native")]
pub struct FieldPowers {
    powers: Powers,
    ring: QuotientRing,
}

#[pymethods]
impl FieldPowers {
    #[new]
    fn new(order: &Int<'_>, ring: &QuotientRing) -> PyResult<Self> {
        static POWERS: Recent<(IBig, FiniteField), Powers> = Recent::new();
        let (py, key) = (order.py(), (from_int(order)?, ring.0.clone()));
        let powers =
            call(py, false, || POWERS.get_or_make(key, |(m, field)| Powers::new(m, field)))?;
        // The field of the cache is equal, but its variable may have another name.
        Ok(Self { powers, ring: QuotientRing(ring.0.clone()) })
    }

    fn is_power(&self, x: &Any<'_>) -> PyResult<bool> {
        self.ring.ask(x, |x| self.powers.is_power(x))
    }

    fn root(&self, x: &Any<'_>) -> PyResult<Option<Vec<Big>>> {
        self.ring.ask(x, |x| Ok(self.powers.root(x)?.map(|y| bigs(y.coefficients()))))
    }

    fn roots(&self, x: &Any<'_>) -> PyResult<Vec<Vec<Big>>> {
        self.ring
            .ask(x, |x| Ok(self.powers.roots(x)?.iter().map(|y| bigs(y.coefficients())).collect()))
    }

    fn count_roots(&self, x: &Any<'_>) -> PyResult<Big> {
        self.ring.ask(x, |x| self.powers.count_roots(x)).map(Big)
    }

    fn each_root(&self, x: &Any<'_>) -> PyResult<RootIterator> {
        let all = self.ring.ask(x, |x| self.powers.each_root(x))?;
        let roots = Box::new(all.map(|y| Root::Coefficients(bigs(y.coefficients()))));
        Ok(RootIterator { roots, is_quick: self.ring.size() <= BRIEF_BITS })
    }
}
