//! Montgomery's form modulo one word, in registers and with next to no set-up.

use core::hint::select_unpredictable;

use crate::limbs::wide;

/// 1/n modulo 2^64, for an odd n.
#[inline]
pub(super) fn inverse(n: u64) -> u64 {
    // The start is right to 5 bits, and each of Newton's steps doubles that.
    let step = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(n.wrapping_mul(x)));
    (0..4).fold(n.wrapping_mul(3) ^ 2, step)
}

/// The integers modulo an odd word n. The form of x is x·2^64 mod n.
#[derive(Clone, Copy, Debug)]
pub struct WordModulus {
    modulus: u64,
    inverse: u64,
    one: u64,
}

impl WordModulus {
    /// For an odd modulus.
    #[inline]
    pub fn new(modulus: u64) -> Self {
        debug_assert!(modulus % 2 == 1);
        Self { modulus, inverse: inverse(modulus), one: modulus.wrapping_neg() % modulus }
    }

    /// n.
    #[inline]
    pub fn modulus(self) -> u64 {
        self.modulus
    }

    /// The form of 1.
    #[inline]
    pub fn one(self) -> u64 {
        self.one
    }

    /// The form of any word.
    #[inline]
    pub fn form(self, x: u64) -> u64 {
        (wide(x, self.one) % u128::from(self.modulus)) as u64
    }

    /// The residue that has this form.
    #[inline]
    pub fn residue(self, form: u64) -> u64 {
        self.product(form, 1)
    }

    /// The sum of two forms. The second may also be the modulus.
    #[inline]
    pub fn sum(self, x: u64, y: u64) -> u64 {
        self.difference(x, self.modulus - y)
    }

    /// The difference of two forms.
    #[inline]
    pub fn difference(self, x: u64, y: u64) -> u64 {
        let (difference, borrow) = x.overflowing_sub(y);
        select_unpredictable(borrow, difference.wrapping_add(self.modulus), difference)
    }

    /// The product of two forms.
    #[inline]
    pub fn product(self, x: u64, y: u64) -> u64 {
        // This multiple of the modulus has the same low half, and both high halves are below it.
        let product = wide(x, y);
        let multiple = wide((product as u64).wrapping_mul(self.inverse), self.modulus);
        self.difference((product >> 64) as u64, (multiple >> 64) as u64)
    }

    /// A power of a form.
    #[inline]
    pub fn power(self, x: u64, exponent: u64) -> u64 {
        self.powers([x], exponent)[0]
    }

    /// One power of several forms. A few take little longer than one.
    #[inline]
    pub fn powers<const N: usize>(self, mut squares: [u64; N], mut exponent: u64) -> [u64; N] {
        // From the low end, so that the products run beside the squarings. The exponent is new on
        // each call, so a needless product costs less than a branch on its bits.
        let mut powers = squares.map(|x| select_unpredictable(exponent & 1 == 1, x, self.one));
        while exponent > 1 {
            exponent >>= 1;
            for k in 0..N {
                squares[k] = self.product(squares[k], squares[k]);
                let factor = select_unpredictable(exponent & 1 == 1, squares[k], self.one);
                powers[k] = self.product(powers[k], factor);
            }
        }
        powers
    }
}
