//! The Jacobi symbol (g/|f|). Primary means 1 modulo 4, with either sign.

use super::{Move, Ring, Round, Step};
use crate::mask::Masks;
use crate::pair::{Column, Pair};
use crate::sum::{BASE, above_first_digit};

pub struct Rational;

impl Ring<1> for Rational {
    const ORDER: u32 = 2;
    const STEPS_FOR_16_BITS: usize = 16;
    // After 27 steps 6 of the 60 bits are left, and the law reads 3.
    const STEPS_IN_A_HALF: usize = 14;

    #[inline]
    fn action(x: [i64; 1]) -> [[i64; 1]; 1] {
        [x]
    }

    #[inline]
    fn divide([x]: [i64; 1]) -> [i64; 1] {
        [x >> 2]
    }

    #[inline]
    fn choose([g]: [i64; 1], masks: Masks) -> Move<1> {
        let subtracts = masks.odd(g);
        Move { multiplier: [2 - (g & 3 & subtracts)], subtracts }
    }

    /// For primary f and h, (2/|f|) is −1 if f is 5 modulo 8, and (−1/|f|) if f < 0. Reciprocity has a
    /// sign if both are negative. With (−1/|h|), a swap to h has one if h < 0 < f.
    #[inline]
    fn law(step: Step<1>, _: Masks) -> i64 {
        let Step { multiplier: [q], subtracts, swaps, f: [f], new_f: [h] } = step;
        (!subtracts & f >> 2 ^ (q & f ^ swaps & h & !f) >> 63) & 1
    }

    /// The word of f gets the sign of f, which [`correction`](Self::correction) relies on.
    #[inline]
    fn low_words(pair: &Pair<'_, 1>, masks: Masks) -> Column<1> {
        let [[f], g] = pair.digits()[0];
        [[f & (BASE - 1) | -BASE & masks.negative(pair.top_of_f())], g]
    }

    /// The laws have read the signs of the words, and not those of f and g. One comparison mends that
    /// for the whole round. Hamburg does the like in *Computing the Jacobi symbol using
    /// Bernstein–Yang*.
    ///
    /// Hold the steps fixed, and move their starting point along the straight line from the words to
    /// (f, g). The sum of the laws' signs changes only where one of the round's denominators d
    /// passes through 0. There the steps with denominator d only scale and negate g. Count the laws
    /// that read the sign of d: the swap to d if g is negative after it, each negation of g, and the
    /// swap from d if g is negative before it. That is an even number, so the sum does not change.
    ///
    /// This leaves the first denominator, which has one sign on the whole line, and the last, which
    /// has no swap from it. Where that one passes through 0, the sum changes if the last g is negative.
    /// With the last f = s·f + t·g = 0, the last g is −f·det/t.
    #[inline]
    fn correction(round: &Round<1>, pair: &Pair<'_, 1>, masks: Masks) -> i64 {
        let [[[s], [v]], [[t], [w]]] = round.matrix;
        let top_of_determinant = above_first_digit([(s, w), (-t, v)]);
        let passes_zero = masks.negative(round.after[0][0] ^ pair.top_of_f());
        passes_zero & masks.negative(!(round.before[0][0] ^ top_of_determinant ^ t))
    }
}
