//! Cyclotomic units: the multipliers of a step, and the units that bring the embeddings of an
//! element to about one size.

use cyclo_core::internal::PrimePower;
use integer_core::prelude::*;

use super::digits::ENTRY_BOUND;
use super::guide::Embeddings;
use super::rows::{Rows, length};

/// The ratio of squared sizes that is put up with. Beyond it the small embeddings lose more steps
/// to rounding error than balancing costs.
const TOLERATED: f64 = (1 << 24) as f64;
/// Squared sizes this far below the largest are rounding error; the true ones are no larger.
const DROWNED: f64 = 1.0 / (1u128 << 92) as f64;

/// The unit 1 + ζ^`step` + ζ^(2·`step`) + …, with a number of `terms` that is prime to the order.
#[derive(Clone, Copy, Debug)]
pub struct Factor {
    pub step: usize,
    pub terms: usize,
}

impl Factor {
    /// The unit with this step and the fewest terms.
    pub fn shortest(shape: PrimePower, step: usize) -> Self {
        Self { step, terms: if shape.prime == 2 { 3 } else { 2 } }
    }

    /// The unit is (1 − ζ^i)/(1 − ζ^`step`) for this i.
    pub fn top(self, shape: PrimePower) -> usize {
        self.terms * self.step % shape.order as usize
    }

    fn row(self, rows: &Rows) -> Vec<f64> {
        let (mut row, mut power, mut sign) = (rows.zeros(1), 0, 1.0);
        for _ in 0..self.terms {
            row[power] += sign;
            power += self.step;
            if power >= rows.period {
                (power, sign) = (power - rows.period, sign * rows.sign);
            }
        }
        rows.fold(&mut row);
        row
    }
}

/// A product of factors, within [`ENTRY_BOUND`].
#[derive(Debug)]
pub struct Unit {
    pub factors: Vec<Factor>,
    pub row: Vec<f64>,
}

impl Unit {
    /// The product of the factors up to the first that would pass the bound, if there are any.
    pub fn new(rows: &Rows, mut factors: impl Iterator<Item = Factor>) -> Option<Self> {
        let first = factors.next()?;
        let mut unit = Self { factors: vec![first], row: first.row(rows) };
        for factor in factors {
            // A factor's length is below 2^13 and the unit's within 2^27, so the product is exact.
            let row = rows.product(&factor.row(rows), &unit.row);
            if length(&row) > ENTRY_BOUND {
                break;
            }
            unit.factors.push(factor);
            unit.row = row;
        }
        Some(unit)
    }
}

/// The logarithms of the elements 1 − ζ^k, with a k for each embedding. Their quotients are units.
#[derive(Debug)]
pub struct Balance {
    exponents: Vec<usize>,
    /// log₂|σ(1 − ζ^k)|², by k and σ.
    logarithms: Vec<Vec<f64>>,
    /// The inner products of those rows.
    gram: Vec<Vec<f64>>,
}

fn dot(x: &[f64], y: &[f64]) -> f64 {
    x.iter().zip(y).map(|(x, y)| x * y).sum()
}

impl Balance {
    pub fn new(embeddings: &Embeddings) -> Self {
        let exponents = embeddings.exponents.clone();
        let row = |&k: &usize| -> Vec<f64> {
            let size = |embedding| 2.0 - 2.0 * embeddings.root(embedding, k)[0];
            (0..exponents.len()).map(|embedding| size(embedding).log2()).collect()
        };
        let logarithms: Vec<_> = exponents.iter().map(row).collect();
        let products = |x: &Vec<f64>| logarithms.iter().map(|y| dot(x, y)).collect();
        Self { exponents, gram: logarithms.iter().map(products).collect(), logarithms }
    }

    /// A unit that balances an element with these squared sizes, or goes some way towards it.
    /// `None` if there is no need, or nothing to gain.
    pub fn unit_for(&self, rows: &Rows, sizes: &[f64]) -> Option<Unit> {
        let largest = sizes.iter().copied().fold(0.0, f64::max);
        if sizes.iter().all(|size| size * TOLERATED > largest) {
            return None;
        }
        let profile: Vec<f64> =
            sizes.iter().map(|size| size.max(largest * DROWNED).log2()).collect();
        let mut scores: Vec<f64> = self.logarithms.iter().map(|row| dot(row, &profile)).collect();
        // A balanced element has a flat profile, and a factor (1 − ζ^above)/(1 − ζ^below) adds one
        // row of logarithms to it and takes off another. Greedily, this is the factor that takes
        // most off the profile's sum of squares. Each takes off at least 1, so they run out.
        let best_factor = || {
            let (mut best, mut best_gain) = (None, 1.0);
            for (above, products) in self.gram.iter().enumerate() {
                for below in 0..scores.len() {
                    // Half of what it takes off, since every row has the same sum of squares.
                    let half = scores[below] - scores[above] + products[below] - products[above];
                    if 2.0 * half > best_gain {
                        (best, best_gain) = (Some((above, below)), 2.0 * half);
                    }
                }
            }
            let (above, below) = best?;
            for (k, score) in scores.iter_mut().enumerate() {
                *score += self.gram[above][k] - self.gram[below][k];
            }
            let step = self.exponents[below];
            let mut factors = (2..rows.shape.order as usize).map(|terms| Factor { step, terms });
            factors.find(|factor| factor.top(rows.shape) == self.exponents[above])
        };
        Unit::new(rows, core::iter::from_fn(best_factor))
    }
}
