//! Number fields, their elements, orders and ideals, and the symbol on them.

mod element;
mod generators;
mod ideal;
mod lazy;
mod order;
pub(crate) mod span;
mod symbol;

use std::fmt;
use std::str::FromStr;
use std::sync::{Arc, OnceLock};

use cyclo_core::Error;
use cyclo_core::internal::{Fraction, Integer, Notation, Ring, parse_polynomial, polynomial};
use ibig::IBig;

use crate::composite::Part;
use crate::limits::{check_height, check_lattice};
pub use element::FieldElement;
pub use ideal::Ideal;
use lazy::LazySpan;
pub use order::Order;
use span::Span;
pub(crate) use symbol::cyclotomic_symbol;
pub use symbol::symbol;

/// The field `Q[x]/(f)` for a monic integer polynomial f, with a root of unity ζ. Symbols in it have
/// the order of ζ, which is −1 until [`with_root`](Self::with_root) gives another.
///
/// f is not tested for irreducibility. If it has several factors, this is the product of their
/// fields, and a symbol is the product of the symbols in each.
///
/// Cloning is cheap. Fields are equal if their polynomials and roots of unity are.
#[derive(Clone)]
pub struct NumberField(Arc<Inner>);

#[derive(Clone)]
struct Inner {
    ring: Ring,
    variable: String,
    /// Every prime at which `Z[x]` is not the ring of integers divides this.
    suspect_primes: IBig,
    root_order: u32,
    root: Fraction,
    /// `Z[x, ζ]`.
    first_order: LazySpan,
    parts: OnceLock<Vec<Part>>,
}

impl NumberField {
    /// The field of the polynomial with these coefficients, from the constant term up, in `x`.
    ///
    /// # Errors
    /// [`Error::NotMonic`], [`Error::RepeatedRoot`] or [`Error::TooLarge`].
    pub fn new(polynomial: &[IBig]) -> Result<Self, Error> {
        Self::in_variable(polynomial, "x")
    }

    fn in_variable(f: &[IBig], variable: &str) -> Result<Self, Error> {
        let degree = polynomial::trimmed(f).len().saturating_sub(1);
        check_height("a coefficient of the polynomial", degree, polynomial::height(f))?;
        let ring = Ring::new(f)?;
        let discriminant = ring.norm(&polynomial::derivative(ring.polynomial()));
        if discriminant.is_zero() {
            return Err(Error::RepeatedRoot);
        }
        Ok(Self(Arc::new(Inner {
            ring,
            variable: variable.into(),
            suspect_primes: discriminant,
            root_order: 2,
            root: Fraction::constant(-1),
            first_order: Span::whole(degree).into(),
            parts: OnceLock::new(),
        })))
    }

    /// `Q(ζ)` for a root of unity of the given order. Its variable is that root, `z`.
    ///
    /// # Errors
    /// [`Error::OrderOutOfRange`].
    pub fn cyclotomic(order: u32) -> Result<Self, Error> {
        let ring = Ring::cyclotomic(order)?;
        Ok(Self(Arc::new(Inner {
            ring: ring.clone(),
            variable: "z".into(),
            suspect_primes: IBig::from(1),
            root_order: order,
            root: Fraction::integral(ring.monomial(1)),
            first_order: LazySpan::new(|| Span::whole(ring.degree())),
            parts: OnceLock::new(),
        })))
    }

