//! The outer loop: choose a move from the leading digits, then apply it to all of them.

use cyclo_core::Symbol;
use cyclo_core::internal::digits::RADIX;
use ibig::IBig;
use integer_core::interrupt;
use integer_core::prelude::*;

use super::digits::{Digits, QUOTIENT_BOUND};
use super::guide::Guide;
use super::multipliers::Search;
use super::round::{self, Obstacle, Tracked};
use super::rows::{Rows, nearest};
use super::tape::{Side, Tape};
use super::units::{Factor, Unit};
use super::{Tables, WideDescent};

/// Moves allowed for each digit of the input. Typical input takes 2 at order 17 and 30 at order 81.
const MOVES_PER_DIGIT: usize = 256;
/// Operands that differ by more digits look alike to the guide: its quotient is huge, or zero.
const WIDEST_GAP: isize = 4;

/// A pair on its way down. It always generates the same ideal.
pub struct Lehmer {
    tables: &'static Tables,
    rows: Rows,
    a: Digits,
    b: Digits,
    search: Search,
    tape: Option<Tape>,
}

impl Lehmer {
    pub fn new(WideDescent { tables, rows }: WideDescent, a: &[IBig], b: &[IBig]) -> Self {
        let (a, b) = (Digits::new(rows, a), Digits::new(rows, b));
        Self { tables, rows, a, b, search: Search::new(rows, &tables.multipliers), tape: None }
    }

    /// The pair [x, y] where the descent ends, for an a and a b that are not both zero. Unless it
    /// stalls, x is zero. If it does, (y) is as a rule the ideal of the pair times a small one.
    pub fn shortest_pair(mut self) -> [Vec<IBig>; 2] {
        self.descend();
        [self.a.to_coefficients(), self.b.to_coefficients()]
    }

    /// A root of unity s and such a pair, with (a/b) = s·(x/y). b must be prime to λ, and so is y.
    pub fn symbol(mut self) -> (Symbol, [Vec<IBig>; 2]) {
        self.tape = Some(Tape::new(self.rows, &self.tables.law));
        let has_ended = self.descend();
        let mut tape = self.tape.take().expect("it was set above");
        let mut pair = [&self.a, &self.b].map(|x| (x.to_coefficients(), self.residue(x)));
        if !has_ended {
            // The tape may end only on an element that is prime to λ: the residue of a multiple of
            // λ gives the sum of its two terms, but neither alone.
            if self.rows.shape.lambda_divides(&pair[1].0) {
                tape.push(&pair[1].1);
                pair.swap(0, 1);
            }
            tape.push(&pair[1].1);
            // The numerator is handed back with the units that it was multiplied by. An entry of 1
            // instead has a term that takes off just their symbol.
            tape.push(&self.rows.one());
        }
        let factor = Symbol::new(self.rows.shape.order, Some(tape.finish().into()));
        (factor, pair.map(|(coefficients, _)| coefficients))
    }

    /// Goes on until a remainder is zero, no step can be found, or the moves are used up. Returns
    /// whether a step left a remainder of zero, and so every denominator is on the tape.
    fn descend(&mut self) -> bool {
        let mut shakes = 1;
        for _ in 0..MOVES_PER_DIGIT * (self.a.len() + self.b.len() + 2) {
            if self.b.is_zero() {
                break;
            }
            match self.advance() {
                Some(Progress::Steps) => shakes = 1,
                Some(Progress::Preparation) => {}
                // The shakes so far have magnified the distance that `shake` describes by about
                // twice as many digits as b has. One that is not zero is about 1/b at least, and
                // would show by now, so this is a stall.
                None if shakes > 2 * self.b.len() => break,
                None => {
                    self.shake(shakes);
                    shakes *= 2;
                }
            }
        }
        let has_ended = self.b.is_zero();
        if has_ended {
            core::mem::swap(&mut self.a, &mut self.b);
        }
        has_ended
    }

