//! Words for a field, such as `Fp2` or `sqrt(5)`. The grammar alone would read one as a polynomial
//! of degree 1, whose variable is that word.

use core::fmt;

use ibig::IBig;
use integer_core::prelude::*;

use super::lexer::{self, Letters, Token};
use super::names::{normal_form, stem_and_index};
use crate::error::parse::ParseErrorKind as Kind;
use crate::limits::MAX_ORDER;
use crate::ring::polynomial;

/// A cyclotomic polynomial of a higher degree is not written out.
const LONGEST_WRITTEN: usize = 12;

fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> + Clone {
    lexer::steps(text, Letters::default()).map(|at| at.token)
}

/// The rest of a word that starts like the name of a finite field: `2` of `Fp2`, `49` of `GF49`.
/// The first part says whether it has the letter p or q.
fn finite_field(name: &str) -> Option<(bool, String)> {
    let normal = normal_form(name);
    let (stem, index) = stem_and_index(&normal);
    let letter = ["finitefield", "gf", "f", "𝔽"].iter().find_map(|word| stem.strip_prefix(word))?;
    ["", "p", "q"].contains(&letter).then(|| (!letter.is_empty(), index.into()))
}

/// Whether the text starts as `GF(7^2)`, `F_49` or `Fp2` does. `F49` may be hexadecimal.
pub(super) fn starts_as_finite_field(text: &str) -> bool {
    let mut tokens = tokens(text).filter(|&token| token != Token::Name("\\mathbb"));
    let Some(name) = tokens.find(|&token| token != Token::Mark('{')).and_then(Token::as_variable)
    else {
        return false;
    };
    let may_be_hexadecimal = text.trim().bytes().all(|byte| byte.is_ascii_hexdigit());
    finite_field(name).is_some() && !may_be_hexadecimal
}

/// Whether the word names Q, or the field of this prime. Degree 1 is then the right reading.
fn names_base(name: &str, prime: Option<&IBig>) -> bool {
    match (prime, finite_field(name)) {
        (None, _) => ["QQ", "Rationals"].contains(&name),
        (Some(_), Some((true, index))) => index.is_empty() && name.ends_with(['p', 'P']),
        (Some(prime), Some((false, index))) => index.parse().as_ref() == Ok(prime),
        (Some(_), None) => false,
    }
}

/// Refuses a text that stands for the polynomial of a field, over Q or modulo a prime, if its
/// variable would be a word for a field or a number.
pub(super) fn check(text: &str, prime: Option<&IBig>) -> Result<(), Kind> {
    let Some(name) = tokens(text).find_map(Token::as_variable) else { return Ok(()) };
    let is_letter = name.chars().count() == 1;
    let mut followed = tokens(text).zip(tokens(text).skip(1).chain([Token::End]));
    let is_function = !(is_letter && name.starts_with(char::is_lowercase))
        && followed.all(|(token, next)| token.as_variable() != Some(name) || next.opens());
    let is_name = match tokens(text).take(4).collect::<Vec<_>>()[..] {
        _ if is_function || name == "sqrt" => true,
        [Token::Name(_)] => !is_letter && !names_base(name, prime) || ["i", "I"].contains(&name),
        [Token::Name(_), Token::Mark('^'), Token::Number(..)]
        | [Token::Name(_), Token::Superscript(_)] => !is_letter && finite_field(name).is_some(),
        _ => false,
    };
    if is_name { Err(Kind::FieldName(polynomial_named(text))) } else { Ok(()) }
}

/// The polynomial of a text such as `sqrt(5)`, `Q(i)` or `CyclotomicField(7)`, if it says which.
fn polynomial_named(text: &str) -> Option<String> {
    let is_frame = |token: &Token<'_>| {
        token.opens()
            || token.closes()
            || matches!(token, Token::Name("Q" | "QQ" | "ℚ" | "\\mathbb"))
    };
    // After a comma comes the name that Sage is to give the generator.
    let text = text.split(',').next()?.replace('√', "sqrt ");
    let inner: Vec<_> = tokens(&text).filter(|token| !is_frame(token)).take(4).collect();
    let [Token::Name(word), ref argument @ ..] = inner[..] else { return None };
    let word = normal_form(word);
    let (stem, index) = stem_and_index(&word);
    let (sign, number) = match (index, argument) {
        ("", [Token::Number(digits, 10)]) => ('-', *digits),
        ("", [Token::Mark('-'), Token::Number(digits, 10)]) => ('+', *digits),
        (_, []) => ('-', index),
        _ => return None,
    };
    match stem {
        "i" if number.is_empty() => Some("x^2 + 1".into()),
        _ if number.is_empty() => None,
        "sqrt" | "qsqrt" | "quadraticfield" => Some(format!("x^2 {sign} {number}")),
        "cbrt" => Some(format!("x^3 {sign} {number}")),
        "zeta" | "ζ" | "phi" | "φ" | "cyclotomic" | "cyclotomicfield" | "cyclotomicpolynomial" => {
            let order = number.parse().ok().filter(|m| sign == '-' && (1..=MAX_ORDER).contains(m));
            order.map(|order| Cyclotomic(order).to_string())
        }
        _ => None,
    }
}

/// The text of the cyclotomic polynomial of an order.
struct Cyclotomic(u32);

impl fmt::Display for Cyclotomic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let coefficients = polynomial::cyclotomic(self.0);
        if coefficients.len() <= LONGEST_WRITTEN + 1 {
            polynomial::write(f, &coefficients, &1.into(), "x")?;
            f.write_str(" or ")?;
        }
        write!(f, "polcyclo({})", self.0)
    }
}
