//! An ideal 𝔟 as an element β with (β) = 𝔟·𝔠, for a small ideal 𝔠 whose primes are known. Then
//! (a/𝔟) = (a/β)·(a/𝔠)⁻¹.

use cyclo_core::internal::{PrimePower, norm, polynomial};
use cyclo_core::{Error, Symbol};
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};
use lattice_core::limits::check_lattice;
use lattice_core::{Span, float_lll, hermite};

use super::factored::Factored;
use super::factors;
use super::search::{check_norm, short_sums};
use super::wide::{Lehmer, WideDescent};

/// A principal multiple of an ideal.
#[derive(Clone, Debug)]
pub struct Multiple {
    /// β.
    element: Vec<IBig>,
    /// 𝔠, whose norm is squarefree, and an integer in 𝔟 that is prime to it. `None` if β generates 𝔟.
    cofactor: Option<(Factored, IBig)>,
}

/// Some quotients by one element, over their least common denominator.
pub struct Quotients {
    pub numerators: Vec<Vec<IBig>>,
    pub denominator: IBig,
    pub divisor_norm: IBig,
}

impl Quotients {
    pub fn new(shape: PrimePower, dividends: &[Vec<IBig>], divisor: &[IBig]) -> Self {
        let (adjugate, divisor_norm) = shape.ring().adjugate(divisor);
        let products: Vec<_> = dividends.iter().map(|x| shape.ring().mul(x, &adjugate)).collect();
        let common = products.iter().fold(divisor_norm.clone(), |g, x| polynomial::content(x, &g));
        let numerators = products.iter().map(|x| x.iter().map(|c| c / &common).collect()).collect();
        Self { numerators, denominator: &divisor_norm / &common, divisor_norm }
    }
}

impl Multiple {
    /// The ideal of one element that is prime to the order.
    pub fn principal(element: Vec<IBig>) -> Self {
        Self { element, cofactor: None }
    }

    /// Whether β generates 𝔟.
    pub fn is_principal(&self) -> bool {
        self.cofactor.is_none()
    }

    /// By lattice reduction, for an ideal that is prime to the order.
    pub fn by_lattice(shape: PrimePower, ideal: Span) -> Result<Self, Error> {
        let norm = hermite::determinant(&ideal.basis);
        check_norm(norm.bits())?;
        Self::first_of(shape, short_sums(&float_lll(ideal.basis)), norm)
    }

    /// By the descent, for an ideal that is prime to the order. Where a gcd does not exist, the
    /// descent stalls at a small multiple of it.
    pub fn by_descent(descent: WideDescent, generators: Vec<Vec<IBig>>) -> Result<Self, Error> {
        let (shape, ring) = (descent.shape(), descent.shape().ring());
        let mut generators = generators.into_iter();
        let (mut least, mut left_over) =
            (generators.next().ok_or(Error::ZeroDenominator)?, Vec::new());
        for g in generators {
            let [x, y] = Lehmer::new(descent, &g, &least).shortest_pair();
            left_over.extend((!polynomial::is_zero(&x)).then_some(x));
            least = y;
        }
        if left_over.is_empty() {
            return Ok(Self::principal(least));
        }
        // The ideal is `least`/d times a small one that contains d.
        let Quotients { numerators, denominator: d, divisor_norm } =
            Quotients::new(shape, &left_over, &least);
        check_lattice("the part of the ideal that is not principal", ring.degree(), d.bits())?;
        let small = Span::with_modulus(ring, &numerators, &d);
        let norm = divisor_norm * hermite::determinant(&small.basis) / d.pow(ring.degree());
        let multiples = |g: &Vec<IBig>| {
            ring.multiples(&ring.mul(g, &least).into_iter().map(|c| c / &d).collect::<Vec<_>>())
        };
        let vectors: Vec<_> = small.generators().iter().flat_map(multiples).collect();
        Self::first_of(shape, core::iter::once(least).chain(short_sums(&vectors)), norm)
    }

    /// The first of these elements of an ideal with this `norm` that has a good cofactor.
    fn first_of(
        shape: PrimePower,
        mut elements: impl Iterator<Item = Vec<IBig>>,
        norm: IBig,
    ) -> Result<Self, Error> {
        let with_cofactor = |element: Vec<IBig>| {
            let index =
                (!shape.lambda_divides(&element)).then(|| norm::of(shape, &element) / &norm)?;
            let primes = integer::gcd(&index, &norm)
                .is_one()
                .then(|| factors::all_primes(shape, &index, usize::MAX))??;
            primes.iter().all(|&(_, exponent)| exponent == 1).then(|| {
                let cofactor = Factored::new(shape, core::slice::from_ref(&element), primes);
                Self { element, cofactor: Some((cofactor, norm.clone())) }
            })
        };
        elements.find_map(with_cofactor).ok_or(Error::SearchExhausted)
    }

    /// (a/𝔟), from a method for elements.
    pub fn symbol(
        &self,
        a: &[IBig],
        method: impl FnOnce(&[IBig], &[IBig]) -> Result<Symbol, Error>,
    ) -> Result<Symbol, Error> {
        let Some((cofactor, member)) = &self.cofactor else {
            return method(a, &self.element);
        };
        // Adding a member of 𝔟 to a keeps (a/𝔟), and is repeated until a is prime to 𝔠. Each prime
        // of 𝔠 rules out one count modulo its norm. These norms are distinct primes, so some count
        // is free.
        let mut a = a.to_vec();
        loop {
            if let Some(inverse) = cofactor.symbol(&a).inverse() {
                return Ok(method(&a, &self.element)? * inverse);
            }
            a = polynomial::add(&a, core::slice::from_ref(member));
        }
    }
}
