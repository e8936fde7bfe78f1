//! One round of Lehmer's method: many steps on the guide, which are followed exactly.

use super::pair::Matrix;
use crate::descent::digits::ENTRY_BOUND;
use crate::descent::guide::Guide;
use crate::descent::lanes::{self, Exact, two_to};
use crate::descent::packed::Packed;
use crate::descent::simd::Floats;
use crate::descent::{Tables, tape};

pub type Tape<'a, V, const E: usize, const C: usize, const L: usize> =
    tape::Tape<'a, V, E, C, 1, L>;

/// This ends a round that goes in circles. Others seldom get so far.
const MOST_STEPS: usize = 47;
/// That many steps went in circles unless they changed a squared length by this factor.
const LEAST_PROGRESS: f64 = two_to(16);
/// The bound on ‖x‖² for an element or residue that a round follows. It keeps coefficients below the
/// 2^48 that the tape takes, and lets a remainder be somewhat longer than a short pair.
const FOLLOWED_BOUND: f64 = two_to(95);

/// The coefficients of a short a and b, or those of any modulo the residue modulus. They are whole
/// numbers below 2^48.
pub type Followed<const E: usize> = [[f64; E]; 2];

pub struct Round {
    /// Zero if the first quotient was too large.
    pub steps: usize,
    /// Whether a short b looks like a unit or zero.
    pub is_at_end: bool,
    /// Whether the steps stopped making progress.
    pub stalled: bool,
}

/// A round on a short pair, which it replaces. It ends at a b of zero, and with a tape already at a
/// unit, since that settles the symbol.
#[inline(always)]
pub fn on_operands<F: Tables, V: Floats, const E: usize, const C: usize, const L: usize>(
    guide: impl Guide<V, E>,
    pair: &mut Followed<E>,
    tape: Option<&mut Tape<'_, V, E, C, L>>,
) -> Round {
    let (bounds, least_norm) = (V::splat(FOLLOWED_BOUND), if tape.is_some() { 1.5 } else { 0.5 });
    let before = [Packed::new(&pair[0]), Packed::new(&pair[1])];
    let ([a, b], mut round) =
        run::<F, V, _, E, C, L>(guide, before, bounds, Some(least_norm), tape);
    *pair = [a.to_array(), b.to_array()];
    round.stalled |= round.steps == MOST_STEPS
        && lanes::squared_length(&before[1].spread())
            .all_below(lanes::squared_length(&b.spread()) * V::splat(LEAST_PROGRESS));
    round
}

/// An element u·a + v·b, followed exactly. The lanes hold its residue, nothing, u and v.
#[inline(always)]
fn track<F: Tables, V: Floats, const E: usize>(residue: &[f64; E], u: f64, v: f64) -> [V; E] {
    let mut tracked = [V::splat(0.0); E];
    for k in 0..E {
        let lanes = if k == 0 { [residue[k], 0.0, u, v] } else { [residue[k], 0.0, 0.0, 0.0] };
        tracked[k] = V::from_array(lanes).centred(F::RECIPROCITY.residue_modulus());
    }
    tracked
}

/// A round on the residues of a long pair, which it replaces, and the product of its steps.
#[inline(always)]
pub fn on_residues<F: Tables, V: Floats, const E: usize, const C: usize, const L: usize>(
    guide: impl Guide<V, E>,
    residues: &mut Followed<E>,
    tape: Option<&mut Tape<'_, V, E, C, L>>,
) -> (Round, Matrix<V, E>) {
    let bounds = V::from_array([FOLLOWED_BOUND, 1.0, ENTRY_BOUND, ENTRY_BOUND]);
    let before =
        [track::<F, V, E>(&residues[0], 1.0, 0.0), track::<F, V, E>(&residues[1], 0.0, 1.0)];
    let ([a, b], mut round) = run::<F, V, _, E, C, L>(guide, before, bounds, None, tape);
    *residues = [lanes::first(&a), lanes::first(&b)];
    let mut matrix = a;
    for k in 0..E {
        let ([_, _, u, v], [_, _, next_u, next_v]) = (a[k].to_array(), b[k].to_array());
        matrix[k] = V::from_array([u, v, next_u, next_v]);
    }
    // Steps that shorten b lengthen the entries.
    round.stalled |= round.steps == MOST_STEPS
        && lanes::squared_length(&matrix).all_below(V::splat(LEAST_PROGRESS));
    (round, matrix)
}

/// Takes steps (a, b) ← (b, a − t·b) while each ‖b‖² is below `bounds`, and puts each b on the tape.
/// Only a short pair has a `least_norm` to stop at.
#[inline(always)]
fn run<F: Tables, V: Floats, X: Exact<V, E>, const E: usize, const C: usize, const L: usize>(
    mut guide: impl Guide<V, E>,
    [mut a, mut b]: [X; 2],
    bounds: V,
    least_norm: Option<f64>,
    mut tape: Option<&mut Tape<'_, V, E, C, L>>,
) -> ([X; 2], Round) {
    let [mut a, mut b, mut r] = [&mut a, &mut b, &mut X::one()];
    let (mut b_length, mut steps, mut zeros) = (b.length_bound(), 0, 0);
    let (mut next, mut is_at_end) = (guide.quotient::<F>(), false);
    while steps < MOST_STEPS && zeros < 2 {
        let t = next;
        guide.step::<F>(&t);
        // The exact product fills the waits on the way to the next quotient.
        (next, ()) = guide.quotient_around::<F, ()>(
            #[inline(always)]
            || *r = a.minus_product::<F>(&t, b),
        );
        // A step counts only if it was exact, and stays within the bounds. The test of the product
        // shows that t is finite. Unless b is zero in every lane, when t has no effect, it also shows
        // ‖t‖ < 2^51, so `round` has made t whole.
        let (t_length, r_length) = (lanes::squared_length(&t), r.length_bound());
        if lanes::product_is_exact(t_length, b_length).and(r_length.below(bounds)).lanes() != 0b1111
        {
            break;
        }
        if let Some(tape) = &mut tape {
            tape.push::<F>(&b.spread());
        }
        if size_of::<X>() <= 3 * size_of::<V>() {
            // These few numbers stay in registers, where copies are free and references are not.
            (*a, *b) = (*b, *r);
        } else {
            (a, b, r) = (b, r, a);
        }
        (b_length, steps) = (r_length, steps + 1);
        // Up to degree 4 rounding leaves so little that a/b and b/a do not both give zero.
        if E > 4 {
            zeros = (zeros + 1) * usize::from(t_length.all_below(V::splat(0.5)));
        }
        if let Some(least_norm) = least_norm {
            is_at_end = guide.norm::<F>().all_below(V::splat(least_norm));
        }
        if is_at_end || guide.is_reliable::<F>().lanes() != 0b1111 {
            break;
        }
    }
    ([*a, *b], Round { steps, is_at_end, stalled: zeros == 2 })
}
