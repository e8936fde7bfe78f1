//! A prime ideal that may ramify or divide the order, and how one is recognised.

use alloc::sync::Arc;

use cyclo_core::internal::{Fraction, PrimePower, polynomial};
use cyclo_core::{Error, Symbol};
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};

use super::completion::Completion;
use super::decomposition::{Decomposition, Factor};
use super::tame::Tame;
use super::wild::Wild;
use crate::limits::{Limit, MAX_PRIME_BITS};
use crate::number_field::residues::subspace_basis;
use crate::number_field::{Ideal, LazySpan, NumberField, Order};

pub struct Prime {
    pub at: Completion,
    /// For the part of the order that is prime to p, and for the rest, unless that part is 1.
    tame: Option<Tame>,
    wild: Option<Wild>,
}

/// The least positive integer in an ideal of algebraic integers, in an order that holds it. If the
/// ideal generates a prime, that is a power of the rational prime below.
pub fn least_integer(ideal: &Ideal) -> Result<IBig, Error> {
    let generators = ideal.known_generators();
    let mut integers = generators.iter().filter_map(|g| g.clone().into_integer());
    if let Some(prime) =
        integers.next().filter(|n| n.bits() <= MAX_PRIME_BITS && integer::is_prime(n))
    {
        return Ok(prime);
    }
    ideal.check_size()?;
    let adjoin = |order: Order, g| order.adjoin(&ideal.order.field.wrap(Fraction::clone(g)));
    let span =
        generators.iter().try_fold(ideal.order.clone(), adjoin)?.extend((*ideal.span).clone());
    let least = span.modulus() / &span.denominator;
    Limit::check("the prime", least.bits(), MAX_PRIME_BITS).map(|()| least)
}

impl Prime {
    fn new(above: &Arc<Decomposition>, factor: Factor) -> Self {
        let (at, order) = (Completion::new(above, factor), above.field.root_order());
        let part =
            integer::prime_powers(order).into_iter().find(|&(p, _)| *above.prime() == p.into());
        let shape = part.map(|(prime, order)| PrimePower { order, prime });
        let rest = order / shape.map_or(1, |shape| shape.order);
        let (tame, wild) =
            ((rest > 1).then(|| Tame::new(&at, rest)), shape.map(|shape| Wild::new(&at, shape)));
        Self { at, tame, wild }
    }

    pub fn all_above(field: &NumberField, prime: &IBig) -> Result<Vec<Self>, Error> {
        let above = Arc::new(Decomposition::new(field, prime)?);
        Ok(above.factors().into_iter().map(|factor| Self::new(&above, factor)).collect())
    }

    /// The prime that the ideal generates in the ring of integers, or the only one above it if it
    /// generates the rational prime, which is given.
    pub fn of_ideal(ideal: &Ideal, prime: &IBig) -> Result<Self, Error> {
        let (field, generators) = (ideal.order.field(), ideal.known_generators());
        let above = Arc::new(Decomposition::new(field, prime)?);
        let generators: Vec<_> = generators.iter().map(|g| above.cleared(g).0).collect();
        let (form, mut factors) = (above.ideal(&generators), above.factors());
        let is_zero_modulo_p = subspace_basis(&form).next().is_none();
        let over_p = generators.iter().filter_map(|g| polynomial::divide(g, above.prime()));
        let is_rational =
            is_zero_modulo_p && above.ideal(&over_p.collect::<Vec<_>>())[0][0].is_one();
        if is_rational && factors.len() > 1 {
            let name = |factor: &Factor| above.name(&above.second_generator(factor));
            return Err(Error::SeveralPlaces(factors.iter().map(name).collect()));
        }
        let index = factors.iter().position(|factor| is_rational || factor.form == form);
        let prime = Self::new(&above, factors.swap_remove(index.ok_or(Error::NotPrime)?));
        // The ideal and p generate 𝔭. If p does not lie in 𝔭², the ideal could be a power of 𝔭.
        let is_simple = is_rational || generators.iter().any(|g| prime.at.is_uniformiser(g));
        if is_simple { Ok(prime) } else { Err(Error::NotPrime) }
    }

    /// The ideal, in the least order that is maximal at p.
    pub fn ideal(&self) -> Ideal {
        let above = &self.at.above;
        let (least, maximal) = (Order::new(&above.field), above.residues.order.clone());
        let span = LazySpan::new(move || least.extend((*maximal).clone()));
        let order = Order { field: above.field.clone(), span };
        let generators =
            [Fraction::constant(above.prime().clone()), above.residues.element(&self.at.generator)];
        Ideal::generated(&order, &generators).expect("p is within the limits")
    }

    /// The symbol of two elements that are no zero divisors.
    pub fn hilbert(&self, [a, b]: [&Fraction; 2]) -> Result<Symbol, Error> {
        let (at, a, b) = (&self.at, self.at.class(a), self.at.class(b));
        let tame = self.tame.iter().map(|tame| Ok(tame.symbol(at, &a, &b)));
        let wild = self.wild.iter().map(|wild| wild.symbol(at, &a, &b));
        Symbol::from_parts(at.above.field.root_order(), tame.chain(wild))
    }
}
