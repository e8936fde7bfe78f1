//! One round of Lehmer's method: many steps on the guide, and their exact product as a matrix.

use super::pair::Matrix;
use crate::descent::digits::ENTRY_BOUND;
use crate::descent::guide::Guide;
use crate::descent::lanes::{self, two_to};
use crate::descent::simd::Floats;
use crate::descent::{Tables, tape};

pub type Tape<'a, V, const E: usize, const C: usize> = tape::Tape<'a, V, E, C, 1, TAPE_LENGTH>;
pub const TAPE_LENGTH: usize = 64;

/// As many steps as the tape has room for.
const MOST_STEPS: usize = 47;

/// The coefficients of a and b modulo the residue modulus, as whole numbers below 2^48.
pub type Residues<const E: usize> = [[f64; E]; 2];

pub struct Round<V, const E: usize> {
    pub matrix: Matrix<V, E>,
    /// Zero if the first quotient was too large for a matrix.
    pub steps: usize,
    /// Whether the steps stopped making progress.
    pub stalled: bool,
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

/// Takes steps (a, b) ← (b, a − t·b), and puts each b on the tape.
#[inline(always)]
pub fn run<F: Tables, V: Floats, const E: usize, const C: usize>(
    mut guide: impl Guide<V, E>,
    residues: &mut Residues<E>,
    mut tape: Option<&mut Tape<'_, V, E, C>>,
) -> Round<V, E> {
    const { assert!(MOST_STEPS <= Tape::<V, E, C>::ROOM) };
    let bounds = V::from_array([two_to(95), 1.0, ENTRY_BOUND, ENTRY_BOUND]);
    let [mut a, mut b, mut r] = [
        &mut track::<F, V, E>(&residues[0], 1.0, 0.0),
        &mut track::<F, V, E>(&residues[1], 0.0, 1.0),
        &mut lanes::constant(0.0),
    ];
    let (mut b_length, mut steps, mut zeros) = (lanes::squared_length(b), 0, 0);
    let mut next = guide.quotient::<F>();
    while steps < MOST_STEPS && zeros < 2 {
        let t = next;
        guide.step::<F>(&t);
        (next, ()) = guide.quotient_around::<F, ()>(
            #[inline(always)]
            || *r = lanes::minus_product::<F, V, E>(a, &t, b),
        );
        // A step counts only if it was exact, and leaves a residue below 2^48 and entries that fit
        // a matrix. One of u and v has a length of at least 1, so the test of the product also
        // shows ‖t‖ < 2^51: t is finite, and `round` has made it whole.
        let (t_length, r_length) = (lanes::squared_length(&t), lanes::squared_length(r));
        if lanes::product_is_exact(t_length, b_length).and(r_length.below(bounds)).lanes() != 0b1111
        {
            break;
        }
        if let Some(tape) = &mut tape {
            tape.push(b);
        }
        if E <= 4 {
            // These few numbers stay in registers, where copies are free and references are not.
            (*a, *b) = (*b, *r);
        } else {
            (a, b, r) = (b, r, a);
        }
        (b_length, steps) = (r_length, steps + 1);
        if E > 2 {
            zeros = (zeros + 1) * usize::from(t_length.all_below(V::splat(0.5)));
        }
        if guide.is_reliable::<F>().lanes() != 0b1111 {
            break;
        }
    }
    *residues = [lanes::first(a), lanes::first(b)];
    let mut matrix = *a;
    for k in 0..E {
        let ([_, _, u, v], [_, _, next_u, next_v]) = (a[k].to_array(), b[k].to_array());
        matrix[k] = V::from_array([u, v, next_u, next_v]);
    }
    // Steps that shorten b lengthen the entries. If these are still below 2^8 after so many steps,
    // the round went in circles.
    let circles =
        steps == MOST_STEPS && lanes::squared_length(&matrix).all_below(V::splat(two_to(16)));
    Round { matrix, steps, stalled: circles || zeros == 2 }
}
