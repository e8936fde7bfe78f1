//! m-th powers and their roots in a finite field, by way of a subfield.
//!
//! The m-th powers are the g-th powers, for the gcd g of m and the number of units. Let S be the
//! least subfield with the g-th roots of unity, and Q its size. An element is a g-th power just if
//! its norm down to S is one there.

use alloc::sync::Arc;
use core::fmt;

use cyclo_core::{Error, IntegerOperand};
use ibig::IBig;
use ibig::ops::Abs;
use integer_core::prelude::*;
use integer_core::{self as integer, Field, Form, Integer, Montgomery, QuotientRing, interrupt};
use once_cell::race::OnceBox;

use super::evaluator::Evaluator;
use super::field::{Element, ElementOperand, FiniteField};
use super::quadratic;
use super::subfield::{Embedding, degree_with_roots};
use crate::powers::{Cyclic, Deferred, check_list};

/// The m-th powers in a finite field, for any m but 0. A negative m asks for the units y with
/// y^|m|·x = 1.
///
/// Any number of threads can use it, in variable time. Clones share their tables.
#[derive(Clone)]
pub struct Powers(Arc<Inner>);

struct Inner {
    order: IBig,
    field: FiniteField,
    /// |m|, reduced into `1..=units`.
    reduced: IBig,
    /// The g-th powers in S.
    below: Cyclic<QuotientRing>,
    /// `None` if S is the whole field.
    embedding: Option<Embedding>,
    /// The inverse of g modulo p + 1, if the roots are those of [`quadratic`].
    quadratic_exponent: Option<IBig>,
    /// The character of order g on S.
    character: Deferred<Evaluator>,
    /// The inverse of |m|/g modulo units/g. That power of a g-th root is an |m|-th root.
    exponent: OnceBox<IBig>,
}

impl Powers {
    /// Prepares the subfield.
    ///
    /// # Errors
    /// [`Error::NotPositive`] for the order 0, or [`Error::Parse`] for text.
    pub fn new(order: impl IntegerOperand, field: &FiniteField) -> Result<Self, Error> {
        let (order, ring) = (order.to_integer()?.into_owned(), field.arithmetic());
        if order.is_zero() {
            return Err(Error::NotPositive);
        }
        let reduced = ((&order).abs() - 1u8) % ring.units() + 1u8;
        let index = integer::gcd(&reduced, &ring.units());
        let degree = degree_with_roots(field.prime(), field.degree(), &index).expect("g divides");
        let (subfield, embedding) = if degree == field.degree() {
            (ring.clone(), None)
        } else {
            let generated = |z: &[u64]| Embedding::new(&ring.scalars, ring.powers(z, degree + 1));
            let found = match degree {
                1 => generated(ring.one()),
                // The norm is onto, so some norm generates the subfield.
                _ => ring.bases(false).find_map(|g| generated(&ring.norm(&g, degree))),
            };
            let (subfield, embedding) = found.ok_or(Error::SearchExhausted)?;
            (subfield, Some(embedding))
        };
        let invert = || integer::inverse_modulo(&index, &(field.prime() + 1u8)).ok();
        Ok(Self(Arc::new(Inner {
            order,
            field: field.clone(),
            reduced,
            below: Cyclic::new(subfield, &index),
            embedding,
            quadratic_exponent: (field.degree() == 2 && degree == 1).then(invert).flatten(),
            character: Deferred::default(),
            exponent: OnceBox::new(),
        })))
    }

    /// The order m.
    pub fn order(&self) -> &IBig {
        &self.0.order
    }

    /// The field.
    pub fn field(&self) -> &FiniteField {
        &self.0.field
    }

    /// Whether yᵐ = x has a solution. 0 is a power of every positive order.
    ///
    /// # Errors
    /// [`Error::Parse`] for text, or [`Error::Mismatch`] for an element of another field.
    pub fn is_power(&self, x: impl ElementOperand) -> Result<bool, Error> {
        self.0.contains(&x.form_in(self.field())?)
    }

