//! A character of a finite field, as a norm and one symbol.
//!
//! The root of unity r generates a subfield with Q elements, and x^(units/m) is N(x)^((Q − 1)/m) for
//! the norm N down to it. That subfield is `Z[ζ]` modulo the prime (p, h(ζ)), where h is the minimal
//! polynomial of r. So the value is the power residue symbol of N(x), written on the powers of r.

use cyclo_core::internal::polynomial;
use cyclo_core::limits::MAX_ORDER;
use cyclo_core::{Error, Symbol};
use cyclo_methods::Denominator;
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Field, Form};

use super::extension::Extension;
use super::scalars::Scalars;
use super::subfield::{Embedding, degree_with_roots};
use crate::character::{Exponentiation, exponentiation_wins_up_to};
use crate::smooth::SmoothOrder;
use crate::{AnyCharacter, LargeSymbol};

/// What a character asks of a finite field, whoever does its arithmetic.
pub trait Ambient {
    type Element: Clone;

    fn scalars(&self) -> &Scalars;
    /// The degree over `F_p`.
    fn degree(&self) -> usize;
    /// The coordinates of an element over `F_p`, on a basis that starts with 1.
    fn coordinates(&self, x: &Self::Element) -> Form;
    fn times(&self, x: &Self::Element, y: &Self::Element) -> Self::Element;
    fn to_power(&self, x: &Self::Element, exponent: &IBig) -> Self::Element;
    /// The coordinates of the norm down to the subfield of degree d, up to the power of this order
    /// of a unit there. For d = 1 the first coordinate is enough.
    fn norm_down(&self, x: &Self::Element, d: usize, order: &IBig) -> Form;
}

impl Ambient for Extension {
    type Element = Form;

    fn scalars(&self) -> &Scalars {
        &self.scalars
    }

    fn degree(&self) -> usize {
        self.degree()
    }

    fn coordinates(&self, x: &Form) -> Form {
        x.clone()
    }

    fn times(&self, x: &Form, y: &Form) -> Form {
        self.product(x.clone(), y)
    }

    fn to_power(&self, x: &Form, exponent: &IBig) -> Form {
        self.power(x, exponent)
    }

    fn norm_down(&self, x: &Form, d: usize, order: &IBig) -> Form {
        if d == 1 { self.resultant_up_to_powers(x, order) } else { self.norm(x, d) }
    }
}

/// A character, as one part for each prime power in a small order, or as one for a large order.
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
    Exponentiation(Embedding, Box<Exponentiation<Extension>>),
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
    pub fn new<A: Ambient>(field: &A, order: &IBig, root: &A::Element) -> Result<Self, Error> {
        let orders = match u32::try_from(order) {
            Ok(order @ ..=MAX_ORDER) => {
                integer::prime_powers(order).iter().map(|&(_, q)| q.into()).collect()
            }
            _ => vec![order.clone()],
        };
        let part = |q: IBig| Part::new(field, &field.to_power(root, &(order / &q)), q);
        Ok(Self {
            order: order.clone(),
            parts: orders.into_iter().map(part).collect::<Result<_, _>>()?,
        })
    }

    /// The value at each element.
    pub fn symbols<A: Ambient>(
        &self,
        field: &A,
        values: &[A::Element],
    ) -> Result<Vec<LargeSymbol>, Error> {
        if let [only] = &self.parts[..] {
            return only.symbols(field, values);
        }
        let columns = self
            .parts
            .iter()
            .map(|part| part.symbols(field, values))
            .collect::<Result<Vec<_>, _>>()?;
        let order = u32::try_from(&self.order).expect("only a small order has parts");
        let whole = |i: usize| {
            let parts = columns.iter().map(|column| column[i].to_symbol().ok_or(Error::Mismatch));
            Symbol::from_parts(order, parts).map(Into::into)
        };
        (0..values.len()).map(whole).collect()
    }
}

impl Part {
    fn new<A: Ambient>(field: &A, root: &A::Element, order: IBig) -> Result<Self, Error> {
        let (scalars, prime) = (field.scalars(), &field.scalars().prime);
        let degree = degree_with_roots(prime, field.degree(), &order).ok_or(Error::WrongRoot)?;
        if degree == 1 {
            let root = scalars.residue(&field.coordinates(root)[..scalars.width()]);
            let method = Method::PrimeField(AnyCharacter::with_root(&order, prime, root)?.into());
            return Ok(Self { order, degree, method });
        }
        let powers = core::iter::successors(Some(field.to_power(root, &0.into())), |x| {
            Some(field.times(x, root))
        });
        let powers = powers.take(degree + 1).map(|power| field.coordinates(&power)).collect();
        let (subfield, embedding) = Embedding::new(scalars, powers).ok_or(Error::WrongRoot)?;
        // A product in the subfield costs about as much as one modulo a prime of all its limbs.
        let bits = 64 * subfield.one().len();
        let method = match u32::try_from(&order) {
            Ok(q @ ..=MAX_ORDER) if bits > exponentiation_wins_up_to(&[q]) => Method::Reciprocity(
                embedding,
                Denominator::new(q, &[vec![prime.clone()], subfield.polynomial])?,
            ),
            _ => {
                let root = subfield.form(&polynomial::monomial(1));
                let evaluator = Exponentiation::new(subfield, &SmoothOrder::new(&order)?, &root);
                Method::Exponentiation(embedding, Box::new(evaluator))
            }
        };
        Ok(Self { order, degree, method })
    }

    fn symbols<A: Ambient>(
        &self,
        field: &A,
        values: &[A::Element],
    ) -> Result<Vec<LargeSymbol>, Error> {
        let (scalars, norm) = (field.scalars(), |x| field.norm_down(x, self.degree, &self.order));
        match &self.method {
            Method::PrimeField(character) => {
                let norms = values.iter().map(|x| scalars.residue(&norm(x)[..scalars.width()]));
                character.symbols(&norms.collect::<Vec<_>>())
            }
            Method::Reciprocity(embedding, prime) => {
                let norms =
                    values.iter().map(|x| scalars.residues(&embedding.lower(scalars, &norm(x))));
                Ok(prime.symbols(&norms.collect::<Vec<_>>())?.into_iter().map(Into::into).collect())
            }
            Method::Exponentiation(embedding, evaluator) => {
                let norms: Vec<Form> =
                    values.iter().map(|x| embedding.lower(scalars, &norm(x))).collect();
                evaluator.symbols(&norms, |norm, form| {
                    form.copy_from_slice(norm);
                    Ok(())
                })
            }
        }
    }
}
