//! The cubic symbol. Primary means 1 modulo 3.
//!
//! The steps read the lowest digits in base 3, while the numbers are binary. Products with inverses
//! modulo 2^64 take the place of every division.

use super::{Move, Ring, Step};
use crate::mask::{Masks, select};
use crate::pair::{Column, Pair, centred};
use crate::sum::{BASE, DIGIT_BITS, above_first_digit};

pub struct Eisenstein;

/// The inverse of 3 modulo 2^64.
const THIRD: i64 = 0xaaaa_aaaa_aaaa_aaab_u64 as i64;
/// The digits in base 3 that the low words hold.
const TERNARY_DIGITS: u32 = 37;

/// x modulo 3, as −1, 0 or 1, for |x| < 2^61.
///
/// For x = 3y + r, the product with −`THIRD` is r·2^64/3 − x/3 modulo 2^64. In units of 2^62 that is
/// within 1/6 of 4r/3, and so rounds to r.
#[inline]
fn residue(x: i64) -> i64 {
    (x.wrapping_mul(-THIRD) + (1 << 61)) >> 62
}

/// m and n modulo 3, in a primary 1 + 3(m + nω).
#[inline]
fn m_and_n([a, b]: [i64; 2]) -> [i64; 2] {
    [residue((a - 1).wrapping_mul(THIRD)), residue(b.wrapping_mul(THIRD))]
}

/// One step of Hensel's division by the scale, which starts at the lowest digit. Returns the digit
/// of the quotient whose multiple clears this digit, and updates the carry.
#[inline]
fn divide_digit(digit: i64, carry: &mut i64) -> i64 {
    let sum = digit + *carry;
    let quotient = sum.wrapping_mul(const { THIRD.wrapping_pow(TERNARY_DIGITS) }) & (BASE - 1);
    // The sum and the product agree in their low bits, so no borrow leaves those.
    *carry = (sum >> DIGIT_BITS) - above_first_digit([(quotient, Eisenstein::SCALE)]);
    quotient
}

impl Ring<2> for Eisenstein {
    const ORDER: u32 = 3;
    // u is below 1.696, so u < √3 and u + √u < 2.999.
    const STEPS_FOR_16_BITS: usize = 21;
    // After 35 steps 2 ternary digits are left, which the law reads.
    const STEPS_IN_A_HALF: usize = 18;
    const HALF_SCALE: i64 = 3i64.pow(18);
    const SCALE: i64 = 3i64.pow(TERNARY_DIGITS);

    #[inline]
    fn action([a, b]: [i64; 2]) -> [[i64; 2]; 2] {
        [[a, b.wrapping_neg()], [b, a.wrapping_sub(b)]]
    }

    #[inline]
    fn divide([a, b]: [i64; 2]) -> [i64; 2] {
        [a.wrapping_mul(THIRD), b.wrapping_mul(THIRD)]
    }

    /// The residue r of g modulo 3 is a unit, ±λ or 0. Its conjugate serves as the multiplier, since
    /// r·r̄ is 1 or 3. For 0 the multiplier is 1.
    #[inline]
    fn choose([a, b]: [i64; 2], masks: Masks) -> Move<2> {
        let (a, b) = (residue(a), residue(b));
        Move { multiplier: [a - b + (!(a | b) & 1), -b], subtracts: masks.nonzero(a + b) }
    }

    /// At 1 + 3(m + nω), the exponent of −1 is 0, that of ω is −m − n, and that of λ is m (Damgård
    /// and Frandsen, §4). So 3 = −ω²λ² has n, and 2 + ω = −ω²λ has n − m. Reciprocity has no factor.
    #[inline]
    fn law(step: Step<2>, masks: Masks) -> i64 {
        let ([a, b], [m, n]) = (step.multiplier, m_and_n(step.f));
        // Up to sign, the units are 1, ω and ω² = −1 − ω.
        let of_unit = select(masks.odd(a), m + n, -m - n);
        let of_multiplier = select(step.subtracts, of_unit, n - m) & masks.odd(b);
        m_and_n(step.new_f)[1] - of_multiplier
    }

    #[inline]
    fn reduce(k: i64, masks: Masks) -> i64 {
        residue(k) + (3 & masks.negative(residue(k)))
    }

    /// The last carry of a division is the residue of x/`BASE`^length. That factor is the same for
    /// f and g, and is 1 modulo 9, so it changes no step and no law.
    ///
    /// A carry is at most the scale plus 2, which is below 2^59. So the words have absolute values
    /// below 2^59·√3, and their coefficients stay below 2^60.
    fn low_words(pair: &Pair<'_, 2>, _: Masks) -> Column<2> {
        let mut carries = [[0; 2]; 2];
        for column in pair.digits() {
            for (&digit, carry) in column.as_flattened().iter().zip(carries.as_flattened_mut()) {
                divide_digit(digit, carry);
            }
        }
        carries
    }

    /// The quotients fit the digits, so they do not depend on the overflow above those.
    fn unscale(pair: &mut Pair<'_, 2>) {
        let mut carries = [0; 4];
        for column in pair.digits_mut() {
            for (digit, carry) in column.as_flattened_mut().iter_mut().zip(&mut carries) {
                *digit = divide_digit(*digit, carry);
            }
        }
        if let Some(top) = pair.digits_mut().last_mut() {
            top.as_flattened_mut().iter_mut().for_each(|digit| *digit = centred(*digit));
        }
    }
}
