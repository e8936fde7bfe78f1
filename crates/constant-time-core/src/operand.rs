//! The types of secret operands. Their widths are public.

use core::fmt;

use crate::wipe::wiping;

/// A secret integer of fixed width: `[u64; N]` for an unsigned one, least significant limb first,
/// or [`Signed`]. With the feature `crypto-bigint`, also its `Uint` and `Int`.
///
/// An array is one integer: `[2, 1]` is 2 + 2^64, and not 2 + ζ as it is outside this module.
///
/// The limbs must be the integer's own, not those of its Montgomery form. A width of 0 does not
/// compile. The trait cannot be implemented elsewhere.
pub trait Limbs: Words + Room {}

/// A secret operand of a symbol: an integer of [`Limbs`], or a pair `(x, y)` of them for x + y·ζ.
/// It cannot be implemented elsewhere.
pub trait Operand: Coefficients {}

/// An integer in two's complement, least significant limb first. `Debug` does not show it.
///
/// With the feature `zeroize` it can be wiped. It is `Copy`, so each copy has to be wiped on its own.
#[derive(Clone, Copy)]
pub struct Signed<const LIMBS: usize>(pub [u64; LIMBS]);

impl<const LIMBS: usize> From<i64> for Signed<LIMBS> {
    fn from(x: i64) -> Self {
        Self(core::array::from_fn(|k| if k == 0 { x } else { x >> 63 } as u64))
    }
}

#[cfg(feature = "zeroize")]
impl<const LIMBS: usize> zeroize::Zeroize for Signed<LIMBS> {
    fn zeroize(&mut self) {
        self.0.zeroize();
    }
}

impl<const LIMBS: usize> fmt::Debug for Signed<LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Signed").finish_non_exhaustive()
    }
}

/// How the arithmetic reads an integer, whatever its type.
pub trait Words {
    /// The absolute value is at most 2 to this power, for every value of the type.
    #[doc(hidden)]
    fn magnitude_bits(&self) -> usize;

    /// Limb k in two's complement, for any k.
    #[doc(hidden)]
    fn word(&self, k: usize) -> u64;
}

/// Stack space, whose size only a type can give.
pub trait Room {
    /// Calls `work` with room for a pair of elements that are a few bits wider than this type.
    #[doc(hidden)]
    fn with_room<T>(work: impl FnOnce(&mut [i64]) -> T) -> T;
}

/// How the arithmetic reads an operand.
pub trait Coefficients {
    /// The type of a coefficient.
    #[doc(hidden)]
    type Integer: Limbs;

    /// Calls `read` with the one or two coefficients.
    #[doc(hidden)]
    fn with_coefficients<T>(&self, read: impl FnOnce(&[&dyn Words]) -> T) -> T;
}

impl<X: Limbs> Operand for X {}

impl<X: Limbs> Coefficients for X {
    type Integer = X;

    fn with_coefficients<T>(&self, read: impl FnOnce(&[&dyn Words]) -> T) -> T {
        read(&[self])
    }
}

impl<X: Limbs> Operand for (X, X) {}

impl<X: Limbs> Coefficients for (X, X) {
    type Integer = X;

    fn with_coefficients<T>(&self, read: impl FnOnce(&[&dyn Words]) -> T) -> T {
        read(&[&self.0, &self.1])
    }
}

/// Limb k of the integer with these words, which have 32 bits in `crypto-bigint` on some targets.
fn word_of<W: Copy + Into<u64>>(words: &[W], is_signed: bool, k: usize) -> u64 {
    let (bits, count) = (8 * size_of::<W>(), 8 / size_of::<W>());
    let top = words.last().filter(|_| is_signed).map_or(0, |&top| top.into() << (64 - bits));
    let extension = (top as i64 >> 63) as u64 >> (64 - bits);
    let word = |i: usize| words.get(k * count + i).map_or(extension, |&word| word.into());
    (0..count).fold(0, |limb, i| limb | word(i) << (i * bits))
}

macro_rules! limbs {
    ($type:ty, signed: $is_signed:literal, |$x:ident| $words:expr) => {
        impl<const N: usize> Limbs for $type {}

        impl<const N: usize> Words for $type {
            fn magnitude_bits(&self) -> usize {
                const { assert!(N > 0, "an integer needs a limb") };
                8 * size_of::<Self>() - usize::from($is_signed)
            }

            fn word(&self, k: usize) -> u64 {
                let $x = self;
                word_of($words, $is_signed, k)
            }
        }

        impl<const N: usize> Room for $type {
            fn with_room<T>(work: impl FnOnce(&mut [i64]) -> T) -> T {
                // Each of the four coefficients takes three words for one limb, and fewer for more.
                wiping([[0; 4 * 3]; N].as_flattened_mut(), work)
            }
        }
    };
}

limbs!([u64; N], signed: false, |x| x);
limbs!(Signed<N>, signed: true, |x| &x.0);
#[cfg(feature = "crypto-bigint")]
limbs!(crypto_bigint::Uint<N>, signed: false, |x| x.as_words());
#[cfg(feature = "crypto-bigint")]
limbs!(crypto_bigint::Int<N>, signed: true, |x| x.as_words());

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_of_32_bits_are_joined_and_extended() {
        let limbs = |is_signed| [0, 1, 2].map(|k| word_of(&[1u32, 2, 1 << 31], is_signed, k));
        assert_eq!(limbs(false), [2 << 32 | 1, 1 << 31, 0]);
        assert_eq!(limbs(true), [2 << 32 | 1, u64::MAX << 31, u64::MAX]);
    }
}
