//! One character for small and large orders.

use cyclo_core::limits::MAX_ORDER;
use cyclo_core::{Error, IntegerOperand};
use ibig::IBig;
use integer_core::prelude::*;

use super::evaluator::CharacterMethod;
use super::large::LargeCharacter;
use super::small::Character;
use super::value::LargeSymbol;

/// A character modulo n of any order m: a [`Character`] up to order 128, and a [`LargeCharacter`]
/// above that. A mistake gives the same error at every order.
///
/// ```
/// use power_residue::{AnyCharacter, Error};
///
/// assert_eq!(AnyCharacter::new(3, 31)?.symbol(3)?.to_string(), "z");
/// assert!(AnyCharacter::new("2^32", "2^64 - 2^32 + 1")?.symbol("7^2^4")?.pow("2^28")?.is_one());
/// assert_eq!(AnyCharacter::new(3, 2047).err(), Some(Error::CompositeModulus));
/// assert_eq!(AnyCharacter::new(341, 2047).err(), Some(Error::CompositeModulus));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct AnyCharacter {
    order: IBig,
    kind: Kind,
}

#[derive(Clone, Debug)]
enum Kind {
    Small(Character),
    Large(LargeCharacter),
}

impl AnyCharacter {
    /// The character modulo a prime n ≡ 1 mod m, or for order 2 modulo any odd n. Its root is
    /// g^((n − 1)/m), for the least g ≥ 2 that gives order m.
    ///
    /// # Errors
    /// [`Error::OrderTooSmall`], [`Error::OrderNotSmooth`], [`Error::ModulusTooSmall`],
    /// [`Error::OrderDoesNotDivide`], [`Error::CompositeModulus`], [`Error::TooLarge`], or
    /// [`Error::Parse`] for text.
    pub fn new(order: impl IntegerOperand, modulus: impl IntegerOperand) -> Result<Self, Error> {
        Self::build(&*order.to_integer()?, &*modulus.to_integer()?, None)
    }

    /// The character for a root r with Φₘ(r) ≡ 0 mod n. Up to order 128, n may be composite.
    ///
    /// # Errors
    /// [`Error::WrongRoot`], and those of [`new`](Self::new).
    pub fn with_root(
        order: impl IntegerOperand,
        modulus: impl IntegerOperand,
        root: impl IntegerOperand,
    ) -> Result<Self, Error> {
        let (order, modulus) = (order.to_integer()?, modulus.to_integer()?);
        Self::build(&order, &modulus, Some(&*root.to_residue(&modulus)?))
    }

    pub(crate) fn build(order: &IBig, modulus: &IBig, root: Option<&IBig>) -> Result<Self, Error> {
        if *order < IBig::from(2) {
            return Err(Error::OrderTooSmall);
        }
        let kind = match (u32::try_from(order).ok().filter(|&order| order <= MAX_ORDER), root) {
            (Some(order), Some(root)) => Kind::Small(Character::with_root(order, modulus, root)?),
            (Some(order), None) => Kind::Small(Character::new(order, modulus)?),
            (None, _) => match LargeCharacter::at(order, modulus, root) {
                Err(Error::NotPrime) => return Err(Error::CompositeModulus),
                character => Kind::Large(character?),
            },
        };
        Ok(Self { order: order.clone(), kind })
    }

    /// The order m.
    pub fn order(&self) -> &IBig {
        &self.order
    }

    /// The modulus n.
    pub fn modulus(&self) -> &IBig {
        match &self.kind {
            Kind::Small(character) => character.modulus(),
            Kind::Large(character) => character.modulus(),
        }
    }

    /// The root of unity r in `0..n` that ζ stands for.
    pub fn root(&self) -> &IBig {
        match &self.kind {
            Kind::Small(character) => character.root(),
            Kind::Large(character) => character.root(),
        }
    }

    /// How it is evaluated. Any release may choose otherwise; the values are the same.
    pub fn method(&self) -> CharacterMethod {
        match &self.kind {
            Kind::Small(character) => character.method(),
            Kind::Large(_) => CharacterMethod::Exponentiation,
        }
    }

    /// The value at any integer. It is zero if x shares a factor with the modulus.
    ///
    /// # Errors
    /// As for [`Character::at`].
    pub fn symbol(&self, x: impl IntegerOperand) -> Result<LargeSymbol, Error> {
        match &self.kind {
            Kind::Small(character) => character.at(x).map(Into::into),
            Kind::Large(character) => character.symbol(x),
        }
    }

    /// The value at each integer, which is faster than a loop.
    ///
    /// # Errors
    /// The first that [`symbol`](Self::symbol) would give.
    pub fn symbols(&self, values: &[impl IntegerOperand]) -> Result<Vec<LargeSymbol>, Error> {
        match &self.kind {
            Kind::Small(character) => {
                Ok(character.symbols(values)?.into_iter().map(Into::into).collect())
            }
            Kind::Large(character) => character.symbols(values),
        }
    }
}
