//! `Z[ζ_q][x]`, for the variable x of a number field, as polynomials over `Z[ζ_q]` modulo the
//! minimal polynomial g of x.

use cyclo_core::internal::{Fraction, PrimePower, Ring, polynomial};
use ibig::IBig;
use integer_core::prelude::*;
use lattice_core::matrix::{self, Matrix};

/// An element is the list of its coefficients in `Z[ζ_q]`, from the constant term up, end to end.
#[derive(Clone)]
pub struct RelativeRing {
    base: &'static Ring,
    /// x to the degree of g.
    overflow: Vec<IBig>,
    /// The traces of 1, x, x², … down to `Z[ζ_q]`, up to the degree of g.
    power_sums: Matrix,
    /// 1, x, x², … below the degree of the field.
    powers: Matrix,
}

impl RelativeRing {
    /// For the ring of the field's polynomial, and ζ_q in it.
    pub fn new(ring: &Ring, shape: PrimePower, root: &Fraction) -> Self {
        let (base, degree) = (shape.ring(), ring.degree() / shape.degree());
        let power_sums = power_sums(ring, shape, root);
        // Newton's identities give the coefficients of −g, from the top down.
        let mut negated = Matrix::new();
        for k in 1..=degree {
            let terms = (1..k).map(|j| base.mul(&negated[j - 1], &power_sums[k - j]));
            let sum = terms.fold(power_sums[k].clone(), |sum, term| polynomial::sub(&sum, &term));
            negated.push(sum.iter().map(|c| c / k).collect());
        }
        let overflow = negated.into_iter().rev().flatten().collect();
        let mut this = Self { base, overflow, power_sums, powers: Matrix::new() };
        let x = polynomial::monomial(base.degree());
        let times_x = |power: &Vec<IBig>| Some(this.mul(&x, power));
        let powers = core::iter::successors(Some(ring.constant(1)), times_x);
        this.powers = powers.take(ring.degree()).collect();
        this
    }

    /// The norm N of b, and the top coefficients of a·N/b and N/b. The operands are polynomials in
    /// x with integer coefficients.
    pub fn norm_and_images(&self, a: &[IBig], b: &[IBig]) -> [Vec<IBig>; 3] {
        let (mut adjugate, norm) = self.adjugate(b, |x| x);
        let mut product = self.mul(&matrix::apply(a, &self.powers), &adjugate);
        let top = adjugate.len() - self.base.degree();
        [norm, product.split_off(top), adjugate.split_off(top)]
    }

    /// Something congruent to the norm of a, modulo a nonzero integer.
    pub fn norm_modulo(&self, a: &[IBig], modulus: &IBig) -> Vec<IBig> {
        // Each division by k uses up that factor of the modulus.
        let wider = (1..=self.degree()).fold(modulus.clone(), |product, k| product * k);
        self.adjugate(a, |x| polynomial::shortened(x, &wider)).1
    }

    fn degree(&self) -> usize {
        self.power_sums.len() - 1
    }

    fn mul(&self, x: &[IBig], y: &[IBig]) -> Vec<IBig> {
        let (width, degree) = (self.base.degree(), self.degree());
        // Adds c·y to the coefficients in `sums`, which are not yet reduced.
        let add = |sums: &mut [Vec<IBig>], c: &[IBig], y: &[IBig]| {
            for (sum, other) in sums.iter_mut().zip(y.chunks(width)) {
                (0..c.len()).for_each(|k| matrix::add_multiple(&mut sum[k..], &c[k], other));
            }
        };
        let mut sums = vec![vec![IBig::from(0); 2 * width - 1]; 2 * degree];
        x.chunks(width).enumerate().for_each(|(i, c)| add(&mut sums[i..], c, y));
        for i in (0..degree).rev() {
            let top = self.base.reduce(sums.pop().expect("twice the degree"));
            add(&mut sums[i..], &top, &self.overflow);
        }
        sums.into_iter().flat_map(|sum| self.base.reduce(sum)).collect()
    }

    /// y and the norm N with b·y = N, by Faddeev–LeVerrier. `tidy` sees each product.
    fn adjugate(
        &self,
        b: &[IBig],
        tidy: impl Fn(Vec<IBig>) -> Vec<IBig>,
    ) -> (Vec<IBig>, Vec<IBig>) {
        let b = tidy(matrix::apply(b, &self.powers));
        // With the elementary symmetric functions eₖ of the conjugates, yₖ = eₖ − b·yₖ₋₁ is zero at
        // the degree, and the trace of b·yₖ₋₁ is k·eₖ.
        let (mut adjugate, mut symmetric) = (self.powers[0].clone(), Vec::new());
        for k in 1..=self.degree() {
            let product = tidy(self.mul(&b, &adjugate));
            let terms = product.chunks(self.base.degree()).zip(&self.power_sums);
            let trace = terms.fold(Vec::new(), |sum, (c, power_sum)| {
                polynomial::add(&sum, &polynomial::mul(c, power_sum))
            });
            symmetric = self.base.reduce(trace).into_iter().map(|c| c / k).collect();
            if k < self.degree() {
                adjugate = polynomial::sub(&symmetric, &product);
            }
        }
        (adjugate, symmetric)
    }
}

/// The trace of y down to `Z[ζ_q]` is the mean of Tr(y·ζ_q^j)·ζ_q^(−j) over all j, where Tr goes
/// down to Z.
fn power_sums(ring: &Ring, shape: PrimePower, root: &Fraction) -> Matrix {
    let (q, degree) = (shape.order as usize, ring.degree() / shape.degree());
    let mut sums = vec![vec![IBig::from(0); q]; degree + 1];
    let mut power = Fraction::constant(1);
    for j in 0..q {
        let mut numerator = power.numerator().to_vec();
        for sum in &mut sums {
            sum[(q - j) % q] = ring.trace(&numerator) / power.denominator();
            numerator = ring.mul(&numerator, &polynomial::monomial(1));
        }
        power = power.times(root, Some(ring));
    }
    let mean = |sum| shape.ring().reduce(sum).into_iter().map(|c| c / q).collect();
    sums.into_iter().map(mean).collect()
}