    /// One y with yᵐ = x, or `None`. It is verified, and the same on every run, but another release
    /// may choose another.
    ///
    /// # Errors
    /// Those of [`is_power`](Self::is_power), and [`Error::OrderNotSmooth`] if a prime of 2^32 or
    /// more divides m, and divides the number of units more often.
    pub fn root(&self, x: impl ElementOperand) -> Result<Option<Element>, Error> {
        Ok(self.0.root(&x.form_in(self.field())?)?.map(|y| self.field().wrap(y)))
    }

    /// Every y with yᵐ = x, in the order of the count that takes the coefficients as digits in base p.
    ///
    /// # Errors
    /// [`Error::TooManyRoots`] as modulo n, and those of [`root`](Self::root).
    pub fn roots(&self, x: impl ElementOperand) -> Result<Vec<Element>, Error> {
        let (x, ring) = (self.field().wrap(x.form_in(self.field())?), self.field().arithmetic());
        check_list(&self.count_roots(&x)?, 64 * ring.one().len())?;
        let ranked = |root: Element| {
            interrupt::poll();
            (root.to_packed(), root)
        };
        let mut roots: Vec<_> = self.each_root(x)?.map(ranked).collect();
        interrupt::sort_by(&mut roots, |(rank, _)| rank);
        Ok(roots.into_iter().map(|(_, root)| root).collect())
    }

    /// The number of y with yᵐ = x.
    ///
    /// # Errors
    /// As for [`is_power`](Self::is_power).
    pub fn count_roots(&self, x: impl ElementOperand) -> Result<IBig, Error> {
        let x = x.form_in(self.field())?;
        Ok(if self.0.contains(&x)? { self.0.count(&x) } else { 0.into() })
    }

    /// Every y with yᵐ = x, in a fixed order and in constant memory, at one product each.
    ///
    /// # Errors
    /// Those of [`root`](Self::root), and [`Error::OrderNotSmooth`] if the number of roots has a
    /// prime factor of 2^32 or more.
    pub fn each_root(&self, x: impl ElementOperand) -> Result<Roots, Error> {
        let (inner, field, x) = (&self.0, self.field().clone(), x.form_in(self.field())?);
        let Some(next) = inner.root(&x)? else {
            return Ok(Roots { field, next: Form::new(), twist: Form::new(), left: 0.into() });
        };
        let (left, ring) = (inner.count(&x), field.arithmetic());
        let twist = if left.is_one() {
            ring.one().to_vec()
        } else {
            inner.raise(inner.below.root_of_unity()?)
        };
        // With the first root, this verifies them all.
        if ring.power(&twist, &left) != ring.one() {
            return Err(Error::CheckFailed);
        }
        Ok(Roots { field, next, twist, left })
    }
}

impl Inner {
    fn lower(&self, x: Form) -> Form {
        let lower = |embedding: &Embedding| embedding.lower(&self.below.field.scalars, &x);
        self.embedding.as_ref().map(lower).unwrap_or(x)
    }

    fn raise(&self, x: Form) -> Form {
        let raise = |embedding: &Embedding| embedding.raise(&self.below.field.scalars, &x);
        self.embedding.as_ref().map(raise).unwrap_or(x)
    }

    /// The number of roots of a power.
    fn count(&self, x: &[u64]) -> IBig {
        if Montgomery::is_zero(x) { 1.into() } else { self.below.index.clone() }
    }

    fn contains(&self, x: &Form) -> Result<bool, Error> {
        let Cyclic { field: subfield, index, .. } = &self.below;
        if Montgomery::is_zero(x) || index.is_one() {
            return Ok(!(Montgomery::is_zero(x) && self.order.is_negative()));
        }
        let norm = self.field.arithmetic().norm_up_to_powers(x, subfield.degree(), index);
        let norm = self.lower(norm);
        let build = |_| Evaluator::at_root(subfield, index, &self.below.root_of_unity().ok()?).ok();
        Ok(match self.character.get(index, build) {
            Some(character) => character.symbols_in(subfield, &[norm])?[0].is_one(),
            None => self.below.contains(&norm),
        })
    }

