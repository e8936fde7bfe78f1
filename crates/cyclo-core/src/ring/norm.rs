//! Norms from their residues modulo word-sized primes at which the cyclotomic polynomial splits.
//! In a wide field that takes a small part of the time that products of conjugates take.

use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{Integer, WordModulus, height, interrupt, is_prime_word};
use once_cell::race::OnceBox;

use super::PerOrder;
use super::prime_power::PrimePower;

/// The primes lie a little above this power of two, so 128 products add up within 128 bits.
const PRIME_BITS: usize = 59;
/// The most bits in a norm that is taken this way. It takes about a tenth of a second.
pub const MOST_BITS: usize = 1 << 17;

/// A prime that is 1 modulo the order.
struct SplitPrime {
    ring: WordModulus,
    /// The forms of the powers of a primitive root of unity.
    powers: Vec<u64>,
    /// The next such prime, once it has been needed.
    next: OnceBox<SplitPrime>,
}

impl SplitPrime {
    /// All of them, in increasing order.
    fn all(shape: PrimePower) -> impl Iterator<Item = &'static Self> {
        static FIRST: PerOrder<SplitPrime> = PerOrder::new();
        let first = FIRST.get(shape.order, || Ok(Self::above(shape, 1 << PRIME_BITS)));
        let mut latest = None::<&Self>;
        core::iter::repeat_with(move || {
            let next = latest.map_or(*first.as_ref().expect("a checked order"), |prime| {
                prime.next.get_or_init(|| Box::new(Self::above(shape, prime.ring.modulus())))
            });
            *latest.insert(next)
        })
    }

    fn above(shape: PrimePower, bound: u64) -> Self {
        let step = 2 * shape.order;
        let mut candidates = (bound.next_multiple_of(step.into()) + 1..).step_by(step as usize);
        let ring = WordModulus::new(candidates.find(|&n| is_prime_word(n)).expect("by Dirichlet"));
        let root = ring.root_of_unity(shape.order, 2).expect("the modulus is prime");
        let powers =
            core::iter::successors(Some(ring.one()), |&power| Some(ring.product(power, root)));
        Self { ring, powers: powers.take(shape.order as usize).collect(), next: OnceBox::new() }
    }

    /// The product of the values of x at the primitive roots.
    fn norm(&self, shape: PrimePower, x: &[IBig]) -> u64 {
        let (order, prime) = (self.powers.len(), self.ring.modulus());
        let x: Vec<u64> = x.iter().map(|c| c.residue(prime)).collect();
        let value = |step: usize| {
            let (mut sum, mut power) = (0, 0);
            for &c in &x {
                sum += u128::from(c) * u128::from(self.powers[power]);
                power = (power + step).min((power + step).wrapping_sub(order));
            }
            (sum % u128::from(prime)) as u64
        };
        // A residue times a form is a residue.
        let steps = (1..order).filter(|step| step % shape.prime as usize != 0);
        steps.fold(1, |product, step| self.ring.product(product, value(step)))
    }
}

/// A bound on the bits in the norm of x, from the inequality of the means: the squared sizes of
/// the embeddings add up to at most q·Σ c².
pub fn bound(shape: PrimePower, x: &[IBig]) -> usize {
    let terms = x.iter().filter(|c| !c.is_zero()).count().max(1);
    // q/e is at most 2.
    shape.degree() * (2 * height(x) + terms.ilog2() as usize + 2) / 2 + 1
}

/// The norm of a reduced x, for an order above 2, where no norm is negative.
pub fn of(shape: PrimePower, x: &[IBig]) -> IBig {
    let bits = bound(shape, x);
    if bits > MOST_BITS {
        return shape.ring().norm(x);
    }
    // Garner's form of the Chinese remainder theorem.
    let (mut norm, mut product) = (IBig::from(0), IBig::from(1));
    for split in SplitPrime::all(shape).take(bits.div_ceil(PRIME_BITS)) {
        interrupt::poll();

        let (ring, prime) = (split.ring, split.ring.modulus());
        let missing = ring.sum(split.norm(shape, x), prime - norm.residue(prime));
        let inverse = ring.power(ring.form(product.residue(prime)), prime - 2);
        norm += &product * ring.product(missing, inverse);
        product *= prime;
    }
    norm
}

/// Whether a reduced x is a unit. One residue exposes nearly every other element.
pub fn is_unit(shape: PrimePower, x: &[IBig]) -> bool {
    let (bits, mut agree) =
        (bound(shape, x), SplitPrime::all(shape).map(|p| p.norm(shape, x) == 1));
    match bits <= MOST_BITS {
        true => agree.take(bits.div_ceil(PRIME_BITS)).all(|agrees| agrees),
        false => agree.next() == Some(true) && shape.ring().norm(x).is_one(),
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
