//! Euclid's algorithm in subquadratic time, for the integers and for `Z[ζ]`: the half-gcd.
//!
//! The moves that shorten a pair (a, b) depend only on its leading bits. So those of the leading half
//! are found by recursion, and their matrix is applied to the rest with a few long products. At the
//! bottom the ordinary, quadratic [`Rounds`] make the moves. Any sequence of moves keeps the gcd and
//! gives the symbol, so nothing has to be repaired if they differ from those of the whole pair.
//!
//! The bits that were cut off are *noise*: each move magnifies them as much as it lengthens the
//! matrix. A level stops while b is still well above that noise, and so still resembles the true b.
//!
//! An element is the list of its coefficients, of which an integer has one. Its height is the number
//! of bits in the longest.

use ibig::IBig;

use crate::prelude::*;
use crate::{Integer, height, products};

/// a and b, or a column of a matrix of moves: what the first a, or the first b, is multiplied by in
/// each of them.
pub type Pair = [Vec<IBig>; 2];

/// The bits by which b stays above the noise, at the least.
const MARGIN: usize = 128;
/// The bits of a divisor that count, beyond as many as the quotient has.
const GUARD: usize = 64;

/// The heights at which the recursion begins and ends.
#[derive(Clone, Copy, Debug)]
pub struct Thresholds {
    /// It goes on while b is higher than this.
    pub start: usize,
    /// The rounds take a pair of up to this height, which is at least 512.
    pub base: usize,
    /// A quotient of up to this height is taken directly. It is at least 256.
    pub quotient: usize,
}

impl Thresholds {
    /// The lowest that work, for tests.
    pub const LOWEST: Self = Self { start: 600, base: 512, quotient: 256 };
}

/// The quadratic algorithm of a ring. It also keeps track of the symbol.
pub trait Rounds {
    /// Whether there are units that leave an element far smaller in some embeddings than in others.
    fn needs_balance(&self) -> bool;

    /// The symbol depends on the pair modulo this, so a pair that is cut short keeps its residues.
    fn modulus(&self) -> u64;

    /// A polynomial as an element.
    fn reduce(&self, x: Vec<IBig>) -> Vec<IBig>;

    /// Makes moves on a pair that was cut short, until b nears the noise, and returns the columns of
    /// their matrix. An a without coefficients asks only for the units that balance b.
    fn shorten(&mut self, pair: &mut Pair) -> Vec<Pair>;

    /// An element near a/b.
    fn quotient(&self, a: &[IBig], b: &[IBig]) -> Vec<IBig>;

    /// Learns that a multiple of b has been taken off a, and may correct both. If the pair was cut
    /// short, the noise in a is below 2^`floor`.
    fn follow_division(&mut self, _pair: &mut Pair, _quotient: &mut [IBig], _floor: Option<usize>) {
    }
}

/// The columns of the matrix that changes nothing.
pub fn identity() -> Vec<Pair> {
    [[1, 0], [0, 1]].map(|column| column.map(|entry| vec![IBig::from(entry)])).into()
}

/// Shortens the pair until b is within the threshold, unless the rounds stall, and makes the same
/// moves on the `cofactors`.
pub fn shorten(
    rounds: &mut impl Rounds,
    thresholds: Thresholds,
    pair: &mut Pair,
    cofactors: &mut Vec<Pair>,
) {
    let mut recursion = Recursion { rounds, thresholds };
    // `measure` falls in every pass but the last.
    while height(&pair[1]) > thresholds.start {
        let keep = pair_height(pair) / 2;
        if !recursion.step(pair, cofactors, keep, None) {
            break;
        }
    }
}

fn pair_height([a, b]: &Pair) -> usize {
    height(a).max(height(b))
}

fn gap([a, b]: &Pair) -> usize {
    height(a).saturating_sub(height(b))
}

/// It falls if a or b gets shorter, or if the shorter one becomes b.
fn measure([a, b]: &Pair) -> usize {
    height(a) + 2 * height(b)
}

fn shifted_down(x: &[IBig], bits: usize) -> Vec<IBig> {
    x.iter().map(|c| c >> bits).collect()
}

/// x + y·2^`shift`, or x − y·2^`shift`.
fn combined(mut x: Vec<IBig>, is_negated: bool, y: &[IBig], shift: usize) -> Vec<IBig> {
    x.resize(x.len().max(y.len()), IBig::from(0));
    x.iter_mut()
        .zip(y)
        .for_each(|(x, y)| if is_negated { *x -= y << shift } else { *x += y << shift });
    x
}

struct Recursion<'a, R> {
    rounds: &'a mut R,
    thresholds: Thresholds,
}

