//! Characters modulo n, of an order up to 128 that is given at run time.

use cyclo_core::internal::{CharacterIdeal, Evaluator};
use cyclo_core::{Error, IntegerOperand, Number};
use ibig::IBig;
use integer_core::prelude::*;

use super::evaluator::{CharacterMethod, Parts, evaluator};

/// A character of any order m up to 128 on the integers modulo n.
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
/// let cubic = Character::modulo(3, 31)?;
/// assert_eq!(cubic.root(), &25.into());
/// assert!(cubic.at(2)?.is_one());
/// assert_eq!(cubic.symbol_of_limbs(&[3])?.exponent(), Some(1));
/// # Ok::<(), power_residue::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Character {
    ideal: CharacterIdeal,
    evaluator: Evaluator<Parts>,
}

impl Character {
    /// The character modulo a prime n ≡ 1 mod m. Its root is g^((n − 1)/m), for the least g ≥ 2 that
    /// gives order m. For order 2 the root is −1, and n may be any odd number.
    /// [`modulo`](Self::modulo) does the same for any integer type.
    ///
    /// # Errors
    /// [`Error::OrderOutOfRange`], [`Error::ModulusTooSmall`], [`Error::OrderDoesNotDivide`],
    /// [`Error::CompositeModulus`], or [`Error::TooLarge`] past
    /// [`MAX_PRIME_BITS`](cyclo_core::limits::MAX_PRIME_BITS).
    pub fn new(order: u32, modulus: &IBig) -> Result<Self, Error> {
        Self::of_ideal(CharacterIdeal::new(order, modulus, None)?)
    }

    /// The character for a root r with Φₘ(r) ≡ 0 mod n. The modulus may be composite.
    /// [`modulo_with_root`](Self::modulo_with_root) does the same for any integer type.
    ///
    /// # Errors
    /// [`Error::OrderOutOfRange`], [`Error::ModulusTooSmall`], [`Error::OrderDoesNotDivide`],
    /// [`Error::WrongRoot`] or [`Error::TooLarge`]. For a composite modulus, also
    /// [`Error::OrderNotSupported`] if the order's feature is off.
    pub fn with_root(order: u32, modulus: &IBig, root: &IBig) -> Result<Self, Error> {
        Self::of_ideal(CharacterIdeal::new(order, modulus, Some(root))?)
    }

    /// [`new`](Self::new), for an integer of any type.
    ///
    /// ```
    /// let quartic = power_residue::Character::modulo(4, "2^255 - 19")?;
    /// assert!(quartic.at(81)?.is_one());
    /// assert_eq!(quartic.symbols(&[2u8, 4])?, [quartic.at(2)?, quartic.at(2)?.pow(2)]);
    /// # Ok::<(), power_residue::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Parse`] for text, and as for [`new`](Self::new).
    pub fn modulo(order: u32, modulus: impl IntegerOperand) -> Result<Self, Error> {
        Self::new(order, &*modulus.to_integer()?)
    }

    /// [`with_root`](Self::with_root), for integers of any type.
    ///
    /// # Errors
    /// [`Error::Parse`] for text, and as for [`with_root`](Self::with_root).
    pub fn modulo_with_root(
        order: u32,
        modulus: impl IntegerOperand,
        root: impl IntegerOperand,
    ) -> Result<Self, Error> {
        let modulus = modulus.to_integer()?;
        Self::with_root(order, &modulus, &*root.to_residue(&modulus)?)
    }

    fn of_ideal(ideal: CharacterIdeal) -> Result<Self, Error> {
        Ok(Self { evaluator: evaluator(&ideal)?, ideal })
    }

    /// How it is evaluated. Any release may choose otherwise; the values are the same.
    pub fn method(&self) -> CharacterMethod {
        match self.evaluator {
            Evaluator::Exponentiation(..) => CharacterMethod::Exponentiation,
            Evaluator::Reciprocity(_) => CharacterMethod::Reciprocity,
        }
    }

    /// The generator of the ideal (n, ζ − r), if the order has a field crate.
    pub fn generator(&self) -> Option<Number> {
        let descent = cyclo_methods::euclidean_descent(self.order()).ok()?;
        Some(Number::integral(self.order(), self.ideal.generator(descent).ok()?))
    }

    cyclo_core::character_methods!();
}
