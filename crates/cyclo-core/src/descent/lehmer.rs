//! The outer loop: choose a move from the leading digits, then apply it to all of them.

use std::marker::PhantomData;

use super::digits::{ENTRY_BOUND, Matrix, Pair, RADIX, Window};
use super::geometry::Geometry;
use super::guide::{EmbeddingGuide, Guide, PlaneGuide};
use super::round::{self, Residues};
use super::tape::Tape;
use super::{Goal, Job, Outcome, Tables, balance, lanes};
use crate::descent::simd::{Floats, Kernel};

/// Moves allowed for each digit of the input. Typical input takes one or two.
const MOVES_PER_DIGIT: usize = 64;
/// Operands that differ by more digits look alike to the guide: its quotient is huge, or zero.
const WIDEST_GAP: isize = 4;

pub(super) struct Lehmer<'a, F, const E: usize, const C: usize>(pub Job<'a>, pub PhantomData<F>);

impl<F: Tables, const E: usize, const C: usize> Kernel for Lehmer<'_, F, E, C> {
    type Output = Option<Outcome>;

    #[inline(always)]
    fn run<V: Floats>(self) -> Option<Outcome> {
        if const { E == 2 } {
            descend::<F, V, PlaneGuide<V, E>, E, C>(self.0)
        } else {
            descend::<F, V, EmbeddingGuide<V, E>, E, C>(self.0)
        }
    }
}

/// The matrix with first row (1, `v`) and second row (0, `unit`).
#[inline(always)]
fn triangular<V: Floats, const E: usize>(v: &[f64; E], unit: &[f64; E]) -> Matrix<V, E> {
    let mut matrix = [V::splat(0.0); E];
    for k in 0..E {
        matrix[k] = V::from_array([f64::from(k == 0), v[k], 0.0, unit[k]]);
    }
    matrix
}

/// The move that takes the top digit of a long quotient off a. The guide has seen a shortened by
/// `place` digits.
#[inline(always)]
fn long_division<V: Floats, const E: usize>(
    mut t: [V; E],
    mut place: usize,
) -> Option<(Matrix<V, E>, Window)> {
    // What rounding leaves is at most √12/2 long, so it fits the bound one place further down.
    // A quotient within `WIDEST_GAP` fits after that many places, and one more for its balance.
    for _ in 0..WIDEST_GAP + 3 {
        let fits = lanes::squared_length(&t).all_below(V::splat(ENTRY_BOUND / 2.0));
        for k in 0..E {
            t[k] = if fits { (V::splat(0.0) - t[k]).round() } else { t[k] / V::splat(RADIX) };
        }
        if fits {
            let matrix = triangular(&lanes::first(&t), &lanes::constant(1.0));
            return Some((matrix, Window::From(place)));
        }
        place += 1;
    }
    None
}

/// Where the loop stands.
#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Descending,
    /// The last round went in circles.
    Stalled,
    /// The gcd is in b, and is being balanced.
    Balancing,
    Done,
}

/// `None` if the floats fail to finish within their allowance of moves.
#[inline(always)]
fn descend<F: Tables, V: Floats, G: Guide<V, E>, const E: usize, const C: usize>(
    job: Job<'_>,
) -> Option<Outcome> {
    let (shape, modulus) = (F::RECIPROCITY.shape, F::RECIPROCITY.residue_modulus());
    let geometry = Geometry::of(shape);
    let reduced = if let Some(fixed) = job.fixed { fixed.pair(job.a) } else { None };
    let mut pair = reduced.unwrap_or_else(|| Pair::<E>::new(job.a, job.b));
    let room = pair.a.len() + pair.b.len() + 6;
    pair.reserve(room);
    // The multiples of the first a in each of the pair.
    let mut cofactors = (job.goal == Goal::Bezout).then(|| Pair::<E>::new(&[1.into()], &[]));
    cofactors.iter_mut().for_each(|cofactors| cofactors.reserve(2 * room));
    let mut tape = Tape::<V, E, C>::new();
    let mut recording = job.goal == Goal::Symbol;
    let (mut residues, mut residues_current): (Residues<E>, _) = ([[0.0; E]; 2], false);
    let mut stage = Stage::Descending;

    for count in 0..MOVES_PER_DIGIT * room {
        if pair.b.is_zero() {
            pair.swap();
            if let Some(cofactors) = &mut cofactors {
                cofactors.swap();
            }
            tape.pad();
            (stage, recording) = (if E == 2 { Stage::Done } else { Stage::Balancing }, false);
        }
        tape.settle::<F>();
        if stage == Stage::Done {
            let needless = job.goal == Goal::Symbol && pair.b.is_root_of_unity(shape);
            return Some(Outcome {
                exponent: tape.sum(),
                gcd: (!needless).then(|| pair.b.to_coefficients()),
                cofactor: cofactors.map(|cofactors| cofactors.b.to_coefficients()),
            });
        }

        let gap = pair.a.len() as isize - pair.b.len() as isize;
        let seen_gap = gap.clamp(-WIDEST_GAP, WIDEST_GAP);
        let (a, b) = (pair.a.leading(seen_gap as i32), pair.b.leading(0));
        let guide = G::new(geometry, &a, &b);
        let sizes = guide.sizes();
        let tolerable = balance::is_tolerable::<E>(&sizes);
        let unit = if E == 2 {
            None
        } else if !tolerable || stage == Stage::Balancing {
            balance::balancing_unit::<F, V, E>(geometry, &sizes)
        } else if stage == Stage::Stalled {
            // Any unit changes which quotients are nearest.
            geometry.units[count % geometry.units.len()].value.first_chunk().copied()
        } else {
            None
        };
        stage = match stage {
            Stage::Balancing if tolerable => Stage::Done,
            Stage::Balancing => Stage::Balancing,
            _ => Stage::Descending,
        };

        let (matrix, window) = if let Some(unit) = unit {
            if recording {
                tape.allow_for(&unit);
            }
            residues_current = false;
            (triangular(&[0.0; E], &unit), Window::Empty)
        } else if stage != Stage::Descending {
            continue;
        } else {
            let mut found = None;
            if gap <= 2 {
                if recording && !residues_current {
                    residues = [pair.a.residue(modulus), pair.b.residue(modulus)];
                }
                let tape = recording.then_some(&mut tape);
                let round = round::run::<F, V, E, C>(guide, &mut residues, tape);
                found = (round.steps > 0).then_some((round.matrix, Window::From(0)));
                stage = if round.stalled { Stage::Stalled } else { stage };
            }
            residues_current = found.is_some();
            match found {
                Some(found) => found,
                None => {
                    let quotient = G::new(geometry, &a, &b).quotient::<F>();
                    long_division(quotient, (gap - seen_gap).max(0) as usize)?
                }
            }
        };
        for pair in [Some(&mut pair), cofactors.as_mut()].into_iter().flatten() {
            pair.transform::<F, V>(&matrix, window);
        }
    }
    None
}
