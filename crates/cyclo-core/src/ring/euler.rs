//! Euler's criterion, which defines the symbol in a finite field.

use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Field, Logarithms, Montgomery};

use crate::{Error, Symbol};

/// In a field of Q elements with a root of unity r of order m, finds the k with x^((Q − 1)/m) = rᵏ.
#[derive(Clone, Debug)]
pub struct Euler<F> {
    /// The field.
    pub field: F,
    /// m.
    pub order: IBig,
    /// The limbs of (Q − 1)/m.
    exponent: Vec<u64>,
    logarithms: Logarithms,
}

impl<F: Field> Euler<F> {
    /// For a root whose order is the product of these powers. Each base gets a table, so a small
    /// order need not be factored.
    pub fn new(field: F, root: &[u64], powers: &[(u32, usize)]) -> Self {
        let order = powers.iter().fold(IBig::from(1), |m, &(q, k)| m * IBig::from(q).pow(k));
        // y·(1/r)ᵏ = 1 says that y = rᵏ.
        let logarithms = Logarithms::new(&field, field.power(root, &(&order - 1u8)), powers);
        let exponent = integer::to_limbs(&(field.units() / &order));
        Self { field, order, exponent, logarithms }
    }

    /// The k of x, or `None` if x is zero. x is overwritten.
    pub fn exponent(&self, x: &mut [u64]) -> Result<Option<IBig>, Error> {
        self.field.raise(x, &self.exponent);
        self.logarithm(x)
    }

    /// The `value` of the [`exponent`](Self::exponent) of each item, whose form `enter` writes. In a
    /// small field that is faster than one by one, because the powers overlap.
    pub fn values<T, V>(
        &self,
        items: &[T],
        enter: impl Fn(&T, &mut [u64]),
        value: impl Fn(Option<IBig>) -> V,
    ) -> Result<Vec<V>, Error> {
        let (length, mut values) = (self.field.one().len(), Vec::with_capacity(items.len()));
        let mut room = vec![0; length * self.field.batch().min(items.len())];
        for batch in items.chunks(self.field.batch()) {
            let forms = &mut room[..length * batch.len()];
            batch.iter().zip(forms.chunks_exact_mut(length)).for_each(|(x, form)| enter(x, form));
            self.field.raise(forms, &self.exponent);
            for power in forms.chunks_exact(length) {
                values.push(value(self.logarithm(power)?));
            }
        }
        Ok(values)
    }

    fn logarithm(&self, power: &[u64]) -> Result<Option<IBig>, Error> {
        let find = || self.logarithms.cancelling(&self.field, power).ok_or(Error::NotPrime);
        (!Montgomery::is_zero(power)).then(find).transpose()
    }
}

/// The symbol for an [`exponent`](Euler::exponent) of a small order.
pub fn power_of_zeta(order: u32, exponent: Option<IBig>) -> Symbol {
    Symbol::new(order, exponent.map(|k| i64::try_from(k).expect("it is below the order")))
}
