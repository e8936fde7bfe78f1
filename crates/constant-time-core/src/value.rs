//! The value of a symbol, while it is a secret.

use core::fmt;

use cyclo_core::{Error, Symbol};
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use crate::descent::Outcome;
use crate::mask::select;

/// The codes of the values that are no power of ζ. Every exponent is below them.
const ZERO: u8 = 253;
const ZERO_DENOMINATOR: u8 = 254;
const NOT_PRIME_TO_ORDER: u8 = 255;

/// A secret value of a symbol: a power of ζ, zero, or the mark of a bad denominator.
///
/// Every method takes constant time, except [`reveal`](Self::reveal) and the conversion from a
/// [`Symbol`]. Values of different orders are unequal. `Debug` shows nothing of it.
#[derive(Clone, Copy)]
pub struct SecretSymbol {
    order: u8,
    /// The exponent, or one of the codes above.
    code: u8,
}

impl SecretSymbol {
    pub(crate) fn new(order: u32, Outcome { exponent, is_zero }: Outcome) -> Self {
        Self { order: order as u8, code: select(is_zero, ZERO.into(), exponent) as u8 }
    }

    /// Marks the denominator, if the masks say that it is bad, and that it is even zero.
    pub(crate) fn unless(self, is_bad: i64, is_zero: i64) -> Self {
        let mark = select(is_zero, ZERO_DENOMINATOR.into(), NOT_PRIME_TO_ORDER.into());
        Self { code: select(is_bad, mark, self.code.into()) as u8, ..self }
    }

    /// The k in `0..m` for which the symbol is ζ^k. Zero and a bad denominator have none.
    pub fn exponent(self) -> CtOption<u32> {
        let is_power = self.is_valid() & !self.is_zero();
        CtOption::new(u32::conditional_select(&0, &self.code.into(), is_power), is_power)
    }

    /// Whether the symbol is 1.
    pub fn is_one(self) -> Choice {
        self.code.ct_eq(&0)
    }

    /// Whether the symbol is zero, which means that its operands share a factor.
    pub fn is_zero(self) -> Choice {
        self.code.ct_eq(&ZERO)
    }

    /// Whether the denominator was prime to the order, and so not zero. A character's always is.
    pub fn is_valid(self) -> Choice {
        !(self.code.ct_eq(&ZERO_DENOMINATOR) | self.code.ct_eq(&NOT_PRIME_TO_ORDER))
    }

    /// The ordinary symbol. **This gives the value away**: its time depends on the value, and on
    /// nothing else about the operands.
    ///
    /// # Errors
    /// [`Error::ZeroDenominator`] or [`Error::DenominatorNotPrimeToOrder`].
    pub fn reveal(self) -> Result<Symbol, Error> {
        match self.code {
            ZERO_DENOMINATOR => Err(Error::ZeroDenominator),
            NOT_PRIME_TO_ORDER => Err(Error::DenominatorNotPrimeToOrder),
            ZERO => Symbol::zero(self.order.into()),
            exponent => Symbol::zeta_power(self.order.into(), exponent.into()),
        }
    }
}

/// A public symbol, to compare a secret one with. This takes variable time.
impl From<Symbol> for SecretSymbol {
    fn from(symbol: Symbol) -> Self {
        const { assert!(cyclo_core::limits::MAX_ORDER <= ZERO as u32) };
        Self { order: symbol.order() as u8, code: symbol.exponent().map_or(ZERO, |k| k as u8) }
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
