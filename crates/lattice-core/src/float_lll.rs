//! LLL guided by floats, after Schnorr and Euchner. Every change of the basis is exact, so the
//! lattice stays the same. Only how well it is reduced depends on rounding.

use cyclo_core::internal::polynomial;
use ibig::IBig;
use integer_core::interrupt;
use integer_core::prelude::*;

use crate::matrix::{self, Matrix};

const DELTA: f64 = 0.99;
/// Whole numbers below 2^this, and sums of two, are exact as doubles.
const SMALL_BITS: usize = 52;
const SMALL: f64 = (1u64 << SMALL_BITS) as f64;
/// A coordinate below this part of a row's length may be rounding error.
const NOISE: f64 = 1e-11;

/// A basis vector, about `approximate`·2^`exponent`.
struct Row {
    /// `None` while `approximate` is exact and small, which saves most of the big arithmetic.
    exact: Option<Vec<IBig>>,
    approximate: Vec<f64>,
    exponent: i32,
    /// On the orthonormal directions of the rows up to this one, and on its own scale.
    coordinates: Vec<f64>,
    direction: Vec<f64>,
}

fn dot(x: &[f64], y: &[f64]) -> f64 {
    // Four sums, so that the additions need not wait for each other.
    let ((x_groups, x_rest), (y_groups, y_rest)) = (x.as_chunks::<4>(), y.as_chunks::<4>());
    let add = |sums: [f64; 4], (a, b): (&[f64; 4], &[f64; 4])| {
        core::array::from_fn(|k| sums[k] + a[k] * b[k])
    };
    let sums = x_groups.iter().zip(y_groups).fold([0.0; 4], add);
    x_rest.iter().zip(y_rest).map(|(a, b)| a * b).chain(sums).sum()
}

fn subtract(x: &mut [f64], factor: f64, y: &[f64]) {
    x.iter_mut().zip(y).for_each(|(a, b)| *a -= factor * b);
}

impl Row {
    fn new(exact: Vec<IBig>) -> Self {
        let (approximate, coordinates, direction) = Default::default();
        Self { exact: Some(exact), approximate, exponent: 0, coordinates, direction }
    }

    fn integers(&self) -> Vec<IBig> {
        let of_floats = || self.approximate.iter().map(|&c| (c as i64).into()).collect();
        self.exact.clone().unwrap_or_else(of_floats)
    }

    /// Brings the approximation up to date, and returns log₂ of the length.
    fn refresh(&mut self) -> f64 {
        if let Some(exact) = &self.exact {
            let dropped = polynomial::height(exact).saturating_sub(SMALL_BITS);
            self.approximate = exact.iter().map(|c| (c >> dropped).to_f64()).collect();
            self.exponent = dropped as i32;
            self.exact.take_if(|_| dropped == 0);
        }
        dot(&self.approximate, &self.approximate).log2() / 2.0 + f64::from(self.exponent)
    }

    /// Subtracts `factor`·2^`shift` times another row, exactly.
    fn subtract(&mut self, factor: f64, shift: usize, other: &Self) {
        if self.exact.is_none() && other.exact.is_none() && shift == 0 {
            let fits = |(a, b): (&f64, &f64)| a.abs() + (factor * b).abs() < SMALL;
            let pairs = self.approximate.iter().zip(&other.approximate);
            if pairs.fold(true, |all, pair| all & fits(pair)) {
                return subtract(&mut self.approximate, factor, &other.approximate);
            }
        }
        let mut exact = self.exact.take().unwrap_or_else(|| self.integers());
        let factor = IBig::from(-factor as i64) << shift;
        match &other.exact {
            Some(row) => matrix::add_multiple(&mut exact, &factor, row),
            None => matrix::add_multiple(&mut exact, &factor, &other.integers()),
        }
        self.exact = Some(exact);
    }

    /// Modified Gram–Schmidt against the earlier rows.
    fn project(&mut self, earlier: &[Self]) {
        self.direction.clone_from(&self.approximate);
        self.coordinates.clear();
        for other in earlier {
            let coordinate = dot(&self.direction, &other.direction);
            subtract(&mut self.direction, coordinate, &other.direction);
            self.coordinates.push(coordinate);
        }
        let length = dot(&self.direction, &self.direction).sqrt();
        self.direction.iter_mut().for_each(|c| *c /= length);
        self.coordinates.push(length);
    }

    fn size_reduce(&mut self, earlier: &[Self]) {
        let mut size = self.refresh();
        // A pass is repeated only if it made the row much shorter, and so the floats less accurate.
        loop {
            self.project(earlier);
            let (exponent, noise) =
                (self.exponent, NOISE * (size - f64::from(self.exponent)).exp2());
            for (j, other) in earlier.iter().enumerate().rev() {
                let (ratio, gap) =
                    (self.coordinates[j] / other.coordinates[j], exponent - other.exponent);
                // A multiplier keeps 48 bits; the rest of it is a shift.
                let shift = if gap == 0 {
                    0
                } else {
                    (ratio.abs().log2().max(-99.0) as i32).saturating_add(gap - 48).max(0)
                };
                let scale = if gap == shift { 1.0 } else { 2f64.powi(gap - shift) };
                let is_clear = self.coordinates[j].abs() > noise && ratio.is_finite();
                if (ratio * scale).abs() > 0.51 && is_clear {
                    let factor = (ratio * scale).round();
                    subtract(&mut self.coordinates, factor / scale, &other.coordinates);
                    self.subtract(factor, shift as usize, other);
                }
            }
            let before = core::mem::replace(&mut size, self.refresh());
            if !(size.is_finite() && size < before - 8.0) {
                let rescale = 2f64.powi(exponent - self.exponent);
                return self.coordinates.iter_mut().for_each(|c| *c *= rescale);
            }
        }
    }
}

/// Another basis of the same lattice, which is LLL-reduced unless rounding got in the way.
pub fn reduce(rows: Matrix) -> Matrix {
    // Each swap takes a hundredth off a minor, which bounds the passes that exact LLL would need.
    let bits = rows.iter().map(|row| polynomial::height(row)).max().unwrap_or(0) + 8;
    let allowance = (140 * rows.len().pow(2)).saturating_mul(bits);
    let mut rows: Vec<Row> = rows.into_iter().map(Row::new).collect();
    let mut k = 0;
    for _ in 0..allowance {
        let (earlier, [row, ..]) = rows.split_at_mut(k) else { break };
        row.size_reduce(earlier);
        interrupt::poll();

        if row.approximate.iter().all(|&c| c == 0.0) {
            break;
        }
        let is_shorter = earlier.last().is_some_and(|last| {
            let own = row.coordinates[k].hypot(row.coordinates[k - 1]) / last.coordinates[k - 1];
            own * 2f64.powi(row.exponent - last.exponent) < DELTA.sqrt()
        });
        if is_shorter {
            rows.swap(k - 1, k);
            k -= 1;
        } else {
            k += 1;
        }
    }
    rows.iter().map(Row::integers).collect()
}
