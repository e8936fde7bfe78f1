//! The base case: an ideal of `Z[ζ]` for a prime power, prepared for the method of that order.

use cyclo_core::internal::{Descent, Fraction, PrimePower, polynomial};
use cyclo_core::{Error, Symbol};
use cyclo_methods::Method;
use ibig::IBig;

use super::prime_search::{self, SearchIdeal};
use crate::number_field::cyclotomic_symbol;

/// An ideal at which any number of symbols can be taken.
#[derive(Clone, Debug)]
pub enum Denominator {
    /// An odd integer.
    Jacobi(IBig),
    /// The generator of the ideal.
    Descent(&'static Descent, Vec<IBig>),
    /// A principal multiple of the ideal.
    Search(SearchIdeal),
}

impl Denominator {
    /// The ideal with these generators, which may have any degree.
    pub fn new(order: u32, generators: &[Vec<IBig>]) -> Result<Self, Error> {
        let shape = PrimePower::new(order)?;
        let generators: Vec<_> =
            generators.iter().map(|g| shape.ring().reduce(g.clone())).collect();
        let method = Method::of(order)?;
        if let Method::Jacobi = method {
            let b = polynomial::content(&generators.concat(), &IBig::from(0));
            return shape.check_denominator(std::slice::from_ref(&b)).map(|()| Self::Jacobi(b));
        }
        if let Method::Descent(descent) = method
            && let Ok(b) = descent.generator(generators.iter().map(Vec::as_slice))
        {
            return shape.check_denominator(&b).map(|()| Self::Descent(descent, b.into_owned()));
        }
        SearchIdeal::new(shape, generators).map(Self::Search)
    }

    /// The symbol of a reduced numerator.
    pub fn symbol(&self, a: &[IBig]) -> Result<Symbol, Error> {
        match self {
            Self::Jacobi(b) => Ok(Symbol::jacobi(a.first().unwrap_or(&IBig::from(0)), b)),
            // The descents for 9, 13 and 16 have no proof that they finish.
            Self::Descent(descent, b) => descent.symbol(a, b).or_else(|_| {
                let shape = descent.shape();
                prime_search::at_element(shape, a, b, &shape.ring().norm(b))
            }),
            Self::Search(ideal) => ideal.symbol(a),
        }
    }
}

/// (a/𝔟) for a prime power order, a fraction and the generators of an ideal.
pub fn symbol(order: u32, a: &Fraction, generators: &[Fraction]) -> Result<Symbol, Error> {
    let integral = generators.iter().map(|g| g.as_integral().map(<[IBig]>::to_vec));
    let b = Denominator::new(order, &integral.collect::<Result<Vec<_>, _>>()?)?;
    match a.symbol(|x| b.symbol(x)) {
        // Only the ideals can tell whether the pole is real.
        Err(Error::Pole) => cyclotomic_symbol(order, a, generators),
        result => result,
    }
}
