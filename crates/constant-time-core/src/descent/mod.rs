//! The symbol (g/f) in a fixed number of steps.
//!
//! This is Damgård and Frandsen's algorithm, with their comparison of norms replaced by a counter,
//! as Bernstein and Yang do for the gcd of integers. Let λ be the prime that divides the order. An
//! element prime to λ has one associate that is *primary*: 1 modulo the c of this table.
//!
//! | order | ring | λ | c | u |
//! |---|---|---|---|---|
//! | 2 | Z | 2 | 4 | 2 |
//! | 3 | `Z[ω]` | 1 − ω | 3 | 2^(16/21) |
//! | 4 | `Z[i]` | 1 + i | 2 + 2i | √2 |
//!
//! f is kept primary, and one step is:
//!
//! ```text
//! if λ divides g:  g ← g/λ, or in Z[ω] g/3 if that is integral, up to a unit
//! else:            h ← the primary associate of g
//!                  g ← (h − f)/c
//!                  if lead < 0:  f ← h, and lead ← −1 − lead     (a swap)
//! lead ← lead − 1
//! ```
//!
//! Both cases are g ← (q·g − f or 0)/c for a small multiplier q, so they run the same instructions.
//! The laws for q, for c and for the swap read only the lowest digits. Once g is 0, f is the primary
//! gcd and stays so. The symbol is zero unless f is 1, and at f = 1 every law is trivial.
//!
//! # The number of steps
//!
//! Let |f| ≤ u^a and |g| ≤ u^b at the start, for whole a and b, and start with lead = b − a.
//! **Then g is 0 after a + b + 1 steps.**
//!
//! The table's u satisfies u ≤ |λ| and u + √u ≤ |c|. We keep bounds F ≥ |f| and G ≥ |g| with
//! G/F = u^(lead + ½), from F = u^a and G = u^(b + ½) on. Each step divides F·G by u:
//!
//! - If λ divides g, then |g| falls by a factor of |λ| ≥ u at least. Take G/u for G.
//! - If not, and lead ≥ 0, then F ≤ G/√u. So the new |g| is at most (G + G/√u)/|c|, which is
//!   (G/u)·(u + √u)/|c| ≤ G/u. Take G/u for G.
//! - If not, and lead < 0, exchange the names F and G. That turns lead + ½ into its negative, as the
//!   swap does, and the new f is within the new F. Go on as in the last case.
//!
//! After a + b + 1 steps, |f|·|g| ≤ F·G = 1/√u < 1. An element other than 0 has an absolute value of
//! at least 1, and f is primary and so not 0. Hence g is 0.
//!
//! # Rounds
//!
//! A round takes its steps on one word for each coefficient, and then applies their matrix to all
//! digits. Since |λ| > 1 and |c| > 2, no step raises the larger of |f| and |g|. That holds for any
//! two numbers that follow the steps, so neither the words nor the matrix nor the long numbers
//! outgrow the room that they start in.

use core::array::from_fn;

use crate::mask::Masks;
use crate::pair::{Column, Matrix, Pair};
use crate::ring::{Move, Ring, Step};

/// The public course of a descent.
#[derive(Clone, Copy, Debug)]
pub struct Schedule {
    steps: usize,
    lead: i64,
}

impl Schedule {
    /// The proven bound for |f| ≤ 2^`f_bits` and |g| ≤ 2^`g_bits`.
    pub fn new<R: Ring<D>, const D: usize>(f_bits: usize, g_bits: usize) -> Self {
        let [a, b] = [f_bits, g_bits].map(|bits| (bits * R::STEPS_FOR_16_BITS).div_ceil(16));
        Self { steps: a + b + 1, lead: b as i64 - a as i64 }
    }
}

/// A symbol.
#[derive(Clone, Copy)]
pub struct Outcome {
    /// In `0..m`. It means nothing if the symbol is zero.
    pub exponent: i64,
    /// A mask.
    pub is_zero: i64,
}

/// (g/f), for an f that is prime to λ.
pub fn descend<R: Ring<D>, const D: usize>(pair: &mut Pair<'_, D>, schedule: Schedule) -> Outcome {
    let masks = Masks::new();
    let exponent = take_steps::<R, D>(pair, schedule, masks);
    debug_assert_eq!(pair.difference(1, 0), 0, "g is 0 after the proven number of steps");
    Outcome { exponent: R::reduce(exponent, masks), is_zero: masks.nonzero(pair.difference(0, 1)) }
}

/// Returns k, where the old (g/f) is ζ^k times the new.
fn take_steps<R: Ring<D>, const D: usize>(
    pair: &mut Pair<'_, D>,
    Schedule { mut steps, mut lead }: Schedule,
    masks: Masks,
) -> i64 {
    let mut exponent = 0i64;
    while steps > 0 {
        let count = steps.min(R::STEPS_IN_A_ROUND);
        let round = Round::take::<R>(R::low_words(pair, masks), &mut lead, count, masks);
        pair.multiply::<R>(&round.matrix);
        R::unscale(pair);
        exponent = exponent.wrapping_add(round.exponent + R::correction(&round, pair, masks));
        steps -= count;
    }
    exponent
}

/// Some steps on the low words.
pub struct Round<const D: usize> {
    /// The words before the steps.
    pub before: Column<D>,
    /// The words after them.
    pub after: Column<D>,
    /// The matrix of the steps, times the ring's scale, which makes it integral.
    pub matrix: Matrix<D>,
    /// The sum of their laws.
    exponent: i64,
}

impl<const D: usize> Round<D> {
    #[inline]
    fn take<R: Ring<D>>(before: Column<D>, lead: &mut i64, count: usize, masks: Masks) -> Self {
        // The unit that makes f primary. It is 1 from the second round on.
        let unit = R::choose(before[0], masks).multiplier;
        let mut words = [R::mul(unit, before[0]), before[1]];
        let (zero, scale) = ([0; D], from_fn(|i| if i == 0 { R::SCALE } else { 0 }));
        let mut matrix = [[R::mul(unit, scale), zero], [zero, scale]];
        let mut exponent = 0;
        for _ in 0..count {
            let Move { multiplier, subtracts } = R::choose(words[1], masks);
            let swaps = subtracts & masks.negative(*lead);
            *lead = (*lead ^ swaps) - 1;
            let follow = |[f, g]: Column<D>| {
                let h = R::mul(multiplier, g);
                let difference = from_fn(|i| h[i] - (f[i] & subtracts));
                [from_fn(|i| f[i] + (difference[i] & swaps)), R::divide(difference)]
            };
            let f = words[0];
            words = follow(words);
            matrix = [follow(matrix[0]), follow(matrix[1])];
            exponent += R::law(Step { multiplier, subtracts, swaps, f, new_f: words[0] }, masks);
        }
        Self { before, after: words, matrix, exponent }
    }
}

#[cfg(test)]
mod tests;
