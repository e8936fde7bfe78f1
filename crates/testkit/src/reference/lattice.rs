//! Integer matrices, as lists of rows.

use ibig::IBig;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::convert::{big, bigs, ibig, ibigs};

/// The row vector times the matrix, with each entry modulo its own modulus.
pub fn apply(vector: &[IBig], matrix: &[Vec<IBig>], moduli: &[IBig]) -> Vec<IBig> {
    let entry = |(j, modulus)| {
        let sum: BigInt = vector.iter().zip(matrix).map(|(c, row)| big(c) * big(&row[j])).sum();
        ibig(&sum.mod_floor(&big(modulus)))
    };
    moduli.iter().enumerate().map(entry).collect()
}

/// The lower triangular Hermite form of the lattice of the rows and of the positive `modulus` times
/// each unit vector, by Euclid's algorithm on each column.
pub fn hermite(rows: &[Vec<IBig>], modulus: &IBig) -> Vec<Vec<IBig>> {
    let (width, modulus) = (rows[0].len(), big(modulus));
    let subtract = |row: &mut [BigInt], pivot: &[BigInt], column: usize| {
        let quotient = row[column].div_floor(&pivot[column]);
        row.iter_mut().zip(pivot).for_each(|(c, p)| *c -= &quotient * p);
    };
    let mut rows: Vec<_> = rows.iter().map(|row| bigs(row)).collect();
    let mut form: Vec<Vec<BigInt>> = Vec::new();
    for column in (0..width).rev() {
        let mut pivot = vec![BigInt::zero(); width];
        pivot[column] = modulus.clone();
        for row in &mut rows {
            row.iter_mut().for_each(|c| *c = c.mod_floor(&modulus));
            while !row[column].is_zero() {
                subtract(&mut pivot, row, column);
                std::mem::swap(&mut pivot, row);
            }
            pivot[..column].iter_mut().for_each(|c| *c = c.mod_floor(&modulus));
        }
        form.iter_mut().for_each(|later| subtract(later, &pivot, column));
        form.push(pivot);
    }
    form.iter().rev().map(|row| ibigs(row)).collect()
}

/// Fraction-free elimination on the Gram matrix, unless the rows are dependent. Entry (i, i) is the
/// Gram determinant of the first i + 1 rows, and entry (i, j) below it is μᵢⱼ times entry (j, j).
pub fn gram_minors(rows: &[Vec<IBig>]) -> Option<Vec<Vec<BigInt>>> {
    let rows: Vec<_> = rows.iter().map(|row| bigs(row)).collect();
    let dot = |x: &[BigInt], y: &[BigInt]| x.iter().zip(y).map(|(a, b)| a * b).sum::<BigInt>();
    let mut m: Vec<Vec<_>> =
        rows.iter().map(|x| rows.iter().map(|y| dot(x, y)).collect()).collect();
    let mut previous = BigInt::one();
    for k in 0..m.len() {
        for (i, j) in (k + 1..rows.len()).flat_map(|i| (k + 1..=i).map(move |j| (i, j))) {
            m[i][j] = (&m[i][j] * &m[k][k] - &m[i][k] * &m[j][k]) / &previous;
        }
        previous = Some(m[k][k].clone()).filter(|minor| !minor.is_zero())?;
    }
    Some(m)
}
