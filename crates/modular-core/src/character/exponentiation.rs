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

    /// The value at each of the forms, which lie end to end.
    pub fn symbols(&self, mut forms: Vec<u64>) -> Result<Vec<LargeSymbol>, Error> {
        let length = self.field.one().len();
        for batch in forms.chunks_mut(length * self.field.batch()) {
            self.field.raise(batch, &self.exponent);
        }
        let symbol = |power: &[u64]| {
            let logarithm =
                || self.logarithms.cancelling(&self.field, power).ok_or(Error::NotPrime);
            let exponent = (!Montgomery::is_zero(power)).then(logarithm).transpose()?;
            Ok(LargeSymbol::new(self.order.clone(), exponent))
        };
        forms.chunks_exact(length).map(symbol).collect()
    }
}
