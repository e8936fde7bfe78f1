//! The Hilbert symbol at 𝔭 for the part of the order that is prime to p, by Euler's criterion.

use cyclo_core::Symbol;
use cyclo_core::internal::polynomial;
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{Integer, multiplicative_order};
use lattice_core::matrix::{self, Matrix};

use super::completion::{Class, Completion};

pub struct Tame {
    /// The powers of the root of unity of this order, modulo 𝔭.
    roots: Matrix,
    /// d, for the least field F of p^d elements that holds them.
    subfield_degree: usize,
    /// (p^d − 1)/m.
    exponent: IBig,
}

impl Tame {
    pub fn new(at: &Completion, order: u32) -> Self {
        let (field, residues, prime) = (&at.above.field, &at.above.residues, at.above.prime());
        let (multiple, factor) = at.above.cleared(field.root_value());
        let root = polynomial::over(&multiple, &factor, prime);
        let root = residues.pow(&root, &(field.root_order() / order).into());
        let powers = residues.progression(residues.one(), &root, order as usize);
        let subfield_degree = multiplicative_order(prime.residue(order.into()), order);
        Self {
            roots: powers.into_iter().map(|power| at.factor.reduce(power)).collect(),
            subfield_degree,
            exponent: (prime.pow(subfield_degree) - 1u8) / order,
        }
    }

    /// The residue symbol of a unit. Frobenius gives its norm down to F, which has the same symbol
    /// and needs a shorter exponent.
    fn residue_symbol(&self, at: &Completion, unit: Vec<IBig>) -> Symbol {
        let (residues, reduce) = (&at.above.residues, |x| at.factor.reduce(x));
        let (mut conjugate, mut norm) = (unit.clone(), unit);
        for k in 1..=at.factor.residue_degree() - self.subfield_degree {
            conjugate = reduce(matrix::apply(&conjugate, &at.above.frobenius));
            if k % self.subfield_degree == 0 {
                norm = reduce(residues.mul(&norm, &conjugate));
            }
        }
        let power = residues.pow_in_quotient(&norm, &self.exponent, reduce);
        let exponent = self.roots.iter().position(|root| *root == power).expect("𝔭 is prime");
        Symbol::new(self.roots.len() as u32, Some(exponent as i64))
    }

    /// ((−1)^(uv)·b^u·a^(−v) / 𝔭), where a and b have the valuations u and v.
    pub fn symbol(&self, at: &Completion, a: &Class, b: &Class) -> Symbol {
        let (residues, order) = (&at.above.residues, self.roots.len() as u32);
        let reduce = |x| at.factor.reduce(x);
        let power = |x: &Class, k: u32| {
            residues.pow_in_quotient(&reduce(x.unit.clone()), &(k % order).into(), reduce)
        };
        let unit = residues.mul(&power(b, a.valuation), &power(a, (order - 1) * b.valuation));
        let sign = IBig::from(if a.valuation * b.valuation % 2 == 1 { -1 } else { 1 });
        self.residue_symbol(at, reduce(polynomial::scale(&unit, &sign)))
    }
}
