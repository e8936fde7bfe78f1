//! The vectors of other processors, with and without fused multiply-add.
//!
//! Each operation is the shipped one behind a call, and a switch of the thread picks its form. So a
//! kernel is compiled once for both, and in a fraction of the time that inlined arrays take.

use std::cell::Cell;
use std::ops::{Add, Div, Mul, Sub};

use cyclo_core::internal::simd::{FloatArray, Floats};

thread_local! {
    pub static IS_FUSED: Cell<bool> = const { Cell::new(false) };
}

#[derive(Clone, Copy)]
pub struct Portable([f64; 4]);

type Plain = FloatArray<false>;

macro_rules! forwarded {
    ($($name:ident($($other:ident),*)),*) => {$(
        #[inline(never)]
        fn $name(self, $($other: Self),*) -> Self {
            Self(match IS_FUSED.get() {
                true => FloatArray::<true>::from_array(self.0).$name($(Floats::from_array($other.0)),*).to_array(),
                false => Plain::from_array(self.0).$name($(Floats::from_array($other.0)),*).to_array(),
            })
        }
    )*};
}

macro_rules! operators {
    ($($Op:ident::$op:ident),*) => {$(
        impl $Op for Portable {
            type Output = Self;

            forwarded!($op(y));
        }
    )*};
}
operators!(Add::add, Sub::sub, Mul::mul, Div::div);

impl Floats for Portable {
    type Words = <Plain as Floats>::Words;
    type F32s = <Plain as Floats>::F32s;

    forwarded!(mul_add(y, z), neg_mul_add(y, z), round(), sqrt(), below(y), and(y), and_not(y));
    forwarded!(evens(), odds(), swap_pairs(), pair_sums(y));

    fn from_array(lanes: [f64; 4]) -> Self {
        Self(lanes)
    }

    fn to_array(self) -> [f64; 4] {
        self.0
    }

    #[inline(never)]
    fn lanes(self) -> u32 {
        Plain::from_array(self.0).lanes()
    }

    #[inline(never)]
    fn to_words(quarters: [Self; 4]) -> Self::Words {
        Plain::to_words(quarters.map(|quarter| Plain::from_array(quarter.0)))
    }

    #[inline(never)]
    fn apart<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
}
