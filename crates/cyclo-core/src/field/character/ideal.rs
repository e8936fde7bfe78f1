//! What defines a character: an order, a modulus and a root of unity.

use core::fmt;

use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};

use crate::Error;
use crate::descent::{Descent, FixedDenominator};
use crate::limits::{Limit, MAX_MODULUS_SIZE, MAX_PRIME_BITS};
use crate::ring::{Ring, polynomial};

/// The ideal (n, ζ − r) of `Z[ζ]`, whose residue ring is Z/n.
#[derive(Clone)]
pub struct CharacterIdeal {
    /// m.
    pub order: u32,
    /// n.
    pub modulus: IBig,
    /// r, in `0..n`.
    pub root: IBig,
    /// Whether n has passed the primality test already.
    known_prime: bool,
}

/// g^((n − 1)/m), for the least g ≥ 2 that gives it order m.
fn find_root(order: u32, prime: &IBig) -> Result<IBig, Error> {
    Limit::check("a modulus without a root", prime.bits(), MAX_PRIME_BITS)?;
    if !integer::is_prime(prime) {
        return Err(Error::CompositeModulus);
    }
    integer::root_of_unity(prime, order).ok_or(Error::SearchExhausted)
}

impl CharacterIdeal {
    /// Checks the root, or finds one modulo a prime.
    pub fn new(order: u32, modulus: &IBig, root: Option<&IBig>) -> Result<Self, Error> {
        let cyclotomic = Ring::cyclotomic(order)?.polynomial();
        if *modulus < IBig::from(2) {
            return Err(Error::ModulusTooSmall);
        }
        Limit::check("the modulus", modulus.bits(), MAX_MODULUS_SIZE / (cyclotomic.len() - 1))?;
        if modulus.residue(order.into()) != 1 {
            return Err(Error::OrderDoesNotDivide);
        }
        let is_root = |r: &IBig| polynomial::evaluate(cyclotomic, r, modulus).is_zero();
        let known_prime = root.is_none() && order != 2;
        let root = match root {
            Some(root) => Some(root.modulo(modulus)).filter(is_root).ok_or(Error::WrongRoot)?,
            // Modulo any n, −1 is the only root of order 2.
            None if order == 2 => modulus - 1u8,
            None => find_root(order, modulus)?,
        };
        Ok(Self { order, modulus: modulus.clone(), root, known_prime })
    }

    /// Whether the modulus is a prime of at most this many bits.
    pub fn is_prime_within(&self, bits: usize) -> bool {
        self.modulus.bits() <= bits && (self.known_prime || integer::is_prime(&self.modulus))
    }

    /// The two generators of the ideal below it, for a divisor of the order.
    pub fn generators(&self, divisor: u32) -> [Vec<IBig>; 2] {
        let root = integer::power_modulo(&self.root, &(self.order / divisor).into(), &self.modulus);
        [vec![self.modulus.clone()], vec![-root, IBig::from(1)]]
    }

    /// One generator of the ideal below it, in the field of the descent.
    pub fn generator(&self, descent: &Descent) -> Result<Vec<IBig>, Error> {
        let [n, linear] = self.generators(descent.shape().order);
        descent.gcd(&n, &linear)
    }

    /// That generator, prepared for the integers below the modulus.
    pub fn denominator(&self, descent: &'static Descent) -> Result<FixedDenominator, Error> {
        FixedDenominator::new(descent, self.generator(descent)?, self.modulus.bits())
    }
}

impl fmt::Debug for CharacterIdeal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { order, modulus, root, .. } = self;
        write!(f, "order {order} modulo {modulus}, with the root {root}")
    }
}
