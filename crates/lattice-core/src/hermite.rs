//! The lower triangular Hermite form of a lattice that contains a multiple of every unit vector.

use cyclo_core::internal::polynomial;
use ibig::IBig;
use ibig::ops::DivEuclid;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};

use crate::matrix::{self, Matrix};

/// The form of the lattice spanned by `vectors` and by the positive `modulus` times each unit vector.
pub fn form(
    dimension: usize,
    vectors: impl IntoIterator<Item = Vec<IBig>>,
    modulus: &IBig,
) -> Matrix {
    // Rows 0..i span a lattice that only grows, so it keeps the first i multiples of the modulus.
    // That is why the entries left of a pivot may be reduced.
    let mut basis = matrix::scalar(dimension, modulus.clone());
    for (count, vector) in vectors.into_iter().enumerate() {
        if count == dimension {
            // Reduced rows are mostly zero, which makes the later insertions cheap.
            reduce_below_diagonal(&mut basis, modulus);
        }
        insert(&mut basis, polynomial::padded(vector, dimension), modulus);
    }
    reduce_below_diagonal(&mut basis, modulus);
    basis
}

fn insert(basis: &mut Matrix, mut vector: Vec<IBig>, modulus: &IBig) {
    while let Some(last) = vector.pop() {
        let (i, entry) = (vector.len(), last.modulo(modulus));
        let (left, pivot) = (&basis[i][..i], &basis[i][i]);
        if let Some(quotient) = entry.exact_quotient(pivot) {
            matrix::add_multiple(&mut vector, &-quotient, left);
            continue;
        }
        let (gcd, x, y) = integer::extended_gcd(&entry, pivot);
        let reduced = polynomial::modulo(&vector, modulus);
        let mut row = matrix::combination(&x, &reduced, &y, left, modulus);
        let scale = (pivot / &gcd).modulo(modulus);
        vector = matrix::combination(&scale, &reduced, &-(entry / &gcd), left, modulus);
        row.push(gcd);
        basis[i] = polynomial::padded(row, basis.len());
    }
}

fn reduce_below_diagonal(basis: &mut Matrix, modulus: &IBig) {
    for i in 1..basis.len() {
        let (earlier, later) = basis.split_at_mut(i);
        let row = &mut later[0];
        for (j, other) in earlier.iter().enumerate().rev() {
            row[j] = row[j].modulo(modulus);
            let quotient = (&row[j]).div_euclid(&other[j]);
            matrix::add_multiple(row, &-quotient, other);
        }
    }
}

/// The coordinates of a vector on a triangular basis, if they are integers.
pub fn coordinates(basis: &[Vec<IBig>], vector: Vec<IBig>) -> Option<Vec<IBig>> {
    let mut rest = polynomial::padded(vector, basis.len());
    for (i, row) in basis.iter().enumerate().rev() {
        let coordinate = rest[i].exact_quotient(&row[i])?;
        matrix::add_multiple(&mut rest[..i], &-&coordinate, row);
        rest[i] = coordinate;
    }
    Some(rest)
}

/// The determinant of a triangular basis.
pub fn determinant(basis: &[Vec<IBig>]) -> IBig {
    basis.iter().enumerate().fold(IBig::from(1), |product, (i, row)| product * &row[i])
}
