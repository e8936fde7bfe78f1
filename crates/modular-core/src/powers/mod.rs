//! m-th powers and their roots modulo any n, from those modulo its prime powers.

pub(crate) mod cyclic;
mod moduli;
mod prime_power;
mod solutions;
mod units;

use alloc::sync::Arc;
use core::fmt;

use cyclo_core::limits::{Limit, MAX_BITS, MAX_PRIME_BITS};
use cyclo_core::{Error, IntegerOperand};
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Effort, Factors, Integer};

use crate::smooth::checked_primes;
pub use moduli::Moduli;
use prime_power::{LocalRoot, PrimePowerPart};
use solutions::Solutions;

/// The search for factors stops after about a tenth of a second.
const EFFORT: Effort = Effort { prime_bits: MAX_PRIME_BITS, work: 1 << 25 };

/// A Jacobi symbol is tried if one of its operands has at most this many bits.
const JACOBI_BITS: usize = 1 << 19;

/// The most that the number of roots times the bits of the modulus may be.
const MAX_LIST_BITS: usize = 1 << 28;

/// The most products of limbs that go into verifying a list of roots.
const MAX_LIST_WORK: u64 = 1 << 33;

/// The m-th powers modulo n, for any m ≥ 1 and n ≥ 1: a modulus that is factored once, to be asked
/// about many x.
///
/// It finds the factors of every n below 2^64, and of a larger n that is a product of primes below
/// 2^16 and a power of one prime of up to [`MAX_PRIME_BITS`](cyclo_core::limits::MAX_PRIME_BITS) bits. A
/// short search finds some more. Without all factors it still gives the answers that it can prove.
///
/// Any number of threads can use it, in variable time. Clones share their tables.
///
/// ```
/// use power_residue::{Error, Powers};
///
/// let modulus = "(2^127 - 1)*(2^107 - 1)";
/// assert_eq!(Powers::new(3, modulus)?.is_power(5), Err(Error::FactorsNeeded));
///
/// let cubes = Powers::with_primes(3, modulus, &["2^127 - 1"])?;
/// assert!(!cubes.is_power(5)?);
/// assert_eq!(cubes.roots(1000)?[0], 10.into());
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct Powers {
    order: IBig,
    modulus: IBig,
    factors: Factors,
    /// One for each known prime.
    parts: Arc<[PrimePowerPart]>,
}

/// What can be told about x modulo the part of n that is not factored.
enum Unfactored {
    NoPower,
    /// x is a root of itself.
    OwnRoot,
    /// x has a factor in common with it, which has led to more primes.
    Refined(Box<Powers>),
}

fn check_positive(order: &IBig, modulus: &IBig) -> Result<(), Error> {
    if *order.min(modulus) < IBig::from(1) {
        return Err(Error::NotPositive);
    }
    Limit::check("the modulus", modulus.bits(), MAX_BITS)
}

/// Whether the Jacobi symbol at a divisor of the modulus proves that x is no m-th power. The symbols
/// of higher order cannot help: at a rational denominator they say no more than this one.
fn is_refuted(order: &IBig, x: &IBig, divisor: &IBig) -> bool {
    order.residue(2) == 0
        && divisor.residue(2) == 1
        && x.bits().min(divisor.bits()) <= JACOBI_BITS
        && integer::jacobi(x, divisor) == Some(1)
}

impl Powers {
    /// The most roots that [`roots`](Self::roots) lists. It lists fewer where their number times the
    /// bits of n would pass 2^28, or where verifying them would take more than some seconds.
    pub const MAX_ROOTS: usize = 1 << 20;

    /// Looks for the factors of the modulus. It is no error if some are out of reach.
    ///
    /// # Errors
    /// [`Error::NotPositive`], [`Error::Parse`] for text, or [`Error::TooLarge`] for a modulus past
    /// [`MAX_BITS`](cyclo_core::limits::MAX_BITS).
    pub fn new(order: impl IntegerOperand, modulus: impl IntegerOperand) -> Result<Self, Error> {
        Self::at(&*order.to_integer()?, &*modulus.to_integer()?, Vec::new())
    }

    /// The same with some primes of the modulus, in any order. The last one can be left out.
    ///
    /// # Errors
    /// [`Error::NotPrime`], [`Error::NotAFactor`], [`Error::TooLarge`] for a prime past
    /// [`MAX_PRIME_BITS`](cyclo_core::limits::MAX_PRIME_BITS), and those of [`new`](Self::new).
    pub fn with_primes(
        order: impl IntegerOperand,
        modulus: impl IntegerOperand,
        primes: &[impl IntegerOperand],
    ) -> Result<Self, Error> {
        let (order, modulus) = (order.to_integer()?, modulus.to_integer()?);
        check_positive(&order, &modulus)?;
        Self::at(&order, &modulus, checked_primes(primes)?)
    }

    fn at(order: &IBig, modulus: &IBig, primes: Vec<IBig>) -> Result<Self, Error> {
        check_positive(order, modulus)?;
        let mut factors = Factors::new(modulus.clone());
        for prime in primes {
            modulus.exact_quotient(&prime).ok_or(Error::NotAFactor)?;
            factors.take(prime);
        }
        if !order.is_one() {
            factors.search(None, EFFORT);
        }
        Ok(Self::with_factors(order, modulus, factors))
    }

    fn with_factors(order: &IBig, modulus: &IBig, factors: Factors) -> Self {
        let part =
            |(prime, count): &(IBig, usize)| PrimePowerPart::new(order, prime.clone(), *count);
        let parts = factors.primes.iter().map(part).collect();
        Self { order: order.clone(), modulus: modulus.clone(), factors, parts }
    }

