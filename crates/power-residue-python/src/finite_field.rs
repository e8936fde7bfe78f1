//! Characters, powers and roots in a finite field.

use power_residue::finite_field::{Character, FiniteField, Powers};
use power_residue::ibig::IBig;
use power_residue::internal::Recent;
use pyo3::prelude::*;

use crate::call::{SLOW_ITEM_BITS, call, call_in_groups};
use crate::int::{Any, BRIEF_BITS, Big, Int, from_int};
use crate::quotient::{QuotientRing, QuotientValue, size};
use crate::roots::RootIterator;
use crate::value::{MAX_TABLE_ORDER, exponent};

#[pyclass(frozen, module = "power_residue._native")]
pub struct FieldCharacter(Character);

#[pymethods]
impl FieldCharacter {
    /// The polynomial is a text, or the ring that was made of one.
    #[new]
    fn new(
        order: &Int<'_>,
        prime: &Int<'_>,
        polynomial: &Any<'_>,
        root: Option<&Any<'_>>,
    ) -> PyResult<Self> {
        let ring = match polynomial.cast::<QuotientRing>() {
            Ok(ring) => QuotientRing(ring.get().0.clone()),
            Err(_) => QuotientRing::new(prime, polynomial.cast()?, false, false)?,
        };
        let (order, root) = (from_int(order)?, root.map(|root| ring.value(root)).transpose()?);
        call(prime.py(), false, || Character::modulo_ring(&order, &ring.0, root.as_ref())).map(Self)
    }

    #[getter]
    fn ring(&self) -> QuotientRing {
        QuotientRing(self.0.ring().clone())
    }

    #[getter]
    fn root(&self) -> QuotientValue {
        QuotientValue(self.0.root().clone())
    }

    fn exponent(&self, py: Python<'_>, x: &QuotientValue) -> PyResult<Option<Big>> {
        call(py, false, || self.0.symbol(&x.0)).map(|value| exponent(&value))
    }

    fn exponents(
        &self,
        py: Python<'_>,
        values: Vec<Bound<'_, QuotientValue>>,
    ) -> PyResult<Vec<Option<Big>>> {
        let values: Vec<_> = values.iter().map(|x| &x.get().0).collect();
        let is_slow = *self.0.order() > MAX_TABLE_ORDER.into();
        let weight = size(self.0.ring()) + if is_slow { SLOW_ITEM_BITS } else { 0 };
        let answer = |group: &[_]| Ok(self.0.symbols(group)?.iter().map(exponent).collect());
        call_in_groups(py, &values, |_| weight, answer)
    }
}

#[pyclass(frozen, module = "power_residue._native")]
pub struct FieldPowers(Powers);

#[pymethods]
impl FieldPowers {
    #[new]
    fn new(order: &Int<'_>, ring: &QuotientRing) -> PyResult<Self> {
        // Fields are equal whatever their variables are called, but a root prints in its own.
        static POWERS: Recent<(IBig, FiniteField, String), Powers> = Recent::new();
        let key = (from_int(order)?, ring.0.clone(), ring.0.variable().into());
        let powers = || POWERS.get_or_make(key, |(order, field, _)| Powers::new(order, field));
        call(order.py(), false, powers).map(Self)
    }

    fn is_power(&self, py: Python<'_>, x: &QuotientValue) -> PyResult<bool> {
        call(py, false, || self.0.is_power(&x.0))
    }

    fn root(&self, py: Python<'_>, x: &QuotientValue) -> PyResult<Option<QuotientValue>> {
        Ok(call(py, false, || self.0.root(&x.0))?.map(QuotientValue))
    }

    fn roots(&self, py: Python<'_>, x: &QuotientValue) -> PyResult<RootIterator> {
        Ok(RootIterator::new(call(py, false, || self.0.roots(&x.0))?.into_iter(), true))
    }

    fn count_roots(&self, py: Python<'_>, x: &QuotientValue) -> PyResult<Big> {
        call(py, false, || self.0.count_roots(&x.0)).map(Big)
    }

    fn each_root(&self, py: Python<'_>, x: &QuotientValue) -> PyResult<RootIterator> {
        let is_quick = size(self.0.field()) <= BRIEF_BITS;
        Ok(RootIterator::new(call(py, false, || self.0.each_root(&x.0))?, is_quick))
    }
}
