//! Elements of a number field.

use core::fmt;
use core::hash::{Hash, Hasher};

use cyclo_core::Error;
use cyclo_core::internal::Fraction;
use ibig::IBig;
use lattice_core::limits::check_height;

use super::NumberField;

/// An element of a [`NumberField`]: a polynomial in its variable with rational coefficients.
///
/// Elements of two fields with the same polynomial mix freely, whatever the roots of unity. For
/// any others the operations return [`Error::Mismatch`].
#[derive(Clone)]
pub struct FieldElement {
    pub(crate) field: NumberField,
    /// In the variable of the field's monic polynomial.
    pub(crate) value: Fraction,
    /// In the variable that the field was given in, if that is another.
    pub(crate) written: Option<Fraction>,
}

impl FieldElement {
    /// The field that it was made in.
    pub fn field(&self) -> &NumberField {
        &self.field
    }

    /// The coefficients times the [`denominator`](Self::denominator), from the constant term up to
    /// the last that is not zero.
    pub fn numerator(&self) -> &[IBig] {
        self.as_written().numerator()
    }

    /// The least common denominator of the coefficients.
    pub fn denominator(&self) -> &IBig {
        self.as_written().denominator()
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.value.is_zero()
    }

    /// The sum.
    ///
    /// # Errors
    /// [`Error::Mismatch`].
    pub fn checked_add(&self, other: &Self) -> Result<Self, Error> {
        Ok(self.field.wrap(other.value_in(&self.field)?.clone().plus(&self.value)))
    }

    /// The difference.
    ///
    /// # Errors
    /// [`Error::Mismatch`].
    pub fn checked_sub(&self, other: &Self) -> Result<Self, Error> {
        Ok(self.field.wrap(other.value_in(&self.field)?.clone().negated().plus(&self.value)))
    }

    /// The product.
    ///
    /// # Errors
    /// [`Error::Mismatch`].
    pub fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        let product = other.value_in(&self.field)?.times(&self.value, Some(self.field.ring()));
        Ok(self.field.wrap(product))
    }

    /// The inverse.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] or [`Error::TooLarge`].
    pub fn inverse(&self) -> Result<Self, Error> {
        self.check_size()?;
        Ok(self.field.wrap(self.value.inverse(Some(self.field.ring()))?))
    }

    /// The norm, which is rational, as an element.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn norm(&self) -> Result<Self, Error> {
        self.check_size()?;
        let norm = self.field.ring().norm(self.value.numerator());
        let denominator = self.value.denominator().pow(self.field.degree());
        Ok(self.field.wrap(Fraction::new(vec![norm], denominator)))
    }

    /// The trace, which is rational, as an element.
    #[must_use]
    pub fn trace(&self) -> Self {
        let trace = self.field.ring().trace(self.value.numerator());
        self.field.wrap(Fraction::new(vec![trace], self.value.denominator().clone()))
    }

    /// Refuses an element whose norm would be past the limit.
    fn check_size(&self) -> Result<(), Error> {
        check_height("a coefficient", self.field.degree(), self.value.height())
    }

    fn as_written(&self) -> &Fraction {
        self.written.as_ref().unwrap_or(&self.value)
    }

    pub(crate) fn value_in(&self, field: &NumberField) -> Result<&Fraction, Error> {
        let is_same = self.field.polynomial() == field.polynomial();
        if is_same { Ok(&self.value) } else { Err(Error::Mismatch) }
    }
}

impl PartialEq for FieldElement {
    fn eq(&self, other: &Self) -> bool {
        other.value_in(&self.field) == Ok(&self.value)
    }
}

impl Eq for FieldElement {}

impl Hash for FieldElement {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

/// Writes a polynomial that [`NumberField::parse_element`] reads back.
impl fmt::Display for FieldElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_written().write(f, &self.field.0.variable.name)
    }
}

impl fmt::Debug for FieldElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "FieldElement({self})")
    }
}
