//! Orders of a number field.

use cyclo_core::Error;
use cyclo_core::internal::{Fraction, polynomial};
use ibig::IBig;
use integer_core::Integer;
use integer_core::prelude::*;
use lattice_core::hermite;

use super::{FieldElement, LazySpan, NumberField, Span};

/// A subring of the ring of integers that contains the field's variable x and its root of unity.
///
/// If the polynomial is not monic, then x here and in the methods means a multiple of the variable
/// that is an algebraic integer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Order {
    pub(crate) field: NumberField,
    pub(crate) span: LazySpan,
}

impl Order {
    /// `Z[x, ζ]`, the least order.
    pub fn new(field: &NumberField) -> Self {
        Self { field: field.clone(), span: field.0.first_order.clone() }
    }

    /// Its field.
    pub fn field(&self) -> &NumberField {
        &self.field
    }

    /// A basis over Z, of rising degree. It starts with 1.
    pub fn basis(&self) -> Vec<FieldElement> {
        self.span.basis.iter().map(|row| self.field.wrap(self.span.element(row))).collect()
    }

    /// The index of `Z[x]` in it.
    pub fn index(&self) -> IBig {
        self.span.denominator.pow(self.field.degree()) / hermite::determinant(&self.span.basis)
    }

    /// Whether the element lies in it.
    pub fn contains(&self, element: &FieldElement) -> bool {
        element.value_in(&self.field).is_ok_and(|value| self.span.contains(value))
    }

    /// The least order that contains this one and the element.
    ///
    /// # Errors
    /// [`Error::Mismatch`] or [`Error::NotIntegral`].
    pub fn adjoin(&self, element: &FieldElement) -> Result<Self, Error> {
        let (ring, value) = (self.field.ring(), element.value_in(&self.field)?);
        if self.span.contains(value) {
            return Ok(self.clone());
        }
        self.field.check_integral(value)?;
        Ok(self.with_span(self.span.adjoin(ring, value)))
    }

    /// The ideal that a lattice generates.
    pub(crate) fn extend(&self, span: Span) -> Span {
        let is_power_basis = self.span.denominator.is_one();
        if is_power_basis { span } else { span.product(self.field.ring(), &self.span) }
    }

    pub(crate) fn with_span(&self, span: Span) -> Self {
        Self { field: self.field.clone(), span: span.into() }
    }
}

impl NumberField {
    /// Refuses a value that is no algebraic integer.
    pub(crate) fn check_integral(&self, value: &Fraction) -> Result<(), Error> {
        // The denominator of an algebraic integer divides the discriminant, and c/n is one when
        // the characteristic polynomial of c has the coefficients 1, n·c₁, n²·c₂, ….
        let n = value.denominator();
        if n.is_one() {
            return Ok(());
        }
        self.0.suspect_primes.exact_quotient(n).ok_or(Error::NotIntegral)?;
        let reduced = polynomial::modulo(value.numerator(), n);
        for (k, c) in self.ring().characteristic_polynomial(&reduced).iter().rev().enumerate() {
            c.exact_quotient(&n.pow(k)).ok_or(Error::NotIntegral)?;
        }
        Ok(())
    }
}
