//! Operators on elements, references to them and small integers.

use core::iter::{Product, Sum};
use core::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

use super::Element;
use crate::ring::{division, polynomial};

fn divide<const M: u32>(x: &Element<M>, y: &Element<M>) -> (Element<M>, Element<M>) {
    const { assert!(division::is_norm_euclidean(M), "this order has no Euclidean division") };
    x.div_rem(y).expect("attempt to divide by zero")
}

/// Derives every form of an operator from its body on two references.
macro_rules! operator {
    (
        $(#[$doc:meta])*
        $Op:ident::$op:ident, $Assign:ident::$assign:ident, |$x:ident, $y:ident| $body:expr
    ) => {
        operator!(@form $(#[$doc])* $Op::$op, &Element<M>, &Element<M>, |$x, $y| $body);
        operator!(@form $Op::$op, Element<M>, Element<M>, |x, y| $Op::$op(&x, &y));
        operator!(@form $Op::$op, Element<M>, &Element<M>, |x, y| $Op::$op(&x, y));
        operator!(@form $Op::$op, &Element<M>, Element<M>, |x, y| $Op::$op(x, &y));
        operator!(@form $Op::$op, Element<M>, i64, |x, y| $Op::$op(x, Element::<M>::from(y)));
        operator!(@form $Op::$op, &Element<M>, i64, |x, y| $Op::$op(x, Element::<M>::from(y)));
        operator!(@form $Op::$op, i64, Element<M>, |x, y| $Op::$op(Element::<M>::from(x), y));
        operator!(@form $Op::$op, i64, &Element<M>, |x, y| $Op::$op(Element::<M>::from(x), y));
        operator!(@assign $Op::$op, $Assign::$assign, Element<M>, &Element<M>, i64);
    };
    (
        @form $(#[$doc:meta])*
        $Op:ident::$op:ident, $Left:ty, $Right:ty, |$x:ident, $y:ident| $body:expr
    ) => {
        $(#[$doc])*
        impl<const M: u32> $Op<$Right> for $Left {
            type Output = Element<M>;

            fn $op(self, $y: $Right) -> Element<M> {
                let $x = self;
                $body
            }
        }
    };
    (@assign $Op:ident::$op:ident, $Assign:ident::$assign:ident, $($Right:ty),*) => {$(
        impl<const M: u32> $Assign<$Right> for Element<M> {
            fn $assign(&mut self, other: $Right) {
                *self = $Op::$op(&*self, other);
            }
        }
    )*};
}

operator!(Add::add, AddAssign::add_assign, |x, y| {
    Element { coefficients: polynomial::add(&x.coefficients, &y.coefficients) }
});
operator!(Sub::sub, SubAssign::sub_assign, |x, y| {
    Element { coefficients: polynomial::sub(&x.coefficients, &y.coefficients) }
});
operator!(Mul::mul, MulAssign::mul_assign, |x, y| {
    Element { coefficients: Element::<M>::ring().mul(&x.coefficients, &y.coefficients) }
});
operator!(
    /// The quotient of [`Element::div_rem`]. It compiles only for the orders which that supports.
    ///
    /// # Panics
    /// On a zero divisor. So do the other forms of `/`.
    Div::div,
    DivAssign::div_assign,
    |x, y| divide(x, y).0
);
operator!(
    /// The remainder of [`Element::div_rem`]. It compiles only for the orders which that supports.
    ///
    /// # Panics
    /// On a zero divisor. So do the other forms of `%`.
    Rem::rem,
    RemAssign::rem_assign,
    |x, y| divide(x, y).1
);

impl<const M: u32> Neg for &Element<M> {
    type Output = Element<M>;

    fn neg(self) -> Element<M> {
        0 - self
    }
}

impl<const M: u32> Neg for Element<M> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

macro_rules! fold {
    ($Fold:ident::$fold:ident, $start:expr, $op:expr) => {
        impl<const M: u32> $Fold for Element<M> {
            fn $fold<I: Iterator<Item = Self>>(items: I) -> Self {
                items.fold($start, $op)
            }
        }

        impl<'a, const M: u32> $Fold<&'a Self> for Element<M> {
            fn $fold<I: Iterator<Item = &'a Self>>(items: I) -> Self {
                items.fold($start, $op)
            }
        }
    };
}
fold!(Sum::sum, Self::zero(), Add::add);
fold!(Product::product, Self::one(), Mul::mul);
