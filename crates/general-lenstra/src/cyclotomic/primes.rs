//! The primes of `Z[ζ]` above a rational prime ℓ that does not divide the order: finding them,
//! valuations, and tame symbols.

use cyclo_core::internal::{PrimeField, PrimeIdeal, PrimePower, polynomial};
use cyclo_core::{Error, Symbol};
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{Integer, multiplicative_order};

/// Factors Φ modulo ℓ by Berlekamp's method. The polynomials that Frobenius fixes are known in
/// advance: they are spanned by the Gaussian periods.
pub fn above(shape: PrimePower, prime: &IBig) -> Vec<PrimeIdeal> {
    let (field, order) = (PrimeField(prime), shape.order as usize);
    let step = prime.residue(shape.order.into()) as usize;
    let period = |start: usize| {
        let (mut sum, mut k) = (vec![IBig::from(0); order], start);
        while sum[k].is_zero() {
            (sum[k], k) = (IBig::from(1), k * step % order);
        }
        sum
    };
    let degree = multiplicative_order(step as u64, shape.order);
    let exponent = (prime >> 1usize).max(IBig::from(1));

    // Two factors differ in the value of some period, and some shift below ℓ makes exactly one of
    // those values a nonzero square.
    let mut factors = vec![field.reduce(shape.ring().polynomial())];
    for attempt in 0.. {
        if factors.len() * degree == shape.degree() {
            break;
        }
        let shifted = polynomial::add(&period(attempt % order), &[(attempt / order).into()]);
        let split = |factor: Vec<IBig>| {
            if factor.len() - 1 == degree {
                return vec![factor];
            }
            let power = field.pow(&shifted, &exponent, &factor);
            let part = field.gcd(&polynomial::sub(&power, &[1.into()]), &factor);
            [field.div_rem(&factor, &part).0, part].into_iter().filter(|g| g.len() > 1).collect()
        };
        factors = factors.into_iter().flat_map(split).collect();
    }
    let ideal = |factor| PrimeIdeal { order: shape.order, prime: prime.clone(), factor };
    factors.into_iter().map(ideal).collect()
}

/// The valuation v of a nonzero x, and x·τ^v for a fixed τ of valuation −1 with no other pole.
pub fn split_off(
    shape: PrimePower,
    x: &[IBig],
    prime: &PrimeIdeal,
) -> Result<(u64, Vec<IBig>), Error> {
    if polynomial::is_zero(x) {
        return Err(Error::ZeroOperand);
    }
    let others = prime.field().div_rem(shape.ring().polynomial(), &prime.factor).0;
    let (mut valuation, mut rest) = (0, x.to_vec());
    // τ is the product of the other factors of Φ, over ℓ. Each pass lowers the valuation by one.
    while let Some(quotient) = polynomial::divide(&shape.ring().mul(&rest, &others), &prime.prime) {
        (valuation, rest) = (valuation + 1, quotient);
    }
    Ok((valuation, rest))
}

/// ((−1)^(uv)·b^u·a^(−v) / 𝔭), where a and b have the valuations u and v.
pub fn tame_symbol(
    shape: PrimePower,
    a: &[IBig],
    b: &[IBig],
    prime: &PrimeIdeal,
) -> Result<Symbol, Error> {
    let ((u, a), (v, b)) = (split_off(shape, a, prime)?, split_off(shape, b, prime)?);
    let inverse_power = v * u64::from(shape.order - 1);
    Ok(prime.symbol(&[(-1).into()]).pow(u * v)
        * prime.symbol(&b).pow(u)
        * prime.symbol(&a).pow(inverse_power))
}
