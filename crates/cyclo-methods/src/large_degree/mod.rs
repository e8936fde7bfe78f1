//! The prime powers from 17 on, for which no descent is compiled.
//!
//! | module | holds |
//! |---|---|
//! | `wide`, `by_descent` | the descent with multipliers, and what surrounds it |
//! | `easy`, `search` | the orders without a descent, and the end of a descent that stalls |
//! | `multiple` | from an ideal to an element |
//! | `factored`, `rational` | Euler's criterion |
//! | `factors` | the easy primes of a norm |

mod by_descent;
mod easy;
mod factored;
mod factors;
mod multiple;
mod rational;
mod search;
mod wide;

use alloc::borrow::Cow;

use cyclo_core::internal::{Fraction, Path, PrimePower, polynomial};
use cyclo_core::limits::MAX_PRIME_BITS;
use cyclo_core::{Error, Symbol};
use ibig::IBig;
use ibig::ops::Abs;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};
use lattice_core::matrix::Matrix;
use lattice_core::{Generators, Span, hermite};

use crate::Method;
use by_descent::Descended;
pub use easy::symbol as without_descent;
use factored::Factored;
use multiple::Multiple;
pub use search::MAX_SEARCH_BITS;
use wide::WideDescent;

/// A prepared ideal.
#[derive(Clone, Debug)]
pub enum Ideal {
    /// A principal multiple of the ideal, for the descent with multipliers.
    Wide(WideDescent, Multiple),
    /// A principal multiple of the ideal, for the search.
    Search(PrimePower, Multiple),
    /// The primes of the ideal.
    Factored(Factored),
}

impl Ideal {
    /// By the wide descent or by the search, if the ideal is prime to the order.
    pub fn new<'a>(
        order: u32,
        method: Method,
        generators: impl Iterator<Item = Cow<'a, [IBig]>>,
        is_for_one: bool,
    ) -> Result<Self, Error> {
        let shape = PrimePower::new(order)?;
        let nonzero = generators.filter(|g| !polynomial::is_zero(g));
        let generators: Matrix = nonzero.map(|g| shape.ring().reduce(g.into_owned())).collect();
        // The ideal is prime to λ if a generator is.
        let witness = generators.iter().find(|g| !shape.lambda_divides(g)).or(generators.first());
        shape.check_denominator(witness.ok_or(Error::ZeroDenominator)?)?;
        match method {
            Method::WideDescent => Self::for_descent(shape, generators, is_for_one),
            _ => Self::for_search(shape, generators),
        }
    }

    fn for_descent(shape: PrimePower, generators: Matrix, is_for_one: bool) -> Result<Self, Error> {
        // A descent on the ideal (ℓ, ζ − r) starts from the norm ℓ^e of its first generator. Up to
        // about this size of ℓ, a test for primality and Euler's criterion take less time.
        let prime_bits = MAX_PRIME_BITS.min(4 * shape.degree().pow(2));
        if is_for_one
            && generators.len() > 1
            && generators.iter().any(|g| small_integer(g, prime_bits).is_some())
            && let Some(factored) = factored(shape, &span(shape, &generators)?, prime_bits)
        {
            return Ok(Self::Factored(factored));
        }
        let descent = WideDescent::new(shape, Path::Fastest)?;
        Ok(Self::Wide(descent, Multiple::by_descent(descent, generators)?))
    }

    fn for_search(shape: PrimePower, mut generators: Matrix) -> Result<Self, Error> {
        if generators.len() == 1 {
            return Ok(Self::Search(shape, Multiple::principal(generators.swap_remove(0))));
        }
        let integers = generators.iter().filter_map(|g| small_integer(g, MAX_SEARCH_BITS));
        let ideal = match integers.min_by_key(|n| n.bits()) {
            // In the widest fields, the general limit on a lattice is below that of the search.
            Some(n) => Span::with_modulus(shape.ring(), &generators, &n.abs()),
            None => span(shape, &generators)?,
        };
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
            Self::Wide(descent, ideal) => {
                ideal.symbol(a, |a, b| by_descent::symbol(*descent, a, b))
            }
            Self::Search(shape, ideal) => easy::at_multiple(*shape, a, ideal),
            Self::Factored(ideal) => Ok(ideal.symbol(a)),
        }
    }
}

/// The element as an integer, if it is one of at most so many bits.
fn small_integer(x: &[IBig], most_bits: usize) -> Option<&IBig> {
    x.first().filter(|n| polynomial::trimmed(x).len() == 1 && n.bits() <= most_bits)
}

fn span(shape: PrimePower, generators: &[Vec<IBig>]) -> Result<Span, Error> {
    let fractions: Vec<_> = generators.iter().cloned().map(Fraction::integral).collect();
    let generators = Generators::new(shape.ring(), &fractions)?;
    generators.check_size(shape.ring()).map(|()| generators.span(shape.ring()))
}

/// The primes of the ideal, if at most one of those below them is large, and has at most so many bits.
fn factored(shape: PrimePower, ideal: &Span, prime_bits: usize) -> Option<Factored> {
    let mut norm = hermite::determinant(&ideal.basis);
    if norm.bits() > 2 * MAX_PRIME_BITS {
        return None;
    }
    // The least integer in the ideal has the same primes as the norm, and is often far smaller.
    let primes = factors::all_primes(shape, ideal.modulus(), prime_bits)?;
    let in_norm = |(prime, _): (IBig, usize)| {
        let exponent = integer::remove(&mut norm, &prime);
        (prime, exponent)
    };
    Some(Factored::new(shape, &ideal.generators(), primes.into_iter().map(in_norm).collect()))
}

/// (a/b) by the wide descent on one path, and where it stalled.
pub fn wide_symbol(order: u32, a: &[IBig], b: &[IBig], path: Path) -> Result<Descended, Error> {
    let shape = PrimePower::new(order)?;
    let [a, b] = [a, b].map(|x| shape.ring().reduce(x.to_vec()));
    shape.check_denominator(&b)?;
    by_descent::descend(WideDescent::new(shape, path)?, &a, &b)
}
