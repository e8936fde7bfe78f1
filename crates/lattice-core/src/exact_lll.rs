//! LLL with δ = 3/4 in integers only, after de Weger. It is slow from far, and quick to confirm.

use cyclo_core::Error;
use ibig::IBig;
use ibig::ops::DivEuclid;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};

use crate::matrix::{self, Matrix};

struct Reduction {
    rows: Matrix,
    /// Entry i is the Gram determinant of the first i rows.
    minors: Vec<IBig>,
    /// Entry (i, j) is μᵢⱼ times minor j + 1, for j < i.
    scaled: Matrix,
}

pub fn reduce(rows: Matrix) -> Result<Matrix, Error> {
    let mut reduction = Reduction::new(rows)?;
    // Every swap lowers the product of the minors, which are positive integers.
    let mut k = 1;
    while k < reduction.rows.len() {
        reduction.size_reduce(k);
        let Reduction { minors, scaled, .. } = &reduction;
        let swapped = (&minors[k + 1] * &minors[k - 1] + scaled[k][k - 1].pow(2)) / &minors[k];
        if &swapped * 4u8 < &minors[k] * 3u8 {
            reduction.swap(k, swapped);
            k = (k - 1).max(1);
        } else {
            k += 1;
        }
    }
    Ok(reduction.rows)
}

impl Reduction {
    fn new(rows: Matrix) -> Result<Self, Error> {
        let (mut minors, mut scaled) = (vec![IBig::from(1)], Matrix::new());
        for i in 0..rows.len() {
            let mut row: Vec<IBig> = Vec::new();
            for j in 0..=i {
                let other = scaled.get(j).unwrap_or(&row);
                let step = |value: IBig, l: usize| {
                    (value * &minors[l + 1] - &row[l] * &other[l]) / &minors[l]
                };
                row.push((0..j).fold(integer::dot(&rows[i], &rows[j]), step));
            }
            minors.push(row.pop().filter(|minor| !minor.is_zero()).ok_or(Error::Dependent)?);
            scaled.push(row);
        }
        Ok(Self { rows, minors, scaled })
    }

    fn size_reduce(&mut self, k: usize) {
        let ((rows, row), (scaled, own)) = (self.rows.split_at_mut(k), self.scaled.split_at_mut(k));
        for j in (0..k).rev() {
            let minor = &self.minors[j + 1];
            let negated = -(&own[0][j] * 2u8 + minor).div_euclid(minor * 2u8);
            matrix::add_multiple(&mut row[0], &negated, &rows[j]);
            matrix::add_multiple(&mut own[0], &negated, &scaled[j]);
            own[0][j] += negated * minor;
        }
    }

    /// Swaps rows k − 1 and k, after which minor k is `minor`.
    fn swap(&mut self, k: usize, minor: IBig) {
        self.rows.swap(k - 1, k);
        let between = self.scaled[k].pop().expect("k is at least 1");
        self.scaled.swap(k - 1, k);
        for row in &mut self.scaled[k + 1..] {
            let old = row[k].clone();
            row[k] = (&self.minors[k + 1] * &row[k - 1] - &between * &old) / &self.minors[k];
            row[k - 1] = (&minor * old + &between * &row[k]) / &self.minors[k + 1];
        }
        self.scaled[k].push(between);
        self.minors[k] = minor;
    }
}

#[cfg(test)]
mod tests {
    use testkit::{big, check, reference};

    use super::*;

    /// After the floats it seldom has anything left to do, so here it starts from far.
    #[test]
    fn it_reduces_by_itself() {
        check("exact lll", 40, |source| {
            let (modulus, width) = (source.positive(90), source.within(2..=5));
            let mut rows = matrix::scalar(width, 1);
            rows.iter_mut().for_each(|row| row[0] = source.any_integer(90));
            rows[0][0] = modulus.clone();
            let reduced = reduce(rows.clone()).unwrap();
            let form = |rows: &Matrix| reference::lattice::hermite(rows, &modulus);
            assert_eq!(form(&reduced), form(&rows));

            let Reduction { minors, scaled, .. } = Reduction::new(reduced).unwrap();
            assert_eq!(minors[width], modulus.pow(2));
            for k in 1..width {
                let [before, here, after] = [k - 1, k, k + 1].map(|i| big(&minors[i]));
                assert!(4 * (before * after + big(&scaled[k][k - 1]).pow(2)) >= 3 * here.pow(2));
                assert!((0..k).all(|j| scaled[k][j].pow(2) * 4 <= minors[j + 1].pow(2)));
            }
        });
    }
}
