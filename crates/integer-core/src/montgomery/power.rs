//! Powers in Montgomery's form.

use ibig::IBig;
use ibig::modular::ModuloRing;
use ibig::ops::UnsignedAbs;

use super::double_word::DoubleWordModulus;
use super::{Montgomery, WordModulus};
use crate::field::{Bits, Field, raise_by_windows};
use crate::limbs::{from_limbs, trimmed};
use crate::{Form, Integer, jacobi, power_by, products};

/// Our product is quadratic, so above this many bits `ibig`'s is faster.
const QUADRATIC_BITS: usize = 1 << 15;

/// Above this many bits a power goes product by product, so that it can be interrupted.
const LONG_BITS: usize = 1 << 16;

/// The methods that speak of units or of roots of unity need a prime modulus.
impl Field for Montgomery {
    #[inline]
    fn one(&self) -> &[u64] {
        &self.one
    }

    #[inline]
    fn multiply(&self, x: &mut [u64], y: &[u64]) {
        debug_assert!(x.len() == y.len() && x.len().is_multiple_of(self.limbs()));
        (self.kernel.multiply)(self, x, y);
    }

    #[inline]
    fn square(&self, x: &mut [u64]) {
        (self.kernel.square)(self, x);
    }

    fn units(&self) -> IBig {
        IBig::from(from_limbs(&self.modulus)) - 1u8
    }

    fn bases(&self, skips_squares: bool) -> impl Iterator<Item = Form> {
        // The least primitive root is far below this bound in all known cases.
        let (prime, all) = (self.units() + 1u8, (2..1u32 << 24).map(IBig::from));
        all.filter(move |g| !skips_squares || jacobi(g, &prime) == Some(1)).map(|g| self.form(&g))
    }

    fn batch(&self) -> usize {
        if self.limbs() <= 6 { 8 } else { 1 }
    }

    fn raise(&self, x: &mut [u64], exponent: &[u64]) {
        match (self.limbs(), <&mut [u64; 2]>::try_from(&mut *x)) {
            (2, Ok(x)) => *x = self.power_of_double_word(*x, Bits(trimmed(exponent))),
            _ => raise_by_windows(self, x, exponent),
        }
    }
}

impl Montgomery {
    /// Vₖ and Vₖ₊₁, where Vₖ is uᵏ + u⁻ᵏ and V₁ is `first`. The ladder takes ever more leading bits
    /// of k, with V₂ₙ = Vₙ² − 2 and V₂ₙ₊₁ = Vₙ·Vₙ₊₁ − V₁.
    pub fn lucas_sequence(&self, first: &[u64], k: &IBig) -> [Form; 2] {
        let (two, k) = (self.form(&2.into()), k.unsigned_abs());
        let mut pair = [two.clone(), first.to_vec()];
        for bit in (0..k.bit_len()).rev() {
            let [lower, upper] = &mut pair;
            let (squared, mixed) = if k.bit(bit) { (upper, lower) } else { (lower, upper) };
            self.multiply(mixed, squared);
            self.subtract(mixed, first);
            self.square(squared);
            self.subtract(squared, &two);
        }
        pair
    }

    /// One short product leaves the processor room for another. From the low end of the exponent,
    /// the products run beside the squarings and not between them.
    fn power_of_double_word(&self, mut square: [u64; 2], exponent: Bits) -> [u64; 2] {
        let (modulus, mut power) = (DoubleWordModulus::of(self), [self.one[0], self.one[1]]);
        for k in 0..exponent.count() {
            let next = modulus.product(square, square);
            if exponent.get(k) {
                power = modulus.product(power, square);
            }
            square = next;
        }
        power
    }
}

/// x·y modulo a positive integer.
pub fn product_modulo(x: &IBig, y: &IBig, modulus: &IBig) -> IBig {
    products::of_integers(x, y).modulo(modulus)
}

/// `base`^`exponent` modulo a positive integer, for a non-negative exponent.
pub fn power_modulo(base: &IBig, exponent: &IBig, modulus: &IBig) -> IBig {
    if modulus.bits() > LONG_BITS {
        let mul = |x: &IBig, y: &IBig| product_modulo(x, y, modulus);
        return power_by(&base.modulo(modulus), exponent, mul).unwrap_or(IBig::from(1));
    }
    if modulus.trailing_zeros() != Some(0) || modulus.bits() > QUADRATIC_BITS {
        let ring = ModuloRing::new(&modulus.unsigned_abs());
        return ring.from(base).pow(&exponent.unsigned_abs()).residue().into();
    }
    if let (Ok(modulus), Ok(exponent)) = (u64::try_from(modulus), u64::try_from(exponent)) {
        let ring = WordModulus::new(modulus);
        return ring.residue(ring.power(ring.form(base.residue(modulus)), exponent)).into();
    }
    let ring = Montgomery::new(modulus);
    ring.residue(&ring.power(&ring.form(base), exponent))
}
