//! m-th powers and their roots modulo any n, from those modulo its prime powers.

mod cyclic;
mod moduli;
mod prime_power;
mod roots;
mod units;

use alloc::borrow::Cow;
use alloc::sync::Arc;
use core::fmt;

use cyclo_core::limits::{Limit, MAX_BITS, MAX_PRIME_BITS};
use cyclo_core::{Error, IntegerOperand};
use ibig::IBig;
use ibig::ops::Abs;
use integer_core::prelude::*;
use integer_core::{self as integer, Factors, Integer, interrupt};

use crate::smooth::{FACTORING, checked_primes};
pub(crate) use cyclic::Cyclic;
pub use moduli::Moduli;
use prime_power::PrimePowerPart;
use roots::Class;
pub use roots::Roots;
pub(crate) use units::Deferred;

/// A Jacobi symbol is tried if one of its operands has at most this many bits.
const JACOBI_BITS: usize = 1 << 19;

/// The most that the number of roots times the bits of the modulus may be.
const MAX_LIST_BITS: usize = 1 << 28;

/// The m-th powers modulo n, for any m but 0 and any n ≥ 1: a modulus that is factored once, to be
/// asked about many x. A negative m asks for the units y with y^|m|·x ≡ 1.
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

fn check_positive(order: &IBig, modulus: &IBig) -> Result<(), Error> {
    if order.is_zero() || *modulus < IBig::from(1) {
        return Err(Error::NotPositive);
    }
    Limit::check("the modulus", modulus.bits(), MAX_BITS)
}

