//! `BigInt` and `BigUint` as operands.

use alloc::borrow::Cow;

use ibig::{IBig, UBig};
use num_bigint::{BigInt, BigUint, Sign};

use crate::parse::operand::ToInteger;
use crate::{Element, Error};

fn unsigned(x: &BigUint) -> IBig {
    UBig::from_le_bytes(&x.to_bytes_le()).into()
}

fn signed(x: &BigInt) -> IBig {
    if x.sign() == Sign::Minus { -unsigned(x.magnitude()) } else { unsigned(x.magnitude()) }
}

macro_rules! converted {
    ($($Integer:ty: $convert:ident),*) => {$(
        impl ToInteger for $Integer {
            fn to_integer(&self) -> Result<Cow<'_, IBig>, Error> {
                Ok(Cow::Owned($convert(self)))
            }
        }

        impl<const M: u32> From<$Integer> for Element<M> {
            fn from(n: $Integer) -> Self {
                $convert(&n).into()
            }
        }
    )*};
}
converted!(BigUint: unsigned, BigInt: signed);
