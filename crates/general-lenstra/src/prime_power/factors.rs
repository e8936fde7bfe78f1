//! The prime factors of a norm, as far as they are cheap to find. Unlike those of any integer, they
//! mostly lie in one class modulo the order, and the powers of what is left still matter.

use cyclo_core::internal::{Integer, PerOrder, PrimePower, integer};
use ibig::IBig;

use super::norm;

/// Trial division takes every prime of up to this many bits.
const TRIAL_BITS: usize = 10;
/// Pollard's method takes this many steps, which as a rule finds a prime of 34 bits.
const RHO_STEPS: usize = 1 << 18;
/// It is tried on numbers of up to this many bits.
const RHO_BITS: usize = 256;

/// How far to look.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// The most bits in a number that is tested for primality.
    pub prime_bits: usize,
    /// Whether to try Pollard's method.
    pub rho: bool,
}

/// A positive integer as a product of powers.
#[derive(Debug, Default)]
pub struct Factors {
    /// Primes and their exponents. Without Pollard's method none occurs twice, or divides the rest.
    pub primes: Vec<(IBig, usize)>,
    /// The bases that were not split further, and their exponents.
    pub rest: Vec<(IBig, usize)>,
}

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

impl Factors {
    pub fn of(shape: PrimePower, n: &IBig, effort: Effort) -> Self {
        let (mut factors, mut rest) = (Self::default(), n.clone());
        // The primes are at most 2^20, so three share one division.
        for group in trial_primes(shape).chunks(3) {
            if rest.is_one() {
                break;
            }
            let residue = rest.residue(group.iter().product());
            for &prime in group.iter().filter(|&&prime| residue.is_multiple_of(prime)) {
                let exponent = integer::remove(&mut rest, &prime.into());
                factors.primes.push((prime.into(), exponent));
            }
        }
        // Each base is replaced by smaller ones, so the list runs out.
        let mut pending = vec![(rest, 1)];
        while let Some((base, exponent)) = pending.pop().filter(|(base, _)| !base.is_one()) {
            let as_power = || integer::as_power(&base, TRIAL_BITS, usize::MAX);
            let rho = || integer::rho_divisor(&base, &mut { RHO_STEPS });
            let tries_rho = effort.rho && base.bits() <= RHO_BITS;
            if let Some((root, degree)) = (base.bits() <= norm::MOST_BITS).then(as_power).flatten()
            {
                pending.push((root, exponent * degree));
            } else if base.bits() <= effort.prime_bits && integer::is_prime(&base) {
                factors.primes.push((base, exponent));
            } else if let Some(divisor) = tries_rho.then(rho).flatten() {
                pending.extend([(base / &divisor, exponent), (divisor, exponent)]);
            } else {
                factors.rest.push((base, exponent));
            }
        }
        factors
    }
}
