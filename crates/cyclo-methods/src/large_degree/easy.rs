//! The symbol without a descent: take off what is easy on either side, and search for the rest.
//!
//! Reciprocity lets either operand be the denominator. So the smaller is, and one that can be
//! factored needs only Euler's criterion.

use cyclo_core::internal::{PrimePower, Reciprocity, norm, polynomial, remainder};
use cyclo_core::limits::MAX_PRIME_BITS;
use cyclo_core::{Error, Symbol};
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Effort, Factors, Integer};
use lattice_core::{Span, hermite};

use super::factored::Factored;
use super::multiple::Multiple;
use super::search::{self, MAX_SEARCH_BITS};
use super::{factors, rational};

/// What is worth trying when another method is at hand.
pub const LIGHT: Effort = Effort { prime_bits: 128, work: 0 };
/// With 2^18 steps or more of Pollard's method, which as a rule find a prime of 34 bits.
const THOROUGH: Effort = Effort { prime_bits: MAX_PRIME_BITS, work: 24 << 18 };

/// From a norm of this many bits on, an element that is a power of an ideal is worth replacing by
/// that ideal: the search saves more than the lattice costs.
const ROOT_BITS: usize = 3000;

/// The largest norm to divide by. The search never takes more.
const DIVISION_BITS: usize = 1 << 15;

/// (a/b), for reduced operands, a b that is prime to λ and an order above 2.
pub fn symbol(shape: PrimePower, a: &[IBig], b: &[IBig]) -> Result<Symbol, Error> {
    within(shape, a, b, MAX_SEARCH_BITS)
}

/// (a/𝔟). The norm of a principal multiple is a little larger than that of 𝔟, and may pass the limit
/// by so much.
pub fn at_multiple(shape: PrimePower, a: &[IBig], ideal: &Multiple) -> Result<Symbol, Error> {
    let excess = if ideal.is_principal() { 0 } else { 16 * shape.degree() };
    ideal.symbol(a, |a, b| within(shape, a, b, MAX_SEARCH_BITS + excess))
}

/// The [`symbol`], with a search at norms of up to `limit` bits.
///
/// Each call from here has a smaller denominator, or the same one and a smaller numerator.
fn within(shape: PrimePower, a: &[IBig], b: &[IBig], limit: usize) -> Result<Symbol, Error> {
    if let Some(symbol) = trivial(shape, a, b) {
        return Ok(symbol);
    }
    let law = Reciprocity::derive(shape.order)?;
    let below = Examined::new(shape, b, norm::MOST_BITS);
    let in_reach = below.bits <= limit;
    let most_bits = if in_reach { 4 * limit } else { norm::MOST_BITS };
    let above = Examined::new(shape, &shape.split(a)?.2, most_bits);
    if above.bits < below.bits {
        return Ok(law.hilbert(a, b)? * within(shape, b, &above.value, limit)?);
    }
    if let Some(pieces) = below.pieces(THOROUGH) {
        return pieces.symbol(shape, a, limit);
    }

    let reduced = below.reduce(a)?;
    if let Some(r) = &reduced {
        if let Some(symbol) = trivial(shape, r, b) {
            return Ok(symbol);
        }
        let remainder = Examined::new(shape, &shape.split(r)?.2, norm::MOST_BITS);
        if 4 * remainder.bits < 3 * below.bits {
            return Ok(law.hilbert(r, b)? * within(shape, b, &remainder.value, limit)?);
        }
    }
    let pieces = above.pieces(if in_reach { LIGHT } else { THOROUGH });
    if let Some(pieces) = pieces.filter(|pieces| pieces.hard.len() <= 1) {
        return Ok(law.hilbert(a, b)? * pieces.symbol(shape, b, limit)?);
    }
    if !in_reach {
        search::check_norm(below.bits)?;
    }
    search::symbol(shape, &reduced.expect("the norm is in reach"), b)
}

/// The symbol of zero, or of two rational integers.
pub fn trivial(shape: PrimePower, a: &[IBig], b: &[IBig]) -> Option<Symbol> {
    let coprime = match (polynomial::trimmed(a), polynomial::trimmed(b)) {
        ([], b) => norm::is_unit(shape, b),
        // At a prime ℓ, `rational::symbol` raises a rational a to Σ ⌊ℓx/q⌋ = (ℓ − 1)·e/2, which
        // gives 1.
        ([a], [b]) => integer::gcd(a, b).is_one(),
        _ => return None,
    };
    Some(Symbol::new(shape.order, coprime.then_some(0)))
}

