//! Moving the denominator, by reciprocity in K.
//!
//! In a field with no real place, (a/b) depends only on b modulo a and modulo `period`: a
//! quotient of two such denominators is an m-th power at every prime above m, and 1 at the primes of
//! a, so all its Hilbert symbols with a are trivial there. None of them has to be computed.

use cyclo_core::internal::{Fraction, PrimePower, Ring, polynomial};
use ibig::IBig;
use integer_core::Integer;
use integer_core::prelude::*;
use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

use crate::NumberField;

/// Bits in a coefficient that a division has to save, beyond the divisor's own, to repay its cost.
const WORTH_DIVIDING: usize = 128;

/// An integer n for which all of 1 + n·O are m-th powers at the primes above m, or `None` if the
/// field may have a real place.
fn period(field: &NumberField) -> Option<IBig> {
    // For q = pⁿ, the valuation has to exceed that of q·p^(1/(p − 1)).
    let of_part = |PrimePower { order, prime }| order * if prime == 2 { 4 } else { prime };
    let period: u32 = field.parts().iter().map(|part| of_part(part.shape)).product();
    (field.root_order() > 2).then(|| period.into())
}

/// x less a multiple of `factor`·y that leaves it about that long, if it is much longer.
fn remainder(ring: &Ring, x: &[IBig], y: &[IBig], factor: &IBig) -> Option<Vec<IBig>> {
    if polynomial::height(x) < 2 * (polynomial::height(y) + factor.bits()) + WORTH_DIVIDING {
        return None;
    }
    let (adjugate, norm) = ring.adjugate(y);
    let divisor = Some(norm * factor).filter(|divisor| !divisor.is_zero())?;
    let rounded = |c: IBig| c / &divisor * factor;
    let quotient: Vec<IBig> = ring.mul(x, &adjugate).into_iter().map(rounded).collect();
    Some(polynomial::sub(x, &ring.mul(&quotient, y)))
}

/// A denominator that is about as short as a, if b is much longer.
pub fn shorter(field: &NumberField, a: &Fraction, b: &Fraction) -> Option<Fraction> {
    let factor = period(field)? * a.denominator() * b.denominator();
    let numerator = remainder(field.ring(), b.numerator(), a.numerator(), &factor)?;
    Some(Fraction::new(numerator, b.denominator().clone()))
}

/// Operands with the same symbol, where the denominator keeps nothing of the structure of b but the
/// primes that it shares with a.
pub fn scrambled(field: &NumberField, a: &Fraction, b: &Fraction) -> Option<[Fraction; 2]> {
    let (ring, below) = (field.ring(), a.denominator());
    let factor = period(field)? * below * b.denominator();
    let a = remainder(ring, a.numerator(), b.numerator(), below)
        .map_or_else(|| a.clone(), |numerator| Fraction::new(numerator, below.clone()));
    let mut rng = SmallRng::seed_from_u64(0);
    let step: Vec<IBig> = (0..ring.degree()).map(|_| &factor * rng.random_range(1..16u8)).collect();
    let numerator = polynomial::add(b.numerator(), &ring.mul(&step, a.numerator()));
    Some([a, Fraction::new(numerator, b.denominator().clone())])
}
