//! The one error type of all the crates.

pub(crate) mod parse;

use core::fmt;

use integer_core::prelude::*;

use crate::limits::{Limit, MAX_ORDER};
use parse::ParseError;

/// Why an input was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// Text could not be read.
    Parse(ParseError),
    /// An input is past one of the [`limits`](crate::limits). Within a text it is
    /// [`ParseErrorKind::TooLarge`](crate::ParseErrorKind::TooLarge).
    TooLarge(Limit),

    /// The order is below 2 or above [`MAX_ORDER`]. Where there is no upper limit, an order below 2
    /// gives [`OrderTooSmall`](Self::OrderTooSmall).
    OrderOutOfRange(u32),
    /// The operation exists only for orders that are powers of a prime.
    OrderNotPrimePower(u32),
    /// The operation is not offered for this order, or the crate feature for it is off.
    OrderNotSupported(u32),
    /// The operands belong to different orders, rings or fields.
    Mismatch,

    /// The denominator of a symbol is zero, or the zero ideal. Any other operand gives
    /// [`ZeroOperand`](Self::ZeroOperand).
    ZeroDenominator,
    /// The denominator of a symbol shares a factor with the order. Any other operand gives
    /// [`NotPrimeToOrder`](Self::NotPrimeToOrder).
    DenominatorNotPrimeToOrder,
    /// An operand that must be prime to the order is not. The denominator of a symbol gives
    /// [`DenominatorNotPrimeToOrder`](Self::DenominatorNotPrimeToOrder).
    NotPrimeToOrder,
    /// An operand that must not be zero is. The denominator of a symbol gives
    /// [`ZeroDenominator`](Self::ZeroDenominator).
    ZeroOperand,
    /// The numerator is a fraction with a pole at a prime of the denominator.
    Pole,
    /// An operand that must be an algebraic integer, or an integral ideal, is not. Text that is read
    /// as an integer gives [`ParseErrorKind::NotIntegral`](crate::ParseErrorKind::NotIntegral).
    NotIntegral,
    /// A number or an ideal that must be prime is not. The modulus of a character can give
    /// [`CompositeModulus`](Self::CompositeModulus) instead.
    NotPrime,
    /// A division by zero, or by a zero divisor. Within a text it is
    /// [`ParseErrorKind::DivisionByZero`](crate::ParseErrorKind::DivisionByZero), and for a
    /// fraction modulo n [`DenominatorNotPrimeToModulus`](Self::DenominatorNotPrimeToModulus).
    DivisionByZero,
    /// An exact division leaves a remainder.
    NotDivisible,

    /// The modulus of a character is below 2. Powers and roots take 1 too, and below that give
    /// [`NotPositive`](Self::NotPositive).
    ModulusTooSmall,
    /// The order does not divide the modulus minus one. In a finite field this is
    /// [`OrderDoesNotDivideUnits`](Self::OrderDoesNotDivideUnits).
    OrderDoesNotDivide,
    /// The modulus of a character is composite, and no root was given or the order is large.
    /// Where only a prime will ever do, the error is [`NotPrime`](Self::NotPrime).
    CompositeModulus,
    /// The given root is not a primitive root of unity of that order.
    WrongRoot,

    /// For powers and roots: the order is 0, or negative where that is not taken, or the modulus is
    /// below 1. Characters give [`OrderTooSmall`](Self::OrderTooSmall) and
    /// [`ModulusTooSmall`](Self::ModulusTooSmall).
    NotPositive,
    /// The answer depends on prime factors, of the modulus or of a norm, that were neither found nor given.
    FactorsNeeded,
    /// A prime that was given as a factor of the modulus does not divide it.
    NotAFactor,
    /// There are more roots than can be listed.
    TooManyRoots,
    /// A logarithm would be needed in a group whose order has a prime factor of 2^32 or more.
    OrderNotSmooth,

    /// The polynomial of a field is constant, so that no scaling makes it monic.
    NotMonic,
    /// The polynomial of a field has a repeated root. A finite field gives
    /// [`Reducible`](Self::Reducible).
    RepeatedRoot,
    /// An ideal that must be invertible in its order is not.
    NotInvertible,
    /// Vectors or matrices do not have the sizes that the operation needs.
    WrongShape,
    /// Vectors that must be linearly independent are not.
    Dependent,
    /// The given matrices do not describe a finite `Z[ζ]`-module with an endomorphism.
    NotAModule,
    /// A search that is expected to succeed, but not proven to, ran through all its candidates.
    SearchExhausted,

    /// It is proved that the field has no primitive root of unity of this order.
    NoRootOfUnity(u32),
    /// The search for a root of unity would take too long, so the root has to be given.
    RootNeeded,
    /// The field has no real place of that number. This is how many it has.
    NoSuchRealPlace(usize),
    /// A rational prime, or `inf`, stands for several places. These are their text forms.
    SeveralPlaces(Vec<String>),

    /// The order of a character is below 2. Where it may be at most [`MAX_ORDER`], the error is
    /// [`OrderOutOfRange`](Self::OrderOutOfRange).
    OrderTooSmall,
    /// A fraction stands for no class modulo n. A denominator of 0 gives
    /// [`DivisionByZero`](Self::DivisionByZero).
    DenominatorNotPrimeToModulus,
    /// The polynomial of a finite field has a factor modulo the prime. That of a number field may
    /// have factors, and gives [`RepeatedRoot`](Self::RepeatedRoot) only if one is repeated.
    Reducible,
    /// The order does not divide the number of nonzero elements of a finite field. Modulo n this is
    /// [`OrderDoesNotDivide`](Self::OrderDoesNotDivide).
    OrderDoesNotDivideUnits,
    /// A result failed the check that it gets before it is returned. Only a composite number that
    /// passed the primality test, or a fault in this library, can cause that.
    CheckFailed,
    /// A field type of another crate does not write an element as the bytes of its integer.
    UnknownEncoding,
    /// A packed integer is negative, or has more digits than the degree of its field.
    PackedOutOfRange,
    /// A place is given as 0 or −1, as other programs write the real place.
    NotAPlace,
}

