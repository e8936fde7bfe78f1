//! Euclid's algorithm on limbs: gcds, inverses, and the symbols of Jacobi and Kronecker.

mod cofactors;
mod sign;
mod steps;

use ibig::IBig;
use ibig::ops::DivRem;

use crate::Integer;
use crate::limbs::{from_limbs, is_less, trimmed, with_scratch, write_limbs};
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
/// and the sign of their Jacobi symbol.
fn euclid<'a>(pair: &'a mut [u64], mut cofactors: Option<&mut Cofactors>) -> (&'a [u64], Sign) {
    let (mut a, mut b) = pair.split_at_mut(pair.len() / 2);
    let mut sign = Sign::new(a[0], b[0]);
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

/// The non-negative greatest common divisor, which for two zeros is zero.
pub fn gcd(a: &IBig, b: &IBig) -> IBig {
    if let (Ok(a), Ok(b)) = (i64::try_from(a), i64::try_from(b)) {
        return small_gcd(a.unsigned_abs(), b.unsigned_abs()).into();
    }
    with_pair(a, b, |pair| from_limbs(euclid(pair, None).0).into())
}

/// The gcd g of a and b, and an x with a·x ≡ g modulo b.
fn gcd_and_cofactor(a: &IBig, b: &IBig) -> (IBig, IBig) {
    with_scratch(2 * (b.bits().div_ceil(64) + 1), |room| {
        let mut cofactors = Cofactors::new(room);
        let gcd = with_pair(a, b, |pair| from_limbs(euclid(pair, Some(&mut cofactors)).0));
        (gcd.into(), cofactors.first() * a.signum())
    })
}

/// (g, x, y) with g = gcd(a, b) = a·x + b·y.
pub fn extended_gcd(a: &IBig, b: &IBig) -> (IBig, IBig, IBig) {
    let (gcd, x) = gcd_and_cofactor(a, b);
    let y = if b.is_zero() { IBig::from(0) } else { (&gcd - a * &x) / b };
    (gcd, x, y)
}

/// The inverse of `a` modulo a positive integer, or else their gcd.
pub fn inverse_modulo(a: &IBig, modulus: &IBig) -> Result<IBig, IBig> {
    let (gcd, x) = gcd_and_cofactor(a, modulus);
    if gcd.is_one() { Ok(x.modulo(modulus)) } else { Err(gcd) }
}

/// The Jacobi symbol of the halves of `pair`, or of the negative of the first over the second.
fn jacobi_of_pair(pair: &mut [u64], is_negative: bool) -> Option<u32> {
    let flips = is_negative && pair[pair.len() / 2] % 4 == 3;
    let (gcd, sign) = euclid(pair, None);
    matches!(gcd, [1]).then_some(u32::from(sign.is_negative() != flips))
}

/// The Jacobi symbol (a/|b|) for odd b, as an exponent of −1, or `None` for zero.
pub fn jacobi(a: &IBig, b: &IBig) -> Option<u32> {
    with_pair(a, b, |pair| jacobi_of_pair(pair, a.is_negative()))
}

/// [`jacobi`], for the numerator with these limbs.
pub fn jacobi_of_limbs(a: &[u64], b: &IBig) -> Option<u32> {
    let length = a.len().max(b.bits().div_ceil(64)).max(1);
    with_scratch(2 * length, |pair| {
        pair[..a.len()].copy_from_slice(a);
        write_limbs(b, &mut pair[length..]);
        jacobi_of_pair(pair, false)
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
