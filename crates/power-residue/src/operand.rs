//! The types that the run-time functions accept.

use alloc::borrow::Cow;

use cyclo_core::internal::{Fraction, Notation, Slot, ToInteger, load_plain};
use integer_core::prelude::*;

use crate::ibig::{IBig, UBig};
use crate::{Element, Error, Number};

/// An operand of [`symbol`](crate::symbol) and its siblings: text, an integer, a [`Number`], an
/// [`Element`], or a reference to one of those. It cannot be implemented elsewhere.
pub trait Operand: Sealed {}

impl<T: Sealed + ?Sized> Operand for T {}

pub trait Sealed {
    fn value(&self, order: u32) -> Result<Cow<'_, Fraction>, Error>;

    /// The text, if it is one. Only text can stand for an ideal.
    fn text(&self) -> Option<&str> {
        None
    }

    /// Writes it to a lane, or returns false if it is no element of `Z[ζ]`.
    fn load(&self, order: u32, slot: &mut Slot<'_>) -> bool {
        self.text().is_some_and(|text| load_plain(text, slot))
            || self.value(order).and_then(|x| x.as_integral().map(|x| slot.write_all(x))).is_ok()
    }
}

/// The values of two operands. An error says which of them it is about.
pub fn pair<'a>(
    order: u32,
    a: &'a impl Operand,
    b: &'a impl Operand,
) -> Result<[Cow<'a, Fraction>; 2], Error> {
    Ok([a.value(order).map_err(|e| e.in_operand(0))?, b.value(order).map_err(|e| e.in_operand(1))?])
}

impl<T: Sealed + ?Sized> Sealed for &T {
    fn value(&self, order: u32) -> Result<Cow<'_, Fraction>, Error> {
        T::value(self, order)
    }

    fn text(&self) -> Option<&str> {
        T::text(self)
    }

    fn load(&self, order: u32, slot: &mut Slot<'_>) -> bool {
        T::load(self, order, slot)
    }
}

impl Sealed for Number {
    fn value(&self, order: u32) -> Result<Cow<'_, Fraction>, Error> {
        (self.order() == order).then(|| Cow::Borrowed(self.as_fraction())).ok_or(Error::Mismatch)
    }
}

impl<const M: u32> Sealed for Element<M> {
    fn value(&self, order: u32) -> Result<Cow<'_, Fraction>, Error> {
        let value = (M == order).then(|| Fraction::integral(self.coefficients().to_vec()));
        value.map(Cow::Owned).ok_or(Error::Mismatch)
    }

    fn load(&self, order: u32, slot: &mut Slot<'_>) -> bool {
        (M == order).then(|| slot.write_all(self.coefficients())).is_some()
    }
}

macro_rules! texts_and_integers {
    ($($type:ty),*) => {$(
        impl Sealed for $type {
            fn value(&self, order: u32) -> Result<Cow<'_, Fraction>, Error> {
                Ok(Cow::Owned(match self.as_text() {
                    Some(text) => Notation::cyclotomic(order)?.element(text)?,
                    None => Fraction::constant(self.to_integer()?.into_owned()),
                }))
            }

            fn text(&self) -> Option<&str> {
                self.as_text()
            }
        }
    )*};
}
texts_and_integers!(str, String, IBig, UBig);
texts_and_integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
#[cfg(feature = "num-bigint")]
texts_and_integers!(num_bigint::BigInt, num_bigint::BigUint);
