//! Full-size elements as strings of digits, for a degree that is known only at run time.

use cyclo_core::internal::digits::{self as narrow, DIGIT_BITS, RADIX};
use cyclo_core::internal::flat_digits;
use ibig::IBig;
use integer_core::prelude::*;

use super::rows::{LinearMap, Rows, length, nearest};

/// The bound on ‖entry‖ for a unit or an entry of a matrix.
///
/// A digit's coefficients are at most 2^23. Two products with entries then add up to at most
/// 2^51, and to 2^52 when folded, which leaves room for a carry.
pub const ENTRY_BOUND: f64 = (1 << 27) as f64;

/// The bound on each coefficient of one digit of a quotient. Rounding the digit above leaves up to
/// half the radix here, and the rest is room for the guide's error.
///
/// In degree 54 its length is below 61·2^23. One product with a digit, folded, is then below
/// 61·2^47, which leaves room within 2^53 for a digit and a carry.
pub const QUOTIENT_BOUND: f64 = RADIX * 9.0 / 16.0;

/// The largest degree for which that argument holds.
pub const LARGEST_DEGREE: usize = 54;

/// Σ digit·2^(24k), least significant first. A digit is a folded row of whole numbers in
/// −2^23..=2^23. The last digit is not zero, so zero has none.
#[derive(Debug)]
pub struct Digits {
    rows: Rows,
    entries: Vec<f64>,
}

impl Digits {
    /// Converts the coefficients of a reduced element.
    pub fn new(rows: Rows, coefficients: &[IBig]) -> Self {
        debug_assert!(coefficients.len() <= rows.degree);
        Self { rows, entries: flat_digits(coefficients, rows.width) }
    }

    pub fn to_coefficients(&self) -> Vec<IBig> {
        let column = |k: usize| narrow::Digits(self.digits().map(|digit| [digit[k]]).collect());
        (0..self.rows.degree).flat_map(|k| column(k).to_coefficients()).collect()
    }

    fn digits(&self) -> core::slice::ChunksExact<'_, f64> {
        self.entries.chunks_exact(self.rows.width)
    }

    pub fn len(&self) -> usize {
        self.entries.len() / self.rows.width
    }

    pub fn is_zero(&self) -> bool {
        self.entries.is_empty()
    }

    /// About the element over 2^(24·(len − 1 − `shift`)).
    pub fn leading(&self, shift: i32) -> Vec<f64> {
        // The top digit may hold a single bit, so 53 bits take four digits.
        let (mut sum, mut weight) = (self.rows.zeros(1), RADIX.powi(shift));
        for digit in self.digits().rev().take(4) {
            sum.iter_mut().zip(digit).for_each(|(sum, c)| *sum += c * weight);
            weight /= RADIX;
        }
        sum
    }

    /// The coefficients modulo `modulus` < 2^12, centred.
    pub fn residue(&self, modulus: u32) -> Vec<f64> {
        let (mut sum, mut weight) = (self.rows.zeros(1), 1);
        let step = (1 << DIGIT_BITS) % modulus;
        // Each term is below 2^35, so this many add up exactly.
        for run in self.entries.chunks(self.rows.width << 15) {
            for digit in run.chunks_exact(self.rows.width) {
                sum.iter_mut().zip(digit).for_each(|(sum, c)| *sum += c * f64::from(weight));
                weight = weight * step % modulus;
            }
            centre(&mut sum, modulus);
        }
        sum
    }

    /// u·x + v·y, for one or two terms whose factors are within [`ENTRY_BOUND`].
    pub fn combination(rows: Rows, terms: &[(&[f64], &Self)]) -> Self {
        let longest = terms.iter().map(|(_, x)| x.entries.len()).max().unwrap_or(0);
        let mut sum = Self { rows, entries: Vec::with_capacity(longest + 2 * rows.width) };
        for &(factor, x) in terms {
            debug_assert!(terms.len() <= 2 && length(factor) <= ENTRY_BOUND);
            sum.add_uncarried(&rows.multiplier(factor), x, 0);
        }
        sum.carry_from(0);
        sum
    }

    /// Adds t·x·2^(24·`position`), for a t within [`QUOTIENT_BOUND`]. No lower digit is touched.
    pub fn add_multiple(&mut self, t: &[f64], x: &Self, position: usize) {
        debug_assert!(t.iter().all(|c| c.abs() <= QUOTIENT_BOUND));
        self.add_uncarried(&self.rows.multiplier(t), x, position);
        self.carry_from(position);
    }

    fn add_uncarried(&mut self, factor: &LinearMap, x: &Self, position: usize) {
        let start = position * self.rows.width;
        self.entries.resize(self.entries.len().max(start + x.entries.len()), 0.0);
        self.rows.add_images(factor, &x.entries, &mut self.entries[start..]);
    }

    fn carry_from(&mut self, position: usize) {
        let (width, mut carries) = (self.rows.width, self.rows.zeros(1));
        let mut done = position * width;
        // A carry loses 24 bits at each digit, so this makes at most three passes.
        while done < self.entries.len() {
            for digit in self.entries[done..].chunks_exact_mut(width) {
                self.rows.fold(digit);
                for (c, carry) in digit.iter_mut().zip(&mut carries) {
                    let sum = *c + *carry;
                    debug_assert!(sum.abs() < (1u64 << 53) as f64 && sum.fract() == 0.0);
                    *carry = nearest(sum * (1.0 / RADIX));
                    *c = sum - *carry * RADIX;
                }
            }
            done = self.entries.len();
            if length(&carries) > 0.0 {
                self.entries.resize(done + width, 0.0);
            }
        }
        let used = self.digits().rposition(|digit| length(digit) > 0.0).map_or(0, |top| top + 1);
        self.entries.truncate(used * width);
    }
}

/// Takes whole numbers of at most 2^52 to ones of the same class that are smaller than `modulus`.
pub fn centre(row: &mut [f64], modulus: u32) {
    let modulus = f64::from(modulus);
    let reciprocal = 1.0 / modulus;
    row.iter_mut().for_each(|c| *c -= nearest(*c * reciprocal) * modulus);
}
