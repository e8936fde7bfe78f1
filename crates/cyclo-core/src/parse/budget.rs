//! Arithmetic that is paid for before it is done, so that no expression takes long.

use ibig::IBig;
use ibig::ops::UnsignedAbs;
use integer_core::Integer;

use super::literal;
use super::modulo::Modulo;
use crate::error::parse::ParseErrorKind as Kind;
use crate::limits::{Limit, MAX_BITS, MAX_DEGREE, MAX_FIELD_DEGREE};
use crate::ring::Ring;
use crate::ring::fraction::Fraction;
use crate::ring::polynomial::{self, height};

/// What one expression may cost. Costs are rough nanoseconds, counted and not timed, so that a
/// text is accepted or refused alike on every machine.
const ALLOWANCE: u64 = 320_000_000;
/// The cost of any operation, and of each coefficient that it touches.
const OPERATION: u64 = 150;
const COEFFICIENT: u64 = 15;

fn words(bits: usize) -> u64 {
    bits as u64 / 64 + 1
}

/// Toom–Cook multiplication, at about the power 1.5.
pub(super) fn product_cost(x_bits: usize, y_bits: usize) -> u64 {
    COEFFICIENT + 8 * words(x_bits.max(y_bits)) * words(x_bits.min(y_bits)).isqrt()
}

/// Bringing `terms` coefficients over a denominator to lowest terms.
fn cancelling_cost(terms: usize, bits: usize, denominator_bits: usize) -> u64 {
    if denominator_bits <= 1 {
        return 0;
    }
    let shorter = words(bits.min(denominator_bits));
    terms as u64 * 4 * product_cost(bits, denominator_bits) + shorter * (12 * shorter + 600)
}

fn nonzero_terms(x: &Fraction) -> u64 {
    x.numerator().iter().filter(|c| !c.is_zero()).count() as u64
}

pub(super) struct Budget<'a> {
    left: u64,
    /// The ring of the values, unless it is over Q.
    pub modulo: Option<Modulo<'a>>,
}

