//! Primality, and the factors of small numbers.

use ibig::IBig;

use super::{Field, Integer, Montgomery, WordModulus, jacobi, prime_divisors, root, small_gcd};
use crate::prelude::*;

/// The primes below `bound`.
pub fn small_primes(bound: usize) -> Vec<u64> {
    let mut composite = vec![false; bound];
    let mut primes = Vec::new();
    for n in 2..bound {
        if !composite[n] {
            primes.push(n as u64);
            (n.saturating_mul(n)..bound).step_by(n).for_each(|multiple| composite[multiple] = true);
        }
    }
    primes
}

/// Each prime that divides `n` > 0, with the highest power of it that does.
pub fn prime_powers(n: u32) -> Vec<(u32, u32)> {
    let part = |prime: u32| small_gcd(n.into(), prime.pow(n.ilog(prime)).into()) as u32;
    prime_divisors(n).map(|prime| (prime, part(prime))).collect()
}

/// The product of the primes up to 47.
const PRIMORIAL: u64 = 614_889_782_588_491_410;

/// Whether a word is prime, by strong tests to bases that no composite of its size passes: those of
/// Jaeschke below 2^32, and those of Sinclair above.
pub fn is_prime_word(n: u64) -> bool {
    if let Some(prime) = [2, 3, 5, 7, 11, 13].into_iter().find(|&p| n.is_multiple_of(p)) {
        return n == prime;
    }
    if n < 17 * 17 {
        return n > 1;
    }
    let (ring, twos) = (WordModulus::new(n), (n - 1).trailing_zeros());
    let (odd, minus_one) = ((n - 1) >> twos, n - ring.one());
    let passes = |start: u64| {
        let mut squares = core::iter::successors(Some(start), |&x| Some(ring.product(x, x)));
        start == ring.one() || squares.by_ref().take(twos as usize).any(|x| x == minus_one)
    };
    let all_pass =
        |bases: [u64; 3]| ring.powers(bases.map(|b| ring.form(b)), odd).into_iter().all(passes);
    if n >> 32 == 0 {
        return all_pass([2, 7, 61]);
    }
    passes(ring.power(ring.form(2), odd))
        && all_pass([325, 9375, 28178])
        && all_pass([450_775, 9_780_504, 1_795_265_022])
}

/// Whether n is prime: with proof below 2^64, and above that by the Baillie–PSW test, which no
/// composite is known to pass.
pub fn is_prime(n: &IBig) -> bool {
    if let Ok(word) = u64::try_from(n) {
        return is_prime_word(word);
    }
    if n.is_negative() || small_gcd(PRIMORIAL, n.residue(PRIMORIAL)) != 1 {
        return false;
    }
    let ring = Montgomery::new(n);
    passes_miller_rabin(n, &ring) && passes_lucas(n, &ring)
}

/// The strong test to base 2.
fn passes_miller_rabin(n: &IBig, ring: &Montgomery) -> bool {
    let even = n - 1u8;
    let twos = even.trailing_zeros().expect("n is above 1");
    let minus_one = ring.form(&even);
    let mut x = ring.power(&ring.form(&2.into()), &(even >> twos));
    x == ring.one()
        || (0..twos).any(|_| {
            let passes = x == minus_one;
            ring.square(&mut x);
            passes
        })
}

/// The extra strong Lucas test, with Q = 1 and the least P for which P² − 4 is a non-residue.
fn passes_lucas(n: &IBig, ring: &Montgomery) -> bool {
    // The search ends unless n is a square, which is worth a look only once it has taken long.
    let mut parameter = 3u64;
    loop {
        match jacobi(&IBig::from(parameter * parameter - 4), n) {
            Some(1) => break,
            None => return false,
            Some(_) if parameter == 20 && root(n, 2).pow(2) == *n => return false,
            Some(_) => parameter += 1,
        }
    }
    let [p, two, minus_two] = [parameter as i64, 2, -2].map(|x| ring.form(&x.into()));
    let even = n + 1u8;
    let twos = even.trailing_zeros().expect("n is positive");
    let [mut v, next] = ring.lucas_sequence(&p, &(even >> twos));
    // U(k) vanishes if P·V(k) = 2·V(k + 1).
    let vanishes = ring.product(p, &v) == ring.product(next, &two);
    (vanishes && (v == two || v == minus_two))
        || (1..twos).any(|_| {
            let passes = Montgomery::is_zero(&v);
            ring.square(&mut v);
            ring.subtract(&mut v, &two);
            passes
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// No square above 2^64 is known to pass the test to base 2, so `is_prime` cannot show this.
    #[test]
    fn the_lucas_test_ends_on_a_square() {
        for prime in [1093, 3511, (1u64 << 61) - 1].map(IBig::from) {
            let passes = |n: &IBig| passes_lucas(n, &Montgomery::new(n));
            assert!(passes(&prime) && !passes(&prime.pow(2)));
        }
    }
}
