//! Powers in Montgomery's form.

use ibig::IBig;
use ibig::modular::ModuloRing;
use ibig::ops::UnsignedAbs;

use super::double_word::DoubleWordModulus;
use super::{Form, Montgomery, WordModulus};
use crate::Integer;
use crate::limbs::{STACK_LIMBS, trimmed, with_limbs, with_scratch};

/// Our product is quadratic, so above this many bits `ibig`'s is faster.
const QUADRATIC_BITS: usize = 1 << 15;

/// The bits of an exponent.
#[derive(Clone, Copy)]
struct Bits<'a>(&'a [u64]);

impl Bits<'_> {
    fn count(self) -> usize {
        self.0.last().map_or(0, |top| 64 * self.0.len() - top.leading_zeros() as usize)
    }

    fn get(self, k: usize) -> bool {
        self.0[k / 64] >> (k % 64) & 1 == 1
    }

    /// The longest run of at most `width` bits that starts with the 1 below `end` and ends with a 1:
    /// its lowest place, and its value.
    fn window(self, end: usize, width: usize) -> (usize, usize) {
        let start = end.saturating_sub(width);
        let pair = u128::from(self.0[(end - 1) / 64]) << 64 | u128::from(self.0[start / 64]);
        let value = (pair >> (start % 64)) as usize & ((1 << (end - start)) - 1);
        (start + value.trailing_zeros() as usize, value >> value.trailing_zeros())
    }
}

impl Montgomery {
    /// The form of x^|`exponent`|.
    pub fn power(&self, x: &[u64], exponent: &IBig) -> Form {
        let mut power = x.to_vec();
        with_limbs(exponent, |exponent| self.raise(&mut power, exponent));
        power
    }

    /// How many forms [`raise`](Self::raise) should be given at once.
    pub fn batch(&self) -> usize {
        if self.limbs() <= 6 { 8 } else { 1 }
    }

    /// x ← x^e, for the e with these limbs. It may be several forms, end to end.
    pub fn raise(&self, x: &mut [u64], exponent: &[u64]) {
        let exponent = Bits(trimmed(exponent));
        if exponent.count() == 0 {
            x.chunks_exact_mut(self.limbs()).for_each(|x| x.copy_from_slice(&self.one));
        } else if let (2, Ok(x)) = (self.limbs(), <&mut [u64; 2]>::try_from(&mut *x)) {
            *x = self.power_of_double_word(*x, exponent);
        } else if !x.is_empty() {
            self.raise_by_windows(x, exponent);
        }
    }

    /// One short product leaves the processor room for another. From the low end of the exponent,
    /// the products run beside the squarings and not between them.
    fn power_of_double_word(&self, mut square: [u64; 2], exponent: Bits) -> [u64; 2] {
        let (modulus, mut power) = (DoubleWordModulus::of(self), [self.one[0], self.one[1]]);
        for k in 0..exponent.count() {
            let next = modulus.product(square, square);
            if exponent.get(k) {
                power = modulus.product(power, square);
            }
            square = next;
        }
        power
    }

    /// Sliding windows, over a table of x, x³, x⁵, ….
    fn raise_by_windows(&self, x: &mut [u64], exponent: Bits) {
        let (size, mut end) = (x.len(), exponent.count());
        let ones = exponent.0.iter().map(|limb| limb.count_ones() as usize).sum::<usize>();
        let products = |width: &usize| (1 << (width - 1)) + ones.min(end / (width + 1));
        let widths = (1..=6).filter(|width| *width == 1 || size << (width - 1) <= STACK_LIMBS);
        let width = widths.min_by_key(products).unwrap_or(1);
        with_scratch(size << (width - 1), |table| {
            table[..size].copy_from_slice(x);
            if width > 1 {
                self.square(x);
            }
            for start in (size..table.len()).step_by(size) {
                table.copy_within(start - size..start, start);
                self.multiply(&mut table[start..start + size], x);
            }
            let odd_power = |value: usize| &table[value / 2 * size..][..size];
            let (start, value) = exponent.window(end, width);
            x.copy_from_slice(odd_power(value));
            end = start;
            while end > 0 {
                if exponent.get(end - 1) {
                    let (start, value) = exponent.window(end, width);
                    (start..end).for_each(|_| self.square(x));
                    self.multiply(x, odd_power(value));
                    end = start;
                } else {
                    self.square(x);
                    end -= 1;
                }
            }
        });
    }
}

/// `base`^`exponent` modulo a positive integer, for a non-negative exponent.
pub fn power_modulo(base: &IBig, exponent: &IBig, modulus: &IBig) -> IBig {
    if modulus.trailing_zeros() != Some(0) || modulus.bits() > QUADRATIC_BITS {
        let ring = ModuloRing::new(&modulus.unsigned_abs());
        return ring.from(base).pow(&exponent.unsigned_abs()).residue().into();
    }
    if let (Ok(modulus), Ok(exponent)) = (u64::try_from(modulus), u64::try_from(exponent)) {
        let ring = WordModulus::new(modulus);
        return ring.residue(ring.power(ring.form(base.residue(modulus)), exponent)).into();
    }
    let ring = Montgomery::new(modulus);
    ring.residue(&ring.power(&ring.form(base), exponent))
}
