//! The determinant of a layer over `Z[ζ]` (Squirrel, Algorithms 4.15 to 4.19).
//!
//! A module is either free over `Z[ζ]`/𝔟, and then its signature is (det ε / 𝔟), or the attempt to
//! find a basis turns up an element d for which d·M is a proper submodule.

use cyclo_core::internal::{Ring, polynomial};
use ibig::IBig;
use integer_core::prelude::*;
use lattice_core::matrix::{self, Matrix};

use super::echelon::Echelon;
use super::{Layer, Quotient};

/// A d for which d·M is neither 0 nor M.
pub enum Obstacle {
    /// A divisor of the modulus.
    Divisor(IBig),
    /// A polynomial in ζ.
    Polynomial(Vec<IBig>),
}

/// Inserts x, ζx, ζ²x, … until one depends on the span. Returns the monic h, of least degree, with
/// h(ζ)·x in the span as it was before.
fn insert_orbit(
    span: &mut Echelon<'_>,
    x: &[IBig],
    zeta: &Matrix,
    n: &IBig,
) -> Result<Vec<IBig>, Obstacle> {
    let (mut vector, mut degree) = (x.to_vec(), 0);
    // The span has finite rank.
    loop {
        if let Some(relation) = span.insert(&vector).map_err(Obstacle::Divisor)? {
            let lower_terms = &relation[relation.len() - degree..];
            return Ok(polynomial::sub(&polynomial::monomial(degree), lower_terms));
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
    let ring = Quotient { modulus: n.clone(), polynomial: g };
    Ok((determinant(&ring, basis.iter().map(row).collect())?, ring.polynomial))
}

/// The inverse of a nonzero x. A zero divisor splits the module.
fn inverse(ring: &Quotient, x: &[IBig]) -> Result<Vec<IBig>, Obstacle> {
    let mut span = Echelon::new(&ring.modulus);
    for multiple in ring.multiples(x) {
        if span.insert(&multiple).map_err(Obstacle::Divisor)?.is_some() {
            return Err(Obstacle::Polynomial(x.to_vec()));
        }
    }
    let one = polynomial::padded(vec![IBig::from(1)], ring.degree());
    Ok(span.express(&one).expect("the multiples span the ring"))
}

fn determinant(ring: &Quotient, mut rows: Vec<Matrix>) -> Result<Vec<IBig>, Obstacle> {
    let mut determinant = vec![IBig::from(1)];
    while let Some(last) = rows.len().checked_sub(1) {
        let Some(found) = rows.iter().rposition(|row| !polynomial::is_zero(&row[last])) else {
            return Ok(Vec::new());
        };
        // This moves the last row up, which changes the sign.
        let pivot_row = rows.swap_remove(found);
        let sign = IBig::from(if found == last { 1 } else { -1 });
        determinant = ring.mul(&determinant, &polynomial::scale(&pivot_row[last], &sign));
        if last > 0 {
            let inverse = inverse(ring, &pivot_row[last])?;
            for row in &mut rows {
                let factor = ring.mul(&row[last], &inverse);
                for (entry, above) in row.iter_mut().zip(&pivot_row[..last]) {
                    *entry = ring.reduce(&polynomial::sub(entry, &polynomial::mul(&factor, above)));
                }
            }
        }
    }
    Ok(determinant)
}
