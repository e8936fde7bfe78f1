//! A prepared finite field, its elements, and the types that stand for one.

use alloc::sync::Arc;
use core::fmt;
use core::hash::{Hash, Hasher};

use cyclo_core::internal::{Modulo, polynomial};
use cyclo_core::limits::{Limit, MAX_FIELD_BITS, MAX_FIELD_DEGREE};
use cyclo_core::{Error, IntegerOperand};
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{Field, Form, Integer, Montgomery, QuotientRing, Scalars, digits, from_digits};

use crate::smooth::check_prime;

/// The field `F_p[x]/(f)`, for a prime p and a polynomial f that is irreducible modulo p.
///
/// Cloning is cheap. Fields are equal if their primes and their monic polynomials are.
#[derive(Clone)]
pub struct FiniteField(Arc<(QuotientRing, String)>);

impl FiniteField {
    /// Reads a polynomial in any one variable, which need not be monic, or a list of its
    /// coefficients from the constant term up.
    ///
    /// # Errors
    /// [`Error::NotPrime`], [`Error::Reducible`], [`Error::NotMonic`] for a polynomial that is
    /// constant modulo p, [`Error::Parse`] or [`Error::TooLarge`].
    pub fn new(prime: impl IntegerOperand, polynomial: &str) -> Result<Self, Error> {
        Self::ring(&*prime.to_integer()?, polynomial)?.checked()
    }

    /// The field of the polynomial in `x` with these coefficients, from the constant term up.
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    pub fn from_coefficients(
        prime: impl IntegerOperand,
        polynomial: &[impl IntegerOperand],
    ) -> Result<Self, Error> {
        let prime = prime.to_integer()?;
        check_prime(&prime)?;
        Self::ring_of(&prime, &integers(polynomial)?, "x")?.checked()
    }

    /// The field of the polynomial in `x` whose coefficients are the digits of an integer in base p.
    ///
    /// ```
    /// use power_residue::finite_field::FiniteField;
    ///
    /// let aes = FiniteField::from_packed(2, 0x11b)?;
    /// assert_eq!(aes.to_string(), "x^8 + x^4 + x^3 + x + 1");
    /// assert_eq!(aes.packed_element(0x53)?.inverse()?.to_packed(), 0xca.into());
    /// # Ok::<(), power_residue::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::PackedOutOfRange`] for a negative integer, and those of [`new`](Self::new).
    pub fn from_packed(
        prime: impl IntegerOperand,
        polynomial: impl IntegerOperand,
    ) -> Result<Self, Error> {
        Self::packed_ring(&*prime.to_integer()?, &*polynomial.to_integer()?)?.checked()
    }

    /// The ring of a packed polynomial that has not been tested.
    #[doc(hidden)]
    pub fn packed_ring(prime: &IBig, polynomial: &IBig) -> Result<Self, Error> {
        check_prime(prime)?;
        if polynomial.is_negative() {
            return Err(Error::PackedOutOfRange);
        }
        // The degree is at least this, and the digits of a huge integer would take long.
        check_size(prime, polynomial.bits().saturating_sub(1) / prime.bits())?;
        Self::ring_of(prime, &digits(polynomial, prime), "x")
    }

    /// The ring of a polynomial that has not been tested.
    #[doc(hidden)]
    pub fn ring(prime: &IBig, polynomial: &str) -> Result<Self, Error> {
        check_prime(prime)?;
        let (f, variable) = Modulo { prime, ring: None }.parse(polynomial, None)?;
        Self::ring_of(prime, &f, variable.unwrap_or("x"))
    }

    /// The same for a prime that has been tested.
    #[doc(hidden)]
    pub fn ring_of(prime: &IBig, f: &[IBig], variable: &str) -> Result<Self, Error> {
        let f = polynomial::monic(f, prime);
        let degree = f.len().checked_sub(1).filter(|&degree| degree > 0).ok_or(Error::NotMonic)?;
        check_size(prime, degree)?;
        Ok(Self(Arc::new((QuotientRing::new(Scalars::new(prime), &f), variable.into()))))
    }

    pub(super) fn checked(self) -> Result<Self, Error> {
        if self.arithmetic().is_irreducible() { Ok(self) } else { Err(Error::Reducible) }
    }

    pub(super) fn arithmetic(&self) -> &QuotientRing {
        &self.0.0
    }

    pub(super) fn wrap(&self, form: Form) -> Element {
        Element { field: self.clone(), form }
    }

    /// The prime p.
    pub fn prime(&self) -> &IBig {
        &self.arithmetic().scalars.prime
    }

    /// The degree of f.
    pub fn degree(&self) -> usize {
        self.arithmetic().degree()
    }

    /// The coefficients of f made monic, in `0..p`, from the constant term up.
    pub fn polynomial(&self) -> &[IBig] {
        &self.arithmetic().polynomial
    }

    /// The name of the variable.
    #[doc(hidden)]
    pub fn variable(&self) -> &str {
        &self.0.1
    }