impl<R: Rounds> Recursion<'_, R> {
    /// [`Rounds::shorten`], at any height. That takes the pair to about half of it.
    fn halve(&mut self, pair: &mut Pair) -> Vec<Pair> {
        let size = pair_height(pair);
        if size <= self.thresholds.base {
            return self.rounds.shorten(pair);
        }
        // As a rule there are two passes. The first works on the leading half, and takes off a
        // quarter of the height. The second works on all that is then above the noise, and takes
        // off another.
        let (mut matrix, mut most) = (identity(), size / 2);
        loop {
            let noise = matrix.iter().map(pair_height).max().unwrap_or(0) + 2;
            // The next quotient would add its own height to the noise.
            if height(&pair[1]) < noise + gap(pair) + MARGIN + size / 16 {
                return matrix;
            }
            let keep = most.min(pair_height(pair) - noise);
            if !self.step(pair, &mut matrix, keep, Some(noise)) {
                return matrix;
            }
            most = size / 8 * 5;
        }
    }

    /// Makes the moves that the leading `keep` bits show, or else divides. Returns whether the
    /// measure fell.
    fn step(
        &mut self,
        pair: &mut Pair,
        columns: &mut Vec<Pair>,
        keep: usize,
        noise: Option<usize>,
    ) -> bool {
        let before = measure(pair);
        if 3 * gap(pair) < keep {
            self.by_leading_bits(pair, columns, keep);
            if measure(pair) < before || pair[0].is_empty() {
                return measure(pair) < before;
            }
        }
        // The leading bits of b give a quotient only if all its embeddings show in them.
        if self.rounds.needs_balance() {
            let (a, size) = (core::mem::take(&mut pair[0]), height(&pair[1]));
            let above_noise = size.saturating_sub(noise.unwrap_or(size / 2));
            self.by_leading_bits(pair, columns, keep.min(above_noise));
            pair[0] = a;
            if height(&pair[1]) + GUARD / 4 < size {
                return measure(pair) < before;
            }
        }
        if height(&pair[1]) > 0 {
            let mut quotient = self.quotient(&pair[0], &pair[1]);
            self.subtract_multiple(pair, &quotient);
            let floor = noise.map(|noise| noise + height(&quotient) + MARGIN / 2);
            self.rounds.follow_division(pair, &mut quotient, floor);
            columns.iter_mut().for_each(|column| self.subtract_multiple(column, &quotient));
        }
        measure(pair) < before
    }

    /// Runs [`halve`](Self::halve) on the leading `keep` bits of the pair, changed a little to have
    /// the residues of the whole. Then makes the same moves on the rest of it and on the columns.
    fn by_leading_bits(&mut self, pair: &mut Pair, columns: &mut Vec<Pair>, keep: usize) {
        let (shift, modulus) = (pair_height(pair).saturating_sub(keep), self.rounds.modulus());
        let leading = |c: &IBig| match c >> shift {
            top if modulus == 1 => top,
            top => (c.residue(modulus) + modulus - top.residue(modulus)) % modulus + top,
        };
        let mut top = pair.each_ref().map(|x| x.iter().map(leading).collect::<Vec<_>>());
        let rest = [0, 1].map(|k| combined(core::mem::take(&mut pair[k]), true, &top[k], shift));
        let (only_balances, matrix) = (top[0].is_empty(), self.halve(&mut top));

        let is_first = *columns == identity();
        let mut moved = if is_first { Vec::new() } else { core::mem::take(columns) };
        moved.push(rest);
        *columns = self.moved(&matrix, &moved);
        let [a, b] = columns.pop().expect("the rest");
        let a = if only_balances { Vec::new() } else { combined(a, false, &top[0], shift) };
        *pair = [a, combined(b, false, &top[1], shift)];
        if is_first {
            *columns = matrix;
        }
    }

    /// The matrix times each column.
    fn moved(&self, matrix: &[Pair], columns: &[Pair]) -> Vec<Pair> {
        let rows = [0, 1].map(|k| [&matrix[0][k][..], &matrix[1][k][..]]);
        let lines: Vec<_> = columns.iter().map(|[x, y]| [&x[..], &y[..]]).collect();
        let mut entries =
            products::of_matrices(&rows, &lines).into_iter().map(|x| self.rounds.reduce(x));
        columns.iter().map(|_| [(); 2].map(|()| entries.next().expect("two rows"))).collect()
    }

    fn product(&self, x: &[IBig], y: &[IBig]) -> Vec<IBig> {
        self.rounds.reduce(products::of_matrices(&[[x]], &[[y]]).swap_remove(0))
    }

    fn subtract_multiple(&self, [a, b]: &mut Pair, quotient: &[IBig]) {
        *a = combined(core::mem::take(a), true, &self.product(quotient, b), 0);
    }

    /// An element near a/b for a b in balance: first its upper half, and then its lower.
    fn quotient(&self, a: &[IBig], b: &[IBig]) -> Vec<IBig> {
        let gap = height(a).saturating_sub(height(b));
        let needless = height(b).saturating_sub(gap + GUARD);
        let (a, b) = (shifted_down(a, needless), shifted_down(b, needless));
        if gap <= self.thresholds.quotient {
            return self.rounds.quotient(&a, &b);
        }
        let (size, half) = (height(&a), gap / 2);
        let upper = self.quotient(&shifted_down(&a, half), &b);
        let rest = combined(a, true, &self.product(&upper, &b), half);
        // If b is out of balance after all, the rest need not be much shorter, and is left.
        let lower =
            if height(&rest) + half / 2 < size { self.quotient(&rest, &b) } else { Vec::new() };
        combined(lower, false, &upper, half)
    }
}
