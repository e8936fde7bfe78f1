//! The deterministic method of Squirrel's chapter V, for `Z[ζ]` of prime power order.
//!
//! It is a Euclidean algorithm in which the dividend may be multiplied by a small integer j.
//! [`crate::symbol`] is faster; this one needs no randomness and no large prime. Algorithm 5.2 is
//! [`Ideal::inverse`]. The thesis tabulates the symbols at every j and every small ideal. Those
//! tables cannot be built, so each is factored when it arises.
//!
//! Besides the errors of the [parent module](super), every function here returns
//! [`Error::NotIntegral`] for a fraction, [`Error::OrderNotSupported`] past
//! [`MAX_DETERMINISTIC_DEGREE`], and [`Error::TooLarge`] past [`MAX_DETERMINISTIC_BITS`].

use cyclo_core::internal::{Fraction, PrimeIdeal, PrimePower, Reciprocity, polynomial, remainder};
use cyclo_core::{Error, Symbol};
use ibig::IBig;
use ibig::ops::Abs;
use integer_core::prelude::*;
use integer_core::{self as integer, Effort, Factors, Integer};
use lattice_core::Span;

use super::{primes, shape_of};
use crate::lattice::lll;
use crate::limits::{Limit, MAX_DETERMINISTIC_BITS, MAX_DETERMINISTIC_DEGREE};
use crate::{FieldElement, Ideal, NumberField, Order};

fn supported(field: &NumberField) -> Result<PrimePower, Error> {
    let shape = shape_of(field)?;
    let is_supported = shape.degree() <= MAX_DETERMINISTIC_DEGREE;
    if is_supported { Ok(shape) } else { Err(Error::OrderNotSupported(shape.order)) }
}

fn coefficients<'a>(x: &'a FieldElement, field: &NumberField) -> Result<&'a [IBig], Error> {
    let x = x.value_in(field)?.as_integral()?;
    Limit::check("a coefficient", polynomial::height(x), MAX_DETERMINISTIC_BITS / field.degree())
        .map(|()| x)
}

/// Integer coordinates in which the length is, up to a constant, that of all complex embeddings
/// together: the thesis's ψ.
fn embed(shape: PrimePower, x: &[IBig]) -> Vec<IBig> {
    let x = polynomial::padded(x.to_vec(), shape.order as usize);
    let class_sum = |k: usize| {
        x[k % shape.stride()..].iter().step_by(shape.stride()).fold(IBig::from(0), |sum, c| sum + c)
    };
    (0..x.len()).map(|k| &x[k] * shape.prime - class_sum(k)).collect()
}

fn unembed(shape: PrimePower, y: &[IBig]) -> Vec<IBig> {
    (0..shape.degree())
        .map(|k| (&y[k] - &y[shape.degree() + k % shape.stride()]) / shape.prime)
        .collect()
}

/// Algorithm 5.3: an element b of the ideal 𝔟, and the ideal 𝔠 with 𝔟·𝔠 = (b), whose norm has a
/// bound that depends only on the order.
///
/// # Errors
/// See the [module](self).
pub fn principal_multiple(ideal: &Ideal) -> Result<(FieldElement, Ideal), Error> {
    let field = ideal.order().field();
    let shape = supported(field)?;
    Limit::check("the norm", ideal.norm()?.bits(), MAX_DETERMINISTIC_BITS)?;
    let reduced = lll(&ideal.span.basis.iter().map(|row| embed(shape, row)).collect::<Vec<_>>())?;
    let b = Fraction::integral(unembed(shape, &reduced[0]));
    let cofactor = Ideal::generated(ideal.order(), core::slice::from_ref(&b))?
        .span
        .colon(field.ring(), &ideal.span);
    Ok((field.wrap(b), ideal.with_span(cofactor)))
}

/// Algorithm 5.4, after Hurwitz: a positive j, with a bound that depends only on the order, and b′
/// with j·b ≡ b′ modulo a and |N(b′)| ≤ |N(a)|/2.
///
/// # Errors
/// [`Error::DivisionByZero`] if a is zero, and see the [module](self).
pub fn hurwitz_remainder(
    a: &FieldElement,
    b: &FieldElement,
) -> Result<(IBig, FieldElement), Error> {
    let field = a.field();
    let (j, rest) = hurwitz(supported(field)?, coefficients(a, field)?, coefficients(b, field)?)?;
    Ok((j, field.wrap(Fraction::integral(rest))))
}

fn hurwitz(shape: PrimePower, a: &[IBig], b: &[IBig]) -> Result<(IBig, Vec<IBig>), Error> {
    let (ring, last) = (shape.ring(), shape.order as usize);
    let (b, norm) = (remainder(shape, b, a)?, ring.norm(a).abs());
    let weight = integer::root(&norm, ring.degree()) * shape.prime;
    let with_weight = |x: &[IBig], weight: &IBig| [embed(shape, x), vec![weight.clone()]].concat();
    let mut rows: Vec<_> =
        ring.multiples(a).iter().map(|x| with_weight(x, &IBig::from(0))).collect();
    rows.push(with_weight(&b, &weight));
    // The thesis's weight for j is so low that j comes out huge. This starts high and doubles the
    // other coordinates until a row passes, at the latest when it has reached that weight.
    for doublings in 0.. {
        rows = lll(&rows)?;
        for row in rows.iter().filter(|row| !row[last].is_zero()) {
            let signed: Vec<IBig> =
                row.iter().map(|c| (c * row[last].signum()) >> doublings).collect();
            let rest = unembed(shape, &signed);
            if ring.norm(&rest).abs() * 2u8 <= norm {
                return Ok(((&row[last]).abs() / weight, rest));
            }
        }
        rows.iter_mut().flat_map(|row| &mut row[..last]).for_each(|c| *c <<= 1);
    }
    Err(Error::SearchExhausted)
}

