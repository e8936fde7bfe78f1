//! Cyclotomic integers of an order fixed at compile time.

mod ops;

use core::fmt;

use ibig::{IBig, UBig};
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};

use crate::Error;
use crate::limits::{Limit, MAX_BITS, MAX_ORDER};
use crate::ring::{Ring, division, polynomial};

/// An element of `Z[ζ]`, where ζ is a primitive `M`-th root of unity.
///
/// `M` may be any order from 2 to [`MAX_ORDER`]. The text form is a polynomial in `z`, which
/// parses back and pastes into PARI/GP and Sage.
///
/// ```
/// use cyclo_core::Element;
///
/// let z = Element::<5>::zeta();
/// let a = 2 + &z * 3;
/// assert_eq!((&a * &a).to_string(), "9*z^2 + 12*z + 4");
/// assert_eq!(a.norm(), 55u8.into());
/// assert_eq!(a, "2 + 3ζ".parse()?);
/// # Ok::<(), cyclo_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Element<const M: u32> {
    coefficients: Vec<IBig>,
}

impl<const M: u32> Element<M> {
    /// The order of ζ.
    pub const ORDER: u32 = M;

    /// The number of coefficients, φ(`M`).
    pub const DEGREE: usize = {
        let (mut count, mut k) = (0, 1);
        while k < M {
            count += (integer::small_gcd(k as u64, M as u64) == 1) as usize;
            k += 1;
        }
        count
    };