    /// The same field with `root` as its ζ, for symbols of the given order.
    ///
    /// # Errors
    /// [`Error::OrderOutOfRange`], [`Error::Mismatch`], or [`Error::WrongRoot`] unless the root is
    /// a primitive root of unity of that order.
    pub fn with_root(&self, order: u32, root: &FieldElement) -> Result<Self, Error> {
        let (ring, root) = (self.ring(), root.value_in(self)?);
        let cyclotomic = Ring::cyclotomic(order)?;
        // An algebraic integer has a denominator that divides the discriminant.
        let is_candidate = ring.degree().is_multiple_of(cyclotomic.degree())
            && self.0.suspect_primes.exact_quotient(root.denominator()).is_some();
        if !is_candidate {
            return Err(Error::WrongRoot);
        }
        // The powers of a root of unity stay small, so a wrong root is refused before they grow.
        let mut value = Fraction::constant(0);
        for c in cyclotomic.polynomial().iter().rev() {
            value = value.times(root, Some(ring)).plus(&Fraction::constant(c.clone()));
            let bits = polynomial::height(value.numerator());
            check_lattice("the root", ring.degree(), bits).map_err(|_| Error::WrongRoot)?;
        }
        if !value.is_zero() {
            return Err(Error::WrongRoot);
        }
        let (plain, adjoined) = (self.clone(), root.clone());
        let first_order =
            LazySpan::new(move || Span::whole(plain.degree()).adjoin(plain.ring(), &adjoined));
        Ok(Self(Arc::new(Inner {
            root_order: order,
            root: root.clone(),
            first_order,
            parts: OnceLock::new(),
            ..Inner::clone(&self.0)
        })))
    }

    /// The degree of f.
    pub fn degree(&self) -> usize {
        self.ring().degree()
    }

    /// The coefficients of f, from the constant term up.
    pub fn polynomial(&self) -> &[IBig] {
        self.ring().polynomial()
    }

    /// The order of ζ, and so of symbols.
    pub fn root_order(&self) -> u32 {
        self.0.root_order
    }

    /// ζ.
    pub fn root(&self) -> FieldElement {
        self.wrap(self.0.root.clone())
    }

    /// The element (a₀ + a₁x + a₂x² + …)/`denominator`.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], or [`Error::WrongShape`] for more coefficients than the degree.
    pub fn element(
        &self,
        coefficients: &[IBig],
        denominator: &IBig,
    ) -> Result<FieldElement, Error> {
        if denominator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        if polynomial::trimmed(coefficients).len() > self.degree() {
            return Err(Error::WrongShape);
        }
        Ok(self.wrap(Fraction::new(coefficients.to_vec(), denominator.clone())))
    }

    /// Reads an expression in the field's variable. Any other name of a root of unity, such as
    /// `z`, stands for ζ.
    ///
    /// # Errors
    /// [`Error::Parse`].
    pub fn parse_element(&self, text: &str) -> Result<FieldElement, Error> {
        Ok(self.wrap(self.notation().element(text)?))
    }

    pub(crate) fn ring(&self) -> &Ring {
        &self.0.ring
    }

    pub(crate) fn wrap(&self, value: Fraction) -> FieldElement {
        FieldElement { field: self.clone(), value }
    }

    /// Whether this is `Q(ζ)` with ζ as its variable.
    pub(crate) fn is_cyclotomic(&self) -> bool {
        let own = Ring::cyclotomic(self.root_order()).expect("a checked order");
        self.polynomial() == own.polynomial() && self.0.root == Fraction::integral(own.monomial(1))
    }

    fn notation(&self) -> Notation<'_> {
        // A root that nobody gave has no name, or a stray `z` would silently read as −1.
        let is_named = self.root_order() > 2;
        Notation::field(
            self.ring(),
            &self.0.variable,
            is_named.then_some((self.root_order(), &self.0.root)),
        )
    }
}

/// Reads a polynomial in any one variable, such as `x^6 + 108`.
impl FromStr for NumberField {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (f, variable) = parse_polynomial(text)?;
        Self::in_variable(f.as_integral().map_err(|_| Error::NotMonic)?, variable.unwrap_or("x"))
    }
}

impl PartialEq for NumberField {
    fn eq(&self, other: &Self) -> bool {
        self.polynomial() == other.polynomial() && self.0.root == other.0.root
    }
}

impl Eq for NumberField {}

/// Writes the polynomial.
impl fmt::Display for NumberField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        polynomial::write(f, self.polynomial(), &IBig::from(1), &self.0.variable)
    }
}

impl fmt::Debug for NumberField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "NumberField({self}, with the root {} of order {})",
            self.root(),
            self.root_order()
        )
    }
}
