//! Primality, and the factors of small numbers.

use ibig::IBig;
use ibig::modular::ModuloRing;
use ibig::ops::UnsignedAbs;

use super::{Integer, jacobi, root};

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
    let (mut rest, mut found) = (n, Vec::new());
    for prime in 2..=n {
        let mut power = 1;
        while rest.is_multiple_of(prime) {
            (rest, power) = (rest / prime, power * prime);
        }
        if power > 1 {
            found.push((prime, power));
        }
    }
    found
}

/// The Baillie–PSW test. It is proven below 2^64, and no composite is known to pass it.
pub fn is_prime(n: &IBig) -> bool {
    if *n < IBig::from(2) {
        return false;
    }
    if let Some(prime) = [2u64, 3, 5, 7, 11, 13].into_iter().find(|&p| n.residue(p) == 0) {
        return *n == IBig::from(prime);
    }
    let ring = ModuloRing::new(&n.unsigned_abs());
    passes_miller_rabin(n, &ring) && passes_lucas(n, &ring)
}

/// The strong test to base 2.
fn passes_miller_rabin(n: &IBig, ring: &ModuloRing) -> bool {
    let even = (n - 1u8).unsigned_abs();
    let twos = even.trailing_zeros().expect("n is above 1");
    let start = ring.from(2).pow(&(even >> twos));
    let minus_one = ring.from(-1);
    start == ring.from(1)
        || std::iter::successors(Some(start), |x| Some(x * x)).take(twos).any(|x| x == minus_one)
}

/// The extra strong Lucas test, with Q = 1 and the least P for which P² − 4 is a non-residue.
fn passes_lucas(n: &IBig, ring: &ModuloRing) -> bool {
    if root(n, 2).pow(2) == *n {
        return false;
    }
    // The search ends because n is not a square.
    let mut parameter = 3u64;
    loop {
        match jacobi(&IBig::from(parameter * parameter - 4), n) {
            Some(1) => break,
            None => return *n == IBig::from(parameter + 2),
            Some(_) => parameter += 1,
        }
    }
    let (p, two) = (ring.from(parameter), ring.from(2));
    let even = (n + 1u8).unsigned_abs();
    let twos = even.trailing_zeros().expect("n is positive");
    let (mut v, mut next) = (two.clone(), p.clone());
    for bit in (twos..even.bit_len()).rev() {
        let cross = &v * &next - &p;
        (v, next) =
            if even.bit(bit) { (cross, &next * &next - &two) } else { (&v * &v - &two, cross) };
    }
    let u_vanishes = &p * &v == &two * &next;
    let zero = ring.from(0);
    (u_vanishes && (v == two || v == -&two))
        || std::iter::successors(Some(v), |x| Some(x * x - &two)).take(twos - 1).any(|x| x == zero)
}
