//! Characters modulo a prime whose order is too large for a [`Symbol`](crate::Symbol).

use std::fmt;

use cyclo_core::internal::Integer;
use cyclo_core::internal::integer::{self, Logarithms, Montgomery};

use super::prime::check_prime;
use super::smooth::SmoothOrder;
use crate::ibig::IBig;
use crate::{Error, IntegerOperand};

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
    order: IBig,
    modulus: IBig,
    root: IBig,
    ring: Montgomery,
    /// The limbs of (p − 1)/m.
    exponent: Vec<u64>,
    logarithms: Logarithms,
}

impl LargeCharacter {
    /// The character whose root is g^((p − 1)/m), for the least g ≥ 2 that gives order m.
    ///
    /// # Errors
    /// - [`Error::NotPositive`], or [`Error::OrderOutOfRange`] for the order 1.
    /// - [`Error::ModulusTooSmall`], [`Error::OrderDoesNotDivide`] or [`Error::NotPrime`].
    /// - [`Error::OrderNotSmooth`].
    /// - [`Error::TooLarge`] past [`MAX_PRIME_BITS`](crate::limits::MAX_PRIME_BITS), or if the primes
    ///   of m above 2^16 make up more than 1280 bits and are not soon found.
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
        Self::at(&*order.to_integer()?, &*prime.to_integer()?, Some(&*root.to_integer()?))
    }

    fn at(order: &IBig, prime: &IBig, root: Option<&IBig>) -> Result<Self, Error> {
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
        let exponent = (prime - 1u8).exact_quotient(order).ok_or(Error::OrderDoesNotDivide)?;
        check_prime(prime)?;
        let (ring, smooth) = (Montgomery::new(prime), SmoothOrder::new(order)?);
        let root = match root.map(|root| ring.form(root)) {
            Some(root) if smooth.is_order_of(&ring, &root) => root,
            Some(_) => return Err(Error::WrongRoot),
            None => smooth.root_of_unity(&ring, prime)?.0,
        };
        // y·(1/r)^k = 1 says that y = r^k.
        let logarithms = smooth.logarithms(&ring, ring.power(&root, &(order - 1u8)));
        let (root, exponent) = (ring.residue(&root), integer::to_limbs(&exponent));
        Ok(Self { order: order.clone(), modulus: prime.clone(), root, ring, exponent, logarithms })
    }

    /// The order m.
    pub fn order(&self) -> &IBig {
        &self.order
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
        let mut form = self.ring.form(&*x.to_integer()?);
        self.ring.raise(&mut form, &self.exponent);
        self.look_up(&form)
    }

    /// The value at each integer. For a short prime that is faster than one by one.
    ///
    /// # Errors
    /// As for [`symbol`](Self::symbol).
    pub fn symbols(&self, values: &[impl IntegerOperand]) -> Result<Vec<LargeSymbol>, Error> {
        let (length, mut symbols) = (self.ring.limbs(), Vec::with_capacity(values.len()));
        let mut room = vec![0; length * self.ring.batch()];
        for batch in values.chunks(self.ring.batch()) {
            let forms = &mut room[..length * batch.len()];
            for (x, form) in batch.iter().zip(forms.chunks_exact_mut(length)) {
                self.ring.enter_integer(&*x.to_integer()?, form);
            }
            self.ring.raise(forms, &self.exponent);
            for power in forms.chunks_exact(length) {
                symbols.push(self.look_up(power)?);
            }
        }
        Ok(symbols)
    }

    fn look_up(&self, power: &[u64]) -> Result<LargeSymbol, Error> {
        let logarithm = || self.logarithms.cancelling(&self.ring, power).ok_or(Error::NotPrime);
        let exponent = (!Montgomery::is_zero(power)).then(logarithm).transpose()?;
        Ok(LargeSymbol { order: self.order.clone(), exponent })
    }
}

impl fmt::Debug for LargeCharacter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { order, modulus, root, .. } = self;
        let mut fields = f.debug_struct("LargeCharacter");
        fields.field("order", order).field("modulus", modulus).field("root", root);
        fields.finish_non_exhaustive()
    }
}

/// The value of a [`LargeCharacter`]: zero, or a power of ζ. It prints as a
/// [`Symbol`](crate::Symbol) does.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LargeSymbol {
    order: IBig,
    exponent: Option<IBig>,
}

impl LargeSymbol {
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
}

impl fmt::Display for LargeSymbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(exponent) = &self.exponent else { return f.pad("0") };
        match u64::try_from(exponent) {
            Ok(0) => f.pad("1"),
            Ok(1) => f.pad(if self.order == IBig::from(2) { "-1" } else { "z" }),
            Ok(word) if f.width().is_none() => write!(f, "z^{word}"),
            _ => f.pad(&format!("z^{exponent}")),
        }
    }
}
