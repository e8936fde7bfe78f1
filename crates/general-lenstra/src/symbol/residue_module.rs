//! The module whose signature the symbol is (Squirrel, chapter IV).

use cyclo_core::Error;
use cyclo_core::internal::{Fraction, polynomial};
use ibig::IBig;
use integer_core::{self as integer, Integer};
use lattice_core::hermite;
use lattice_core::limits::check_lattice;
use lattice_core::matrix::{self, Matrix};

use crate::{FieldElement, FiniteModule, Ideal};

impl FiniteModule {
    /// The residue ring of 𝔟 with multiplication by a, in an order large enough for the signature
    /// to be the [`symbol`](crate::symbol) (Squirrel, Algorithm 4.11).
    ///
    /// # Errors
    /// As for [`symbol`](crate::symbol).
    pub fn from_ideal(a: &FieldElement, b: &Ideal) -> Result<Self, Error> {
        b.check_size()?;
        Self::of_residues(a.value_in(&b.order.field)?, b)
    }

    pub(crate) fn of_residues(a: &Fraction, b: &Ideal) -> Result<Self, Error> {
        let (a, b) = integral_operands(a, b)?;
        let (field, order) = (&b.order.field, &b.order.span);
        let multiplication = |y: &Fraction| -> Matrix {
            let denominator = y.denominator() * &order.denominator;
            let products = order.basis.iter().map(|row| field.ring().mul(row, y.numerator()));
            products
                .map(|x| order.coordinates(&x, &denominator).expect("an order is a ring"))
                .collect()
        };
        let relations = order.coordinates_of(&b.span).expect("the ideal is integral");
        let maps = [field.root_value(), &a].map(multiplication);
        Ok(Self::presented(field.root_order(), relations, &minimum(&b), &maps))
    }
}

/// The least positive integer in an integral ideal.
fn minimum(b: &Ideal) -> IBig {
    b.span.modulus() / &b.span.denominator
}

/// An order that contains 𝔟 and in which it is invertible, and an element of that order which
/// agrees with a modulo 𝔟.
fn integral_operands(a: &Fraction, b: &Ideal) -> Result<(Fraction, Ideal), Error> {
    let field = &b.order.field;
    let order = b.generators().iter().try_fold(b.order.clone(), |order, g| order.adjoin(g))?;
    let b = b.extended(&order);
    if !integer::gcd(&minimum(&b), &field.root_order().into()).is_one() {
        return Err(Error::DenominatorNotPrimeToOrder);
    }
    let b = b.made_invertible();
    let minimum = minimum(&b);
    if let Ok(inverse) = integer::inverse_modulo(&a.denominator().modulo(&minimum), &minimum) {
        let product = polynomial::scale(&polynomial::modulo(a.numerator(), &minimum), &inverse);
        return Ok((Fraction::integral(polynomial::modulo(&product, &minimum)), b));
    }

    // The rational denominator meets 𝔟, but the true one, the ideal 𝔡 = (1, a)⁻¹, may not.
    check_lattice("the denominator of the numerator", field.degree(), a.denominator().bits())?;
    let numerator = polynomial::modulo(a.numerator(), &(a.denominator() * minimum));
    let a = Fraction::new(numerator, a.denominator().clone());
    let poles = b.with_span(b.order.span.with_multiples(field.ring(), &a)).made_invertible();
    let b = b.extended(&poles.order);
    let one = one_modulo(&poles.inverse()?, &b).ok_or(Error::Pole)?;
    Ok((a.times(&one, Some(field.ring())), b))
}

/// An element of 𝔡 that is 1 modulo 𝔟, if these integral ideals are coprime.
fn one_modulo(d: &Ideal, b: &Ideal) -> Option<Fraction> {
    let (order, degree) = (&b.order.span, b.order.field.degree());
    // The Hermite form of all (δ, δ + β). The order's basis starts with 1.
    let of_d = order.coordinates_of(&d.span)?.into_iter().map(|row| [row.clone(), row].concat());
    let zeros = vec![IBig::from(0); degree];
    let of_b = order.coordinates_of(&b.span)?.into_iter().map(|row| [zeros.clone(), row].concat());
    let row = &hermite::form(2 * degree, of_d.chain(of_b), &(minimum(d) * minimum(b)))[degree];
    row[degree].is_one().then(|| order.element(&matrix::apply(&row[..degree], &order.basis)))
}
