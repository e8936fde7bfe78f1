//! The descent of one pair: choose a move from the leading digits, then apply it to all of them.

mod pair;
mod round;

use core::marker::PhantomData;

use integer_core::interrupt;
use integer_core::prelude::*;

use super::digits::Digits;
use super::geometry::Geometry;
use super::guide::{Guide, PackedGuide, PlaneGuide, lone_quotient};
use super::job::{Extent, Stretch};
use super::lanes::{self, coefficients};
use super::long_division::{self, ROUND_GAP, WIDEST_GAP};
use super::simd::{Floats, Kernel};
use super::{Goal, Job, Operands, Outcome, Tables, balance, coprime};
use pair::{Matrix, Pair, Window};
use round::{Residues, Tape};

/// Moves allowed for each digit of the input. Typical input takes one or two.
const MOVES_PER_DIGIT: usize = 64;
/// The digits by which b stays above the noise, in a pair that is the leading part of a longer one.
const CLEAR_DIGITS: usize = 2;
/// A move on more digits than this takes long enough to look for an interrupt.
const LONG_DIGITS: usize = 256;

pub(super) struct Single<'a, F, const E: usize, const C: usize>(pub Job<'a>, pub PhantomData<F>);

impl<F: Tables, const E: usize, const C: usize> Kernel for Single<'_, F, E, C> {
    type Output = Option<Outcome>;

    #[inline(always)]
    fn run<V: Floats>(self) -> Option<Outcome> {
        if const { E == 2 } {
            descend::<F, V, PlaneGuide<V, E>, E, C>(self.0)
        } else {
            descend::<F, V, PackedGuide<V, E>, E, C>(self.0)
        }
    }
}