/// A nonzero x as its content and its primitive part.
pub fn split_content(x: &[IBig]) -> (IBig, Vec<IBig>) {
    let shortest = x.iter().filter(|c| !c.is_zero()).min_by_key(|c| c.bits());
    let content = polynomial::content(x, shortest.expect("x is not zero"));
    let primitive = polynomial::trimmed(x).iter().map(|c| c / &content).collect();
    (content, primitive)
}

/// An element that is prime to λ.
struct Examined {
    shape: PrimePower,
    value: Vec<IBig>,
    content: IBig,
    primitive: Vec<IBig>,
    /// The norm of the primitive part, unless it would take too long.
    primitive_norm: Option<IBig>,
    /// The bits in the norm, or a bound on them.
    bits: usize,
}

/// An ideal as a factored one times powers of smaller ones.
struct Pieces {
    easy: Factored,
    hard: Vec<(Hard, usize)>,
}

enum Hard {
    Element(Vec<IBig>),
    Ideal(Span),
}

impl Examined {
    fn new(shape: PrimePower, x: &[IBig], most_bits: usize) -> Self {
        let (content, primitive) = split_content(x);
        let bound = norm::bound(shape, &primitive);
        let primitive_norm = (bound <= most_bits).then(|| norm::of(shape, &primitive));
        let of_content = match content.bits() * shape.degree() {
            bits if bits > norm::MOST_BITS => bits,
            _ => content.pow(shape.degree()).bits(),
        };
        let bits = of_content + primitive_norm.as_ref().map_or(bound, IBig::bits) - 1;
        Self { shape, value: x.to_vec(), content, primitive, primitive_norm, bits }
    }

    /// a less the nearest multiple of this element, unless the division would take too long.
    fn reduce(&self, a: &[IBig]) -> Result<Option<Vec<IBig>>, Error> {
        let shape = self.shape;
        if self.primitive.len() == 1 {
            return Ok(Some(polynomial::centred(a, &self.content)));
        }
        let norm = self.primitive_norm.as_ref().filter(|_| self.bits <= DIVISION_BITS);
        let reduced = norm.map(|norm| polynomial::modulo(a, &(norm * &self.content)));
        reduced.map(|a| remainder(shape, &a, &self.value)).transpose()
    }

    /// `None` if the element does not come apart.
    fn pieces(&self, effort: Effort) -> Option<Pieces> {
        let shape = self.shape;
        let prime_bits = effort.prime_bits.min(rational::MOST_SIZE / shape.degree());
        let Factors { primes, rest, .. } =
            factors::of(shape, &self.content, Effort { prime_bits, ..effort });
        let mut easy = Factored::rational(shape, primes);
        let as_element = |(n, k)| (Hard::Element(vec![n]), k);
        let mut hard = Vec::from_iter(factors::rest_as_power(rest).map(as_element));
        match self.primitive_pieces(effort) {
            Some(pieces) => {
                easy = easy.times(pieces.easy);
                hard.extend(pieces.hard);
            }
            None => hard.push((Hard::Element(self.primitive.clone()), 1)),
        }
        let whole = easy.is_one() && matches!(hard[..], [(Hard::Element(_), 1)]);
        (!whole).then_some(Pieces { easy, hard })
    }

    fn primitive_pieces(&self, effort: Effort) -> Option<Pieces> {
        let (shape, norm) = (self.shape, self.primitive_norm.as_ref()?);
        let Factors { primes, rest, .. } = factors::of(shape, norm, Effort { work: 0, ..effort });
        let generators = core::slice::from_ref(&self.primitive);
        // If the norm is left with n^k, and the ideal (x, n) has the norm n, then one prime above
        // each prime of n divides x, and x is left with the k-th power of that ideal.
        let root = |(n, k): (IBig, usize)| {
            let worthwhile = k > 1 && n.bits() <= MAX_SEARCH_BITS && norm.bits() >= ROOT_BITS;
            let ideal = worthwhile.then(|| Span::with_modulus(shape.ring(), generators, &n))?;
            (hermite::determinant(&ideal.basis) == n).then_some((Hard::Ideal(ideal), k))
        };
        let hard = factors::rest_as_power(rest).into_iter().map(root).collect::<Option<_>>()?;
        Some(Pieces { easy: Factored::new(shape, generators, primes), hard })
    }
}

impl Pieces {
    fn symbol(self, shape: PrimePower, a: &[IBig], limit: usize) -> Result<Symbol, Error> {
        let mut product = self.easy.symbol(a);
        for (piece, exponent) in self.hard {
            if product.is_zero() {
                break;
            }
            let value = match piece {
                Hard::Element(b) => within(shape, a, &b, limit)?,
                Hard::Ideal(ideal) => at_multiple(shape, a, &Multiple::by_lattice(shape, ideal)?)?,
            };
            product *= value.pow(exponent as u64);
        }
        Ok(product)
    }
}
