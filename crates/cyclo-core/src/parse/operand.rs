//! The types that stand for a rational integer, and text as an operand of a batch.

use alloc::borrow::Cow;

use ibig::{IBig, UBig};
use integer_core::prelude::*;

pub use super::literal::load_plain;
use super::residue::Residue;
use super::text::parse_integer;
use crate::Error;

/// A rational integer: of any primitive type, an [`IBig`] or [`UBig`], text for
/// [`parse_integer`](crate::parse_integer), or a reference to one of those. With the feature
/// `num-bigint`, also its two types. It cannot be implemented elsewhere.
///
/// Where only the class modulo n counts, text is read as a [`Residue`].
pub trait IntegerOperand: ToInteger {}

impl<T: ToInteger + ?Sized> IntegerOperand for T {}

/// The conversion behind [`IntegerOperand`].
pub trait ToInteger {
    /// The value. Only text can fail.
    #[doc(hidden)]
    fn to_integer(&self) -> Result<Cow<'_, IBig>, Error>;

    /// The text, if it is one.
    #[doc(hidden)]
    fn as_text(&self) -> Option<&str> {
        None
    }

    /// An integer in its class modulo n.
    #[doc(hidden)]
    #[inline]
    fn to_residue(&self, modulus: &IBig) -> Result<Cow<'_, IBig>, Error> {
        match self.as_text() {
            Some(text) => text.parse::<Residue>()?.modulo(modulus).map(Cow::Owned),
            None => self.to_integer(),
        }
    }
}

impl<T: ToInteger + ?Sized> ToInteger for &T {
    fn as_text(&self) -> Option<&str> {
        T::as_text(self)
    }

    fn to_integer(&self) -> Result<Cow<'_, IBig>, Error> {
        T::to_integer(self)
    }
}

impl ToInteger for IBig {
    fn to_integer(&self) -> Result<Cow<'_, IBig>, Error> {
        Ok(Cow::Borrowed(self))
    }
}

macro_rules! converted {
    ($($type:ty),*) => {$(
        impl ToInteger for $type {
            fn to_integer(&self) -> Result<Cow<'_, IBig>, Error> {
                Ok(Cow::Owned(<$type>::clone(self).into()))
            }
        }
    )*};
}
converted!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, UBig);

macro_rules! texts {
    ($($text:ty),*) => {$(
        impl ToInteger for $text {
            fn to_integer(&self) -> Result<Cow<'_, IBig>, Error> {
                parse_integer(self).map(Cow::Owned)
            }

            fn as_text(&self) -> Option<&str> {
                Some(self)
            }
        }
    )*};
}
texts!(str, String);
