//! Elements of a cyclotomic field whose order is known only at run time.

use core::fmt;

use ibig::IBig;
use integer_core::Integer;
use integer_core::prelude::*;

use crate::parse::notation::Notation;
use crate::ring::Ring;
use crate::ring::fraction::Fraction;
use crate::{Element, Error, Symbol};

/// An element of `Q(ζ)` with an order chosen at run time: an operand or a result of the functions
/// of `power-residue`. For arithmetic, convert it to an [`Element`].
///
/// ```
/// # use cyclo_core as power_residue;
/// use power_residue::{Element, Number};
///
/// let half = Number::parse(4, "1/(1 + i)")?;
/// assert_eq!(half.to_string(), "-1/2*z + 1/2");
/// assert_eq!(Number::new(4, &[1.into(), (-1).into()], &2.into())?, half);
/// assert_eq!(Number::parse(4, "3i")?.to_element()?, Element::<4>::from([0, 3]));
/// # Ok::<(), power_residue::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Number {
    order: u32,
    value: Fraction,
}

impl Number {
    /// (a₀ + a₁ζ + a₂ζ² + …)/`denominator`, from any number of coefficients.
    ///
    /// # Errors
    /// [`Error::OrderOutOfRange`] or [`Error::DivisionByZero`].
    pub fn new(order: u32, coefficients: &[IBig], denominator: &IBig) -> Result<Self, Error> {
        let numerator = Ring::cyclotomic(order)?.reduce(coefficients.to_vec());
        if denominator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        Ok(Self { order, value: Fraction::new(numerator, denominator.clone()) })
    }

    /// Reads an expression in `z`, or a list `[a0, a1, …]` from the constant term up.
    ///
    /// # Errors
    /// [`Error::OrderOutOfRange`] or [`Error::Parse`].
    pub fn parse(order: u32, text: &str) -> Result<Self, Error> {
        Ok(Self { order, value: Notation::cyclotomic(order)?.element(text)? })
    }

    /// The element of `Z[ζ]` with these coefficients, which are reduced, for a checked order.
    #[doc(hidden)]
    pub fn integral(order: u32, coefficients: Vec<IBig>) -> Self {
        Self::of(order, Fraction::integral(coefficients))
    }

    /// The same for any value that is reduced.
    #[doc(hidden)]
    pub fn of(order: u32, value: Fraction) -> Self {
        Self { order, value }
    }

    #[doc(hidden)]
    pub fn as_fraction(&self) -> &Fraction {
        &self.value
    }

    /// The order of ζ.
    pub fn order(&self) -> u32 {
        self.order
    }

    /// The coefficients times the [`denominator`](Self::denominator), from the constant term up to
    /// the last that is not zero.
    pub fn numerator(&self) -> &[IBig] {
        self.value.numerator()
    }

    /// The least common denominator of the coefficients.
    pub fn denominator(&self) -> &IBig {
        self.value.denominator()
    }

    /// The same value as an element of `Z[ζ]`.
    ///
    /// # Errors
    /// [`Error::Mismatch`] if the order is not `M`, or [`Error::NotIntegral`].
    pub fn to_element<const M: u32>(&self) -> Result<Element<M>, Error> {
        if self.order != M {
            return Err(Error::Mismatch);
        }
        Ok(Element::from_coefficients(self.value.as_integral()?.iter().cloned()))
    }
}

impl<const M: u32> From<Element<M>> for Number {
    fn from(element: Element<M>) -> Self {
        Self::integral(M, element.into_coefficients())
    }
}

/// Zero, or the power of ζ.
impl From<Symbol> for Number {
    fn from(symbol: Symbol) -> Self {
        let ring = Ring::cyclotomic(symbol.order()).expect("a symbol's order is in range");
        let coefficients = symbol.exponent().map(|k| ring.monomial(k as usize));
        Self::integral(symbol.order(), coefficients.unwrap_or_default())
    }
}

/// Writes a polynomial in `z` that [`Number::parse`] reads back.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.write(f, "z")
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Number({}, {self})", self.order)
    }
}
