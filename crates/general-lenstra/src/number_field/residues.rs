//! An order modulo a power of a prime p, on coordinates in the basis of the order.

use cyclo_core::internal::{Fraction, Ring, polynomial};
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};
use lattice_core::hermite;
use lattice_core::matrix::{self, Matrix};
use rand::rngs::SmallRng;
use rand::{RngCore, SeedableRng};

use super::LazySpan;
use crate::module::Quotient;

/// The ring O/N·O. Results have one coordinate in `0..N` for each basis element, of which the
/// first is 1.
#[derive(Clone)]
pub struct Residues {
    pub order: LazySpan,
    /// N.
    pub modulus: IBig,
    /// `Z[X]` modulo N·D², for the denominator D of the order. Numerators over D² matter only there.
    numerators: Quotient,
}

/// The Hermite form of the vectors that a square matrix sends to zero modulo a prime.
pub fn kernel(map: Matrix, prime: &IBig) -> Matrix {
    let size = map.len();
    let graph = matrix::scalar(size, 1).into_iter().zip(map).map(|(x, image)| [x, image].concat());
    hermite::form(2 * size, graph, prime)[..size].iter().map(|row| row[..size].to_vec()).collect()
}

/// The rows of a Hermite form modulo a prime that are a basis of its subspace.
pub fn subspace_basis(form: &Matrix) -> impl Iterator<Item = &Vec<IBig>> {
    form.iter().enumerate().filter(|(i, row)| row[*i].is_one()).map(|(_, row)| row)
}

impl Residues {
    pub fn new(ring: &Ring, order: &LazySpan, modulus: IBig) -> Self {
        let wide_modulus = order.denominator.pow(2) * &modulus;
        let polynomial = polynomial::modulo(ring.polynomial(), &wide_modulus);
        let numerators = Quotient { modulus: wide_modulus, polynomial };
        Self { order: order.clone(), modulus, numerators }
    }

    /// The rings from p² up to p^`digits`, each with at most twice the digits of the one before.
    pub fn ladder(ring: &Ring, order: &LazySpan, prime: &IBig, digits: usize) -> Vec<Self> {
        let halves = core::iter::successors(Some(digits), |&k| (k > 2).then(|| k.div_ceil(2)));
        let mut ladder: Vec<Self> = halves.map(|k| Self::new(ring, order, prime.pow(k))).collect();
        ladder.reverse();
        ladder
    }

    pub fn degree(&self) -> usize {
        self.numerators.degree()
    }

    fn is_power_basis(&self) -> bool {
        self.order.denominator.is_one()
    }

    pub fn reduce(&self, x: &[IBig]) -> Vec<IBig> {
        polynomial::padded(polynomial::modulo(x, &self.modulus), self.degree())
    }

    pub fn one(&self) -> Vec<IBig> {
        self.reduce(&[IBig::from(1)])
    }

    /// 1 − x.
    pub fn complement(&self, x: &[IBig]) -> Vec<IBig> {
        self.reduce(&polynomial::sub(&self.one(), x))
    }

    /// The element with these coordinates.
    pub fn element(&self, x: &[IBig]) -> Fraction {
        self.order.element(&matrix::apply(x, &self.order.basis))
    }

    /// The coordinates of an integer polynomial, not reduced.
    pub fn coordinates(&self, x: &[IBig]) -> Vec<IBig> {
        self.order.coordinates(x, &IBig::from(1)).expect("an order contains the variable")
    }

    pub fn mul(&self, x: &[IBig], y: &[IBig]) -> Vec<IBig> {
        if self.is_power_basis() {
            return polynomial::padded(self.numerators.mul(x, y), self.degree());
        }
        let [x, y] = [x, y].map(|factor| matrix::apply(factor, &self.order.basis));
        let coordinates = polynomial::divide(&self.numerators.mul(&x, &y), &self.order.denominator)
            .and_then(|numerator| hermite::coordinates(&self.order.basis, numerator));
        self.reduce(&coordinates.expect("an order is a ring"))
    }

    /// x^`exponent`, for an exponent that is not negative.
    pub fn pow(&self, x: &[IBig], exponent: &IBig) -> Vec<IBig> {
        self.pow_in_quotient(x, exponent, |power| power)
    }

