//! The determinant of a layer over `Z[ζ]` (Squirrel, Algorithms 4.15 to 4.19).
//!
//! A module is either free over `Z[ζ]`/𝔟, and then its signature is (det ε / 𝔟), or the attempt to
//! find a basis turns up an element d for which d·M is a proper submodule.

use cyclo_core::internal::{PrimeField, Ring, polynomial};
use ibig::IBig;
use integer_core::prelude::*;
use lattice_core::matrix::{self, Matrix};

use super::Layer;
use super::echelon::{Echelon, SideExit};

/// A d for which d·M is neither 0 nor M.
pub enum Obstacle {
    /// A divisor of the modulus.
    Divisor(SideExit),
    /// A polynomial in ζ.
    Polynomial(Vec<IBig>),
}

impl From<SideExit> for Obstacle {
    fn from(exit: SideExit) -> Self {
        Self::Divisor(exit)
    }
}

/// X^k − Σ cᵢ·X^i over i < k.
fn monic(relation: &[IBig]) -> Vec<IBig> {
    polynomial::sub(&polynomial::monomial(relation.len()), relation)
}

/// Inserts x, ζx, ζ²x, … until one depends on the span. Returns the monic h, of least degree, with
/// h(ζ)·x in the span as it was before.
fn insert_orbit(
    span: &mut Echelon<'_>,
    x: &[IBig],
    zeta: &Matrix,
    n: &IBig,
) -> Result<Vec<IBig>, SideExit> {
    let (mut vector, mut degree) = (x.to_vec(), 0);
    // The span has finite rank.
    loop {
        if let Some(relation) = span.insert(&vector)? {
            return Ok(monic(&relation[relation.len() - degree..]));
        }
        (vector, degree) = (polynomial::modulo(&matrix::apply(&vector, zeta), n), degree + 1);
    }
}

/// (det ε, g), if the module is free over `Z[ζ]`/(n, g(ζ)).
pub fn free_determinant(layer: &Layer) -> Result<(Vec<IBig>, Vec<IBig>), Obstacle> {
    let Layer { order, modulus: n, maps: [zeta, epsilon] } = layer;
    let generators = matrix::scalar(zeta.len(), 1);
    // Steps 2 to 4: the annihilator of the first generator has to be that of the module.
    let mut span = Echelon::new(n);
    let g = insert_orbit(&mut span, &generators[0], zeta, n)?;
    let degree = g.len() - 1;
    let most = Ring::cyclotomic(*order).expect("a checked order").degree().min(zeta.len());
    if degree < most && matrix::evaluate(&g, zeta, n).iter().any(|row| !polynomial::is_zero(row)) {
        return Err(Obstacle::Polynomial(g));
    }
    // Steps 5 and 6: every generator outside the span so far has to add a whole free summand.
    let mut basis = vec![0];
    for (i, generator) in generators.iter().enumerate() {
        match insert_orbit(&mut span, generator, zeta, n)? {
            h if h.len() == 1 => {}
            h if h.len() == g.len() => basis.push(i),
            h => return Err(Obstacle::Polynomial(h)),
        }
    }
    // Step 8.
    let row = |&i: &usize| {
        let coordinates = span.express(&epsilon[i]).expect("the basis spans the module");
        coordinates.chunks(degree).map(<[IBig]>::to_vec).collect()
    };
    Ok((Residues { n, g: &g }.determinant(basis.iter().map(row).collect())?, g))
}

/// The ring `Z[ζ]`/(n, g(ζ)), which may have zero divisors.
struct Residues<'a> {
    n: &'a IBig,
    g: &'a [IBig],
}

impl Residues<'_> {
    fn reduce(&self, x: &[IBig]) -> Vec<IBig> {
        let remainder = PrimeField(self.n).div_rem(x, self.g).1;
        polynomial::padded(remainder, self.g.len() - 1)
    }

    fn mul(&self, x: &[IBig], y: &[IBig]) -> Vec<IBig> {
        self.reduce(&polynomial::mul(x, y))
    }

    /// The inverse of a nonzero x. A zero divisor splits the module.
    fn inverse(&self, x: &[IBig]) -> Result<Vec<IBig>, Obstacle> {
        let (mut span, mut multiple) = (Echelon::new(self.n), x.to_vec());
        for _ in 1..self.g.len() {
            if span.insert(&multiple)?.is_some() {
                return Err(Obstacle::Polynomial(x.to_vec()));
            }
            multiple = self.mul(&multiple, &polynomial::monomial(1));
        }
        Ok(span.express(&self.reduce(&[1.into()])).expect("the multiples span the ring"))
    }

    fn determinant(&self, mut rows: Vec<Vec<Vec<IBig>>>) -> Result<Vec<IBig>, Obstacle> {
        let mut determinant = vec![IBig::from(1)];
        while let Some(last) = rows.len().checked_sub(1) {
            let Some(found) = rows.iter().rposition(|row| !polynomial::is_zero(&row[last])) else {
                return Ok(Vec::new());
            };
            // This moves the last row up, which changes the sign.
            let pivot_row = rows.swap_remove(found);
            let sign = IBig::from(if found == last { 1 } else { -1 });
            determinant = self.mul(&determinant, &polynomial::scale(&pivot_row[last], &sign));
            if last > 0 {
                let inverse = self.inverse(&pivot_row[last])?;
                for row in &mut rows {
                    let factor = self.mul(&row[last], &inverse);
                    for (entry, above) in row.iter_mut().zip(&pivot_row[..last]) {
                        *entry =
                            self.reduce(&polynomial::sub(entry, &polynomial::mul(&factor, above)));
                    }
                }
            }
        }
        Ok(determinant)
    }
}
