//! Modules that are free over Z/n, and their signature (Squirrel, Algorithms 4.12, 4.13 and 4.20).
//!
//! The signature of a module is that of a submodule times that of the quotient. A layer falls apart
//! into layers, so no normal form is needed: for n = c·d the same matrices describe one over Z/c and
//! one over Z/d, and a power of c in n repeats one layer many times.

use cyclo_core::internal::{Fraction, Ring, polynomial};
use cyclo_core::{Error, Symbol};
use ibig::IBig;
use integer_core::coprime;
use integer_core::prelude::*;
use lattice_core::matrix::{self, Matrix};

use super::determinant::{Obstacle, free_determinant};
use super::echelon::Echelon;

/// A `Z[ζ]`-module with an endomorphism ε, for a prime power order, that is free over Z/`modulus`.
pub struct Layer {
    pub order: u32,
    pub modulus: IBig,
    /// The matrices of ζ and ε.
    pub maps: [Matrix; 2],
}

impl Layer {
    pub fn signature(&self) -> Result<Symbol, Error> {
        let mut signature = Symbol::new(self.order, Some(0));
        // Each layer with the number of times that it occurs. Those that replace one are smaller.
        let mut pending = self.modulo_each(coprime::small_powers(self.modulus.clone()), 1);
        while let Some((layer, times)) = pending.pop().filter(|_| !signature.is_zero()) {
            let n = &layer.modulus;
            let halves = match free_determinant(&layer) {
                Ok((determinant, g)) => {
                    let g = Ring::cyclotomic(self.order)?.reduce(g);
                    let [a, ideal @ ..] = [determinant, vec![n.clone()], g].map(Fraction::integral);
                    signature *= cyclo_methods::symbol(self.order, &a, &ideal)?.pow(times);
                    continue;
                }
                Err(Obstacle::Polynomial(d)) => layer.split(&d),
                Err(Obstacle::Divisor(divisor)) => Err(divisor),
            };
            match halves {
                Ok(halves) => pending.extend(halves.map(|half| (half, times))),
                Err(d) => pending.extend(layer.modulo_each(coprime::powers(n / &d, d), times)),
            }
        }
        Ok(signature)
    }

    /// The layers that make up `times` copies of this one, whose modulus is the product of `powers`.
    fn modulo_each(&self, powers: Vec<(IBig, u64)>, times: u64) -> Vec<(Self, u64)> {
        let layer = |(modulus, exponent): (IBig, u64)| {
            let reduced = |row: &Vec<IBig>| polynomial::modulo(row, &modulus);
            let maps = self.maps.each_ref().map(|map| map.iter().map(reduced).collect());
            (Self { order: self.order, modulus, maps }, exponent * times)
        };
        powers.into_iter().map(layer).collect()
    }

    /// d(ζ)·M and M/d(ζ)·M. On a basis that starts with one of the first, they are two diagonal
    /// blocks. The error is a proper divisor of the modulus.
    fn split(&self, d: &[IBig]) -> Result<[Self; 2], IBig> {
        let (n, size) = (&self.modulus, self.maps[0].len());
        let (mut span, mut basis) = (Echelon::new(n), Matrix::new());
        let mut extend = |vectors: Matrix| {
            for vector in vectors {
                if span.insert(&vector)?.is_none() {
                    basis.push(vector);
                }
            }
            Ok::<_, IBig>(basis.len())
        };
        let rank = extend(matrix::evaluate(d, &self.maps[0], n))?;
        extend(matrix::scalar(size, 1))?;
        Ok([0..rank, rank..size].map(|range| {
            let block = |map: &Matrix| {
                let row = |vector: &Vec<IBig>| {
                    let image = span.express(&matrix::apply(vector, map)).expect("a basis");
                    image[range.clone()].to_vec()
                };
                basis[range.clone()].iter().map(row).collect()
            };
            Self { order: self.order, modulus: n.clone(), maps: self.maps.each_ref().map(block) }
        }))
    }
}
