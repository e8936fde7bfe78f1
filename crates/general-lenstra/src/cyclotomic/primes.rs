//! The primes of `Z[ζ]` above a rational prime ℓ that does not divide the order: finding them,
//! valuations, and tame symbols.

use cyclo_core::internal::{PrimeIdeal, PrimePower, polynomial};
use cyclo_core::{Error, Symbol};
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{Integer, QuotientRing, Scalars, multiplicative_order};

/// Factors Φ modulo ℓ by Berlekamp's method. The polynomials that Frobenius fixes are known in
/// advance: they are spanned by the Gaussian periods.
pub fn above(shape: PrimePower, prime: &IBig) -> Vec<PrimeIdeal> {
    let ring = QuotientRing::new(Scalars::new(prime), shape.ring().polynomial());
    let order = shape.order as usize;
    let step = prime.residue(shape.order.into()) as usize;
    let period = |start: usize| {
        let (mut sum, mut k) = (vec![IBig::from(0); order], start);
        while sum[k].is_zero() {
            (sum[k], k) = (IBig::from(1), k * step % order);
        }
        ring.form(&sum)
    };
    let degree = multiplicative_order(step as u64, shape.order);
    let factors = ring.factors_of_degree(&ring.polynomial, degree, order, period);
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
    let others = Scalars::new(&prime.prime).quotient(shape.ring().polynomial(), &prime.factor);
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
