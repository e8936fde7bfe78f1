//! What a text was probably meant to be, when it is not what we read.

use crate::answers::{Place, excerpt};

/// Whether the text is hexadecimal digits without `0x`, whole or in even groups, with a letter.
pub fn is_bare_hexadecimal(text: &str) -> bool {
    let text = text.strip_prefix('-').unwrap_or(text).trim_end_matches(':');
    let groups = || text.split([' ', ':']);
    let width = groups().next().map_or(0, str::len);
    text.contains(|c: char| c.is_ascii_alphabetic())
        && groups().count() != 2
        && groups()
            .all(|group| group.len() == width && group.bytes().all(|b| b.is_ascii_hexdigit()))
}

/// How to write the text as a list of coefficients, if it is a vector such as Sage's `(2, 1, 0, 0)`.
/// We read that as an ideal.
pub fn square_brackets(text: &str) -> Option<String> {
    let entries = text.trim().strip_prefix('(')?.strip_suffix(')')?;
    let is_rational = entries.chars().all(|c| c.is_ascii_digit() || "-−/, ".contains(c));
    let advice = "a list of coefficients has square brackets";
    (is_rational && entries.contains(','))
        .then(|| format!("{advice}, as in [{}]", excerpt(entries)))
}

/// What to do about an operand that does not parse.
pub fn remedy(operand: &str, place: Place) -> Option<String> {
    if operand.len() > 1 && is_bare_hexadecimal(operand) {
        return Some("a hexadecimal number starts with 0x".into());
    }
    let before_comma = operand.split_once(',').map(|(before, _)| before);
    if matches!(place, Place::Line(_))
        && before_comma.is_some_and(|text| !text.contains(['(', '[', '{', '⟨']))
    {
        return Some("if the comma separates cells, pick the operands with --columns".into());
    }
    square_brackets(operand)
}
