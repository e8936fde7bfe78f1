//! Vectors as plain arrays, for every processor.

use core::ops::{Add, Div, Mul, Sub};

#[allow(unused_imports, reason = "it has the methods of `f64` where `std` is not linked")]
use integer_core::prelude::*;

use super::{Floats, WORD_LANES, Words};
use crate::reciprocity::Word;

/// `FUSED` says whether a product and a sum are rounded once or twice.
#[derive(Clone, Copy, Debug)]
pub struct FloatArray<const FUSED: bool>([f64; 4]);

#[derive(Clone, Copy, Debug)]
pub struct WordArray([u16; WORD_LANES]);

/// Whether the target has a fused multiply-add and a rounding instruction. Elsewhere the methods of
/// `f64` for them are library calls.
pub const HAS_FUSED: bool =
    cfg!(all(any(target_arch = "aarch64", target_feature = "fma"), not(target_os = "none")));

/// A [`FloatArray`] with this value in lane `$i`.
macro_rules! each {
    ($i:ident => $value:expr) => {
        each!($i => $value, 0 1 2 3)
    };
    ($i:ident => $value:expr, $($lane:literal)*) => {
        FloatArray([$({ let $i = $lane; $value }),*])
    };
}

macro_rules! lanewise {
    ($($Op:ident::$op:ident),*) => {$(
        impl<const FUSED: bool> $Op for FloatArray<FUSED> {
            type Output = Self;

            #[inline(always)]
            fn $op(self, Self(y): Self) -> Self {
                each!(i => self.0[i].$op(y[i]))
            }
        }
    )*};
}
lanewise!(Add::add, Sub::sub, Mul::mul, Div::div);

impl<const FUSED: bool> Floats for FloatArray<FUSED> {
    type Words = WordArray;
    type F32s = super::narrow::F32Array;

    #[inline(never)]
    fn apart<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn from_array(lanes: [f64; 4]) -> Self {
        Self(lanes)
    }

    #[inline(always)]
    fn to_array(self) -> [f64; 4] {
        self.0
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, term: Self) -> Self {
        if FUSED {
            return each!(i => self.0[i].mul_add(factor.0[i], term.0[i]));
        }
        self * factor + term
    }

    #[inline(always)]
    fn neg_mul_add(self, factor: Self, term: Self) -> Self {
        if FUSED {
            return each!(i => (-self.0[i]).mul_add(factor.0[i], term.0[i]));
        }
        term - self * factor
    }

    #[inline(always)]
    fn round(self) -> Self {
        #[cfg(not(any(target_os = "none", target_family = "wasm")))]
        if FUSED {
            return each!(i => self.0[i].round_ties_even());
        }
        // Doubles near 1.5·2^52 are one apart.
        let shift = Self::splat((3u64 << 51) as f64);
        self + shift - shift
    }

    #[inline(always)]
    fn evens(self) -> Self {
        Self([self.0[0], self.0[0], self.0[2], self.0[2]])
    }

    #[inline(always)]
    fn odds(self) -> Self {
        self.swap_pairs().evens()
    }

    #[inline(always)]
    fn swap_pairs(self) -> Self {
        Self([self.0[1], self.0[0], self.0[3], self.0[2]])
    }

    #[inline(always)]
    fn pair_sums(self, Self(y): Self) -> Self {
        let x = self.0;
        Self([x[0] + x[1], y[0] + y[1], x[2] + x[3], y[2] + y[3]])
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        each!(i => self.0[i].sqrt())
    }

    #[inline(always)]
    fn below(self, Self(y): Self) -> Self {
        each!(i => f64::from_bits(u64::from(self.0[i] < y[i]).wrapping_neg()))
    }

    #[inline(always)]
    fn and(self, Self(mask): Self) -> Self {
        each!(i => f64::from_bits(self.0[i].to_bits() & mask[i].to_bits()))
    }

    #[inline(always)]
    fn and_not(self, Self(mask): Self) -> Self {
        each!(i => f64::from_bits(self.0[i].to_bits() & !mask[i].to_bits()))
    }

    #[inline(always)]
    fn lanes(self) -> u32 {
        let [a, b, c, d] = self.0.map(|mask| mask.to_bits() as u32);
        a & 1 | b & 2 | c & 4 | d & 8
    }

    #[inline(always)]
    fn all_below(self, Self(y): Self) -> bool {
        let x = self.0;
        (x[0] < y[0]) & (x[1] < y[1]) & (x[2] < y[2]) & (x[3] < y[3])
    }

    fn to_words(quarters: [Self; 4]) -> WordArray {
        debug_assert!(quarters.iter().all(|x| x.0.iter().all(|x| (0.0..256.0).contains(x))));
        WordArray(core::array::from_fn(|i| quarters[i / 4].0[i % 4] as u16))
    }
}

impl WordArray {
    #[inline]
    fn from_fn(lane: impl FnMut(usize) -> u16) -> Self {
        Self(core::array::from_fn(lane))
    }
}

impl Word for WordArray {
    // On x86-64 only old processors come here.
    const UNROLLS: bool = cfg!(not(all(target_arch = "x86_64", not(target_os = "none"))));

    #[inline]
    fn splat(n: u32) -> Self {
        Self([n as u16; WORD_LANES])
    }

    #[inline]
    fn plus(self, other: Self) -> Self {
        Self::from_fn(|i| self.0[i].wrapping_add(other.0[i]))
    }

    #[inline]
    fn minus(self, other: Self) -> Self {
        Self::from_fn(|i| self.0[i].wrapping_sub(other.0[i]))
    }

    #[inline]
    fn times(self, other: Self) -> Self {
        Self::from_fn(|i| self.0[i].wrapping_mul(other.0[i]))
    }

    #[inline]
    fn modulo(self, modulus: u32) -> Self {
        Self::from_fn(|i| self.0[i] % modulus as u16)
    }

    #[inline]
    fn modulo_below(self, modulus: u32, bound: u64) -> Self {
        // The tests run this code too, so it checks the bounds that the vector code relies on.
        debug_assert!(modulus.is_power_of_two() || self.0.iter().all(|&x| u64::from(x) < bound));
        self.modulo(modulus)
    }

    #[inline]
    fn over(self, prime: u32) -> Self {
        Self::from_fn(|i| self.0[i] / prime as u16)
    }

    #[inline]
    fn if_equal(self, n: u32, then: Self, otherwise: Self) -> Self {
        Self::from_fn(|i| if self.0[i] == n as u16 { then.0[i] } else { otherwise.0[i] })
    }

    #[inline]
    fn has_zero(self) -> bool {
        self.0.contains(&0)
    }
}

impl Words for WordArray {
    #[inline]
    fn shifted_in(self, before: Self) -> Self {
        Self::from_fn(|i| if i == 0 { before.0[WORD_LANES - 1] } else { self.0[i - 1] })
    }

    #[inline]
    fn four_shifted_in(self, before: Self) -> Self {
        Self::from_fn(|i| if i < 4 { before.0[WORD_LANES - 4 + i] } else { self.0[i - 4] })
    }

    #[inline]
    fn first(self, count: usize) -> Self {
        Self::from_fn(|i| if i < count { self.0[i] } else { 0 })
    }

    #[inline]
    fn to_array(self) -> [u16; WORD_LANES] {
        self.0
    }
}
