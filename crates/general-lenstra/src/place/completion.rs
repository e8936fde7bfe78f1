//! The completion at a prime 𝔭, to as many digits as decide which elements are m-th powers.

use alloc::sync::Arc;

use cyclo_core::internal::{Fraction, polynomial};
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};

use super::decomposition::{Decomposition, Factor};
use crate::number_field::residues::{Residues, kernel, lift_idempotent, subspace_basis};

/// The digits that a power of π below the order pⁿ of a wild symbol takes up: pⁿ is at most 2·e.
const SPARE_DIGITS: usize = 2;

/// The element π^`valuation`·`unit`, up to an m-th power at 𝔭.
pub struct Class {
    /// Below m.
    pub valuation: u32,
    pub unit: Vec<IBig>,
}

/// O modulo a power of p, and in it the idempotent that is 1 at 𝔭 and 0 at the other primes.
pub struct Precision {
    digits: usize,
    pub residues: Residues,
    pub idempotent: Vec<IBig>,
}

impl Precision {
    fn new(above: &Decomposition, factor: &Factor, digits: usize) -> Self {
        let (ring, order) = (above.field.ring(), &above.residues.order);
        let mut ladder = Residues::ladder(ring, order, above.prime(), digits);
        let idempotent = lift_idempotent(&ladder, &factor.idempotent);
        Self { digits, idempotent, residues: ladder.pop().expect("at least one rung") }
    }
}

pub struct Completion {
    pub above: Arc<Decomposition>,
    pub factor: Factor,
    /// α, with 𝔭 = (p, α).
    pub generator: Vec<IBig>,
    /// e, the valuation of p.
    pub ramification: usize,
    /// A unit that is 1 modulo this power of p is an m-th power at 𝔭.
    pub unit_digits: usize,
    /// β, for which τ = β/p has the valuation −1 at 𝔭 and no other pole.
    lowering: Vec<IBig>,
    /// Enough digits for π and a unit, after e of them are lost to factors τ.
    pub precision: Precision,
    /// π = p·τ^(e−1), of valuation 1.
    pub uniformiser: Vec<IBig>,
    /// The unit π·τ.
    ratio: Vec<IBig>,
}

impl Completion {
    pub fn new(above: &Arc<Decomposition>, factor: Factor) -> Self {
        let (residues, prime) = (&above.residues, above.prime());
        let generator = above.second_generator(&factor);
        let annihilator = kernel(residues.multiples(&generator), prime);
        let lowering = subspace_basis(&annihilator).next().expect("α is no unit").clone();
        let part = above.ideal(core::slice::from_ref(&factor.idempotent));
        let ramification = subspace_basis(&part).count() / factor.residue_degree();
        // For pⁿ in m, a valuation above n·e + e/(p − 1) is enough.
        let wild = integer::remove(&mut above.field.root_order().into(), prime);
        let unit_digits = wild + 1 + usize::from(wild > 0 && *prime == IBig::from(2));
        let precision = Precision::new(above, &factor, unit_digits + ramification + SPARE_DIGITS);
        let mut completion = Self {
            above: above.clone(),
            factor,
            generator,
            ramification,
            unit_digits,
            lowering,
            precision,
            uniformiser: Vec::new(),
            ratio: Vec::new(),
        };
        let lower = |x: &[IBig]| completion.lower(&completion.precision.residues, x);
        let start = polynomial::scale(&completion.precision.idempotent, prime);
        let uniformiser = (1..ramification).fold(start, |x, _| lower(&x));
        (completion.ratio, completion.uniformiser) = (lower(&uniformiser), uniformiser);
        completion
    }

    /// x·τ for an x in 𝔭. It has one digit fewer.
    fn lower(&self, residues: &Residues, x: &[IBig]) -> Vec<IBig> {
        polynomial::divide(&residues.mul(x, &self.lowering), self.above.prime()).expect("x is in 𝔭")
    }

    /// (t, r, u) with x = p^t·τ^(−r)·u at 𝔭, for an x in O that is no zero divisor.
    fn split(&self, x: &[IBig]) -> (usize, usize, Vec<IBig>) {
        if !self.factor.contains(x) {
            return (0, 0, self.precision.residues.reduce(x));
        }
        let (mut precision, mut higher) = (&self.precision, None);
        // x is not zero at 𝔭, so with enough digits it shows.
        loop {
            let residues = &precision.residues;
            let mut unit = residues.mul(&residues.reduce(x), &precision.idempotent);
            if !polynomial::is_zero(&unit) {
                let primes = integer::remove_common(&mut unit, self.above.prime());
                if primes + self.ramification + self.unit_digits <= precision.digits {
                    // p no longer divides, so this takes fewer than e steps.
                    let mut steps = 0;
                    while self.factor.contains(&unit) {
                        (unit, steps) = (self.lower(residues, &unit), steps + 1);
                    }
                    return (primes, steps, self.precision.residues.reduce(&unit));
                }
            }
            let digits = 2 * precision.digits;
            precision = higher.insert(Precision::new(&self.above, &self.factor, digits));
        }
    }

    /// Whether an x in 𝔭 lies outside 𝔭².
    pub fn is_uniformiser(&self, x: &[IBig]) -> bool {
        !self.factor.contains(&self.lower(&self.precision.residues, x))
    }

    /// The class of an element that is no zero divisor.
    pub fn class(&self, x: &Fraction) -> Class {
        let (residues, order) = (&self.precision.residues, self.above.field.root_order());
        let modulo_order = |k: i64| k.rem_euclid(order.into()) as u32;
        let times_power = |x: Vec<IBig>, y: &[IBig], k: i64| match modulo_order(k) {
            0 => x,
            k => residues.mul(&x, &residues.pow(y, &k.into())),
        };
        let (primes, steps, mut unit) = self.split(&residues.coordinates(x.numerator()));
        let mut below = x.denominator().clone();
        let primes = primes as i64 - integer::remove(&mut below, self.above.prime()) as i64;
        if !below.is_one() {
            unit = times_power(unit, &[below], -1);
        }
        // p is π^e/(π·τ)^(e−1), and 1/τ is π/(π·τ).
        let valuation = primes * self.ramification as i64 + steps as i64;
        let unit = times_power(unit, &self.ratio, primes - valuation);
        Class { valuation: modulo_order(valuation), unit }
    }
}
