//! Lehmer's form of Euclid's algorithm on integers: gcd, inverses and the Jacobi symbol.

use ibig::IBig;
use ibig::ops::{Abs, DivRem};

use super::Integer;

/// The rows that take (a, b) to a later pair of remainders.
type Cofactors = [[IBig; 2]; 2];

/// Leading bits that one round looks at. Sums of such values and cofactors fit an `i64`.
const LEADING_BITS: usize = 62;

/// The greatest common divisor of two words.
pub const fn small_gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

fn apply(matrix: &Cofactors, pair: &[IBig; 2]) -> [IBig; 2] {
    matrix.each_ref().map(|[u, v]| u * &pair[0] + v * &pair[1])
}

/// Runs Euclid's algorithm on two non-negative integers and returns their gcd. `quotient` sees the
/// low bits of each quotient in turn, and `round` each matrix that is applied to the pair.
fn euclid(
    mut pair: [IBig; 2],
    mut quotient: impl FnMut(u64),
    mut round: impl FnMut(&Cofactors),
) -> IBig {
    // Every pass takes at least one step of Euclid's algorithm.
    while !pair[1].is_zero() {
        let shift = (&pair[0]).max(&pair[1]).bits().saturating_sub(LEADING_BITS);
        let [mut a, mut b] = pair.each_ref().map(|x| i64::try_from(x >> shift).expect("62 bits"));
        let [mut upper, mut lower] = [[1, 0], [0, 1]];
        let (slack, mut steps) = (i64::from(shift > 0), 0);
        // Knuth's Algorithm 4.5.2L: a quotient is right if both ends of its range agree.
        while b + slack * lower[0] > 0 && b + slack * lower[1] > 0 {
            let [q, other] = [0, 1].map(|k| (a + slack * upper[k]) / (b + slack * lower[k]));
            if q != other {
                break;
            }
            quotient(q as u64);
            (a, b, steps) = (b, a - q * b, steps + 1);
            (upper, lower) = (lower, [0, 1].map(|k| upper[k] - q * lower[k]));
        }
        if steps == 0 {
            let (q, remainder) = (&pair[0]).div_rem(&pair[1]);
            quotient(q.residue(1 << 32));
            round(&[[IBig::from(0), IBig::from(1)], [IBig::from(1), -q]]);
            pair = [std::mem::take(&mut pair[1]), remainder];
        } else {
            let matrix = [upper, lower].map(|row| row.map(IBig::from));
            round(&matrix);
            pair = apply(&matrix, &pair);
        }
    }
    std::mem::take(&mut pair[0])
}

/// The non-negative greatest common divisor, which for two zeros is zero.
pub fn gcd(a: &IBig, b: &IBig) -> IBig {
    euclid([a.abs(), b.abs()], |_| (), |_| ())
}

/// The gcd g of a and b, and an x with a·x ≡ g modulo b.
fn gcd_and_cofactor(a: &IBig, b: &IBig) -> (IBig, IBig) {
    let mut cofactors = [a.signum(), IBig::from(0)];
    let gcd = euclid([a.abs(), b.abs()], |_| (), |matrix| cofactors = apply(matrix, &cofactors));
    (gcd, std::mem::take(&mut cofactors[0]))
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

/// The Jacobi symbol (a/|b|) for odd b, as an exponent of −1, or `None` for zero.
pub fn jacobi(a: &IBig, b: &IBig) -> Option<u32> {
    // The Hilbert symbol at 2. Residues modulo 8 are enough, as in the descent: an even remainder
    // stands between two odd ones, and what its higher bits add to one swap the other takes away.
    let hilbert = |x: u64, y: u64| {
        let split = |n: u64| {
            let twos = (n | 8).trailing_zeros();
            let odd = (n >> twos) | 1;
            (u64::from(twos) & 1, (odd >> 1) & 1, ((odd * odd) >> 3) & 1)
        };
        let ((x_twos, x_sign, x_two), (y_twos, y_sign, y_two)) = (split(x), split(y));
        (x_sign & y_sign) ^ (x_twos & y_two) ^ (y_twos & x_two)
    };
    let b = b.abs();
    let a = a.modulo(&b);
    let (mut top, mut bottom, mut exponent) = (a.residue(8), b.residue(8), 0);
    let step = |quotient: u64| {
        let remainder = top.wrapping_sub(quotient.wrapping_mul(bottom)) % 8;
        exponent ^= hilbert(remainder, bottom);
        (top, bottom) = (bottom, remainder);
    };
    // The last swap, of 0 and 1, adds nothing.
    euclid([a, b], step, |_| ()).is_one().then_some(exponent as u32)
}
