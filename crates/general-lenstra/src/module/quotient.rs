//! Rings (Z/n)`[x]`/(f) with a monic f, into which the residue ring of an ideal comes apart.

use cyclo_core::internal::{Fraction, polynomial};
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer, coprime, interrupt};
use lattice_core::hermite;
use lattice_core::matrix::Matrix;

/// (Z/`modulus`)`[x]`/(`polynomial`).
#[derive(Clone)]
pub struct Quotient {
    pub modulus: IBig,
    /// Monic.
    pub polynomial: Vec<IBig>,
}

impl Quotient {
    pub fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }

    /// The matrix of multiplication by y, whose denominator is prime to the modulus.
    pub fn multiplication(&self, y: &Fraction) -> Matrix {
        self.multiples(&polynomial::over(
            &self.reduce(y.numerator()),
            y.denominator(),
            &self.modulus,
        ))
    }

    /// The steps of a filtration of this ring modulo the generators. Euclid's algorithm finds them,
    /// except where a leading coefficient is nilpotent.
    pub fn divided_by(self, generators: Matrix) -> Vec<Self> {
        let (mut steps, mut pending) = (Vec::new(), vec![(self, generators)]);
        // A ring is replaced by ones with a lower degree or a smaller modulus.
        while let Some((ring, generators)) = pending.pop() {
            if ring.modulus.is_one() || ring.degree() == 0 {
                continue;
            }
            let mut generators: Matrix = generators.iter().map(|g| ring.reduce(g)).collect();
            generators.retain(|g| !g.is_empty());
            let Some(shortest) = generators.iter_mut().min_by_key(|g| g.len()) else {
                steps.push(ring);
                continue;
            };
            let n = &ring.modulus;
            let divisor = match integer::inverse_modulo(&shortest[shortest.len() - 1], n) {
                Ok(inverse) => {
                    let polynomial = polynomial::modulo(&polynomial::scale(shortest, &inverse), n);
                    *shortest = ring.polynomial;
                    pending.push((Self { polynomial, ..ring }, generators));
                    continue;
                }
                Err(divisor) => divisor,
            };
            let content =
                generators.iter().fold(divisor.clone(), |c, g| polynomial::content(g, &c));
            if !content.is_one() {
                generators.iter_mut().flatten().for_each(|c| *c /= &content);
                pending.push((ring.modulo(n / &content), generators));
                steps.push(ring.modulo(content));
                continue;
            }
            let (shared, rest) = coprime::split_by(n, &divisor);
            if rest.is_one() {
                steps.extend(ring.by_hermite_form(&generators));
            } else {
                pending.extend([shared, rest].map(|n| (ring.modulo(n), generators.clone())));
            }
        }
        steps
    }

    /// Each row of the Hermite form of an ideal is its pivot times a monic polynomial, and each pivot
    /// divides the one before. Where they differ, their ratio and that polynomial make a step.
    fn by_hermite_form(&self, generators: &[Vec<IBig>]) -> Vec<Self> {
        let vectors = generators.iter().flat_map(|g| self.multiples(g));
        let mut rows = hermite::form(self.degree(), vectors, &self.modulus);
        rows.push(self.polynomial.clone());
        let step = |i: usize| {
            let (before, pivot) = (&rows[i - 1][i - 1], &rows[i][i]);
            (before != pivot).then(|| Self {
                modulus: before / pivot,
                polynomial: polynomial::divide(&rows[i][..=i], pivot).expect("an ideal"),
            })
        };
        (1..rows.len()).filter_map(step).collect()
    }

    /// The same polynomial modulo a divisor of the modulus.
    pub fn modulo(&self, modulus: IBig) -> Self {
        Self { polynomial: polynomial::modulo(&self.polynomial, &modulus), modulus }
    }

    /// The quotient of y by the polynomial, and the remainder without leading zeros.
    pub fn div_rem(&self, y: &[IBig]) -> (Vec<IBig>, Vec<IBig>) {
        let (mut y, degree) = (polynomial::modulo(y, &self.modulus), self.degree());
        interrupt::poll();

        for top in (degree..y.len()).rev() {
            y[top] = y[top].modulo(&self.modulus);
            polynomial::divide_by_monic(&mut y[top - degree..=top], &self.polynomial);
        }
        let quotient = y.split_off(degree.min(y.len()));
        y = polynomial::modulo(&y, &self.modulus);
        y.truncate(polynomial::trimmed(&y).len());
        (quotient, y)
    }

    pub fn reduce(&self, y: &[IBig]) -> Vec<IBig> {
        self.div_rem(y).1
    }

    pub fn mul(&self, x: &[IBig], y: &[IBig]) -> Vec<IBig> {
        self.reduce(&polynomial::mul(x, y))
    }

    /// y, y·x, y·x², … below the degree.
    pub fn multiples(&self, y: &[IBig]) -> Matrix {
        let times_x = |y: &Vec<IBig>| Some(self.reduce(&[&[IBig::from(0)], &y[..]].concat()));
        let multiples = core::iter::successors(Some(self.reduce(y)), times_x).take(self.degree());
        multiples.map(|y| polynomial::padded(y, self.degree())).collect()
    }
}
