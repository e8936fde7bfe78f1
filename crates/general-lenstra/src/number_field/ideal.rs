//! Fractional ideals of an order.

use alloc::borrow::Cow;
use alloc::sync::Arc;
use core::fmt;

use cyclo_core::Error;
use cyclo_core::internal::Fraction;
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};
use lattice_core::limits::check_lattice;
use lattice_core::{Generators, hermite};

use super::{FieldElement, LazySpan, Order, Span};

/// A nonzero fractional ideal of an [`Order`]. It prints as generators that [`parse`](Self::parse)
/// reads back.
///
/// One element may be as large as a symbol takes it. Past
/// [`MAX_LATTICE_SIZE`](crate::limits::MAX_LATTICE_SIZE) it is then refused by the methods that need
/// a lattice, and is its own only generator.
///
/// ```
/// use general_lenstra::{Ideal, Order};
///
/// let order = Order::new(&"x^2 + 5".parse()?);
/// let two = Ideal::parse(&order, "(2, 1 + x)")?;
/// assert_eq!(two.product(&two)?, Ideal::parse(&order, "2")?);
/// assert_eq!(two.inverse()?.to_string(), "(1, 1/2*x + 1/2)");
/// # Ok::<(), general_lenstra::Error>(())
/// ```
#[derive(Clone)]
pub struct Ideal {
    pub(crate) order: Order,
    pub(crate) span: LazySpan,
    given: Option<Arc<Generators>>,
}

impl Ideal {
    /// The ideal with these generators.
    ///
    /// # Errors
    /// [`Error::Mismatch`], [`Error::TooLarge`], or [`Error::ZeroDenominator`] if the ideal is
    /// zero, or is zero in one factor of a reducible polynomial.
    pub fn new(order: &Order, generators: &[FieldElement]) -> Result<Self, Error> {
        let values = generators.iter().map(|generator| generator.value_in(&order.field).cloned());
        Self::of_any_size(order, &values.collect::<Result<Vec<_>, _>>()?)
    }

    /// An ideal whose lattice is within the limits.
    pub(crate) fn generated(order: &Order, generators: &[Fraction]) -> Result<Self, Error> {
        let ideal = Self::of_any_size(order, generators)?;
        ideal.check_size().map(|()| ideal)
    }

    /// Whoever reads `span` calls this first.
    pub(crate) fn check_size(&self) -> Result<(), Error> {
        self.given.as_ref().map_or(Ok(()), |given| given.check_size(self.order.field.ring()))
    }

    /// The generator of an ideal that is too large for a lattice.
    fn oversized(&self) -> Option<&Fraction> {
        self.check_size().err().and(self.given.as_ref()?.given.iter().find(|g| !g.is_zero()))
    }

    pub(crate) fn of_any_size(order: &Order, generators: &[Fraction]) -> Result<Self, Error> {
        let given = Arc::new(Generators::new(order.field.ring(), generators)?);
        let (checked, over) = (given.clone(), order.clone());
        let span = LazySpan::new(move || over.extend(checked.span(over.field.ring())));
        Ok(Self { order: order.clone(), span, given: Some(given) })
    }

