//! Characters modulo a prime whose order is too large for a [`Symbol`](cyclo_core::Symbol).

use core::fmt;

use cyclo_core::internal::Euler;
use cyclo_core::{Error, IntegerOperand};
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{Integer, Montgomery};

use super::value::LargeSymbol;
use crate::smooth::{SmoothOrder, check_prime};

/// A character of order m modulo a prime p ≡ 1 mod m, for any m whose prime factors are below 2^32.
///
/// The value ζ^k means x^((p − 1)/m) ≡ r^k for a root of unity r. Up to order 128 the default root and
/// the values are those of [`Character`](crate::Character), which is faster.
///
/// Build it once; any number of threads can then evaluate it, in variable time. Its tables take less
/// than 17 KiB for each bit of m, and 8 bytes for each power of r that they hold. A value costs one
/// exponentiation, and about √q/2 products more each time that a large prime q divides m.
///
/// ```
/// use power_residue::LargeCharacter;
///
/// let character = LargeCharacter::new(473, 947)?;
/// assert_eq!(character.root(), &4.into());
/// assert_eq!(character.symbol(1024)?.to_string(), "z^10");
/// # Ok::<(), power_residue::Error>(())
/// ```
#[derive(Clone)]
pub struct LargeCharacter {
    modulus: IBig,
    root: IBig,
    evaluator: Euler<Montgomery>,
}

impl LargeCharacter {
    /// The character whose root is g^((p − 1)/m), for the least g ≥ 2 that gives order m.
    ///
    /// # Errors
    /// - [`Error::NotPositive`], or [`Error::OrderOutOfRange`] for the order 1.
    /// - [`Error::ModulusTooSmall`], [`Error::OrderDoesNotDivide`] or [`Error::NotPrime`].
    /// - [`Error::OrderNotSmooth`].
    /// - [`Error::TooLarge`] past [`MAX_PRIME_BITS`](cyclo_core::limits::MAX_PRIME_BITS), or for an m
    ///   that cannot be factored. It can be if its primes above 2^16 multiply to at most 1280 bits.
    pub fn new(order: impl IntegerOperand, prime: impl IntegerOperand) -> Result<Self, Error> {
        Self::at(&*order.to_integer()?, &*prime.to_integer()?, None)
    }

    /// The character for a root of order m.
    ///
    /// # Errors
    /// [`Error::WrongRoot`], and those of [`new`](Self::new).
    pub fn with_root(
        order: impl IntegerOperand,
        prime: impl IntegerOperand,
        root: impl IntegerOperand,
    ) -> Result<Self, Error> {
        let (order, prime) = (order.to_integer()?, prime.to_integer()?);
        Self::at(&order, &prime, Some(&*root.to_residue(&prime)?))
    }

    pub(super) fn at(order: &IBig, prime: &IBig, root: Option<&IBig>) -> Result<Self, Error> {
        if *order < IBig::from(2) {
            return Err(if order.is_one() {
                Error::OrderOutOfRange(1)
            } else {
                Error::NotPositive
            });
        }
        if *prime < IBig::from(2) {
            return Err(Error::ModulusTooSmall);
        }
        (prime - 1u8).exact_quotient(order).ok_or(Error::OrderDoesNotDivide)?;
        check_prime(prime)?;
        let (ring, order) = (Montgomery::new(prime), SmoothOrder::new(order)?);
        let form = order.root_or_default(&ring, root.map(|root| ring.form(root)))?;
        let (modulus, root) = (prime.clone(), ring.residue(&form));
        Ok(Self { modulus, root, evaluator: order.euler(ring, &form) })
    }

    /// The order m.
    pub fn order(&self) -> &IBig {
        &self.evaluator.order
    }

    /// The prime p.
    pub fn modulus(&self) -> &IBig {
        &self.modulus
    }

    /// The root of unity r in `0..p` that ζ stands for.
    pub fn root(&self) -> &IBig {
        &self.root
    }

    /// The value at any integer. It is zero at the multiples of p.
    ///
    /// # Errors
    /// [`Error::Parse`], for text.
    pub fn symbol(&self, x: impl IntegerOperand) -> Result<LargeSymbol, Error> {
        Ok(self.symbols(&[x])?.swap_remove(0))
    }

    /// The value at each integer. For a short prime that is faster than one by one.
    ///
    /// # Errors
    /// As for [`symbol`](Self::symbol).
    pub fn symbols(&self, values: &[impl IntegerOperand]) -> Result<Vec<LargeSymbol>, Error> {
        let integers = values.iter().map(|x| x.to_residue(&self.modulus));
        let integers = integers.collect::<Result<Vec<_>, _>>()?;
        let value = |exponent| LargeSymbol::new(self.order().clone(), exponent);
        self.evaluator.values(
            &integers,
            |x, form| self.evaluator.field.enter_integer(x, form),
            value,
        )
    }
}

impl fmt::Debug for LargeCharacter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self { modulus, root, .. }, order) = (self, self.order());
        let mut fields = f.debug_struct("LargeCharacter");
        fields.field("order", order).field("modulus", modulus).field("root", root);
        fields.finish_non_exhaustive()
    }
}
