//! A character modulo a prime by Euler's criterion.

use ibig::ops::UnsignedAbs;
use ibig::{IBig, UBig};
use integer_core::{FixedPower, Integer};

use super::CharacterIdeal;
use crate::{Error, Symbol};

/// Raises x to (n − 1)/m, and finds the result among the powers of the root.
#[derive(Clone, Debug)]
pub struct Euler {
    prime: IBig,
    power: FixedPower,
    roots: Vec<UBig>,
}

impl Euler {
    /// For a prime modulus.
    pub fn new(ideal: &CharacterIdeal) -> Self {
        let (modulus, root) = ((&ideal.modulus).unsigned_abs(), (&ideal.root).unsigned_abs());
        let powers = std::iter::successors(Some(UBig::from(1u8)), |x| Some(x * &root % &modulus));
        Self {
            prime: ideal.modulus.clone(),
            power: FixedPower::new(&modulus, &((&modulus - 1u8) / ideal.order)),
            roots: powers.take(ideal.order as usize).collect(),
        }
    }

    /// The value at x.
    pub fn symbol(&self, x: &IBig) -> Result<Symbol, Error> {
        let (order, residue) = (self.roots.len() as u32, x.modulo(&self.prime));
        if residue.is_zero() {
            return Ok(Symbol::new(order, None));
        }
        let power = self.power.of(&residue.unsigned_abs());
        let exponent = self.roots.iter().position(|root| *root == power);
        Ok(Symbol::new(order, Some(exponent.ok_or(Error::CompositeModulus)? as i64)))
    }
}