impl Budget<'_> {
    pub fn new() -> Self {
        Self { left: ALLOWANCE, modulo: None }
    }

    pub fn pay(&mut self, terms: usize, cost: u64) -> Result<(), Kind> {
        let cost = cost.saturating_add(OPERATION + COEFFICIENT * terms as u64);
        self.left = self.left.checked_sub(cost).ok_or(Kind::TooLarge(Limit::Work))?;
        Ok(())
    }

    fn admit(&mut self, value: Fraction) -> Result<Fraction, Kind> {
        if let Some(modulo) = self.modulo {
            return modulo.admit(self, value);
        }
        if value.numerator().len() > MAX_DEGREE + 1 {
            return Err(Kind::TooLarge(Limit::Degree));
        }
        if value.bits() > MAX_BITS { Err(Kind::TooLarge(Limit::Bits)) } else { Ok(value) }
    }

    pub fn literal(&mut self, digits: &str, radix: u32) -> Result<Fraction, Kind> {
        let significant = digits.trim_start_matches(['0', '_']);
        let count = significant.bytes().filter(|&b| b != b'_').count();
        let thousandths: u64 = if radix == 10 { 3321 } else { 4000 };
        let bits = (count.saturating_sub(1) as u64 * thousandths / 1000) as usize;
        if bits > MAX_BITS {
            return Err(Kind::TooLarge(Limit::Bits));
        }
        self.pay(1, if radix == 10 { product_cost(bits, bits) } else { digits.len() as u64 })?;
        // Leading zeros are not paid for, so they are not converted either.
        let digits = if significant.is_empty() { "0" } else { significant };
        self.admit(Fraction::constant(literal::value(digits, radix)))
    }

    pub fn negate(&mut self, x: Fraction) -> Result<Fraction, Kind> {
        self.pay(x.numerator().len(), 0).map(|()| x.negated())
    }

    pub fn add(&mut self, x: Fraction, y: &Fraction) -> Result<Fraction, Kind> {
        let terms = x.numerator().len().max(y.numerator().len());
        let below = x.denominator().bits() + y.denominator().bits() - 1;
        let above = height(x.numerator()).max(height(y.numerator())) + below;
        self.pay(3 * terms, 4 * words(x.bits() + y.bits()) + cancelling_cost(terms, above, below))?;
        self.admit(x.plus(y))
    }

    pub fn mul(
        &mut self,
        x: &Fraction,
        y: &Fraction,
        ring: Option<&Ring>,
    ) -> Result<Fraction, Kind> {
        let (x_bits, y_bits) = (height(x.numerator()), height(y.numerator()));
        if x_bits + y_bits > MAX_BITS + 1 && !x.is_zero() && !y.is_zero() {
            return Err(Kind::TooLarge(Limit::Bits));
        }
        let terms = x.numerator().len() + y.numerator().len();
        let mut cost = nonzero_terms(x) * nonzero_terms(y) * product_cost(x_bits, y_bits);
        if let Some(ring) = ring {
            cost += reduction_cost(ring, terms.saturating_sub(1), x_bits + y_bits);
        }
        let below = x.denominator().bits() + y.denominator().bits() - 1;
        self.pay(3 * terms, cost + cancelling_cost(terms, x_bits + y_bits, below))?;
        self.admit(x.times(y, ring))
    }

    pub fn inverse(&mut self, x: &Fraction, ring: Option<&Ring>) -> Result<Fraction, Kind> {
        if let Some(modulo) = self.modulo
            && let Some(inverse) = modulo.inverse(self, x)?
        {
            return Ok(inverse);
        }
        let bits = height(x.numerator());
        let (degree, growth) = match ring.filter(|_| x.numerator().len() > 1) {
            Some(ring) => (ring.degree(), growth(ring) * ring.degree() / 2),
            None => (1, 0),
        };
        let norm_bits = degree * (bits + degree.ilog2() as usize) + growth;
        let products = (degree as u64).pow(3) - 1;
        let cancelling = cancelling_cost(degree, norm_bits, norm_bits) * u64::from(degree > 1);
        self.pay(degree, products.saturating_mul(product_cost(norm_bits / 2, bits)) + cancelling)?;
        self.pay(0, cancelling_cost(degree, x.denominator().bits(), norm_bits))?;
        self.admit(x.inverse(ring).map_err(|_| Kind::DivisionByZero)?)
    }

    pub fn pow(
        &mut self,
        x: Fraction,
        exponent: &IBig,
        ring: Option<&Ring>,
    ) -> Result<Fraction, Kind> {
        if let Some((ring, order)) = ring.and_then(|ring| Some((ring, ring.order()?)))
            && x == Fraction::integral(polynomial::monomial(1))
        {
            self.pay(3 * order as usize, 2 * words(exponent.bits()))?;
            return Ok(Fraction::integral(ring.monomial(exponent.residue(order.into()) as usize)));
        }
        if let (Some(_), Ok(power @ ..=MAX_FIELD_DEGREE)) = (self.modulo, usize::try_from(exponent))
            && x == Fraction::integral(polynomial::monomial(1))
        {
            self.pay(power, 0)?;
            return self.admit(Fraction::integral(polynomial::monomial(power)));
        }
        let base = if exponent.is_negative() { self.inverse(&x, ring)? } else { x };
        let exponent = exponent.unsigned_abs();
        let mut power = Fraction::constant(1);
        for bit in (0..exponent.bit_len()).rev() {
            power = self.mul(&power, &power, ring)?;
            if exponent.bit(bit) {
                power = self.mul(&power, &base, ring)?;
            }
        }
        Ok(power)
    }
}

/// The bits that one step of reduction can add to a coefficient, on average.
fn growth(ring: &Ring) -> usize {
    if ring.order().is_some() { 0 } else { height(ring.polynomial()) }
}

fn reduction_cost(ring: &Ring, terms: usize, bits: usize) -> u64 {
    let terms = ring.order().map_or(terms, |order| terms.min(order as usize));
    let rows = terms.saturating_sub(ring.degree());
    (rows * ring.degree()) as u64 * product_cost(bits + rows * growth(ring), growth(ring)) / 2
}
