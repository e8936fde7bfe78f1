//! Prime ideals of `Z[ζ]`, and the definition of the symbol at them: Euler's criterion.

use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{Montgomery, QuotientRing, Scalars};

use crate::Symbol;
use crate::ring::Ring;
use crate::ring::euler::{Euler, power_of_zeta};

/// The prime ideal (ℓ, g(ζ)), for a rational prime ℓ that does not divide the order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrimeIdeal {
    /// The order of ζ.
    pub order: u32,
    /// ℓ.
    pub prime: IBig,
    /// g, a monic irreducible factor of the cyclotomic polynomial modulo ℓ.
    pub factor: Vec<IBig>,
}

impl PrimeIdeal {
    /// The ideal (ℓ, x), which the caller knows to be prime, as it is if ℓ divides N(x) just once.
    pub fn containing(ring: &Ring, prime: IBig, x: &[IBig]) -> Self {
        let factor = Scalars::new(&prime).gcd(x, ring.polynomial());
        Self { order: ring.order().expect("a cyclotomic ring"), prime, factor }
    }

    /// `Z[ζ]` modulo the ideal.
    fn residues(&self) -> QuotientRing {
        QuotientRing::new(Scalars::new(&self.prime), &self.factor)
    }

    /// Whether x lies in the ideal.
    pub fn contains(&self, x: &[IBig]) -> bool {
        Montgomery::is_zero(&self.residues().form(x))
    }

    /// The power of ζ that a^((N − 1)/m) is congruent to, or zero.
    pub fn symbol(&self, a: &[IBig]) -> Symbol {
        let field = self.residues();
        let (mut a, zeta) = (field.form(a), field.variable());
        let exponent = Euler::new(field, &zeta, &[(self.order, 1)]).exponent(&mut a);
        power_of_zeta(self.order, exponent.expect("the ideal is prime"))
    }
}
