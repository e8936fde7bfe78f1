//! How the program and the Python package read fields and their elements, and what they note about
//! it. An integer is *packed* if its digits in base p are the coefficients of a polynomial.

use core::fmt::Display;

use cyclo_core::internal::{Doubt, IdealPower, Notation};
#[cfg(feature = "general-lenstra")]
use general_lenstra::NumberField;
use ibig::IBig;
use integer_core::Integer;
use integer_core::prelude::*;

use crate::finite_field::{Element, FiniteField};
use crate::{Error, Number, ParseErrorKind, parse_integer};

/// The value of the text, if integers are packed and it is one. The `2n` of a field in n is not.
fn packed_integer(text: &str, variable: &str, packed: bool) -> Result<Option<IBig>, Error> {
    if !packed || variable == "n" && text.contains('n') {
        return Ok(None);
    }
    match parse_integer(text) {
        Err(Error::Parse(error)) if !matches!(error.kind(), ParseErrorKind::TooLarge(_)) => {
            Ok(None)
        }
        value => value.map(Some),
    }
}

/// The ring of a polynomial modulo a prime, which is not tested for irreducibility.
pub fn ring(prime: &IBig, polynomial: &str, packed: bool) -> Result<FiniteField, Error> {
    match packed_integer(polynomial, "x", packed)? {
        Some(integer) => FiniteField::packed_ring(prime, &integer),
        None => FiniteField::ring(prime, polynomial),
    }
}

/// The field of a polynomial modulo a prime.
pub fn finite_field(prime: &IBig, polynomial: &str, packed: bool) -> Result<FiniteField, Error> {
    match packed_integer(polynomial, "x", packed)? {
        Some(integer) => FiniteField::from_packed(prime, integer),
        None => FiniteField::new(prime, polynomial),
    }
}

/// An element of a finite field. Polynomials and lists are read alike whether integers are packed
/// or not.
pub fn element(field: &FiniteField, text: &str, packed: bool) -> Result<Element, Error> {
    match packed_integer(text, field.variable(), packed)? {
        Some(integer) => field.packed_element(integer),
        None => field.parse_element(text),
    }
}

/// An element as a packed integer, in hexadecimal if the prime is 2.
pub fn packed_text(x: &Element) -> String {
    let integer = x.to_packed();
    if *x.field().prime() == 2.into() { format!("{integer:#x}") } else { integer.to_string() }
}

/// What is doubtful in a text that [`element`] has read.
pub fn element_doubt(field: &FiniteField, text: &str, packed: bool) -> Option<Doubt> {
    let (text, variable) = (text.trim(), field.variable());
    let is_literal = text.starts_with(|c: char| c.is_ascii_digit())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let doubt = match packed_integer(text, variable, packed || is_literal).ok()? {
        Some(integer) if !packed => integer_doubt(field, &integer),
        Some(_) => (!is_literal).then_some(Doubt::PackedArithmetic),
        None if packed => Doubt::in_partly_packed(text, variable, field.prime()),
        None => None,
    };
    doubt.or_else(|| Doubt::in_text(text, Some(variable)))
}

/// What is doubtful in an integer that is taken for a constant of the field.
pub fn integer_doubt(field: &FiniteField, integer: &IBig) -> Option<Doubt> {
    let (prime, degree) = (field.prime(), field.degree());
    // The size of the field is only computed for an integer of about its length.
    let is_below_size =
        || integer.bits() <= (prime.bits() - 1) * degree || *integer < prime.pow(degree);
    (integer >= prime && is_below_size()).then_some(Doubt::MaybePacked)
}

/// What is doubtful in the polynomial of a finite field.
pub fn finite_field_doubt(field: &FiniteField) -> Option<Doubt> {
    let variable = field.variable().into();
    (field.degree() == 1).then_some(Doubt::DegreeOne { variable, is_finite: true })
}

/// What is doubtful in the polynomial of a number field.
#[cfg(feature = "general-lenstra")]
pub fn number_field_doubt(field: &NumberField) -> Option<Doubt> {
    let variable = field.variable().into();
    (field.degree() == 1).then_some(Doubt::DegreeOne { variable, is_finite: false })
}

/// The note that names the root of unity of a field in this variable.
pub fn root_note(root: &impl Display, variable: &str) -> Doubt {
    Doubt::RootNamed { root: root.to_string(), is_variable: variable == "z" }
}

/// The text of an ideal of `Q(ζ)` as it is understood: a product of powers, with reduced generators.
pub fn restate_ideal(order: u32, text: &str) -> Result<String, Error> {
    let factors = Notation::cyclotomic(order)?.ideal(text)?;
    Ok(IdealPower::text(&factors, |g| Number::of(order, g.clone())))
}
