//! Primes, and the orders of the groups in which logarithms can be taken.

use alloc::borrow::Cow;

use cyclo_core::internal::Euler;
use cyclo_core::limits::{Limit, MAX_PRIME_BITS};
use cyclo_core::{Error, IntegerOperand};
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{Effort, Factors, Field, Form, Integer, Logarithms, is_prime};

/// The search for the factors of a modulus or a norm stops after about a tenth of a second.
pub const FACTORING: Effort = Effort { prime_bits: MAX_PRIME_BITS, work: 1 << 25 };

/// Enough to find all primes below 2^32 in a number of [`SURE_BITS`] bits.
const EFFORT: Effort = Effort { prime_bits: MAX_PRIME_BITS, work: 1 << 30 };
const SURE_BITS: usize = 1280;

/// Refuses a number that is not prime, or too large to tell.
pub fn check_prime(n: &IBig) -> Result<(), Error> {
    Limit::check("a prime", n.bits(), MAX_PRIME_BITS)?;
    if is_prime(n) { Ok(()) } else { Err(Error::NotPrime) }
}

/// The primes that a user gave.
pub fn checked_primes(primes: &[impl IntegerOperand]) -> Result<Vec<IBig>, Error> {
    let checked = |prime: Cow<'_, IBig>| check_prime(&prime).map(|()| prime.into_owned());
    primes.iter().map(|prime| checked(prime.to_integer()?)).collect()
}

/// A positive integer whose primes are below 2^32.
pub struct SmoothOrder<'a> {
    pub value: &'a IBig,
    factors: Vec<(u32, usize)>,
    primes: Vec<u32>,
}

impl<'a> SmoothOrder<'a> {
    pub fn new(value: &'a IBig) -> Result<Self, Error> {
        let mut found = Factors::new(value.clone());
        found.search(None, EFFORT);
        let small = |(prime, count): &(IBig, usize)| Some((u32::try_from(prime).ok()?, *count));
        let factors: Option<Vec<_>> = found.primes.iter().map(small).collect();
        let factors = factors.ok_or(Error::OrderNotSmooth)?;
        if !found.rest.is_one() {
            Limit::check("the order without its small primes", found.rest.bits(), SURE_BITS)?;
            return Err(Error::OrderNotSmooth);
        }
        Ok(Self { value, primes: factors.iter().map(|factor| factor.0).collect(), factors })
    }

    /// The default root of unity of this order, and the base that it is a power of.
    pub fn root_of_unity(&self, ring: &impl Field) -> Result<(Form, Form), Error> {
        ring.root_of_unity(self.value, &self.primes).ok_or(Error::SearchExhausted)
    }

    /// The given root of unity if it has this order, and without one the default.
    pub fn root_or_default(&self, ring: &impl Field, root: Option<Form>) -> Result<Form, Error> {
        let Some(x) = root else { return Ok(self.root_of_unity(ring)?.0) };
        let divides = ring.power(&x, self.value) == ring.one();
        (divides && ring.has_order(&x, self.value, &self.primes))
            .then_some(x)
            .ok_or(Error::WrongRoot)
    }

    /// Euler's criterion, for a root of this order.
    pub fn euler<F: Field>(&self, field: F, root: &[u64]) -> Euler<F> {
        Euler::new(field, root, &self.factors)
    }

    /// The tables for a generator of this order.
    pub fn logarithms(&self, ring: &impl Field, generator: Form) -> Logarithms {
        Logarithms::new(ring, generator, &self.factors)
    }
}