/// `None` if the floats fail to finish within their allowance of moves.
#[inline(always)]
fn descend<F: Tables, V: Floats, G: Guide<V, E>, const E: usize, const C: usize>(
    job: Job<'_>,
) -> Option<Outcome> {
    let mut entries = const { [[[0.0]; round::TAPE_LENGTH]; E] };
    let mut tape = Tape::<V, E, C>::new(&mut entries);
    let mut state = State::<F, V, G, E, C>::new(job, &mut tape);
    if job.unchecked_up_to.is_some_and(|digits| !state.is_ordinary(digits)) {
        return None;
    }
    for count in 0..MOVES_PER_DIGIT * state.room {
        state.take_stock();
        if state.stage == Stage::Done {
            return Some(state.outcome());
        }
        let ([a, b], gap) = state.look();
        let guide = G::new::<F>(state.geometry, &a, &b);
        let next = if let Some(unit) = state.balance(&guide, count) {
            unit
        } else if state.stage != Stage::Descending {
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

struct State<'a, F, V: Floats, G, const E: usize, const C: usize> {
    geometry: &'static Geometry,
    stage: Stage,
    pair: Pair<E>,
    /// More digits than either of the pair will have.
    room: usize,
    extent: Extent,
    /// The columns of the matrix of all moves so far: none, the first for [`Goal::Bezout`], or both
    /// if the descent stops early.
    cofactors: Vec<Pair<E>>,
    /// The Hilbert symbols of the swaps, if the symbol is asked for.
    tape: Option<&'a mut Tape<'a, V, E, C>>,
    /// The residues of the pair, if the last move kept track of them.
    residues: Option<Residues<E>>,
    kinds: PhantomData<(F, G)>,
}

impl<'a, F: Tables, V: Floats, G: Guide<V, E>, const E: usize, const C: usize>
    State<'a, F, V, G, E, C>
{
    #[inline(always)]
    fn new(job: Job<'_>, tape: &'a mut Tape<'a, V, E, C>) -> Self {
        let mut pair = match job.operands {
            Operands::Coefficients(a, b) => Pair::new(a, b),
            Operands::Uncarried(a, b) => Pair { a: Digits::carried(a), b: Digits::carried(b) },
        };
        let room = pair.a.len() + pair.b.len() + 6;
        pair.reserve(room);
        let columns =
            if job.extent == Extent::Whole { usize::from(job.goal == Goal::Bezout) } else { 2 };
        let cofactors = if columns == 0 { Vec::new() } else { Pair::identity(columns, 2 * room) };
        if !job.last_entry.is_empty() {
            tape.push(&lanes::splat(job.last_entry));
        }
        Self {
            geometry: Geometry::of(F::RECIPROCITY.shape),
            stage: if job.extent == Extent::Balance { Stage::Balancing } else { Stage::Descending },
            extent: job.extent,
            pair,
            room,
            cofactors,
            tape: (job.goal == Goal::Symbol).then_some(tape),
            residues: None,
            kinds: PhantomData,
        }
    }

    /// Whether b has at most this many digits, and for a symbol is prime to the order. Its digits
    /// show that sooner than its coefficients would.
    #[inline(always)]
    fn is_ordinary(&mut self, digits: usize) -> bool {
        let (Pair { a, b }, law) = (&self.pair, &F::RECIPROCITY);
        if b.len() > digits || self.tape.is_none() {
            return b.len() <= digits;
        }
        let [_, b] = self
            .residues
            .insert([a.residue(law.residue_modulus()), b.residue(law.residue_modulus())]);
        b.iter().sum::<f64>() as i64 % i64::from(law.shape.prime) != 0
    }

    /// Notices the end, and adds up what is on the tape.
    #[inline(always)]
    fn take_stock(&mut self) {
        if self.room > LONG_DIGITS {
            interrupt::poll();
        }
        if self.extent != Extent::Whole {
            let Pair { a, b } = &self.pair;
            let noise =
                self.cofactors.iter().map(|column| column.a.len().max(column.b.len())).max();
            // What was cut off is below 1, so the matrix has made it as long as its own entries.
            // The next quotient would add its length to theirs.
            if b.len() <= noise.unwrap_or(0) + a.len().saturating_sub(b.len()) + CLEAR_DIGITS {
                self.stage = Stage::Done;
            }
        } else if self.pair.b.is_zero() {
            self.pair.swap();
            self.cofactors.iter_mut().for_each(Pair::swap);
            self.stage = if E == 2 || self.tape.is_some() { Stage::Done } else { Stage::Balancing };
        }
        if let Some(tape) = &mut self.tape {
            tape.settle::<F>(self.stage == Stage::Done);
        }
    }

    /// The leading digits of a and b on one scale, but no further apart than [`WIDEST_GAP`], and by how
    /// many digits a is really longer.
    #[inline(always)]
    fn look(&self) -> ([[V; E]; 2], isize) {
        let Pair { a, b } = &self.pair;
        let gap = a.len() as isize - b.len() as isize;
        let (a, b) = (a.leading(gap.clamp(-WIDEST_GAP, WIDEST_GAP) as i32), b.leading(0));
        ([lanes::splat(&a), lanes::splat(&b)], gap)
    }

    /// Multiplies b by a unit, if it is out of balance or the descent has stalled.
    #[inline(always)]
    fn balance(&mut self, guide: &G, count: usize) -> Option<Move<V, E>> {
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
            tape.allow_for(&unit);
        }
        self.residues = None;
        Some(Move::triangular(&lanes::constant(0.0), &unit, Window::Empty))
    }

    /// Takes as many steps as the guide allows, unless the first quotient is too long.
    #[inline(always)]
    fn take_round(&mut self, guide: G, gap: isize) -> Option<Move<V, E>> {
        if gap > ROUND_GAP {
            return None;
        }
        let (Pair { a, b }, modulus) = (&self.pair, F::RECIPROCITY.residue_modulus());
        let mut residues = match self.residues {
            Some(residues) => residues,
            None if self.tape.is_some() => [a.residue(modulus), b.residue(modulus)],
            None => [[0.0; E]; 2],
        };
        let round = round::run::<F, V, E, C>(guide, &mut residues, self.tape.as_deref_mut());
        self.residues = Some(residues);
        if round.stalled {
            self.stage = Stage::Stalled;
        }
        (round.steps > 0).then_some(Move(round.matrix, Window::From(0)))
    }

    /// Takes the top digit of a long quotient off a.
    #[inline(always)]
    fn divide(&mut self, a: &[V; E], b: &[V; E], gap: isize) -> Option<Move<V, E>> {
        let unseen = (gap - WIDEST_GAP).max(0) as usize;
        let (multiple, position) =
            long_division::top_digit(lone_quotient::<F, V, G, E>(self.geometry, a, b), unseen)?;
        self.residues = None;
        Some(Move::triangular(&multiple, &lanes::constant(1.0), Window::From(position)))
    }

    #[inline(always)]
    fn apply(&mut self, Move(matrix, window): &Move<V, E>) {
        for pair in core::iter::once(&mut self.pair).chain(&mut self.cofactors) {
            pair.transform::<F, V>(matrix, *window);
        }
    }

    #[inline(always)]
    fn outcome(self) -> Outcome {
        let (gcd, mut exponent, mut is_unit) = (&self.pair.b, 0, false);
        if let Some(tape) = &self.tape {
            exponent = tape.sum::<F>(0);
            if let Some(gcd) = gcd.exact() {
                let gcd = lanes::splat(&gcd);
                is_unit = coprime::has_inverse::<F, V, G, E>(self.geometry, &gcd).lanes() != 0;
            }
        }
        if self.extent != Extent::Whole {
            let (pair, mut last_entry) = (self.pair.to_coefficients(), Vec::new());
            if let Some(tape) = self.tape {
                last_entry.extend(lanes::first(&tape.last()));
            }
            let columns = self.cofactors.iter().map(Pair::to_coefficients).collect();
            return Outcome {
                exponent,
                stretch: Some(Box::new(Stretch { pair, columns, last_entry })),
                ..Outcome::default()
            };
        }
        Outcome {
            exponent,
            gcd: (!is_unit).then(|| gcd.to_coefficients()),
            cofactor: self.cofactors.first().map(|cofactors| cofactors.b.to_coefficients()),
            stretch: None,
        }
    }
}
