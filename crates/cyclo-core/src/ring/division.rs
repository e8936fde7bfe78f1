//! Lenstra's nearest point in `Z[ζ]` (Caranay and Scheidler, Algorithms 7.1 and 7.2).

use core::ops::{Add, Mul, Sub};

use ibig::IBig;
use ibig::ops::DivRemEuclid;
use integer_core::prelude::*;

use crate::Error;
use crate::ring::polynomial;
use crate::ring::prime_power::PrimePower;

/// Whether the nearest point always leaves a remainder of smaller norm.
pub const fn is_norm_euclidean(order: u32) -> bool {
    matches!(order, 3 | 4 | 5 | 7 | 8 | 11)
}

/// Rounds Σ (`parts[i]`/`denominator`)·ζ_p^i, over all p powers of a root of prime order p and with
/// parts in `0..denominator`, to the nearest Σ y_i·ζ_p^i. Every y_i is 0 or 1; bit i holds it.
///
/// The candidates raise the k largest parts. All p are compared by
/// μ(Σ z_i·ζ_p^i) = p·Σ z_i² − (Σ z_i)², because the first one with a small μ need not lower the
/// norm at p = 11.
pub fn round_up_mask<T>(parts: &[T], denominator: &T) -> u128
where
    T: Clone + Ord + From<i32> + Add<Output = T> + Sub<Output = T> + Mul<Output = T>,
{
    let p = parts.len() as i32;
    let sum = parts.iter().cloned().fold(T::from(0), Add::add);
    let (mut raised, mut best_raised) = (0u128, 0);
    // μ of the candidate less μ of the first, over the denominator.
    let (mut excess, mut best_excess) = (T::from(0), T::from(0));
    for count in 0..p - 1 {
        let lower = (0..parts.len()).filter(|i| raised >> i & 1 == 0);
        let largest = lower.max_by_key(|&i| &parts[i]).expect("a part is left");
        raised |= 1 << largest;
        excess = excess + denominator.clone() * T::from(p - 1 - 2 * count)
            - (parts[largest].clone() * T::from(p) - sum.clone()) * T::from(2);
        if excess < best_excess {
            (best_raised, best_excess) = (raised, excess.clone());
        }
    }
    best_raised
}

/// The element of `Z[ζ]` nearest to a/b, for an order that is a prime power.
pub fn nearest_quotient(order: u32, a: &[IBig], b: &[IBig]) -> Result<Vec<IBig>, Error> {
    Ok(Divisor::new(PrimePower::new(order)?, b)?.quotient(a, round_up_mask))
}

/// a less the nearest multiple of b.
pub fn remainder(shape: PrimePower, a: &[IBig], b: &[IBig]) -> Result<Vec<IBig>, Error> {
    Ok(Divisor::new(shape, b)?.remainder(a))
}

/// A rule like [`round_up_mask`].
pub type Rounding = fn(&[IBig], &IBig) -> u128;

/// A divisor b, with the y and the norm N for which 1/b = y/N.
pub struct Divisor<'a> {
    shape: PrimePower,
    b: &'a [IBig],
    adjugate: Vec<IBig>,
    norm: IBig,
}

impl<'a> Divisor<'a> {
    pub fn new(shape: PrimePower, b: &'a [IBig]) -> Result<Self, Error> {
        let (adjugate, norm) = shape.ring().reciprocal(b)?;
        Ok(Self { shape, b, adjugate, norm })
    }

    /// a less the nearest multiple of b.
    pub fn remainder(&self, a: &[IBig]) -> Vec<IBig> {
        polynomial::sub(a, &self.shape.ring().mul(&self.quotient(a, round_up_mask), self.b))
    }

    /// a/b with every coefficient rounded down, or up where `rounding` says so.
    pub fn quotient(&self, a: &[IBig], rounding: Rounding) -> Vec<IBig> {
        let (Self { shape, adjugate, norm, .. }, ring) = (self, self.shape.ring());
        let mut quotient = polynomial::padded(ring.mul(a, adjugate), shape.order as usize);
        // Z[ζ] is an orthogonal sum of copies of Z[ζ_p], one for each class of exponents modulo q/p.
        for class in 0..shape.stride() {
            let mut parts = Vec::new();
            for c in quotient[class..].iter_mut().step_by(shape.stride()) {
                let (floor, part) = (&*c).div_rem_euclid(norm);
                *c = floor;
                parts.push(part);
            }
            let raised = rounding(&parts, norm);
            for (i, c) in quotient[class..].iter_mut().step_by(shape.stride()).enumerate() {
                *c += raised >> i & 1;
            }
        }
        ring.reduce(quotient)
    }
}
