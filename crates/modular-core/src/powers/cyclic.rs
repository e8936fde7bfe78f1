//! m-th powers and their roots among the units of a finite field.
//!
//! The units are a cyclic group of some order N, so the m-th powers are the subgroup of index
//! d = gcd(m, N). Its order is S·T, where T is prime to m and S has only primes of m. On the part of
//! order T a root is a power. The part of order S takes a logarithm, as in the method of Adleman,
//! Manders and Miller.

use cyclo_core::Error;
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Field, Form, Integer, Logarithms, coprime};
use once_cell::race::OnceBox;

use crate::smooth::SmoothOrder;

/// The m-th powers in a field. Each table is built when it is first needed.
pub struct Cyclic<F> {
    pub field: F,
    /// m, reduced into `1..=N`.
    pub order: IBig,
    /// d, which is also the number of roots of a power.
    pub index: IBig,
    /// N/d.
    count: IBig,
    parts: OnceBox<Parts>,
    correction: OnceBox<Result<Correction, Error>>,
}

struct Parts {
    /// S.
    shared: IBig,
    /// T.
    coprime: IBig,
    /// a − 1 ≥ 0, where a·m ≡ 1 modulo T.
    exponent: IBig,
}

/// An h whose m-th power has the order S, and the logarithms to the base of that power.
struct Correction {
    base: Form,
    logarithms: Logarithms,
}

impl<F: Field> Cyclic<F> {
    pub fn new(field: F, order: &IBig) -> Self {
        let units = field.units();
        let order = (order - 1u8).modulo(&units) + 1u8;
        let index = integer::gcd(&order, &units);
        let (parts, correction) = Default::default();
        Self { field, count: units / &index, order, index, parts, correction }
    }

    /// Whether a unit is an m-th power, by Euler's criterion.
    pub fn contains(&self, unit: &[u64]) -> bool {
        self.field.power(unit, &self.count) == self.field.one()
    }

    /// An m-th root of a unit, if it has one.
    pub fn root(&self, unit: &[u64]) -> Result<Option<Form>, Error> {
        let (field, parts) = (&self.field, self.parts.get_or_init(|| Box::new(self.parts())));
        // The first guess is y = u^a. It is off by yᵐ/u = y^(m − 1)·u^(a − 1).
        let almost = field.power(unit, &parts.exponent);
        let root = field.product(unit.to_vec(), &almost);
        let error = field.product(field.power(&root, &(&self.order - 1u8)), &almost);
        if error == field.one() {
            return Ok(Some(root));
        }
        if field.power(&error, &parts.shared) != field.one() {
            return Ok(None);
        }
        let correction = self.correction.get_or_init(|| Box::new(self.correction(parts)));
        let Correction { base, logarithms } = correction.as_ref().map_err(Error::clone)?;
        let exponent = logarithms.cancelling(field, &error).ok_or(Error::NotPrime)?;
        Ok(Some(field.product(root, &field.power(base, &exponent))))
    }

    fn parts(&self) -> Parts {
        let (shared, coprime) = coprime::split_by(&self.count, &self.index);
        let inverse = integer::inverse_modulo(&self.order, &coprime).expect("T is prime to m");
        Parts { shared, exponent: (inverse - 1u8).modulo(&coprime), coprime }
    }

    fn correction(&self, parts: &Parts) -> Result<Correction, Error> {
        // g^(T·d) has the order S, and so has g^(T·m), because m/d is prime to S.
        let (field, order) = (&self.field, SmoothOrder::new(&parts.shared)?);
        let base = field.power(&order.root_of_unity(field)?.1, &parts.coprime);
        Ok(Correction {
            logarithms: order.logarithms(field, field.power(&base, &self.order)),
            base,
        })
    }

    /// A generator of the m-th roots of 1.
    pub fn root_of_unity(&self) -> Result<Form, Error> {
        SmoothOrder::new(&self.index)?.root_or_default(&self.field, None)
    }
}
