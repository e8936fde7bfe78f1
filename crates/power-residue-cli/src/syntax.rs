//! What the operands of a job are, and how they were understood.

use power_residue::finite_field::FiniteField;
use power_residue::general_lenstra::NumberField;
use power_residue::ibig::IBig;
use power_residue::ibig::ops::RemEuclid;
use power_residue::internal::{Doubt, reading};
use power_residue::{Error, Number, Residue, parse_integer};

pub enum Syntax {
    Integer,
    /// An integer, a fraction or `Mod(x, N)`, for this N or else for that of its row.
    Residue(Option<IBig>),
    /// An element of `Q(ζ)` for this order.
    Cyclotomic(u32),
    Field(NumberField),
    /// With the polynomial of a character, this may be a ring and no field.
    FiniteField {
        field: FiniteField,
        is_packed: bool,
    },
}

impl Syntax {
    /// Reads an operand and computes nothing. This tells a row from a heading.
    pub fn check(&self, text: &str) -> Result<(), Error> {
        match self {
            Self::Integer => parse_integer(text).map(drop),
            Self::Residue(_) => text.parse::<Residue>().map(drop),
            Self::Cyclotomic(order) => Number::parse(*order, text).map(drop),
            Self::Field(field) => field.parse_element(text).map(drop),
            Self::FiniteField { field, .. } => field.parse_element(text).map(drop),
        }
    }

    /// Whether the cell holds a `Mod(x, N)`, so that it can stand for both operands of a row.
    pub fn is_whole_row(&self, cell: &str) -> bool {
        matches!(self, Self::Residue(_))
            && ["Mod", "mod"].iter().any(|name| cell.contains(name))
            && cell.parse::<Residue>().is_ok_and(|residue| residue.modulus().is_some())
    }

    /// The variable of the field's polynomial.
    pub fn variable(&self) -> Option<&str> {
        match self {
            Self::Field(field) => Some(field.variable()),
            Self::FiniteField { field, .. } => Some(field.variable()),
            _ => None,
        }
    }

    /// What else an operand could have meant.
    pub fn doubt(&self, text: &str) -> Option<Doubt> {
        match self {
            Self::FiniteField { field, is_packed } => {
                reading::element_doubt(field, text, *is_packed)
            }
            _ => Doubt::in_text(text, self.variable()),
        }
    }

    /// Whether any operand of a block may have a [`doubt`](Self::doubt), at a glance at its text.
    pub fn may_doubt(&self, text: &str, operands: &[&str]) -> bool {
        let [a, b, c] = Doubt::SIGNS;
        let has_integers = |is_packed| is_packed || operands.iter().any(|x| !x.starts_with('['));
        memchr::memchr3(a, b, c, text.as_bytes()).is_some()
            || !text.is_ascii()
            || matches!(self, Self::FiniteField { is_packed, .. } if has_integers(*is_packed))
    }

    /// The ring or the field, in a sentence.
    pub fn ring(&self) -> String {
        match self {
            Self::Integer => "the operands are integers".into(),
            Self::Residue(Some(modulus)) => format!("the ring is the integers modulo {modulus}"),
            Self::Residue(None) => "the ring is the integers modulo the N of each question".into(),
            Self::Cyclotomic(2) => "the field is Q".into(),
            Self::Cyclotomic(order) => format!("the field is Q(z), for the order {order}"),
            Self::Field(field) => {
                let (x, degree) = (field.variable(), field.degree());
                format!("the field is Q[{x}]/({field}), of degree {degree}")
            }
            Self::FiniteField { field, is_packed } => {
                let (p, x, degree) = (field.prime(), field.variable(), field.degree());
                let integers = if *is_packed { "packed coefficients" } else { "a constant" };
                format!(
                    "the ring is F_{p}[{x}]/({field}), of degree {degree}, and an integer is {integers}"
                )
            }
        }
    }

    /// An operand as it is read.
    pub fn restate(&self, text: &str, is_ideal: bool) -> Result<String, Error> {
        Ok(match self {
            Self::Integer | Self::Residue(None) => parse_integer(text)?.to_string(),
            Self::Residue(Some(modulus)) => restate_residue(text, modulus)?,
            Self::Cyclotomic(order) if is_ideal => reading::restate_ideal(*order, text)?,
            Self::Cyclotomic(order) => Number::parse(*order, text)?.to_string(),
            Self::Field(field) if is_ideal => field.restate_ideal(text)?,
            Self::Field(field) => field.parse_element(text)?.to_string(),
            Self::FiniteField { field, is_packed } => {
                reading::element(field, text, *is_packed)?.to_string()
            }
        })
    }
}

/// The integer that an operand stands for modulo N.
#[inline]
pub fn residue(text: &str, modulus: &IBig) -> Result<IBig, Error> {
    text.parse::<Residue>()?.modulo(modulus)
}

/// That integer, and the least of its class if that is another.
pub fn restate_residue(text: &str, modulus: &IBig) -> Result<String, Error> {
    let x = residue(text, modulus)?;
    let least = if *modulus > 0.into() { (&x).rem_euclid(modulus) } else { x.clone() };
    Ok(if x == least { x.to_string() } else { format!("{x}, which is {least} modulo {modulus}") })
}
