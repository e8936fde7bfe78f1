//! What the descent needs to know of a ring. λ, c and u are as in its table.

mod eisenstein;
mod gaussian;
mod rational;

use core::array::from_fn;

use crate::mask::Masks;
use crate::pair::{Column, Matrix, Pair};
use crate::sum::BASE;
pub use eisenstein::Eisenstein;
pub use gaussian::Gaussian;
pub use rational::Rational;

/// A rational integer as an element.
#[inline]
pub fn integer<const D: usize>(x: i64) -> [i64; D] {
    from_fn(|i| if i == 0 { x } else { 0 })
}

/// What a step does to g.
pub struct Move<const D: usize> {
    /// The unit that makes g primary. If λ divides g, a divisor of c that makes it a multiple of c.
    pub multiplier: [i64; D],
    /// A mask: whether g is prime to λ.
    pub subtracts: i64,
}

/// A step, as its law sees it.
pub struct Step<const D: usize> {
    /// As in [`Move`].
    pub multiplier: [i64; D],
    /// As in [`Move`].
    pub subtracts: i64,
    /// A mask: whether f is replaced.
    pub swaps: i64,
    /// The low words of f before the step.
    pub f: [i64; D],
    /// The low words of f after it.
    pub new_f: [i64; D],
}

/// What some steps have done.
pub struct Round<const D: usize> {
    /// The low words before the steps.
    pub before: Column<D>,
    /// Those words after them.
    pub after: Column<D>,
    /// The matrix of the steps, times the ring's scale, which makes it integral.
    pub matrix: Matrix<D>,
}

/// A ring of degree `D`, whose elements are coefficients on 1, ζ. The defaults are those for a λ
/// that divides 2, where the lowest binary digits are also the lowest in λ.
pub trait Ring<const D: usize> {
    /// The order m of the symbol.
    const ORDER: u32;
    /// The logarithm of 2^16 to the base u.
    const STEPS_FOR_16_BITS: usize;
    /// Each step divides by c, and so uses up digits of the low words. A round has two halves
    /// of this many, which leave its last step enough for the law.
    const STEPS_IN_A_HALF: usize;
    /// A multiple of c to that power, and at most 2^29.
    const HALF_SCALE: i64 = 1 << 29;
    /// A multiple of its square, and at most [`BASE`].
    const SCALE: i64 = BASE;

    /// The matrix of the multiplication by x.
    fn action(x: [i64; D]) -> [[i64; D]; D];

    /// x·y, modulo 2^64.
    #[inline]
    fn mul(x: [i64; D], y: [i64; D]) -> [i64; D] {
        let action = Self::action(x);
        from_fn(|i| (0..D).fold(0i64, |sum, j| sum.wrapping_add(action[i][j].wrapping_mul(y[j]))))
    }

    /// x/c, for a multiple of c.
    fn divide(x: [i64; D]) -> [i64; D];

    /// The move for a g with these low words.
    fn choose(g: [i64; D], masks: Masks) -> Move<D>;

    /// A small k, where the old (g/f) is ζ^k times the new. For the multiplier q, that factor is
    /// (c/new f)/(q/f). A swap adds reciprocity, and (−1/new f) because it leaves the old f negated.
    fn law(step: Step<D>, masks: Masks) -> i64;

    /// k modulo the order.
    #[inline]
    fn reduce(k: i64, _: Masks) -> i64 {
        k & i64::from(Self::ORDER - 1)
    }

    /// Words that take the same steps as f and g for a round: their residues modulo the scale.
    #[inline]
    fn low_words(pair: &Pair<'_, D>, _: Masks) -> Column<D> {
        pair.digits()[0]
    }

    /// Divides a product by the scale, which it is a multiple of.
    #[inline]
    fn unscale(pair: &mut Pair<'_, D>) {
        pair.drop_digit();
    }

    /// What the laws of a round have missed by reading only the low words, given the pair after it.
    #[inline]
    fn correction(_: &Round<D>, _: &Pair<'_, D>, _: Masks) -> i64 {
        0
    }
}
