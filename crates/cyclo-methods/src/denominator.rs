//! An ideal of `Z[ζ]`, prepared for the method of its order.

use alloc::borrow::Cow;

use cyclo_core::internal::{Descent, Fraction, PrimePower, polynomial};
use cyclo_core::{Error, Symbol};
use ibig::IBig;
use integer_core::prelude::*;

use crate::Method;
#[cfg(feature = "every-order")]
use crate::large_degree;

type Element<'a> = Cow<'a, [IBig]>;

/// An ideal at which any number of symbols can be taken.
#[derive(Clone, Debug)]
pub enum Denominator<'a> {
    /// An odd integer.
    Jacobi(Element<'a>),
    /// The generator of the ideal.
    Descent(&'static Descent, Element<'a>),
    #[cfg(feature = "every-order")]
    LargeDegree(large_degree::Ideal),
}

impl<'a> Denominator<'a> {
    /// The ideal with these generators, which may have any degree, for many symbols.
    pub fn new(order: u32, generators: &[Vec<IBig>]) -> Result<Self, Error> {
        let ring = PrimePower::new(order)?.ring();
        Self::prepare(order, generators.iter().map(|g| ring.reduce(g.clone()).into()), false)
    }

    /// If it `is_for_one` symbol, that does not repay a long search for an element of the ideal.
    #[cfg_attr(not(feature = "every-order"), allow(unused_variables))]
    fn prepare(
        order: u32,
        generators: impl Iterator<Item = Element<'a>> + Clone,
        is_for_one: bool,
    ) -> Result<Self, Error> {
        #[cfg(feature = "every-order")]
        let by = |method, generators| {
            large_degree::Ideal::new(order, method, generators, is_for_one).map(Self::LargeDegree)
        };
        // Without the feature there is no such method, and every descent finishes.
        #[cfg(not(feature = "every-order"))]
        let by = |_, _| Err(Error::OrderNotSupported(order));
        match Method::of(order)? {
            Method::Jacobi => {
                let gcd = generators.reduce(|b, next| {
                    vec![polynomial::content(&next, b.first().unwrap_or(&0.into()))].into()
                });
                let b = gcd.unwrap_or_default();
                PrimePower { order, prime: 2 }.check_denominator(&b).map(|()| Self::Jacobi(b))
            }
            Method::Descent(descent) => match descent.generator(generators.clone()) {
                Ok(b) => descent.shape().check_denominator(&b).map(|()| Self::Descent(descent, b)),
                Err(_) => by(Method::Search, generators),
            },
            method => by(method, generators),
        }
    }

    /// The symbol of a reduced numerator.
    pub fn symbol(&self, a: &[IBig]) -> Result<Symbol, Error> {
        match self {
            Self::Jacobi(b) => Ok(Symbol::jacobi(a.first().unwrap_or(&IBig::from(0)), &b[0])),
            Self::Descent(descent, b) => match descent.symbol(a, b) {
                // The descents for 9, 13 and 16 have no proof that they finish.
                #[cfg(feature = "every-order")]
                Err(_) => large_degree::without_descent(descent.shape(), a, b),
                result => result,
            },
            #[cfg(feature = "every-order")]
            Self::LargeDegree(ideal) => ideal.symbol(a),
        }
    }

    /// The symbol of each reduced numerator, in the lanes if the order has a descent.
    pub fn symbols(&self, numerators: &[Vec<IBig>]) -> Result<Vec<Symbol>, Error> {
        let Self::Descent(descent, b) = self else {
            return numerators.iter().map(|a| self.symbol(a)).collect();
        };
        let found = descent.in_lanes(numerators, |a, [above, below]| {
            above.write_all(a);
            below.write_all(b);
            true
        });
        let found = found.into_iter().zip(numerators);
        found.map(|(symbol, a)| symbol.map_or_else(|| self.symbol(a), Ok)).collect()
    }
}

/// (a/𝔟), for a fraction and the generators of an ideal.
///
/// [`Error::Pole`] is final for the orders of the field crates, and for order 2. Elsewhere it only
/// says that the rational denominator of a meets 𝔟, and the caller has to look for a true pole.
pub fn symbol(order: u32, a: &Fraction, generators: &[Fraction]) -> Result<Symbol, Error> {
    generators.iter().try_for_each(|generator| generator.as_integral().map(drop))?;
    let b = Denominator::prepare(order, generators.iter().map(|g| g.numerator().into()), true)?;
    match (a.symbol(|x| b.symbol(x)), &b) {
        // The pole may cancel in lowest terms over Z[ζ].
        (Err(Error::Pole), Denominator::Descent(descent, _)) if descent.always_finishes() => {
            let both = [a.numerator(), core::slice::from_ref(a.denominator())];
            let common = descent.generator(both.into_iter().map(Cow::Borrowed))?;
            let [above, below] = both.map(|x| descent.shape().ring().exact_div(x, &common));
            Symbol::of_quotient(&above?, &below?, |x| b.symbol(x))
        }
        (result, _) => result,
    }
}
