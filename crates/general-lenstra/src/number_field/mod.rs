//! Number fields, and their elements, orders and ideals.

mod element;
mod ideal;
mod lazy;
mod order;
mod part;
mod product;
mod relative_ring;
pub(crate) mod residues;
mod root;
mod variable;

use alloc::sync::Arc;
use core::fmt;
use core::str::FromStr;

use cyclo_core::Error;
use cyclo_core::internal::{Fraction, IdealPower, Notation, Ring, parse_polynomial, polynomial};
use ibig::IBig;
use integer_core::Integer;
use integer_core::prelude::*;
use lattice_core::Span;
use once_cell::race::OnceBox;

pub use element::FieldElement;
pub use ideal::Ideal;
pub(crate) use lazy::LazySpan;
pub use order::Order;
pub(crate) use part::Part;
use variable::Variable;

/// The field `Q[x]/(f)` for a polynomial f with rational coefficients, with a root of unity ζ. Symbols
/// in it have the order of ζ, which is −1 until [`with_root_of_order`](Self::with_root_of_order) finds
/// another or [`with_root`](Self::with_root) gives one.
///
/// f is not tested for irreducibility. If it has several factors, this is the product of their
/// fields, and a symbol is the product of the symbols in each.
///
/// Cloning is cheap. Fields are equal if their polynomials and roots of unity are.
#[derive(Clone)]
pub struct NumberField(Arc<Inner>);

#[derive(Clone)]
struct Inner {
    /// `Z[X]`, for the multiple X of the variable whose polynomial is monic. All values are in X.
    ring: Ring,
    variable: Variable,
    /// Every prime at which `Z[X]` is not the ring of integers divides this.
    suspect_primes: IBig,
    /// That number over f′(X), if it is the discriminant.
    derivative_adjugate: Option<Arc<[IBig]>>,
    root_order: u32,
    root: Fraction,
    /// `Z[X, ζ]`.
    first_order: LazySpan,
    parts: OnceBox<Vec<Part>>,
}

impl NumberField {
    /// The field of the polynomial with these coefficients, from the constant term up, in `x`.
    ///
    /// # Errors
    /// [`Error::NotMonic`] for a constant, [`Error::RepeatedRoot`] or [`Error::TooLarge`].
    pub fn new(polynomial: &[IBig]) -> Result<Self, Error> {
        Self::in_variable(polynomial, "x")
    }

    fn in_variable(f: &[IBig], variable: &str) -> Result<Self, Error> {
        let variable = Variable::new(f, variable)?;
        let ring = Ring::new(&variable.monic()?)?;
        let degree = ring.degree();
        let (adjugate, discriminant) = ring.adjugate(&polynomial::derivative(ring.polynomial()));
        if discriminant.is_zero() {
            return Err(Error::RepeatedRoot);
        }
        Ok(Self(Arc::new(Inner {
            ring,
            variable,
            suspect_primes: discriminant,
            derivative_adjugate: Some(adjugate.into()),
            root_order: 2,
            root: Fraction::constant(-1),
            first_order: Span::whole(degree).into(),
            parts: OnceBox::new(),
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
            variable: Variable::new(ring.polynomial(), "z")?,
            suspect_primes: IBig::from(1),
            derivative_adjugate: None,
            root_order: order,
            root: Fraction::integral(ring.monomial(1)),
            first_order: LazySpan::new(|| Span::whole(ring.degree())),
            parts: OnceBox::new(),
        })))
    }

    /// The same field with `root` as its ζ, for symbols of the given order.
    ///
    /// # Errors
    /// [`Error::OrderOutOfRange`], [`Error::Mismatch`], or [`Error::WrongRoot`] unless the root is
    /// a primitive root of unity of that order.
    pub fn with_root(&self, order: u32, root: &FieldElement) -> Result<Self, Error> {
        let (root, cyclotomic) = (root.value_in(self)?, Ring::cyclotomic(order)?);
        // An algebraic integer has a denominator that divides the discriminant.
        let is_root = self.0.suspect_primes.exact_quotient(root.denominator()).is_some()
            && root::is_primitive(self.ring(), root, cyclotomic);
        is_root.then(|| self.with_checked_root(order, root.clone())).ok_or(Error::WrongRoot)
    }

