//! Arithmetic on rational integers that `ibig` lacks: gcds, the Jacobi symbol, primality, easy
//! factors, powers and logarithms modulo a number, and polynomials modulo a prime. All code is
//! variable-time.
//!
//! For the sibling crates only. Any release may change it; depend on `power-residue` instead.

#![no_std]
#![doc(hidden)]

#[macro_use]
extern crate alloc;
#[cfg(any(
    not(any(target_os = "none", all(target_family = "wasm", target_os = "unknown"))),
    all(feature = "fft", not(target_os = "none"))
))]
extern crate std;

mod euclid;
mod factor;
mod field;
pub mod half_gcd;
pub mod interrupt;
mod limbs;
mod logarithm;
mod modulo_prime;
mod montgomery;
mod prime;
pub mod products;
mod unity;

use ibig::ops::{DivRem, RemEuclid, UnsignedAbs};
use ibig::{IBig, UBig};

pub use euclid::{
    Euclid, extended_gcd, gcd, inverse_modulo, jacobi, jacobi_of_limbs, kronecker, small_gcd,
};
pub use factor::{Effort, Factors, as_power, coprime, remove, remove_common};
pub use field::{Field, Form, raise_by_windows};
pub use limbs::{from_limbs, to_limbs, with_bytes, with_limbs, with_scratch, write_limbs};
pub use logarithm::Logarithms;
pub use modulo_prime::{QuotientRing, Scalars};
pub use montgomery::{Montgomery, WordModulus, power_modulo, product_modulo};
use prelude::*;
pub use prime::{is_prime, is_prime_word, prime_powers, small_primes};
pub use unity::{multiplicative_order, prime_divisors, root_of_unity};

/// What the prelude of `std` has and that of `core` lacks.
pub mod prelude {
    pub use alloc::boxed::Box;
    pub use alloc::string::{String, ToString};
    pub use alloc::vec::Vec;

    /// Elsewhere `std` is linked, and `f64` has these methods itself.
    #[cfg(any(target_os = "none", all(target_family = "wasm", target_os = "unknown")))]
    pub use num_traits::Float;
}

/// Short names for common questions about an integer.
pub trait Integer {
    /// Whether it is 0.
    fn is_zero(&self) -> bool;
    /// Whether it is 1.
    fn is_one(&self) -> bool;
    /// Whether it is below 0.
    fn is_negative(&self) -> bool;
    /// The bits in its absolute value.
    fn bits(&self) -> usize;
    /// Its least non-negative residue.
    fn modulo(&self, modulus: &IBig) -> IBig;
    /// Its least non-negative residue modulo a word.
    fn residue(&self, modulus: u64) -> u64;
    /// Its quotient by a nonzero divisor, if there is no remainder.
    fn exact_quotient(&self, divisor: &IBig) -> Option<IBig>;
}

impl Integer for IBig {
    #[inline]
    fn is_zero(&self) -> bool {
        matches!(u64::try_from(self), Ok(0))
    }

    #[inline]
    fn is_one(&self) -> bool {
        matches!(u64::try_from(self), Ok(1))
    }

    #[inline]
    fn is_negative(&self) -> bool {
        *self < IBig::from(0)
    }

    #[inline]
    fn bits(&self) -> usize {
        limbs::bits(self)
    }

    fn modulo(&self, modulus: &IBig) -> IBig {
        self.rem_euclid(modulus)
    }

    fn residue(&self, modulus: u64) -> u64 {
        self.rem_euclid(modulus)
    }

    fn exact_quotient(&self, divisor: &IBig) -> Option<IBig> {
        let (quotient, remainder) = self.div_rem(divisor);
        remainder.is_zero().then_some(quotient)
    }
}

/// The bits in the longest of some integers.
pub fn height(x: &[IBig]) -> usize {
    x.iter().map(IBig::bits).max().unwrap_or(0)
}

/// Some integers divided by a nonzero one, if that divides them all.
pub fn divide(x: &[IBig], divisor: &IBig) -> Option<Vec<IBig>> {
    x.iter().map(|c| c.exact_quotient(divisor)).collect()
}

/// The sum of the products of corresponding entries.
pub fn dot(x: &[IBig], y: &[IBig]) -> IBig {
    let terms = x.iter().zip(y).filter(|(a, _)| !a.is_zero());
    terms.fold(IBig::from(0), |sum, (a, b)| sum + a * b)
}

/// The digits of n ≥ 0 in a base of 2 or more, from the lowest up to the last that is not zero.
pub fn digits(n: &IBig, base: &IBig) -> Vec<IBig> {
    let (mut rest, mut digits) = (n.clone(), Vec::new());
    while !rest.is_zero() {
        let (quotient, digit) = rest.div_rem(base);
        digits.push(digit);
        rest = quotient;
    }
    digits
}

/// The integer with these digits, from the lowest up.
pub fn from_digits(digits: &[IBig], base: &IBig) -> IBig {
    digits.iter().rev().fold(IBig::from(0), |high, digit| high * base + digit)
}

/// The product of some words.
fn product<T: Copy + Into<IBig>>(factors: &[T]) -> IBig {
    match factors {
        [] => IBig::from(1),
        [only] => (*only).into(),
        _ => product(&factors[..factors.len() / 2]) * product(&factors[factors.len() / 2..]),
    }
}

/// x^|`exponent`| by squaring, for any product. It is `None` for the exponent 0.
pub fn power_by<T: Clone>(x: &T, exponent: &IBig, mul: impl Fn(&T, &T) -> T) -> Option<T> {
    let exponent = exponent.unsigned_abs();
    Some((0..exponent.bit_len().checked_sub(1)?).rev().fold(x.clone(), |power, bit| {
        let square = mul(&power, &power);
        if exponent.bit(bit) { mul(&square, x) } else { square }
    }))
}

/// The integer part of the `degree`-th root of `n` ≥ 0.
pub fn root(n: &IBig, degree: usize) -> IBig {
    let bits = n.bits().div_ceil(degree);
    if bits <= 1 || degree == 1 {
        return if degree == 1 { n.clone() } else { IBig::from(bits) };
    }
    // Newton's iteration falls strictly while it is above the root. It is only quick from a start
    // within about 1/degree of it, which floats give for a short root, and its upper half otherwise.
    let mut x = if bits <= 40 {
        let shift = n.bits().saturating_sub(64);
        let estimate = (((n >> shift).to_f64().log2() + shift as f64) / degree as f64).exp2();
        let above = IBig::from((estimate * (1.0 + 1e-9)) as u64 + 1);
        if above.pow(degree) > *n { above } else { IBig::from(1) << bits }
    } else {
        (root(&(n >> (bits / 2 * degree)), degree) + 1u8) << (bits / 2)
    };
    loop {
        let next = (&x * (degree - 1) + n / x.pow(degree - 1)) / degree;
        if next >= x {
            return x;
        }
        x = next;
    }
}

/// A random integer below 2^`bits`, from a source of random words.
pub fn random_bits(bits: usize, mut word: impl FnMut() -> u64) -> UBig {
    let limbs: Vec<u64> = (0..bits.div_ceil(64)).map(|_| word()).collect();
    from_limbs(&limbs) >> (64 * limbs.len() - bits)
}
