//! One round of Lehmer's method in four lanes: steps on the guide, and their exact product.
//!
//! A lane that has to wait takes quotients of zero. Such a step is a plain swap, which is a move
//! like any other, so nothing else has to tell the lanes apart.

use super::group::{LANES, TAPE_LENGTH};
use super::pairs::Matrix;
use crate::descent::digits::ENTRY_BOUND;
use crate::descent::geometry::Geometry;
use crate::descent::guide::Guide;
use crate::descent::lanes::{self, coefficients, two_to};
use crate::descent::short::{Following, SHORT_BOUND};
use crate::descent::simd::Floats;
use crate::descent::{Tables, tape};

pub type Tape<'a, V, const E: usize, const C: usize> = tape::Tape<'a, V, E, C, LANES, TAPE_LENGTH>;

// A later element is u·a + v·b. Above degree 2 a product is dear, so u and v share one as
// P = u + 2^27·v. Both can be read from that while the coefficients of u are below 2^26.
//
// To show this without reading them at every step, the first residue of a is raised by a multiple of
// the modulus near 2^22. Call it 2^22 + x, and that of b y: the coefficients of x and y are below 2^9.
// The residue of u·a + v·b is then X = 2^22·u + x·u + y·v. As ‖x·u‖ ≤ 2·√12·‖x‖·‖u‖, the vector
// (2^5·X, P) is 2^27·(u, v) to within a hundredth of its length.

const PACKING: f64 = two_to(27);
const RAISE: u32 = 1 << 22;
/// The bound on ‖(2^5·X, P)‖². It keeps u and v below 2^24.6, X below 2^46.5, and P below 2^51.5.
const PACKED_BOUND: f64 = two_to(103);

/// ‖(2^5·X, P)‖².
#[inline(always)]
fn packed_length<V: Floats, const E: usize>([residue, both]: &[[V; E]; 2]) -> V {
    let weight = PACKING / f64::from(RAISE);
    lanes::squared_length(residue).mul_add(V::splat(weight * weight), lanes::squared_length(both))
}

/// u and v, from u + 2^27·v.
#[inline(always)]
fn unpacked<V: Floats, const E: usize>(both: &[V; E]) -> [[V; E]; 2] {
    let v = coefficients!(*both, k => (both[k] * V::splat(1.0 / PACKING)).round());
    [coefficients!(v, k => v[k].neg_mul_add(V::splat(PACKING), both[k])), v]
}

impl Following {
    /// On residues a round ends when the first lane cannot go on, and on operands when the last cannot.
    #[inline(always)]
    fn is_over<V: Floats>(self, active: V, live: V) -> bool {
        active.lanes() == 0 || self == Self::Residues && active.lanes() != live.lanes()
    }
}

pub struct Round<V> {
    /// Zero if a first quotient was too large.
    pub steps: usize,
    /// A mask of the lanes whose steps stopped making progress.
    pub stalled: V,
}

