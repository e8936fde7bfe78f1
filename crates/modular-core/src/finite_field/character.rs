//! The characters of a finite field, and the power residue symbol of `F_p[x]`.

use core::fmt;

use cyclo_core::{Error, IntegerOperand};
use ibig::IBig;
use integer_core::Form;
use integer_core::prelude::*;

use super::evaluator::Evaluator;
use super::field::{Element, ElementOperand, FiniteField, ToForm};
use super::subfield::degree_with_roots;
use crate::smooth::SmoothOrder;
use crate::{AnyCharacter, LargeSymbol};

/// A character of order m on a field of q elements. The value ζ^e means x^((q − 1)/m) = r^e, for a
/// root of unity r. The order may be any divisor of q − 1 whose prime factors are below 2^32.
///
/// Build it once; any number of threads can then evaluate it, in variable time.
#[derive(Clone)]
pub struct Character {
    field: FiniteField,
    root: Element,
    evaluator: Evaluator,
}

impl Character {
    /// The character for the default root. If m divides p − 1, that is the root of the prime field's
    /// [`Character`](crate::Character). Otherwise it is g^((q − 1)/m) for the first g that gives order
    /// m, counting x, x + 1, … with the coefficients as digits in base p.
    ///
    /// # Errors
    /// [`Error::OrderTooSmall`], [`Error::OrderDoesNotDivideUnits`], [`Error::OrderNotSmooth`],
    /// [`Error::TooLarge`], or [`Error::Parse`] for text.
    pub fn new(order: impl IntegerOperand, field: &FiniteField) -> Result<Self, Error> {
        Self::build(&*order.to_integer()?, field, None)
    }

    /// The character for a root of order m.
    ///
    /// # Errors
    /// [`Error::WrongRoot`], [`Error::Mismatch`], and those of [`new`](Self::new).
    pub fn with_root(
        order: impl IntegerOperand,
        field: &FiniteField,
        root: impl ElementOperand,
    ) -> Result<Self, Error> {
        Self::build(&*order.to_integer()?, field, Some(root.form_in(field)?))
    }

    /// The character modulo a prime and a polynomial, as [`FiniteField::new`] reads them, for the
    /// root in the text or else the default one.
    ///
    /// If m divides p − 1 the polynomial may be reducible, and it is not factored. The value is then
    /// the power residue symbol of `F_p[x]`: the product of the values modulo its irreducible
    /// factors, with their multiplicities. The root must then be a constant.
    ///
    /// ```
    /// use power_residue::finite_field::Character;
    ///
    /// let value = |f| Character::modulo_polynomial(3, 7, f, None)?.symbol("x + 3");
    /// assert_eq!(value("x^2*(x^2 + 1)")?, value("x")?.pow(2)? * value("x^2 + 1")?);
    /// # Ok::<(), power_residue::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`FiniteField::new`] and [`with_root`](Self::with_root). For [`Error::Parse`],
    /// [`Error::operand`] is 0 in the polynomial and 1 in the root.
    pub fn modulo_polynomial(
        order: impl IntegerOperand,
        prime: impl IntegerOperand,
        polynomial: &str,
        root: Option<&str>,
    ) -> Result<Self, Error> {
        let (order, prime) = (order.to_integer()?, prime.to_integer()?);
        let ring = FiniteField::ring(&prime, polynomial).map_err(|error| error.in_operand(0))?;
        let root = root.map(|root| ring.parse_element(root)).transpose();
        Self::modulo_ring(&order, &ring, root.map_err(|error| error.in_operand(1))?.as_ref())
    }

    /// The same, for a polynomial that has been read but not tested.
    #[doc(hidden)]
    pub fn modulo_ring(
        order: &IBig,
        ring: &FiniteField,
        root: Option<&Element>,
    ) -> Result<Self, Error> {
        if *order > IBig::from(1) && degree_with_roots(ring.prime(), 1, order).is_none() {
            ring.clone().checked()?;
        }
        Self::build(order, ring, root.map(|root| root.form_in(ring)).transpose()?)
    }

    fn build(order: &IBig, field: &FiniteField, root: Option<Form>) -> Result<Self, Error> {
        if *order < IBig::from(2) {
            return Err(Error::OrderTooSmall);
        }
        let (ring, degree) =
            (field.arithmetic(), degree_with_roots(field.prime(), field.degree(), order));
        let (root, evaluator) = if degree.ok_or(Error::OrderDoesNotDivideUnits)? == 1 {
            let constant = |root: Form| {
                <[IBig; 1]>::try_from(ring.scalars.residues(&root)).or(Err(Error::WrongRoot))
            };
            let root = root.map(constant).transpose()?;
            let character =
                AnyCharacter::build(order, field.prime(), root.as_ref().map(|[root]| root))?;
            let root = ring.form(core::slice::from_ref(character.root()));
            (root, Evaluator::of_prime_field(character))
        } else {
            let root = SmoothOrder::new(order)?.root_or_default(ring, root)?;
            let evaluator = Evaluator::at_root(ring, order, &root)?;
            (root, evaluator)
        };
        Ok(Self { field: field.clone(), root: field.wrap(root), evaluator })
    }

    /// The order m.
    pub fn order(&self) -> &IBig {
        &self.evaluator.order
    }

    /// The root of unity r that ζ stands for.
    pub fn root(&self) -> &Element {
        &self.root
    }

    /// The operand as an element, so that those of a slice can be read and refused one by one.
    ///
    /// # Errors
    /// [`Error::Parse`] for text, or [`Error::Mismatch`] for an element of another field.
    pub fn element(&self, x: impl ElementOperand) -> Result<Element, Error> {
        Ok(self.field.wrap(x.form_in(&self.field)?))
    }

    /// The value at x. It is zero if x is, or if it shares a factor with a reducible polynomial.
    ///
    /// # Errors
    /// As for [`element`](Self::element).
    pub fn symbol(&self, x: impl ElementOperand) -> Result<LargeSymbol, Error> {
        Ok(self.symbols(&[x])?.swap_remove(0))
    }

    /// The value at each element, which is faster than a loop.
    ///
    /// # Errors
    /// The first that [`symbol`](Self::symbol) would give.
    pub fn symbols(&self, values: &[impl ElementOperand]) -> Result<Vec<LargeSymbol>, Error> {
        let forms = values.iter().map(|x| x.form_in(&self.field)).collect::<Result<Vec<_>, _>>()?;
        self.evaluator.symbols_in(self.field.arithmetic(), &forms)
    }

    /// The ring that it is defined on, which for a reducible polynomial is no field.
    #[doc(hidden)]
    pub fn ring(&self) -> &FiniteField {
        &self.field
    }
}

impl fmt::Debug for Character {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Character");
        fields.field("order", self.order()).field("field", &self.field).field("root", &self.root);
        fields.finish_non_exhaustive()
    }
}
