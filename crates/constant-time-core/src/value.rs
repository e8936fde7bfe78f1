//! The value of a symbol, while it is a secret.

use core::fmt;
use core::ops::{Mul, MulAssign};

use cyclo_core::{Error, Symbol};
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use crate::descent::Outcome;
use crate::mask::{Masks, select};

// The codes of the values. Unless both factors are powers of ζ, a product takes the lower of their
// codes. The code 0 is not valid, so that a wiped value does not pass for a symbol.
const ZERO_DENOMINATOR: u8 = 0;
const NOT_PRIME_TO_ORDER: u8 = 1;
const MIXED_ORDERS: u8 = 2;
const ZERO: u8 = 3;
/// The code of ζ^k is this plus k.
const ONE: u8 = 4;

/// A secret value of a symbol: a power of ζ, zero, or a mark that it is not [valid](Self::is_valid).
///
/// Every method takes constant time, and so does `*`, except [`reveal`](Self::reveal) and the
/// conversion from a [`Symbol`]. Values of different orders are unequal. `Debug` shows nothing of it.
///
/// With the feature `zeroize` it can be wiped, and is then not valid. It is `Copy`, so each copy has
/// to be wiped on its own.
#[derive(Clone, Copy)]
pub struct SecretSymbol {
    /// A secret too, after a choice between values of two orders.
    order: u8,
    code: u8,
}

impl SecretSymbol {
    pub(crate) fn new(order: u32, Outcome { exponent, is_zero }: Outcome) -> Self {
        let code = select(is_zero, ZERO.into(), i64::from(ONE) + exponent);
        Self { order: order as u8, code: code as u8 }
    }

    /// Marks the denominator, if the masks say that it is bad, and that it is even zero.
    pub(crate) fn unless(self, is_bad: i64, is_zero: i64) -> Self {
        self.with_code_if(
            is_bad,
            select(is_zero, ZERO_DENOMINATOR.into(), NOT_PRIME_TO_ORDER.into()),
        )
    }

    fn with_code_if(self, mask: i64, code: i64) -> Self {
        Self { code: select(mask, code, self.code.into()) as u8, ..self }
    }

    /// The k of ζ^k, which is negative for any other value.
    fn raw_exponent(self) -> i64 {
        i64::from(self.code) - i64::from(ONE)
    }

    /// ζ^k for k in `0..2m`, if this is a power of ζ. Any other value stays as it is.
    fn with_exponent(self, k: i64, masks: Masks) -> Self {
        let code = i64::from(ONE) + masks.reduce_once(k, self.order.into());
        self.with_code_if(!masks.negative(self.raw_exponent()), code)
    }

    fn is_power(self) -> Choice {
        self.is_valid() & !self.is_zero()
    }

    /// The k in `0..m` for which the symbol is ζ^k. Zero has none, nor has a value that is not valid.
    pub fn exponent(self) -> CtOption<u32> {
        let is_power = self.is_power();
        CtOption::new(
            u32::conditional_select(&0, &(self.raw_exponent() as u32), is_power),
            is_power,
        )
    }

    /// The complex conjugate: ζ^−k for ζ^k. Zero stays zero, and a value that is not valid stays so.
    #[must_use]
    pub fn conjugate(self) -> Self {
        self.with_exponent(i64::from(self.order) - self.raw_exponent(), Masks::new())
    }

    /// The inverse of a power of ζ, which is its [`conjugate`](Self::conjugate). Zero has none, nor
    /// has a value that is not valid.
    pub fn inverse(self) -> CtOption<Self> {
        CtOption::new(self.conjugate(), self.is_power())
    }

    /// Whether the symbol is 1.
    pub fn is_one(self) -> Choice {
        self.code.ct_eq(&ONE)
    }

    /// Whether the symbol is zero, which means that its operands share a factor.
    pub fn is_zero(self) -> Choice {
        self.code.ct_eq(&ZERO)
    }

    /// Whether this is the value of a symbol. It is not if the denominator was zero or not prime to
    /// the order, or in a product of values of two orders. A character's value always is.
    pub fn is_valid(self) -> Choice {
        Choice::from(!Masks::new().negative(i64::from(self.code) - i64::from(ZERO)) as u8 & 1)
    }

    /// The ordinary symbol. **This gives the value away**: its time depends on the value, and on
    /// nothing else about the operands.
    ///
    /// # Errors
    /// [`Error::ZeroDenominator`], which a wiped value gives too, [`Error::DenominatorNotPrimeToOrder`],
    /// or [`Error::Mismatch`] for a product of values of two orders.
    pub fn reveal(self) -> Result<Symbol, Error> {
        match self.code {
            ZERO_DENOMINATOR => Err(Error::ZeroDenominator),
            NOT_PRIME_TO_ORDER => Err(Error::DenominatorNotPrimeToOrder),
            MIXED_ORDERS => Err(Error::Mismatch),
            ZERO => Symbol::zero(self.order.into()),
            _ => Symbol::zeta_power(self.order.into(), self.raw_exponent()),
        }
    }
}

/// The product, in constant time. It is not [valid](SecretSymbol::is_valid) if a factor is not, or if
/// their orders differ.
impl Mul for SecretSymbol {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let masks = Masks::new();
        let lower = |value: Self, code: i64| {
            value.with_code_if(masks.negative(code - i64::from(value.code)), code)
        };
        let is_mixed = masks.nonzero((self.order ^ other.order).into());
        let of_orders = select(is_mixed, MIXED_ORDERS.into(), ONE.into());
        let lowest = lower(lower(self, other.code.into()), of_orders);
        lowest.with_exponent(self.raw_exponent() + other.raw_exponent(), masks)
    }
}

impl MulAssign for SecretSymbol {
    fn mul_assign(&mut self, other: Self) {
        *self = *self * other;
    }
}

#[cfg(feature = "zeroize")]
impl zeroize::Zeroize for SecretSymbol {
    fn zeroize(&mut self) {
        self.order.zeroize();
        self.code.zeroize();
    }
}

/// A public symbol, to compare or multiply a secret one with. This takes variable time.
impl From<Symbol> for SecretSymbol {
    fn from(symbol: Symbol) -> Self {
        const { assert!(cyclo_core::limits::MAX_ORDER <= (u8::MAX - ONE) as u32) };
        Self {
            order: symbol.order() as u8,
            code: symbol.exponent().map_or(ZERO, |k| ONE + k as u8),
        }
    }
}

impl ConstantTimeEq for SecretSymbol {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.order.ct_eq(&other.order) & self.code.ct_eq(&other.code)
    }
}

impl ConditionallySelectable for SecretSymbol {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self {
            order: u8::conditional_select(&a.order, &b.order, choice),
            code: u8::conditional_select(&a.code, &b.code, choice),
        }
    }
}

impl fmt::Debug for SecretSymbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SecretSymbol").finish_non_exhaustive()
    }
}
