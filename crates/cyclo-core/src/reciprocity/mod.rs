//! The Hilbert symbol R at λ = 1 − ζ, for any prime power, signed so that
//! (a/b) = (b/a)·ζ^R(a, b).
//!
//! Up to a q-th power, every nonzero element is λ^c₀ · ∏ (1 − λ^n)^cₙ over n = 1..=N, and R is a
//! bilinear form in these coordinates. `docs/mathematics.md` has the derivation.

mod coordinates;
mod derive;
pub(crate) mod plane_table;
mod word;

use ibig::IBig;
use integer_core::Integer;
use integer_core::prelude::*;

use crate::ring::prime_power::PrimePower;
use crate::{Error, Symbol};
pub use word::Word;

/// A matrix, by rows. Entries missing from the end of a row are zero.
pub type Table = &'static [&'static [u16]];

/// The constants that R needs for one order. [`Reciprocity::derive`] computes them, and
/// `cargo xtask gen-tables` writes them out for the orders that have a descent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reciprocity {
    /// The order.
    pub shape: PrimePower,
    /// Row k holds the coefficient of (−λ)^k in each power of ζ.
    pub lambda_basis: Table,
    /// p/λ on the basis of powers of λ.
    pub prime_over_lambda: &'static [u16],
    /// Entry r is a q-th power whose product with r is 1 modulo p.
    pub normalisers: &'static [u16],
    /// The matrix of R. Its rows shorten because R(1 − λ^i, 1 − λ^j) = 0 for i + j > N.
    pub pairing: Table,
}

impl Reciprocity {
    /// The coordinates of a nonzero element. Coordinate n is cₙ times the part of n prime to p.
    pub fn coordinates(&self, x: &[IBig]) -> Result<Vec<u64>, Error> {
        let order = u64::from(self.shape.order);
        let (primes, lambdas, unit) = self.shape.split(x)?;
        let mut residue = vec![0; self.shape.degree()];
        for (target, c) in residue.iter_mut().zip(&unit) {
            *target = c.residue(self.residue_modulus().into());
        }
        let mut coordinates = vec![0; self.shape.depth() + 1];
        self.read_coordinates(&mut residue.clone(), &mut residue, &mut coordinates);
        coordinates[0] = lambdas as u64 % order;
        if primes > 0 {
            let over_lambda = self.shape.divide_by_lambda(&[self.shape.prime.into()]);
            let mut of_prime = self.coordinates(&over_lambda.expect("λ divides p"))?;
            of_prime[0] += 1;
            for (c, step) in coordinates.iter_mut().zip(of_prime) {
                *c = (*c + primes as u64 % order * step) % order;
            }
        }
        Ok(coordinates)
    }

    /// The Hilbert symbol of two nonzero elements.
    pub fn hilbert(&self, a: &[IBig], b: &[IBig]) -> Result<Symbol, Error> {
        let exponent = self.pair(&self.coordinates(a)?, &self.coordinates(b)?);
        Ok(Symbol::new(self.shape.order, Some(exponent as i64)))
    }

    /// The linear form b ↦ R(a, b) on coordinates.
    pub fn linear_form(&self, a: &[IBig]) -> Result<Vec<u16>, Error> {
        let of_a = self.coordinates(a)?;
        let entry = |n: usize| {
            let basis: Vec<u64> = (0..of_a.len()).map(|k| u64::from(k == n)).collect();
            self.pair(&of_a, &basis) as u16
        };
        Ok((0..of_a.len()).map(entry).collect())
    }
}
