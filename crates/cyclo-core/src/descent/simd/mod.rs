//! The few vector operations that the descent needs, and the choice of their code at run time.
//!
//! Everything that runs under a [`Kernel`] must be `#[inline(always)]`. A function or closure left
//! out of line is compiled without AVX2, and then calls each instruction as a function.

#[cfg(all(target_arch = "x86_64", not(target_os = "none")))]
mod avx2;
pub mod narrow;
mod portable;

use core::ops::{Add, Div, Mul, Sub};

use crate::reciprocity::Word;
pub use portable::FloatArray;

#[cfg(all(target_arch = "x86", not(target_feature = "sse2")))]
compile_error!("the descent needs IEEE 754 doubles, which x87 arithmetic does not give");

/// One number for each lane, in memory.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(32))]
pub struct Quad(pub [f64; 4]);

/// Four doubles. Arithmetic on whole numbers is exact while every result is below 2^53.
pub trait Floats:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    /// The integer vectors of the same instruction set.
    type Words: Words;
    /// Its vectors of `f32`.
    type F32s: narrow::F32s;

    fn from_array(lanes: [f64; 4]) -> Self;
    fn to_array(self) -> [f64; 4];
    /// `self`·`factor` + `term`, with one rounding or two.
    fn mul_add(self, factor: Self, term: Self) -> Self;
    /// `term` − `self`·`factor`, with one rounding or two.
    fn neg_mul_add(self, factor: Self, term: Self) -> Self;
    /// The nearest whole number, in lanes below 2^51 in size. Larger lanes stay at least that
    /// large.
    fn round(self) -> Self;
    /// Lanes 0, 0, 2, 2.
    fn evens(self) -> Self;
    /// Lanes 1, 1, 3, 3.
    fn odds(self) -> Self;
    /// Lanes 1, 0, 3, 2.
    fn swap_pairs(self) -> Self;
    /// x₀ + x₁, y₀ + y₁, x₂ + x₃, y₂ + y₃.
    fn pair_sums(self, other: Self) -> Self;
    fn sqrt(self) -> Self;
    /// A mask: all bits set in the lanes that are below their bound, and none in the rest. A NaN is
    /// not below.
    fn below(self, bounds: Self) -> Self;
    /// Zero outside the mask.
    fn and(self, mask: Self) -> Self;
    /// Zero inside the mask.
    fn and_not(self, mask: Self) -> Self;
    /// Bit i is set if this mask has lane i.
    fn lanes(self) -> u32;
    /// Sixteen whole numbers in `0..2^8`, as integers.
    fn to_words(quarters: [Self; 4]) -> Self::Words;
    /// Runs an `#[inline(always)]` closure as a function of its own, on the same instructions. It is
    /// then compiled once for all its callers, and they compile sooner for being shorter.
    fn apart<R>(work: impl FnOnce() -> R) -> R;

    #[inline(always)]
    fn splat(x: f64) -> Self {
        Self::from_array([x; 4])
    }

    /// The same value, computed before any that is marked later. The compiler would finish one sum
    /// of products before it starts the next, which leaves a small processor waiting on each term.
    #[inline(always)]
    fn in_turn(self) -> Self {
        self
    }

    /// Lanes 0, 1, 0, 1, and lanes 2, 3, 2, 3.
    #[inline(always)]
    fn halves(self) -> [Self; 2] {
        let [w, x, y, z] = self.to_array();
        [Self::from_array([w, x, w, x]), Self::from_array([y, z, y, z])]
    }

    /// The mask of all lanes.
    #[inline(always)]
    fn everywhere() -> Self {
        Self::splat(f64::from_bits(u64::MAX))
    }

    /// Whether every lane is [`below`](Self::below) its bound.
    #[inline(always)]
    fn all_below(self, bounds: Self) -> bool {
        self.below(bounds).lanes() == 0b1111
    }

    /// `inside` in the lanes of this mask, and `outside` in the rest.
    #[inline(always)]
    fn select(self, inside: Self, outside: Self) -> Self {
        inside.and(self) + outside.and_not(self)
    }

    /// The four doubles from `start` on.
    #[inline(always)]
    fn load(slice: &[f64], start: usize) -> Self {
        Self::from_array([slice[start], slice[start + 1], slice[start + 2], slice[start + 3]])
    }

    /// A whole number in the same class modulo `modulus`, for whole numbers below 2^51. It is smaller
    /// than the modulus in size, and at most 1 more than half of it.
    #[inline(always)]
    fn centred(self, modulus: u32) -> Self {
        let modulus = f64::from(modulus);
        (self * Self::splat(1.0 / modulus)).round().neg_mul_add(Self::splat(modulus), self)
    }
}

/// Marks a branch as seldom taken, so that the compiler keeps its registers for the other.
#[cold]
#[inline]
pub(crate) fn seldom() {}

/// The lanes of [`Words`].
pub const WORD_LANES: usize = 16;

/// Sixteen unsigned 16-bit integers.
pub trait Words: Word {
    /// The last lane of `before`, then all lanes but the last.
    fn shifted_in(self, before: Self) -> Self;
    /// The same with four lanes.
    fn four_shifted_in(self, before: Self) -> Self;
    /// The first `count` lanes, and zeros in the rest.
    fn first(self, count: usize) -> Self;
    fn to_array(self) -> [u16; WORD_LANES];
}

/// A computation that is generic over the instruction set.
pub trait Kernel {
    type Output;

    fn run<V: Floats>(self) -> Self::Output;
}

/// Runs a kernel on the best instructions that this processor has.
pub fn run_fastest<K: Kernel>(kernel: K) -> K::Output {
    #[cfg(all(target_arch = "x86_64", not(target_os = "none")))]
    let kernel = match avx2::try_run(kernel) {
        Ok(output) => return output,
        Err(kernel) => kernel,
    };
    run_portable(kernel)
}

/// Whether [`run_on_vectors`] will run a kernel.
pub fn has_vectors() -> bool {
    #[cfg(all(target_arch = "x86_64", not(target_os = "none")))]
    return avx2::is_available();
    #[cfg(not(all(target_arch = "x86_64", not(target_os = "none"))))]
    true
}

/// [`run_fastest`], for a kernel that there is an alternative to. On x86-64 it is compiled only for
/// AVX2: plain arrays would take twice as long again to compile, for the sake of old processors.
pub fn run_on_vectors<K: Kernel>(kernel: K) -> Option<K::Output> {
    #[cfg(all(target_arch = "x86_64", not(target_os = "none")))]
    return avx2::try_run(kernel).ok();
    #[cfg(not(all(target_arch = "x86_64", not(target_os = "none"))))]
    Some(run_portable(kernel))
}

/// Runs a kernel on plain arrays.
#[inline(never)]
pub fn run_portable<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<FloatArray<{ portable::HAS_FUSED }>>()
}
