//! The prime factors that a bounded effort finds. The same input always gives the same result.

pub mod coprime;
mod perfect_power;
mod rho;

use ibig::IBig;
use once_cell::race::OnceBox;

use crate::prelude::*;
use crate::{Integer, divide, gcd, height, is_prime, small_primes};
pub use perfect_power::as_power;
use rho::rho_divisor;

/// Trial division finds every prime of at most this many bits.
const TRIAL_BITS: usize = 16;

/// The primes below 2^8, which are tried before anything else, and then the rest of the trial primes.
fn trial_primes(are_first: bool) -> &'static [u64] {
    static PRIMES: [OnceBox<Vec<u64>>; 2] = [const { OnceBox::new() }; 2];
    let range = if are_first { 0..1 << 8 } else { 1 << 8..1 << TRIAL_BITS };
    let sieve =
        || small_primes(range.end as usize).into_iter().filter(|p| range.contains(p)).collect();
    PRIMES[usize::from(are_first)].get_or_init(|| Box::new(sieve()))
}

/// The steps of one search by the rho method. They miss a prime below 2^32 less than once in 2^40
/// times.
const MAX_STEPS: usize = 1 << 21;

/// How far [`Factors::search`] goes. A word is always factored in full.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// The most bits in a number that is tested for primality.
    pub prime_bits: usize,
    /// For the rho method, in steps times the square of the limbs. A unit is about 3 ns.
    pub work: usize,
}

/// A positive integer, as powers of primes times a part that is not factored.
#[derive(Clone, Debug)]
pub struct Factors {
    /// Distinct primes, with their exponents.
    pub primes: Vec<(IBig, usize)>,
    /// It is prime to all of them.
    pub rest: IBig,
    /// Divisors of the integer on which the search gave up.
    pub unsplit: Vec<IBig>,
}

impl Factors {
    /// With nothing known yet.
    pub fn new(n: IBig) -> Self {
        Self { primes: Vec::new(), rest: n, unsplit: Vec::new() }
    }

    /// Moves a prime out of the rest, as often as it is there.
    pub fn take(&mut self, prime: IBig) {
        let count = remove(&mut self.rest, &prime);
        if count > 0 {
            self.primes.push((prime, count));
        }
    }

    /// Takes those of the primes that divide the rest.
    pub fn take_among(&mut self, primes: &[u64]) {
        for (&prime, residue) in primes.iter().zip(residues(&self.rest, primes)) {
            if residue == 0 {
                self.take(prime.into());
            }
        }
    }

    /// Looks for the primes of the rest, and sorts all that are known. `divisor` is one of the rest
    /// that the caller has come across.
    pub fn search(&mut self, divisor: Option<IBig>, effort: Effort) {
        self.take_among(trial_primes(true));
        let pending = match divisor {
            Some(divisor) => vec![&self.rest / gcd(&divisor, &self.rest), divisor],
            None => vec![self.rest.clone()],
        };
        self.split(pending, None, effort);
    }

    /// The same for a rest that [`take_among`](Self::take_among) has left without a prime of up to
    /// `sieved_bits` bits.
    pub fn search_sieved(&mut self, sieved_bits: usize, effort: Effort) {
        self.split(vec![self.rest.clone()], Some(sieved_bits), effort);
    }

    fn split(&mut self, mut pending: Vec<IBig>, sieved_bits: Option<usize>, mut effort: Effort) {
        let (mut is_sieved, least_bits) =
            (sieved_bits.is_some(), sieved_bits.unwrap_or(TRIAL_BITS));
        // A piece is only ever replaced by proper divisors, but for one return after the sieve.
        while let Some(piece) = pending.pop() {
            let piece = gcd(&piece, &self.rest);
            let (bits, is_word) = (piece.bits(), piece.bits() <= 64);
            // Below this size a test for primality costs less than the sieve.
            let tests_first = is_sieved || bits <= 1024;
            if piece.is_one() {
                continue;
            } else if tests_first && bits <= effort.prime_bits && is_prime(&piece) {
                self.take(piece);
            } else if !is_word && !core::mem::replace(&mut is_sieved, true) {
                self.take_among(trial_primes(false));
                pending.push(piece);
            } else if let Some((base, _)) = as_power(&piece, least_bits, effort.prime_bits) {
                pending.push(base);
            } else if let Some(divisor) = effort.split(&piece) {
                pending.extend([piece / &divisor, divisor]);
            } else {
                self.unsplit.push(piece);
            }
        }
        self.primes.sort();
    }
}

impl Effort {
    /// A proper divisor, if what is left of the work finds one.
    fn split(&mut self, n: &IBig) -> Option<IBig> {
        if n.bits() <= 64 {
            return rho_divisor(n, &mut { usize::MAX });
        }
        let step = n.bits().div_ceil(64).saturating_pow(2).saturating_add(8);
        // Each divisor leads to another test for primality, at about half a step for each bit.
        self.work = self.work.checked_sub(step.saturating_mul(n.bits() / 2))?;
        let allowed = MAX_STEPS.min(self.work / step);
        let mut left = allowed;
        let divisor = rho_divisor(n, &mut left);
        self.work -= (allowed - left) * step;
        divisor
    }
}

/// Divides a nonzero n by the highest power of `factor` > 1 that divides it, and returns its exponent.
pub fn remove(n: &mut IBig, factor: &IBig) -> usize {
    if *factor == IBig::from(2) {
        let twos = n.trailing_zeros().unwrap_or(0);
        *n >>= twos;
        return twos;
    }
    remove_common(core::slice::from_mut(n), factor)
}

/// The same for the highest power that divides all the entries, which are not all zero. Repeated
/// squaring keeps that fast for a high power.
pub fn remove_common(entries: &mut [IBig], factor: &IBig) -> usize {
    let divide = |entries: &mut [IBig]| {
        divide(entries, factor)
            .map(|mut quotients| entries.swap_with_slice(&mut quotients))
            .is_some()
    };
    if !divide(entries) {
        return 0;
    }
    let has_room = 2 * factor.bits() - 1 <= height(entries);
    let squares = if has_room { remove_common(entries, &factor.pow(2)) } else { 0 };
    1 + 2 * squares + usize::from(divide(entries))
}

/// n ≥ 0 modulo each word. A long n is first reduced modulo the products of ever fewer of them.
fn residues(n: &IBig, moduli: &[u64]) -> Vec<u64> {
    if moduli.len() <= 16 || n.bits() <= 2048 {
        // Small moduli share one division of n.
        let largest = moduli.iter().max().map_or(1, |modulus| modulus.ilog2() + 1);
        let mut all = Vec::with_capacity(moduli.len());
        for group in moduli.chunks((64 / largest) as usize) {
            let residue = n.residue(group.iter().product());
            all.extend(group.iter().map(|modulus| residue % modulus));
        }
        return all;
    }
    let (n, (lower, upper)) = (n % crate::product(moduli), moduli.split_at(moduli.len() / 2));
    [residues(&n, lower), residues(&n, upper)].concat()
}
