//! Generators that are known to give a nonzero ideal.

use cyclo_core::Error;
use cyclo_core::internal::{Fraction, Ring, polynomial};
use ibig::IBig;
use ibig::ops::Abs;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};
use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

use crate::Span;
use crate::limits::{check_height, check_lattice};
use crate::matrix::{self, Matrix};

/// Combinations of generators that must all be zero divisors before an ideal counts as zero.
const COMBINATIONS: usize = 12;

/// A prime that few norms have, and whose products fit a word.
const TRIAL_PRIME: u32 = 2_718_281_831;

/// Whether x is zero, or is zero in one factor of a reducible polynomial.
pub fn is_zero_divisor(ring: &Ring, x: &[IBig]) -> bool {
    may_be_zero_divisor(ring, x) && ring.norm(x).is_zero()
}

/// False for nearly every other element, without a norm.
fn may_be_zero_divisor(ring: &Ring, x: &[IBig]) -> bool {
    if polynomial::trimmed(x).len() <= 1 || ring.order().is_some() {
        return polynomial::is_zero(x);
    }
    integer_core::Scalars::new(&TRIAL_PRIME.into()).gcd(x, ring.polynomial()).len() > 1
}

fn check_generator(g: &[IBig], degree: usize) -> Result<(), Error> {
    match g {
        [constant] => check_lattice("an integer that needs a lattice", degree, constant.bits()),
        _ => check_height("a coefficient that needs a lattice", degree, polynomial::height(g)),
    }
}

/// An element that is no zero divisor, in the ideal of these nonzero generators. The first of them
/// is the smallest.
fn regular_member(ring: &Ring, generators: &[Vec<IBig>]) -> Result<Vec<IBig>, Error> {
    let (first, others) = generators.split_first().ok_or(Error::ZeroDenominator)?;
    if !others.is_empty() || may_be_zero_divisor(ring, first) {
        check_generator(first, ring.degree())?;
    }
    // The first serves, unless f is reducible and it vanishes in one factor.
    if !is_zero_divisor(ring, first) {
        return Ok(first.clone());
    }
    // Then a random combination does, unless they all vanish there or with a chance below 2^−9.
    others.iter().try_for_each(|g| check_generator(g, ring.degree()))?;
    let mut rng = SmallRng::seed_from_u64(0);
    let combination = |_| {
        let mut member = vec![IBig::from(0); ring.degree()];
        for g in generators {
            matrix::add_multiple(&mut member, &rng.random::<u16>().into(), g);
        }
        member
    };
    let mut members = (0..if others.is_empty() { 0 } else { COMBINATIONS }).map(combination);
    members.find(|member| !is_zero_divisor(ring, member)).ok_or(Error::ZeroDenominator)
}

/// Generators over their common denominator.
pub struct Generators {
    pub given: Vec<Fraction>,
    numerators: Matrix,
    denominator: IBig,
    /// A combination of the numerators that is no zero divisor.
    member: Vec<IBig>,
}

impl Generators {
    pub fn new(ring: &Ring, generators: &[Fraction]) -> Result<Self, Error> {
        let degree = ring.degree();
        let mut denominator = IBig::from(1);
        for g in generators {
            let bits = denominator.bits() + g.denominator().bits();
            check_lattice("the common denominator of the generators", degree, bits)?;
            denominator *= g.denominator() / integer::gcd(&denominator, g.denominator());
        }
        let scaled =
            |g: &Fraction| polynomial::scale(g.numerator(), &(&denominator / g.denominator()));
        let mut numerators: Matrix =
            generators.iter().filter(|g| !g.is_zero()).map(scaled).collect();
        let modulus_bits =
            |g: &Vec<IBig>| polynomial::height(g) * if g.len() == 1 { 1 } else { degree };
        numerators.sort_by_key(modulus_bits);
        let member = regular_member(ring, &numerators)?;
        Ok(Self { given: generators.to_vec(), numerators, denominator, member })
    }

    /// Refuses an ideal whose lattice is past the limits. Only one with a single generator can be.
    pub fn check_size(&self, ring: &Ring) -> Result<(), Error> {
        check_generator(&self.numerators[0], ring.degree())
    }

    /// A positive integer in the ideal of the numerators, and so in that of the generators.
    pub fn multiple(&self, ring: &Ring) -> IBig {
        match polynomial::trimmed(&self.member) {
            [constant] => constant.abs(),
            member => ring.norm(member).abs(),
        }
    }

    /// Their multiples by `Z[x]`.
    pub fn span(&self, ring: &Ring) -> Span {
        Span::with_modulus(ring, &self.numerators, &self.multiple(ring)).over(&self.denominator)
    }
}
