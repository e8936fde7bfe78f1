//! What the arithmetic in one expression may cost, so that none takes long.
//!
//! Costs are nanoseconds on a Zen 4, within a factor of about two. They are counted and not timed,
//! so that a text is accepted or refused alike on every machine.

use ibig::IBig;
use integer_core::{self as integer, Integer};

use crate::error::parse::ParseErrorKind as Kind;
use crate::limits::Limit;

/// Half a second.
const ALLOWANCE: u64 = 500_000_000;
/// The cost of any operation, and of each coefficient that it touches.
const OPERATION: u64 = 150;
const COEFFICIENT: u64 = 15;

/// What an expression may still cost.
#[derive(Clone, Copy)]
pub(super) struct Budget(pub u64);

impl Budget {
    pub const FULL: Self = Self(ALLOWANCE);

    /// Pays for an operation on this many coefficients, before it is done.
    pub fn pay(&mut self, terms: usize, cost: u64) -> Result<(), Kind> {
        let cost = cost.saturating_add(OPERATION + COEFFICIENT * terms as u64);
        self.0 = self.0.checked_sub(cost).ok_or(Kind::TooLarge(Limit::Work))?;
        Ok(())
    }

    /// The gcd of a positive x and any y. Euclid's algorithm ends the sooner the longer the gcd is,
    /// so the steps that it did not take are paid back.
    pub fn gcd(&mut self, x: &IBig, y: &IBig) -> Result<IBig, Kind> {
        if x.is_one() || y.is_zero() || x == y {
            return Ok(x.clone());
        }
        let (short, long) = (x.bits().min(y.bits()), x.bits().max(y.bits()));
        self.pay(0, division_cost(long, short) + euclid_cost(short))?;
        let gcd = integer::gcd(x, y);
        self.0 += euclid_cost(short) * gcd.bits() as u64 / short as u64;
        Ok(gcd)
    }

    /// The gcd of a positive integer and all these coefficients.
    pub fn content(&mut self, coefficients: &[IBig], start: &IBig) -> Result<IBig, Kind> {
        coefficients.iter().try_fold(start.clone(), |common, c| self.gcd(&common, c))
    }

    /// Pays for dividing some integers by this one.
    pub fn pay_divisions(&mut self, all: &[IBig], divisor: &IBig) -> Result<(), Kind> {
        if divisor.is_one() {
            return Ok(());
        }
        self.pay(all.len(), all.iter().map(|c| division_cost(c.bits(), divisor.bits())).sum())
    }
}

pub(super) fn words(bits: usize) -> u64 {
    bits as u64 / 64 + 1
}

/// Toom–Cook multiplication, at about the power 1.5.
pub(super) fn product_cost(x_bits: usize, y_bits: usize) -> u64 {
    25 + 8 * words(x_bits.max(y_bits)) * words(x_bits.min(y_bits)).isqrt()
}

pub(super) fn division_cost(bits: usize, divisor_bits: usize) -> u64 {
    match bits.checked_sub(divisor_bits) {
        Some(quotient_bits) => 3 * product_cost(quotient_bits, divisor_bits),
        None => COEFFICIENT,
    }
}

/// The gcd of two integers of one length: quadratic by Lehmer's steps, or less by the half-gcd.
pub(super) fn euclid_cost(bits: usize) -> u64 {
    (words(bits) * (words(bits) + 200)).min(8 * product_cost(bits, bits))
}

/// What the cost of a product depends on, in a polynomial.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub terms: usize,
    pub nonzero: usize,
    /// The bits in the longest coefficient, and on average in those that are not zero.
    pub height: usize,
    pub mean: usize,
}

impl Size {
    pub fn of(x: &[IBig]) -> Self {
        let (mut nonzero, mut height, mut total) = (0, 0, 0);
        for bits in x.iter().map(IBig::bits).filter(|&bits| bits > 0) {
            (nonzero, height, total) = (nonzero + 1, height.max(bits), total + bits);
        }
        Self { terms: x.len(), nonzero, height, mean: total / nonzero.max(1) }
    }

    pub fn dense(terms: usize, bits: usize) -> Self {
        Self { terms, nonzero: terms, height: bits, mean: bits }
    }

    /// The cost of a product: term by term, or by a transform if the coefficients are long.
    pub fn times(self, other: Self) -> u64 {
        let by_terms = (self.nonzero * other.nonzero) as u64 * product_cost(self.mean, other.mean);
        if self.mean.min(other.mean) <= 256 {
            return by_terms;
        }
        by_terms
            .min(200 * (self.terms + other.terms - 1) as u64 * words(self.height + other.height))
    }
}
