//! Damgård and Frandsen's binary gcd and symbol (Algorithms 1 and 2, and §5), for degree 2.
//!
//! A pass adds, multiplies by constants and divides by the ramified prime, all in linear time.

use ibig::IBig;
use integer_core::Integer;
use integer_core::prelude::*;

use crate::field::laws::Laws;
use crate::ring::polynomial;
use crate::{Element, Error, Symbol, descent};

/// Leading bits that an approximate square keeps (Lemma 2).
const KEPT_BITS: usize = 6;

/// What the paper states for one ring.
#[derive(Clone, Copy, Debug)]
pub struct Binary<const M: u32> {
    /// The field.
    pub laws: &'static Laws<M>,
    /// A generator of the units.
    pub unit: [i8; 2],
    /// The ramified prime.
    pub prime: [i8; 2],
    /// The test for a primary element.
    pub is_primary: fn(&Element<M>) -> bool,
    /// Integers whose squares add up to a fixed multiple of the norm.
    pub norm_terms: fn(&IBig, &IBig) -> Vec<IBig>,
    /// The indices of the unit and of the prime at a primary element.
    pub indices: fn(&Element<M>) -> [i64; 2],
    /// What interchanging two primary elements adds to the exponent.
    pub interchange: fn(&Element<M>, &Element<M>) -> i64,
}

impl<const M: u32> Binary<M> {
    /// Between 8/9 of a fixed multiple of the norm and that multiple itself.
    pub fn approximate_norm(&self, x: &Element<M>) -> IBig {
        let square = |d: &IBig| {
            let dropped = d.bits().saturating_sub(KEPT_BITS);
            ((d * d.signum()) >> dropped).pow(2) << (2 * dropped)
        };
        let terms = (self.norm_terms)(&x.coefficients()[0], &x.coefficients()[1]);
        terms.iter().map(square).fold(IBig::from(0), |sum, term| sum + term)
    }

    /// Writes a nonzero x as unit^i·prime^j·γ with γ primary: (\[i, j\], γ).
    fn decompose(&self, mut x: Element<M>) -> ([i64; 2], Element<M>) {
        let shape = self.laws.reciprocity.shape;
        let [over_unit, over_prime] = [self.unit, self.prime].map(|y| Element::from(y).conjugate());
        let [mut i, mut j] = [0, 0];
        while shape.lambda_divides(x.coefficients()) {
            let quotient =
                polynomial::divide((x * &over_prime).coefficients(), &shape.prime.into());
            (x, j) = (Element::from_coefficients(quotient.expect("the prime divides x")), j + 1);
        }
        // One of the at most six associates is primary.
        while !(self.is_primary)(&x) {
            (x, i) = (x * &over_unit, i + 1);
        }
        ([i, j], x)
    }

    /// From primary α and β to their primary gcd, and the exponent gathered on the way.
    fn descend(&self, mut alpha: Element<M>, mut beta: Element<M>) -> (Element<M>, i64) {
        let mut exponent = 0;
        // N(α)·N(β) falls by a factor of at least 16/9 in every pass.
        while alpha != beta {
            if self.approximate_norm(&alpha) < self.approximate_norm(&beta) {
                exponent += (self.interchange)(&alpha, &beta);
                core::mem::swap(&mut alpha, &mut beta);
            }
            let (powers, gamma) = self.decompose(alpha - &beta);
            exponent = (exponent + self.index(powers, &beta)) % i64::from(M);
            alpha = gamma;
        }
        (alpha, exponent)
    }

    /// The index of unit^i·prime^j at a primary β.
    fn index(&self, [i, j]: [i64; 2], beta: &Element<M>) -> i64 {
        let [of_unit, of_prime] = (self.indices)(beta);
        i * of_unit + j * of_prime
    }

    /// Algorithm 1, with the result in canonical form.
    pub fn gcd(&self, alpha: &Element<M>, beta: &Element<M>) -> Element<M> {
        let gcd = if alpha.is_zero() || beta.is_zero() {
            alpha + beta
        } else {
            let [([_, j1], gamma), ([_, j2], delta)] =
                [alpha, beta].map(|x| self.decompose(x.clone()));
            (0..j1.min(j2)).fold(self.descend(gamma, delta).0, |g, _| g * Element::from(self.prime))
        };
        let mut gcd = [gcd.into_coefficients()];
        descent::normalise(self.laws.reciprocity.shape, &mut gcd);
        Element::from_coefficients(core::mem::take(&mut gcd[0]))
    }

    /// Algorithm 2.
    pub fn symbol(&self, alpha: &Element<M>, beta: &Element<M>) -> Result<Symbol, Error> {
        self.laws.reciprocity.shape.check_denominator(beta.coefficients())?;
        let delta = self.decompose(beta.clone()).1;
        if alpha.is_zero() {
            return Ok(Symbol::new(M, (delta == Element::one()).then_some(0)));
        }
        let (powers, gamma) = self.decompose(alpha.clone());
        let start = self.index(powers, &delta);
        let (gcd, exponent) = self.descend(gamma, delta);
        Ok(Symbol::new(M, (gcd == Element::one()).then_some(start + exponent)))
    }
}
