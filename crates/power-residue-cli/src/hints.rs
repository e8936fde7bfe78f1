//! What a text was probably meant to be, when it is not what we read.

use power_residue::internal::Doubt;

use crate::answers::Place;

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
    Doubt::in_ideal(operand).map(|vector| vector.to_string())
}
