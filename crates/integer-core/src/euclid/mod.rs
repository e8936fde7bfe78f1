//! Euclid's algorithm on limbs: gcds, inverses, and the symbols of Jacobi and Kronecker.

mod cofactors;
mod half_gcd_rounds;
mod sign;
mod steps;

use ibig::IBig;
use ibig::ops::{Abs, DivRem};

use crate::half_gcd::{self, Pair, Thresholds};
use crate::limbs::{from_limbs, is_less, trimmed, with_scratch, write_limbs};
use crate::prelude::*;
use crate::{Integer, interrupt, products};
use cofactors::Cofactors;
use sign::Sign;
use steps::Steps;

/// The greatest common divisor of two words.
pub const fn small_gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// The 128 bits of x that start `zeros` bits below its top. It has two limbs or more.
#[inline]
fn leading_bits(x: &[u64], zeros: u32) -> u128 {
    let top = x.len() - 1;
    let third = if top >= 2 { x[top - 2] } else { 0 };
    (u128::from(x[top]) << 64 | u128::from(x[top - 1])) << zeros | u128::from(third) << zeros >> 64
}

/// Replaces a by its remainder modulo a nonzero b, and returns the lowest limb of the quotient.
fn divide(a: &mut [u64], b: &[u64], cofactors: Option<&mut Cofactors>) -> u64 {
    if let (&[divisor], None) = (trimmed(b), &cofactors) {
        let (mut quotient, mut remainder) = (0, 0);
        for limb in a.iter_mut().rev() {
            let limb = core::mem::take(limb);
            quotient =
                ((u128::from(remainder) << 64 | u128::from(limb)) / u128::from(divisor)) as u64;
            remainder = limb.wrapping_sub(quotient.wrapping_mul(divisor));
        }
        a[0] = remainder;
        return quotient;
    }
    let (quotient, remainder) = IBig::from(from_limbs(a)).div_rem(IBig::from(from_limbs(b)));
    write_limbs(&remainder, a);
    if let Some(cofactors) = cofactors {
        cofactors.follow_division(&quotient);
    }
    let mut lowest = [0];
    write_limbs(&quotient, &mut lowest);
    lowest[0]
}

/// Runs Euclid's algorithm on the two halves of `pair`. It returns their gcd without leading zeros,
/// and the sign of their Jacobi symbol, which goes on from an earlier one if there is any.
fn euclid<'a>(
    pair: &'a mut [u64],
    mut cofactors: Option<&mut Cofactors>,
    sign: Option<Sign>,
) -> (&'a [u64], Sign) {
    let (mut a, mut b) = pair.split_at_mut(pair.len() / 2);
    let mut sign = sign.unwrap_or(Sign::new(a[0], b[0]));
    // Each pass lowers a + b, or puts the pair in order so that the next one does.
    loop {
        let length = (1..a.len()).rfind(|&k| a[k] | b[k] != 0).unwrap_or(0) + 1;
        (a, b) = (&mut a[..length], &mut b[..length]);
        let steps = if is_less(a, b) {
            core::mem::swap(&mut a, &mut b);
            Steps::single(0, &mut sign)
        } else if length == 1 {
            let (mut steps, gcd) = Steps::on_words(a[0], b[0], 0, &mut sign);
            if let Some(cofactors) = cofactors {
                // The last row is not needed, and only it can add up to 2^64.
                steps.rows[1] = [0; 2];
                cofactors.follow(&steps);
            }
            a[0] = gcd;
            return (trimmed(a), sign);
        } else {
            if length > 512 {
                interrupt::poll();
            }
            let zeros = a[length - 1].leading_zeros();
            match Steps::on_leading_bits(leading_bits(a, zeros), leading_bits(b, zeros), &mut sign)
            {
                Some(steps) => {
                    steps.apply(&mut a, &mut b);
                    steps
                }
                None if trimmed(b).is_empty() => return (a, sign),
                None => {
                    sign.step(divide(a, b, cofactors.as_deref_mut()));
                    core::mem::swap(&mut a, &mut b);
                    continue;
                }
            }
        };
        if let Some(cofactors) = &mut cofactors {
            cofactors.follow(&steps);
        }
    }
}

/// Calls `work` with |a| and |b|, as the halves of one slice.
#[inline]
fn with_pair<T>(a: &IBig, b: &IBig, work: impl FnOnce(&mut [u64]) -> T) -> T {
    let length = a.bits().max(b.bits()).div_ceil(64).max(1);
    with_scratch(2 * length, |pair| {
        write_limbs(a, &mut pair[..length]);
        write_limbs(b, &mut pair[length..]);
        work(pair)
    })
}

/// Euclid's algorithm, with the sizes from which it takes the half-gcd.
#[derive(Clone, Copy, Debug)]
pub struct Euclid(pub Thresholds);

impl Euclid {
    const FASTEST: Self = Self(match products::HAS_TRANSFORM {
        true => Thresholds { start: 50_000, base: 18_000, quotient: 1 << 15 },
        false => Thresholds { start: 400_000, base: 24_000, quotient: usize::MAX },
    });

    /// If both are long: the pair that the half-gcd leaves of |a| and |b|, and the sign so far.
    #[inline]
    pub fn shortened(
        self,
        a: &IBig,
        b: &IBig,
        cofactors: &mut Vec<Pair>,
    ) -> Option<([IBig; 2], Sign)> {
        (b.bits() > self.0.start && a.bits() > self.0.start).then(|| {
            let mut pair = [a, b].map(|x| vec![x.abs()]);
            let mut sign = Sign::new(pair[0][0].residue(4), pair[1][0].residue(4));
            half_gcd::shorten(&mut sign, self.0, &mut pair, cofactors);
            // The leading bits cannot show that a is just below b, and no remainder may be negative,
            // so the half-gcd stops there. After a swap its next step is a division that lowers a.
            while pair[0][0] < pair[1][0] && pair[1][0].bits() > self.0.start {
                cofactors.iter_mut().chain([&mut pair]).for_each(|column| column.swap(0, 1));
                sign.step(0);
                half_gcd::shorten(&mut sign, self.0, &mut pair, cofactors);
            }
            (pair.map(|mut x| x.swap_remove(0)), sign)
        })
    }