/// Refuses a list of this many roots, each of which takes this many bits.
pub(crate) fn check_list(count: &IBig, bits: usize) -> Result<(), Error> {
    let most = Powers::MAX_ROOTS.min(MAX_LIST_BITS / bits).max(4);
    if *count > most.into() { Err(Error::TooManyRoots) } else { Ok(()) }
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
    /// bits of n would pass 2^28.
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
        if order.bits() > 1 {
            factors.search(None, FACTORING);
        }
        Ok(Self::with_factors(order, modulus, factors))
    }

    fn with_factors(order: &IBig, modulus: &IBig, factors: Factors) -> Self {
        let part = |(prime, count): &(IBig, usize)| {
            PrimePowerPart::new(&order.abs(), prime.clone(), *count)
        };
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

    /// Whether yᵐ ≡ x has a solution. For a positive m, x may share a factor with n, and 0 is a power.
    ///
    /// # Errors
    /// [`Error::FactorsNeeded`], or [`Error::Parse`] for text. [`Error::TooLarge`] only if m and n
    /// share a power of a large prime that has tens of thousands of bits.
    pub fn is_power(&self, x: impl IntegerOperand) -> Result<bool, Error> {
        Ok(self.settled(&*x.to_residue(&self.modulus)?, false)?.is_some())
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
        Ok(self.solve(&*x.to_residue(&self.modulus)?, false)?.next())
    }

    /// Every y in `0..n` with yᵐ ≡ x, in increasing order.
    ///
    /// # Errors
    /// [`Error::TooManyRoots`] past [`MAX_ROOTS`](Self::MAX_ROOTS), and those of
    /// [`root`](Self::root).
    pub fn roots(&self, x: impl IntegerOperand) -> Result<Vec<IBig>, Error> {
        let x = x.to_residue(&self.modulus)?;
        let Some(powers) = self.settled(&x, true)? else { return Ok(Vec::new()) };
        check_list(&powers.count(&x), self.modulus.bits())?;
        let mut roots: Vec<IBig> = powers.solve(&x, true)?.collect();
        interrupt::sort_by(&mut roots, |y| y);
        Ok(roots)
    }

    /// The number of y in `0..n` with yᵐ ≡ x. No root is taken.
    ///
    /// ```
    /// let powers = power_residue::Powers::new("2^100", "2^200")?;
    /// assert_eq!(powers.count_roots(1)?, power_residue::parse_integer("2^101")?);
    /// # Ok::<(), power_residue::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`is_power`](Self::is_power).
    pub fn count_roots(&self, x: impl IntegerOperand) -> Result<IBig, Error> {
        let x = x.to_residue(&self.modulus)?;
        Ok(self.settled(&x, true)?.map_or_else(|| 0.into(), |powers| powers.count(&x)))
    }

    /// Every y in `0..n` with yᵐ ≡ x, in a fixed order and in constant memory, at about one product
    /// each. The first root and the roots of unity that lead to the others are verified.
    ///
    /// ```
    /// let mut roots = power_residue::Powers::new("2^32", "2^64 - 2^32 + 1")?.each_root(1)?;
    /// assert_eq!(roots.nth(1), Some(1753635133440165772u64.into()));
    /// # Ok::<(), power_residue::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`root`](Self::root), and [`Error::OrderNotSmooth`] if the number of roots modulo a
    /// prime has a prime factor of 2^32 or more.
    pub fn each_root(&self, x: impl IntegerOperand) -> Result<Roots, Error> {
        self.solve(&*x.to_residue(&self.modulus)?, true)
    }

    /// If x is a power, the factors that show it: these, or more of them.
    fn settled(&self, x: &IBig, needs_all: bool) -> Result<Option<Cow<'_, Self>>, Error> {
        // For a negative order x must be a unit. It is then a power just if its inverse is.
        if self.order.is_negative() && !integer::gcd(x, &self.modulus).is_one() {
            return Ok(None);
        }
        for part in self.parts.iter() {
            if !part.is_power(x)? {
                return Ok(None);
            }
        }
        Ok(match self.unfactored(x, needs_all)? {
            Some(Cow::Owned(refined)) => {
                refined.settled(x, needs_all)?.map(|p| Cow::Owned(p.into_owned()))
            }
            verdict => verdict,
        })
    }

    fn count(&self, x: &IBig) -> IBig {
        self.parts.iter().fold(IBig::from(1), |count, part| count * part.count(x))
    }

    /// Looks at x modulo the part of n that is not factored. `None` if it is no power there, and these
    /// factors if it is its own root. New factors come from a divisor that it shares with that part.
    fn unfactored(&self, x: &IBig, needs_all: bool) -> Result<Option<Cow<'_, Self>>, Error> {
        let rest = &self.factors.rest;
        if rest.is_one() || self.order.bits() == 1 {
            return Ok(Some(Cow::Borrowed(self)));
        }
        if self.factors.unsplit.iter().any(|divisor| is_refuted(&self.order, x, divisor)) {
            return Ok(None);
        }
        let x = x.modulo(rest);
        if x.bits() <= 1 && !needs_all {
            return Ok(Some(Cow::Borrowed(self)));
        }
        // Two more tests for primality must fit into the time that is promised.
        let common = (rest.bits() <= MAX_PRIME_BITS).then(|| integer::gcd(&x, rest));
        if let Some(common) = common.filter(|common| !common.is_one() && common != rest) {
            let mut factors = self.factors.clone();
            factors.search(Some(common), FACTORING);
            // The rest falls with each refinement.
            if factors.rest != *rest {
                let powers = Self::with_factors(&self.order, &self.modulus, factors);
                return Ok(Some(Cow::Owned(powers)));
            }
        }
        Err(Error::FactorsNeeded)
    }

    /// All roots, or at least one if there is any.
    fn solve(&self, given: &IBig, needs_all: bool) -> Result<Roots, Error> {
        let none = || Ok(Roots { modulus: self.modulus.clone(), next: None, twists: Vec::new() });
        let invert = || integer::inverse_modulo(given, &self.modulus);
        let Ok(inverse) = self.order.is_negative().then(invert).transpose() else { return none() };
        let x = inverse.as_ref().unwrap_or(given);
        // A prime without a root settles the question, whatever trouble another prime has.
        let found = self.parts.iter().map(|part| part.root(x).transpose());
        let Some(found) = found.collect::<Option<Vec<_>>>() else { return none() };
        let Some(factors) = self.unfactored(x, needs_all)? else { return none() };
        if let Cow::Owned(refined) = factors {
            return refined.solve(given, needs_all);
        }
        let (mut first, mut twists) = (Class::new(x, self.factors.rest.clone()), Vec::new());
        for (part, local) in self.parts.iter().zip(found) {
            let local = local?;
            twists.extend(if needs_all { part.twist(&local)? } else { None });
            first = first.meet(local.class);
        }
        self.parts.iter().try_for_each(|part| part.verify(&first.residue, x))?;
        Ok(Roots { modulus: self.modulus.clone(), next: Some(first), twists })
    }
}

impl fmt::Debug for Powers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Powers");
        fields.field("order", &self.order).field("modulus", &self.modulus).finish_non_exhaustive()
    }
}
