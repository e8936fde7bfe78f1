//! Vectors in AVX2 and FMA registers.
//!
//! The two types are private, and only [`try_run`] hands them to a kernel, after it has detected
//! both features. So wherever one of their methods runs, the instructions exist.

#![allow(unsafe_code, reason = "CPU dispatch and vector instructions")]

use core::arch::x86_64::*;
use core::mem::transmute;
use core::ops::{Add, Div, Mul, Sub};

use super::{Floats, Kernel, WORD_LANES, Words};
use crate::reciprocity::Word;

#[derive(Clone, Copy)]
struct FloatRegister(__m256d);

#[derive(Clone, Copy)]
struct WordRegister(__m256i);

#[inline]
pub fn is_available() -> bool {
    std::is_x86_feature_detected!("avx2") && std::is_x86_feature_detected!("fma")
}

/// Runs the kernel, or gives it back if the processor lacks the instructions.
pub fn try_run<K: Kernel>(kernel: K) -> Result<K::Output, K> {
    #[target_feature(enable = "avx2,fma")]
    fn run<K: Kernel>(kernel: K) -> K::Output {
        kernel.run::<FloatRegister>()
    }

    if !is_available() {
        return Err(kernel);
    }
    // SAFETY: both features were detected just above.
    Ok(unsafe { run(kernel) })
}

/// Returns x. The compiler keeps such barriers in their order.
#[inline]
#[target_feature(enable = "avx2")]
fn scheduling_barrier(mut x: __m256d) -> __m256d {
    // SAFETY: it is only a comment.
    unsafe {
        core::arch::asm!("/* {0} */", inout(ymm_reg) x, options(nomem, nostack, preserves_flags))
    };
    x
}