/// Takes steps (a, b) ← (b, a − t·b) in the `live` lanes, and puts each b on the tape. The `pair` that
/// it follows stays below 2^48. Residues start at most 2^7 in size, and only they have a `matrix`.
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
    if const { E == 2 } {
        return run_in_plane::<F, V, G, E, C>(guide, geometry, live, following, pair, matrix, tape);
    }
    let [mut a, mut b, mut r] = [
        &mut [pair[0], lanes::constant(1.0)],
        &mut [pair[1], lanes::constant(PACKING)],
        &mut [lanes::constant(0.0); 2],
    ];
    let (mut b_length, bound) = match following {
        Following::Residues => {
            a[0][0] = a[0][0] + V::splat((RAISE - RAISE % F::RECIPROCITY.residue_modulus()).into());
            (packed_length(b), V::splat(PACKED_BOUND))
        }
        Following::Operands => (lanes::squared_length(&b[0]), V::splat(SHORT_BOUND)),
    };
    let (mut active, mut moving, mut was_zero) = (live, live, V::splat(0.0));
    let (mut next, mut is_new, mut steps) = (pair[0], true, 0);
    while steps < Tape::<V, E, C>::ROOM {
        if core::mem::take(&mut is_new) {
            next = guide.quotient::<F>();
        }
        let t = coefficients!(next, k => next[k].and(active));
        // The exact products of this step fill the waits on the way to the next quotient.
        guide.step::<F>(&t);
        r[0] = lanes::minus_product::<F, V, E>(&a[0], &t, &b[0]);
        (next, ()) = guide.quotient_around::<F, ()>(
            #[inline(always)]
            || {
                if following == Following::Residues {
                    r[1] = lanes::minus_product::<F, V, E>(&a[1], &t, &b[1]);
                }
            },
        );
        let r_length;
        if following == Following::Operands {
            r_length = lanes::squared_length(&r[0]);
            active = active.and(V::splat(0.5).below(r_length));
            if active.and_not(guide.is_reliable::<F>()).lanes() != 0 {
                // The exact pair renews the guide.
                (guide, is_new) = (G::new::<F>(geometry, &b[0], &r[0]), true);
            }
        } else {
            r_length = packed_length(r);
        }
        // A step counts only if it was exact. In an active lane `b_length` is at least 1, so the
        // test of the product also shows ‖t‖ < 2^51: t is finite, and `round` has made it whole.
        let t_length = lanes::squared_length(&t);
        if lanes::product_is_exact(t_length, b_length).and(r_length.below(bound)).lanes() != 0b1111
        {
            break;
        }
        tape.push::<F>(&b[0]);
        (a, b, r, b_length, steps) = (b, r, a, r_length, steps + 1);
        let is_zero = t_length.below(V::splat(0.5)).and(active);
        (moving, was_zero) = (moving.and_not(is_zero.and(was_zero)), is_zero);
        active = active.and(moving).and(guide.is_reliable::<F>());
        if following.is_over(active, live) {
            break;
        }
    }
    *pair = [a[0], b[0]];
    if following == Following::Residues {
        *matrix = [unpacked(&a[1]), unpacked(&b[1])];
    }
    Round { steps, stalled: live.and_not(moving) }
}

/// [`run`] for degree 2, where products are too cheap to share, and steps never go in circles.
#[inline(always)]
fn run_in_plane<F: Tables, V: Floats, G: Guide<V, E>, const E: usize, const C: usize>(
    mut guide: G,
    geometry: &'static Geometry,
    live: V,
    following: Following,
    pair: &mut [[V; E]; 2],
    matrix: &mut Matrix<V, E>,
    tape: &mut Tape<'_, V, E, C>,
) -> Round<V> {
    // An element u·a + v·b is followed as itself or its residue, then u, then v. The residue needs
    // no check of its own: it is less than 2^10 times as long as (u, v).
    let (zero, one) = (lanes::constant(0.0), lanes::constant(1.0));
    let (mut a, mut b) = ([pair[0], one, zero], [pair[1], zero, one]);
    let (mut active, mut steps) = (live, 0);
    while steps < Tape::<V, E, C>::ROOM {
        let t = guide.quotient::<F>();
        let t = coefficients!(t, k => t[k].and(active));
        guide.step::<F>(&t);
        let mut goes_on = active;
        if following == Following::Residues {
            goes_on = guide.is_reliable::<F>().in_turn();
        }
        let r = coefficients!(a, i => lanes::minus_product::<F, V, E>(&a[i], &t, &b[i]));
        let fits = if following == Following::Operands {
            // The exact pair renews the guide, as quickly as a step would.
            let length = lanes::squared_length(&r[0]);
            (guide, goes_on) = (G::new::<F>(geometry, &b[0], &r[0]), V::splat(0.5).below(length));
            length.below(V::splat(SHORT_BOUND))
        } else {
            (lanes::squared_length(&r[1]) + lanes::squared_length(&r[2]))
                .below(V::splat(ENTRY_BOUND))
        };
        // Here ‖t·b‖ ≥ ‖t‖·‖b‖/√6, so a product too long to be exact leaves a result that does not fit.
        if fits.lanes() != 0b1111 {
            break;
        }
        tape.push::<F>(&b[0]);
        (a, b, steps) = (b, r, steps + 1);
        active = active.and(goes_on);
        if following.is_over(active, live) {
            break;
        }
    }
    *pair = [a[0], b[0]];
    if following == Following::Residues {
        *matrix = [[a[1], a[2]], [b[1], b[2]]];
    }
    Round { steps, stalled: V::splat(0.0) }
}
