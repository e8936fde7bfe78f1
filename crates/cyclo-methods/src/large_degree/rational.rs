//! Euler's criterion at all the primes above one rational prime ℓ at once.
//!
//! Let σₓ take ζ to ζ^x. Modulo ℓ, σ_ℓ is the ℓ-th power, so the exponents in
//! ∏ σₓ⁻¹(a)^⌊ℓx/q⌋, over the x below q and prime to it, add up to those of Euler's criterion.
//! The product is (a/ℓ)^ℓ. It takes one power to the exponent ℓ/q, and ℓ need not be split.

use cyclo_core::Symbol;
use cyclo_core::internal::{PrimePower, polynomial};
use ibig::ops::UnsignedAbs;
use ibig::{IBig, UBig};
use integer_core::prelude::*;
use integer_core::{Integer, power_by};

/// The most that the degree times the bits of ℓ may be. It then takes some seconds.
pub const MOST_SIZE: usize = 1 << 17;

/// x·y modulo ℓ, for reduced operands, by one product of long integers (Kronecker's substitution).
fn product(shape: PrimePower, x: &[IBig], y: &[IBig], prime: &IBig) -> Vec<IBig> {
    // A sum of up to 2^8 products fits a slot.
    let slot = prime.bits().div_ceil(4) + 1;
    let packed = |x: &[IBig]| {
        let mut bytes = Vec::with_capacity(slot * x.len());
        for (k, c) in x.iter().enumerate() {
            bytes.extend(c.unsigned_abs().to_le_bytes());
            bytes.resize(slot * (k + 1), 0);
        }
        UBig::from_le_bytes(&bytes)
    };
    let bytes = (packed(x) * packed(y)).to_le_bytes();
    let sums = bytes.chunks(slot).map(|sum| UBig::from_le_bytes(sum).into());
    polynomial::modulo(&shape.ring().reduce(sums.collect()), prime)
}

/// (a/ℓ), for a prime ℓ that does not divide the order.
pub fn symbol(shape: PrimePower, a: &[IBig], prime: &IBig) -> Symbol {
    let (ring, order) = (shape.ring(), shape.order);
    let (a, mul) = (polynomial::modulo(a, prime), |x: &[_], y: &[_]| product(shape, x, y, prime));
    let inverse = |x: u32| (1..order).find(|y| x * y % order == 1);

    // With ℓ = m·q + s the exponent is m·x + ⌊sx/q⌋. `running` is the product of the conjugates
    // from x up, so multiplying by it raises all their exponents by one. `weighted` does that at
    // every x, which gives the exponents x, and `rest` wherever ⌊sx/q⌋ rises.
    let (m, s) = (prime / order, prime.residue(order.into()) as u32);
    let [mut running, mut weighted, mut rest] = [(); 3].map(|()| ring.constant(1));
    for x in (1..order).rev() {
        if let Some(k) = inverse(x) {
            running = mul(&running, &polynomial::modulo(&ring.conjugate(&a, k), prime));
        }
        weighted = mul(&weighted, &running);
        if s * x / order > s * (x - 1) / order {
            rest = mul(&rest, &running);
        }
    }
    let power = power_by(&weighted, &m, |x, y| mul(x, y)).unwrap_or_else(|| ring.constant(1));
    let value = mul(&power, &rest);

    // If a lies in a prime above ℓ, the value lies in one too, and is no root of unity.
    let exponent =
        (0..order).find(|&k| polynomial::modulo(&ring.monomial(k as usize), prime) == value);
    Symbol::new(order, exponent.map(|k| (k * inverse(s).expect("ℓ is prime to q")).into()))
}
