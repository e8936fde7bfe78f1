//! One round of Lehmer's method in four lanes: steps on the guide, and their exact product.
//!
//! A lane that has to wait takes quotients of zero. Such a step is a plain swap, which is a move
//! like any other, so nothing else has to tell the lanes apart.

use super::group::LANES;
use super::pairs::Matrix;
use crate::descent::digits::ENTRY_BOUND;
use crate::descent::guide::Guide;
use crate::descent::lanes::{self, coefficients, two_to};
use crate::descent::simd::Floats;
use crate::descent::{Tables, tape};

pub type Tape<V, const E: usize, const C: usize> = tape::Tape<V, E, C, LANES, 64>;

/// A bound on ‖residue‖² over ‖u‖² + ‖v‖². The residue is u·a + v·b for first residues that are
/// shorter than √12·2^7, and a product is at most 2·√12 times as long as its factors' lengths
/// together: 2·(2·12·2^7)² < 2^25.
const RESIDUE_GROWTH: f64 = two_to(25);

pub struct Round<V, const E: usize> {
    pub matrix: Matrix<V, E>,
    /// Zero if a first quotient was too large for a matrix.
    pub steps: usize,
    /// A mask of the lanes whose steps stopped making progress.
    pub stalled: V,
}

/// Takes steps (a, b) ← (b, a − t·b) in the `live` lanes, and puts each b on the tape. The residues
/// of a and b are at most 2^7 in size, before and after.
///
/// It ends when the first lane cannot go on, or if it is `patient` when the last cannot.
#[inline(always)]
pub fn run<F: Tables, V: Floats, const E: usize, const C: usize>(
    mut guide: impl Guide<V, E>,
    live: V,
    patient: bool,
    residues: &mut [[V; E]; 2],
    tape: &mut Tape<V, E, C>,
) -> Round<V, E> {
    // An element u·a + v·b is followed exactly, as its residue, u and v.
    let (zero, one) = (lanes::constant(0.0), lanes::constant(1.0));
    let [mut a, mut b, mut r] =
        [&mut [residues[0], one, zero], &mut [residues[1], zero, one], &mut [zero; 3]];
    let (mut b_length, mut steps) = (V::splat(1.0), 0);
    let (mut active, mut moving, mut was_zero) = (live, live, V::splat(0.0));
    while steps < Tape::<V, E, C>::ROOM {
        let t = guide.quotient::<F>();
        let t = coefficients!(t, k => t[k].and(active));
        guide.step::<F>(&t);
        for column in 0..3 {
            let multiple = lanes::product::<F, V, E>(&t, &b[column]);
            r[column] = coefficients!(multiple, k => a[column][k] - multiple[k]);
        }
        // A step counts only if it was exact. As u or v is not zero, that also shows t to be
        // finite, and small enough to have been rounded to whole numbers.
        let t_length = lanes::squared_length(&t);
        let r_length = lanes::squared_length(&r[1]) + lanes::squared_length(&r[2]);
        let is_exact = lanes::product_is_exact(t_length, b_length * V::splat(RESIDUE_GROWTH));
        if is_exact.and(r_length.below(V::splat(ENTRY_BOUND))).lanes() != 0b1111 {
            break;
        }
        tape.push(&b[0]);
        if E == 2 {
            // These few numbers stay in registers, where copies are free and references are not.
            (*a, *b) = (*b, *r);
        } else {
            (a, b, r) = (b, r, a);
        }
        (b_length, steps) = (r_length, steps + 1);
        if E > 2 {
            let is_zero = t_length.below(V::splat(0.5)).and(active);
            (moving, was_zero) = (moving.and_not(is_zero.and(was_zero)), is_zero);
        }
        active = active.and(moving).and(guide.is_reliable::<F>());
        if active.lanes() == 0 || !patient && active.lanes() != live.lanes() {
            break;
        }
    }
    let modulus = F::RECIPROCITY.residue_modulus();
    residues[0] = coefficients!(a[0], k => a[0][k].centred(modulus));
    residues[1] = coefficients!(b[0], k => b[0][k].centred(modulus));
    Round { matrix: [[a[1], a[2]], [b[1], b[2]]], steps, stalled: live.and_not(moving) }
}
