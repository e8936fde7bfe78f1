//! Sums, products and powers of the elements of a finite field.

use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use cyclo_core::{Error, IntegerOperand};
use integer_core::{Field, Integer};

use super::field::{Element, ElementOperand};

impl Element {
    /// The sum.
    ///
    /// # Errors
    /// [`Error::Mismatch`] for an element of another field, or [`Error::Parse`] for text.
    pub fn checked_add(&self, other: impl ElementOperand) -> Result<Self, Error> {
        let mut sum = other.form_in(self.field())?;
        self.field().arithmetic().scalars.add(&mut sum, &self.form);
        Ok(self.field().wrap(sum))
    }

    /// The difference.
    ///
    /// # Errors
    /// As for [`checked_add`](Self::checked_add).
    pub fn checked_sub(&self, other: impl ElementOperand) -> Result<Self, Error> {
        self.checked_add(-self.field().wrap(other.form_in(self.field())?))
    }

    /// The product.
    ///
    /// # Errors
    /// As for [`checked_add`](Self::checked_add).
    pub fn checked_mul(&self, other: impl ElementOperand) -> Result<Self, Error> {
        let field = self.field();
        Ok(field.wrap(field.arithmetic().product(self.form.clone(), &other.form_in(field)?)))
    }

    /// The inverse.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`].
    pub fn inverse(&self) -> Result<Self, Error> {
        let inverse = self.field().arithmetic().inverse(&self.form);
        Ok(self.field().wrap(inverse.ok_or(Error::DivisionByZero)?))
    }

    /// The power, for an exponent of either sign. 0 to the power 0 is 1.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] for a negative power of 0, or [`Error::Parse`] for text.
    pub fn pow(&self, exponent: impl IntegerOperand) -> Result<Self, Error> {
        let exponent = exponent.to_integer()?;
        let base = if exponent.is_negative() { &self.inverse()? } else { self };
        Ok(self.field().wrap(self.field().arithmetic().power(&base.form, &exponent)))
    }
}

impl Neg for Element {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

impl Neg for &Element {
    type Output = Element;

    fn neg(self) -> Element {
        let mut negative = self.form.clone();
        self.field().arithmetic().scalars.negate(&mut negative);
        self.field().wrap(negative)
    }
}

/// Derives every form of an operator from its checked method.
macro_rules! operator {
    ($Op:ident::$op:ident, $Assign:ident::$assign:ident, $checked:ident) => {
        operator!($Op::$op, $Assign::$assign, $checked, Element, &Element, i64);
        operator!(@integer $Op::$op, Element, &Element);
    };
    ($Op:ident::$op:ident, $Assign:ident::$assign:ident, $checked:ident, $($Right:ty),+) => {$(
        impl $Op<$Right> for &Element {
            type Output = Element;

            fn $op(self, other: $Right) -> Element {
                self.$checked(other).expect("elements of one field")
            }
        }

        impl $Op<$Right> for Element {
            type Output = Self;

            fn $op(self, other: $Right) -> Self {
                $Op::$op(&self, other)
            }
        }

        impl $Assign<$Right> for Element {
            fn $assign(&mut self, other: $Right) {
                *self = $Op::$op(&*self, other);
            }
        }
    )+};
    (@integer $Op:ident::$op:ident, $($Right:ty),+) => {$(
        impl $Op<$Right> for i64 {
            type Output = Element;

            fn $op(self, other: $Right) -> Element {
                let field = other.field();
                $Op::$op(field.wrap(field.arithmetic().form(&[self.into()])), other)
            }
        }
    )+};
}

operator!(Add::add, AddAssign::add_assign, checked_add);
operator!(Sub::sub, SubAssign::sub_assign, checked_sub);
operator!(Mul::mul, MulAssign::mul_assign, checked_mul);
