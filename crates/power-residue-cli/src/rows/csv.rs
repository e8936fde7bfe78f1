//! The cells of a table's line, which has one separator and may hold anything in quotes.

use memchr::memchr;

use super::cells::{self, is_blank};
use super::pairs::bracket_end;

/// In order of preference.
pub const SEPARATORS: [u8; 3] = [b'\t', b';', b','];

/// What is wrong with the quotes of a line.
#[derive(Clone, Copy)]
pub enum Slip {
    /// The quote at this offset is not closed.
    Open(usize),
    /// A quote runs over a line break, and text follows it in its cell.
    Misjoined,
}

/// Yields every cell as it stands, the empty ones too.
pub struct Splitter<'a, 'b> {
    line: &'a str,
    rest: Option<&'a str>,
    separator: u8,
    index: usize,
    /// The columns of operands, in which every bracket protects its commas.
    operands: &'b [usize],
    /// After a bracket that never closes, the search for another would take quadratic time.
    trusts_brackets: bool,
    pub slip: Option<Slip>,
}

impl<'a, 'b> Splitter<'a, 'b> {
    pub fn new(line: &'a str, separator: u8, operands: &'b [usize]) -> Self {
        let trusts_brackets = separator == b',';
        Self { line, rest: Some(line), separator, index: 0, operands, trusts_brackets, slip: None }
    }

    fn separator_after(&self, text: &str, at: usize) -> usize {
        memchr(self.separator, &text.as_bytes()[at..]).map_or(text.len(), |found| at + found)
    }

    /// The length of the cell whose quote opens at this offset. Inside it, `""` is one quote.
    fn quoted_length(&mut self, text: &str, open: usize) -> usize {
        let (bytes, mut at) = (text.as_bytes(), open + 1);
        while let Some(found) = memchr(b'"', &bytes[at..]) {
            at += found + 1;
            if bytes.get(at) != Some(&b'"') {
                let end = self.separator_after(text, at);
                if !text[at..end].chars().all(is_blank) && text[..at].contains('\n') {
                    self.slip = Some(Slip::Misjoined);
                }
                return end;
            }
            at += 1;
        }
        self.slip.get_or_insert(Slip::Open(cells::offset(self.line, text) + open));
        text.len()
    }

    /// The length of a cell without quotes, whose text starts at this offset.
    fn bare_length(&mut self, text: &str, start: usize) -> usize {
        let (is_operand, mut at) = (self.operands.contains(&self.index), start);
        let mut end = self.separator_after(text, at);
        while self.trusts_brackets
            && let Some(found) = memchr::memchr3(b'(', b'[', b'{', &text.as_bytes()[at..end])
            && (is_operand || at + found == start)
        {
            let Some(length) = bracket_end(&text[at + found..]) else {
                self.trusts_brackets = false;
                break;
            };
            at += found + length;
            if at > end {
                end = self.separator_after(text, at);
            }
        }
        end
    }
}

impl<'a> Iterator for Splitter<'a, '_> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let text = self.rest?;
        let body = text.trim_start_matches(|c| c == '=' || is_blank(c) && c != '\t');
        let start = text.len() - body.len();
        let curly = || body.strip_prefix('“')?.split('“').next()?.find('”');
        let length = if body.starts_with('"') {
            self.quoted_length(text, start)
        } else if let Some(close) = curly() {
            self.separator_after(text, start + '“'.len_utf8() + close)
        } else {
            self.bare_length(text, start)
        };
        (self.rest, self.index) = (text.get(length + 1..), self.index + 1);
        Some(&text[..length])
    }
}

/// Whether the line has a cell such as `1,5` between semicolons or tabs.
pub fn has_decimal_comma(line: &str) -> bool {
    let is_decimal = |cell: &str| {
        let is_digits =
            |part: &str| !part.is_empty() && part.bytes().all(|b| b"0123456789.-".contains(&b));
        cell.trim().split_once(',').is_some_and(|(a, b)| is_digits(a) && is_digits(b))
    };
    line.contains([';', '\t']) && line.split([';', '\t']).any(is_decimal)
}
