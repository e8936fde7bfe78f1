//! Long operands: the rounds of the single descent, as the half-gcd of `integer-core` uses them.

use ibig::IBig;
use integer_core::half_gcd::{self, Pair, Rounds, Thresholds};
use integer_core::prelude::*;
use integer_core::products::HAS_TRANSFORM;

use super::job::{Extent, Goal, Job, Outcome};
use crate::reciprocity::Reciprocity;
use crate::ring::{division, polynomial};

/// The heights from which the half-gcd is faster, in a field of this degree.
pub const fn thresholds(degree: usize) -> Thresholds {
    // A pass over the digits costs the square of the degree, and a transform only the degree.
    let start = if HAS_TRANSFORM { 64_000 / degree } else { 400_000 };
    Thresholds { start, base: 32_000 / degree, quotient: 256 + 4000 / degree }
}

type Single<'a> = dyn Fn(&Job<'_>) -> Option<Outcome> + 'a;

/// A descent that is made of many runs of `single`.
pub struct Pieces<'a> {
    law: &'a Reciprocity,
    single: &'a Single<'a>,
    goal: Goal,
    /// The sum of the Hilbert symbols so far, and the last entry of the tape that it came from.
    exponent: u32,
    last_entry: Vec<f64>,
}

impl Rounds for Pieces<'_> {
    fn needs_balance(&self) -> bool {
        self.law.shape.degree() > 2
    }

    fn modulus(&self) -> u64 {
        if self.goal == Goal::Symbol { self.law.residue_modulus().into() } else { 1 }
    }

    fn reduce(&self, x: Vec<IBig>) -> Vec<IBig> {
        self.law.shape.ring().reduce(x)
    }

    fn shorten(&mut self, pair: &mut Pair) -> Vec<Pair> {
        let extent = if pair[0].is_empty() { Extent::Balance } else { Extent::AboveNoise };
        let job =
            Job { extent, last_entry: &self.last_entry, ..Job::new(&pair[0], &pair[1], self.goal) };
        let Some(Outcome { exponent, stretch: Some(stretch), .. }) = (self.single)(&job) else {
            return half_gcd::identity();
        };
        let [a, b] = stretch.pair;
        *pair = [if extent == Extent::Balance { Vec::new() } else { a }, b];
        (self.exponent, self.last_entry) =
            ((self.exponent + exponent) % self.law.shape.order, stretch.last_entry);
        stretch.columns
    }

    fn quotient(&self, a: &[IBig], b: &[IBig]) -> Vec<IBig> {
        division::nearest_quotient(self.law.shape.order, a, b).unwrap_or_default()
    }
}

impl<'a> Pieces<'a> {
    pub fn new(law: &'a Reciprocity, goal: Goal, single: &'a Single<'a>) -> Self {
        Self { law, single, goal, exponent: 0, last_entry: Vec::new() }
    }

    /// Takes b down to the threshold. For [`Goal::Bezout`] it returns the first column of the
    /// matrix of its moves.
    pub fn shorten_whole(&mut self, thresholds: Thresholds, pair: &mut Pair) -> Option<Pair> {
        let mut column = Vec::from_iter(
            (self.goal == Goal::Bezout).then(|| half_gcd::identity().swap_remove(0)),
        );
        // To `Rounds::shorten`, an a without coefficients is no zero: it asks only for a balance.
        pair[0] = polynomial::padded(core::mem::take(&mut pair[0]), 1);
        half_gcd::shorten(self, thresholds, pair, &mut column);
        column.pop()
    }

    /// What `single` gives for the pair, in subquadratic time.
    pub fn descend(mut self, thresholds: Thresholds, a: &[IBig], b: &[IBig]) -> Option<Outcome> {
        let mut pair = [a.to_vec(), b.to_vec()];
        let (column, [a, b]) = (self.shorten_whole(thresholds, &mut pair), &pair);
        let mut outcome =
            (self.single)(&Job { last_entry: &self.last_entry, ..Job::new(a, b, self.goal) })?;
        outcome.exponent += self.exponent;
        if let (Some(x), Some(gcd), Some([of_a, of_b])) =
            (&mut outcome.cofactor, &outcome.gcd, column)
        {
            let (ring, y) = (self.law.shape.ring(), multiple_of_b(self.law, [a, b], gcd, x).ok()?);
            *x = polynomial::add(&ring.mul(x, &of_a), &ring.mul(&y, &of_b));
        }
        Some(outcome)
    }
}

/// The y with `gcd` = x·a + y·b.
pub fn multiple_of_b(
    law: &Reciprocity,
    [a, b]: [&[IBig]; 2],
    gcd: &[IBig],
    x: &[IBig],
) -> Result<Vec<IBig>, crate::Error> {
    let (ring, rest) = (law.shape.ring(), polynomial::sub(gcd, &law.shape.ring().mul(x, a)));
    if polynomial::is_zero(b) { Ok(rest) } else { ring.exact_div(&rest, b) }
}
