//! Vectors of 32-bit numbers in registers. The parent module says why the instructions exist.

use core::arch::x86_64::*;
use core::mem::transmute;
use core::ops::{Add, Mul, Sub};

use crate::descent::simd::narrow::{F32_LANES, F32s, INTEGER_LANES, Integers};
use crate::reciprocity::Word;

#[derive(Clone, Copy)]
pub(super) struct F32Register(__m256);

/// Two registers, so that each constant of a table serves sixteen lanes.
#[derive(Clone, Copy)]
pub(super) struct IntegerRegisters([__m256i; 2]);

operators!(F32Register: Add::add = _mm256_add_ps, Sub::sub = _mm256_sub_ps, Mul::mul = _mm256_mul_ps);

impl F32s for F32Register {
    type Integers = IntegerRegisters;

    instructions! {
        fn from_array(x: [f32; F32_LANES]) -> Self {
            Self(transmute::<[f32; F32_LANES], __m256>(x))
        }
        fn to_array(self) -> [f32; F32_LANES] { transmute::<__m256, [f32; F32_LANES]>(self.0) }
        fn mul_add(self, factor: Self, term: Self) -> Self {
            Self(_mm256_fmadd_ps(self.0, factor.0, term.0))
        }
        fn round(self) -> Self {
            Self(_mm256_round_ps::<{ _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC }>(self.0))
        }
        fn if_below(self, bound: Self, then: Self, otherwise: Self) -> Self {
            Self(_mm256_blendv_ps(otherwise.0, then.0, _mm256_cmp_ps::<_CMP_LT_OQ>(self.0, bound.0)))
        }
    }
}

/// One instruction on both halves of its operands.
macro_rules! halves {
    ($instruction:ident($($operand:expr),*)) => {
        IntegerRegisters([$instruction($($operand.0[0]),*), $instruction($($operand.0[1]),*)])
    };
}

impl IntegerRegisters {
    instructions! {
        fn nearest_quotient(self, divisor: u32) -> Self {
            // Three roundings by 2^−24 move a quotient below 2^20 by less than 1/4.
            let reciprocal = _mm256_set1_ps(1.0 / divisor as f32);
            let low = _mm256_mul_ps(_mm256_cvtepi32_ps(self.0[0]), reciprocal);
            let high = _mm256_mul_ps(_mm256_cvtepi32_ps(self.0[1]), reciprocal);
            Self([_mm256_cvtps_epi32(low), _mm256_cvtps_epi32(high)])
        }
    }
}

impl Word for IntegerRegisters {
    instructions! {
        fn splat(n: u32) -> Self { Self([_mm256_set1_epi32(n as i32); 2]) }
        fn plus(self, other: Self) -> Self { halves!(_mm256_add_epi32(self, other)) }
        fn minus(self, other: Self) -> Self { halves!(_mm256_sub_epi32(self, other)) }
        fn times(self, other: Self) -> Self { halves!(_mm256_mullo_epi32(self, other)) }
        fn modulo(self, modulus: u32) -> Self {
            // The rest is smaller than the modulus in size, and a negative one wraps to a huge one.
            let rest = self.minus(self.nearest_quotient(modulus).times(Self::splat(modulus)));
            let raised = rest.plus(Self::splat(modulus));
            halves!(_mm256_min_epu32(rest, raised))
        }
        fn if_equal(self, n: u32, then: Self, otherwise: Self) -> Self {
            let equal = halves!(_mm256_cmpeq_epi32(self, Self::splat(n)));
            halves!(_mm256_blendv_epi8(otherwise, then, equal))
        }
        fn has_zero(self) -> bool {
            let least = _mm256_min_epu32(self.0[0], self.0[1]);
            _mm256_movemask_epi8(_mm256_cmpeq_epi32(least, _mm256_setzero_si256())) != 0
        }
    }

    #[inline(always)]
    fn over(self, prime: u32) -> Self {
        self.nearest_quotient(prime)
    }
}

impl Integers for IntegerRegisters {
    instructions! {
        fn from_array(x: [u32; INTEGER_LANES]) -> Self {
            Self(transmute::<[u32; INTEGER_LANES], [__m256i; 2]>(x))
        }
        fn to_array(self) -> [u32; INTEGER_LANES] {
            transmute::<[__m256i; 2], [u32; INTEGER_LANES]>(self.0)
        }
    }
}
