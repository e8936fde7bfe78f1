//! Sums of products of digits, which take two words.
//!
//! On a 32-bit target the compiler may find the carry of an `i128` by a branch, as it does for
//! RISC-V. So those targets keep a sum in two halves, which have room above them for their carries.

/// The bits in a digit. The other four bits of a word are room for sums and signs.
pub const DIGIT_BITS: usize = 60;
/// The base of the digits.
pub const BASE: i64 = 1 << DIGIT_BITS;

#[cfg(not(target_pointer_width = "64"))]
pub use halves::Sum;
#[cfg(target_pointer_width = "64")]
pub use whole::Sum;

#[cfg(any(test, target_pointer_width = "64"))]
mod whole {
    use super::{BASE, DIGIT_BITS};

    /// An integer of absolute value below 2^122.9.
    #[derive(Clone, Copy)]
    pub struct Sum(i128);

    impl Sum {
        pub const ZERO: Self = Self(0);

        /// Adds x·y, for factors in `-2^61..2^61`.
        #[inline]
        pub fn plus_product(self, x: i64, y: i64) -> Self {
            Self(self.0 + i128::from(x) * i128::from(y))
        }

        /// Returns the lowest digit, and divides by [`BASE`], rounding down.
        #[inline]
        pub fn take_digit(&mut self) -> i64 {
            let digit = self.0 as i64 & (BASE - 1);
            self.0 >>= DIGIT_BITS;
            digit
        }

        /// The sum modulo 2^64.
        #[inline]
        pub fn word(self) -> i64 {
            self.0 as i64
        }
    }
}

#[cfg(any(test, not(target_pointer_width = "64")))]
mod halves {
    use super::{BASE, DIGIT_BITS};

    const HALF_BITS: usize = DIGIT_BITS / 2;

    /// `low + high·BASE`, with `low` in `0..BASE`. The methods are those of the other `Sum`.
    #[derive(Clone, Copy)]
    pub struct Sum {
        low: i64,
        high: i64,
    }

    impl Sum {
        pub const ZERO: Self = Self { low: 0, high: 0 };

        #[inline]
        pub fn plus_product(self, x: i64, y: i64) -> Self {
            // x = x0 + x1·2^30, and y likewise. Each part fits an `i32`, so a product of two is one
            // or two instructions. Then |middle| ≤ 2^62 and 0 ≤ low < 3·2^60.
            let low_half = |x: i64| x & ((1 << HALF_BITS) - 1);
            let high_half = |x: i64| i64::from((x >> HALF_BITS) as i32);
            let (x0, x1, y0, y1) = (low_half(x), high_half(x), low_half(y), high_half(y));
            debug_assert!(x1 == x >> HALF_BITS && y1 == y >> HALF_BITS);
            let middle = x0 * y1 + x1 * y0;
            let low = self.low + x0 * y0 + (low_half(middle) << HALF_BITS);
            let high = self.high + x1 * y1 + (middle >> HALF_BITS) + (low >> DIGIT_BITS);
            Self { low: low & (BASE - 1), high }
        }

        #[inline]
        pub fn take_digit(&mut self) -> i64 {
            let digit = self.low;
            *self = Self { low: self.high & (BASE - 1), high: self.high >> DIGIT_BITS };
            digit
        }

        #[inline]
        pub fn word(self) -> i64 {
            self.low | self.high << DIGIT_BITS
        }
    }
}

/// ⌊(x₁·y₁ + x₂·y₂ + …)/[`BASE`]⌋.
#[inline]
pub fn above_first_digit<const N: usize>(factors: [(i64, i64); N]) -> i64 {
    let mut sum = factors.iter().fold(Sum::ZERO, |sum, &(x, y)| sum.plus_product(x, y));
    sum.take_digit();
    sum.word()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sum_in_halves_is_the_whole_one() {
        let ends = [0, 1, 1 << 30, BASE].map(|x| [x - 1, x, -x]);
        testkit::check("sums", 2000, |source| {
            let mut factor = |bits: usize| match source.below(4) {
                0 => source.pick(ends.as_flattened()),
                1 => source.pick(&[(1 << bits) - 1, -1 << bits]),
                _ => source.word() as i64 >> (63 - bits),
            };
            let (mut halves, mut whole) = (halves::Sum::ZERO, whole::Sum::ZERO);
            for _ in 0..3 {
                for (x, y) in [(60, 61), (61, 60), (60, 60)].map(|(x, y)| (factor(x), factor(y))) {
                    (halves, whole) = (halves.plus_product(x, y), whole.plus_product(x, y));
                }
                assert_eq!(halves.take_digit(), whole.take_digit());
                assert_eq!(halves.word(), whole.word());
            }
        });
    }
}
