//! The setting in which a text is read.

use ibig::IBig;
use integer_core::Integer;

use crate::Error;
use crate::ring::fraction::Fraction;
use crate::ring::{Ring, polynomial};

/// What the names in a text mean, and the ring that its value lies in.
#[derive(Clone, Copy, Debug)]
pub struct Notation<'a> {
    /// Without a ring, values are plain polynomials.
    pub(super) ring: Option<&'a Ring>,
    /// The name of X/`scale`.
    pub(super) variable: Option<&'a str>,
    /// What makes the polynomial of a field monic, unless it is 1.
    pub(super) scale: Option<&'a IBig>,
    /// Whether the first name in the text becomes the variable.
    pub(super) adopts_variable: bool,
    /// Whether values are rational numbers, so that there are no lists of coefficients.
    pub(super) is_rational: bool,
    /// The order of the root of unity, and its value unless that is the variable.
    pub(super) root: Option<(u32, Option<&'a Fraction>)>,
}

impl<'a> Notation<'a> {
    pub(super) const RATIONAL: Self = Self { is_rational: true, ..Self::in_variable(None) };
    pub(super) const POLYNOMIAL: Self = Self { adopts_variable: true, ..Self::in_variable(None) };

    /// Polynomials in this variable, or with no name for one.
    pub(super) const fn in_variable(variable: Option<&'a str>) -> Self {
        let (adopts_variable, is_rational) = (false, false);
        Self { ring: None, variable, scale: None, adopts_variable, is_rational, root: None }
    }

    /// `Q(ζ)` for a root of the given order.
    pub fn cyclotomic(order: u32) -> Result<Self, Error> {
        let ring = Some(Ring::cyclotomic(order)?);
        Ok(Self { ring, root: Some((order, None)), ..Self::in_variable(None) })
    }

    /// A number field, perhaps with a root of unity and its order.
    pub fn field(ring: &'a Ring, variable: &'a str, root: Option<(u32, &'a Fraction)>) -> Self {
        let root = root.map(|(order, value)| (order, Some(value)));
        Self { ring: Some(ring), root, ..Self::in_variable(Some(variable)) }
    }

    /// The same, where the variable stands for X/`scale`.
    #[must_use]
    pub fn scaled(self, scale: &'a IBig) -> Self {
        Self { scale: Some(scale).filter(|scale| !scale.is_one()), ..self }
    }

    /// Whether f is the polynomial of the variable, up to a constant factor.
    pub(super) fn is_modulus(&self, f: &Fraction) -> bool {
        let (Some(ring), Some(leading)) = (self.ring, f.numerator().last()) else { return false };
        let mut terms = f.numerator().iter().zip(ring.polynomial()).rev();
        let mut power = IBig::from(1);
        f.numerator().len() == ring.polynomial().len()
            && terms.all(|(given, own)| {
                let agrees = given * &power == own * leading;
                power *= self.scale.unwrap_or(&IBig::from(1));
                agrees
            })
    }

    /// The value of the variable.
    pub(super) fn generator(&self) -> Fraction {
        let linear = self.ring.filter(|ring| ring.degree() == 1);
        let x = linear.map_or_else(|| polynomial::monomial(1), |ring| ring.monomial(1));
        Fraction::new(x, self.scale.map_or(IBig::from(1), IBig::clone))
    }
}
