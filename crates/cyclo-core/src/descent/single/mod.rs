//! The descent of one pair: choose a move from the leading digits, then apply it to all of them.

mod held;
mod pair;
mod round;

use core::marker::PhantomData;

use integer_core::interrupt;
use integer_core::prelude::*;

use super::geometry::Geometry;
use super::guide::{Guide, PackedGuide, PlaneGuide, lone_quotient};
use super::job::{Extent, Stretch};
use super::lanes::{self, coefficients};
use super::long_division::{self, ROUND_GAP, WIDEST_GAP};
use super::packed::Packed;
use super::simd::{Floats, Kernel, WORD_LANES};
use super::{Goal, Job, Outcome, Tables, balance, coprime};
use held::Held;
use pair::{Matrix, Pair, Window};
use round::{Round, Tape};

/// Moves allowed for each digit of the input. Typical input takes one or two.
const MOVES_PER_DIGIT: usize = 64;
/// The digits by which b stays above the noise, in a pair that is the leading part of a longer one.
const CLEAR_DIGITS: usize = 2;
/// A move on more digits than this takes long enough to look for an interrupt.
const LONG_DIGITS: usize = 256;

/// It writes to the default outcome that it is given. To return one would copy it several times.
pub(super) struct Single<'a, F, const E: usize, const C: usize>(
    pub &'a Job<'a>,
    pub &'a mut Outcome,
    pub PhantomData<F>,
);

impl<F: Tables, const E: usize, const C: usize> Kernel for Single<'_, F, E, C> {
    type Output = Option<()>;

    #[inline(always)]
    fn run<V: Floats>(self) -> Option<()> {
        if const { E == 2 } {
            descend::<F, V, PlaneGuide<V, E>, E, C, WORD_LANES>(self.0, self.1)
        } else if const { E == 4 } {
            // Here settling is a quarter of the work, so it pays to clear a tape with room for a lag.
            descend::<F, V, PackedGuide<V, E>, E, C, { 2 * WORD_LANES }>(self.0, self.1)
        } else {
            descend::<F, V, PackedGuide<V, E>, E, C, WORD_LANES>(self.0, self.1)
        }
    }
}

/// `None` if the floats fail to finish within their allowance of moves. `L` is the length of the tape.
#[inline(always)]
fn descend<F: Tables, V: Floats, G: Guide<V, E>, const E: usize, const C: usize, const L: usize>(
    job: &Job<'_>,
    outcome: &mut Outcome,
) -> Option<()> {
    let columns =
        if job.extent == Extent::Whole { usize::from(job.goal == Goal::Bezout) } else { 2 };
    let mut pair = Held::EMPTY;
    pair.fill::<V>(job.operands, columns > 0);
    let mut entries = const { [[[0.0]; L]; E] };
    let mut tape;
    let tape = if job.goal == Goal::Symbol {
        tape = Tape::<V, E, C, L>::new::<F>(&mut entries);
        Some(&mut tape)
    } else {
        None
    };
    let mut state = State::<F, V, G, E, C, L>::new(job, &mut pair, tape);
    if columns > 0 {
        state.cofactors = Pair::identity(columns, 2 * state.room);
    }
    if job.unchecked_up_to.is_some_and(|digits| !state.is_ordinary(digits)) {
        return None;
    }
    for count in 0..MOVES_PER_DIGIT * state.room {
        state.take_stock();
        if state.stage == Stage::Done {
            state.report(outcome);
            return Some(());
        }
        let ([a, b], gap) = state.pair.look::<V>();
        let guide = G::new::<F>(state.geometry, &a, &b);
        let next = if let Some(unit) = state.balance(&guide, count) {
            if state.pair.multiply_short_b::<F, V>(&unit) {
                continue;
            }
            state.pair.stop_following();
            Move::triangular(&lanes::constant(0.0), &unit, Window::Empty)
        } else if state.stage != Stage::Descending || state.take_short_round(guide) {
            continue;
        } else if let Some(steps) = state.take_round(guide, gap) {
            steps
        } else {
            state.divide(&a, &b, gap)?
        };
        state.apply(&next);
    }
    None
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Descending,
    /// The last round went in circles.
    Stalled,
    /// The guide takes b for a unit, which would settle the symbol.
    AtUnit,
    /// The gcd is in b, and is being balanced.
    Balancing,
    Done,
}

