//! Integer polynomials as coefficient slices, from the constant term up.

use core::fmt;

use ibig::IBig;
use ibig::ops::Abs;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer, products};
pub use integer_core::{divide, height};

/// `x` without its leading zero coefficients.
pub fn trimmed(x: &[IBig]) -> &[IBig] {
    &x[..x.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1)]
}

/// Whether all coefficients are zero.
pub fn is_zero(x: &[IBig]) -> bool {
    x.iter().all(IBig::is_zero)
}

/// `x` with zeros appended, up to `length` coefficients.
pub fn padded(mut x: Vec<IBig>, length: usize) -> Vec<IBig> {
    x.resize(length.max(x.len()), IBig::from(0));
    x
}

/// The polynomial X^`power`.
pub fn monomial(power: usize) -> Vec<IBig> {
    let mut x = padded(Vec::new(), power);
    x.push(IBig::from(1));
    x
}

/// The bits in all coefficients together.
pub fn total_bits(x: &[IBig]) -> usize {
    x.iter().map(IBig::bits).sum()
}

/// The greatest common divisor of `start` and all coefficients.
pub fn content(x: &[IBig], start: &IBig) -> IBig {
    x.iter().fold(start.abs(), |g, c| if g.is_one() { g } else { integer::gcd(&g, c) })
}

/// x + y.
pub fn add(x: &[IBig], y: &[IBig]) -> Vec<IBig> {
    let mut sum = padded(x.to_vec(), y.len());
    sum.iter_mut().zip(y).for_each(|(s, c)| *s += c);
    sum
}

/// x − y.
pub fn sub(x: &[IBig], y: &[IBig]) -> Vec<IBig> {
    let mut difference = padded(x.to_vec(), y.len());
    difference.iter_mut().zip(y).for_each(|(d, c)| *d -= c);
    difference
}

/// x·y.
pub fn mul(x: &[IBig], y: &[IBig]) -> Vec<IBig> {
    products::of_polynomials(trimmed(x), trimmed(y))
}

/// x times an integer.
pub fn scale(x: &[IBig], factor: &IBig) -> Vec<IBig> {
    x.iter().map(|c| c * factor).collect()
}

/// Every coefficient modulo a positive integer.
pub fn modulo(x: &[IBig], modulus: &IBig) -> Vec<IBig> {
    x.iter().map(|c| c.modulo(modulus)).collect()
}

/// x over a constant that is prime to the modulus, reduced and without leading zeros.
pub fn over(x: &[IBig], constant: &IBig, modulus: &IBig) -> Vec<IBig> {
    let inverse = integer::inverse_modulo(constant, modulus).expect("a unit");
    trimmed(&modulo(&scale(x, &inverse), modulus)).to_vec()
}

/// x over its leading coefficient modulo a prime. Zero stays zero.
pub fn monic(x: &[IBig], prime: &IBig) -> Vec<IBig> {
    trimmed(&modulo(x, prime)).last().map_or_else(Vec::new, |leading| over(x, leading, prime))
}

/// Every coefficient modulo a positive integer, as the residue of least size.
pub fn centred(x: &[IBig], modulus: &IBig) -> Vec<IBig> {
    let half = modulus >> 1usize;
    x.iter().map(|c| (c + &half).modulo(modulus) - &half).collect()
}

/// x with its long coefficients cut down modulo a nonzero integer. Unlike [`modulo`] it keeps their
/// signs, so a short negative one stays short.
pub fn shortened(mut x: Vec<IBig>, modulus: &IBig) -> Vec<IBig> {
    x.iter_mut().for_each(|c| *c %= modulus);
    x
}

/// x(`point`) modulo a positive integer.
pub fn evaluate(x: &[IBig], point: &IBig, modulus: &IBig) -> IBig {
    x.iter()
        .rev()
        .fold(IBig::from(0), |value, c| (products::of_integers(&value, point) + c).modulo(modulus))
}

/// Compares coefficients from the highest down, in the order 0, 1, −1, 2, −2, ….
pub fn simplicity(x: &[IBig], y: &[IBig]) -> core::cmp::Ordering {
    let rank = |c: &IBig| (c.abs(), c.is_negative());
    x.iter().rev().map(rank).cmp(y.iter().rev().map(rank))
}

/// The derivative.
pub fn derivative(x: &[IBig]) -> Vec<IBig> {
    x.iter().enumerate().skip(1).map(|(k, c)| c * k).collect()
}

/// Divides by a monic polynomial in place: the remainder ends up below the index of its degree,
/// and the quotient from there up.
pub fn divide_by_monic(x: &mut [IBig], monic: &[IBig]) {
    let degree = monic.len() - 1;
    for top in (degree..x.len()).rev() {
        let (low, high) = x.split_at_mut(top);
        if high[0].is_zero() {
            continue;
        }
        for (target, c) in low[top - degree..].iter_mut().zip(monic) {
            match i64::try_from(c) {
                Ok(0) => {}
                Ok(1) => *target -= &high[0],
                Ok(-1) => *target += &high[0],
                _ => *target -= &high[0] * c,
            }
        }
    }
}

/// The cyclotomic polynomial Φ_m for m ≥ 1: X^m − 1 without the factors of lower order.
pub fn cyclotomic(order: u32) -> Vec<IBig> {
    let mut x = monomial(order as usize);
    x[0] = IBig::from(-1);
    for lower in (1..order).filter(|&d| order.is_multiple_of(d)) {
        let factor = cyclotomic(lower);
        divide_by_monic(&mut x, &factor);
        x.drain(..factor.len() - 1);
    }
    x
}

/// Writes x/`denominator` from the highest term down, as PARI/GP and Sage do.
pub fn write(
    f: &mut fmt::Formatter<'_>,
    x: &[IBig],
    denominator: &IBig,
    variable: &str,
) -> fmt::Result {
    let mut text = String::new();
    for (power, c) in x.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
        text += match (text.is_empty(), c.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        let common = integer::gcd(c, denominator);
        let (top, bottom) = (c.abs() / &common, denominator / &common);
        let size = if bottom.is_one() { top.to_string() } else { format!("{top}/{bottom}") };
        let factor = if size == "1" { String::new() } else { format!("{size}*") };
        text += &match power {
            0 => size,
            1 => format!("{factor}{variable}"),
            _ => format!("{factor}{variable}^{power}"),
        };
    }
    f.pad(if text.is_empty() { "0" } else { &text })
}
