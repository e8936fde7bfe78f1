//! Between the product's integers and the reference's.

use ibig::ops::UnsignedAbs;
use ibig::{IBig, UBig};
use num_bigint::{BigInt, BigUint, Sign};

/// The product's integer as the reference's.
pub fn big(x: &IBig) -> BigInt {
    let sign = if *x < IBig::from(0) { Sign::Minus } else { Sign::Plus };
    BigInt::from_biguint(sign, BigUint::from_bytes_le(&x.unsigned_abs().to_le_bytes()))
}

/// The reference's integer as the product's.
pub fn ibig(x: &BigInt) -> IBig {
    let size = IBig::from(UBig::from_le_bytes(&x.magnitude().to_bytes_le()));
    if x.sign() == Sign::Minus { -size } else { size }
}

/// [`big`] of each entry.
pub fn bigs(x: &[IBig]) -> Vec<BigInt> {
    x.iter().map(big).collect()
}

/// [`ibig()`] of each entry.
pub fn ibigs(x: &[BigInt]) -> Vec<IBig> {
    x.iter().map(ibig).collect()
}
