//! Four symbols at once, with one pair in each lane.
//!
//! One descent waits on its own divisions and roundings; four independent ones fill those waits.
//! The moves are those of the single descent. Each is made in all lanes, and is a swap or the
//! identity in a lane that has no use for it. A lane that does not finish is left for the single
//! descent.

mod group;
mod pairs;
mod round;

use core::marker::PhantomData;

use super::digits::DIGIT_BITS;
use super::geometry::Geometry;
use super::guide::{Guide, LanewiseGuide, PlaneGuide, lone_quotient};
use super::lanes::{self, coefficients, two_to};
use super::long_division::{self, ROUND_GAP, WIDEST_GAP};
use super::short::Following;
use super::simd::{Floats, Kernel, Quad};
use super::{Tables, balance, coprime};
use crate::Symbol;
use crate::ring::norm;
pub use group::{Group, LANES, Slot};
use integer_core::prelude::*;
use pairs::{Matrix, Pairs, Side};
use round::Tape;

/// Moves allowed for each digit of the input. Typical input takes up to three.
const MOVES_PER_DIGIT: usize = 8;
/// The most digits that a may have beyond those of the norm of b. Here each digit of a long quotient
/// takes a pass over a, and in the single descent only one over b.
const LONGEST_DIVISION: f64 = 32.0;

/// The symbol of each lane that finished and has a denominator prime to the order.
pub type Symbols = [Option<Symbol>; LANES];

pub(super) struct Batch<'a, F, const E: usize, const C: usize>(
    pub &'a mut Group,
    pub PhantomData<F>,
);

impl<F: Tables, const E: usize, const C: usize> Kernel for Batch<'_, F, E, C> {
    type Output = Symbols;

    #[inline(always)]
    fn run<V: Floats>(self) -> Symbols {
        if const { E == 2 } {
            descend::<F, V, PlaneGuide<V, E>, E, C>(self.0)
        } else {
            descend::<F, V, LanewiseGuide<V, E>, E, C>(self.0)
        }
    }
}

#[inline(always)]
fn descend<F: Tables, V: Floats, G: Guide<V, E>, const E: usize, const C: usize>(
    group: &mut Group,
) -> Symbols {
    let Group { operands, tape, .. } = group;
    tape.resize(E, [[0.0; LANES]; group::TAPE_LENGTH]);
    let mut tape = Tape::<V, E, C>::new::<F>(tape.first_chunk_mut().expect("it was resized"));
    let mut state = State::<F, V, G, E, C>::new(operands, &mut tape);
    let mut moves_left = MOVES_PER_DIGIT * (state.pairs.len() + 2);
    loop {
        let view = state.look();
        let is_over = view.live.lanes() == 0 || moves_left == 0;
        state.settle(&view, is_over);
        if is_over {
            return state.symbols(&view);
        }
        moves_left -= 1;
        let guide = G::new::<F>(state.geometry, &view.a, &view.b);
        let addition = if let Some(unit) = state.balance(&guide, &view, moves_left) {
            unit
        } else if state.take_round(guide, &view) {
            continue;
        } else if let Some(digit) = state.divide(&view) {
            digit
        } else {
            moves_left = 0;
            continue;
        };
        state.apply(&addition, &view);
    }
}

/// What the leading digits show.
struct View<V, const E: usize> {
    /// The leading digits of a and b on one scale, but with a divided by 2^(24·`unseen`), so that
    /// no gap is wider than [`WIDEST_GAP`].
    a: [V; E],
    b: [V; E],
    /// `Operands` if a and b are the operands themselves.
    following: Following,
    /// The digits of a and of b.
    lengths: [V; 2],
    /// A mask of the lanes in which neither is zero.
    live: V,
    /// The most digits by which a live a is longer than its b.
    gap: isize,
    unseen: usize,
}

/// The move that adds `factor`·b, moved up to a position, to one side.
struct Addition<V, const E: usize> {
    side: Side,
    factor: [V; E],
    position: usize,
}

