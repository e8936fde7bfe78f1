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
use crate::ring::{Move, Ring, Round, Step, integer};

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
    Schedule { mut steps, lead }: Schedule,
    masks: Masks,
) -> i64 {
    let mut state = State { words: [[0; D]; 2], lead, exponent: 0, masks };
    while steps > 0 {
        let count = steps.min(2 * R::STEPS_IN_A_HALF);
        let round = state.take_round::<R>(R::low_words(pair, masks), count);
        pair.multiply(&round.matrix, R::action);
        R::unscale(pair);
        state.exponent += R::correction(&round, pair, masks);
        steps -= count;
    }
    state.exponent
}

/// All that a step reads and changes.
struct State<const D: usize> {
    /// The low words of f and g.
    words: Column<D>,
    lead: i64,
    /// The sum of the laws so far.
    exponent: i64,
    masks: Masks,
}

impl<const D: usize> State<D> {
    #[inline]
    fn take_round<R: Ring<D>>(&mut self, before: Column<D>, count: usize) -> Round<D> {
        // The unit that makes f primary. It is 1 from the second round on.
        let unit = R::choose(before[0], self.masks).multiplier;
        self.words = [R::mul(unit, before[0]), before[1]];
        let first = self.take_half::<R>(unit, count / 2);
        let [of_f, of_g] = self.take_half::<R>(integer(1), count - count / 2);
        let rest_of_scale = const { R::SCALE / R::HALF_SCALE.pow(2) };
        let entry = |[f, g]: Column<D>, row: usize| {
            let (x, y) = (R::mul(of_f[row], f), R::mul(of_g[row], g));
            from_fn(|i| (x[i] + y[i]) * rest_of_scale)
        };
        let matrix = from_fn(|column| [entry(first[column], 0), entry(first[column], 1)]);
        Round { before, after: self.words, matrix }
    }

    /// Takes the steps, after f has been multiplied by a unit. Returns the matrix of all that, times
    /// the ring's half scale.
    ///
    /// Its coefficients are below 2^30. So one word carries one of each column, as x + 2^32·y, and
    /// since a step is linear, it moves both at once.
    #[inline(always)]
    fn take_half<R: Ring<D>>(&mut self, unit: [i64; D], count: usize) -> Matrix<D> {
        let mut packed = [R::mul(unit, integer(R::HALF_SCALE)), integer(R::HALF_SCALE << 32)];
        for _ in 0..count {
            let [f, g] = self.words;
            let Move { multiplier, subtracts } = R::choose(g, self.masks);
            let swaps = subtracts & self.masks.negative(self.lead);
            self.lead = (self.lead ^ swaps) - 1;
            let follow = |[f, g]: Column<D>| {
                let h = R::mul(multiplier, g);
                let difference = from_fn(|i| h[i] - (f[i] & subtracts));
                [from_fn(|i| f[i] + (difference[i] & swaps)), R::divide(difference)]
            };
            (self.words, packed) = (follow([f, g]), follow(packed));
            let step = Step { multiplier, subtracts, swaps, f, new_f: self.words[0] };
            self.exponent += R::law(step, self.masks);
        }
        [
            packed.map(|row| row.map(|word| word << 32 >> 32)),
            packed.map(|row| row.map(|word| (word + (1 << 31)) >> 32)),
        ]
    }
}

#[cfg(test)]
mod tests;
