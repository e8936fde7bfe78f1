//! The rational integers.

use ibig::IBig;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::convert::{big, ibig};

/// The non-negative greatest common divisor.
pub fn gcd(a: &IBig, b: &IBig) -> IBig {
    ibig(&big(a).gcd(&big(b)))
}

/// The least non-negative residue modulo a positive integer.
pub fn modulo(a: &IBig, modulus: &IBig) -> IBig {
    ibig(&big(a).mod_floor(&big(modulus)))
}

/// The least non-negative inverse modulo a positive integer, if there is one.
pub fn inverse_modulo(a: &IBig, modulus: &IBig) -> Option<IBig> {
    big(&modulo(a, modulus)).modinv(&big(modulus)).as_ref().map(ibig)
}

/// `base`^`exponent` modulo a positive integer, for a non-negative exponent.
pub fn power_modulo(base: &IBig, exponent: &IBig, modulus: &IBig) -> IBig {
    ibig(&big(base).modpow(&big(exponent), &big(modulus)))
}

/// The integer part of the `degree`-th root of `n` ≥ 0.
pub fn root(n: &IBig, degree: u32) -> IBig {
    ibig(&big(n).nth_root(degree))
}

/// x(`point`) modulo a positive integer.
pub fn evaluate(x: &[IBig], point: &IBig, modulus: &IBig) -> IBig {
    let (point, modulus) = (big(point), big(modulus));
    ibig(&x.iter().rfold(BigInt::zero(), |value, c| (value * &point + big(c)).mod_floor(&modulus)))
}

/// The Jacobi symbol (a/|b|) for odd b, as an exponent of −1, or `None` for zero.
pub fn jacobi(a: &IBig, b: &IBig) -> Option<u32> {
    let mut b = big(b).abs();
    assert!(b.is_odd(), "the Jacobi symbol needs an odd denominator");
    let (mut a, mut negative) = (big(a).mod_floor(&b), false);
    while let Some(twos) = a.trailing_zeros() {
        a >>= twos;
        // (2/b) is −1 for b ≡ 3 or 5 mod 8, and a swap costs −1 if both are 3 mod 4.
        negative ^= twos % 2 == 1 && b.bit(1) != b.bit(2);
        negative ^= a.bit(1) && b.bit(1);
        (a, b) = (b % &a, a);
    }
    b.is_one().then_some(negative.into())
}

/// The Kronecker symbol (a/b) for any b, as −1, 0 or 1.
pub fn kronecker(a: &IBig, b: &IBig) -> i8 {
    let (top, bottom) = (big(a), big(b));
    let Some(twos) = bottom.trailing_zeros() else {
        return top.abs().is_one().into();
    };
    let at_two: i8 = [0, 1, 0, -1, 0, -1, 0, 1][usize::try_from(top.mod_floor(&8.into())).unwrap()];
    let at_infinity = if top.is_negative() && bottom.is_negative() { -1 } else { 1 };
    let at_odd = jacobi(a, &ibig(&(bottom >> twos))).map_or(0, |k| 1 - 2 * k as i8);
    at_two.pow(twos as u32) * at_infinity * at_odd
}

/// Miller and Rabin's test to the 13 prime bases up to 41, which is a proof below 2^81, and to seven
/// more bases that depend on n.
pub fn is_prime(n: &IBig) -> bool {
    let n = big(n);
    if n < BigInt::from(2) {
        return false;
    }
    if let Some(divisor) = (2..256u32).find(|&d| (&n % d).is_zero()) {
        return n == divisor.into();
    }
    let minus_one = &n - 1u8;
    let twos = minus_one.trailing_zeros().expect("n is above 1");
    let fixed = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41].map(BigInt::from);
    fixed.into_iter().chain((1..8u8).map(|k| &n * k / 17u8 + k)).all(|base| {
        let start = base.modpow(&(&minus_one >> twos), &n);
        let squares = std::iter::successors(Some(start.clone()), |x| Some(x * x % &n));
        start.is_one() || squares.take(twos as usize).any(|x| x == minus_one)
    })
}

/// The least prime from `start` on that is 1 modulo `modulus`.
pub fn prime_from(start: &IBig, modulus: u32) -> IBig {
    prime_in_class(start, 1, modulus)
}

/// The least prime from `start` on that is `class` modulo `modulus`, for a class prime to it.
pub fn prime_in_class(start: &IBig, class: u32, modulus: u32) -> IBig {
    let first = big(start) + (class - big(start)).mod_floor(&modulus.into());
    let candidates = std::iter::successors(Some(first), |n| Some(n + modulus));
    candidates.map(|n| ibig(&n)).find(is_prime).expect("Dirichlet's theorem")
}

/// Each prime that divides `n`, with the highest power of it that does.
pub fn prime_powers(n: u32) -> Vec<(u32, u32)> {
    let primes = (2..=n).filter(|&p| n.is_multiple_of(p) && (2..p).all(|d| p % d != 0));
    let highest =
        |p: u32| (1..=n.ilog(p)).map(|e| p.pow(e)).rfind(|&power| n.is_multiple_of(power));
    primes.map(|p| (p, highest(p).expect("p divides n"))).collect()
}

/// g^((`prime` − 1)/`order`) for the least g ≥ 2 that gives a root of unity of exactly that order.
pub fn root_of_unity(order: u32, prime: &IBig) -> IBig {
    let (prime, factors) = (big(prime), prime_powers(order));
    let mut powers = (2u32..).map(|g| BigInt::from(g).modpow(&(&prime / order), &prime));
    let is_primitive =
        |r: &BigInt| factors.iter().all(|(p, _)| !r.modpow(&(order / p).into(), &prime).is_one());
    ibig(&powers.find(is_primitive).expect("the group is cyclic"))
}

/// Euler's criterion: the k with x^((`prime` − 1)/`order`) ≡ `root`^k, or `None` if x ≡ 0.
pub fn euler(order: u32, x: &IBig, prime: &IBig, root: &IBig) -> Option<u32> {
    let (prime, root) = (big(prime), big(root));
    let power = big(x).modpow(&((&prime - 1u8) / order), &prime);
    let roots = std::iter::successors(Some(BigInt::one()), |r| Some((r * &root).mod_floor(&prime)));
    let exponent = (0..order).zip(roots).find(|(_, r)| *r == power).map(|(k, _)| k);
    assert!(exponent.is_some() || power.is_zero(), "{root} is no primitive root modulo {prime}");
    exponent
}

/// The product of symbols of one order.
pub fn product(order: u32, symbols: impl IntoIterator<Item = Option<u32>>) -> Option<u32> {
    symbols.into_iter().try_fold(0, |sum, k| Some((sum + k?) % order))
}