struct State<'a, F, V: Floats, G, const E: usize, const C: usize> {
    geometry: &'static Geometry,
    pairs: Pairs<'a, E>,
    tape: &'a mut Tape<'a, V, E, C>,
    residues: [[V; E]; 2],
    /// That of the last round.
    matrix: Matrix<V, E>,
    /// Whether no round has been tried yet.
    is_fresh: bool,
    /// A mask of the lanes whose denominator is prime to the order, and that have not been left to
    /// the single descent.
    kept: V,
    /// A mask of the lanes whose last round went in circles.
    stalled: V,
    kinds: PhantomData<(F, G)>,
}

#[inline(always)]
fn largest_lane<V: Floats>(x: V) -> isize {
    let [a, b, c, d] = x.to_array().map(|whole| whole as i32);
    a.max(b).max(c.max(d)) as isize
}

impl<'a, F: Tables, V: Floats, G: Guide<V, E>, const E: usize, const C: usize>
    State<'a, F, V, G, E, C>
{
    #[inline(always)]
    fn new(operands: &'a mut [Vec<Quad>; 2], tape: &'a mut Tape<'a, V, E, C>) -> Self {
        let (law, pairs) = (&F::RECIPROCITY, Pairs::new::<V>(operands));
        let a = pairs.residue::<V>(Side::A, law.residue_modulus());
        let b = pairs.residue::<V>(Side::B, law.residue_modulus());
        let mut at_one = V::splat(0.0);
        for c in b {
            at_one = at_one + c;
        }
        let modulo_lambda = at_one.centred(law.shape.prime);
        Self {
            geometry: Geometry::of(law.shape),
            pairs,
            tape,
            residues: [a, b],
            matrix: [[[V::splat(0.0); E]; 2]; 2],
            is_fresh: true,
            kept: V::splat(0.5).below(modulo_lambda * modulo_lambda),
            stalled: V::splat(0.0),
            kinds: PhantomData,
        }
    }

    #[inline(always)]
    fn look(&mut self) -> View<V, E> {
        let ((a, a_length), (b, b_length)) =
            (self.pairs.leading::<V>(Side::A), self.pairs.leading::<V>(Side::B));
        let is_unfinished = V::splat(0.5).below(a_length * b_length);
        let longest = b_length.mul_add(V::splat(E as f64), V::splat(LONGEST_DIVISION));
        self.kept = self.kept.and_not(longest.below(a_length).and(is_unfinished));
        let live = self.kept.and(is_unfinished);
        let gaps = (a_length - b_length).and(live);
        let gap = largest_lane(gaps);
        let unseen = (gap - WIDEST_GAP).max(0);
        let gaps = gaps.to_array();
        let scale = V::from_array(coefficients!(gaps, lane => {
            two_to(DIGIT_BITS * (gaps[lane] as i32 - unseen as i32).max(-WIDEST_GAP as i32))
        }));
        let a = coefficients!(a, k => a[k] * scale);
        let (following, [a, b]) = match self.pairs.short::<V>() {
            Some(operands) => (Following::Operands, operands),
            None => (Following::Residues, [a, b]),
        };
        View { a, b, following, lengths: [a_length, b_length], live, gap, unseen: unseen as usize }
    }

    /// Adds up what is on the tape, and all of it if the descent is over.
    #[inline(always)]
    fn settle(&mut self, view: &View<V, E>, is_over: bool) {
        if is_over {
            // A lane that waited an odd number of steps has its gcd in b, which is not on the tape.
            let (b_is_zero, one) =
                (view.lengths[1].below(V::splat(0.5)), lanes::constant::<V, E>(1.0));
            self.tape
                .push::<F>(&coefficients!(one, k => b_is_zero.select(one[k], self.residues[1][k])));
        }
        self.tape.settle::<F>(is_over);
    }

    /// Multiplies each b by a unit, if one of them is out of balance or has stalled.
    #[inline(always)]
    fn balance(&mut self, guide: &G, view: &View<V, E>, count: usize) -> Option<Addition<V, E>> {
        let (sizes, stalled) =
            (guide.sizes(), core::mem::replace(&mut self.stalled, V::splat(0.0)));
        let drifted = view.live.and_not(balance::is_tolerable::<V, E>(&sizes));
        let nudged = view.live.and(stalled).and_not(drifted);
        if E == 2 || drifted.lanes() | nudged.lanes() == 0 {
            return None;
        }
        let balancing = balance::balancing_exponents::<V, E>(self.geometry, &sizes);
        let nudging = balance::nudging_exponents::<V, E>(count);
        let exponents =
            coefficients!(nudging, i => nudged.select(nudging[i], balancing[i]).and(view.live));
        let mut factor = balance::unit_near::<F, V, E>(exponents)?;
        self.tape.allow_for::<F>(&factor);
        factor[0] = factor[0] - V::splat(1.0);
        Some(Addition { side: Side::B, factor, position: 0 })
    }

    /// Takes as many steps as the guide allows. Returns false if a first quotient is too long.
    #[inline(always)]
    fn take_round(&mut self, guide: G, view: &View<V, E>) -> bool {
        // A `FixedDenominator` often gives an a that is just too long to be followed whole, over a
        // b that is not. One division then spares the round its matrix.
        let b_is_short = || largest_lane(view.lengths[1]) <= 2;
        let divides_first = core::mem::take(&mut self.is_fresh) && view.gap > 0 && b_is_short();
        if view.gap > ROUND_GAP || divides_first && view.following == Following::Residues {
            return false;
        }
        if view.following == Following::Operands {
            (self.residues[0], self.residues[1]) = (view.a, view.b);
        }
        let (pair, matrix) = (&mut self.residues, &mut self.matrix);
        let (geometry, live, tape) = (self.geometry, view.live, &mut *self.tape);
        // A copy of the loop for each case keeps more of its numbers in registers.
        let round = match view.following {
            short @ Following::Operands => {
                round::run::<F, V, G, E, C>(guide, geometry, live, short, pair, matrix, tape)
            }
            long @ Following::Residues => {
                round::run::<F, V, G, E, C>(guide, geometry, live, long, pair, matrix, tape)
            }
        };
        match view.following {
            _ if round.steps == 0 => (),
            Following::Operands => self.pairs.set_short(pair),
            Following::Residues => self.pairs.transform::<F, V>(matrix),
        }
        for c in pair.as_flattened_mut() {
            *c = c.centred(F::RECIPROCITY.residue_modulus());
        }
        self.stalled = round.stalled;
        round.steps > 0
    }

    /// Takes the top digit of the longest quotient off a.
    #[inline(always)]
    fn divide(&self, view: &View<V, E>) -> Option<Addition<V, E>> {
        let t = lone_quotient::<F, V, G, E>(self.geometry, &view.a, &view.b);
        let (factor, position) =
            long_division::top_digit(coefficients!(t, k => t[k].and(view.live)), view.unseen)?;
        Some(Addition { side: Side::A, factor, position })
    }

    #[inline(always)]
    fn apply(
        &mut self,
        &Addition { side, ref factor, position }: &Addition<V, E>,
        view: &View<V, E>,
    ) {
        let length = largest_lane(view.lengths[1].and_not(lanes::is_zero(factor))) as usize;
        self.pairs.add_multiple::<F, V>(side, factor, length, position);
        self.residues[side as usize] = self.pairs.residue(side, F::RECIPROCITY.residue_modulus());
    }

    #[inline(always)]
    fn symbols(&self, view: &View<V, E>) -> Symbols {
        let (shape, finished) = (F::RECIPROCITY.shape, self.kept.and_not(view.live).lanes());
        let is_short = (view.lengths[0] + view.lengths[1]).below(V::splat(2.5));
        let (a, b) = (self.pairs.low::<V>(Side::A), self.pairs.low::<V>(Side::B));
        let gcd = coefficients!(a, k => a[k] + b[k]);
        let units = coprime::is_unit::<F, V, G, _, E>(self.geometry, &gcd);
        coefficients!([None; LANES], lane => if finished >> lane & 1 == 0 {
            None
        } else {
            let is_unit = match units[lane] {
                Some(is_unit) if is_short.lanes() >> lane & 1 == 1 => is_unit,
                _ => norm::is_unit(shape, &self.pairs.nonzero_of(lane).to_coefficients()),
            };
            Some(Symbol::new(shape.order, is_unit.then_some(self.tape.sum::<F>(lane).into())))
        })
    }
}
