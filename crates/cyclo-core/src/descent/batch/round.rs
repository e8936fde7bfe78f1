//! One round of Lehmer's method in four lanes: steps on the guide, and their exact product.
//!
//! A lane that has to wait takes quotients of zero. Such a step is a plain swap, which is a move
//! like any other, so nothing else has to tell the lanes apart.
//!
//! Operands that fit a double need no matrix: the steps are taken on them directly.

use super::group::{LANES, TAPE_LENGTH};
use super::pairs::{Matrix, SHORT_BOUND};
use crate::descent::digits::ENTRY_BOUND;
use crate::descent::geometry::Geometry;
use crate::descent::guide::Guide;
use crate::descent::lanes::{self, coefficients, two_to};
use crate::descent::simd::Floats;
use crate::descent::{Tables, tape};

pub type Tape<'a, V, const E: usize, const C: usize> = tape::Tape<'a, V, E, C, LANES, TAPE_LENGTH>;

/// A bound on ‖residue‖² over ‖u‖² + ‖v‖², which spares a check of the residue itself. That is
/// u·a + v·b for first residues that are shorter than √12·2^7, and ‖x·y‖ ≤ 2·√12·‖x‖·‖y‖. With
/// (‖u‖ + ‖v‖)² ≤ 2·(‖u‖² + ‖v‖²), the ratio is at most 2·(2·12·2^7)² < 2^25.
const RESIDUE_GROWTH: f64 = two_to(25);

/// The weight of v in u + 2^27·v, from which both can be read while each coefficient of u is below
/// 2^26 in size.
const PACKING: f64 = two_to(27);
/// The bound on ‖u‖² + ‖v‖² for such a pair.
const PACKED_BOUND: f64 = two_to(49);
/// What that sum is multiplied by for [`lanes::product_is_exact`], so that one test covers the
/// packed pair and, as this is above [`RESIDUE_GROWTH`], the residue.
///
/// The test then holds only if ‖t‖·‖(u, v)‖ < 2^24.21 for the u and v of b. Those of a are below
/// 2^24.5, by [`PACKED_BOUND`]. So on the way to a − t·b no coefficient of u or v passes
/// 2^24.5 + 2·2^24.21 < 2^25.9: the packed ones stay below 2^53, and can be unpacked.
const PACKED_GROWTH: f64 = 1.5 * two_to(53);

/// u and v, from u + 2^27·v.
#[inline(always)]
fn unpacked<V: Floats, const E: usize>(both: &[V; E]) -> [[V; E]; 2] {
    let v = coefficients!(*both, k => (both[k] * V::splat(1.0 / PACKING)).round());
    [coefficients!(v, k => v[k].neg_mul_add(V::splat(PACKING), both[k])), v]
}

/// What a round follows exactly.
#[derive(Clone, Copy, PartialEq)]
pub enum Following {
    /// Residues of a and b that are at most 2^7 in size, and the matrix.
    Residues,
    /// a and b themselves, which are within [`SHORT_BOUND`].
    Operands,
}

pub struct Round<V> {
    /// Zero if a first quotient was too large.
    pub steps: usize,
    /// A mask of the lanes whose steps stopped making progress.
    pub stalled: V,
}