    /// The element a₀ + a₁x + a₂x² + …, from any number of coefficients.
    ///
    /// # Errors
    /// [`Error::Parse`], for text.
    pub fn element(&self, coefficients: &[impl IntegerOperand]) -> Result<Element, Error> {
        Ok(self.wrap(self.arithmetic().form(&integers(coefficients)?)))
    }

    /// The element whose coefficients are the digits of an integer in base p.
    ///
    /// # Errors
    /// [`Error::PackedOutOfRange`] unless the integer is from 0 to p^k − 1, or [`Error::Parse`] for
    /// text.
    pub fn packed_element(&self, packed: impl IntegerOperand) -> Result<Element, Error> {
        let packed = packed.to_integer()?;
        if packed.is_negative() || *packed > self.arithmetic().units() {
            return Err(Error::PackedOutOfRange);
        }
        Ok(self.wrap(self.arithmetic().form(&digits(&packed, self.prime()))))
    }

    /// Reads a polynomial or a fraction in the field's variable, a list of coefficients, or one of
    /// PARI/GP's `Mod` forms.
    ///
    /// # Errors
    /// [`Error::Parse`].
    pub fn parse_element(&self, text: &str) -> Result<Element, Error> {
        Ok(self.wrap(text.form_in(self)?))
    }
}

fn check_size(prime: &IBig, degree: usize) -> Result<(), Error> {
    if degree > MAX_FIELD_DEGREE {
        return Err(Error::TooLarge(Limit::FieldDegree));
    }
    Limit::check("the prime, at this degree,", prime.bits(), MAX_FIELD_BITS / degree.max(1))
}

fn integers(all: &[impl IntegerOperand]) -> Result<Vec<IBig>, Error> {
    all.iter().map(|x| Ok(x.to_integer()?.into_owned())).collect()
}

impl PartialEq for FiniteField {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.prime(), self.polynomial()) == (other.prime(), other.polynomial())
    }
}

impl Eq for FiniteField {}

/// Writes the monic polynomial.
impl fmt::Display for FiniteField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        polynomial::write(f, self.polynomial(), &1.into(), &self.0.1)
    }
}

impl fmt::Debug for FiniteField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "FiniteField({}, {self})", self.prime())
    }
}

/// An element of a [`FiniteField`]. It prints with coefficients in `0..p`, as text that
/// [`FiniteField::parse_element`] reads back.
///
/// `+`, `-` and `*` take elements, references to them, and an `i64` on either side. They panic on
/// elements of two different fields, where [`checked_add`](Self::checked_add) and its like return
/// [`Error::Mismatch`].
///
/// ```
/// use power_residue::finite_field::{FiniteField, Powers};
///
/// let field = FiniteField::new(11, "x^2 + 1")?;
/// let x = field.parse_element("x")?;
/// let root = Powers::new(3, &field)?.root(&x)?.expect("x is a cube");
/// assert_eq!(root.pow(3)?, x);
/// assert_eq!((&x + 2) * (2 - &x), field.element(&[5])?);
/// assert_eq!(x.inverse()?, -x);
/// # Ok::<(), power_residue::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Element {
    field: FiniteField,
    pub(super) form: Form,
}

impl Element {
    /// The field that it was made in.
    pub fn field(&self) -> &FiniteField {
        &self.field
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        Montgomery::is_zero(&self.form)
    }

    /// The integer whose digits in base p are the coefficients.
    pub fn to_packed(&self) -> IBig {
        from_digits(&self.coefficients(), self.field.prime())
    }

    /// The coefficients in `0..p`, from the constant term up to the last that is not zero.
    pub fn coefficients(&self) -> Vec<IBig> {
        self.field.arithmetic().scalars.residues(&self.form)
    }
}

impl Hash for Element {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.form.hash(state);
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        polynomial::write(f, &self.coefficients(), &1.into(), &self.field.0.1)
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Element({self})")
    }
}

/// An element of a finite field: an [`Element`] or a reference to one, an integer of any type, or
/// text for [`FiniteField::parse_element`]. It cannot be implemented elsewhere.
pub trait ElementOperand: ToForm {}

impl<T: ToForm + ?Sized> ElementOperand for T {}

pub trait ToForm {
    fn form_in(&self, field: &FiniteField) -> Result<Form, Error>;
}

impl<T: IntegerOperand + ?Sized> ToForm for T {
    fn form_in(&self, field: &FiniteField) -> Result<Form, Error> {
        let Some(text) = self.as_text() else {
            return Ok(field.arithmetic().form(core::slice::from_ref(&*self.to_integer()?)));
        };
        let modulo = Modulo { prime: field.prime(), ring: Some(field.arithmetic()) };
        Ok(field.arithmetic().form(&modulo.parse(text, Some(&field.0.1))?.0))
    }
}

impl ToForm for Element {
    fn form_in(&self, field: &FiniteField) -> Result<Form, Error> {
        (self.field == *field).then(|| self.form.clone()).ok_or(Error::Mismatch)
    }
}

impl ToForm for &Element {
    fn form_in(&self, field: &FiniteField) -> Result<Form, Error> {
        Element::form_in(self, field)
    }
}