    /// The same modulo an ideal, to which `reduce` brings each product.
    pub fn pow_in_quotient(
        &self,
        x: &[IBig],
        exponent: &IBig,
        reduce: impl Fn(Vec<IBig>) -> Vec<IBig>,
    ) -> Vec<IBig> {
        if let [constant] = polynomial::trimmed(x) {
            return self.reduce(&[integer::power_modulo(constant, exponent, &self.modulus)]);
        }
        integer::power_by(&reduce(self.reduce(x)), exponent, |x, y| reduce(self.mul(x, y)))
            .unwrap_or_else(|| self.one())
    }

    /// `first`, and its products with the powers of `ratio`.
    pub fn progression(&self, first: Vec<IBig>, ratio: &[IBig], length: usize) -> Matrix {
        let mut terms = vec![first];
        (1..length).for_each(|k| terms.push(self.mul(&terms[k - 1], ratio)));
        terms
    }

    /// The matrix of multiplication by x, whose rows span the ideal of x.
    pub fn multiples(&self, x: &[IBig]) -> Matrix {
        if self.is_power_basis() {
            return self.progression(self.reduce(x), &polynomial::monomial(1), self.degree());
        }
        matrix::scalar(self.degree(), 1).iter().map(|unit| self.mul(unit, x)).collect()
    }

    /// The matrix of x ↦ x^p, where the modulus is p.
    pub fn frobenius(&self) -> Matrix {
        if self.is_power_basis() && self.degree() > 1 {
            let image = self.pow(&polynomial::monomial(1), &self.modulus);
            return self.progression(self.one(), &image, self.degree());
        }
        matrix::scalar(self.degree(), 1).iter().map(|unit| self.pow(unit, &self.modulus)).collect()
    }

    /// A combination of the rows with random coefficients.
    pub fn random_combination(&self, rows: &Matrix, rng: &mut SmallRng) -> Vec<IBig> {
        let mut coefficient = || integer::random_bits(self.modulus.bits() + 8, || rng.next_u64());
        let coefficients: Vec<IBig> = rows.iter().map(|_| coefficient().into()).collect();
        self.reduce(&matrix::apply(&coefficients, rows))
    }

    /// For each maximal ideal, the idempotent that lies in all the others, where the modulus is p.
    /// This is Berlekamp's method: they span the elements that Frobenius fixes.
    pub fn idempotents(&self, frobenius: &Matrix) -> Matrix {
        let units = matrix::scalar(self.degree(), 1);
        let moved = frobenius.iter().zip(&units).map(|(image, unit)| polynomial::sub(image, unit));
        let fixed: Matrix =
            subspace_basis(&kernel(moved.collect(), &self.modulus)).cloned().collect();
        let (mut idempotents, mut rng) = (vec![self.one()], SmallRng::seed_from_u64(0));
        let half = &self.modulus >> 1usize;
        // Each pass parts any two maximal ideals with a chance of about a half.
        while idempotents.len() < fixed.len() {
            let mut selector = self.random_combination(&fixed, &mut rng);
            if self.modulus != IBig::from(2) {
                // A sign s is 0 or ±1 at each of them, and (s² + s)/2 is 1 where s is.
                let sign = self.pow(&selector, &half);
                let twice = polynomial::add(&self.mul(&sign, &sign), &sign);
                selector = self.reduce(&polynomial::scale(&twice, &(&half + 1u8)));
            }
            let split = |whole: &Vec<IBig>| {
                let part = self.mul(whole, &selector);
                [self.reduce(&polynomial::sub(whole, &part)), part]
            };
            idempotents =
                idempotents.iter().flat_map(split).filter(|e| !polynomial::is_zero(e)).collect();
        }
        idempotents
    }
}

/// An idempotent modulo p, lifted to the top of a [ladder](Residues::ladder).
pub fn lift_idempotent(ladder: &[Residues], idempotent: &[IBig]) -> Vec<IBig> {
    // Newton's step 3e² − 2e³ doubles the digits to which e is idempotent.
    ladder.iter().fold(idempotent.to_vec(), |e, residues| {
        let factor = polynomial::sub(&[3.into()], &polynomial::scale(&e, &2.into()));
        residues.mul(&residues.mul(&e, &e), &factor)
    })
}
