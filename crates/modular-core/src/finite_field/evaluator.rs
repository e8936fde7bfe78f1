//! A character of a finite field, as a norm and one symbol.
//!
//! The root of unity r generates a subfield with Q elements, and x^(units/m) is N(x)^((Q − 1)/m) for
//! the norm N down to it. That subfield is `Z[ζ]` modulo the prime (p, h(ζ)), where h is the minimal
//! polynomial of r. So the value is the power residue symbol of N(x), written on the powers of r.

use cyclo_core::internal::Euler;
use cyclo_core::limits::MAX_ORDER;
use cyclo_core::{Error, Symbol};
use cyclo_methods::Denominator;
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Field, Form, QuotientRing, Scalars};

use super::subfield::{Embedding, degree_with_roots};
use crate::character::exponentiation_wins_up_to;
use crate::smooth::SmoothOrder;
use crate::{AnyCharacter, LargeSymbol};

/// A character, as one part for each prime power in a small order, or as one for a large order.
///
/// Whoever does the field's arithmetic hands over coordinates, on a basis that starts with 1.
#[derive(Clone, Debug)]
pub struct Evaluator {
    pub order: IBig,
    parts: Vec<Part>,
}

#[derive(Clone, Debug)]
struct Part {
    order: IBig,
    /// That of its subfield.
    degree: usize,
    method: Method,
}

#[derive(Clone, Debug)]
enum Method {
    PrimeField(Box<AnyCharacter>),
    Reciprocity(Embedding, Denominator<'static>),
    Exponentiation(Embedding, Box<Euler<QuotientRing>>),
}

impl Evaluator {
    /// The character of the prime field, on the norms down to it.
    pub fn of_prime_field(character: AnyCharacter) -> Self {
        let order = character.order().clone();
        let part =
            Part { order: order.clone(), degree: 1, method: Method::PrimeField(character.into()) };
        Self { order, parts: vec![part] }
    }

    /// For a root of unity that has this order.
    pub fn at_root(field: &QuotientRing, order: &IBig, root: &[u64]) -> Result<Self, Error> {
        let powers = |e: &IBig, count| field.powers(&field.power(root, e), count);
        Self::new(&field.scalars, field.degree(), order, powers)
    }

    /// The same in any field of degree k. `powers(e, n)` lists the first n powers of the root to the e.
    pub fn new(
        scalars: &Scalars,
        k: usize,
        order: &IBig,
        powers: impl Fn(&IBig, usize) -> Vec<Form>,
    ) -> Result<Self, Error> {
        let orders = match u32::try_from(order) {
            Ok(order @ ..=MAX_ORDER) => {
                integer::prime_powers(order).iter().map(|&(_, q)| q.into()).collect()
            }
            _ => vec![order.clone()],
        };
        let part = |q: IBig| {
            let degree = degree_with_roots(&scalars.prime, k, &q).ok_or(Error::WrongRoot)?;
            let method = Method::new(scalars, &q, powers(&(order / &q), degree + 1))?;
            Ok(Part { order: q, degree, method })
        };
        let parts = orders.into_iter().map(part).collect::<Result<_, Error>>()?;
        Ok(Self { order: order.clone(), parts })
    }

    /// The value at each element.
    pub fn symbols_in(&self, field: &QuotientRing, xs: &[Form]) -> Result<Vec<LargeSymbol>, Error> {
        self.symbols(&field.scalars, xs, |x, d, order| field.norm_up_to_powers(x, d, order))
    }

    /// The same in any field, whose `norm` does what [`QuotientRing::norm_up_to_powers`] does.
    pub fn symbols<T>(
        &self,
        scalars: &Scalars,
        values: &[T],
        norm: impl Fn(&T, usize, &IBig) -> Form,
    ) -> Result<Vec<LargeSymbol>, Error> {
        let column = |part: &Part| {
            part.method.symbols(scalars, values.iter().map(|x| norm(x, part.degree, &part.order)))
        };
        if let [only] = &self.parts[..] {
            return column(only);
        }
        let columns = self.parts.iter().map(column).collect::<Result<Vec<_>, _>>()?;
        let order = u32::try_from(&self.order).expect("only a small order has parts");
        let whole = |i: usize| {
            let parts = columns.iter().map(|column| column[i].to_symbol().ok_or(Error::Mismatch));
            Symbol::from_parts(order, parts).map(Into::into)
        };
        (0..values.len()).map(whole).collect()
    }
}

impl Method {
    /// From the powers of a root of unity of this order, up to the degree of its subfield.
    fn new(scalars: &Scalars, order: &IBig, powers: Vec<Form>) -> Result<Self, Error> {
        let prime = &scalars.prime;
        if let [_, root] = &powers[..] {
            let root = scalars.residue(&root[..scalars.width()]);
            return Ok(Self::PrimeField(AnyCharacter::with_root(order, prime, root)?.into()));
        }
        let (subfield, embedding) = Embedding::new(scalars, powers).ok_or(Error::WrongRoot)?;
        // A product in the subfield costs about as much as one modulo a prime of all its limbs.
        let bits = 64 * subfield.one().len();
        Ok(match u32::try_from(order) {
            Ok(q @ ..=MAX_ORDER) if bits > exponentiation_wins_up_to(&[q]) => {
                let ideal = Denominator::new(q, &[vec![prime.clone()], subfield.polynomial])?;
                Self::Reciprocity(embedding, ideal)
            }
            _ => {
                let root = subfield.variable();
                Self::Exponentiation(
                    embedding,
                    SmoothOrder::new(order)?.euler(subfield, &root).into(),
                )
            }
        })
    }

    fn symbols(
        &self,
        scalars: &Scalars,
        norms: impl Iterator<Item = Form>,
    ) -> Result<Vec<LargeSymbol>, Error> {
        match self {
            Self::PrimeField(character) => {
                let norms = norms.map(|x| scalars.residue(&x[..scalars.width()]));
                character.symbols(&norms.collect::<Vec<_>>())
            }
            Self::Reciprocity(embedding, prime) => {
                let norms = norms.map(|x| scalars.residues(&embedding.lower(scalars, &x)));
                Ok(prime.symbols(&norms.collect::<Vec<_>>())?.into_iter().map(Into::into).collect())
            }
            Self::Exponentiation(embedding, euler) => euler.values(
                &norms.collect::<Vec<_>>(),
                |x, form| form.copy_from_slice(&embedding.lower(scalars, x)),
                |exponent| LargeSymbol::new(euler.order.clone(), exponent),
            ),
        }
    }
}
