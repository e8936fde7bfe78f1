//! The value of a character of any order.

use core::borrow::Borrow;
use core::fmt;
use core::ops::Mul;

use cyclo_core::internal::write_symbol;
use cyclo_core::limits::MAX_ORDER;
use cyclo_core::{Error, IntegerOperand, Symbol};
use ibig::IBig;
use integer_core::Integer;

/// The value of a character of any order: zero, or a power of ζ. It prints as a [`Symbol`] does.
///
/// ```
/// let value = power_residue::AnyCharacter::new(473, 947)?.symbol(1024)?;
/// assert_eq!((&value * &value).to_string(), "z^20");
/// assert_eq!(value.inverse(), value.pow(-1).ok());
/// # Ok::<(), power_residue::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LargeSymbol {
    order: IBig,
    exponent: Option<IBig>,
}

impl LargeSymbol {
    pub(crate) fn new(order: IBig, exponent: Option<IBig>) -> Self {
        Self { exponent: exponent.map(|k| k.modulo(&order)), order }
    }

    /// ζ^`exponent` of the given order, or zero for `None`.
    ///
    /// # Errors
    /// [`Error::OrderTooSmall`].
    pub fn from_exponent(order: IBig, exponent: Option<IBig>) -> Result<Self, Error> {
        if order < IBig::from(2) {
            Err(Error::OrderTooSmall)
        } else {
            Ok(Self::new(order, exponent))
        }
    }

    /// The order m.
    pub fn order(&self) -> &IBig {
        &self.order
    }

    /// The k in `0..m` for which the value is ζ^k, or `None` if it is zero.
    pub fn exponent(&self) -> Option<&IBig> {
        self.exponent.as_ref()
    }

    /// Whether the value is zero, as it is at the multiples of the prime.
    pub fn is_zero(&self) -> bool {
        self.exponent.is_none()
    }

    /// Whether the value is 1, as it is at the nonzero m-th powers.
    pub fn is_one(&self) -> bool {
        self.exponent().is_some_and(Integer::is_zero)
    }

    /// The inverse, which is also the complex conjugate. Zero has none.
    pub fn inverse(&self) -> Option<Self> {
        self.exponent().map(|k| Self::new(self.order.clone(), Some(-k)))
    }

    /// The value to any power. Zero to the power 0 is 1.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] for a negative power of zero, or [`Error::Parse`] for text.
    pub fn pow(&self, power: impl IntegerOperand) -> Result<Self, Error> {
        let power = power.to_integer()?;
        let exponent = match self.exponent() {
            Some(k) => Some(k * power.modulo(&self.order)),
            None if power.is_negative() => return Err(Error::DivisionByZero),
            None => power.is_zero().then(|| 0.into()),
        };
        Ok(Self::new(self.order.clone(), exponent))
    }

    /// The product of two values.
    ///
    /// # Errors
    /// [`Error::Mismatch`] if their orders differ.
    pub fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        let sum = self.exponent().zip(other.exponent()).map(|(j, k)| j + k);
        (self.order == other.order)
            .then(|| Self::new(self.order.clone(), sum))
            .ok_or(Error::Mismatch)
    }

    /// The same value as a [`Symbol`], for an order up to 128.
    pub fn to_symbol(&self) -> Option<Symbol> {
        let order = u32::try_from(&self.order).ok().filter(|&order| order <= MAX_ORDER)?;
        Some(Symbol::new(order, self.exponent().and_then(|k| k.try_into().ok())))
    }
}

impl From<Symbol> for LargeSymbol {
    fn from(symbol: Symbol) -> Self {
        Self { order: symbol.order().into(), exponent: symbol.exponent().map(IBig::from) }
    }
}

/// # Panics
/// If the orders differ. [`LargeSymbol::checked_mul`] returns an error instead.
impl<Other: Borrow<LargeSymbol>> Mul<Other> for &LargeSymbol {
    type Output = LargeSymbol;

    fn mul(self, other: Other) -> LargeSymbol {
        self.checked_mul(other.borrow()).expect("symbols of one order")
    }
}

/// # Panics
/// If the orders differ.
impl<Other: Borrow<Self>> Mul<Other> for LargeSymbol {
    type Output = Self;

    fn mul(self, other: Other) -> Self {
        &self * other
    }
}

impl fmt::Display for LargeSymbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_symbol(f, self.order == IBig::from(2), self.exponent.clone())
    }
}
