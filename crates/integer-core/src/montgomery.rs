//! A fixed power modulo an odd number, in Montgomery's form if that has only a few words.

use ibig::ops::UnsignedAbs;
use ibig::{IBig, UBig};

/// The map x ↦ x^e modulo an odd number.
#[derive(Clone, Debug)]
pub struct FixedPower(Width);

#[derive(Clone, Debug)]
enum Width {
    One(Montgomery<1>),
    Two(Montgomery<2>),
    Three(Montgomery<3>),
    Four(Montgomery<4>),
    Long { modulus: UBig, exponent: UBig },
}

impl FixedPower {
    /// For an exponent from 1 up to the modulus.
    pub fn new(modulus: &UBig, exponent: &UBig) -> Self {
        Self(match modulus.bit_len().div_ceil(64) {
            1 => Width::One(Montgomery::new(modulus, exponent)),
            2 => Width::Two(Montgomery::new(modulus, exponent)),
            3 => Width::Three(Montgomery::new(modulus, exponent)),
            4 => Width::Four(Montgomery::new(modulus, exponent)),
            _ => Width::Long { modulus: modulus.clone(), exponent: exponent.clone() },
        })
    }

    /// The power of an x below the modulus.
    pub fn of(&self, x: &UBig) -> UBig {
        match &self.0 {
            Width::One(form) => form.power(x),
            Width::Two(form) => form.power(x),
            Width::Three(form) => form.power(x),
            Width::Four(form) => form.power(x),
            Width::Long { modulus, exponent } => {
                ibig::modular::ModuloRing::new(modulus).from(x).pow(exponent).residue()
            }
        }
    }
}

#[derive(Clone, Debug)]
struct Montgomery<const L: usize> {
    modulus: [u64; L],
    /// 1/modulus modulo 2^(64·L).
    inverse: [u64; L],
    /// 2^(128·L) modulo the modulus.
    radix_squared: [u64; L],
    exponent: [u64; L],
    exponent_bits: usize,
    /// The form of 1.
    one: [u64; L],
}

/// The words of an x below 2^(64·L).
fn words<const L: usize>(x: &UBig) -> [u64; L] {
    let mut words = [[0; 8]; L];
    let bytes = x.to_le_bytes();
    words.as_flattened_mut()[..bytes.len()].copy_from_slice(&bytes);
    words.map(u64::from_le_bytes)
}

/// The low and the high half of x·y.
#[inline(always)]
fn wide_product<const L: usize>(x: &[u64; L], y: &[u64; L]) -> [[u64; L]; 2] {
    let mut halves = [[0; L]; 2];
    let product = halves.as_flattened_mut();
    for i in 0..L {
        let mut carry = 0;
        for j in 0..L {
            let wide = u128::from(x[i]) * u128::from(y[j]) + u128::from(product[i + j]) + carry;
            (product[i + j], carry) = (wide as u64, wide >> 64);
        }
        product[i + L] = carry as u64;
    }
    halves
}

/// x + y + `carry` modulo 2^(64·L), and the carry out.
#[inline(always)]
fn add<const L: usize>(mut x: [u64; L], y: [u64; L], mut carry: bool) -> ([u64; L], bool) {
    for k in 0..L {
        let (sum, first) = x[k].overflowing_add(y[k]);
        let (sum, second) = sum.overflowing_add(carry.into());
        (x[k], carry) = (sum, first | second);
    }
    (x, carry)
}

impl<const L: usize> Montgomery<L> {
    /// For an odd modulus below 2^(64·L) and a positive exponent.
    pub fn new(modulus: &UBig, exponent: &UBig) -> Self {
        let radix = IBig::from(1) << (64 * L);
        let inverse = crate::inverse_modulo(&modulus.into(), &radix).expect("an odd modulus");
        Self {
            modulus: words(modulus),
            inverse: words(&inverse.unsigned_abs()),
            radix_squared: words(&(radix.unsigned_abs().pow(2) % modulus)),
            exponent: words(exponent),
            exponent_bits: exponent.bit_len(),
            one: words(&((UBig::from(1u8) << (64 * L)) % modulus)),
        }
    }

    /// x·y/2^(64·L), for factors and a result below the modulus.
    #[inline(always)]
    fn mul(&self, x: &[u64; L], y: &[u64; L]) -> [u64; L] {
        // This multiple of the modulus has the same low half, and both high halves are below it.
        let [low, high] = wide_product(x, y);
        let [_, subtrahend] = wide_product(&wide_product(&low, &self.inverse)[0], &self.modulus);
        let (difference, no_borrow) = add(high, subtrahend.map(|word| !word), true);
        let mask = u64::from(no_borrow).wrapping_sub(1);
        add(difference, self.modulus.map(|word| word & mask), false).0
    }

    /// The form of an x below the modulus. Equal forms mean equal residues.
    pub fn form(&self, x: &UBig) -> [u64; L] {
        self.mul(&words(x), &self.radix_squared)
    }

    /// x to the exponent, for an x below the modulus.
    fn power(&self, x: &UBig) -> UBig {
        // From the low end, so that the products run beside the squarings and not between them.
        let (mut square, mut power) = (self.form(x), self.one);
        for bit in 0..self.exponent_bits {
            let next = self.mul(&square, &square);
            if self.exponent[bit / 64] >> (bit % 64) & 1 == 1 {
                power = self.mul(&power, &square);
            }
            square = next;
        }
        crate::from_limbs(&self.mul(&power, &words(&1u8.into())))
    }
}
