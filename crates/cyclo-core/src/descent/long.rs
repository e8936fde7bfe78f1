//! Long operands: the rounds of the single descent, as the half-gcd of `integer-core` uses them.

use ibig::IBig;
use integer_core::halving::{self, Pair, Rounds, Thresholds};
use integer_core::prelude::*;
use integer_core::products::HAS_TRANSFORM;

use super::job::{Extent, Goal, Job, Outcome};
use crate::reciprocity::Reciprocity;
use crate::ring::{division, polynomial};

/// The heights from which the half-gcd is faster, in a field of this degree.
pub const fn thresholds(degree: usize) -> Thresholds {
    // A pass over the digits costs the square of the degree, and a transform only the degree.
    let start = if HAS_TRANSFORM { 24_000 / degree + 2000 } else { 400_000 };
    Thresholds { start, base: 8000 / degree + 700, quotient: 256 + 4000 / degree }
}

/// A descent that is made of many runs of `single`.
struct Pieces<'a, S> {
    law: &'a Reciprocity,
    single: S,
    goal: Goal,
    /// The sum of the Hilbert symbols so far, and the last entry of the tape that it came from.
    exponent: u32,
    last_entry: Vec<f64>,
}

impl<S: Fn(Job<'_>) -> Option<Outcome>> Rounds for Pieces<'_, S> {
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
        let Some(Outcome { exponent, stretch: Some(stretch), .. }) = (self.single)(job) else {
            return halving::identity();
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

/// What `single` gives for the pair, in subquadratic time.
pub fn descend(
    law: &Reciprocity,
    thresholds: Thresholds,
    (mut pair, goal): (Pair, Goal),
    single: impl Fn(Job<'_>) -> Option<Outcome>,
) -> Option<Outcome> {
    let mut pieces = Pieces { law, single, goal, exponent: 0, last_entry: Vec::new() };
    let mut column =
        Vec::from_iter((goal == Goal::Bezout).then(|| halving::identity().swap_remove(0)));
    pair[0] = polynomial::padded(core::mem::take(&mut pair[0]), 1);
    halving::shorten(&mut pieces, thresholds, &mut pair, &mut column);

    let [a, b] = &pair;
    let mut outcome =
        (pieces.single)(Job { last_entry: &pieces.last_entry, ..Job::new(a, b, goal) })?;
    outcome.exponent += pieces.exponent;
    if let (Some(x), Some(gcd), Some([of_a, of_b])) =
        (&mut outcome.cofactor, &outcome.gcd, column.pop())
    {
        let ring = law.shape.ring();
        let y = multiple_of_b(law, [a, b], gcd, x).ok()?;
        *x = polynomial::add(&ring.mul(x, &of_a), &ring.mul(&y, &of_b));
    }
    Some(outcome)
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
