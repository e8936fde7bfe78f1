//! Moving the denominator, by reciprocity in K.
//!
//! (a/b) depends only on b modulo a and modulo `period`, and on its signs at the real places. A
//! quotient of two such denominators is an m-th power at every place above m or at infinity, and 1 at
//! the primes of a, so all its Hilbert symbols with a are trivial there. None has to be computed.

use cyclo_core::internal::{Fraction, PrimePower, Ring, polynomial};
use ibig::IBig;
use ibig::ops::Abs;
use integer_core::Integer;
use integer_core::prelude::*;
use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

use crate::NumberField;

/// Bits in a coefficient that a division has to save, beyond the divisor's own, to repay its cost.
const WORTH_DIVIDING: usize = 128;

/// An integer n for which all of 1 + n·O are m-th powers at the primes above m.
fn period(field: &NumberField) -> IBig {
    // For q = pⁿ, the valuation has to exceed that of q·p^(1/(p − 1)).
    let of_part = |PrimePower { order, prime }| order * if prime == 2 { 4 } else { prime };
    field.parts().iter().map(|part| of_part(part.shape)).product::<u32>().into()
}

/// Whether x is worth dividing by y times a factor of so many bits.
fn is_much_longer(x: &[IBig], y: &[IBig], bits: usize) -> bool {
    polynomial::height(x) >= 2 * (polynomial::height(y) + bits) + WORTH_DIVIDING
}

/// x less a multiple of `factor`·y that leaves it about that long, if it is much longer.
fn remainder(ring: &Ring, x: &[IBig], y: &[IBig], factor: &IBig) -> Option<Vec<IBig>> {
    if !is_much_longer(x, y, factor.bits()) {
        return None;
    }
    let (adjugate, norm) = ring.adjugate(y);
    let divisor = Some(norm * factor).filter(|divisor| !divisor.is_zero())?;
    let rounded = |c: IBig| c / &divisor * factor;
    let quotient: Vec<IBig> = ring.mul(x, &adjugate).into_iter().map(rounded).collect();
    Some(polynomial::sub(x, &ring.mul(&quotient, y)))
}

/// A denominator that is about as short as a, if b is much longer and the field has no real place.
pub fn shorter(field: &NumberField, a: &Fraction, b: &Fraction) -> Option<Fraction> {
    if field.root_order() == 2 || !is_much_longer(b.numerator(), a.numerator(), 0) {
        return None;
    }
    let factor = period(field) * a.denominator() * b.denominator();
    let numerator = remainder(field.ring(), b.numerator(), a.numerator(), &factor)?;
    Some(Fraction::new(numerator, b.denominator().clone()))
}

/// Operands with the same symbol, where the denominator keeps nothing of the structure of b but the
/// primes that it shares with a. Each seed gives another.
pub fn scrambled(field: &NumberField, a: &Fraction, b: &Fraction, seed: u32) -> [Fraction; 2] {
    let (ring, below) = (field.ring(), a.denominator());
    let factor = period(field) * below * b.denominator();
    let a = remainder(ring, a.numerator(), b.numerator(), below)
        .map_or_else(|| a.clone(), |numerator| Fraction::new(numerator, below.clone()));
    let mut rng = SmallRng::seed_from_u64(seed.into());
    // Where signs matter b grows, and it is cheaper to keep it sparse.
    let has_signs = field.root_order() == 2;
    let terms = if has_signs { 2 } else { ring.degree() };
    let mut step: Vec<IBig> = (0..terms).map(|_| rng.random_range(1..16u8).into()).collect();
    let modulus = polynomial::scale(a.numerator(), &factor);
    if has_signs {
        // With P = `modulus`, b becomes b·(1 + P·step/b + M·P²). At a real place that factor is
        // positive, whatever P is, if M is above (step/b)².
        let (adjugate, norm) = ring.adjugate(b.numerator());
        let (terms, bits) = (ring.mul(&step, &adjugate).into_iter().rev(), field.root_bits());
        let bound = terms.fold(IBig::from(0), |sum, c| (sum << bits) + c.abs()) / norm.abs() + 1u8;
        let dominant = polynomial::scale(&ring.mul(b.numerator(), &modulus), &bound.pow(2));
        step = polynomial::add(&step, &dominant);
    }
    let moved = polynomial::add(b.numerator(), &ring.mul(&step, &modulus));
    [a, Fraction::new(moved, b.denominator().clone())]
}
