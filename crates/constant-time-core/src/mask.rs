//! Masks: words that are −1 for yes and 0 for no, and choose by `&` where a branch would.

use core::hint::black_box;

/// Makes masks that the optimiser cannot recognise. If it knew that a word is −1 or 0, it could
/// turn the arithmetic back into a branch. So each is mixed with a zero whose value it cannot see.
#[derive(Clone, Copy)]
pub struct Masks {
    zero: i64,
}

impl Masks {
    pub fn new() -> Self {
        Self { zero: black_box(0) }
    }

    #[inline]
    pub fn negative(self, x: i64) -> i64 {
        // The sign of a difference is a comparison, and one of two-word numbers may be a branch.
        let x = if cfg!(target_pointer_width = "64") { x } else { x ^ self.zero };
        (x >> 63) ^ self.zero
    }

    #[inline]
    pub fn odd(self, x: i64) -> i64 {
        self.zero - (x & 1)
    }

    #[inline]
    pub fn nonzero(self, x: i64) -> i64 {
        self.negative(x | x.wrapping_neg())
    }

    /// x − m if that is not negative, and otherwise x.
    #[inline]
    pub fn reduce_once(self, x: i64, m: i64) -> i64 {
        x - (m & !self.negative(x - m))
    }
}

/// `yes` or `no`, as the mask says.
#[inline]
pub fn select(mask: i64, yes: i64, no: i64) -> i64 {
    no + ((yes - no) & mask)
}