    /// The generators that it was made from, or else those of its Hermite form.
    pub(crate) fn known_generators(&self) -> Cow<'_, [Fraction]> {
        let of_form = || self.generators().into_iter().map(|g| g.value).collect();
        self.given.as_ref().map_or_else(of_form, |generators| Cow::Borrowed(&generators.given[..]))
    }

    /// A positive integer in it, which takes at most a norm to find.
    pub(crate) fn multiple(&self) -> IBig {
        let from_generators = |given: &Arc<Generators>| given.multiple(self.order.field.ring());
        self.given.as_ref().map_or_else(|| self.span.modulus().clone(), from_generators)
    }

    /// The ideal that it generates in an order that contains its own.
    pub(crate) fn extended(&self, order: &Order) -> Self {
        if *order == self.order {
            return self.clone();
        }
        let span = order.extend(Span::clone(&self.span)).into();
        Self { order: order.clone(), span, given: None }
    }

    pub(crate) fn with_span(&self, span: Span) -> Self {
        Self { order: self.order.clone(), span: span.into(), given: None }
    }

    /// Its order.
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// A few elements that generate it. The first is its least positive rational.
    pub fn generators(&self) -> Vec<FieldElement> {
        if let Some(generator) = self.oversized() {
            return vec![self.order.field.wrap(generator.clone())];
        }
        let element = |row: &Vec<IBig>| self.order.field.wrap(self.span.element(row));
        self.span.generators().iter().map(element).collect()
    }

    /// Whether the element lies in it.
    pub fn contains(&self, element: &FieldElement) -> bool {
        let Ok(value) = element.value_in(&self.order.field) else { return false };
        let Some(g) = self.oversized() else { return self.span.contains(value) };
        let ring = Some(self.order.field.ring());
        g.inverse(ring).is_ok_and(|inverse| self.order.span.contains(&value.times(&inverse, ring)))
    }

    /// The number of residue classes of the order modulo the ideal.
    ///
    /// # Errors
    /// [`Error::NotIntegral`] if the ideal does not lie in its order, or [`Error::TooLarge`].
    pub fn norm(&self) -> Result<IBig, Error> {
        self.check_size()?;
        let basis = self.order.span.coordinates_of(&self.span).ok_or(Error::NotIntegral)?;
        Ok(hermite::determinant(&basis))
    }

    fn check_order(&self, other: &Self) -> Result<(), Error> {
        if self.order == other.order {
            self.check_size().and(other.check_size())
        } else {
            Err(Error::Mismatch)
        }
    }

    /// The sum, which is the gcd.
    ///
    /// # Errors
    /// [`Error::Mismatch`] if the orders differ, or [`Error::TooLarge`].
    pub fn sum(&self, other: &Self) -> Result<Self, Error> {
        self.check_order(other)?;
        Ok(self.with_span(self.span.sum(self.order.field.ring(), &other.span)))
    }

    /// The product.
    ///
    /// # Errors
    /// [`Error::Mismatch`] if the orders differ, or [`Error::TooLarge`].
    pub fn product(&self, other: &Self) -> Result<Self, Error> {
        self.check_order(other)?;
        let bits = |x: &Self| x.span.modulus().bits().max(x.span.denominator.bits());
        check_lattice("the product", self.order.field.degree(), bits(self) + bits(other))?;
        Ok(self.with_span(self.span.product(self.order.field.ring(), &other.span)))
    }

    /// The inverse (Squirrel, Algorithm 5.2).
    ///
    /// # Errors
    /// [`Error::NotInvertible`], which needs an order that is not maximal at the ideal.
    /// [`made_invertible`](Self::made_invertible) cures it. Also [`Error::TooLarge`].
    pub fn inverse(&self) -> Result<Self, Error> {
        self.check_size()?;
        let (ring, whole) = (self.order.field.ring(), &self.order.span);
        let inverse = whole.colon(ring, &self.span);
        if inverse.product(ring, &self.span) == **whole {
            Ok(self.with_span(inverse))
        } else {
            Err(Error::NotInvertible)
        }
    }

    /// The ideal that this one generates in an order where it is invertible: in its own order if
    /// that will do, and otherwise in a larger one. Nothing is factored.
    #[must_use]
    pub fn made_invertible(&self) -> Self {
        let (field, mut ideal) = (&self.order.field, self.clone());
        if self.oversized().is_some() {
            return ideal;
        }
        let support = self.span.modulus() * &self.span.denominator;
        if integer::gcd(&support, &field.0.suspect_primes).is_one() {
            return ideal;
        }
        // An ideal is invertible in the ring of multipliers of its power d − 1, for the degree d
        // (Dade, Taussky and Zassenhaus). So the order grows, which it can do only finitely often.
        while ideal.inverse().is_err() {
            let mut power = Span::clone(&ideal.span);
            let mut multipliers = power.colon(field.ring(), &power);
            while multipliers == *ideal.order.span {
                power = power.product(field.ring(), &power);
                multipliers = power.colon(field.ring(), &power);
            }
            ideal = ideal.extended(&self.order.with_span(multipliers));
        }
        ideal
    }
}

impl PartialEq for Ideal {
    fn eq(&self, other: &Self) -> bool {
        let holds = |x: &Self, y: &Self| y.generators().iter().all(|g| x.contains(g));
        self.order == other.order
            && match self.oversized().or(other.oversized()) {
                Some(_) => holds(self, other) && holds(other, self),
                None => self.span == other.span,
            }
    }
}

impl Eq for Ideal {}

impl fmt::Display for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let generators: Vec<String> = self.generators().iter().map(ToString::to_string).collect();
        f.pad(&format!("({})", generators.join(", ")))
    }
}

impl fmt::Debug for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Ideal{self}")
    }
}
