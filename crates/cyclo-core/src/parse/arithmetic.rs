//! Arithmetic that is paid for before it is done.

use ibig::IBig;
use ibig::ops::{Abs, UnsignedAbs};
use integer_core::prelude::*;
use integer_core::{Integer, products};

use super::budget::{Budget, Size, product_cost, words};
use super::literal;
use super::modulo::Modulo;
use crate::error::parse::ParseErrorKind as Kind;
use crate::limits::{Limit, MAX_BITS, MAX_DEGREE, MAX_FIELD_DEGREE};
use crate::ring::Ring;
use crate::ring::fraction::Fraction;
use crate::ring::polynomial::{self, height};

pub(super) struct Arithmetic<'a> {
    pub budget: Budget,
    /// The ring of the values, unless it is over Q.
    pub modulo: Option<Modulo<'a>>,
}

impl Arithmetic<'_> {
    pub fn new() -> Self {
        Self { budget: Budget::FULL, modulo: None }
    }

    fn admit(&mut self, value: Fraction) -> Result<Fraction, Kind> {
        if let Some(modulo) = self.modulo {
            return modulo.admit(&mut self.budget, value);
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
        self.budget
            .pay(1, if radix == 10 { product_cost(bits, bits) } else { digits.len() as u64 })?;
        // Leading zeros are not paid for, so they are not converted either.
        let digits = if significant.is_empty() { "0" } else { significant };
        self.admit(Fraction::constant(literal::value(digits, radix)))
    }

    pub fn negate(&mut self, x: Fraction) -> Result<Fraction, Kind> {
        self.budget.pay(x.numerator().len(), 0).map(|()| x.negated())
    }

    /// A fraction without the factor `common` of its two parts, which leaves it in lowest terms.
    fn cancelled(
        &mut self,
        numerator: Vec<IBig>,
        denominator: IBig,
        common: &IBig,
    ) -> Result<Fraction, Kind> {
        self.budget.pay_divisions(&numerator, common)?;
        self.budget.pay_divisions(core::slice::from_ref(&denominator), common)?;
        self.admit(Fraction::cancelled(numerator, denominator, common))
    }

    fn scaled(&mut self, x: &[IBig], factor: &IBig) -> Result<Vec<IBig>, Kind> {
        self.budget.pay(x.len(), Size::of(x).times(Size::dense(1, factor.bits())))?;
        Ok(polynomial::mul(x, core::slice::from_ref(factor)))
    }

    fn denominator(&mut self, x: &IBig, y: &IBig) -> Result<IBig, Kind> {
        if x.is_one() || y.is_one() {
            return Ok(x * y);
        }
        self.budget.pay(0, product_cost(x.bits(), y.bits())).map(|()| products::of_integers(x, y))
    }

    pub fn add(&mut self, x: Fraction, y: &Fraction) -> Result<Fraction, Kind> {
        let terms = x.numerator().len().max(y.numerator().len());
        self.budget.pay(terms, 4 * words(x.bits() + y.bits()))?;
        if x.denominator().is_one() && y.denominator().is_one() {
            return self.admit(x.plus(y));
        }
        let shared = self.budget.gcd(x.denominator(), y.denominator())?;
        let below = [x.denominator().clone(), y.denominator().clone()];
        self.budget.pay_divisions(&below, &shared)?;
        let [x_only, y_only] = below.map(|denominator| denominator / &shared);
        let (left, right) =
            (self.scaled(x.numerator(), &y_only)?, self.scaled(y.numerator(), &x_only)?);
        let numerator = polynomial::add(&left, &right);
        // Only a factor of both denominators can cancel, and none if no two terms were added. So
        // the terms of a printed element need no gcd beyond their own.
        let overlaps = left.iter().zip(&right).any(|(a, b)| !a.is_zero() && !b.is_zero());
        let common = if overlaps { self.budget.content(&numerator, &shared)? } else { 1.into() };
        let denominator = self.denominator(x.denominator(), &y_only)?;
        self.cancelled(numerator, denominator, &common)
    }

    pub fn mul(
        &mut self,
        x: &Fraction,
        y: &Fraction,
        ring: Option<&Ring>,
    ) -> Result<Fraction, Kind> {
        let (x_size, y_size) = (Size::of(x.numerator()), Size::of(y.numerator()));
        let (terms, bits) = (x_size.terms + y_size.terms, x_size.height + y_size.height);
        if bits > MAX_BITS + 1 && !x.is_zero() && !y.is_zero() {
            return Err(Kind::TooLarge(Limit::Bits));
        }
        let ring = ring.filter(|ring| terms > ring.degree() + 1);
        let reduction = ring.map_or(0, |ring| reduction_cost(ring, terms - 1, bits));
        self.budget.pay(terms, x_size.times(y_size) + reduction)?;
        let product = polynomial::mul(x.numerator(), y.numerator());
        let denominator = self.denominator(x.denominator(), y.denominator())?;
        if let Some(ring) = ring {
            let product = ring.reduce(product);
            let common = self.budget.content(&product, &denominator)?;
            return self.cancelled(product, denominator, &common);
        }
        // By Gauss's lemma, what cancels is what each numerator shares with the other denominator.
        let common = match x.denominator() == y.denominator() {
            true => IBig::from(1),
            false => {
                self.budget.content(x.numerator(), y.denominator())?
                    * self.budget.content(y.numerator(), x.denominator())?
            }
        };
        self.cancelled(product, denominator, &common)
    }

    pub fn inverse(&mut self, x: &Fraction, ring: Option<&Ring>) -> Result<Fraction, Kind> {
        if let Some(modulo) = self.modulo
            && let Some(inverse) = modulo.inverse(&mut self.budget, x)?
        {
            return Ok(inverse);
        }
        self.budget.pay(1, words(x.bits()))?;
        let ring = match (x.numerator(), ring) {
            ([top], _) => {
                return self.cancelled(vec![x.denominator().clone()], top.clone(), &top.signum());
            }
            ([], _) | (_, None) => return Err(Kind::DivisionByZero),
            (_, Some(ring)) => ring,
        };
        self.budget.pay(ring.degree(), adjugate_cost(ring, Size::of(x.numerator())))?;
        let (adjugate, norm) = ring.reciprocal(x.numerator()).or(Err(Kind::DivisionByZero))?;
        let numerator = self.scaled(&adjugate, x.denominator())?;
        let common = self.budget.content(&numerator, &(&norm).abs())? * norm.signum();
        self.cancelled(numerator, norm, &common)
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
            self.budget.pay(order as usize, 2 * words(exponent.bits()))?;
            return Ok(Fraction::integral(ring.monomial(exponent.residue(order.into()) as usize)));
        }
        if let (Some(_), Ok(power @ ..=MAX_FIELD_DEGREE)) = (self.modulo, usize::try_from(exponent))
            && x == Fraction::integral(polynomial::monomial(1))
        {
            self.budget.pay(power / 2, 0)?;
            return self.admit(Fraction::integral(polynomial::monomial(power)));
        }
        let base = if exponent.is_negative() { self.inverse(&x, ring)? } else { x };
        let exponent = exponent.unsigned_abs();
        if base.numerator().len() == 1 {
            // A rational number's power has more bits than this.
            let bits = usize::try_from(&exponent * (base.height() - 1)).unwrap_or(usize::MAX);
            match self.modulo {
                Some(modulo) if modulo.is_long(bits) => {
                    return modulo.power(&mut self.budget, &base, &exponent.into());
                }
                None if bits >= MAX_BITS => return Err(Kind::TooLarge(Limit::Bits)),
                _ => {}
            }
        }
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

/// The bits in the coefficients of the ring's polynomial, unless its roots are roots of unity.
fn growth(ring: &Ring) -> usize {
    if ring.order().is_some() { 0 } else { height(ring.polynomial()) }
}

/// Each term above the degree takes a product with each term of the polynomial.
fn reduction_cost(ring: &Ring, terms: usize, bits: usize) -> u64 {
    let terms = ring.order().map_or(terms, |order| terms.min(order as usize));
    let (rows, f) = (terms.saturating_sub(ring.degree()), ring.polynomial());
    // A row lengthens the next by about the bits of the largest root (Fujiwara's bound).
    let from_top = f.iter().rev().enumerate().skip(1).filter(|_| ring.order().is_none());
    let root_bits = from_top.map(|(k, c)| c.bits().div_ceil(k)).max().unwrap_or(0);
    let row = Size::of(f).times(Size::dense(1, bits + rows * root_bits / 2));
    rows as u64 * row / 2
}

/// In `Z[ζ]` the adjugate takes a few products of conjugates, and elsewhere one product with x for
/// each degree.
fn adjugate_cost(ring: &Ring, x: Size) -> u64 {
    let degree = ring.degree();
    let norm_bits = degree * (x.height + x.nonzero.ilog2() as usize) + x.terms * growth(ring) / 2;
    let half = Size::dense(degree, norm_bits / 2);
    match ring.order() {
        Some(_) => u64::from(degree.ilog2().div_ceil(2)) * half.times(half),
        None => {
            degree as u64 * (half.times(x) + reduction_cost(ring, degree + x.terms, half.height))
        }
    }
}
