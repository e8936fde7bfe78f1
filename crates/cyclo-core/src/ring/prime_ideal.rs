//! Prime ideals of `Z[ζ]`, and the definition of the symbol at them: Euler's criterion.

use ibig::IBig;
use ibig::ops::UnsignedAbs;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};

use crate::Symbol;
use crate::ring::{Ring, polynomial};

/// Polynomials modulo a prime. Results are reduced and have no leading zero.
#[derive(Clone, Copy, Debug)]
pub struct PrimeField<'a>(pub &'a IBig);

impl PrimeField<'_> {
    /// x with every coefficient reduced.
    pub fn reduce(self, x: &[IBig]) -> Vec<IBig> {
        let mut x = polynomial::modulo(x, self.0);
        x.truncate(polynomial::trimmed(&x).len());
        x
    }

    /// The quotient and the remainder by a monic polynomial.
    pub fn div_rem(self, x: &[IBig], monic: &[IBig]) -> (Vec<IBig>, Vec<IBig>) {
        let (mut x, degree) = (self.reduce(x), monic.len() - 1);
        for top in (degree..x.len()).rev() {
            x[top] = x[top].modulo(self.0);
            polynomial::divide_by_monic(&mut x[top - degree..=top], monic);
        }
        let quotient = x.split_off(degree.min(x.len()));
        (quotient, self.reduce(&x))
    }

    /// The monic gcd of `x` and a monic polynomial.
    pub fn gcd(self, x: &[IBig], monic: &[IBig]) -> Vec<IBig> {
        let (mut x, mut divisor) = (x.to_vec(), self.reduce(monic));
        // The degree of the divisor falls in every pass.
        loop {
            let remainder = self.div_rem(&x, &divisor).1;
            let Some(leading) = remainder.last() else {
                return divisor;
            };
            let inverse = integer::inverse_modulo(leading, self.0).expect("the modulus is prime");
            (x, divisor) = (divisor, self.reduce(&polynomial::scale(&remainder, &inverse)));
        }
    }

    /// x^`exponent` modulo a monic polynomial, for an exponent that is not negative.
    pub fn pow(self, x: &[IBig], exponent: &IBig, monic: &[IBig]) -> Vec<IBig> {
        let x = self.div_rem(x, monic).1;
        if let [constant] = &x[..] {
            return self.reduce(&[integer::power_modulo(constant, exponent, self.0)]);
        }
        let exponent = exponent.unsigned_abs();
        let mul = |x: &[IBig], y: &[IBig]| self.div_rem(&polynomial::mul(x, y), monic).1;
        (0..exponent.bit_len()).rev().fold(vec![IBig::from(1)], |power, bit| {
            let square = mul(&power, &power);
            if exponent.bit(bit) { mul(&square, &x) } else { square }
        })
    }
}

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
        let factor = PrimeField(&prime).gcd(x, ring.polynomial());
        Self { order: ring.order().expect("a cyclotomic ring"), prime, factor }
    }

    /// Polynomials modulo ℓ.
    pub fn field(&self) -> PrimeField<'_> {
        PrimeField(&self.prime)
    }

    /// Whether x lies in the ideal.
    pub fn contains(&self, x: &[IBig]) -> bool {
        self.field().div_rem(x, &self.factor).1.is_empty()
    }

    /// The power of ζ that a^((N − 1)/m) is congruent to, or zero.
    pub fn symbol(&self, a: &[IBig]) -> Symbol {
        let (field, norm) = (self.field(), self.prime.pow(self.factor.len() - 1));
        let power = field.pow(a, &((norm - 1u8) / self.order), &self.factor);
        let times_zeta = |x: &Vec<IBig>| {
            Some(field.div_rem(&polynomial::mul(x, &polynomial::monomial(1)), &self.factor).1)
        };
        let roots = core::iter::successors(Some(vec![IBig::from(1)]), times_zeta);
        let exponent = roots.take(self.order as usize).position(|root| root == power);
        assert!(exponent.is_some() || power.is_empty(), "the ideal is prime");
        Symbol::new(self.order, exponent.map(|k| k as i64))
    }
}
