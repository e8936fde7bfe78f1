//! The base case: an ideal of `Z[ζ]` for a prime power, prepared for the method of that order.

use cyclo_core::internal::{Descent, Fraction, Integer, Path, PrimePower, integer, polynomial};
use cyclo_core::{Error, Symbol};
use cyclo_methods::Method;
use ibig::IBig;

use super::by_descent::{self, Descended};
use super::easy;
use super::factored::Factored;
use super::factors::{Effort, Factors};
use super::multiple::Multiple;
use super::wide::WideDescent;
use crate::lattice::hermite;
use crate::limits::MAX_PRIME_BITS;
use crate::number_field::cyclotomic_symbol;
use crate::number_field::span::Span;

/// An ideal at which any number of symbols can be taken.
#[derive(Clone, Debug)]
pub enum Denominator {
    /// An odd integer.
    Jacobi(IBig),
    /// The generator of the ideal.
    Descent(&'static Descent, Vec<IBig>),
    /// A principal multiple of the ideal, for the descent with multipliers.
    Wide(WideDescent, Multiple),
    /// A principal multiple of the ideal, for the search.
    Search(PrimePower, Multiple),
    /// The primes of the ideal.
    Factored(Factored),
}

impl Denominator {
    /// The ideal with these generators, which may have any degree, for many symbols.
    pub fn new(order: u32, generators: &[Vec<IBig>]) -> Result<Self, Error> {
        Self::prepare(order, generators, false)
    }

    /// The same for one symbol, which does not repay a long search for an element of the ideal.
    pub fn for_one_symbol(order: u32, generators: &[Vec<IBig>]) -> Result<Self, Error> {
        Self::prepare(order, generators, true)
    }

    fn prepare(order: u32, generators: &[Vec<IBig>], is_for_one: bool) -> Result<Self, Error> {
        let shape = PrimePower::new(order)?;
        let mut generators: Vec<_> =
            generators.iter().map(|g| shape.ring().reduce(g.clone())).collect();
        let method = Method::of(order)?;
        if let Method::Jacobi = method {
            let b = polynomial::content(&generators.concat(), &IBig::from(0));
            return shape.check_denominator(std::slice::from_ref(&b)).map(|()| Self::Jacobi(b));
        }
        if let Method::Descent(descent) = method
            && let Ok(b) = descent.generator(generators.iter().map(Vec::as_slice))
        {
            return shape.check_denominator(&b).map(|()| Self::Descent(descent, b.into_owned()));
        }
        generators.retain(|g| !polynomial::is_zero(g));
        // The ideal is prime to λ if a generator is.
        let witness = generators.iter().find(|g| !shape.lambda_divides(g)).or(generators.first());
        shape.check_denominator(witness.ok_or(Error::ZeroDenominator)?)?;
        if let Method::WideDescent = method {
            // A descent from (p, ζ − r) starts at the norm p^e. Up to about this size of p, a test
            // for primality and Euler's criterion take less time.
            let prime_bits = MAX_PRIME_BITS.min(4 * shape.degree().pow(2));
            let is_modest =
                |g: &Vec<IBig>| matches!(polynomial::trimmed(g), [n] if n.bits() <= prime_bits);
            if is_for_one
                && generators.len() > 1
                && generators.iter().any(is_modest)
                && let Some(factored) = factored(shape, &span(shape, &generators)?, prime_bits)
            {
                return Ok(Self::Factored(factored));
            }
            let descent = WideDescent::new(shape, Path::Fastest)?;
            return Ok(Self::Wide(descent, Multiple::by_descent(descent, generators)?));
        }
        if generators.len() == 1 {
            return Ok(Self::Search(shape, Multiple::principal(generators.swap_remove(0))));
        }
        let ideal = span(shape, &generators)?;
        if let [integer] = &ideal.generators()[..] {
            return Ok(Self::Search(shape, Multiple::principal(integer.clone())));
        }
        Ok(match factored(shape, &ideal, MAX_PRIME_BITS) {
            Some(factored) => Self::Factored(factored),
            None => Self::Search(shape, Multiple::by_lattice(shape, ideal)?),
        })
    }

    /// The symbol of a reduced numerator.
    pub fn symbol(&self, a: &[IBig]) -> Result<Symbol, Error> {
        match self {
            Self::Jacobi(b) => Ok(Symbol::jacobi(a.first().unwrap_or(&IBig::from(0)), b)),
            // The descents for 9, 13 and 16 have no proof that they finish.
            Self::Descent(descent, b) => {
                descent.symbol(a, b).or_else(|_| easy::symbol(descent.shape(), a, b))
            }
            Self::Wide(descent, ideal) => {
                ideal.symbol(a, |a, b| by_descent::symbol(*descent, a, b))
            }
            Self::Search(shape, ideal) => ideal.symbol(a, |a, b| easy::symbol(*shape, a, b)),
            Self::Factored(ideal) => Ok(ideal.symbol(a)),
        }
    }
}

fn span(shape: PrimePower, generators: &[Vec<IBig>]) -> Result<Span, Error> {
    let fractions: Vec<_> = generators.iter().cloned().map(Fraction::integral).collect();
    Span::new(shape.ring(), &fractions)
}

/// The primes of the ideal, if at most one of those below them is large, and has at most so many bits.
fn factored(shape: PrimePower, ideal: &Span, prime_bits: usize) -> Option<Factored> {
    let mut norm = hermite::determinant(&ideal.basis);
    if norm.bits() > 2 * MAX_PRIME_BITS {
        return None;
    }
    // The least integer in the ideal has the same primes as the norm, and is often far smaller.
    let Factors { primes, rest } =
        Factors::of(shape, ideal.modulus(), Effort { prime_bits, rho: false });
    let in_norm = |(prime, _): (IBig, usize)| {
        let exponent = integer::remove(&mut norm, &prime);
        (prime, exponent)
    };
    rest.is_empty().then(|| {
        Factored::new(shape, &ideal.generators(), primes.into_iter().map(in_norm).collect())
    })
}

/// (a/𝔟) for a prime power order, a fraction and the generators of an ideal.
pub fn symbol(order: u32, a: &Fraction, generators: &[Fraction]) -> Result<Symbol, Error> {
    let integral = generators.iter().map(|g| g.as_integral().map(<[IBig]>::to_vec));
    let b = Denominator::for_one_symbol(order, &integral.collect::<Result<Vec<_>, _>>()?)?;
    match a.symbol(|x| b.symbol(x)) {
        // Only the ideals can tell whether the pole is real.
        Err(Error::Pole) => cyclotomic_symbol(order, a, generators),
        result => result,
    }
}

/// (a/b) by the wide descent on one path, and where it stalled.
pub fn wide_symbol(order: u32, a: &[IBig], b: &[IBig], path: Path) -> Result<Descended, Error> {
    let shape = PrimePower::new(order)?;
    let [a, b] = [a, b].map(|x| shape.ring().reduce(x.to_vec()));
    shape.check_denominator(&b)?;
    by_descent::descend(WideDescent::new(shape, path)?, &a, &b)
}
