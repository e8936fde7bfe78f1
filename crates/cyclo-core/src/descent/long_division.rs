//! A quotient that is too long for a round, taken off a from the top, a digit at a time.

use super::digits::{ENTRY_BOUND, RADIX};
use super::lanes::{self, coefficients};
use super::simd::Floats;

/// If a has more digits than b by more than this, no round can take their quotient.
pub const ROUND_GAP: isize = 2;
/// Operands that differ by more digits look alike to the guide: its quotient is huge, or zero.
pub const WIDEST_GAP: isize = 4;

/// Minus the top digit of a quotient `t` that stands at `position`, and the position of that digit.
/// `None` if the guide has given no usable quotient.
#[inline(always)]
pub fn top_digit<V: Floats, const E: usize>(
    mut t: [V; E],
    position: usize,
) -> Option<([V; E], usize)> {
    // The digit that is taken leaves at most 1/2 in each of 12 coefficients. One position further
    // down that has a length below 2^24.8, which fits the bound, so each call gains a position. The
    // guide's quotient fits after `WIDEST_GAP` positions, and two more if b has a small top digit or
    // is out of balance.
    for position in position..position + WIDEST_GAP as usize + 3 {
        if lanes::squared_length(&t).all_below(V::splat(ENTRY_BOUND / 2.0)) {
            return Some((coefficients!(t, k => (V::splat(0.0) - t[k]).round()), position));
        }
        t = coefficients!(t, k => t[k] / V::splat(RADIX));
    }
    None
}
