//! Integers and pairs of them, of the kinds that uniform draws almost never give.

use ibig::IBig;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::convert::{big, ibig};
use crate::reference;
use crate::source::Source;

impl Source {
    /// A uniform integer in 0..2^`bits`.
    pub fn uniform(&mut self, bits: usize) -> IBig {
        ibig(&self.random_bits(bits))
    }

    /// An integer of either sign and at most 2^`bits` in size, and usually near that: uniform, beside
    /// a power of two, with long runs of equal bits or words, sparse, a multiple of a high power of
    /// a small prime, or tiny.
    pub fn integer(&mut self, bits: usize) -> IBig {
        ibig(&self.signed(bits))
    }

    /// An [`integer`](Self::integer) of any [`size`](Self::size) up to `most` bits.
    pub fn any_integer(&mut self, most: usize) -> IBig {
        let bits = self.size(most);
        self.integer(bits)
    }

    /// A positive [`integer`](Self::integer).
    pub fn positive(&mut self, bits: usize) -> IBig {
        ibig(&self.magnitude(bits).max(BigInt::one()))
    }

    /// A positive odd [`integer`](Self::integer).
    pub fn odd(&mut self, bits: usize) -> IBig {
        ibig(&(self.magnitude(bits) | BigInt::one()))
    }

    /// The first prime that is 1 modulo `modulus` from an [`integer`](Self::integer) of `bits` bits on.
    pub fn prime(&mut self, bits: usize, modulus: u32) -> IBig {
        let start = self.magnitude(bits) | BigInt::one() << bits.saturating_sub(1);
        // From just below a power of two, the search would otherwise cross it.
        let room = if bits > 24 && self.one_in(2) { 8 * bits * modulus as usize } else { 0 };
        reference::prime_from(&ibig(&(start - room)), modulus)
    }

    /// A numerator for b: ±r, b ± r, j·b/k ± r or k·b ± r with small j and k and a shorter r, one that
    /// shares its leading or its trailing bits with b, or an unrelated one of any size.
    pub fn numerator_for(&mut self, b: &IBig) -> IBig {
        let b = big(b);
        let bits = b.bits() as usize;
        let shorter = self.size(bits);
        let offset = self.pick(&[0, 2, 4, 10, shorter, shorter]);
        let r = self.signed(offset);
        let k = self.pick(&[2, 6, 6, 33, 64]);
        let k = self.magnitude(k) + 1u8;
        ibig(&match self.below(10) {
            0 => -r.abs(),
            1 | 2 => b + r,
            3 => b / k + r,
            4 => b * self.random_bits(3) / k + r,
            5 => b * k + r,
            6 => b + (r << self.size(bits)),
            7 => self.signed(bits),
            8 => -b + r,
            _ => big(&self.any_integer(2 * bits + 70)),
        })
    }

    /// Two integers of up to about `most` bits: one a [numerator](Self::numerator_for) for the other,
    /// or built [from quotients](Self::pair_from_quotients). Signs, order and common factors vary.
    pub fn pair(&mut self, most: usize) -> (IBig, IBig) {
        let bits = self.size(most);
        let (a, b) = if self.one_in(2) {
            self.pair_from_quotients(bits)
        } else {
            let b = self.positive(bits);
            (self.numerator_for(&b), b)
        };
        let factor = if self.one_in(6) { big(&self.any_integer(most / 2)) } else { BigInt::one() };
        let [a, b] = [a, b].map(|x| ibig(&(big(&x) * &factor * self.pick(&[1, 1, 1, -1]))));
        if self.one_in(4) { (b, a) } else { (a, b) }
    }

    /// A [`pair`](Self::pair) whose second member is odd and positive, as for the Jacobi symbol.
    pub fn odd_pair(&mut self, most: usize) -> (IBig, IBig) {
        // About every other pair will do.
        loop {
            let (a, b) = self.pair(most);
            if big(&b).bit(0) {
                return (a, ibig(&big(&b).abs()));
            }
        }
    }

    /// Coprime a, b ≥ 0 of about `bits` bits whose continued fraction was chosen: runs of ones, small
    /// quotients, and zero or huge ones at any position.
    pub fn pair_from_quotients(&mut self, bits: usize) -> (IBig, IBig) {
        let (mut a, mut b) = (BigInt::one(), BigInt::zero());
        let (usual_bits, rarity) = (self.pick(&[0, 0, 1, 3, 12]), self.pick(&[2, 8, 60, 400]));
        // The pair grows at least as the Fibonacci numbers do, but for the rare zeros.
        while (a.bits() as usize) < bits {
            let quotient = if !self.one_in(rarity) {
                self.random_bits(usual_bits) + 1u8
            } else if self.one_in(4) {
                BigInt::zero()
            } else {
                let huge = self.size(bits - a.bits() as usize);
                self.magnitude(huge)
            };
            (a, b) = (quotient * &a + b, a);
        }
        // The quotients that Euclid's algorithm meets first.
        for _ in 0..self.below(4) {
            let huge = self.size(bits.min(130));
            let choices = [BigInt::zero(), BigInt::one(), self.magnitude(huge)];
            (a, b) = (self.pick(&choices) * &a + b, a);
        }
        (ibig(&a), ibig(&b))
    }

    pub(crate) fn signed(&mut self, bits: usize) -> BigInt {
        self.magnitude(bits) * self.pick(&[1, -1])
    }

    fn magnitude(&mut self, bits: usize) -> BigInt {
        let power = BigInt::one() << bits;
        if bits < 2 {
            return self.within(0..=1 << bits).into();
        }
        let top = &power >> 1u8;
        let small = self.pick(&[0, 1, 1, 2, 5, 16]).min(bits - 1);
        match self.below(12) {
            0 | 1 => power - self.random_bits(small),
            2 => top + self.random_bits(small),
            3 | 4 => self.runs(bits),
            5 => (0..self.below(4)).fold(top, |x, _| x | BigInt::one() << self.size(bits - 1)),
            6 => {
                let words = [0, 0, u64::MAX, u64::MAX, 1, 1 << 63, u64::MAX >> 1, self.word()];
                let x = (0..bits.div_ceil(64))
                    .fold(top.clone(), |x, k| x | BigInt::from(self.pick(&words)) << (64 * k));
                x % power
            }
            7 => {
                let (prime, width) = self.pick(&[(2u8, 1), (2, 1), (3, 2), (5, 3), (7, 3)]);
                let factor = BigInt::from(prime).pow((self.size(bits - 1) / width) as u32);
                self.random_bits(bits - factor.bits() as usize).max(BigInt::one()) * factor
            }
            8 => self.random_bits(small),
            _ => self.random_bits(bits) | top,
        }
    }

    /// Alternating runs of ones and zeros, `bits` in all.
    fn runs(&mut self, bits: usize) -> BigInt {
        let (mut x, mut left) = (BigInt::zero(), bits);
        while left > 0 {
            x ^= (BigInt::one() << left) - 1u8;
            left -= self.size(left).max(1);
        }
        x
    }
}
