//! The multiples of the first operand that the remainders of Euclid's algorithm are congruent to.

use ibig::IBig;

use super::steps::Steps;
use crate::limbs::{from_limbs, trimmed, wide, write_limbs};

/// The cofactors of a pair of remainders. Their signs alternate, so only the sizes are kept.
pub struct Cofactors<'a> {
    sizes: [&'a mut [u64]; 2],
    /// Both are zero from this limb on.
    length: usize,
    first_is_negative: bool,
}

impl<'a> Cofactors<'a> {
    /// (1, 0), in zeros that have room for twice one limb more than the second operand, which no
    /// cofactor exceeds.
    pub fn new(room: &'a mut [u64]) -> Self {
        let (first, second) = room.split_at_mut(room.len() / 2);
        first[0] = 1;
        Self { sizes: [first, second], length: 1, first_is_negative: false }
    }

    /// (0, 1): the multiples of the second operand.
    pub fn of_second(room: &'a mut [u64]) -> Self {
        let Self { sizes: [one, zero], length, .. } = Self::new(room);
        Self { sizes: [zero, one], length, first_is_negative: true }
    }

    /// The limbs in the longer one.
    pub fn limbs(&self) -> usize {
        self.length
    }

    /// Follows steps whose rows each add up to less than 2^64.
    pub fn follow(&mut self, steps: &Steps) {
        let ([first, second], mut carries) = (&mut self.sizes, [0; 2]);
        for (x, y) in first[..self.length].iter_mut().zip(second.iter_mut()) {
            let sums = [0, 1].map(|k| {
                wide(steps.rows[k][0], *x) + wide(steps.rows[k][1], *y) + u128::from(carries[k])
            });
            ([*x, *y], carries) = (sums.map(|sum| sum as u64), sums.map(|sum| (sum >> 64) as u64));
        }
        if carries != [0; 2] {
            [first[self.length], second[self.length]] = carries;
            self.length += 1;
        }
        self.first_is_negative ^= steps.is_odd;
    }

    /// Follows one step with any quotient.
    pub fn follow_division(&mut self, quotient: &IBig) {
        let [first, second] = [0, 1].map(|k| IBig::from(from_limbs(&self.sizes[k][..self.length])));
        write_limbs(&(first + quotient * second), self.sizes[0]);
        self.length = self.length.max(trimmed(self.sizes[0]).len());
        self.sizes.swap(0, 1);
        self.first_is_negative ^= true;
    }

    /// The cofactor of the first remainder, or of the second.
    pub fn get(&self, index: usize) -> IBig {
        let size = IBig::from(from_limbs(&self.sizes[index][..self.length]));
        if self.first_is_negative == (index == 0) { -size } else { size }
    }
}
