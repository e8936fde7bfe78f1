//! Seeded inputs, and denominators whose primes are known.

use cyclo_core::internal::{Integer, PerOrder, PrimeIdeal, Ring, integer};
use power_residue::Symbol;
use power_residue::ibig::IBig;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};

/// Both sides of each threshold: a digit of 24 bits, a matrix entry, a machine word, the four
/// digits that the guide reads, and the gap between operands that it can see.
const SIZES: [usize; 24] = [
    0, 1, 2, 5, 22, 23, 24, 25, 26, 47, 48, 49, 62, 63, 64, 71, 72, 95, 96, 97, 120, 145, 200, 420,
];

pub type Coefficients = Vec<IBig>;

pub struct Source {
    pub ring: &'static Ring,
    pub order: u32,
    pub rng: SmallRng,
}

/// Runs a property on seeded sources.
pub fn check(order: u32, cases: u32, property: impl Fn(&mut Source)) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(order.into()),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    };
    let result = TestRunner::new(config).run(&any::<u64>(), |seed| {
        property(&mut Source::new(order, seed));
        Ok(())
    });
    result.unwrap_or_else(|failure| panic!("order {order}: {failure}"));
}

impl Source {
    pub fn new(order: u32, seed: u64) -> Self {
        Self { ring: Ring::cyclotomic(order).unwrap(), order, rng: SmallRng::seed_from_u64(seed) }
    }

    pub fn integer(&mut self, bits: usize) -> IBig {
        // Now and then a value at which every digit carries.
        let size = match self.rng.random_range(0..12) {
            0 => (IBig::from(1) << bits) - self.rng.random_range(0..2),
            _ => integer::random_bits(bits, || self.rng.random()).into(),
        };
        if self.rng.random() { size } else { -size }
    }

    pub fn with_bits(&mut self, bits: usize) -> Coefficients {
        (0..self.ring.degree()).map(|_| self.integer(bits)).collect()
    }

    pub fn size(&mut self) -> usize {
        *SIZES.choose(&mut self.rng).unwrap()
    }

    pub fn power(&self, x: &[IBig], exponent: usize) -> Coefficients {
        (0..exponent).fold(self.ring.constant(1), |product, _| self.ring.mul(&product, x))
    }

    /// A unit that is often far from balanced.
    pub fn unit(&mut self) -> Coefficients {
        let lengths: Vec<u32> = (1..self.order)
            .filter(|&k| integer::small_gcd(k.into(), self.order.into()) == 1)
            .collect();
        let base = vec![IBig::from(1); *lengths.choose(&mut self.rng).unwrap() as usize];
        let exponent = *[0, 0, 1, 3, 8, 20, 60, 150].choose(&mut self.rng).unwrap();
        let turn = self.ring.monomial(self.rng.random_range(0..self.order as usize));
        self.ring.mul(&self.power(&base, exponent), &turn)
    }

    /// Any element: of any size, and sometimes rational, unbalanced or deep in 1 − ζ.
    pub fn element(&mut self) -> Coefficients {
        let bits = self.size();
        let (x, depth) = (self.with_bits(bits), self.rng.random_range(1..60));
        let factor = match self.rng.random_range(0..6) {
            0 => self.unit(),
            1 => self.power(&[1.into(), (-1).into()], depth),
            2 => return self.ring.constant(x[0].clone()),
            _ => return x,
        };
        self.ring.mul(&x, &factor)
    }

    /// Any element prime to a prime power order.
    pub fn denominator(&mut self) -> Coefficients {
        let mut b = self.element();
        let at_one = b.iter().fold(IBig::from(0), |sum, c| sum + c);
        b[0] += u8::from(!integer::gcd(&at_one, &self.order.into()).is_one());
        b
    }

    /// An element of prime norm, with its ideal.
    pub fn prime(&mut self) -> &'static (Coefficients, PrimeIdeal) {
        static POOLS: PerOrder<Vec<(Coefficients, PrimeIdeal)>> = PerOrder::new();
        let search = || {
            let (mut source, mut pool) = (Self::new(self.order, 0), Vec::new());
            let (count, largest) =
                if self.ring.degree() > 12 { (4, 2) } else { (24, 160 / self.ring.degree()) };
            while pool.len() < count {
                let bits = source.rng.random_range(1..=largest);
                let x = source.with_bits(bits);
                let norm = source.ring.norm(&x);
                if norm > self.order.into() && integer::is_prime(&norm) {
                    pool.push((x.clone(), PrimeIdeal::containing(source.ring, norm, &x)));
                }
            }
            Ok(pool)
        };
        POOLS.get(self.order, search).unwrap().choose(&mut self.rng).unwrap()
    }

    /// A product of up to `most` known primes, and the symbol of a at it by Euler's criterion.
    pub fn known_denominator(&mut self, a: &[IBig], most: usize) -> (Coefficients, Symbol) {
        let (mut b, mut symbol) =
            (self.ring.constant(1), Symbol::zeta_power(self.order, 0).unwrap());
        for _ in 0..self.rng.random_range(0..=most) {
            let (prime, ideal) = self.prime();
            (b, symbol) = (self.ring.mul(&b, prime), symbol * ideal.symbol(a));
        }
        (b, symbol)
    }
}

/// A prime that is 1 modulo the order, at least `start`.
pub fn prime_from(start: IBig, order: u32) -> IBig {
    let first = &start - start.residue(order.into()) + order + 1u8;
    std::iter::successors(Some(first), |n| Some(n + order)).find(integer::is_prime).unwrap()
}

/// Euler's criterion modulo a rational prime, where ζ is `root`.
pub fn euler(order: u32, x: &IBig, prime: &IBig, root: &IBig) -> Symbol {
    let power = integer::power_modulo(x, &((prime - 1u8) / order), prime);
    let exponent = (0..order).find(|&k| integer::power_modulo(root, &k.into(), prime) == power);
    exponent.map_or(Symbol::zero(order), |k| Symbol::zeta_power(order, k.into())).unwrap()
}
