//! The quartic symbol. Primary means 1 modulo 2 + 2i: a + bi with b even and a + b ≡ 1 mod 4.

use super::{Move, Ring, Step};
use crate::mask::Masks;

pub struct Gaussian;

impl Ring<2> for Gaussian {
    const ORDER: u32 = 4;
    const STEPS_FOR_16_BITS: usize = 32;
    // A digit is a residue modulo λ^120. After 37 steps λ^9 is left, and the law reads λ^7.
    const STEPS_IN_A_HALF: usize = 19;

    #[inline]
    fn action([a, b]: [i64; 2]) -> [[i64; 2]; 2] {
        [[a, b.wrapping_neg()], [b, a]]
    }

    /// The words that follow the steps are below 2^61.1 in absolute value, and x is below twice that.
    /// So the sums are below 2^62.6.
    #[inline]
    fn divide([a, b]: [i64; 2]) -> [i64; 2] {
        [(a + b) >> 2, (b - a) >> 2]
    }

    #[inline]
    fn choose([a, b]: [i64; 2], masks: Masks) -> Move<2> {
        let subtracts = masks.odd(a + b);
        // 2 if λ divides g. Otherwise ±1, which goes with a factor −i if b is the odd coefficient.
        let real = 2 - ((a + b) & 3 & subtracts);
        let imaginary = -real & masks.odd(b & !a);
        Move { multiplier: [real + imaginary, imaginary], subtracts }
    }

    /// At a primary a + bi, the exponent of i is (1 − a)/2, that of 2 is −b/2, and that of 1 + i is
    /// (a − b − 1 − b²)/4. Reciprocity has a sign if b is 2 modulo 4 in both operands, and the symbol
    /// of −1 if it is in the denominator.
    #[inline]
    fn law(step: Step<2>, _: Masks) -> i64 {
        let Step { multiplier: [real, imaginary], subtracts, swaps, f, new_f: [a, b] } = step;
        let quarter_turns = (real & 2) + imaginary;
        let of_unit_and_two = quarter_turns * (f[0] >> 1) - (b >> 1);
        let of_swap = swaps & b & !f[1] & 2;
        // b²/4 is the lowest bit of b/2, modulo 4. The shift drops the 1 of a − b.
        let of_lambda = (a - b - 2 * (b & 2)) >> 2;
        ((of_unit_and_two & subtracts) + of_swap + of_lambda) & 3
    }
}
