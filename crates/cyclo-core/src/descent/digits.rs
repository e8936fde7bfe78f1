//! Full-size elements as strings of digits.

use ibig::{IBig, UBig};
use integer_core::prelude::*;
use integer_core::with_bytes;

use super::lanes::two_to;
use super::simd::Floats;

pub const DIGIT_BITS: i32 = 24;
const DIGIT_BYTES: usize = DIGIT_BITS as usize / 8;
pub const RADIX: f64 = two_to(DIGIT_BITS);

/// The bound on ‖entry‖² in a matrix that is applied to digits.
///
/// A digit has at most 12 coefficients of size at most 2^23, so ‖digit‖ < 2^24.8. No coefficient of
/// x·y passes 2·‖x‖·‖y‖ (see `lanes`). A sum of two products with entries is then below
/// 2·2·2^26·2^24.8 = 2^52.8, and with a carry of 2^29 still below 2^53.
pub const ENTRY_BOUND: f64 = two_to(52);

/// Σ digit·2^(24k), least significant first. A digit is an element of `Z[ζ]` whose coefficients
/// are whole numbers in −2^23..=2^23. The last digit is not zero, so zero has none.
#[derive(Debug)]
pub struct Digits<const E: usize>(pub Vec<[f64; E]>);

/// The first allocation. It holds any operand so short that a second would show in the time, and is
/// small enough for the allocator's quickest path.
const FIRST_BYTES: usize = 1024;

impl<const E: usize> Digits<E> {
    /// Converts at most `E` coefficients.
    pub fn new(coefficients: &[IBig]) -> Self {
        let mut digits = Self(Vec::with_capacity(FIRST_BYTES / size_of::<[f64; E]>()));
        // Three digits hold a word, so that short coefficients need no resizing.
        digits.0.extend([[0.0; E]; 3]);
        for (k, c) in coefficients.iter().enumerate() {
            with_bytes(
                c,
                #[inline(always)]
                |negative, bytes| digits.write(k, negative, bytes),
            );
        }
        digits.trim();
        digits
    }

    /// From digits, end to end, that are not yet carried: whole numbers of up to 2^52 in size.
    #[inline(always)]
    pub fn carried(flat: &[f64]) -> Self {
        let mut positions = Vec::with_capacity(2 * flat.len() / E + 12);
        positions.extend_from_slice(flat.as_chunks().0);
        positions.extend([[0.0; E]; 2]);
        let mut carries = [0; E];
        for position in &mut positions {
            for k in 0..E {
                let value = position[k] as i64 + carries[k];
                carries[k] = (value + (1 << (DIGIT_BITS - 1))) >> DIGIT_BITS;
                position[k] = (value - (carries[k] << DIGIT_BITS)) as f64;
            }
        }
        let mut digits = Self(positions);
        digits.trim();
        digits
    }

    /// Sets coefficient `k`.
    #[inline(always)]
    fn write(&mut self, k: usize, negative: bool, magnitude: &[u8]) {
        let (whole, rest) = magnitude.as_chunks::<DIGIT_BYTES>();
        if self.0.len() <= whole.len() {
            self.0.resize(whole.len() + 1, [0.0; E]);
        }
        let (sign, mut carry) = (1 - 2 * i32::from(negative), 0);
        for (digit, &[low, middle, high]) in self.0[..whole.len()].iter_mut().zip(whole) {
            // The signed reading of the bytes is 2^24 short exactly when it is negative.
            let signed = i32::from_le_bytes([0, low, middle, high]) >> 8;
            digit[k] = f64::from(sign * (signed + carry));
            carry = i32::from(signed < 0);
        }
        let top = rest.iter().rev().fold(0, |top, &byte| top << 8 | i32::from(byte));
        self.0[whole.len()][k] = f64::from(sign * (top + carry));
    }

    /// The `E` coefficients.
    pub fn to_coefficients(&self) -> Vec<IBig> {
        let coefficient = |k: usize| {
            if let [only] = self.0[..] {
                return IBig::from(only[k] as i32);
            }
            let (mut bytes, mut carry) = (Vec::with_capacity(DIGIT_BYTES * self.len()), 0);
            for digit in &self.0 {
                let value = digit[k] as i32 + carry;
                bytes.extend(&value.to_le_bytes()[..DIGIT_BYTES]);
                carry = value >> DIGIT_BITS;
            }
            IBig::from(UBig::from_le_bytes(&bytes)) + (IBig::from(carry) << (8 * bytes.len()))
        };
        (0..E).map(coefficient).collect()
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    #[inline(always)]
    pub fn trim(&mut self) {
        while self.0.last() == Some(&[0.0; E]) {
            self.0.pop();
        }
    }

    /// About the element over 2^(24·(len − 1 − `shift`)).
    #[inline(always)]
    pub fn leading(&self, shift: i32) -> [f64; E] {
        // The top digit may hold a single bit, so 53 bits take four digits.
        let (mut sum, mut weight) = ([0.0; E], two_to(DIGIT_BITS * shift));
        for digit in self.0.iter().rev().take(4) {
            for k in 0..E {
                sum[k] += digit[k] * weight;
            }
            weight *= 1.0 / RADIX;
        }
        sum
    }

    /// The coefficients, if there are at most two digits, so that they are exact.
    #[inline(always)]
    pub fn exact(&self) -> Option<[f64; E]> {
        (self.len() <= 2).then(|| self.leading(self.len() as i32 - 1))
    }

    /// Coefficients in the same classes modulo `modulus` < 2^8, and below 2^48 in size.
    #[inline(always)]
    pub fn residue(&self, modulus: u32) -> [f64; E] {
        let (mut sum, mut weight) = ([0.0; E], 1);
        for (count, digit) in self.0.iter().enumerate() {
            for k in 0..E {
                sum[k] += digit[k] * f64::from(weight);
            }
            weight = (weight << DIGIT_BITS) % modulus;
            if count as u16 == u16::MAX {
                sum = sum.map(|c| c % f64::from(modulus));
            }
        }
        sum
    }
}

/// Splits whole numbers below 2^53 into digits and carries.
#[inline(always)]
pub fn carry<V: Floats>(sum: V) -> (V, V) {
    let carry = (sum * V::splat(1.0 / RADIX)).round();
    let digit = carry.neg_mul_add(V::splat(RADIX), sum);
    debug_assert!(digit.to_array().iter().all(|c| c.fract() == 0.0 && c.abs() <= RADIX / 2.0));
    (digit, carry)
}
