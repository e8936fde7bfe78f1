//! The symbol for any prime power, after de Boer: move the numerator within its class until its
//! norm is easy to factor, swap by reciprocity, and finish with Euler's criterion.
//!
//! The search is seeded, and every candidate that it accepts gives the same answer. Its one large
//! prime is recognised by the Baillie–PSW test.

use cyclo_core::internal::{PrimePower, Reciprocity, norm, polynomial};
use cyclo_core::limits::Limit;
use cyclo_core::{Error, Symbol};
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};
use lattice_core::{Span, matrix};
use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

use super::factored::Factored;
use super::factors;

/// The most bits in the norm of a denominator, for a prime power order without a descent: 59 and
/// above, except 64 and 81. It applies to what is left when the operands have been swapped to put
/// the smaller below, and what is easy to factor has been taken off.
pub const MAX_SEARCH_BITS: usize = 7016;

/// Refuses a norm past [`MAX_SEARCH_BITS`].
pub fn check_norm(bits: usize) -> Result<(), Error> {
    Limit::check("the norm of the denominator", bits, MAX_SEARCH_BITS)
}

/// Hundreds of times what the largest input takes on average.
const MOST_CANDIDATES: u32 = 1 << 17;

/// Sums of a few of the vectors with random signs, and of more as time goes on.
pub fn short_sums(vectors: &[Vec<IBig>]) -> impl Iterator<Item = Vec<IBig>> {
    let mut rng = SmallRng::seed_from_u64(0);
    (1..=MOST_CANDIDATES).map(move |count| {
        let mut sum = vec![IBig::from(0); vectors[0].len()];
        for _ in 0..=count.ilog2() {
            let (index, sign) = (rng.random_range(0..vectors.len()), rng.random::<bool>());
            matrix::add_multiple(&mut sum, &IBig::from(if sign { 1 } else { -1 }), &vectors[index]);
        }
        sum
    })
}

/// (a/b), for a b prime to the order and an a that is reduced modulo b.
pub fn symbol(shape: PrimePower, a: &[IBig], b: &[IBig]) -> Result<Symbol, Error> {
    let (ring, law) = (shape.ring(), Reciprocity::derive(shape.order)?);
    // A large common prime would divide every candidate.
    let shared = integer::gcd(&norm::of(shape, a), &norm::of(shape, b));
    if !Span::with_modulus(ring, &[a.to_vec(), b.to_vec()], &shared).modulus().is_one() {
        return Symbol::zero(shape.order);
    }
    for step in short_sums(&ring.multiples(b)) {
        let x = polynomial::add(a, &step);
        if !shape.lambda_divides(&x)
            && let Some(primes) = factors::all_primes(shape, &norm::of(shape, &x), usize::MAX)
        {
            return Ok(law.hilbert(&x, b)? * Factored::new(shape, &[x], primes).symbol(b));
        }
    }
    Err(Error::SearchExhausted)
}
