//! Perfect powers, told by their residues so that only one root is ever taken.

use ibig::IBig;

use super::residues;
use crate::prelude::*;
use crate::{Integer, WordModulus, is_prime_word, root, small_primes};

/// Primes that are 1 modulo `degree`. Modulo one of them, only 1 residue in `degree` is such a power.
fn witnesses(degree: u64) -> impl Iterator<Item = u64> {
    // Numbers such as k! + 1 look like powers to all small primes.
    ((1 << 20) / degree + 1..).map(move |k| 2 * k * degree + 1).filter(|&n| is_prime_word(n))
}

fn looks_like_power(residue: u64, degree: u64, witness: u64) -> bool {
    let ring = WordModulus::new(witness);
    residue == 0 || ring.power(ring.form(residue), witness / degree) == ring.one()
}

/// The least b of which n is a power, and the exponent, if b is not n and has at most `max_bits` bits.
/// It is only sure to be found if it has more than `min_bits` ≥ 1 bits.
pub fn as_power(n: &IBig, min_bits: usize, max_bits: usize) -> Option<(IBig, usize)> {
    let most = n.bits() / min_bits;
    let is_likely = |&degree: &u64| {
        // Enough to be wrong once in 2^40 times, which would only leave n unfactored.
        let mut witnesses = witnesses(degree).take(40usize.div_ceil(degree.ilog2() as usize));
        witnesses.all(|witness| looks_like_power(n.residue(witness), degree, witness))
    };
    let primes = small_primes(most + 1);
    let first: Vec<u64> = primes.iter().flat_map(|&prime| witnesses(prime).next()).collect();
    let mut degree = 1;
    for ((prime, &witness), residue) in primes.into_iter().zip(&first).zip(residues(n, &first)) {
        if looks_like_power(residue, prime, witness) {
            let powers = core::iter::successors(Some(prime), |power| Some(power * prime));
            let possible = powers.take_while(|&power| degree * power <= most as u64);
            degree *= possible.take_while(is_likely).last().unwrap_or(1);
        }
    }
    let degree = degree as usize;
    let is_wanted = degree > 1 && n.bits().div_ceil(degree) <= max_bits;
    is_wanted.then(|| (root(n, degree), degree)).filter(|(base, _)| base.pow(degree) == *n)
}
