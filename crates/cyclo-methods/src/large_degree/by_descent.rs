//! The symbol by the wide descent, with what comes before it and after a stall.

use cyclo_core::internal::{PrimePower, Reciprocity, norm, polynomial};
use cyclo_core::{Error, Symbol};
use ibig::IBig;
use integer_core::Integer;
use integer_core::prelude::*;

use super::factored::Factored;
use super::multiple::Quotients;
use super::wide::{Lehmer, WideDescent};
use super::{easy, factors};

/// From norms of this many bits on, a look at the contents costs nothing beside the descent.
const CONTENT_BITS: usize = 1 << 13;

/// A symbol, and how the descent ended.
#[derive(Clone, Debug)]
pub struct Descended {
    /// The symbol.
    pub symbol: Symbol,
    /// The denominator at which the descent stalled, if it did.
    pub stalled_at: Option<Vec<IBig>>,
}

/// (a/b) by the descent alone, and by the other methods from where it stalls. b is prime to λ.
pub fn descend(descent: WideDescent, a: &[IBig], b: &[IBig]) -> Result<Descended, Error> {
    let (shape, (factor, [a, b])) = (descent.shape(), Lehmer::new(descent, a, b).symbol());
    let stalled = !polynomial::is_zero(&a);
    let rest = match stalled && has_large_common_factor(shape, &a, &b) {
        true => Symbol::new(shape.order, None),
        false => easy::symbol(shape, &a, &b)?,
    };
    Ok(Descended { symbol: factor * rest, stalled_at: stalled.then_some(b) })
}

/// Whether the norms prove that a and b share a factor, which is how a stall at a large b comes
/// about. Unlike the search, this has no limit on the size.
///
/// Let d be the least integer for which d·a/b is integral. If b is prime to a, it divides d, and
/// then N(b) ≤ d^e.
fn has_large_common_factor(shape: PrimePower, a: &[IBig], b: &[IBig]) -> bool {
    // A denominator whose coefficients fit one digit is well within reach of the search.
    polynomial::height(b) > 24 && {
        let quotient = Quotients::new(shape, &[a.to_vec()], b);
        quotient.divisor_norm.bits() > shape.degree().saturating_mul(quotient.denominator.bits())
    }
}

/// (a/b), for a b that is prime to λ.
pub fn symbol(descent: WideDescent, a: &[IBig], b: &[IBig]) -> Result<Symbol, Error> {
    let shape = descent.shape();
    if let Some(symbol) = easy::trivial(shape, a, b) {
        return Ok(symbol);
    }
    // Each recursive call has one more operand without a content, so there are at most two.
    if norm::bound(shape, b) > CONTENT_BITS && norm::bound(shape, a) > CONTENT_BITS {
        if let Some((_, content, primitive)) = easy_content(shape, b) {
            return Ok(content.symbol(a) * symbol(descent, a, &primitive)?);
        }
        if let Some((integer, content, primitive)) = easy_content(shape, a) {
            let swap = Reciprocity::derive(shape.order)?.hilbert(&[integer], b)?;
            return Ok(swap * content.symbol(b) * symbol(descent, &primitive, b)?);
        }
    }
    Ok(descend(descent, a, b)?.symbol)
}

/// The content of x if it is large and easy to factor, its part prime to λ, and the primitive part.
fn easy_content(shape: PrimePower, x: &[IBig]) -> Option<(IBig, Factored, Vec<IBig>)> {
    let (content, primitive) = easy::split_content(x);
    let all_primes = || factors::all_primes(shape, &content, easy::LIGHT.prime_bits);
    let mut primes = (content.bits() > 64).then(all_primes)??;
    primes.retain(|(prime, _)| *prime != shape.prime.into());
    Some((content, Factored::rational(shape, primes), primitive))
}
