//! Short pairs, whose coefficients fit a double each.
//!
//! A round takes its steps on such a pair itself, so it needs no digits and no matrix. Every descent
//! of a symbol or a gcd ends this way, and that of small operands is nothing else.

use ibig::IBig;
use integer_core::with_bytes;

use super::digits::DIGIT_BITS;
use super::lanes::{self, two_to};
use super::simd::Floats;

/// The bound on ‖a‖² + ‖b‖² in a short pair. ‖x‖ < 2^46 fits two digits. A step is exact while
/// ‖t‖·‖b‖ < 2^51, so that may be 2^5 times as long as a.
pub const SHORT_BOUND: f64 = two_to(92);
/// The bits of an integer that are read into one double: those of two digits.
pub const DOUBLE_BITS: usize = 2 * DIGIT_BITS as usize;

/// What a round follows exactly.
#[derive(Clone, Copy, PartialEq)]
pub enum Following {
    /// Residues of a and b, and the matrix.
    Residues,
    /// a and b themselves, which are short.
    Operands,
}

/// Whether the pair is within [`SHORT_BOUND`] in every lane.
#[inline(always)]
pub fn is_short<V: Floats, const E: usize>(a: &[V; E], b: &[V; E]) -> bool {
    (lanes::squared_length(a) + lanes::squared_length(b)).all_below(V::splat(SHORT_BOUND))
}

/// A number of [`DOUBLE_BITS`] with its sign, which a branch would guess wrong half of the time.
#[inline(always)]
pub fn signed(negative: bool, size: u64) -> f64 {
    debug_assert!(size >> DOUBLE_BITS == 0);
    ((1 - 2 * i64::from(negative)) * size as i64) as f64
}

/// x exactly, if it is held in one word and has at most [`DOUBLE_BITS`].
#[inline(always)]
pub fn double(x: &IBig) -> Option<f64> {
    let mut double = None;
    with_bytes(
        x,
        #[inline(always)]
        |negative, bytes| {
            let word = bytes.try_into().map_or(u64::MAX, u64::from_le_bytes);
            double = (word >> DOUBLE_BITS == 0).then(|| signed(negative, word));
        },
    );
    double
}