    pub(crate) fn ring() -> &'static Ring {
        const { assert!(2 <= M && M <= MAX_ORDER, "the order is outside the limits") };
        Ring::cyclotomic(M).expect("the order was checked at compile time")
    }

    /// The element a₀ + a₁ζ + a₂ζ² + …, from any number of coefficients.
    pub fn from_coefficients(coefficients: impl IntoIterator<Item = impl Into<IBig>>) -> Self {
        Self {
            coefficients: Self::ring().reduce(coefficients.into_iter().map(Into::into).collect()),
        }
    }

    /// The [`DEGREE`](Self::DEGREE) coefficients on the basis 1, ζ, ζ², ….
    pub fn coefficients(&self) -> &[IBig] {
        &self.coefficients
    }

    /// The coefficients, by value.
    pub fn into_coefficients(self) -> Vec<IBig> {
        self.coefficients
    }

    /// The element 0.
    pub fn zero() -> Self {
        Self::from(0)
    }

    /// The element 1.
    pub fn one() -> Self {
        Self::from(1)
    }

    /// The root of unity ζ.
    pub fn zeta() -> Self {
        Self::zeta_power(1)
    }

    /// ζ^`exponent`.
    pub fn zeta_power(exponent: i64) -> Self {
        Self { coefficients: Self::ring().monomial(exponent.rem_euclid(M.into()) as usize) }
    }

    /// An element whose coefficients are uniform in −2^`bits` .. 2^`bits`.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the coefficients together would pass [`MAX_BITS`].
    #[cfg(feature = "rand")]
    pub fn random<R: rand::Rng + ?Sized>(rng: &mut R, bits: usize) -> Result<Self, Error> {
        if bits > MAX_BITS / Self::DEGREE {
            return Err(Error::TooLarge(Limit::Bits));
        }
        let offset = IBig::from(1) << bits;
        let coefficient =
            |_| IBig::from(integer::random_bits(bits + 1, || rng.next_u64())) - &offset;
        Ok(Self::from_coefficients((0..Self::DEGREE).map(coefficient)))
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        polynomial::is_zero(&self.coefficients)
    }

    /// Whether this divides 1.
    pub fn is_unit(&self) -> bool {
        self.norm().bits() == 1
    }

    /// The element to a power.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the coefficients together would pass [`MAX_BITS`].
    pub fn pow(&self, exponent: u64) -> Result<Self, Error> {
        let fits = |x: &Self, factor: usize| {
            let bits = factor * polynomial::total_bits(&x.coefficients);
            if bits > MAX_BITS { Err(Error::TooLarge(Limit::Bits)) } else { Ok(()) }
        };
        let mut power = Self::one();
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            fits(&power, 2)?;
            power = &power * &power;
            if exponent >> bit & 1 == 1 {
                power *= self;
            }
        }
        fits(&power, 1).map(|()| power)
    }

    /// The complex conjugate.
    #[must_use]
    pub fn conjugate(&self) -> Self {
        Self { coefficients: Self::ring().conjugate(&self.coefficients, M - 1) }
    }

    /// The image under the automorphism ζ ↦ ζ^`k`.
    ///
    /// # Errors
    /// [`Error::NotPrimeToOrder`] if `k` is not prime to the order.
    pub fn galois_conjugate(&self, k: i64) -> Result<Self, Error> {
        let k = k.rem_euclid(M.into()) as u32;
        if integer::small_gcd(k.into(), M.into()) != 1 {
            return Err(Error::NotPrimeToOrder);
        }
        Ok(Self { coefficients: Self::ring().conjugate(&self.coefficients, k) })
    }

    /// The product of all Galois conjugates. It is never negative for an order above 2.
    pub fn norm(&self) -> IBig {
        Self::ring().norm(&self.coefficients)
    }

    /// The sum of all Galois conjugates.
    pub fn trace(&self) -> IBig {
        Self::ring().trace(&self.coefficients)
    }

    /// The quotient of a division that leaves no remainder.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] or [`Error::NotDivisible`].
    pub fn exact_div(&self, divisor: &Self) -> Result<Self, Error> {
        let coefficients = Self::ring().exact_div(&self.coefficients, &divisor.coefficients)?;
        Ok(Self { coefficients })
    }

    /// Lenstra's norm-Euclidean division: (q, r) with `self` = q·`divisor` + r and
    /// N(r) < N(`divisor`).
    ///
    /// The quotient is the element nearest to `self`/`divisor` in the sum of the squared absolute
    /// values of all conjugates. That bounds N(r)/N(`divisor`):
    ///
    /// | order | 3 | 4 | 5 | 7 | 8 | 11 |
    /// |---|---|---|---|---|---|---|
    /// | ratio | ≤ 1/3 | ≤ 1/2 | ≤ 1/4 | ≤ 8/27 | < 1 | < 1 |
    ///
    /// ```
    /// let a: cyclo_core::Element<7> = "100 + 31z^4".parse()?;
    /// let b = "3 - z".parse()?;
    /// let (q, r) = a.div_rem(&b)?;
    /// assert_eq!(&q * &b + &r, a);
    /// assert!(r.norm() * 27 <= b.norm() * 8);
    /// # Ok::<(), cyclo_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], or [`Error::OrderNotSupported`] for an order not in the table.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        if !division::is_norm_euclidean(M) {
            return Err(Error::OrderNotSupported(M));
        }
        let quotient = division::nearest_quotient(M, &self.coefficients, &divisor.coefficients)?;
        let quotient = Self { coefficients: quotient };
        let remainder = self - &quotient * divisor;
        Ok((quotient, remainder))
    }
}

impl<const M: u32> Default for Element<M> {
    fn default() -> Self {
        Self::zero()
    }
}

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl<const M: u32> From<$integer> for Element<M> {
            fn from(n: $integer) -> Self {
                Self::from_coefficients([n])
            }
        }
    )*};
}
from_integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, IBig, UBig);

/// Coefficients from the constant term up.
impl<const M: u32, T: Into<IBig>, const N: usize> From<[T; N]> for Element<M> {
    fn from(coefficients: [T; N]) -> Self {
        Self::from_coefficients(coefficients)
    }
}

impl<const M: u32> fmt::Display for Element<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        polynomial::write(f, &self.coefficients, &IBig::from(1), "z")
    }
}

impl<const M: u32> fmt::Debug for Element<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Element<{M}>({self})")
    }
}
