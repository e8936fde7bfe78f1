//! Full-size elements as strings of digits, and the one operation that changes them.

use ibig::ops::UnsignedAbs;
use ibig::{IBig, UBig};
use integer_core::Integer;

use super::Tables;
use super::lanes::{self, two_to};
use crate::descent::simd::Floats;
use crate::ring::prime_power::PrimePower;

pub const DIGIT_BITS: i32 = 24;
const DIGIT_BYTES: usize = DIGIT_BITS as usize / 8;
pub const RADIX: f64 = two_to(DIGIT_BITS);

/// The bound on ‖entry‖² in a [`Matrix`].
///
/// A digit has at most 12 coefficients of size at most 2^23, so its length is below 2^24.8. A sum
/// of two products with entries is then below 2·2·2^26·2^24.8 = 2^52.8, and with a carry of 2^29
/// still below 2^53.
pub const ENTRY_BOUND: f64 = two_to(52);

/// The move (a, b) ← (u·a + v·b, u′·a + v′·b), with u, v, u′, v′ in the four lanes.
pub type Matrix<V, const E: usize> = [V; E];

/// Σ digit·2^(24k), least significant first. A digit is an element of `Z[ζ]` whose coefficients
/// are whole numbers in −2^23..=2^23. The last digit is not zero, so zero has none.
#[derive(Debug)]
pub struct Digits<const E: usize>(pub Vec<[f64; E]>);

/// Enough for the operands that are short enough to notice a second allocation.
const FIRST_CAPACITY: usize = 32;

impl<const E: usize> Digits<E> {
    /// Converts at most `E` coefficients.
    pub fn new(coefficients: &[IBig]) -> Self {
        let mut digits = Self(Vec::with_capacity(FIRST_CAPACITY));
        for (k, c) in coefficients.iter().enumerate() {
            match i64::try_from(c) {
                Ok(0) => {}
                Ok(small) => digits.write(k, small < 0, &small.unsigned_abs().to_le_bytes()),
                Err(_) => digits.write(k, c.is_negative(), &c.unsigned_abs().to_le_bytes()),
            }
        }
        digits.trim();
        digits
    }

    /// From places that hold whole numbers of up to 2^52 in size.
    #[inline(always)]
    pub fn carried(mut places: Vec<[f64; E]>) -> Self {
        places.extend([[0.0; E]; 2]);
        let mut carries = [0; E];
        for place in &mut places {
            for k in 0..E {
                let value = place[k] as i64 + carries[k];
                carries[k] = (value + (1 << (DIGIT_BITS - 1))) >> DIGIT_BITS;
                place[k] = (value - (carries[k] << DIGIT_BITS)) as f64;
            }
        }
        let mut digits = Self(places);
        digits.trim();
        digits
    }

    /// Sets coefficient `k`.
    fn write(&mut self, k: usize, negative: bool, magnitude: &[u8]) {
        let (whole, rest) = magnitude.as_chunks::<DIGIT_BYTES>();
        if self.0.len() <= whole.len() {
            self.0.resize(whole.len() + 1, [0.0; E]);
        }
        let (sign, mut carry) = (if negative { -1 } else { 1 }, 0);
        for (digit, &[low, middle, high]) in self.0.iter_mut().zip(whole) {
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
    pub fn len(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    #[inline(always)]
    fn trim(&mut self) {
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

    /// Whether this is ±ζ^k: by Kronecker, whether the trace of x·x̄ is the degree.
    pub fn is_root_of_unity(&self, shape: PrimePower) -> bool {
        let [digit] = self.0[..] else {
            return false;
        };
        let class = |start: usize| {
            let entries = digit[start..].iter().step_by(shape.stride()).map(|&c| c as i64);
            let squares: i64 = entries.clone().map(|c| c * c).sum();
            i64::from(shape.prime) * squares - entries.sum::<i64>().pow(2)
        };
        (0..shape.stride()).map(class).sum::<i64>() == i64::from(shape.prime) - 1
    }
}

/// The two elements that the descent works on, or their cofactors.
#[derive(Debug)]
pub struct Pair<const E: usize> {
    pub a: Digits<E>,
    pub b: Digits<E>,
}

/// Which digits of a a [`Matrix`] sees.
#[derive(Clone, Copy, Debug)]
pub enum Window {
    /// Those from this place up. Above place 0, v′ = u = 1 and u′ = 0.
    From(usize),
    /// None, for a move that only multiplies b.
    Empty,
}

impl<const E: usize> Pair<E> {
    pub fn new(a: &[IBig], b: &[IBig]) -> Self {
        Self { a: Digits::new(a), b: Digits::new(b) }
    }

    /// Makes room for this many digits in each, so that no move allocates.
    pub fn reserve(&mut self, digits: usize) {
        for Digits(all) in [&mut self.a, &mut self.b] {
            all.reserve(digits - all.len());
        }
    }

    /// Applies the matrix, whose entries are within [`ENTRY_BOUND`], exactly.
    #[inline(always)]
    pub fn transform<F: Tables, V: Floats>(&mut self, matrix: &Matrix<V, E>, window: Window) {
        debug_assert!(lanes::squared_length(matrix).all_below(V::splat(ENTRY_BOUND)));
        let (a, b) = (&mut self.a.0, &mut self.b.0);
        let offset = match window {
            Window::From(place) => place,
            Window::Empty => a.len(),
        };
        let mut length = b.len().max(a.len().saturating_sub(offset));
        let (mut done, mut carries) = (0, [V::splat(0.0); E]);
        // A carry loses 24 bits at each digit, so this makes at most three passes.
        while done < length {
            a.resize(offset + length, [0.0; E]);
            b.resize(length, [0.0; E]);
            for (of_a, of_b) in a[offset + done..].iter_mut().zip(&mut b[done..]) {
                let mut both = *matrix;
                for k in 0..E {
                    both[k] = V::from_array([of_a[k], of_b[k], of_a[k], of_b[k]]);
                }
                let terms = lanes::product::<F, V, E>(matrix, &both);
                for half in 0..E / 2 {
                    let (k, carry) = (2 * half, &mut carries[half]);
                    let sum = terms[k].pair_sums(terms[k + 1]) + *carry;
                    *carry = (sum * V::splat(1.0 / RADIX)).round();
                    let digit = carry.neg_mul_add(V::splat(RADIX), sum).to_array();
                    debug_assert!(digit.iter().all(|c| c.fract() == 0.0 && c.abs() <= RADIX / 2.0));
                    [of_a[k], of_a[k + 1], of_b[k], of_b[k + 1]] = digit;
                }
            }
            done = length;
            length += usize::from(!lanes::squared_length(&carries).all_below(V::splat(0.5)));
        }
        self.a.trim();
        self.b.trim();
    }

    pub fn swap(&mut self) {
        std::mem::swap(&mut self.a, &mut self.b);
    }
}
