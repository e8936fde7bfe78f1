//! The names that people give a root of unity.

use integer_core::prelude::*;

use super::lexer::SUBSCRIPT_DIGITS;
use crate::error::parse::ParseErrorKind as Kind;

/// Names are cut to this many characters in messages, and no longer one has a meaning.
const LONGEST: usize = 40;

/// The ASCII form of a digit in the given alphabet of ten, or else the character itself.
pub(super) fn plain_digit(c: char, alphabet: &str) -> char {
    alphabet.chars().position(|digit| digit == c).map_or(c, |value| (b'0' + value as u8) as char)
}

/// A name in lower case, without LaTeX's marks, and with its index in ASCII digits.
pub(super) fn normal_form(name: &str) -> String {
    let letters = name.chars().take(LONGEST).filter(|c| !"\\_{}".contains(*c));
    letters.flat_map(char::to_lowercase).map(|c| plain_digit(c, SUBSCRIPT_DIGITS)).collect()
}

/// As much of a name as a message quotes.
pub(super) fn shown(name: &str) -> String {
    name.chars().take(LONGEST).collect()
}

/// The same for any text, with a mark if it is cut.
pub(super) fn excerpt(text: &str) -> String {
    shown(text) + if text.chars().nth(LONGEST).is_some() { "…" } else { "" }
}

/// A name without the digits at its end, and those digits.
pub(super) fn stem_and_index(name: &str) -> (&str, &str) {
    name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len())
}

/// The k for which `name` means ζ^k, where ζ has the given order.
pub(super) fn root_exponent(name: &str, order: u32) -> Result<u32, Kind> {
    let normal = normal_form(name);
    let (stem, index) = stem_and_index(&normal);
    let index_fits = index.is_empty() || index.parse() == Ok(order);
    let exponent = match stem {
        "z" | "zeta" | "ζ" | "𝜁" | "𝑧" => index_fits.then_some(1),
        "w" | "omega" | "ω" | "𝜔" => (index_fits && order == 3).then_some(1),
        "i" | "j" | "𝑖" | "𝑗" if index.is_empty() => {
            order.is_multiple_of(4).then_some(order / 4)
        }
        _ => return Err(Kind::UnknownName(shown(name))),
    };
    exponent.ok_or_else(|| Kind::ForeignName(shown(name)))
}
