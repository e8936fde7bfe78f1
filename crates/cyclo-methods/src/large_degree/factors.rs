//! The prime factors of a norm, as far as they are cheap to find. Unlike those of any integer, they
//! mostly lie in one class modulo the order.

use cyclo_core::internal::{PerOrder, PrimePower, norm};
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Effort, Factors, Integer};

/// Trial division takes every prime of up to this many bits.
const TRIAL_BITS: usize = 10;
/// The most bits in a number that Pollard's method is tried on.
const RHO_BITS: usize = 256;

/// The smallest primes, and the next ones that are 1 modulo the order. A prime of another class
/// divides a norm only with its square, and so seldom.
fn trial_primes(shape: PrimePower) -> &'static [u64] {
    static PRIMES: PerOrder<Vec<u64>> = PerOrder::new();
    let sieve = || {
        let primes = integer::small_primes((shape.order as usize) << 13).into_iter();
        Ok(primes.filter(|p| p >> TRIAL_BITS == 0 || p % u64::from(shape.order) == 1).collect())
    };
    PRIMES.get(shape.order, sieve).expect("a checked order")
}

/// The primes of a positive n that this effort finds.
pub fn of(shape: PrimePower, n: &IBig, effort: Effort) -> Factors {
    let mut factors = Factors::new(n.clone());
    for group in trial_primes(shape).chunks(192) {
        if !factors.rest.is_one() {
            factors.take_among(group);
        }
    }
    let work = if factors.rest.bits() <= RHO_BITS { effort.work } else { 0 };
    factors.search_sieved(TRIAL_BITS, Effort { work, ..effort });
    factors
}

/// All primes of n and their exponents, if at most one is large, and has at most so many bits.
pub fn all_primes(shape: PrimePower, n: &IBig, prime_bits: usize) -> Option<Vec<(IBig, usize)>> {
    let factors = of(shape, n, Effort { prime_bits, work: 0 });
    factors.rest.is_one().then_some(factors.primes)
}

/// What is left unfactored, as a base and an exponent, unless it is 1.
pub fn rest_as_power(rest: IBig) -> Option<(IBig, usize)> {
    let as_power = || integer::as_power(&rest, TRIAL_BITS, usize::MAX);
    let power = (rest.bits() <= norm::MOST_BITS).then(as_power).flatten();
    power.or_else(|| (!rest.is_one()).then_some((rest, 1)))
}
