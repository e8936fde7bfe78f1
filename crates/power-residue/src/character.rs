//! Characters modulo n, of an order given at run time.

use cyclo_core::internal::{self, Fraction};

use crate::dispatch::{GENERAL, field};
use crate::ibig::IBig;
use crate::{Error, Number};

/// A character of any order m on the integers modulo n.
///
/// It is x ↦ (x / (n, ζ − r)) for a root of unity r modulo n. If n is prime, the value ζ^k means
/// x^((n − 1)/m) ≡ r^k. A value of 1 proves that x is an m-th power only if n is prime.
///
/// Build it once; any number of threads can then evaluate it, in variable time. It uses reciprocity,
/// or exponentiation for the primes where that is faster.
///
/// ```
/// use power_residue::Character;
///
/// let cubic = Character::new(3, &31.into())?;
/// assert_eq!(cubic.root(), &25.into());
/// assert!(cubic.symbol(&2.into())?.is_one());
/// assert_eq!(cubic.symbol_of_limbs(&[3])?.exponent(), Some(1));
/// # Ok::<(), power_residue::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Character(internal::Character);

impl Character {
    /// The character modulo a prime n ≡ 1 mod m. Its root is g^((n − 1)/m), for the least g ≥ 2 that
    /// gives order m.
    ///
    /// # Errors
    /// [`Error::OrderOutOfRange`], [`Error::ModulusTooSmall`], [`Error::OrderDoesNotDivide`],
    /// [`Error::CompositeModulus`], or [`Error::TooLarge`] past
    /// [`MAX_PRIME_BITS`](crate::limits::MAX_PRIME_BITS).
    pub fn new(order: u32, modulus: &IBig) -> Result<Self, Error> {
        internal::Character::new(order, modulus, None, field, GENERAL).map(Self)
    }

    /// The character for a root r with Φₘ(r) ≡ 0 mod n. The modulus may be composite.
    ///
    /// # Errors
    /// [`Error::OrderOutOfRange`], [`Error::ModulusTooSmall`], [`Error::OrderDoesNotDivide`],
    /// [`Error::WrongRoot`] or [`Error::TooLarge`]. For a composite modulus, also
    /// [`Error::OrderNotSupported`] as in [`symbol`](crate::symbol).
    pub fn with_root(order: u32, modulus: &IBig, root: &IBig) -> Result<Self, Error> {
        internal::Character::new(order, modulus, Some(root), field, GENERAL).map(Self)
    }

    /// The generator of the ideal (n, ζ − r), if the order has a field crate.
    pub fn generator(&self) -> Option<Number> {
        let coefficients = self.0.generator.clone()?;
        Some(Number { order: self.order(), value: Fraction::integral(coefficients) })
    }

    cyclo_core::character_methods!();
}
