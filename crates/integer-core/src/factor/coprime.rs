//! Splitting an integer with gcds alone.

use ibig::IBig;

use crate::prelude::*;
use crate::{Integer, gcd, remove, small_primes};

/// Primes below this are looked for in a long modulus.
const TRIAL_BOUND: usize = 256;

/// A positive n as the part whose primes divide x, and the part that is prime to x.
pub fn split_by(n: &IBig, x: &IBig) -> (IBig, IBig) {
    let (mut shared, mut rest, mut common) = (IBig::from(1), n.clone(), gcd(n, x));
    // Each pass takes twice as much of a prime as the one before, or all that is left.
    while !common.is_one() {
        (shared, rest) = (shared * &common, rest / &common);
        common = gcd(&rest, &common.pow(2));
    }
    (shared, rest)
}

/// The product of two positive integers, as powers of coprime numbers above 1 that each divide one
/// of the two.
pub fn powers(x: IBig, y: IBig) -> Vec<(IBig, u64)> {
    let (mut found, mut pending) = (Vec::<(IBig, u64)>::new(), vec![(x, 1), (y, 1)]);
    // The product of all the bases falls with each common factor.
    while let Some((base, exponent)) = pending.pop() {
        if base.is_one() {
            continue;
        }
        let mut commons = found.iter().map(|(other, _)| gcd(&base, other)).enumerate();
        let Some((i, common)) = commons.find(|(_, common)| !common.is_one()) else {
            found.push((base, exponent));
            continue;
        };
        let mut total = 0;
        for (mut base, exponent) in [(base, exponent), found.swap_remove(i)] {
            total += remove(&mut base, &common) as u64 * exponent;
            pending.push((base, exponent));
        }
        pending.push((common, total));
    }
    found
}

/// A positive n as powers of the small primes that make it long, and what is left.
pub fn small_powers(mut n: IBig) -> Vec<(IBig, u64)> {
    let mut found = Vec::new();
    if n.bits() > 64 {
        for prime in small_primes(TRIAL_BOUND) {
            if n.residue(prime.pow(4)) == 0 {
                found.push((prime.into(), remove(&mut n, &prime.into()) as u64));
            }
        }
    }
    found.extend((!n.is_one()).then_some((n, 1)));
    found
}
