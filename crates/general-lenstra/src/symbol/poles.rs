//! A fraction whose rational denominator meets 𝔟, although it may have no pole there.
//!
//! The v for which v·a is integral form an ideal, which depends on a alone. If a has no pole at 𝔟,
//! nearly any v in it is prime to 𝔟, and then (a/𝔟) = (v·a/𝔟)/(v/𝔟).

use cyclo_core::internal::{Fraction, polynomial};
use cyclo_core::{Error, Symbol};
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer, coprime};
use lattice_core::matrix::Matrix;
use lattice_core::{Span, float_lll};
use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

use crate::NumberField;
use crate::limits::MAX_SEARCH_BITS;
use crate::module::Quotient;

/// The v that are tried. A random one fails with the chance that it lies in a prime of 𝔟.
const ATTEMPTS: usize = 1000;

/// (a/𝔟), where `at` gives the symbol of a fraction whose rational denominator meets 𝔟 at most at
/// the field's suspect primes.
pub fn symbol(
    field: &NumberField,
    a: &Fraction,
    generators: &[Fraction],
    at: impl Fn(&Fraction) -> Result<Symbol, Error>,
) -> Result<Symbol, Error> {
    if a.denominator().is_one() {
        return at(a);
    }
    let (ring, b): (_, Matrix) =
        (field.ring(), generators.iter().map(|g| g.numerator().to_vec()).collect());
    let modulo = |modulus: IBig| Quotient { modulus, polynomial: ring.polynomial().to_vec() };
    // A fault of 𝔟 itself comes first.
    let pole = || at(&Fraction::constant(1)).and(Err(Error::Pole));

    let regular = coprime::split_by(a.denominator(), field.suspect_primes()).1;
    let shortest = b.iter().filter(|g| !g.is_empty()).min_by_key(|g| polynomial::height(g));
    let probe = match shortest.filter(|g| regular.bits() > ring.degree() * polynomial::height(g)) {
        Some(g) => integer::gcd(&regular, &ring.norm(g)),
        None => regular.clone(),
    };
    let mut shared = IBig::from(1);
    for step in modulo(probe).divided_by(b.clone()) {
        shared *= &step.modulus;
        if step.divided_by(vec![a.numerator().to_vec()]).is_empty() {
            return pole();
        }
    }
    if shared.is_one() {
        return at(a);
    }

    // Let a = A/n, at the shared primes. If (n, A) is the product of the ideals (nᵢ, gᵢ), then the
    // v form that of the ideals (nᵢ, f/gᵢ), where f is the field's polynomial.
    let n = coprime::split_by(&regular, &shared).0;
    let mut poles = modulo(n.clone()).divided_by(vec![a.numerator().to_vec()]);
    for step in &mut poles {
        step.polynomial = step.div_rem(ring.polynomial()).0;
    }
    let whole = poles.iter().fold(n, |rest, step| rest / &step.modulus);
    poles.retain(|step| step.degree() > 0);
    // Only the primes of a modulus matter here, and `shared` has them with fewer bits.
    let meets_b = |step: &Quotient| {
        !step.modulo(integer::gcd(&step.modulus, &shared)).divided_by(b.clone()).is_empty()
    };
    if !whole.is_one() || poles.iter().any(meets_b) {
        return pole();
    }

    let cleared = |v: Vec<IBig>| {
        let v = Fraction::integral(v);
        let inverse = at(&v).map(Symbol::inverse).transpose()?;
        Some(inverse.and_then(|inverse| Ok(at(&a.times(&v, Some(ring)))? * inverse)))
    };
    let mut rng = SmallRng::seed_from_u64(0);
    let member = |attempt: usize| {
        let times_member = |v: Vec<IBig>, Quotient { modulus, polynomial }: &Quotient| {
            let shift: Vec<IBig> =
                (0..ring.degree().min(attempt)).map(|_| modulus * rng.random::<i8>()).collect();
            ring.mul(&v, &polynomial::add(&polynomial::centred(polynomial, modulus), &shift))
        };
        poles.iter().fold(ring.constant(1), times_member)
    };
    let found = (0..ATTEMPTS).map(member).find_map(cleared).unwrap_or(Err(Error::SearchExhausted));
    // Such a v has about the norm of n, which the search may refuse. A short one has that of the poles.
    let bits: usize = poles.iter().map(|step| step.degree() * step.modulus.bits()).sum();
    if !matches!(found, Err(Error::TooLarge(_))) || bits > MAX_SEARCH_BITS {
        return found;
    }
    let span = |step: &Quotient| {
        Span::with_modulus(ring, &[ring.reduce(step.polynomial.clone())], &step.modulus)
    };
    let ideal = poles.iter().map(span).fold(Span::whole(ring.degree()), |x, y| x.product(ring, &y));
    float_lll(ideal.basis).into_iter().find_map(cleared).unwrap_or(found)
}