    /// Calls `finish` with the gcd of |a| and |b|, and the sign of their Jacobi symbol.
    #[inline]
    fn run<T>(self, a: &IBig, b: &IBig, finish: impl FnOnce((&[u64], Sign)) -> T) -> T {
        let shortened = self.shortened(a, b, &mut Vec::new());
        let (a, b, sign) =
            shortened.as_ref().map_or((a, b, None), |([a, b], sign)| (a, b, Some(*sign)));
        with_pair(a, b, |pair| finish(euclid(pair, None, sign)))
    }

    /// As [`gcd`].
    pub fn gcd(self, a: &IBig, b: &IBig) -> IBig {
        self.run(a, b, |(gcd, _)| from_limbs(gcd).into())
    }

    /// As [`jacobi`].
    #[inline]
    pub fn jacobi(self, a: &IBig, b: &IBig) -> Option<u32> {
        let flips = a.is_negative() && (b.residue(4) == 3) != b.is_negative();
        self.run(a, b, |(gcd, sign)| {
            matches!(gcd, [1]).then_some(u32::from(sign.is_negative() != flips))
        })
    }

    /// The gcd g of a and b, and an x with a·x ≡ g modulo b.
    pub fn gcd_and_cofactor(self, a: &IBig, b: &IBig) -> (IBig, IBig) {
        let mut column =
            Vec::from_iter((b.bits() > self.0.start).then(|| half_gcd::identity().swap_remove(0)));
        let Some(([c, d], _)) = self.shortened(a, b, &mut column) else {
            return short_gcd_and_cofactor(a, b);
        };
        let (gcd, x, y) = bezout(&c, &d, short_gcd_and_cofactor(&c, &d));
        let [of_c, of_d] = column.swap_remove(0);
        let cofactor = products::of_integers(&x, &of_c[0]) + products::of_integers(&y, &of_d[0]);
        (gcd, cofactor * a.signum())
    }
}

/// The non-negative greatest common divisor, which for two zeros is zero.
pub fn gcd(a: &IBig, b: &IBig) -> IBig {
    if let (Ok(a), Ok(b)) = (i64::try_from(a), i64::try_from(b)) {
        return small_gcd(a.unsigned_abs(), b.unsigned_abs()).into();
    }
    Euclid::FASTEST.gcd(a, b)
}

fn short_gcd_and_cofactor(a: &IBig, b: &IBig) -> (IBig, IBig) {
    with_scratch(2 * (b.bits().div_ceil(64) + 1), |room| {
        let mut cofactors = Cofactors::new(room);
        let gcd = with_pair(a, b, |pair| from_limbs(euclid(pair, Some(&mut cofactors), None).0));
        (gcd.into(), cofactors.get(0) * a.signum())
    })
}

/// Adds the multiple of b to a gcd and its multiple of a.
fn bezout(a: &IBig, b: &IBig, (gcd, x): (IBig, IBig)) -> (IBig, IBig, IBig) {
    let y = if b.is_zero() { IBig::from(0) } else { (&gcd - products::of_integers(a, &x)) / b };
    (gcd, x, y)
}

/// (g, x, y) with g = gcd(a, b) = a·x + b·y.
pub fn extended_gcd(a: &IBig, b: &IBig) -> (IBig, IBig, IBig) {
    bezout(a, b, Euclid::FASTEST.gcd_and_cofactor(a, b))
}

/// The inverse of `a` modulo a positive integer, or else their gcd.
pub fn inverse_modulo(a: &IBig, modulus: &IBig) -> Result<IBig, IBig> {
    let (gcd, x) = Euclid::FASTEST.gcd_and_cofactor(a, modulus);
    if gcd.is_one() { Ok(x.modulo(modulus)) } else { Err(gcd) }
}

/// The Jacobi symbol (a/|b|) for odd b, as an exponent of −1, or `None` for zero.
pub fn jacobi(a: &IBig, b: &IBig) -> Option<u32> {
    Euclid::FASTEST.jacobi(a, b)
}

/// [`jacobi`], for the numerator with these limbs.
pub fn jacobi_of_limbs(a: &[u64], b: &IBig) -> Option<u32> {
    let length = a.len().max(b.bits().div_ceil(64)).max(1);
    if 64 * length > Euclid::FASTEST.0.start {
        return jacobi(&from_limbs(a).into(), b);
    }
    with_scratch(2 * length, |pair| {
        pair[..a.len()].copy_from_slice(a);
        write_limbs(b, &mut pair[length..]);
        let (gcd, sign) = euclid(pair, None, None);
        matches!(gcd, [1]).then_some(sign.is_negative().into())
    })
}

/// The Kronecker symbol (a/b) of any two integers, as an exponent of −1, or `None` for zero.
pub fn kronecker(a: &IBig, b: &IBig) -> Option<u32> {
    let Some(twos) = b.trailing_zeros() else {
        return (a.bits() == 1).then_some(0);
    };
    let at_infinity = u32::from(a.is_negative() && b.is_negative());
    if twos == 0 {
        return Some(jacobi(a, b)? ^ at_infinity);
    }
    let at_two = match a.residue(8) {
        1 | 7 => 0,
        3 | 5 => (twos % 2) as u32,
        _ => return None,
    };
    Some(jacobi(a, &(b >> twos))? ^ at_two ^ at_infinity)
}
