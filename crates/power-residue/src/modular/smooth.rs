//! The order of a group in which logarithms can be taken.

use cyclo_core::internal::Integer;
use cyclo_core::internal::integer::{Effort, Factors, Form, Logarithms, Montgomery};
use cyclo_core::limits::{Limit, MAX_PRIME_BITS};

use crate::Error;
use crate::ibig::IBig;

/// Enough to find all primes below 2^32 in a number of [`SURE_BITS`] bits.
const EFFORT: Effort = Effort { prime_bits: MAX_PRIME_BITS, work: 1 << 30 };
const SURE_BITS: usize = 1280;

/// A positive integer whose primes are below 2^32.
pub struct SmoothOrder<'a> {
    value: &'a IBig,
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

    /// The default root of unity of this order modulo a prime, and the base that it is a power of.
    pub fn root_of_unity(&self, ring: &Montgomery, prime: &IBig) -> Result<(Form, IBig), Error> {
        ring.root_of_unity(prime, self.value, &self.primes).ok_or(Error::SearchExhausted)
    }

    pub fn is_order_of(&self, ring: &Montgomery, x: &[u64]) -> bool {
        ring.power(x, self.value) == ring.one() && ring.has_order(x, self.value, &self.primes)
    }

    /// The tables for a generator of this order.
    pub fn logarithms(&self, ring: &Montgomery, generator: Form) -> Logarithms {
        Logarithms::new(ring, generator, &self.factors)
    }
}
