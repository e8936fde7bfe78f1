//! Norms from their residues modulo word-sized primes at which the cyclotomic polynomial splits.
//! In a wide field that takes a small part of the time that products of conjugates take.

use std::sync::OnceLock;

use cyclo_core::internal::{Integer, PerOrder, PrimePower, integer};
use ibig::IBig;

/// The primes lie a little above this power of two, so 128 products add up within 128 bits.
const PRIME_BITS: usize = 59;
/// The most bits in a norm that the primes suffice for. It takes about a tenth of a second.
pub const MOST_BITS: usize = 1 << 17;

/// A prime that is 1 modulo the order, and the powers of a primitive root of unity modulo it.
struct Modulus {
    prime: u64,
    powers: Vec<u64>,
}

impl Modulus {
    fn get(shape: PrimePower, index: usize) -> &'static Self {
        static MODULI: PerOrder<Vec<OnceLock<Modulus>>> = PerOrder::new();
        let empty = || Ok((0..=MOST_BITS / PRIME_BITS).map(|_| OnceLock::new()).collect());
        let moduli = MODULI.get(shape.order, empty).expect("a checked order");
        moduli[index].get_or_init(|| Self::new(shape, index as u64))
    }

    fn new(shape: PrimePower, index: u64) -> Self {
        // Each index has a range of its own, far longer than any gap between such primes.
        let order = u64::from(shape.order);
        let first = ((1 << PRIME_BITS) + (index << 32)).next_multiple_of(2 * order) + 1;
        let mut range = (first..first + (1 << 31)).step_by(2 * order as usize);
        let prime = range.find(|&n| integer::is_prime(&n.into())).expect("a prime in the range");
        let mut modulus = Self { prime, powers: Vec::new() };
        let root = (2..prime)
            .map(|base| modulus.pow(base, (prime - 1) / order))
            .find(|&root| modulus.pow(root, shape.stride() as u64) != 1)
            .expect("the multiplicative group is cyclic");
        let powers = std::iter::successors(Some(1), |&power| Some(modulus.mul(power, root)));
        modulus.powers = powers.take(order as usize).collect();
        modulus
    }

    fn mul(&self, x: u64, y: u64) -> u64 {
        (u128::from(x) * u128::from(y) % u128::from(self.prime)) as u64
    }

    fn pow(&self, base: u64, exponent: u64) -> u64 {
        (0..=exponent.ilog2()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// The product of the values of x at the primitive roots.
    fn norm(&self, shape: PrimePower, x: &[IBig]) -> u64 {
        let order = self.powers.len();
        let x: Vec<u64> = x.iter().map(|c| c.residue(self.prime)).collect();
        let value = |step: usize| {
            let (mut sum, mut power) = (0, 0);
            for &c in &x {
                sum += u128::from(c) * u128::from(self.powers[power]);
                power = (power + step).min((power + step).wrapping_sub(order));
            }
            (sum % u128::from(self.prime)) as u64
        };
        let steps = (1..order).filter(|step| step % shape.prime as usize != 0);
        steps.fold(1, |product, step| self.mul(product, value(step)))
    }
}

/// A bound on the bits in the norm of x, from the inequality of the means: the squared sizes of
/// the embeddings add up to at most q·Σ c².
pub fn bound(shape: PrimePower, x: &[IBig]) -> usize {
    let height = x.iter().map(IBig::bits).max().unwrap_or(0);
    let terms = x.iter().filter(|c| !c.is_zero()).count().max(1);
    // q/e is at most 2.
    shape.degree() * (2 * height + terms.ilog2() as usize + 2) / 2 + 1
}

/// The norm of a reduced x, for an order above 2, where no norm is negative.
pub fn of(shape: PrimePower, x: &[IBig]) -> IBig {
    let bits = bound(shape, x);
    if bits > MOST_BITS {
        return shape.ring().norm(x);
    }
    // Garner's form of the Chinese remainder theorem.
    let (mut norm, mut product) = (IBig::from(0), IBig::from(1));
    for modulus in (0..bits.div_ceil(PRIME_BITS)).map(|index| Modulus::get(shape, index)) {
        let prime = modulus.prime;
        let missing = modulus.norm(shape, x) + prime - norm.residue(prime);
        norm += &product * modulus.mul(missing, modulus.pow(product.residue(prime), prime - 2));
        product *= prime;
    }
    norm
}

/// Whether a reduced x is a unit. One residue exposes nearly every other element.
pub fn is_unit(shape: PrimePower, x: &[IBig]) -> bool {
    let (bits, agrees) = (bound(shape, x), |index| Modulus::get(shape, index).norm(shape, x) == 1);
    match bits <= MOST_BITS {
        true => (0..bits.div_ceil(PRIME_BITS)).all(agrees),
        false => agrees(0) && of(shape, x).is_one(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn norms_past_the_primes_are_right_too() {
        let shape = PrimePower::new(5).unwrap();
        let power = |x: [i8; 2]| {
            let square = |x: Vec<IBig>, _| shape.ring().mul(&x, &x);
            (0..16).fold(x.map(IBig::from).to_vec(), square)
        };
        let (unit, prime) = (power([1, 1]), power([2, 1]));
        assert!(bound(shape, &unit) > MOST_BITS);
        assert!(is_unit(shape, &unit) && !is_unit(shape, &prime));
        assert_eq!(of(shape, &prime), IBig::from(11).pow(1 << 16));
    }
}
