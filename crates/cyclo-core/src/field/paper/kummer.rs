//! The Euclidean algorithm with Kummer's reciprocity law, for a prime order: Caranay and
//! Scheidler's Algorithm 8.1, which is also Algorithm 2 of Joye, Lapiha, Nguyen and Naccache.

use ibig::IBig;
use integer_core::Integer;
use integer_core::prelude::*;

use crate::field::laws::{Laws, PrimaryAssociate};
use crate::ring::division::{Divisor, Rounding};
use crate::ring::polynomial;
use crate::{Element, Error, Symbol};

/// Up to this many bits in a coefficient the unit exponents are taken as printed, in `0..p`.
/// Those only ever enlarge the coefficients, so from here on they are centred on zero.
const PRINTED_EXPONENTS_UP_TO: usize = 32;

/// The complementary laws at a primary β: the k in (u/β) = ζ^k.
#[derive(Clone, Debug)]
pub struct Indices {
    /// For u = 1 − ζ.
    pub omega: i64,
    /// For u = ζ, then for each fundamental unit.
    pub units: Vec<i64>,
}

/// What one paper contributes.
#[derive(Clone, Copy, Debug)]
pub struct Kummer<const P: u32> {
    /// The field, for its fundamental units.
    pub laws: &'static Laws<P>,
    /// The choice among Lenstra's candidates for a quotient.
    pub rounding: Rounding,
    /// The exponents of ζ and of the fundamental units that make an element primary.
    pub primary_exponents: fn(&Element<P>) -> Vec<i64>,
    /// The complementary laws, from a primary element and its norm.
    pub indices: fn(&Element<P>, &IBig) -> Indices,
}

/// The values in one pass through the loop.
#[derive(Debug)]
pub struct Pass<'a, const P: u32> {
    /// The primary denominator β′.
    pub beta: &'a Element<P>,
    /// The remainder γ.
    pub gamma: &'a Element<P>,
    /// The exponents that make γ primary, once its factors 1 − ζ are gone.
    pub exponents: &'a [i64],
    /// The exponent of the symbol so far, s.
    pub sum: i64,
}

impl<const P: u32> Kummer<P> {
    fn exponents(&self, x: &Element<P>) -> Vec<i64> {
        (self.primary_exponents)(x).iter().map(|e| e.rem_euclid(P.into())).collect()
    }

    /// The primary associate, by the paper's formulas.
    pub fn primary_associate(&self, x: &Element<P>) -> Result<PrimaryAssociate<P>, Error> {
        self.laws.check_prime_to_order(x)?;
        let exponents: Vec<u32> = self.exponents(x).iter().map(|&e| e as u32).collect();
        Ok(self.laws.associate(x, false, &exponents))
    }

    /// (α/β).
    pub fn symbol(&self, alpha: &Element<P>, beta: &Element<P>) -> Result<Symbol, Error> {
        self.observed_symbol(alpha, beta, |_| ())
    }

    /// (α/β), showing each pass to `observe`.
    pub fn observed_symbol(
        &self,
        alpha: &Element<P>,
        beta: &Element<P>,
        mut observe: impl FnMut(Pass<'_, P>),
    ) -> Result<Symbol, Error> {
        let (shape, p) = (self.laws.reciprocity.shape, i64::from(P));
        shape.check_denominator(beta.coefficients())?;
        let units = self.laws.fundamental_units();
        let inverses = units.iter().map(|unit| Element::one().exact_div(unit));
        let inverses = inverses.collect::<Result<Vec<_>, _>>()?;
        // A p-th power of a unit is primary and has symbol 1, so exponents count modulo p.
        let make_primary = |x: Element<P>, exponents: &[i64]| {
            let is_large = polynomial::height(x.coefficients()) > PRINTED_EXPONENTS_UP_TO;
            let mut multiplier = Element::zeta_power(exponents[0]);
            for ((unit, inverse), &e) in units.iter().zip(&inverses).zip(&exponents[1..]) {
                let (base, power) =
                    if is_large && 2 * e > p { (inverse, p - e) } else { (unit, e) };
                (0..power).for_each(|_| multiplier *= base);
            }
            multiplier * x
        };

        let (mut alpha, mut beta) =
            (alpha.clone(), make_primary(beta.clone(), &self.exponents(beta)));
        let mut sum = 0;
        // Lenstra's division lowers the norm of β′ in every pass.
        loop {
            let norm = beta.norm();
            if norm.is_one() {
                return Ok(Symbol::new(P, Some(sum)));
            }
            let divisor = Divisor::new(shape, beta.coefficients())?;
            let quotient = divisor.quotient(alpha.coefficients(), self.rounding);
            let gamma = alpha - Element::from_coefficients(quotient) * &beta;
            if gamma.is_zero() {
                return Ok(Symbol::new(P, None));
            }
            let (mut rest, mut omegas) = (gamma.coefficients().to_vec(), 0);
            while let Some(quotient) = shape.divide_by_lambda(&rest) {
                (rest, omegas) = (quotient, omegas + 1);
            }
            let rest = Element::from_coefficients(rest);
            let (exponents, indices) = (self.exponents(&rest), (self.indices)(&beta, &norm));
            let of_unit: i64 = exponents.iter().zip(&indices.units).map(|(e, k)| e * k).sum();
            sum = (sum + omegas * indices.omega - of_unit).rem_euclid(p);
            observe(Pass { beta: &beta, gamma: &gamma, exponents: &exponents, sum });
            // Both are primary, so the swap is free.
            (alpha, beta) = (beta, make_primary(rest, &exponents));
        }
    }
}