    /// Makes one move, if there is any.
    fn advance(&mut self) -> Option<Progress> {
        interrupt::poll();

        let rows = self.rows;
        let (mut guide, position) = self.guide(&rows);
        let sizes: Vec<f64> = guide.sizes().collect();
        if let Some(unit) = self.tables.balance.unit_for(&rows, &sizes) {
            // An a of like size is as a rule out of balance in the same way.
            if self.a.len().abs_diff(self.b.len()) <= 1 {
                self.multiply(Side::Numerator, &unit);
            }
            self.multiply(Side::Denominator, &unit);
            return Some(Progress::Preparation);
        }
        if position == 0 {
            let track = |index, x| Tracked::new(&rows, index, &self.residue(x));
            let (pair, modulus) = ([track(0, &self.a), track(1, &self.b)], self.modulus());
            match round::run(&rows, &mut guide, &mut self.search, pair, modulus, self.tape.as_mut())
            {
                Ok(pair) => {
                    [self.a, self.b] = pair.each_ref().map(|x| {
                        let [u, v, _] = x.rows();
                        Digits::combination(rows, &[(u, &self.a), (v, &self.b)])
                    });
                    return Some(Progress::Steps);
                }
                Err(Obstacle::NoMultiplier) => return None,
                Err(Obstacle::LongQuotient) => {}
            }
        }
        self.divide(guide, position).then_some(Progress::Preparation)
    }

    /// The guide, and the digits by which it has moved a down to keep within [`WIDEST_GAP`].
    fn guide<'a>(&self, rows: &'a Rows) -> (Guide<'a>, usize) {
        let gap = self.a.len() as isize - self.b.len() as isize;
        let seen_gap = gap.clamp(-WIDEST_GAP, WIDEST_GAP);
        let (a, b) = (self.a.leading(seen_gap as i32), self.b.leading(0));
        (Guide::new(rows, &self.tables.embeddings, &a, &b), (gap - seen_gap).max(0) as usize)
    }

    /// Takes the top digit of the quotient off a, unless the guide has none to offer.
    fn divide(&mut self, mut guide: Guide<'_>, first_position: usize) -> bool {
        let mut t = self.rows.zeros(1);
        guide.ratio(&mut t);
        // A quotient fits after `WIDEST_GAP` positions, and three more for the lengths of the top
        // digits and for the balance of b.
        for position in first_position..first_position + WIDEST_GAP as usize + 4 {
            if t.iter().all(|c| c.abs() <= QUOTIENT_BOUND) {
                t.iter_mut().for_each(|c| *c = -nearest(*c));
                self.a.add_multiple(&t, &self.b, position);
                return t.iter().any(|&c| c != 0.0);
            }
            t.iter_mut().for_each(|c| *c /= RADIX);
        }
        false
    }

    /// Multiplies a by a large unit and reduces it, `count` times.
    ///
    /// If a/b is very near a fraction whose denominator is a small ideal that is not principal, so
    /// is j·a/b for every small j, and none of them is near an element. Each pass magnifies the
    /// distance from such a fraction by about a digit, until the search can see it. That fails only
    /// if the distance is zero.
    fn shake(&mut self, count: usize) {
        let rows = self.rows;
        let factor = Factor::shortest(rows.shape, 1 + count.ilog2() as usize % 2);
        let unit = Unit::new(&rows, core::iter::repeat_n(factor, 24)).expect("it has factors");
        for _ in 0..count {
            interrupt::poll();

            self.multiply(Side::Numerator, &unit);
            // The unit has lengthened a by little more than one digit, which three divisions take
            // off.
            for _ in 0..3 {
                let (guide, position) = self.guide(&rows);
                self.divide(guide, position);
            }
        }
    }

    fn multiply(&mut self, side: Side, unit: &Unit) {
        let x = match side {
            Side::Numerator => &mut self.a,
            Side::Denominator => &mut self.b,
        };
        *x = Digits::combination(self.rows, &[(&unit.row, x)]);
        if let Some(tape) = &mut self.tape {
            tape.multiplied(side, &unit.factors);
        }
    }

    fn modulus(&self) -> u32 {
        self.tables.law.reciprocity.residue_modulus()
    }

    fn residue(&self, x: &Digits) -> Vec<f64> {
        x.residue(self.modulus())
    }
}

enum Progress {
    /// The norm of b has fallen.
    Steps,
    /// b is in better balance, or a is shorter.
    Preparation,
}
