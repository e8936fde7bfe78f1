//! Two operands in one cell: `[a, b]`, `(a, b)`, `{a, b}`, or two integers with a space between.

use super::cells::{self, Cells};
use super::{heading, lines};

/// The offset after the bracket that closes the one at the start of the text.
pub fn bracket_end(text: &str) -> Option<usize> {
    let mut depth = 0usize;
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.checked_sub(1)?,
            _ => {}
        }
        if depth == 0 {
            return (at > 0).then_some(at + 1);
        }
    }
    None
}

fn exactly_two<'a>(mut parts: impl Iterator<Item = &'a str>) -> Option<[&'a str; 2]> {
    let pair = [parts.next()?, parts.next()?];
    parts.next().is_none().then_some(pair)
}

/// The entries of the only cell, if it is a list of two.
pub fn in_list<'a>(cells: &[&'a str]) -> Option<[&'a str; 2]> {
    let [cell] = *cells else { return None };
    let entries = [('[', ']'), ('(', ')'), ('{', '}')]
        .iter()
        .find_map(|&(open, close)| cell.strip_prefix(open)?.strip_suffix(close))
        .filter(|_| bracket_end(cell) == Some(cell.len()))?;
    exactly_two(cells::split_outside(entries, ',').map(cells::unquoted))
}

/// A leading zero shows a group of digits, as in `1 000`.
fn is_plain_integer(text: &str) -> bool {
    let unsigned = text.strip_prefix(['-', '−']).unwrap_or(text);
    match unsigned.strip_prefix("0x") {
        Some(digits) => digits.bytes().all(|b| b.is_ascii_hexdigit()),
        None if unsigned.starts_with('0') => unsigned.len() == 1,
        None => !unsigned.is_empty() && unsigned.bytes().all(|b| b.is_ascii_digit()),
    }
}

fn with_space<'a>(cells: &[&'a str]) -> Option<[&'a str; 2]> {
    let [cell] = *cells else { return None };
    exactly_two(cell.split(' ').filter(|part| !part.is_empty()))
        .filter(|pair| pair.iter().all(|part| is_plain_integer(part)))
}

/// How the other rows of a file are written. That tells a pair from a row that lacks an operand.
#[derive(Default)]
pub struct Habits {
    has_separators: bool,
    /// Whether square brackets hold the coefficients of one operand.
    has_coefficient_lists: bool,
    has_looked_ahead: bool,
}

impl Habits {
    /// Learns from a row whose operands have a separator between them.
    pub fn see_separator(&mut self, has_coefficient_list: bool) {
        self.has_separators = true;
        self.has_coefficient_lists |= has_coefficient_list;
    }

    pub fn see(&mut self, cells: &Cells<'_>) {
        let is_news = !self.has_separators || cells.iter().any(|cell| cell.starts_with('['));
        if cells.len() == 2 && is_news && !cells.iter().any(|cell| heading::has_word(cell)) {
            self.see_separator(cells.iter().any(|cell| cell.starts_with('[')));
        }
    }

    /// Learns, once, from the whole lines that have arrived below this one.
    fn look_ahead(&mut self, ahead: &[u8]) {
        if !std::mem::replace(&mut self.has_looked_ahead, true) {
            for line in ahead.rsplit(|&byte| byte == b'\n' || byte == b'\r').skip(1) {
                self.see(&cells::split(&lines::decode(line), 2));
            }
        }
    }

    /// The operands of a line that has one cell. An error says why it is not taken for a pair.
    pub fn pair<'a>(
        &mut self,
        line: &str,
        cells: &[&'a str],
        ahead: &[u8],
    ) -> Result<[&'a str; 2], &'static str> {
        let (listed, spaced) = (in_list(cells), with_space(cells));
        let pair = listed.or(spaced).ok_or("")?;
        self.look_ahead(ahead);
        let (before, rest) = cells::content(line).split_at(cells::offset(line, cells[0]));
        let after = &rest[cells[0].len()..];
        // Programs print a list of pairs with a comma after each. Otherwise a separator beside the
        // cell shows that there is a second one, which is empty.
        let is_list_item = listed.is_some() && !self.has_separators && after.trim() == ",";
        let is_separator = |c| c == ';' || c == ',' || c == '\t' && self.has_separators;
        if !is_list_item && (before.contains(is_separator) || after.contains(is_separator)) {
            Err("")
        } else if spaced.is_some() && self.has_separators {
            Err("; a space separates operands only in a file that has no other separator")
        } else if self.has_coefficient_lists && cells[0].starts_with('[') && !are_elements(pair) {
            Err("; in this file square brackets hold the coefficients of one operand")
        } else {
            Ok(pair)
        }
    }
}

/// Whether the entries cannot be coefficients.
fn are_elements(pair: [&str; 2]) -> bool {
    pair.iter().any(|entry| entry.contains(|c: char| c == '[' || c.is_alphabetic()))
}