    /// The same field with a primitive root of unity of the given order as its ζ, which is found and
    /// then verified exactly.
    ///
    /// It is the variable, if that is such a root. Otherwise it is the simplest of its primitive
    /// powers: coefficients are compared from the highest down, in the order 0, 1, −1, 2, −2, … of
    /// size and sign.
    ///
    /// ```
    /// use general_lenstra::{Error, NumberField};
    ///
    /// let field: NumberField = "3x^2 + 1".parse()?;
    /// assert_eq!(field.with_root_of_order(3)?.root().to_string(), "3/2*x - 1/2");
    /// assert_eq!(field.with_root_of_order(4), Err(Error::NoRootOfUnity(4)));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::OrderOutOfRange`]; [`Error::NoRootOfUnity`], which is proved; or, only above degree
    /// 80, [`Error::RootNeeded`].
    pub fn with_root_of_order(&self, order: u32) -> Result<Self, Error> {
        Ok(self.with_checked_root(order, root::find(self, order)?))
    }

    pub(crate) fn with_checked_root(&self, order: u32, root: Fraction) -> Self {
        let (plain, adjoined) = (self.clone(), root.clone());
        let first_order =
            LazySpan::new(move || Span::whole(plain.degree()).adjoin(plain.ring(), &adjoined));
        let (parts, same) = (OnceBox::new(), Inner::clone(&self.0));
        Self(Arc::new(Inner { root_order: order, root, first_order, parts, ..same }))
    }

    /// The degree of f.
    pub fn degree(&self) -> usize {
        self.ring().degree()
    }

    /// The coefficients of f, from the constant term up. They are scaled to be coprime integers,
    /// with a positive leading one.
    pub fn polynomial(&self) -> &[IBig] {
        &self.0.variable.polynomial
    }

    /// The name of the variable.
    #[doc(hidden)]
    pub fn variable(&self) -> &str {
        &self.0.variable.name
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
        let coefficients = polynomial::trimmed(coefficients);
        if coefficients.len() > self.degree() {
            return Err(Error::WrongShape);
        }
        Ok(self.wrap(self.0.variable.value(coefficients, denominator)))
    }

    /// Reads an expression in the field's variable. Any other name of a root of unity, such as
    /// `z`, stands for ζ.
    ///
    /// # Errors
    /// [`Error::Parse`].
    pub fn parse_element(&self, text: &str) -> Result<FieldElement, Error> {
        Ok(self.wrap(self.notation().element(text)?))
    }

    /// The text of an ideal as it is understood: a product of powers, with reduced generators.
    #[doc(hidden)]
    pub fn restate_ideal(&self, text: &str) -> Result<String, Error> {
        Ok(IdealPower::text(&self.notation().ideal(text)?, |g| self.wrap(g.clone())))
    }

    pub(crate) fn ring(&self) -> &Ring {
        &self.0.ring
    }

    /// The field over `Q(ζ_q)`, for each prime power q in the order.
    pub(crate) fn parts(&self) -> &[Part] {
        self.0.parts.get_or_init(|| Box::new(Part::all(self)))
    }

    /// A multiple of every prime at which `Z[x]` is not the ring of integers.
    pub(crate) fn suspect_primes(&self) -> &IBig {
        &self.0.suspect_primes
    }

    /// A b for which all complex roots of the monic polynomial are below 2^b (Fujiwara).
    pub(crate) fn root_bits(&self) -> usize {
        let from_top = self.ring().polynomial().iter().rev().enumerate().skip(1);
        from_top.map(|(k, c)| c.bits().div_ceil(k)).max().unwrap_or(0) + 1
    }

    /// ζ, in the variable of the monic polynomial.
    pub(crate) fn root_value(&self) -> &Fraction {
        &self.0.root
    }

    pub(crate) fn wrap(&self, value: Fraction) -> FieldElement {
        FieldElement { field: self.clone(), written: self.0.variable.written(&value), value }
    }

    /// Whether this is `Q(ζ)` with ζ as its variable.
    pub(crate) fn is_cyclotomic(&self) -> bool {
        let own = Ring::cyclotomic(self.root_order()).expect("a checked order");
        self.polynomial() == own.polynomial() && self.0.root == Fraction::integral(own.monomial(1))
    }

    pub(crate) fn notation(&self) -> Notation<'_> {
        // A root that nobody gave has no name, or a stray `z` would silently read as −1.
        let is_named = self.root_order() > 2;
        let root = is_named.then_some((self.root_order(), &self.0.root));
        Notation::field(self.ring(), &self.0.variable.name, root).scaled(&self.0.variable.scale)
    }
}

/// Reads a polynomial in any one variable, such as `x^6 + 108` or `t^2/3 + 3/4`. A word for a field,
/// such as `sqrt(5)`, is refused.
impl FromStr for NumberField {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (f, variable) = parse_polynomial(text)?;
        Self::in_variable(f.numerator(), variable.unwrap_or("x"))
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
        polynomial::write(f, self.polynomial(), &IBig::from(1), &self.0.variable.name)
    }
}

impl fmt::Debug for NumberField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (root, order) = (self.root(), self.root_order());
        write!(f, "NumberField({self}, with the root {root} of order {order})")
    }
}
