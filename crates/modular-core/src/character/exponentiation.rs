//! A character of any finite field, by Euler's criterion and a logarithm.

use cyclo_core::Error;
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Field, Logarithms, Montgomery};

use super::value::LargeSymbol;
use crate::smooth::SmoothOrder;

/// Raises x to the power units/m, and finds the result among the powers of a root of unity.
#[derive(Clone, Debug)]
pub struct Exponentiation<F> {
    pub field: F,
    pub order: IBig,
    /// The limbs of that exponent.
    exponent: Vec<u64>,
    logarithms: Logarithms,
}

impl<F: Field> Exponentiation<F> {
    /// For a root that has this order.
    pub fn new(field: F, order: &SmoothOrder<'_>, root: &[u64]) -> Self {
        // y·(1/r)^k = 1 says that y = r^k.
        let logarithms = order.logarithms(&field, field.power(root, &(order.value - 1u8)));
        let exponent = integer::to_limbs(&(field.units() / order.value));
        Self { field, order: order.value.clone(), exponent, logarithms }
    }

    /// The value at each item, whose form `enter` writes.
    pub fn symbols<T>(
        &self,
        items: &[T],
        enter: impl Fn(&T, &mut [u64]) -> Result<(), Error>,
    ) -> Result<Vec<LargeSymbol>, Error> {
        let (length, mut symbols) = (self.field.one().len(), Vec::with_capacity(items.len()));
        let mut room = vec![0; length * self.field.batch().min(items.len())];
        for batch in items.chunks(self.field.batch()) {
            let forms = &mut room[..length * batch.len()];
            batch
                .iter()
                .zip(forms.chunks_exact_mut(length))
                .try_for_each(|(x, form)| enter(x, form))?;
            self.field.raise(forms, &self.exponent);
            for power in forms.chunks_exact(length) {
                let logarithm =
                    || self.logarithms.cancelling(&self.field, power).ok_or(Error::NotPrime);
                let exponent = (!Montgomery::is_zero(power)).then(logarithm).transpose()?;
                symbols.push(LargeSymbol::new(self.order.clone(), exponent));
            }
        }
        Ok(symbols)
    }
}
