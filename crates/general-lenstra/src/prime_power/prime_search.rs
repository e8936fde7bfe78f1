//! The symbol for any prime power, after de Boer: move the numerator within its class until its
//! norm is easy to factor, swap by reciprocity, and finish with Euler's criterion.
//!
//! The search is seeded, and every candidate that it accepts gives the same answer. Its one large
//! prime is recognised by the Baillie–PSW test.

use cyclo_core::internal::{
    Fraction, Integer, PerOrder, PrimeIdeal, PrimePower, Reciprocity, integer, polynomial,
    remainder,
};
use cyclo_core::{Error, Symbol};
use ibig::IBig;
use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

use crate::lattice::{float_lll, hermite, matrix};
use crate::limits::{Limit, MAX_SEARCH_BITS, check_height};
use crate::number_field::span::Span;

/// Hundreds of times what the largest input takes on average.
const MOST_CANDIDATES: u32 = 1 << 17;

/// Sums of a few of the vectors with random signs, and of more as time goes on.
fn short_sums(vectors: &[Vec<IBig>]) -> impl Iterator<Item = Vec<IBig>> {
    let mut rng = SmallRng::seed_from_u64(0);
    (1..=MOST_CANDIDATES).map(move |count| {
        let mut weights = vec![IBig::from(0); vectors.len()];
        for _ in 0..=count.ilog2() {
            weights[rng.random_range(0..vectors.len())] += if rng.random() { 1 } else { -1 };
        }
        matrix::apply(&weights, vectors)
    })
}

/// The primes of an ideal that divides x and has the given norm, if that norm is a product of
/// distinct primes of which at most one is large. No other factor of x may lie above them.
fn easy_factors(shape: PrimePower, x: &[IBig], mut norm: IBig) -> Option<Vec<PrimeIdeal>> {
    // Only primes that are 1 modulo the order can divide a norm just once.
    static SPLIT_PRIMES: PerOrder<Vec<u64>> = PerOrder::new();
    let sieve = || {
        let primes = integer::small_primes((shape.order as usize) << 13).into_iter();
        Ok(primes.filter(|prime| prime % u64::from(shape.order) == 1).collect())
    };
    let mut primes = Vec::new();
    for &prime in SPLIT_PRIMES.get(shape.order, sieve).ok()? {
        if norm.residue(prime) == 0 {
            norm /= prime;
            primes.push((norm.residue(prime) != 0).then(|| IBig::from(prime))?);
        }
    }
    if !norm.is_one() {
        primes.push(integer::is_prime(&norm).then_some(norm)?);
    }
    Some(primes.into_iter().map(|prime| PrimeIdeal::containing(shape.ring(), prime, x)).collect())
}

/// (a/b), for a b prime to the order and its `norm`.
pub fn at_element(shape: PrimePower, a: &[IBig], b: &[IBig], norm: &IBig) -> Result<Symbol, Error> {
    let (ring, law) = (shape.ring(), Reciprocity::derive(shape.order)?);
    // A multiple of an ideal that is within the limit has a slightly larger norm.
    Limit::check("the norm of the denominator", norm.bits(), MAX_SEARCH_BITS + 16 * ring.degree())?;
    if norm.is_one() {
        return Symbol::zeta_power(shape.order, 0);
    }
    let a = polynomial::modulo(a, norm);
    let remainder = remainder(shape, &a, b)?;
    let shared = integer::gcd(&ring.norm(&remainder), norm);
    if !Span::with_modulus(ring, &[remainder.clone(), b.to_vec()], &shared, 1.into())
        .modulus()
        .is_one()
    {
        return Symbol::zero(shape.order);
    }
    let multiples = ring.multiples(b);
    for step in short_sums(&multiples) {
        let x = polynomial::add(&remainder, &step);
        if !shape.lambda_divides(&x)
            && let Some(primes) = easy_factors(shape, &x, ring.norm(&x))
        {
            return Ok(primes
                .iter()
                .fold(law.hilbert(&x, b)?, |product, prime| product * prime.symbol(b)));
        }
    }
    Err(Error::SearchExhausted)
}

/// An ideal 𝔟, as a β with (β) = 𝔟·𝔠 for an ideal 𝔠 that is easy to factor. Then
/// (a/𝔟) = (a/β)·(a/𝔠)⁻¹.
#[derive(Clone, Debug)]
pub struct SearchIdeal {
    shape: PrimePower,
    beta: Vec<IBig>,
    beta_norm: IBig,
    /// The primes of 𝔠.
    primes: Vec<PrimeIdeal>,
    /// A positive integer in 𝔟 that is prime to 𝔠.
    minimum: IBig,
}

impl SearchIdeal {
    /// The ideal with these generators.
    pub fn new(shape: PrimePower, mut generators: Vec<Vec<IBig>>) -> Result<Self, Error> {
        let ring = shape.ring();
        let check =
            |norm: &IBig| Limit::check("the norm of the denominator", norm.bits(), MAX_SEARCH_BITS);
        generators.retain(|g| !polynomial::is_zero(g));
        if let [b] = &generators[..] {
            shape.check_denominator(b)?;
            check_height("a coefficient of the denominator", ring.degree(), polynomial::height(b))?;
            let norm = ring.norm(b);
            check(&norm)?;
            let (beta, primes) = (b.clone(), Vec::new());
            return Ok(Self { shape, beta, beta_norm: norm.clone(), primes, minimum: norm });
        }
        let ideal =
            Span::new(ring, &generators.into_iter().map(Fraction::integral).collect::<Vec<_>>())?;
        let (minimum, norm) = (ideal.modulus().clone(), hermite::determinant(&ideal.basis));
        shape.check_denominator(std::slice::from_ref(&minimum))?;
        check(&norm)?;

        let with_cofactor = |beta: Vec<IBig>| {
            let beta_norm = (!shape.lambda_divides(&beta)).then(|| ring.norm(&beta))?;
            let cofactor = &beta_norm / &norm;
            let primes = integer::gcd(&cofactor, &norm)
                .is_one()
                .then(|| easy_factors(shape, &beta, cofactor))??;
            Some((beta, beta_norm, primes))
        };
        let reduced = float_lll(ideal.basis);
        let (beta, beta_norm, primes) =
            short_sums(&reduced).find_map(with_cofactor).ok_or(Error::SearchExhausted)?;
        Ok(Self { shape, beta, beta_norm, primes, minimum })
    }

    /// (a/𝔟).
    pub fn symbol(&self, a: &[IBig]) -> Result<Symbol, Error> {
        let Self { shape, beta, beta_norm, primes, minimum } = self;
        // Each prime of 𝔠 rules out one class of shifts modulo its own norm, so some shift is free.
        let mut a = polynomial::modulo(a, minimum);
        while primes.iter().any(|prime| prime.contains(&a)) {
            a = polynomial::add(&a, std::slice::from_ref(minimum));
        }
        let divided = |symbol: Symbol, prime: &PrimeIdeal| {
            symbol * prime.symbol(&a).pow((shape.order - 1).into())
        };
        Ok(primes.iter().fold(at_element(*shape, &a, beta, beta_norm)?, divided))
    }
}
