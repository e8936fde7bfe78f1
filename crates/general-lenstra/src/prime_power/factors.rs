//! The prime factors of an integer, as far as they are cheap to find.

use cyclo_core::internal::{Integer, PerOrder, PrimePower, integer, polynomial};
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
        let (mut factors, mut rest) = (Self::default(), vec![n.clone()]);
        // The primes are at most 2^20, so three share one division.
        for group in trial_primes(shape).chunks(3) {
            if rest[0].is_one() {
                break;
            }
            let residue = rest[0].residue(group.iter().product());
            for &prime in group.iter().filter(|&&prime| residue.is_multiple_of(prime)) {
                let exponent = polynomial::remove_factor(&mut rest, &prime.into());
                factors.primes.push((prime.into(), exponent));
            }
        }
        // Each base is replaced by smaller ones, so the list runs out.
        let mut pending = vec![(rest.swap_remove(0), 1)];
        while let Some((base, exponent)) = pending.pop().filter(|(base, _)| !base.is_one()) {
            if let Some((root, degree)) = as_power(&base) {
                pending.push((root, exponent * degree));
            } else if base.bits() <= effort.prime_bits && integer::is_prime(&base) {
                factors.primes.push((base, exponent));
            } else if let Some(divisor) = effort.rho.then(|| rho(&base)).flatten() {
                pending.extend([(base / &divisor, exponent), (divisor, exponent)]);
            } else {
                factors.rest.push((base, exponent));
            }
        }
        factors
    }
}

/// A root and its prime degree, for an n > 1 that trial division has left.
fn as_power(n: &IBig) -> Option<(IBig, usize)> {
    if n.bits() > norm::MOST_BITS {
        return None;
    }
    // A power is one modulo every prime too. Those that are 1 modulo the degree tell the most.
    let may_be = |degree: u64| {
        let is_prime = |m: &u64| (2..=m.isqrt()).all(|divisor| !m.is_multiple_of(divisor));
        (1..).map(|k| 2 * k * degree + 1).filter(is_prime).take(8).all(|prime| {
            let residue = n.residue(prime);
            residue == 0 || (0..(prime - 1) / degree).fold(1, |x, _| x * residue % prime) == 1
        })
    };
    let degrees = integer::small_primes(n.bits() / TRIAL_BITS + 1).into_iter();
    degrees.filter(|&degree| may_be(degree)).find_map(|degree| {
        let root = integer::root(n, degree as usize);
        (root.pow(degree as usize) == *n).then_some((root, degree as usize))
    })
}

/// A proper divisor by Pollard's rho method, with Brent's detection of the cycle.
fn rho(n: &IBig) -> Option<IBig> {
    if n.bits() > RHO_BITS {
        return None;
    }
    let (mut x, mut earlier, mut product) = (IBig::from(2), IBig::from(2), IBig::from(1));
    let mut constant = 1u32;
    for step in 1..=RHO_STEPS {
        x = (&x * &x + constant) % n;
        product = product * (&x - &earlier) % n;
        // Small primes show early, and would be caught together by rare gcds.
        if step < 1 << 10 || step % 32 == 0 {
            let divisor = integer::gcd(&product, n);
            if divisor == *n {
                (constant, product) = (constant + 1, IBig::from(1));
            } else if !divisor.is_one() {
                return Some(divisor);
            }
        }
        if step.is_power_of_two() {
            earlier = x.clone();
        }
    }
    None
}
