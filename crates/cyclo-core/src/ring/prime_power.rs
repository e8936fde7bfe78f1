//! An order q = pⁿ, and the one prime λ = 1 − ζ of `Z[ζ]` that divides it.

use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};

use crate::Error;
use crate::ring::{Ring, polynomial};

/// An order that is a power of a prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PrimePower {
    /// q.
    pub order: u32,
    /// p.
    pub prime: u32,
}

impl PrimePower {
    /// Finds the prime of an order, or refuses the order.
    pub fn new(order: u32) -> Result<Self, Error> {
        Ring::check_order(order)?;
        match integer::prime_powers(order)[..] {
            [(prime, _)] => Ok(Self { order, prime }),
            _ => Err(Error::OrderNotPrimePower(order)),
        }
    }

    /// q/p: the step between the exponents of Φ_q.
    #[inline(always)]
    pub const fn stride(self) -> usize {
        (self.order / self.prime) as usize
    }

    /// e = φ(q), which is also the valuation of p at λ.
    #[inline(always)]
    pub const fn degree(self) -> usize {
        self.order as usize - self.stride()
    }

    /// N = n·e + q/p. Units that are 1 modulo λ^(N+1) are q-th powers λ-adically.
    #[inline(always)]
    pub const fn depth(self) -> usize {
        self.order.ilog(self.prime) as usize * self.degree() + self.stride()
    }

    /// `Z[ζ]`.
    pub fn ring(self) -> &'static Ring {
        Ring::cyclotomic(self.order).expect("a checked order")
    }

    /// Whether λ divides x.
    pub fn lambda_divides(self, x: &[IBig]) -> bool {
        let prime = u64::from(self.prime);
        x.iter().map(|c| c.residue(prime)).sum::<u64>().is_multiple_of(prime)
    }

    /// Refuses a denominator at which no symbol is defined.
    pub fn check_denominator(self, b: &[IBig]) -> Result<(), Error> {
        match self.lambda_divides(b) {
            false => Ok(()),
            true if polynomial::is_zero(b) => Err(Error::ZeroDenominator),
            true => Err(Error::DenominatorNotPrimeToOrder),
        }
    }

    /// x/λ in linear time, if λ divides x.
    pub fn divide_by_lambda(self, x: &[IBig]) -> Option<Vec<IBig>> {
        // x − (x(1)/p)·Φ_q vanishes at 1, and running sums divide it by 1 − X.
        let at_one = x.iter().fold(IBig::from(0), |sum, c| sum + c);
        let multiple = at_one.exact_quotient(&self.prime.into())?;
        let mut quotient = polynomial::padded(x.to_vec(), self.degree());
        for k in 0..quotient.len() {
            if k.is_multiple_of(self.stride()) {
                quotient[k] -= &multiple;
            }
            if k > 0 {
                quotient[k] = &quotient[k] + &quotient[k - 1];
            }
        }
        Some(quotient)
    }

    /// Writes a nonzero x as p^k·λ^v·y, with y prime to λ and v below the degree: (k, v, y).
    pub fn split(self, x: &[IBig]) -> Result<(usize, usize, Vec<IBig>), Error> {
        if polynomial::is_zero(x) {
            return Err(Error::ZeroOperand);
        }
        let mut rest = x.to_vec();
        let primes = integer::remove_common(&mut rest, &self.prime.into());
        // This ends within e passes, because λ^e is p times a unit and p no longer divides.
        let mut lambdas = 0;
        while let Some(quotient) = self.divide_by_lambda(&rest) {
            (rest, lambdas) = (quotient, lambdas + 1);
        }
        Ok((primes, lambdas, rest))
    }
}
