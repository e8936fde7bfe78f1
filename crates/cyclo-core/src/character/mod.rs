//! The character x ↦ (x / (n, ζ − r)) of order m modulo n (Damgård and Frandsen, §1.2).

mod euler;
mod montgomery;

use std::fmt;
use std::sync::Arc;

use ibig::IBig;

use crate::descent::{Descent, FixedDenominator};
use crate::fraction::Fraction;
use crate::integer::{self, Integer};
use crate::limits::{Limit, MAX_MODULUS_SIZE, MAX_PRIME_BITS};
use crate::ring::Ring;
use crate::{Error, Symbol, polynomial};

/// The symbol at a fixed denominator, as a function of the numerator's coefficients.
pub type Evaluator = Arc<dyn Fn(&[IBig]) -> Result<Symbol, Error> + Send + Sync>;

/// How to reach the orders that have no field crate.
#[derive(Clone, Copy, Debug)]
pub struct GeneralMethod {
    /// Whether the method for this prime power is a descent, and so beats exponentiation.
    pub has_descent: fn(u32) -> bool,
    /// Prepares the ideal with these generators as a denominator, for this prime power.
    pub prepare: fn(u32, &[Vec<IBig>]) -> Result<Evaluator, Error>,
    /// The symbol of a fraction at the ideal with these generators, for any order.
    pub symbol: fn(u32, &Fraction, &[Fraction]) -> Result<Symbol, Error>,
}

/// A character, as one factor for each prime power in its order or as one exponentiation.
#[derive(Clone)]
pub struct Character {
    /// m.
    pub order: u32,
    /// n.
    pub modulus: IBig,
    /// r, in `0..n`.
    pub root: IBig,
    /// The generator of (n, ζ − r), if m itself has a field crate.
    pub generator: Option<Vec<IBig>>,
    parts: Vec<Evaluator>,
}

/// The size of prime up to which one exponentiation takes less time than a symbol for each of these
/// prime powers. `docs/performance.md` has the measurements.
fn exponentiation_wins_up_to(
    prime_powers: &[(u32, u32)],
    has_descent: impl Fn(u32) -> bool,
) -> usize {
    // A descent's time goes with its degree, and the Jacobi symbol's is like that of degree 2.
    let weight = |&(p, q): &(u32, u32)| (q == 2 || has_descent(q)).then_some((q - q / p).max(2));
    match prime_powers.iter().map(weight).sum::<Option<u32>>() {
        Some(..=2) => 64,
        Some(3..=8) => 128,
        Some(9..=12) => 192,
        Some(_) => 256,
        None => MAX_PRIME_BITS,
    }
}

/// g^((n − 1)/m), for the least g ≥ 2 for which `is_root` holds of it.
fn find_root(order: u32, prime: &IBig, is_root: impl Fn(&IBig) -> bool) -> Result<IBig, Error> {
    Limit::check("a modulus without a root", prime.bits(), MAX_PRIME_BITS)?;
    if !integer::is_prime(prime) {
        return Err(Error::CompositeModulus);
    }
    // A generator of the multiplicative group ends the search.
    let exponent = (prime - 1u8) / order;
    let mut powers = (2..=u32::MAX).map(|g| integer::power_modulo(&g.into(), &exponent, prime));
    powers.find(is_root).ok_or(Error::SearchExhausted)
}

impl Character {
    /// `field` gives the descent of each field crate that is present.
    pub fn new(
        order: u32,
        modulus: &IBig,
        root: Option<&IBig>,
        field: fn(u32) -> Option<&'static Descent>,
        general: Option<GeneralMethod>,
    ) -> Result<Self, Error> {
        let cyclotomic = Ring::cyclotomic(order)?.polynomial();
        if *modulus < IBig::from(2) {
            return Err(Error::ModulusTooSmall);
        }
        Limit::check("the modulus", modulus.bits(), MAX_MODULUS_SIZE / (cyclotomic.len() - 1))?;
        if modulus.residue(order.into()) != 1 {
            return Err(Error::OrderDoesNotDivide);
        }
        let is_root = |r: &IBig| polynomial::evaluate(cyclotomic, r, modulus).is_zero();
        let known_prime = root.is_none();
        let root = match root {
            Some(root) => Some(root.modulo(modulus)).filter(is_root).ok_or(Error::WrongRoot)?,
            None => find_root(order, modulus, is_root)?,
        };
        let ideal = |q: u32| {
            let lower_root = integer::power_modulo(&root, &(order / q).into(), modulus);
            [vec![modulus.clone()], vec![-lower_root, IBig::from(1)]]
        };
        let generator_in = |descent: &Descent| {
            let [n, linear] = ideal(descent.shape().order);
            descent.gcd(&n, &linear)
        };
        let generator = field(order).map(generator_in).transpose()?;

        let prime_powers = integer::prime_powers(order);
        let has_descent = |q| field(q).is_some() || general.is_some_and(|g| (g.has_descent)(q));
        let is_small = modulus.bits() <= exponentiation_wins_up_to(&prime_powers, has_descent);
        let part = |q: u32| -> Result<Evaluator, Error> {
            if q == 2 {
                let n = modulus.clone();
                return Ok(Arc::new(move |x| Ok(Symbol::jacobi(&x[0], &n))));
            }
            let Some(descent) = field(q) else {
                return (general.ok_or(Error::OrderNotSupported(order))?.prepare)(q, &ideal(q));
            };
            let generator = generator.clone().map_or_else(|| generator_in(descent), Ok)?;
            let denominator = FixedDenominator::new(descent.shape(), generator, modulus.bits())?;
            Ok(Arc::new(move |x| descent.integer_symbol(&x[0], &denominator)))
        };
        let parts = if is_small && (known_prime || integer::is_prime(modulus)) {
            vec![euler::evaluator(order, modulus, &root)]
        } else {
            prime_powers.iter().map(|&(_, q)| part(q)).collect::<Result<_, _>>()?
        };
        Ok(Self { order, modulus: modulus.clone(), root, generator, parts })
    }

    /// The value at x.
    pub fn symbol(&self, x: &IBig) -> Result<Symbol, Error> {
        Symbol::from_parts(self.order, self.parts.iter().map(|part| part(std::slice::from_ref(x))))
    }
}

impl fmt::Debug for Character {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { order, modulus, root, .. } = self;
        write!(f, "order {order} modulo {modulus}, with the root {root}")
    }
}
