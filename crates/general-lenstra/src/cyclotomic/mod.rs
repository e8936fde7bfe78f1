//! Local symbols in `Q(ζ)` for an order that is a prime power, and the deterministic method.
//!
//! The functions here take elements and ideals of a [`NumberField::cyclotomic`]. They return
//! [`Error::Mismatch`] for any other field, and [`Error::OrderNotPrimePower`] for any other order.
//!
//! The Hilbert symbol and the tame symbols have one sign: their product over all primes is 1,
//! except that for order 2 it is −1 when both operands are negative.

pub mod deterministic;
mod primes;

use cyclo_core::internal::{Fraction, PrimeIdeal, PrimePower, Reciprocity, polynomial};
use cyclo_core::{Error, Symbol};
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};

use crate::limits::{Limit, MAX_TAME_SIZE};
use crate::{FieldElement, Ideal, NumberField, Order};

fn shape_of(field: &NumberField) -> Result<PrimePower, Error> {
    if field.is_cyclotomic() { PrimePower::new(field.root_order()) } else { Err(Error::Mismatch) }
}

/// The Hilbert symbol at 1 − ζ, signed so that (a/b) = (b/a)·hilbert(a, b) for coprime a and b.
///
/// ```
/// use general_lenstra::{NumberField, cyclotomic::hilbert};
///
/// let field = NumberField::cyclotomic(4)?;
/// let (a, b) = (field.parse_element("3 + 2i")?, field.parse_element("-1 + 2i")?);
/// assert_eq!(hilbert(&a, &b)?.to_string(), "z^2");
/// # Ok::<(), general_lenstra::Error>(())
/// ```
///
/// # Errors
/// [`Error::ZeroOperand`], and see the [module](self).
pub fn hilbert(a: &FieldElement, b: &FieldElement) -> Result<Symbol, Error> {
    let law = Reciprocity::derive(shape_of(a.field())?.order)?;
    Fraction::pairing(&a.value, b.value_in(a.field())?, |x, y| law.hilbert(x, y))
}

/// Refuses a number that is no prime, or that divides the order.
fn check_prime(shape: PrimePower, prime: &IBig) -> Result<(), Error> {
    Limit::check("the prime", prime.bits(), MAX_TAME_SIZE / shape.degree())?;
    if !integer::is_prime(prime) {
        return Err(Error::NotPrime);
    }
    if *prime == shape.prime.into() { Err(Error::NotPrimeToOrder) } else { Ok(()) }
}

/// The prime ideals that divide a rational prime.
///
/// # Errors
/// [`Error::NotPrime`], [`Error::NotPrimeToOrder`], [`Error::TooLarge`] past
/// [`MAX_TAME_SIZE`], and see the [module](self).
pub fn primes_above(field: &NumberField, prime: &IBig) -> Result<Vec<Ideal>, Error> {
    let (shape, order) = (shape_of(field)?, Order::new(field));
    check_prime(shape, prime)?;
    let ideal = |found: PrimeIdeal| {
        let generators = [vec![found.prime], shape.ring().reduce(found.factor)];
        Ideal::generated(&order, &generators.map(Fraction::integral))
    };
    primes::above(shape, prime).into_iter().map(ideal).collect()
}

/// The tame symbol at a prime ideal 𝔭: ((−1)^(uv)·b^u·a^(−v) / 𝔭), where a and b have the
/// valuations u and v.
///
/// # Errors
/// [`Error::ZeroOperand`], and those of [`primes_above`].
pub fn tame_symbol(a: &FieldElement, b: &FieldElement, prime: &Ideal) -> Result<Symbol, Error> {
    let field = prime.order().field();
    let (shape, norm) = (shape_of(field)?, prime.norm()?);
    let below = prime.span.modulus();
    check_prime(shape, below)?;
    let generators = prime.span.generators();
    let is_it = |found: &PrimeIdeal| {
        below.pow(found.factor.len() - 1) == norm && generators.iter().all(|g| found.contains(g))
    };
    let prime = primes::above(shape, below).into_iter().find(is_it).ok_or(Error::NotPrime)?;
    Fraction::pairing(a.value_in(field)?, b.value_in(field)?, |x, y| {
        let height = polynomial::height(x).max(polynomial::height(y));
        Limit::check("a coefficient", height, MAX_TAME_SIZE / shape.degree())?;
        primes::tame_symbol(shape, x, y, &prime)
    })
}
