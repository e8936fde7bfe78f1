//! Prime ideals of `Z[ζ]`, and the definition of the symbol at them: Euler's criterion.

use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer, interrupt};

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
        if degree > 8 || self.0.bits() > 1024 {
            interrupt::poll();
        }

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
            if remainder.is_empty() {
                return divisor;
            }
            (x, divisor) = (divisor, self.monic(&remainder));
        }
    }

    /// x over its leading coefficient. Zero stays zero.
    pub fn monic(self, x: &[IBig]) -> Vec<IBig> {
        let x = self.reduce(x);
        x.last().map_or_else(Vec::new, |leading| self.over(&x, leading))
    }

    /// x over a constant that is prime to the modulus.
    pub fn over(self, x: &[IBig], constant: &IBig) -> Vec<IBig> {
        let inverse = integer::inverse_modulo(constant, self.0).expect("a unit");
        self.reduce(&polynomial::scale(x, &inverse))
    }

    /// x·y modulo a monic polynomial.
    pub fn mul(self, x: &[IBig], y: &[IBig], monic: &[IBig]) -> Vec<IBig> {
        self.div_rem(&polynomial::mul(x, y), monic).1
    }

    /// The inverse of x modulo a monic polynomial, if they are coprime.
    pub fn inverse(self, x: &[IBig], monic: &[IBig]) -> Option<Vec<IBig>> {
        // Each remainder goes with the multiple of x that it is congruent to. Their degrees fall.
        let mut before = (monic.to_vec(), Vec::new());
        let mut latest = (self.div_rem(x, monic).1, vec![IBig::from(1)]);
        loop {
            let inverse = integer::inverse_modulo(latest.0.last()?, self.0).ok()?;
            let [divisor, factor] =
                [latest.0, latest.1].map(|y| self.reduce(&polynomial::scale(&y, &inverse)));
            if divisor.len() == 1 {
                return Some(factor);
            }
            let (quotient, remainder) = self.div_rem(&before.0, &divisor);
            latest = (remainder, polynomial::sub(&before.1, &polynomial::mul(&quotient, &factor)));
            before = (divisor, factor);
        }
    }

    /// x^`exponent` modulo a monic polynomial, for an exponent that is not negative.
    pub fn pow(self, x: &[IBig], exponent: &IBig, monic: &[IBig]) -> Vec<IBig> {
        let x = self.div_rem(x, monic).1;
        if let [constant] = &x[..] {
            return self.reduce(&[integer::power_modulo(constant, exponent, self.0)]);
        }
        integer::power_by(&x, exponent, |x, y| self.mul(x, y, monic)).unwrap_or(vec![1.into()])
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
        let times_zeta = |x: &Vec<IBig>| Some(field.mul(x, &polynomial::monomial(1), &self.factor));
        let roots = core::iter::successors(Some(vec![IBig::from(1)]), times_zeta);
        let exponent = roots.take(self.order as usize).position(|root| root == power);
        assert!(exponent.is_some() || power.is_empty(), "the ideal is prime");
        Symbol::new(self.order, exponent.map(|k| k as i64))
    }
}
