//! An ideal of `Z[ζ]`, prepared for the method of its order.

use alloc::borrow::Cow;

use cyclo_core::internal::{CharacterIdeal, Descent, Fraction, PrimePower, norm, polynomial};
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

    /// The ideal below that of a character, for a prime power in its order.
    pub fn of_character(order: u32, ideal: &CharacterIdeal) -> Result<Self, Error> {
        let prepared = Self::new(order, &ideal.generators(order));
        // The search's limit on the norm is one on the modulus, whichever step has met it.
        #[cfg(feature = "every-order")]
        if matches!((&prepared, Method::of(order)?), (Err(Error::TooLarge(_)), Method::Search)) {
            let (bits, most) =
                (integer_core::Integer::bits(&ideal.modulus), large_degree::MAX_SEARCH_BITS);
            cyclo_core::limits::Limit::check("the modulus, at this order,", bits, most)?;
        }
        prepared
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
        (Err(Error::Pole), Denominator::Descent(descent, element)) if descent.always_finishes() => {
            let [above, below] = cancelled(descent, a, element)?;
            Symbol::of_quotient(&above, &below, |x| b.symbol(x))
        }
        (result, _) => result,
    }
}

/// A numerator and a denominator of a, of which the second is prime to b.
///
/// Only primes of b are cancelled. Lowest terms would take a gcd of the whole rational denominator,
/// whose norm is many times as long.
fn cancelled(descent: &Descent, a: &Fraction, b: &[IBig]) -> Result<[Vec<IBig>; 2], Error> {
    let (shape, ring) = (descent.shape(), descent.shape().ring());
    let (mut above, mut below) = (a.numerator().to_vec(), vec![a.denominator().clone()]);
    let mut primes = b.to_vec();
    // Each pass divides `below` by a non-unit. The square lets a high power go in few passes.
    loop {
        let common = descent.generator([&below, &primes].map(Cow::from).into_iter())?;
        if norm::is_unit(shape, &common) {
            return Ok([above, below]);
        }
        let (adjugate, norm) = ring.adjugate(&common);
        let divided = |x: &[IBig]| polynomial::divide(&ring.mul(x, &adjugate), &norm);
        primes = ring.mul(&common, &common);
        (above, below) = divided(&above).zip(divided(&below)).ok_or(Error::Pole)?;
    }
}
