//! The symbol at an ideal, as the signature of multiplication by a on its residue ring.

use cyclo_core::internal::Fraction;
use cyclo_core::{Error, Symbol};
use integer_core::prelude::*;
use integer_core::{self as integer, Integer, coprime};

use super::lowered::Lowered;
use crate::module::{Layer, Quotient};
use crate::number_field::Part;
use crate::{FiniteModule, Ideal, Order};

/// (a/𝔟), for an ideal of algebraic integers.
pub fn symbol(a: &Fraction, b: &Ideal) -> Result<Symbol, Error> {
    let (field, pieces) = (b.order().field(), Pieces::new(a, b)?);
    Symbol::from_parts(field.root_order(), field.parts().iter().map(|part| pieces.symbol(part)))
}

/// The residue ring of 𝔟, in pieces whose signatures multiply to the symbol.
pub struct Pieces<'a> {
    order: &'a Order,
    a: &'a Fraction,
    /// At the primes where `Z[x]` is the ring of integers and holds a.
    quotients: Vec<Quotient>,
    /// At the others.
    module: Option<FiniteModule>,
}

impl<'a> Pieces<'a> {
    pub fn new(a: &'a Fraction, b: &'a Ideal) -> Result<Self, Error> {
        let (order, generators) = (b.order(), b.known_generators());
        let (field, multiple) = (order.field(), b.multiple());
        let suspects = field.suspect_primes() * a.denominator();
        let (suspect, modulus) = coprime::split_by(&multiple, &suspects);

        // The denominator of an algebraic integer has only suspect primes, so here it is a unit.
        let numerators = generators.iter().map(|g| g.numerator().to_vec()).collect();
        let polynomial = field.ring().polynomial().to_vec();
        let quotients = Quotient { modulus, polynomial }.divided_by(numerators);
        let root_order = field.root_order().into();
        if quotients.iter().any(|ring| !integer::gcd(&ring.modulus, &root_order).is_one()) {
            return Err(Error::DenominatorNotPrimeToOrder);
        }

        let mut module = None;
        if !suspect.is_one() {
            let generators = [&generators, &[Fraction::constant(suspect)][..]].concat();
            module = Some(FiniteModule::of_residues(a, &Ideal::generated(order, &generators)?)?);
        }
        Ok(Self { order, a, quotients, module })
    }

    /// One part of the symbol.
    pub fn symbol(&self, part: &Part) -> Result<Symbol, Error> {
        let (order, a) = (part.shape.order, self.a);
        let one = Ok(Symbol::new(order, Some(0)));
        let mut product = self.module.as_ref().map_or(one, |module| module.part(order))?;
        for ring in &self.quotients {
            if ring.degree() == self.order.field().degree() {
                for (n, times) in coprime::small_powers(ring.modulus.clone()) {
                    let at_n = Lowered::new(part, a, &Fraction::constant(n))?.quotient()?;
                    product *= at_n.expect("n is prime to the denominator of a").pow(times);
                }
            } else {
                let maps = [&part.root, a].map(|y| ring.multiplication(y));
                product *= Layer { order, modulus: ring.modulus.clone(), maps }.signature()?;
            }
        }
        Ok(product)
    }
}