    fn root(&self, x: &Form) -> Result<Option<Form>, Error> {
        let (ring, index) = (self.field.arithmetic(), &self.below.index);
        if Montgomery::is_zero(x) {
            return Ok((!self.order.is_negative()).then(|| x.clone()));
        }
        if x == ring.one() {
            return Ok(Some(x.clone()));
        }
        let x = if self.order.is_negative() {
            ring.inverse(x).ok_or(Error::CheckFailed)?
        } else {
            x.clone()
        };
        let found = match &self.quadratic_exponent {
            _ if index.is_one() => Some(x.clone()),
            Some(exponent) => quadratic::root(ring, &self.below, exponent, &x)?,
            None if self.embedding.is_some() => self.root_through_subfield(&x)?,
            None => self.below.root(&x)?,
        };
        let Some(root) = found else { return Ok(None) };
        let exponent = self.exponent.get_or_init(|| {
            let inverse =
                integer::inverse_modulo(&(&self.reduced / index), &(ring.units() / index));
            Box::new(inverse.expect("g is the gcd").max(1.into()))
        });
        let root = ring.power(&root, exponent);
        (ring.power(&root, &self.reduced) == x).then_some(Some(root)).ok_or(Error::CheckFailed)
    }

    /// A g-th root of a unit, by one power of the size of Q (Doliskani and Schost, *Taking roots
    /// over high extensions of finite fields*).
    ///
    /// Let l = x^((Q − 1)/g), whose norm is 1 just if x is a g-th power. By Hilbert's theorem 90
    /// some b then has l·b^Q = b. So x·b^g is a g-th power in S, and its root over b is one of x.
    fn root_through_subfield(&self, x: &[u64]) -> Result<Option<Form>, Error> {
        let (ring, Cyclic { field: subfield, index, .. }) = (self.field.arithmetic(), &self.below);
        let (l, degree) = (ring.power(x, &(subfield.units() / index)), subfield.degree());
        // The pair (u, v) stands for the map b ↦ u·b^(p^e) + v, and these are composed.
        let compose = |[u, v]: &[Form; 2], inner: &[Form; 2], e: usize| {
            let [factor, mut term] =
                inner.each_ref().map(|y| ring.product(ring.frobenius(y, e), u));
            ring.scalars.add(&mut term, v);
            [factor, term]
        };
        // b = t + l·t^Q + l^(1 + Q)·t^(Q²) + … has l·b^Q − b = (N(l) − 1)·t. It is zero for one t in Q.
        for t in trial_elements(ring) {
            let [norm, b] =
                QuotientRing::by_doubling(&[l.clone(), t], degree, ring.degree() / degree, compose);
            if norm != ring.one() {
                return Ok(None);
            }
            if let Some(inverse) = ring.inverse(&b) {
                let root = self.below.root(&self.lower(ring.product(ring.power(&b, index), x)))?;
                let root = self.raise(root.ok_or(Error::CheckFailed)?);
                return Ok(Some(ring.product(root, &inverse)));
            }
        }
        Err(Error::SearchExhausted)
    }
}

/// 1, and then dense elements that follow no pattern of the field. Monomials would not do: where the
/// polynomial is simple, nearly all of them fail together.
fn trial_elements(ring: &QuotientRing) -> impl Iterator<Item = Form> {
    let mut state = 0u64;
    let mut coefficient = move |_| {
        // Knuth's linear congruential generator.
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        IBig::from(state >> 32)
    };
    let dense = move |_| ring.form(&Vec::from_iter((0..ring.degree()).map(&mut coefficient)));
    core::iter::once(ring.one().to_vec()).chain((0..200).map(dense))
}

impl fmt::Debug for Powers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Powers")
            .field("order", self.order())
            .field("field", self.field())
            .finish_non_exhaustive()
    }
}

/// The roots of one element, from [`Powers::each_root`].
#[derive(Clone, Debug)]
pub struct Roots {
    field: FiniteField,
    next: Form,
    /// A generator of the m-th roots of 1.
    twist: Form,
    left: IBig,
}

impl Iterator for Roots {
    type Item = Element;

    fn next(&mut self) -> Option<Element> {
        if self.left.is_zero() {
            return None;
        }
        let root = self.field.wrap(self.next.clone());
        self.field.arithmetic().multiply(&mut self.next, &self.twist);
        self.left -= 1u8;
        Some(root)
    }
}
