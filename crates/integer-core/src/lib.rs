//! Arithmetic on rational integers that `ibig` lacks: gcds, the Jacobi symbol, primality and modular
//! powers. All code is variable-time.
//!
//! For the sibling crates only. Any release may change it; depend on `power-residue` instead.

#![doc(hidden)]

mod euclid;
mod montgomery;
mod prime;

use ibig::ops::{DivRem, RemEuclid, UnsignedAbs};
use ibig::{IBig, UBig};

pub use euclid::{extended_gcd, gcd, inverse_modulo, jacobi, small_gcd};
pub use montgomery::FixedPower;
pub use prime::{is_prime, prime_powers, small_primes};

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
        self.unsigned_abs().bit_len()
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

/// The sum of the products of corresponding entries.
pub fn dot(x: &[IBig], y: &[IBig]) -> IBig {
    let terms = x.iter().zip(y).filter(|(a, _)| !a.is_zero());
    terms.fold(IBig::from(0), |sum, (a, b)| sum + a * b)
}

/// The integer with these 64-bit limbs, least significant first.
pub fn from_limbs(limbs: &[u64]) -> UBig {
    UBig::from_le_bytes(&limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect::<Vec<_>>())
}

/// `base`^`exponent` modulo a positive integer, for a non-negative exponent.
pub fn power_modulo(base: &IBig, exponent: &IBig, modulus: &IBig) -> IBig {
    let ring = ibig::modular::ModuloRing::new(&modulus.unsigned_abs());
    ring.from(base).pow(&exponent.unsigned_abs()).residue().into()
}

/// The integer part of the `degree`-th root of `n` ≥ 0.
pub fn root(n: &IBig, degree: usize) -> IBig {
    if n.is_zero() {
        return IBig::from(0);
    }
    // Newton's iteration falls strictly while it is above the root.
    let mut x = IBig::from(1) << n.bits().div_ceil(degree);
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
