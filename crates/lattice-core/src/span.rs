//! Lattices of full rank in a number field that are closed under multiplication by x. Orders and
//! fractional ideals are both of this kind.

use cyclo_core::internal::{Fraction, Ring, polynomial};
use ibig::IBig;
use integer_core as integer;
use integer_core::prelude::*;

use crate::hermite;
use crate::matrix::{self, Matrix};

/// The lattice `basis`/`denominator`, on the powers of x. It is in lowest terms and in Hermite
/// form, so equal lattices have equal fields.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    pub basis: Matrix,
    pub denominator: IBig,
}

impl Span {
    /// `Z[x]`.
    pub fn whole(degree: usize) -> Self {
        Self { basis: matrix::scalar(degree, 1), denominator: IBig::from(1) }
    }

    /// The lattice of the `vectors` and of the positive `modulus` times each power of x.
    pub fn new(ring: &Ring, vectors: impl IntoIterator<Item = Vec<IBig>>, modulus: &IBig) -> Self {
        Self { basis: hermite::form(ring.degree(), vectors, modulus), denominator: IBig::from(1) }
    }

    /// The multiples of the positive `modulus` and of the `generators`.
    pub fn with_modulus(ring: &Ring, generators: &[Vec<IBig>], modulus: &IBig) -> Self {
        let reduced = generators.iter().map(|g| polynomial::modulo(g, modulus));
        let vectors = reduced.filter(|g| !polynomial::is_zero(g)).flat_map(|g| ring.multiples(&g));
        Self::new(ring, vectors, modulus)
    }

    /// The lattice divided by a positive integer.
    pub fn over(mut self, divisor: &IBig) -> Self {
        let common =
            self.basis.iter().fold(divisor.clone(), |gcd, row| polynomial::content(row, &gcd));
        self.basis.iter_mut().flatten().for_each(|c| *c /= &common);
        Self { denominator: self.denominator * divisor / common, ..self }
    }

    /// The least positive integer in the lattice `basis`. All its multiples by `Z[x]` are in it too.
    pub fn modulus(&self) -> &IBig {
        &self.basis[0][0]
    }

    /// Rows that generate `basis` over `Z[x]`. A row with the pivot of the row before is x times
    /// that, up to earlier rows.
    pub fn generators(&self) -> Matrix {
        let is_new = |&i: &usize| i == 0 || self.basis[i][i] != self.basis[i - 1][i - 1];
        (0..self.basis.len()).filter(is_new).map(|i| self.basis[i][..=i].to_vec()).collect()
    }

    /// The element `row`/`denominator`.
    pub fn element(&self, row: &[IBig]) -> Fraction {
        Fraction::new(row.to_vec(), self.denominator.clone())
    }

    /// The coordinates of `numerator`/`denominator`, if it lies in the lattice.
    pub fn coordinates(&self, numerator: &[IBig], denominator: &IBig) -> Option<Vec<IBig>> {
        let scaled =
            polynomial::divide(&polynomial::scale(numerator, &self.denominator), denominator)?;
        hermite::coordinates(&self.basis, scaled)
    }

    pub fn contains(&self, x: &Fraction) -> bool {
        self.coordinates(x.numerator(), x.denominator()).is_some()
    }

    /// The basis of a sublattice, on this lattice's basis.
    pub fn coordinates_of(&self, other: &Self) -> Option<Matrix> {
        other.basis.iter().map(|row| self.coordinates(row, &other.denominator)).collect()
    }

    pub fn sum(&self, ring: &Ring, other: &Self) -> Self {
        let scaled = |x: &Self, y: &Self| -> Matrix {
            x.basis.iter().map(|row| polynomial::scale(row, &y.denominator)).collect()
        };
        let (first, second) = (scaled(self, other), scaled(other, self));
        let modulus = integer::gcd(&first[0][0], &second[0][0]);
        let numerators = Self::new(ring, first.into_iter().chain(second), &modulus);
        numerators.over(&(&self.denominator * &other.denominator))
    }

    pub fn product(&self, ring: &Ring, other: &Self) -> Self {
        let (own, others) = (self.generators(), other.generators());
        let (generators, many) =
            if own.len() > others.len() { (others, self) } else { (own, other) };
        let vectors = generators.iter().flat_map(|g| many.basis.iter().map(|row| ring.mul(g, row)));
        let numerators = Self::new(ring, vectors, &(self.modulus() * other.modulus()));
        numerators.over(&(&self.denominator * &other.denominator))
    }

    /// The dual under the form that takes the top coefficient of a product. That is the trace form
    /// divided by the different f′(x), so `Z[x]` is its own dual and no discriminant appears.
    fn dual(&self, ring: &Ring) -> Self {
        let (degree, modulus) = (ring.degree(), self.modulus());
        let solve =
            |row| hermite::coordinates(&self.basis, row).expect("a multiple of the modulus");
        let scaled_inverse: Matrix =
            matrix::scalar(degree, modulus.clone()).into_iter().map(solve).collect();
        // The basis dual to 1, x, x², … consists of the tails of f.
        let tail = |j: usize| polynomial::padded(ring.polynomial()[j + 1..].to_vec(), degree);
        let tails: Matrix = (0..degree).map(tail).collect();
        let vectors = matrix::product(&matrix::transpose(&scaled_inverse), &tails, modulus);
        let mut numerators = Self::new(ring, vectors, modulus);
        numerators.basis.iter_mut().flatten().for_each(|c| *c *= &self.denominator);
        numerators.over(modulus)
    }

    /// All y with y·`divisor` inside this lattice (Squirrel, Algorithm 5.2, for any dividend).
    pub fn colon(&self, ring: &Ring, divisor: &Self) -> Self {
        self.dual(ring).product(ring, divisor).dual(ring)
    }

    /// This order and its multiples by y, together.
    pub fn with_multiples(&self, ring: &Ring, y: &Fraction) -> Self {
        let both = Self::with_modulus(ring, &[y.numerator().to_vec()], y.denominator());
        self.product(ring, &both.over(y.denominator()))
    }

    /// The least order that contains this one and an algebraic integer.
    pub fn adjoin(&self, ring: &Ring, integer: &Fraction) -> Self {
        let mut span = self.with_multiples(ring, integer);
        // Squaring doubles the powers that are present, and the degree is as many as are needed.
        loop {
            let square = span.product(ring, &span);
            if square == span {
                return span;
            }
            span = square;
        }
    }
}