/// An exact change of the pair.
struct Move<V, const E: usize>(Matrix<V, E>, Window);

impl<V: Floats, const E: usize> Move<V, E> {
    /// (a, b) ← (a + `multiple`·b, `unit`·b).
    #[inline(always)]
    fn triangular(multiple: &[V; E], unit: &[V; E], window: Window) -> Self {
        let (v, u) = (lanes::first(multiple), lanes::first(unit));
        Self(coefficients!(*unit, k => V::from_array([f64::from(k == 0), v[k], 0.0, u[k]])), window)
    }
}

struct State<'a, F, V: Floats, G, const E: usize, const C: usize, const L: usize> {
    geometry: &'static Geometry,
    stage: Stage,
    pair: &'a mut Held<E>,
    /// More digits than either of the pair will have.
    room: usize,
    extent: Extent,
    /// The columns of the matrix of all moves so far: none, the first for [`Goal::Bezout`], or both
    /// if the descent stops early.
    cofactors: Vec<Pair<E>>,
    /// The Hilbert symbols of the swaps, if the symbol is asked for.
    tape: Option<&'a mut Tape<'a, V, E, C, L>>,
    /// Whether the gcd is a unit, once that is known for a symbol.
    is_coprime: Option<bool>,
    kinds: PhantomData<(F, G)>,
}

