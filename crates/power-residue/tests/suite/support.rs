//! `testkit` in the product's types. The truth is never the product's own arithmetic.

use cyclo_core::internal::Ring;
use power_residue::ibig::IBig;
use power_residue::{Number, Symbol};
use rand::SeedableRng;
use rand::rngs::SmallRng;
use testkit::{Cyclotomic, PrimeIdeal, reference};

/// Bits in a coefficient: well past the four digits that the guide reads, and the gap between
/// operands that it can see.
const MOST_BITS: usize = 480;

pub type Coefficients = Vec<IBig>;

/// The symbol with the reference's value.
pub fn value(order: u32, exponent: Option<u32>) -> Symbol {
    exponent.map_or(Symbol::zero(order), |k| Symbol::zeta_power(order, k.into())).unwrap()
}

pub fn number(order: u32, x: &[IBig]) -> Number {
    Number::new(order, x, &1.into()).unwrap()
}

/// Euler's criterion modulo a rational prime, where ζ is `root`.
pub fn euler(order: u32, x: &IBig, prime: &IBig, root: &IBig) -> Symbol {
    value(order, reference::euler(order, x, prime, root))
}

/// Euler's criterion at a prime ideal.
pub fn euler_at(ideal: &PrimeIdeal, a: &[IBig]) -> Symbol {
    value(ideal.order(), ideal.symbol(a))
}

/// A source of operands for one order.
pub struct Source {
    pub order: u32,
    /// The product's ring, for tests of what is built on it.
    pub ring: &'static Ring,
    pub reference: &'static Cyclotomic,
    pub kit: testkit::Source,
    pub rng: SmallRng,
}

/// Runs a property on seeded sources.
pub fn check(order: u32, cases: u32, property: impl Fn(&mut Source)) {
    let (ring, reference) = (Ring::cyclotomic(order).unwrap(), Cyclotomic::of(order));
    testkit::check(format!("order {order}"), cases, |kit| {
        let rng = SmallRng::seed_from_u64(kit.word());
        property(&mut Source { order, ring, reference, kit: kit.clone(), rng });
    });
}

impl Source {
    pub fn integer(&mut self, bits: usize) -> IBig {
        self.kit.integer(bits)
    }

    pub fn with_bits(&mut self, bits: usize) -> Coefficients {
        self.kit.dense(self.reference, bits)
    }

    pub fn size(&mut self) -> usize {
        self.kit.size(MOST_BITS)
    }

    pub fn power(&self, x: &[IBig], exponent: usize) -> Coefficients {
        self.reference.pow(x, exponent)
    }

    /// A unit that is often far from balanced.
    pub fn unit(&mut self) -> Coefficients {
        self.kit.unit(self.reference, MOST_BITS)
    }

    pub fn element(&mut self) -> Coefficients {
        self.kit.element(self.reference, MOST_BITS)
    }

    /// Any element prime to the order.
    pub fn denominator(&mut self) -> Coefficients {
        self.kit.denominator(self.reference, MOST_BITS)
    }

    /// A prime element, with its ideal.
    pub fn prime(&mut self) -> &'static (Coefficients, PrimeIdeal) {
        self.kit.prime_element(self.reference)
    }

    /// A product of up to `most` known primes, and the symbol of a at it by Euler's criterion.
    pub fn known_denominator(&mut self, a: &[IBig], most: usize) -> (Coefficients, Symbol) {
        let b = self.kit.factored(self.reference, most);
        let symbol = value(self.order, b.symbol(a));
        (b.element, symbol)
    }
}
