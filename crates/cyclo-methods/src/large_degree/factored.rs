//! The symbol at an ideal whose rational primes are known, by Euler's criterion.

use cyclo_core::Symbol;
use cyclo_core::internal::{PrimeIdeal, PrimePower, polynomial};
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{Field, Integer, QuotientRing, Scalars, multiplicative_order};

use super::rational;

/// A power of (ℓ, g(ζ)), for a monic factor g of the cyclotomic polynomial modulo ℓ.
#[derive(Clone, Debug)]
struct Layer {
    prime: IBig,
    factor: Vec<IBig>,
    exponent: usize,
}

/// An ideal prime to the order, as a product of powers of squarefree ideals.
#[derive(Clone, Debug)]
pub struct Factored {
    shape: PrimePower,
    layers: Vec<Layer>,
}

/// The degree of every prime ideal above ℓ: the order of ℓ modulo q.
fn residue_degree(shape: PrimePower, prime: &IBig) -> usize {
    multiplicative_order(prime.residue(shape.order.into()), shape.order)
}

impl Factored {
    /// The ideal of a product of powers of rational primes.
    pub fn rational(shape: PrimePower, primes: Vec<(IBig, usize)>) -> Self {
        let whole = shape.ring().polynomial();
        let layer = |(prime, exponent)| Layer { prime, factor: whole.to_vec(), exponent };
        Self { shape, layers: primes.into_iter().map(layer).collect() }
    }

    /// The part above some `primes` of the ideal with these generators. Each prime comes once, with
    /// its exponent in the norm of the ideal.
    pub fn new(shape: PrimePower, generators: &[Vec<IBig>], primes: Vec<(IBig, usize)>) -> Self {
        let above = |(prime, exponent)| layers_above(shape, generators.to_vec(), &prime, exponent);
        Self { shape, layers: primes.into_iter().flat_map(above).collect() }
    }

    /// The product of the two ideals.
    pub fn times(mut self, other: Self) -> Self {
        self.layers.extend(other.layers);
        self
    }

    /// Whether this is the whole ring.
    pub fn is_one(&self) -> bool {
        self.layers.is_empty()
    }

    pub fn symbol(&self, a: &[IBig]) -> Symbol {
        let symbols = self.layers.iter().map(|layer| layer.symbol(self.shape, a));
        symbols.fold(Symbol::new(self.shape.order, Some(0)), |product, symbol| product * symbol)
    }
}

/// Divides by the product of the primes above ℓ that are left, until none is.
fn layers_above(
    shape: PrimePower,
    mut generators: Vec<Vec<IBig>>,
    prime: &IBig,
    mut left: usize,
) -> Vec<Layer> {
    let (ring, field, degree) = (shape.ring(), Scalars::new(prime), residue_degree(shape, prime));
    let (mut layers, mut factor) =
        (Vec::<Layer>::new(), polynomial::modulo(ring.polynomial(), prime));
    // The exponent of ℓ that is left in the norm falls in every pass.
    while left > 0 {
        factor = generators.iter().fold(factor, |factor, g| field.gcd(g, &factor));
        let size = factor.len() - 1;
        assert!(0 < size && size <= left, "the exponent is that of the norm");
        // A single prime takes all that is left.
        let exponent = if size == degree { left / degree } else { 1 };
        left -= size * exponent;
        match layers.last_mut() {
            Some(last) if last.factor == factor => last.exponent += exponent,
            _ => layers.push(Layer { prime: prime.clone(), factor: factor.clone(), exponent }),
        }
        if left > 0 {
            // `others`/ℓ has a simple pole at each prime of this layer and no other pole, so a
            // product with it divides the ideal by each of them once.
            let (others, precision) = (field.quotient(ring.polynomial(), &factor), prime.pow(left));
            for g in &mut generators {
                *g = ring.mul(g, &others).into_iter().map(|c| c / prime % &precision).collect();
            }
        }
    }
    layers
}

impl Layer {
    fn symbol(&self, shape: PrimePower, a: &[IBig]) -> Symbol {
        let Self { prime, factor, exponent } = self;
        let (order, size, degree) = (shape.order, factor.len() - 1, residue_degree(shape, prime));
        let symbol = if size == shape.degree() {
            rational::symbol(shape, a, prime)
        } else if size == degree {
            PrimeIdeal { order, prime: prime.clone(), factor: factor.clone() }.symbol(a)
        } else {
            // A gcd counts the primes at which Euler's power is ζ^k. At the others it is zero.
            let ring = QuotientRing::new(Scalars::new(prime), factor);
            let power = ring.power(&ring.form(a), &((prime.pow(degree) - 1u8) / order));
            let (field, power) = (&ring.scalars, ring.scalars.residues(&power));
            let count = |k: usize| {
                let difference = polynomial::sub(&power, &polynomial::monomial(k));
                (field.gcd(&difference, factor).len() - 1) / degree
            };
            let counts: Vec<usize> = (0..order as usize).map(count).collect();
            let sum: usize = counts.iter().enumerate().map(|(k, count)| k * count).sum();
            let is_coprime = counts.iter().sum::<usize>() * degree == size;
            Symbol::new(order, is_coprime.then_some(sum as i64))
        };
        symbol.pow(*exponent as u64)
    }
}
