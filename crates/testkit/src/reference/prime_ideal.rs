//! Prime ideals of `Z[ζ]` of any degree, and the definition of the symbol at them.

use ibig::IBig;
use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::cyclotomic::Cyclotomic;
use super::integers::{product, root_of_unity};
use super::modulo_prime::ModuloPrime;
use crate::convert::{big, bigs, ibig, ibigs};
use crate::source::Source;

/// The ideal (ℓ, g(ζ)), for a prime ℓ that does not divide the order and an irreducible factor g of
/// the cyclotomic polynomial modulo ℓ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrimeIdeal {
    order: u32,
    prime: BigInt,
    factor: Vec<BigInt>,
}

impl PrimeIdeal {
    /// The ideal (ℓ, x), which must be prime.
    pub fn containing(ring: &Cyclotomic, prime: &IBig, x: &[IBig]) -> Self {
        let prime = big(prime);
        let factor = ModuloPrime(&prime).gcd(&bigs(x), &ring.polynomial);
        assert_eq!(factor.len() - 1, ring.frobenius_orbit(&prime).len(), "the ideal is not prime");
        Self { order: ring.order(), prime, factor }
    }

    /// The order of ζ.
    pub fn order(&self) -> u32 {
        self.order
    }

    /// ℓ.
    pub fn prime(&self) -> IBig {
        ibig(&self.prime)
    }

    /// g, which is monic. For an inert ℓ it is a multiple of ℓ as an element.
    pub fn factor(&self) -> Vec<IBig> {
        ibigs(&self.factor)
    }

    /// The degree of g.
    pub fn degree(&self) -> usize {
        self.factor.len() - 1
    }

    /// Whether x lies in the ideal.
    pub fn contains(&self, x: &[IBig]) -> bool {
        ModuloPrime(&self.prime).remainder(&bigs(x), &self.factor).is_empty()
    }

    /// Euler's criterion: the k with a^((N − 1)/m) ≡ ζ^k, or `None` if a lies in the ideal.
    pub fn symbol(&self, a: &[IBig]) -> Option<u32> {
        let (field, norm) = (ModuloPrime(&self.prime), self.prime.pow(self.degree() as u32));
        let power = field.pow(&bigs(a), &((norm - 1u8) / self.order), &self.factor);
        let zeta = [BigInt::zero(), BigInt::one()];
        let times_zeta = |x: &Vec<BigInt>| Some(field.mul(x, &zeta, &self.factor));
        let roots = std::iter::successors(Some(vec![BigInt::one()]), times_zeta);
        let exponent = (0..self.order).zip(roots).find(|(_, root)| *root == power).map(|(k, _)| k);
        assert!(exponent.is_some() || power.is_empty(), "{self:?} is not prime");
        exponent
    }
}

impl Cyclotomic {
    /// All prime ideals above a prime that does not divide the order.
    pub fn primes_above(&self, prime: &IBig) -> Vec<PrimeIdeal> {
        let (order, prime) = (self.order(), big(prime));
        let (field, frobenius) = (ModuloPrime(&prime), self.frobenius_orbit(&prime));
        let ideal = |factor: &[BigInt]| PrimeIdeal {
            order,
            prime: prime.clone(),
            factor: field.reduce(factor),
        };
        if frobenius.len() == 1 {
            let root = big(&root_of_unity(order, &ibig(&prime)));
            let roots = self.galois_group().iter().map(|&k| root.modpow(&k.into(), &prime));
            return roots.map(|root| ideal(&[-root, BigInt::one()])).collect();
        }
        // One factor is split off by Berlekamp's method: a polynomial that X ↦ X^ℓ fixes is a constant
        // modulo each factor, and a random one is a square modulo about half of them.
        let (mut source, mut factor) = (Source::new(0), field.reduce(&self.polynomial));
        while factor.len() - 1 > frobenius.len() {
            let mut fixed = vec![BigInt::zero(); order as usize];
            for power in 0..order {
                let c = source.random_bits(prime.bits() as usize + 8);
                frobenius.iter().for_each(|k| fixed[(power * k % order) as usize] = c.clone());
            }
            let mut test = field.pow(&fixed, &(&prime / 2u8), &factor);
            test.push(BigInt::zero());
            test[0] -= 1u8;
            let part = field.gcd(&test, &factor);
            if part.len() > 1 {
                factor = part;
            }
        }
        // The others are its conjugates, one for each coset of the powers of ℓ.
        let is_least = |&&k: &&u32| frobenius.iter().all(|power| k <= k * power % order);
        let conjugate = |&k: &u32| bigs(&self.conjugate(&ibigs(&factor), k));
        let conjugates = self.galois_group().iter().filter(is_least).map(conjugate);
        conjugates.map(|x| ideal(&field.gcd(&x, &self.polynomial))).collect()
    }

    /// The symbol of a at a rational prime that does not divide the order.
    pub fn symbol_at_rational_prime(&self, a: &[IBig], prime: &IBig) -> Option<u32> {
        product(self.order(), self.primes_above(prime).iter().map(|ideal| ideal.symbol(a)))
    }

    fn frobenius_orbit(&self, prime: &BigInt) -> Vec<u32> {
        let class = u32::try_from(prime % self.order()).expect("a positive prime");
        assert!(self.galois_group().contains(&class), "{prime} divides the order");
        self.orbit(class)
    }
}
