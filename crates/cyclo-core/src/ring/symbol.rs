//! The value of a power residue symbol.

use core::fmt;
use core::ops::{Mul, MulAssign};

use ibig::IBig;
use integer_core::{self as integer, Integer};

use crate::ring::Ring;
use crate::{Element, Error};

/// The value of a power residue symbol of order m: zero, or a power of the m-th root of unity ζ.
///
/// It prints as `0`, `1`, `z` or `z^k`, and for order 2 as `0`, `1` or `-1`.
///
/// A value of 1 proves that the numerator is an m-th power only when the denominator is prime in
/// `Z[ζ]`, and then only a power in that ring: (2/7) is 1 at order 3, although 2 is no cube modulo 7.
/// Any other power of ζ proves that it is not.
///
/// ```
/// use cyclo_core::Symbol;
///
/// let s = Symbol::zeta_power(7, 3)?;
/// assert_eq!((s * s).to_string(), "z^6");
/// assert_eq!(s.inverse().and_then(Symbol::exponent), Some(4));
/// assert_eq!(s.to_element::<7>()?, "z^3".parse()?);
/// # Ok::<(), cyclo_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbol {
    order: u32,
    exponent: Option<u32>,
}

impl Symbol {
    /// ζ^`exponent`, or zero for `None`. The caller has checked the order.
    #[doc(hidden)]
    #[inline]
    pub fn new(order: u32, exponent: Option<i64>) -> Self {
        let exponent = exponent.map(|k| k.rem_euclid(order.into()) as u32);
        Self { order, exponent }
    }

    /// The Jacobi symbol (a/|b|), for an odd b.
    #[doc(hidden)]
    pub fn jacobi(a: &IBig, b: &IBig) -> Self {
        Self { order: 2, exponent: integer::jacobi(a, b) }
    }

    /// A multiplicative symbol at `above`/`below`, or [`Error::Pole`] if it is zero at `below`.
    #[doc(hidden)]
    pub fn of_quotient(
        above: &[IBig],
        below: &[IBig],
        symbol: impl Fn(&[IBig]) -> Result<Self, Error>,
    ) -> Result<Self, Error> {
        if matches!(below, [only] if only.is_one()) {
            return symbol(above);
        }
        let inverse = symbol(below)?.inverse().ok_or(Error::Pole)?;
        Ok(symbol(above)? * inverse)
    }

    /// ζ^k of the given order, from ζ^k for coprime orders whose product that is.
    #[doc(hidden)]
    pub fn from_parts(
        order: u32,
        parts: impl IntoIterator<Item = Result<Self, Error>>,
    ) -> Result<Self, Error> {
        let (mut exponent, mut settled) = (0, 1);
        for part in parts {
            let part = part?;
            let Some(residue) = part.exponent.filter(|_| part.order != order) else {
                return Ok(Self { order, ..part });
            };
            let mut lifts = (exponent..order).step_by(settled as usize);
            exponent = lifts.find(|k| k % part.order == residue).expect("coprime orders");
            settled *= part.order;
        }
        Ok(Self { order, exponent: Some(exponent) })
    }

    /// The symbol ζ^`exponent` of the given order.
    ///
    /// # Errors
    /// [`Error::OrderOutOfRange`].
    pub fn zeta_power(order: u32, exponent: i64) -> Result<Self, Error> {
        Ring::check_order(order).map(|()| Self::new(order, Some(exponent)))
    }

    /// The zero symbol of the given order.
    ///
    /// # Errors
    /// [`Error::OrderOutOfRange`].
    pub fn zero(order: u32) -> Result<Self, Error> {
        Ring::check_order(order).map(|()| Self::new(order, None))
    }

    /// The order m.
    pub fn order(self) -> u32 {
        self.order
    }

    /// The k in `0..m` for which the symbol is ζ^k, or `None` if it is zero.
    pub fn exponent(self) -> Option<u32> {
        self.exponent
    }

    /// Whether the symbol is zero, which means that its operands share a factor.
    pub fn is_zero(self) -> bool {
        self.exponent.is_none()
    }

    /// Whether the symbol is 1.
    pub fn is_one(self) -> bool {
        self.exponent == Some(0)
    }

    /// The inverse, which is also the complex conjugate. Zero has none.
    pub fn inverse(self) -> Option<Self> {
        self.exponent.map(|k| Self::new(self.order, Some(-i64::from(k))))
    }

    /// The symbol to a power. Zero to the power 0 is 1.
    #[must_use]
    pub fn pow(self, power: u64) -> Self {
        let reduced = (power % u64::from(self.order)) as i64;
        let exponent = if power == 0 { Some(0) } else { self.exponent };
        Self::new(self.order, exponent.map(|k| i64::from(k) * reduced))
    }

    /// The product of two symbols.
    ///
    /// # Errors
    /// [`Error::Mismatch`] if their orders differ.
    pub fn checked_mul(self, other: Self) -> Result<Self, Error> {
        if self.order != other.order {
            return Err(Error::Mismatch);
        }
        let sum = self.exponent.zip(other.exponent).map(|(j, k)| i64::from(j + k));
        Ok(Self::new(self.order, sum))
    }

    /// The symbol as an element of `Z[ζ]`.
    ///
    /// # Errors
    /// [`Error::Mismatch`] if its order is not `M`.
    pub fn to_element<const M: u32>(self) -> Result<Element<M>, Error> {
        if self.order != M {
            return Err(Error::Mismatch);
        }
        Ok(self.exponent.map_or_else(Element::zero, |k| Element::zeta_power(k.into())))
    }
}

/// # Panics
/// If the orders differ. [`Symbol::checked_mul`] returns an error instead.
impl Mul for Symbol {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        self.checked_mul(other).expect("symbols of one order")
    }
}

/// # Panics
/// If the orders differ.
impl MulAssign for Symbol {
    fn mul_assign(&mut self, other: Self) {
        *self = *self * other;
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_symbol(f, self.order == 2, self.exponent)
    }
}

/// The text of every symbol: zero for no exponent, or else that power of ζ.
pub fn write_symbol<K: fmt::Display + PartialEq + From<u8>>(
    f: &mut fmt::Formatter<'_>,
    has_order_two: bool,
    exponent: Option<K>,
) -> fmt::Result {
    match exponent {
        None => f.pad("0"),
        Some(k) if k == 0.into() => f.pad("1"),
        Some(k) if k == 1.into() => f.pad(if has_order_two { "-1" } else { "z" }),
        Some(k) if f.width().is_some() => f.pad(&format!("z^{k}")),
        Some(k) => write!(f, "z^{k}"),
    }
}