impl Error {
    /// Which of the two operands of a symbol or a gcd the error is about: 0 for a, and 1 for b.
    /// `None` if it is about neither, or may be about either.
    ///
    /// ```
    /// assert_eq!(cyclo_core::Error::ZeroDenominator.operand(), Some(1));
    /// ```
    pub fn operand(&self) -> Option<usize> {
        match self {
            Self::Parse(error) => error.operand,
            Self::Pole => Some(0),
            Self::ZeroDenominator | Self::DenominatorNotPrimeToOrder => Some(1),
            _ => None,
        }
    }

    /// The error that arose while this operand was read.
    #[doc(hidden)]
    #[must_use]
    pub fn in_operand(mut self, operand: usize) -> Self {
        if let Self::Parse(error) = &mut self {
            error.operand = Some(operand);
        }
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text: &str = match self {
            Self::Parse(error) => return error.fmt(f),
            Self::TooLarge(limit) => return limit.fmt(f),
            Self::OrderOutOfRange(m) => {
                &format!("the order must be from 2 to {MAX_ORDER}, not {m}")
            }
            Self::OrderNotPrimePower(m) => &format!("the order {m} is not a power of a prime"),
            Self::OrderNotSupported(m) => &format!("this operation is not available for order {m}"),
            Self::NoRootOfUnity(m) => {
                &format!("the field has no primitive root of unity of order {m}")
            }
            Self::NoSuchRealPlace(0) => "the field has no real place",
            Self::NoSuchRealPlace(1) => "the field has only one real place, inf",
            Self::NoSuchRealPlace(n) => &format!("the real places of the field are inf1 to inf{n}"),
            Self::SeveralPlaces(places) => {
                let quoted: Vec<String> = places.iter().map(|name| format!("\"{name}\"")).collect();
                &format!("there are several such places; choose from {}", quoted.join(", "))
            }
            Self::RootNeeded => "the root of unity is too hard to find in this field; give it",
            Self::OrderTooSmall => "the order must be 2 or more",
            Self::DenominatorNotPrimeToModulus => "the denominator is not prime to the modulus",
            Self::Reducible => "the polynomial is reducible modulo the prime, so it gives no field",
            Self::OrderDoesNotDivideUnits => {
                "the order does not divide the size of the field minus 1"
            }
            Self::CheckFailed => "the result failed its check; please report the input",
            Self::UnknownEncoding => "the field type does not write its elements as plain integers",
            Self::PackedOutOfRange => {
                "a packed integer must be 0 or more, and for an element below the size of the field"
            }
            Self::NotAPlace => {
                "0 and -1 are no places; write a real place as inf, or inf1, inf2, …"
            }
            Self::Mismatch => "the operands belong to different orders or fields",
            Self::ZeroDenominator => "the denominator is zero",
            Self::DenominatorNotPrimeToOrder => "the denominator is not prime to the order",
            Self::NotPrimeToOrder => "the operand is not prime to the order",
            Self::ZeroOperand => "an operand is zero",
            Self::Pole => "the numerator has a pole at the denominator",
            Self::NotIntegral => "a fraction stands where an algebraic integer is needed",
            Self::NotPrime => "a prime is needed",
            Self::DivisionByZero => "division by zero",
            Self::NotDivisible => "the division leaves a remainder",
            Self::ModulusTooSmall => "the modulus is below 2",
            Self::OrderDoesNotDivide => "the order does not divide the modulus minus 1",
            Self::CompositeModulus => &format!(
                "the modulus is composite, so a root of unity must be given, of an order up to \
                 {MAX_ORDER}"
            ),
            Self::WrongRoot => "the root is not a primitive root of unity of that order",
            Self::NotPositive => "the modulus must be at least 1, and the order must not be 0",
            Self::FactorsNeeded => "the prime factors of the modulus are needed, and out of reach",
            Self::NotAFactor => "a given prime does not divide the modulus",
            Self::TooManyRoots => {
                "there are too many roots to list, but they can be counted or taken one by one"
            }
            Self::OrderNotSmooth => "the order has a prime factor of 2^32 or more",
            Self::NotMonic => "the polynomial must have degree 1 or more",
            Self::RepeatedRoot => "the polynomial has a repeated root",
            Self::NotInvertible => "the ideal is not invertible in its order",
            Self::WrongShape => "the vectors or matrices have the wrong sizes",
            Self::Dependent => "the vectors are linearly dependent",
            Self::NotAModule => "the matrices do not give a Z[z]-module with an endomorphism",
            Self::SearchExhausted => "a search ran out of candidates",
        };
        f.write_str(text)
    }
}

impl core::error::Error for Error {}

impl From<ParseError> for Error {
    fn from(error: ParseError) -> Self {
        Self::Parse(error)
    }
}
