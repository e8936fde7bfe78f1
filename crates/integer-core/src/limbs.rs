//! Integers as slices of 64-bit limbs, least significant first, and room for them on the stack.

use core::hash::{Hash, Hasher};

use ibig::ops::UnsignedAbs;
use ibig::{IBig, UBig};
use once_cell::race::OnceBool;

use crate::Integer;
use crate::prelude::*;

/// Hands on whether an integer that is hashed is negative, and the bytes of its size.
struct Reader<F>(Option<bool>, F);

impl<F: FnMut(bool, &[u8])> Hasher for Reader<F> {
    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        (self.1)(self.0 == Some(true), bytes);
    }

    /// The first variant that is hashed is the sign. Unlike `x < 0`, reading it takes no branch.
    fn write_isize(&mut self, variant: isize) {
        self.0.get_or_insert(variant != 0);
    }

    fn write_usize(&mut self, _: usize) {}

    fn finish(&self) -> u64 {
        0
    }
}

/// `ibig` lends its words to a hasher and to nobody else. It does not promise their layout, so that
/// is checked once, and where it differs (as on a big-endian processor) the words are copied.
#[cold]
fn hash_shows_bytes() -> bool {
    [
        IBig::from(0x0102),
        IBig::from(-3),
        IBig::from(-0x0102_0304_0506_0708_090a_0b0c_0d0e_i128) << 200,
    ]
    .iter()
    .all(|x| {
        let mut seen = Vec::new();
        x.hash(&mut Reader(None, |negative, bytes: &[u8]| {
            seen.push((negative, UBig::from_le_bytes(bytes)))
        }));
        seen == [(x.is_negative(), x.unsigned_abs())]
    })
}

/// Calls `read` once with whether x is negative, and the little-endian bytes of |x|, which may end
/// in zeros.
#[inline]
pub fn with_bytes(x: &IBig, mut read: impl FnMut(bool, &[u8])) {
    static IS_LENT: OnceBool = OnceBool::new();
    let is_lent = IS_LENT.get_or_init(hash_shows_bytes);
    #[cfg(test)]
    let is_lent = is_lent && !tests::COPIES.get();
    if is_lent { x.hash(&mut Reader(None, read)) } else { read(x.is_negative(), &copied_bytes(x)) }
}

#[cold]
fn copied_bytes(x: &IBig) -> Vec<u8> {
    x.unsigned_abs().to_le_bytes()
}

/// The bits in |x|.
#[inline]
pub(crate) fn bits(x: &IBig) -> usize {
    let mut bits = 0;
    with_bytes(x, |_, bytes| {
        let top = bytes.iter().rposition(|&byte| byte != 0);
        bits = top.map_or(0, |k| 8 * k + 8 - bytes[k].leading_zeros() as usize);
    });
    bits
}

/// Fills `limbs` with |x| modulo 2^(64·length).
pub fn write_limbs(x: &IBig, limbs: &mut [u64]) {
    with_bytes(x, |_, bytes| {
        let (whole, rest) = bytes.as_chunks();
        let mut last = rest.iter().rev().fold(0, |limb, &byte| limb << 8 | u64::from(byte));
        for (k, limb) in limbs.iter_mut().enumerate() {
            *limb =
                whole.get(k).map_or_else(|| core::mem::take(&mut last), |b| u64::from_le_bytes(*b));
        }
    });
}

/// The limbs of |x|, without leading zeros.
pub fn to_limbs(x: &IBig) -> Vec<u64> {
    let mut limbs = vec![0; bits(x).div_ceil(64)];
    write_limbs(x, &mut limbs);
    limbs
}

/// Calls `read` with the limbs of |x|, without leading zeros.
#[inline]
pub fn with_limbs<T>(x: &IBig, read: impl FnOnce(&[u64]) -> T) -> T {
    with_scratch(bits(x).div_ceil(64), |limbs| {
        write_limbs(x, limbs);
        read(limbs)
    })
}

/// The integer with these 64-bit limbs, least significant first.
pub fn from_limbs(limbs: &[u64]) -> UBig {
    with_scratch(limbs.len(), |bytes: &mut [[u8; 8]]| {
        bytes.iter_mut().zip(limbs).for_each(|(bytes, limb)| *bytes = limb.to_le_bytes());
        UBig::from_le_bytes(bytes.as_flattened())
    })
}

/// The limbs without their leading zeros.
#[inline]
pub(crate) fn trimmed(limbs: &[u64]) -> &[u64] {
    &limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

/// The most entries that [`with_scratch`] finds room for without allocation.
pub(crate) const STACK_LIMBS: usize = 2048;

/// Calls `work` with this many zeros.
#[inline]
pub fn with_scratch<Z: Copy + Default, T>(length: usize, work: impl FnOnce(&mut [Z]) -> T) -> T {
    // Only the array that is chosen gets cleared.
    let (mut small, mut medium, mut large, mut heap);
    let room: &mut [Z] = if length <= 16 {
        small = [Z::default(); 16];
        &mut small
    } else if length <= 160 {
        medium = [Z::default(); 160];
        &mut medium
    } else if length <= STACK_LIMBS {
        large = [Z::default(); STACK_LIMBS];
        &mut large
    } else {
        heap = vec![Z::default(); length];
        &mut heap
    };
    work(&mut room[..length])
}

/// x + y + `carry`, and the carry out.
#[inline(always)]
pub(crate) fn add_with_carry(x: u64, y: u64, carry: bool) -> (u64, bool) {
    let (sum, first) = x.overflowing_add(y);
    let (sum, second) = sum.overflowing_add(carry.into());
    (sum, first | second)
}

/// x − y − `borrow`, and the borrow out.
#[inline(always)]
pub(crate) fn subtract_with_borrow(x: u64, y: u64, borrow: bool) -> (u64, bool) {
    let (difference, first) = x.overflowing_sub(y);
    let (difference, second) = difference.overflowing_sub(borrow.into());
    (difference, first | second)
}

/// Whether x < y, for slices of one length.
#[inline]
pub(crate) fn is_less(x: &[u64], y: &[u64]) -> bool {
    x.iter().rev().lt(y.iter().rev())
}

/// The full product of two limbs.
#[inline(always)]
pub(crate) fn wide(x: u64, y: u64) -> u128 {
    u128::from(x) * u128::from(y)
}

#[cfg(test)]
mod tests {
    use testkit::{big, check, reference};

    use crate::Integer;

    std::thread_local! {
        /// Makes this thread act as if `ibig` lent no words.
        pub static COPIES: core::cell::Cell<bool> = const { core::cell::Cell::new(false) };
    }

    #[test]
    fn copied_words_serve_as_well_as_lent_ones() {
        COPIES.set(true);
        super::with_bytes(&258.into(), |_, bytes| {
            assert_eq!(bytes, [2, 1], "a lent word is longer")
        });
        check("copied words", 200, |source| {
            let (a, b) = source.odd_pair(700);
            assert_eq!(a.bits() as u64, big(&a).bits());
            assert_eq!(super::to_limbs(&a), big(&a).to_u64_digits().1);
            assert_eq!(crate::jacobi(&a, &b), reference::jacobi(&a, &b));
        });
    }
}
