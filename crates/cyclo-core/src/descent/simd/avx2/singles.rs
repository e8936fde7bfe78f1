//! Eight singles in a register. The parent module says why the instructions exist.

use std::arch::x86_64::*;
use std::mem::transmute;

use crate::descent::simd::singles::Singles;

#[derive(Clone, Copy)]
pub(super) struct SingleRegister(__m256);

impl Singles for SingleRegister {
    instructions! {
        fn splat(x: f32) -> Self { Self(_mm256_set1_ps(x)) }
        fn to_array(self) -> [f32; 8] { transmute::<__m256, [f32; 8]>(self.0) }
    }
}
