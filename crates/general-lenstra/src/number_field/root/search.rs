//! A root of unity of prime power order q = ℓⁿ, or the proof that there is none.
//!
//! Modulo a power of a prime p the field falls into parts, one for each factor of f modulo p. A root
//! of unity is a power of one fixed ω in each part. Every choice of these powers is tried, for one
//! that makes ζ·f′ small. Few are needed: p is chosen so that parts which contain ω are large, and
//! the roots of order ℓ, ℓ², … are found in turn, each as an ℓ-th root of the one before.

use cyclo_core::Error;
use cyclo_core::internal::{Fraction, PrimePower, Ring, polynomial};
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer, multiplicative_order};
use lattice_core::Span;
use lattice_core::matrix::Matrix;
use rand::rngs::SmallRng;
use rand::{RngCore, SeedableRng};

use super::{is_primitive, numerator_bits, subset_sum};
use crate::number_field::residues::{Residues, lift_idempotent};
use crate::number_field::{LazySpan, NumberField};

/// The most choices that are searched. Up to degree 80 every prime stays within this.
const MAX_CHOICES: u64 = 1 << 40;
/// The primes that are tried for one with few enough choices.
const PRIMES: usize = 24;
/// The bits of a fingerprint, and of a sum of 128 weights of 32 bits.
const FINGERPRINT_BITS: usize = 64;
const WEIGHT_BITS: usize = 39;

/// The primitive root, if there is one. `over_derivative` is 1/f′.
pub fn find(
    field: &NumberField,
    shape: PrimePower,
    over_derivative: &Fraction,
) -> Result<Option<Fraction>, Error> {
    let (ring, q) = (field.ring(), shape.order);
    let whole = LazySpan::from(Span::whole(ring.degree()));
    let period = |p: u64| multiplicative_order(p, q);
    let longest = (1..q).filter(|k| k % shape.prime != 0).map(|k| period(k.into())).max();
    // Above the degree, the trace of an idempotent tells the size of its part.
    let primes = (ring.degree() as u64 + 2..).filter(|&p| {
        p % u64::from(shape.prime) != 0
            && Some(period(p)) == longest
            && integer::is_prime(&p.into())
            && field.0.suspect_primes.residue(p) != 0
    });
    for p in primes.take(PRIMES) {
        let residues = Residues::new(ring, &whole, p.into());
        let idempotents = residues.idempotents(&residues.frobenius());
        let degrees: Vec<usize> =
            idempotents.iter().map(|e| ring.trace(e).residue(p) as usize).collect();
        if degrees.iter().any(|degree| degree % period(p) != 0) {
            return Ok(None);
        }
        let in_each_part = u64::from(if q == shape.prime { q - 1 } else { shape.prime });
        if in_each_part.checked_pow(degrees.len() as u32).is_some_and(|all| all <= MAX_CHOICES) {
            let in_part = |(e, &degree): (&Vec<IBig>, _)| root_in_part(&residues, shape, e, degree);
            let parts = idempotents.iter().zip(&degrees).map(in_part);
            let omega = parts.fold(Vec::new(), |sum, part| polynomial::add(&sum, &part));
            let terms = Terms::new(ring, &residues, q, &idempotents, omega);
            return Ok(terms.climb(shape, over_derivative));
        }
    }
    Err(Error::RootNeeded)
}

/// An element of order q in the finite field that has this degree and this unit element.
fn root_in_part(residues: &Residues, shape: PrimePower, one: &[IBig], degree: usize) -> Vec<IBig> {
    let exponent = (residues.modulus.pow(degree) - 1u8) / shape.order;
    let (part, mut rng) = (residues.multiples(one), SmallRng::seed_from_u64(0));
    // About half of all elements serve, or more.
    loop {
        let root = residues.pow(&residues.random_combination(&part, &mut rng), &exponent);
        if !polynomial::is_zero(&root) && residues.pow(&root, &shape.stride().into()) != one {
            return root;
        }
    }
}

