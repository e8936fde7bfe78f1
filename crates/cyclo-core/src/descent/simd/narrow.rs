//! Vectors of 32-bit numbers, for the descent with multipliers: `f32` for a search that needs many
//! candidates and little precision, and integers for Hilbert symbols that outgrow 16 bits.

use core::ops::{Add, Mul, Sub};

use crate::reciprocity::Word;

/// The lanes of [`F32s`].
pub const F32_LANES: usize = 8;
/// The lanes of [`Integers`].
pub const INTEGER_LANES: usize = 16;

/// Eight `f32`.
pub trait F32s: Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> {
    /// The 32-bit integer vectors of the same instruction set.
    type Integers: Integers;

    fn from_array(lanes: [f32; F32_LANES]) -> Self;
    fn to_array(self) -> [f32; F32_LANES];
    /// `self`·`factor` + `term`, with one rounding or two.
    fn mul_add(self, factor: Self, term: Self) -> Self;
    /// The nearest whole number, in lanes below 2^22 in size.
    fn round(self) -> Self;
    /// `then` in the lanes that are below `bound`, and `otherwise` in the rest.
    fn if_below(self, bound: Self, then: Self, otherwise: Self) -> Self;

    #[inline(always)]
    fn splat(x: f32) -> Self {
        Self::from_array([x; F32_LANES])
    }
}

/// Sixteen integers below 2^31. Division takes only lanes whose quotient is below 2^20.
pub trait Integers: Word {
    fn from_array(lanes: [u32; INTEGER_LANES]) -> Self;
    fn to_array(self) -> [u32; INTEGER_LANES];
}

#[derive(Clone, Copy, Debug)]
pub struct F32Array([f32; F32_LANES]);

#[derive(Clone, Copy, Debug)]
pub struct IntegerArray([u32; INTEGER_LANES]);

macro_rules! operators {
    ($($Op:ident::$op:ident),*) => {$(
        impl $Op for F32Array {
            type Output = Self;

            #[inline]
            fn $op(self, other: Self) -> Self {
                Self(core::array::from_fn(|i| self.0[i].$op(other.0[i])))
            }
        }
    )*};
}
operators!(Add::add, Sub::sub, Mul::mul);

impl F32s for F32Array {
    type Integers = IntegerArray;

    #[inline]
    fn from_array(lanes: [f32; F32_LANES]) -> Self {
        Self(lanes)
    }

    #[inline]
    fn to_array(self) -> [f32; F32_LANES] {
        self.0
    }

    #[inline]
    fn mul_add(self, factor: Self, term: Self) -> Self {
        self * factor + term
    }

    #[inline]
    fn round(self) -> Self {
        // Numbers of this type near 1.5·2^23 are one apart.
        let shift = Self::splat((3 << 22) as f32);
        self + shift - shift
    }

    #[inline]
    fn if_below(self, bound: Self, then: Self, otherwise: Self) -> Self {
        Self(core::array::from_fn(
            |i| if self.0[i] < bound.0[i] { then.0[i] } else { otherwise.0[i] },
        ))
    }
}

impl IntegerArray {
    #[inline]
    fn zip(self, other: Self, lane: impl Fn(u32, u32) -> u32) -> Self {
        Self(core::array::from_fn(|i| lane(self.0[i], other.0[i])))
    }

    /// The high halves of the products with `factor`.
    #[inline]
    fn high_products(self, factor: u32) -> Self {
        Self(self.0.map(|x| ((u64::from(x) * u64::from(factor)) >> 32) as u32))
    }
}

impl Word for IntegerArray {
    #[inline]
    fn splat(n: u32) -> Self {
        Self([n; INTEGER_LANES])
    }

    #[inline]
    fn plus(self, other: Self) -> Self {
        self.zip(other, u32::wrapping_add)
    }

    #[inline]
    fn minus(self, other: Self) -> Self {
        self.zip(other, u32::wrapping_sub)
    }

    #[inline]
    fn times(self, other: Self) -> Self {
        self.zip(other, u32::wrapping_mul)
    }

    #[inline]
    fn modulo(self, modulus: u32) -> Self {
        // Every use of the vector code passes here too in the tests, so this checks its bounds.
        debug_assert!(self.0.iter().all(|&x| x < 1 << 31 && x / modulus < 1 << 20));
        // Barrett: below 2^31 the estimate of the quotient is short by at most one.
        let rest = self.minus(self.high_products(u32::MAX / modulus).times(Self::splat(modulus)));
        rest.zip(rest.minus(Self::splat(modulus)), u32::min)
    }

    #[inline]
    fn over(self, prime: u32) -> Self {
        // Rounding the reciprocal up adds less than one to a whole quotient.
        self.high_products(u32::MAX / prime + 1)
    }

    #[inline]
    fn if_equal(self, n: u32, then: Self, otherwise: Self) -> Self {
        Self(core::array::from_fn(|i| if self.0[i] == n { then.0[i] } else { otherwise.0[i] }))
    }

    #[inline]
    fn has_zero(self) -> bool {
        self.0.contains(&0)
    }
}

impl Integers for IntegerArray {
    #[inline]
    fn from_array(lanes: [u32; INTEGER_LANES]) -> Self {
        Self(lanes)
    }

    #[inline]
    fn to_array(self) -> [u32; INTEGER_LANES] {
        self.0
    }
}
