//! Integer matrices by rows. They act on row vectors from the right.

use cyclo_core::internal::polynomial;
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{Integer, interrupt, power_by};

pub type Matrix = Vec<Vec<IBig>>;

pub fn diagonal(entries: impl ExactSizeIterator<Item = IBig>) -> Matrix {
    let size = entries.len();
    let row = |(i, entry): (usize, IBig)| {
        let mut row = vec![IBig::from(0); size];
        row[i] = entry;
        row
    };
    entries.enumerate().map(row).collect()
}

pub fn scalar(size: usize, n: impl Into<IBig>) -> Matrix {
    diagonal(core::iter::repeat_n(n.into(), size))
}

/// `target` += `factor`·`row`.
pub fn add_multiple(target: &mut [IBig], factor: &IBig, row: &[IBig]) {
    if !factor.is_zero() {
        if factor.bits() * row.len() > 512 {
            interrupt::poll();
        }

        let terms = target.iter_mut().zip(row).filter(|(_, c)| !c.is_zero());
        terms.for_each(|(sum, c)| *sum += factor * c);
    }
}

/// x·`first` + y·`second`, modulo a positive integer.
pub fn combination(
    x: &IBig,
    first: &[IBig],
    y: &IBig,
    second: &[IBig],
    modulus: &IBig,
) -> Vec<IBig> {
    if modulus.bits() * first.len() > 512 {
        interrupt::poll();
    }

    first.iter().zip(second).map(|(a, b)| (x * a + y * b).modulo(modulus)).collect()
}

/// The row vector times the matrix.
pub fn apply(vector: &[IBig], matrix: &[Vec<IBig>]) -> Vec<IBig> {
    let mut image = vec![IBig::from(0); matrix.first().map_or(0, Vec::len)];
    vector.iter().zip(matrix).for_each(|(c, row)| add_multiple(&mut image, c, row));
    image
}

/// The product, modulo a positive integer.
pub fn product(left: &[Vec<IBig>], right: &[Vec<IBig>], modulus: &IBig) -> Matrix {
    left.iter().map(|row| polynomial::modulo(&apply(row, right), modulus)).collect()
}

/// A square matrix to a positive power, modulo a positive integer.
pub fn power(matrix: &Matrix, exponent: u32, modulus: &IBig) -> Matrix {
    power_by(matrix, &exponent.into(), |x, y| product(x, y, modulus)).expect("a positive power")
}

/// f at a square matrix, modulo a positive integer.
pub fn evaluate(f: &[IBig], matrix: &[Vec<IBig>], modulus: &IBig) -> Matrix {
    f.iter().rev().fold(scalar(matrix.len(), 0), |value, c| {
        let mut value = product(&value, matrix, modulus);
        value.iter_mut().enumerate().for_each(|(i, row)| row[i] = (&row[i] + c).modulo(modulus));
        value
    })
}

pub fn transpose(matrix: &[Vec<IBig>]) -> Matrix {
    let column = |j: usize| matrix.iter().map(|row| row[j].clone()).collect();
    (0..matrix.first().map_or(0, Vec::len)).map(column).collect()
}