/// Takes steps (a, b) ← (b, a − t·b) in the `live` lanes, and puts each b on the tape. The `pair` that
/// it follows ends below 2^51, and only residues have a `matrix` written.
///
/// On residues it ends when the first lane cannot go on, and on operands when the last cannot.
#[inline(always)]
pub fn run<F: Tables, V: Floats, G: Guide<V, E>, const E: usize, const C: usize>(
    mut guide: G,
    geometry: &'static Geometry,
    live: V,
    following: Following,
    pair: &mut [[V; E]; 2],
    matrix: &mut Matrix<V, E>,
    tape: &mut Tape<'_, V, E, C>,
) -> Round<V> {
    // An element u·a + v·b is followed as itself or its residue, then u, then v. Where a product is
    // dear, u and v share one as u + 2^27·v.
    let (zero, one, packs) = (lanes::constant(0.0), lanes::constant(1.0), E >= 6);
    let first_of_b = if packs { lanes::constant(PACKING) } else { zero };
    let [mut a, mut b, mut r] =
        [&mut [pair[0], one, zero], &mut [pair[1], first_of_b, one], &mut [zero; 3]];
    let (mut b_length, mut steps) = match following {
        Following::Residues if packs => (V::splat(PACKED_GROWTH), 0),
        Following::Residues => (V::splat(RESIDUE_GROWTH), 0),
        Following::Operands => (lanes::squared_length(&pair[1]), 0),
    };
    let (mut active, mut moving, mut was_zero) = (live, live, V::splat(0.0));
    // In the degrees that pack, products take long enough to hide the wait for the next quotient,
    // so that is begun a step early.
    let mut next = if packs { guide.lone_quotient::<F>() } else { zero };
    while steps < Tape::<V, E, C>::ROOM {
        let t = if packs { next } else { guide.quotient::<F>() };
        let t = coefficients!(t, k => t[k].and(active));
        if packs {
            guide.step::<F>(&t);
            next = guide.early_quotient::<F>();
        }
        r[0] = lanes::minus_product::<F, V, E>(&a[0], &t, &b[0]);
        let (r_length, fits);
        let mut alive = V::everywhere();
        if following == Following::Operands {
            r_length = lanes::squared_length(&r[0]);
            fits = r_length.below(V::splat(SHORT_BOUND));
            alive = V::splat(0.5).below(r_length);
            // The exact pair renews the guide, which in a small degree is as quick as a step.
            if !packs || active.and(alive).and_not(guide.is_reliable::<F>()).lanes() != 0 {
                guide = G::new::<F>(geometry, &b[0], &r[0]);
                if packs {
                    next = guide.lone_quotient::<F>();
                }
            }
        } else if packs {
            r[1] = lanes::minus_product::<F, V, E>(&a[1], &t, &b[1]);
            let [u, v] = unpacked(&r[1]);
            let entries = lanes::squared_length(&u) + lanes::squared_length(&v);
            (r_length, fits) =
                (entries * V::splat(PACKED_GROWTH), entries.below(V::splat(PACKED_BOUND)));
        } else {
            guide.step::<F>(&t);
            for column in 1..3 {
                r[column] = lanes::minus_product::<F, V, E>(&a[column], &t, &b[column]);
            }
            let entries = lanes::squared_length(&r[1]) + lanes::squared_length(&r[2]);
            (r_length, fits) =
                (entries * V::splat(RESIDUE_GROWTH), entries.below(V::splat(ENTRY_BOUND)));
        }
        // A step counts only if it was exact. In an active lane `b_length` is at least 1, so the
        // test of the product also shows ‖t‖ < 2^51: t is finite, and `round` has made it whole.
        // Degree 2 needs no such test. There ‖t·b‖ ≥ ‖t‖·‖b‖/√6, so a product too long to be exact
        // leaves a result that does not fit.
        let t_length = lanes::squared_length(&t);
        let is_exact = if E == 2 { fits } else { lanes::product_is_exact(t_length, b_length) };
        if is_exact.and(fits).lanes() != 0b1111 {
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
        active = active.and(moving).and(alive).and(guide.is_reliable::<F>());
        if active.lanes() == 0 || following == Following::Residues && active.lanes() != live.lanes()
        {
            break;
        }
    }
    for (row, tracked) in [a, b].into_iter().enumerate() {
        pair[row] = tracked[0];
        if following == Following::Residues {
            matrix[row] = if packs { unpacked(&tracked[1]) } else { [tracked[1], tracked[2]] };
        }
    }
    Round { steps, stalled: live.and_not(moving) }
}
