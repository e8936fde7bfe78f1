//! Whether the last denominator is a unit, which tells a root of unity from a symbol of zero.

use ibig::IBig;
use integer_core::{self as integer, Integer};

use super::Tables;
use super::geometry::Geometry;
use super::guide::Guide;
use super::lanes;
use super::simd::Floats;
use crate::ring::PerOrder;
use crate::ring::prime_power::PrimePower;

/// A mask of lanes in which a whole-number x is a unit: the guide proposes an inverse, and an exact
/// product confirms it. That can miss a unit that is far from balance.
#[inline(always)]
pub fn has_inverse<F: Tables, V: Floats, G: Guide<V, E>, const E: usize>(
    geometry: &'static Geometry,
    x: &[V; E],
) -> V {
    let inverse = G::new::<F>(geometry, &lanes::constant(1.0), x).lone_quotient::<F>();
    let mut excess = lanes::product::<F, V, E>(x, &inverse);
    excess[0] = excess[0] - V::splat(1.0);
    let is_exact =
        lanes::product_is_exact(lanes::squared_length(x), lanes::squared_length(&inverse));
    lanes::is_zero(&excess).and(is_exact)
}

/// Whether any x is a unit. Its norm modulo a prime nearly always shows at once that it is not.
pub fn is_unit(shape: PrimePower, x: &[IBig]) -> bool {
    let (prime, roots) = split_prime(shape);
    let residues: Vec<u64> = x.iter().map(|c| c.residue(*prime)).collect();
    let at = |root: &u64| residues.iter().rev().fold(0, |value, c| (value * root + c) % prime);
    let norm = roots.iter().map(at).fold(1, |product, value| product * value % prime);
    norm == 1 && shape.ring().norm(x).is_one()
}

/// A prime of 17 bits, and the primitive roots of unity of the order modulo it.
fn split_prime(shape: PrimePower) -> &'static (u64, Vec<u64>) {
    static PRIMES: PerOrder<(u64, Vec<u64>)> = PerOrder::new();
    let order = u64::from(shape.order);
    let find = || {
        // Dirichlet's theorem ends the first search, and a generator modulo the prime the second.
        let mut candidates = ((1 << 16) / order + 1..).map(|k| k * order + 1);
        let prime = candidates.find(|&n| integer::is_prime(&n.into())).expect("a prime");
        let power = |base: u64, exponent: u64| {
            integer::power_modulo(&base.into(), &exponent.into(), &prime.into()).residue(prime)
        };
        let mut roots = (2..).map(|base| power(base, prime / order));
        let root = roots.find(|&root| power(root, shape.stride() as u64) != 1).expect("a root");
        let exponents = (1..order).filter(|k| !k.is_multiple_of(shape.prime.into()));
        Ok((prime, exponents.map(|k| power(root, k)).collect()))
    };
    PRIMES.get(shape.order, find).expect("a checked order")
}