    /// The order m.
    pub fn order(&self) -> &IBig {
        &self.order
    }

    /// The modulus n.
    pub fn modulus(&self) -> &IBig {
        &self.modulus
    }

    /// Whether yᵐ ≡ x has a solution. x may share a factor with n, and 0 is a power.
    ///
    /// # Errors
    /// [`Error::FactorsNeeded`], or [`Error::Parse`] for text. [`Error::TooLarge`] only if m and n
    /// share a power of a large prime that has tens of thousands of bits.
    pub fn is_power(&self, x: impl IntegerOperand) -> Result<bool, Error> {
        self.test(&*x.to_integer()?)
    }

    /// One y in `0..n` with yᵐ ≡ x, or `None`. It is verified, and the same on every run, but it need
    /// not be the least, and another release may choose another.
    ///
    /// # Errors
    /// - Those of [`is_power`](Self::is_power).
    /// - [`Error::OrderNotSmooth`] if, for a prime p of n, a prime of 2^32 or more divides m, and
    ///   divides p − 1 more often.
    /// - [`Error::TooLarge`] if a prime power in n has more than 2^14 bits, and m is large too.
    pub fn root(&self, x: impl IntegerOperand) -> Result<Option<IBig>, Error> {
        Ok(self.solve(&*x.to_integer()?, false)?.pop())
    }

    /// Every y in `0..n` with yᵐ ≡ x, in increasing order. Each is verified.
    ///
    /// # Errors
    /// [`Error::TooManyRoots`] past [`MAX_ROOTS`](Self::MAX_ROOTS), and those of
    /// [`root`](Self::root).
    pub fn roots(&self, x: impl IntegerOperand) -> Result<Vec<IBig>, Error> {
        self.solve(&*x.to_integer()?, true)
    }

    fn test(&self, x: &IBig) -> Result<bool, Error> {
        for part in self.parts.iter() {
            if !part.is_power(x)? {
                return Ok(false);
            }
        }
        match self.unfactored(x, false)? {
            Unfactored::NoPower => Ok(false),
            Unfactored::OwnRoot => Ok(true),
            Unfactored::Refined(powers) => powers.test(x),
        }
    }

    fn unfactored(&self, x: &IBig, needs_all: bool) -> Result<Unfactored, Error> {
        let rest = &self.factors.rest;
        if rest.is_one() || self.order.is_one() {
            return Ok(Unfactored::OwnRoot);
        }
        if self.factors.unsplit.iter().any(|divisor| is_refuted(&self.order, x, divisor)) {
            return Ok(Unfactored::NoPower);
        }
        let x = x.modulo(rest);
        if x.bits() <= 1 && !needs_all {
            return Ok(Unfactored::OwnRoot);
        }
        // Two more tests for primality must fit into the time that is promised.
        let common = (rest.bits() <= MAX_PRIME_BITS).then(|| integer::gcd(&x, rest));
        if let Some(common) = common.filter(|common| !common.is_one() && common != rest) {
            let mut factors = self.factors.clone();
            factors.search(Some(common), EFFORT);
            // The rest falls with each refinement.
            if factors.rest != *rest {
                let powers = Self::with_factors(&self.order, &self.modulus, factors);
                return Ok(Unfactored::Refined(Box::new(powers)));
            }
        }
        Err(Error::FactorsNeeded)
    }

    /// All roots, or at most one.
    fn solve(&self, x: &IBig, needs_all: bool) -> Result<Vec<IBig>, Error> {
        // A prime without a root settles the question, whatever trouble another prime has.
        let found = self.parts.iter().map(|part| part.root(x).transpose());
        let Some(found) = found.collect::<Option<Vec<_>>>() else { return Ok(Vec::new()) };
        match self.unfactored(x, needs_all)? {
            Unfactored::NoPower => return Ok(Vec::new()),
            Unfactored::OwnRoot => (),
            Unfactored::Refined(powers) => return powers.solve(x, needs_all),
        }
        let found = found.into_iter().collect::<Result<Vec<_>, _>>()?;
        if needs_all {
            self.check_count(&found)?;
        }
        let mut solutions = Solutions::class(x, self.factors.rest.clone());
        for (part, local) in self.parts.iter().zip(found) {
            solutions = solutions.meet(match needs_all {
                true => part.all_roots(local)?,
                false => Solutions::class(&local.root, local.step),
            });
        }
        let roots = if needs_all { solutions.below(&self.modulus) } else { solutions.residues };
        self.parts.iter().try_for_each(|part| part.verify(&roots, x))?;
        Ok(roots)
    }

    fn check_count(&self, found: &[LocalRoot]) -> Result<(), Error> {
        let all = &self.modulus / &self.factors.rest;
        let count = found.iter().fold(all, |count, local| count / &local.step * &local.twists);
        let work: u64 = self.parts.iter().map(|part| part.work_to_verify() as u64).sum();
        let most = Self::MAX_ROOTS.min(MAX_LIST_BITS / self.modulus.bits()) as u64;
        let most = most.min(MAX_LIST_WORK / work.max(1)).max(4);
        if count > most.into() { Err(Error::TooManyRoots) } else { Ok(()) }
    }
}

impl fmt::Debug for Powers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Powers");
        fields.field("order", &self.order).field("modulus", &self.modulus).finish_non_exhaustive()
    }
}
