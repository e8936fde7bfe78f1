//! Ideals in text, multiplied out.

use cyclo_core::Error;
use cyclo_core::internal::IdealPower;
use ibig::UBig;
use ibig::ops::UnsignedAbs;
use integer_core::Integer;

use super::{Ideal, Order};

impl Ideal {
    /// Reads generators `(g1, g2, …)`, a single one, or a product of powers of such ideals, as in
    /// `(47, z - 2)^2 * (3 + z)`.
    ///
    /// The result is an ideal of `order`, unless the text divides by an ideal that is not invertible
    /// there. Then the order grows, as in [`made_invertible`](Self::made_invertible).
    ///
    /// # Errors
    /// [`Error::Parse`], and those of [`new`](Self::new).
    pub fn parse(order: &Order, text: &str) -> Result<Self, Error> {
        Self::product_of(order, &order.field.notation().ideal(text)?)
    }

    pub(crate) fn product_of(order: &Order, factors: &[IdealPower]) -> Result<Self, Error> {
        let mut product: Option<Self> = None;
        for factor in factors {
            let order = product.as_ref().map_or(order, Self::order);
            let mut base = Self::of_any_size(order, &factor.generators)?;
            if factor.exponent.is_negative() {
                base = base.made_invertible().inverse()?;
            }
            let mut power = base.power(&(&factor.exponent).unsigned_abs())?;
            if let Some(earlier) = product {
                earlier.check_size()?;
                power = earlier.extended(&power.order).product(&power)?;
            }
            product = Some(power);
        }
        Ok(product.expect("a text has a factor"))
    }

    fn power(self, exponent: &UBig) -> Result<Self, Error> {
        let Some(top) = exponent.bit_len().checked_sub(1) else {
            return Ok(self.with_span((*self.order.span).clone()));
        };
        let mut power = self.clone();
        for bit in (0..top).rev() {
            let square = power.product(&power)?;
            // Only an order is its own square. The powers of any other ideal soon pass the limit.
            if square == power {
                let period = exponent >> (bit + 1);
                return power.product(&self.power(&(exponent % period))?);
            }
            power = if exponent.bit(bit) { square.product(&self)? } else { square };
        }
        Ok(power)
    }
}