/// The halves of x that `CHOICE` names. For the intrinsic the compiler takes a general shuffle,
/// which on AMD's processors is twice as slow.
#[inline]
#[target_feature(enable = "avx2")]
fn chosen_halves<const CHOICE: u8>(x: __m256d) -> __m256d {
    let chosen;
    // SAFETY: it is an AVX instruction, and touches only these registers.
    unsafe {
        core::arch::asm!(
            "vperm2f128 {0}, {1}, {1}, {2}", lateout(ymm_reg) chosen, in(ymm_reg) x, const CHOICE,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    chosen
}

/// Methods whose bodies are register instructions.
macro_rules! instructions {
    ($(fn $name:ident($($arguments:tt)*) -> $Output:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name($($arguments)*) -> $Output {
            // SAFETY: the instructions exist (see the module's note) and touch no memory. Each
            // transmute is between 32 bytes of plain numbers, for which every pattern is valid.
            unsafe { $body }
        }
    )*};
}

macro_rules! operators {
    ($Register:ty: $($Op:ident::$op:ident = $instruction:ident),*) => {$(
        impl $Op for $Register {
            type Output = Self;

            instructions! {
                fn $op(self, other: Self) -> Self { Self($instruction(self.0, other.0)) }
            }
        }
    )*};
}

// After the macros, which it uses.
mod narrow;

operators!(
    FloatRegister: Add::add = _mm256_add_pd,
    Sub::sub = _mm256_sub_pd,
    Mul::mul = _mm256_mul_pd,
    Div::div = _mm256_div_pd
);

impl Floats for FloatRegister {
    type Words = WordRegister;
    type F32s = narrow::F32Register;

    #[inline(always)]
    fn apart<R>(work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,fma")]
        #[inline(never)]
        fn run<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: the instructions exist (see the module's note).
        unsafe { run(work) }
    }

    instructions! {
        fn from_array(x: [f64; 4]) -> Self { Self(_mm256_setr_pd(x[0], x[1], x[2], x[3])) }
        fn to_array(self) -> [f64; 4] { transmute::<__m256d, [f64; 4]>(self.0) }
        fn mul_add(self, factor: Self, term: Self) -> Self {
            Self(_mm256_fmadd_pd(self.0, factor.0, term.0))
        }
        fn neg_mul_add(self, factor: Self, term: Self) -> Self {
            Self(_mm256_fnmadd_pd(self.0, factor.0, term.0))
        }
        fn round(self) -> Self {
            Self(_mm256_round_pd::<{ _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC }>(self.0))
        }
        fn evens(self) -> Self { Self(_mm256_permute_pd::<0b0000>(self.0)) }
        fn odds(self) -> Self { Self(_mm256_permute_pd::<0b1111>(self.0)) }
        fn swap_pairs(self) -> Self { Self(_mm256_permute_pd::<0b0101>(self.0)) }
        fn pair_sums(self, other: Self) -> Self {
            Self(_mm256_unpacklo_pd(self.0, other.0)) + Self(_mm256_unpackhi_pd(self.0, other.0))
        }
        fn halves(self) -> [Self; 2] {
            [Self(chosen_halves::<0x00>(self.0)), Self(chosen_halves::<0x11>(self.0))]
        }
        fn in_turn(self) -> Self { Self(scheduling_barrier(self.0)) }
        fn sqrt(self) -> Self { Self(_mm256_sqrt_pd(self.0)) }
        fn below(self, bounds: Self) -> Self { Self(_mm256_cmp_pd::<_CMP_LT_OQ>(self.0, bounds.0)) }
        fn and(self, mask: Self) -> Self { Self(_mm256_and_pd(mask.0, self.0)) }
        fn and_not(self, mask: Self) -> Self { Self(_mm256_andnot_pd(mask.0, self.0)) }
        fn select(self, inside: Self, outside: Self) -> Self {
            Self(_mm256_blendv_pd(outside.0, inside.0, self.0))
        }
        fn lanes(self) -> u32 { _mm256_movemask_pd(self.0) as u32 }
        fn to_words(x: [Self; 4]) -> WordRegister {
            // With 2^52 added, byte i of lane j in this sum is lane j of x[i].
            let [low, high] = [x[1].mul_add(Self::splat(256.0), x[0]), x[3].mul_add(Self::splat(256.0), x[2])];
            let sum = high.mul_add(Self::splat(65536.0), low + Self::splat((1u64 << 52) as f64));
            let bytes = _mm256_permutevar8x32_epi32(_mm256_castpd_si256(sum.0), _mm256_setr_epi32(0, 2, 4, 6, 0, 2, 4, 6));
            // An index with its top bit set gives a zero byte.
            let sources = _mm256_setr_epi16(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15);
            WordRegister(_mm256_shuffle_epi8(bytes, _mm256_or_si256(sources, _mm256_set1_epi16(i16::MIN))))
        }
    }
}

impl Word for WordRegister {
    const UNROLLS: bool = true;

    #[inline(always)]
    fn modulo_below(self, modulus: u32, bound: u64) -> Self {
        // `over` multiplies by (2^16 + excess)/modulus and drops 16 bits, which overshoots
        // x/modulus by x·excess/(2^16·modulus). If x·excess < 2^16, that is less than 1/modulus and
        // cannot reach the next whole number, so the quotient needs no correction.
        let excess = (1u32 << 16).next_multiple_of(modulus) - (1 << 16);
        if modulus.is_power_of_two() || bound * u64::from(excess) > 1 << 16 {
            return self.modulo(modulus);
        }
        self.minus(self.over(modulus).times(Self::splat(modulus)))
    }

    instructions! {
        fn splat(n: u32) -> Self { Self(_mm256_set1_epi16(n as i16)) }
        fn plus(self, other: Self) -> Self { Self(_mm256_add_epi16(self.0, other.0)) }
        fn minus(self, other: Self) -> Self { Self(_mm256_sub_epi16(self.0, other.0)) }
        fn times(self, other: Self) -> Self { Self(_mm256_mullo_epi16(self.0, other.0)) }
        fn modulo(self, modulus: u32) -> Self {
            if modulus.is_power_of_two() {
                return Self(_mm256_and_si256(self.0, Self::splat(modulus - 1).0));
            }
            // Barrett: the estimate of the quotient is short by at most one.
            let quotient = Self(_mm256_mulhi_epu16(self.0, Self::splat((1 << 16) / modulus).0));
            let rest = self.minus(quotient.times(Self::splat(modulus)));
            Self(_mm256_min_epu16(rest.0, rest.minus(Self::splat(modulus)).0))
        }
        fn over(self, prime: u32) -> Self {
            // Rounding the reciprocal up adds less than one to a whole quotient.
            Self(_mm256_mulhi_epu16(self.0, Self::splat((1u32 << 16).div_ceil(prime)).0))
        }
        fn if_equal(self, n: u32, then: Self, otherwise: Self) -> Self {
            let equal = _mm256_cmpeq_epi16(self.0, Self::splat(n).0);
            Self(_mm256_blendv_epi8(otherwise.0, then.0, equal))
        }
        fn has_zero(self) -> bool {
            _mm256_movemask_epi8(_mm256_cmpeq_epi16(self.0, _mm256_setzero_si256())) != 0
        }
    }
}

impl Words for WordRegister {
    instructions! {
        fn shifted_in(self, before: Self) -> Self {
            let middle = _mm256_permute2x128_si256::<0x21>(before.0, self.0);
            Self(_mm256_alignr_epi8::<14>(self.0, middle))
        }
        fn four_shifted_in(self, before: Self) -> Self {
            let middle = _mm256_permute2x128_si256::<0x21>(before.0, self.0);
            Self(_mm256_alignr_epi8::<8>(self.0, middle))
        }
        fn first(self, count: usize) -> Self {
            let lanes = _mm256_setr_epi16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
            Self(_mm256_and_si256(self.0, _mm256_cmpgt_epi16(Self::splat(count as u32).0, lanes)))
        }
        fn to_array(self) -> [u16; WORD_LANES] { transmute::<__m256i, [u16; WORD_LANES]>(self.0) }
    }
}