/// The primes of `Z[ζ]`, other than 1 − ζ, above a small positive integer.
fn primes_over(shape: PrimePower, n: &IBig) -> Result<Vec<PrimeIdeal>, Error> {
    Limit::check("an auxiliary norm", n.bits(), 64)?;
    let mut factors = Factors::new(n.clone());
    factors.search(None, Effort { prime_bits: 64, work: 0 });
    let others = factors.primes.iter().filter(|(prime, _)| *prime != shape.prime.into());
    Ok(others.flat_map(|(prime, _)| primes::above(shape, prime)).collect())
}

/// The inverse of the extended symbol of a at the ideal with these generators, whose primes are
/// among `primes`.
fn inverse_at_small(
    shape: PrimePower,
    a: &[IBig],
    generators: &[Vec<IBig>],
    primes: &[PrimeIdeal],
) -> Result<Symbol, Error> {
    let mut product = Symbol::zeta_power(shape.order, 0)?;
    for prime in primes {
        let valuations =
            generators.iter().map(|g| primes::split_off(shape, g, prime).map(|split| split.0));
        let valuation = valuations.collect::<Result<Vec<_>, _>>()?.into_iter().min().unwrap_or(0);
        if let Some(inverse) = prime.symbol(a).inverse() {
            product *= inverse.pow(valuation);
        }
    }
    Ok(product)
}

/// Algorithm 5.6, where every prime that divides both a and b is 1 − ζ or among `shared`.
fn descend(
    shape: PrimePower,
    mut a: Vec<IBig>,
    mut b: Vec<IBig>,
    mut shared: Vec<PrimeIdeal>,
) -> Result<Symbol, Error> {
    let law = Reciprocity::derive(shape.order)?;
    let mut symbol = Symbol::zeta_power(shape.order, 0)?;
    // The norm of a at least halves in every pass.
    while !polynomial::is_zero(&a) {
        // (a/b) = (a/j)⁻¹·(b′/a) times the local symbols of a and j·b at the primes they share.
        let (j, rest) = hurwitz(shape, &a, &b)?;
        let (multiple, mut of_j) = (polynomial::scale(&b, &j), primes_over(shape, &j)?);
        symbol *= inverse_at_small(shape, &a, &[vec![j]], &of_j)? * law.hilbert(&a, &multiple)?;
        of_j.retain(|prime| !shared.contains(prime));
        shared.extend(of_j);
        shared.retain(|prime| prime.contains(&a) && prime.contains(&multiple));
        for prime in &shared {
            symbol *= primes::tame_symbol(shape, &a, &multiple, prime)?;
        }
        if shape.order == 2 && a[0].is_negative() && multiple[0].is_negative() {
            // The real place.
            symbol *= Symbol::zeta_power(2, 1)?;
        }
        (a, b) = (rest, a);
    }
    Ok(symbol)
}

/// Algorithm 5.5: (a/𝔟), which is zero if a and 𝔟 are not coprime.
///
/// ```
/// use general_lenstra::{Ideal, NumberField, Order, cyclotomic::deterministic};
///
/// let field = NumberField::cyclotomic(13)?;
/// let (a, b) = (field.parse_element("2")?, Ideal::parse(&Order::new(&field), "(53, z - 16)")?);
/// assert_eq!(deterministic::symbol(&a, &b)?.to_string(), "z");
/// # Ok::<(), general_lenstra::Error>(())
/// ```
///
/// # Errors
/// [`Error::DenominatorNotPrimeToOrder`], and see the [module](self).
pub fn symbol(a: &FieldElement, ideal: &Ideal) -> Result<Symbol, Error> {
    let field = ideal.order().field();
    let (shape, a) = (supported(field)?, coefficients(a, field)?);
    let (b, cofactor) = principal_multiple(ideal)?;
    shape.check_denominator(core::slice::from_ref(ideal.span.modulus()))?;
    if !with_element(shape, &ideal.span, a).modulus().is_one() {
        return Symbol::zero(shape.order);
    }
    let small = primes_over(shape, &cofactor.norm()?)?;
    let correction = inverse_at_small(shape, a, &cofactor.span.generators(), &small)?;
    Ok(descend(shape, remainder(shape, a, b.numerator())?, b.numerator().to_vec(), small)?
        * correction)
}

/// The sum of an integral ideal and (x).
fn with_element(shape: PrimePower, ideal: &Span, x: &[IBig]) -> Span {
    Span::with_modulus(shape.ring(), &[x.to_vec()], ideal.modulus()).sum(shape.ring(), ideal)
}

/// The extended symbol of §III.2, which Algorithm 5.6 computes: (a/b) with the primes that divide a
/// or the order left out of b. It is never zero.
///
/// # Errors
/// [`Error::ZeroDenominator`], and see the [module](self).
pub fn extended_symbol(a: &FieldElement, b: &FieldElement) -> Result<Symbol, Error> {
    let field = b.field();
    let (shape, ring) = (supported(field)?, field.ring());
    coefficients(b, field)?;
    let mut ideal = Ideal::new(&Order::new(field), core::slice::from_ref(b))?;
    let a_lambda = ring.mul(coefficients(a, field)?, &[1.into(), (-1).into()]);
    // Every pass takes a factor out, and squaring makes that quick for high powers.
    let mut common = with_element(shape, &ideal.span, &a_lambda);
    while !common.modulus().is_one() {
        ideal = ideal.with_span(ideal.span.colon(ring, &common));
        common = common.product(ring, &common).sum(ring, &ideal.span);
    }
    symbol(a, &ideal)
}
