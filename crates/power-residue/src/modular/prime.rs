//! m-th powers and their roots among the units modulo an odd prime p.
//!
//! The units are a cyclic group, so the m-th powers are the subgroup of index d = gcd(m, p − 1). Its
//! order is S·T, where T is prime to m and S has only primes of m. On the part of order T a root is a
//! power. The part of order S takes a logarithm, as in the method of Adleman, Manders and Miller.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use cyclo_core::internal::Integer;
use cyclo_core::internal::integer::{self, Form, Logarithms, Montgomery};
use cyclo_core::limits::{Limit, MAX_ORDER, MAX_PRIME_BITS};

use super::smooth::SmoothOrder;
use crate::ibig::IBig;
use crate::{Character, Error};

/// A [`Character`] costs about this many exponentiations to build, so it is built after that many.
const TESTS_BEFORE_CHARACTER: usize = 8;

/// Refuses a number that is not prime, or too large to tell.
pub fn check_prime(n: &IBig) -> Result<(), Error> {
    Limit::check("a prime", n.bits(), MAX_PRIME_BITS)?;
    if integer::is_prime(n) { Ok(()) } else { Err(Error::NotPrime) }
}

/// The m-th powers modulo p. Each table is built when it is first needed.
pub struct PrimePowers {
    prime: IBig,
    ring: Montgomery,
    /// m, reduced into `1..p`.
    order: IBig,
    /// d, which is also the number of roots of a power.
    pub index: IBig,
    /// (p − 1)/d.
    count: IBig,
    tests: AtomicUsize,
    character: OnceLock<Option<Character>>,
    parts: OnceLock<Parts>,
    correction: OnceLock<Result<Correction, Error>>,
}

struct Parts {
    /// S.
    shared: IBig,
    /// T.
    coprime: IBig,
    /// a − 1 ≥ 0, where a·m ≡ 1 modulo T.
    exponent: IBig,
}

/// An h whose m-th power has the order S, and the logarithms to the base of that power.
struct Correction {
    base: Form,
    logarithms: Logarithms,
}

impl PrimePowers {
    pub fn new(order: &IBig, prime: &IBig) -> Self {
        let units = prime - 1u8;
        let order = (order - 1u8) % &units + 1u8;
        let index = integer::gcd(&order, &units);
        Self {
            prime: prime.clone(),
            ring: Montgomery::new(prime),
            count: units / &index,
            order,
            index,
            tests: AtomicUsize::new(0),
            character: OnceLock::new(),
            parts: OnceLock::new(),
            correction: OnceLock::new(),
        }
    }

    /// Whether a unit is an m-th power.
    pub fn contains(&self, unit: &IBig) -> bool {
        if self.index.is_one() {
            return true;
        }
        if self.index == IBig::from(2) {
            return integer::jacobi(unit, &self.prime) == Some(0);
        }
        match self.character().map(|character| character.symbol(unit)) {
            Some(Ok(symbol)) => symbol.is_one(),
            _ => self.ring.power(&self.ring.form(unit), &self.count) == self.ring.one(),
        }
    }

    /// The character of order d, which uses reciprocity where that is faster.
    fn character(&self) -> Option<&Character> {
        let order = u32::try_from(&self.index).ok().filter(|&order| order <= MAX_ORDER)?;
        let is_early = || self.tests.fetch_add(1, Ordering::Relaxed) < TESTS_BEFORE_CHARACTER;
        if self.character.get().is_none() && is_early() {
            return None;
        }
        self.character.get_or_init(|| Character::new(order, &self.prime).ok()).as_ref()
    }

    /// An m-th root of a unit, if it has one.
    pub fn root(&self, unit: &IBig) -> Result<Option<IBig>, Error> {
        let (ring, parts) = (&self.ring, self.parts.get_or_init(|| self.parts()));
        // The first guess is y = u^a. It is off by yᵐ/u = y^(m − 1)·u^(a − 1).
        let mut root = ring.form(unit);
        let almost = ring.power(&root, &parts.exponent);
        ring.multiply(&mut root, &almost);
        let mut error = ring.power(&root, &(&self.order - 1u8));
        ring.multiply(&mut error, &almost);
        if error != ring.one() {
            if ring.power(&error, &parts.shared) != ring.one() {
                return Ok(None);
            }
            let correction = self.correction.get_or_init(|| self.correction(parts));
            let Correction { base, logarithms } = correction.as_ref().map_err(Error::clone)?;
            let exponent = logarithms.cancelling(ring, &error).ok_or(Error::NotPrime)?;
            ring.multiply(&mut root, &ring.power(base, &exponent));
        }
        Ok(Some(ring.residue(&root)))
    }

    fn parts(&self) -> Parts {
        let (mut coprime, mut common) =
            (self.count.clone(), integer::gcd(&self.count, &self.index));
        while !common.is_one() {
            coprime /= &common;
            common = integer::gcd(&coprime, &common.pow(2));
        }
        let inverse = integer::inverse_modulo(&self.order, &coprime).expect("T is prime to m");
        Parts {
            shared: &self.count / &coprime,
            exponent: (inverse - 1u8).modulo(&coprime),
            coprime,
        }
    }

    fn correction(&self, parts: &Parts) -> Result<Correction, Error> {
        // g^(T·d) has the order S, and so has g^(T·m), because m/d is prime to S.
        let (ring, order) = (&self.ring, SmoothOrder::new(&parts.shared)?);
        let (_, g) = order.root_of_unity(ring, &self.prime)?;
        let base = ring.power(&ring.form(&g), &parts.coprime);
        Ok(Correction { logarithms: order.logarithms(ring, ring.power(&base, &self.order)), base })
    }

    /// A generator of the m-th roots of 1.
    pub fn root_of_unity(&self) -> Result<IBig, Error> {
        let order = u32::try_from(&self.index).map_err(|_| Error::TooManyRoots)?;
        integer::root_of_unity(&self.prime, order).ok_or(Error::SearchExhausted)
    }
}