/// f′·ω^k in each part, for each k below q, modulo a power of p far above the size of ζ·f′.
struct Terms<'a> {
    ring: &'a Ring,
    modulus: IBig,
    by_part: Vec<Matrix>,
}

impl<'a> Terms<'a> {
    fn new(ring: &'a Ring, low: &Residues, q: u32, idempotents: &Matrix, omega: Vec<IBig>) -> Self {
        let bits = numerator_bits(ring) + WEIGHT_BITS + FINGERPRINT_BITS;
        let digits = bits.div_ceil(low.modulus.bits() - 1);
        let ladder = Residues::ladder(ring, &low.order, &low.modulus, digits);
        // Newton's step for X^q − 1 is ω·(q + 1 − ω^q)/q.
        let omega = ladder.iter().fold(omega, |omega, residues| {
            let factor = polynomial::sub(&[(q + 1).into()], &residues.pow(&omega, &q.into()));
            residues.mul(&omega, &polynomial::over(&factor, &q.into(), &residues.modulus))
        });
        let (top, derivative) =
            (&ladder[ladder.len() - 1], polynomial::derivative(ring.polynomial()));
        let in_part = |idempotent: &Vec<IBig>| {
            let first = top.mul(&lift_idempotent(&ladder, idempotent), &derivative);
            top.progression(first, &omega, q as usize)
        };
        let by_part = idempotents.iter().map(in_part).collect();
        Self { ring, modulus: top.modulus.clone(), by_part }
    }

    /// A fixed combination of the coefficients, as a fraction of the modulus in units of 2^−64. It
    /// is additive up to rounding, and less than a unit from zero for ζ·f′.
    fn fingerprint(&self, term: &[IBig]) -> u64 {
        let mut rng = SmallRng::seed_from_u64(0);
        let weights: Vec<IBig> = term.iter().map(|_| rng.next_u32().into()).collect();
        let residue = integer::dot(term, &weights).modulo(&self.modulus);
        u64::try_from((residue << FINGERPRINT_BITS) / &self.modulus).expect("a proper fraction")
    }

    /// The sum of one term from each part, with coefficients of the least size.
    fn sum(&self, exponents: &[usize]) -> Vec<IBig> {
        let chosen = self.by_part.iter().zip(exponents).map(|(part, &k)| &part[k]);
        let sum = chosen.fold(Vec::new(), |sum, term| polynomial::add(&sum, term));
        polynomial::centred(&sum, &self.modulus)
    }

    /// Goes from 1 to a root of order q by ℓ-th roots. If the field has a root of order q, then
    /// every root of a lower order has an ℓ-th root in it, so no step is ever taken back.
    fn climb(&self, shape: PrimePower, over_derivative: &Fraction) -> Option<Fraction> {
        let (prime, stride) = (shape.prime as usize, shape.stride());
        let (mut exponents, mut root) = (vec![0; self.by_part.len()], None);
        for level in 1..=shape.order.ilog(shape.prime) {
            let cyclotomic = Ring::cyclotomic(shape.prime.pow(level)).expect("at most the order");
            let roots_of = |k: &usize| -> Vec<usize> {
                (0..prime).map(|t| k / prime + t * stride).filter(|&k| k != 0).collect()
            };
            let options: Vec<Vec<usize>> = exponents.iter().map(roots_of).collect();
            let fingerprints = |(part, options): (&Matrix, &Vec<usize>)| {
                options.iter().map(|&k| self.fingerprint(&part[k])).collect()
            };
            let lists: Vec<Vec<u64>> =
                self.by_part.iter().zip(&options).map(fingerprints).collect();
            (exponents, root) = subset_sum::find_near_zero(&lists, |picks| {
                let picked: Vec<usize> = options.iter().zip(picks).map(|(k, &i)| k[i]).collect();
                let root =
                    Fraction::integral(self.sum(&picked)).times(over_derivative, Some(self.ring));
                is_primitive(self.ring, &root, cyclotomic).then_some((picked, Some(root)))
            })?;
        }
        root
    }
}
