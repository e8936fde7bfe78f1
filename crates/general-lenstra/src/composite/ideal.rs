//! The symbol at an ideal, as the signature of multiplication by a on its residue ring.

use cyclo_core::internal::{Fraction, Integer, integer};
use cyclo_core::{Error, Symbol};

use super::quotients::Quotient;
use super::{Part, element};
use crate::module::{Layer, coprime};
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
        let field = order.field();
        let suspects = field.suspect_primes() * a.denominator();
        let (suspect, modulus) = coprime::split_by(&b.multiple(), &suspects);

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
        let q = part.shape.order;
        let mut product = match &self.module {
            Some(module) => module.part(q)?,
            None => Symbol::new(q, Some(0)),
        };
        for ring in &self.quotients {
            if product.is_zero() {
                break;
            }
            product *= if ring.degree() < self.order.field().degree() {
                let maps = [&part.root, self.a].map(|y| ring.multiplication(y));
                Layer { order: q, modulus: ring.modulus.clone(), maps }.signature()?
            } else {
                let of_power = |(n, times): (_, u64)| {
                    element::at_integer(self.order, part, self.a, &n).map(|s| s.pow(times))
                };
                let mut powers = coprime::small_powers(ring.modulus.clone()).into_iter();
                powers
                    .try_fold(Symbol::new(q, Some(0)), |s, power| of_power(power).map(|t| s * t))?
            };
        }
        Ok(product)
    }
}