impl<'a, F: Tables, V: Floats, G: Guide<V, E>, const E: usize, const C: usize, const L: usize>
    State<'a, F, V, G, E, C, L>
{
    #[inline(always)]
    fn new(
        job: &Job<'_>,
        pair: &'a mut Held<E>,
        mut tape: Option<&'a mut Tape<'a, V, E, C, L>>,
    ) -> Self {
        let room = pair.digits.a.len() + pair.digits.b.len() + 6;
        if !pair.is_short() {
            pair.digits.reserve(room);
        }
        if let Some(tape) = &mut tape
            && !job.last_entry.is_empty()
        {
            tape.push::<F>(&lanes::splat(job.last_entry));
        }
        Self {
            geometry: Geometry::of(F::RECIPROCITY.shape),
            stage: if job.extent == Extent::Balance { Stage::Balancing } else { Stage::Descending },
            extent: job.extent,
            pair,
            room,
            cofactors: Vec::new(),
            tape,
            is_coprime: None,
            kinds: PhantomData,
        }
    }

    /// Whether b has at most this many digits, and for a symbol is prime to the order. Its digits
    /// show that sooner than its coefficients would.
    #[inline(always)]
    fn is_ordinary(&mut self, digits: usize) -> bool {
        let fits = self.pair.digits.b.len() <= digits;
        if !fits || self.tape.is_none() {
            return fits;
        }
        // At most 12 numbers below 2^48 add up exactly.
        let [_, b] = self.pair.followed::<F>(true);
        b.iter().sum::<f64>() as i64 % i64::from(F::RECIPROCITY.shape.prime) != 0
    }

    /// Notices the end.
    #[inline(always)]
    fn take_stock(&mut self) {
        if self.room > LONG_DIGITS {
            interrupt::poll();
        }
        if self.extent != Extent::Whole {
            let Pair { a, b } = &self.pair.digits;
            let noise =
                self.cofactors.iter().map(|column| column.a.len().max(column.b.len())).max();
            // What was cut off is below 1, so the matrix has made it as long as its own entries.
            // The next quotient would add its length to theirs.
            if b.len() <= noise.unwrap_or(0) + a.len().saturating_sub(b.len()) + CLEAR_DIGITS {
                self.stage = Stage::Done;
            }
            return;
        }
        let has_gcd = self.pair.finish::<V>();
        if has_gcd {
            self.cofactors.iter_mut().for_each(Pair::swap);
            self.stage = if E == 2 || self.tape.is_some() { Stage::Done } else { Stage::Balancing };
        }
        if let Some(tape) = &mut self.tape
            && (has_gcd || self.stage == Stage::AtUnit)
            && let Some(b) = self.pair.exact_b()
        {
            let lanes = coprime::is_unit::<F, V, G, _, E>(self.geometry, &Packed::new(&b));
            let is_unit = if lanes == [lanes[0]; 4] { lanes[0] } else { None };
            if has_gcd {
                self.is_coprime = is_unit;
            } else if is_unit == Some(true) {
                // The step that is left would put b on the tape, and leave no remainder.
                tape.push::<F>(&lanes::splat(&b));
                (self.is_coprime, self.stage) = (is_unit, Stage::Done);
            } else {
                self.stage = Stage::Descending;
            }
        }
    }

    /// A unit that b is to be multiplied by, if it is out of balance or the descent has stalled.
    #[inline(always)]
    fn balance(&mut self, guide: &G, count: usize) -> Option<[V; E]> {
        let (stage, sizes) = (self.stage, guide.sizes());
        let is_tolerable = balance::is_tolerable::<V, E>(&sizes).lanes() != 0;
        self.stage = match stage {
            Stage::Balancing if is_tolerable => Stage::Done,
            Stage::Balancing => Stage::Balancing,
            _ => Stage::Descending,
        };
        let exponents = match stage {
            _ if E == 2 => return None,
            Stage::Descending if is_tolerable => return None,
            Stage::Stalled if is_tolerable => balance::nudging_exponents::<V, E>(count),
            _ => balance::balancing_exponents::<V, E>(self.geometry, &sizes),
        };
        let unit = balance::unit_near::<F, V, E>(exponents)?;
        if let Some(tape) = &mut self.tape {
            tape.allow_for::<F>(&unit);
        }
        Some(unit)
    }

    /// Takes as many steps on a short pair as the guide allows, and says whether it took any.
    #[inline(always)]
    fn take_short_round(&mut self, guide: G) -> bool {
        self.pair.is_short() && {
            let pair = self.pair.followed::<F>(true);
            let round = round::on_operands::<F, V, E, C, L>(guide, pair, self.tape.as_deref_mut());
            self.has_moved(round)
        }
    }

    /// The product of as many steps on a long pair as the guide allows, if it allows any.
    #[inline(always)]
    fn take_round(&mut self, guide: G, gap: isize) -> Option<Move<V, E>> {
        if self.pair.is_short() || gap > ROUND_GAP {
            return None;
        }
        let residues = self.pair.followed::<F>(self.tape.is_some());
        let (round, matrix) =
            round::on_residues::<F, V, E, C, L>(guide, residues, self.tape.as_deref_mut());
        self.has_moved(round).then_some(Move(matrix, Window::From(0)))
    }

    /// Notes how the round ended, and says whether it took a step.
    #[inline(always)]
    fn has_moved(&mut self, round: Round) -> bool {
        if round.is_at_end && self.tape.is_some() {
            self.stage = Stage::AtUnit;
        } else if round.stalled {
            self.stage = Stage::Stalled;
        }
        round.steps > 0
    }

    /// Takes the top digit of a long quotient off a.
    #[inline(always)]
    fn divide(&mut self, a: &[V; E], b: &[V; E], gap: isize) -> Option<Move<V, E>> {
        let unseen = (gap - WIDEST_GAP).max(0) as usize;
        let (multiple, position) =
            long_division::top_digit(lone_quotient::<F, V, G, E>(self.geometry, a, b), unseen)?;
        self.pair.stop_following();
        Some(Move::triangular(&multiple, &lanes::constant(1.0), Window::From(position)))
    }

    #[inline(always)]
    fn apply(&mut self, Move(matrix, window): &Move<V, E>) {
        debug_assert!(!self.pair.is_short());
        for pair in core::iter::once(&mut self.pair.digits).chain(&mut self.cofactors) {
            pair.transform::<F, V>(matrix, *window);
        }
        self.pair.digits_changed::<V>();
    }

    #[inline(always)]
    fn report(&mut self, outcome: &mut Outcome) {
        (outcome.is_coprime, outcome.passes) = (self.is_coprime, self.pair.passes);
        if let Some(tape) = &mut self.tape {
            tape.settle::<F>(true);
            outcome.exponent = tape.sum::<F>(0);
        }
        if self.extent != Extent::Whole {
            let (pair, mut last_entry) = (self.pair.digits.to_coefficients(), Vec::new());
            if let Some(tape) = &self.tape {
                last_entry.extend(lanes::first(&tape.last()));
            }
            let columns = self.cofactors.iter().map(Pair::to_coefficients).collect();
            outcome.stretch = Some(Box::new(Stretch { pair, columns, last_entry }));
        } else if self.is_coprime.is_none() {
            outcome.gcd = Some(self.pair.b());
            outcome.cofactor = self.cofactors.first().map(|column| column.b.to_coefficients());
        }
    }
}
