//! From a line to its cells: [`split`] if all are operands, and [`Split`] in a table.
//!
//! A CSV library would not do. Quotes may be curly or follow a blank, brackets protect commas, and
//! a message needs the place of each cell in its line.

use memchr::{memchr, memchr2, memchr3};
use power_residue::internal::is_decimal_comma;

/// In order of preference. A space separates only where none of these does.
pub const SEPARATORS: [u8; 3] = [b'\t', b';', b','];
/// More cells than this tell nothing new about a row or a heading.
const MOST_CELLS: usize = 16;
const BRACKETS: [char; 3] = ['(', '[', '{'];

pub fn is_blank(c: char) -> bool {
    // The byte-order mark, the zero-width space, and the end-of-file mark of DOS.
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}')
}

pub fn is_quote(c: char) -> bool {
    matches!(c, '"' | '“' | '”' | '„')
}

/// The byte offset of `part` in `line`, of which it is a slice.
pub fn offset(line: &str, part: &str) -> usize {
    part.as_ptr() as usize - line.as_ptr() as usize
}

/// The column, counted from 1, of this byte offset.
pub fn column(line: &str, at: usize) -> usize {
    line[..at].chars().count() + 1
}

pub fn is_separator(c: char) -> bool {
    matches!(c, ';' | ',' | '\t')
}

/// Whether the text starts with what a spreadsheet leaves of a cell that it could not evaluate or
/// show, in any language: `#NAME?`, `#WERT!`, `#N/A`, `####`. These look like comments.
fn is_spreadsheet_error(text: &str) -> bool {
    let (cell, rest) =
        text.split_at(text.find(|c| is_separator(c) || is_quote(c)).unwrap_or(text.len()));
    let name = cell[1..].trim_end();
    let is_shouted = name.chars().all(|c| c.is_uppercase() || "/0¿¡!?".contains(c));
    is_shouted && name.len() > 3 && name.ends_with(['!', '?'])
        || ["N/A", "N/B", "N/D", "NV"].contains(&name)
        || name.len() > 1 && name.chars().all(|c| c == '#') && rest.contains(char::is_alphanumeric)
}

/// The line without its comment.
pub fn content(line: &str) -> &str {
    let comment = memchr(b'#', line.as_bytes()).filter(|&at| !is_spreadsheet_error(&line[at..]));
    let Some(before) = comment.map(|at| &line[..at]) else { return line };
    if open_quote(before).is_none() {
        return before;
    }
    // A spreadsheet quotes a comment that holds a separator. Further inside quotes, `#` is text.
    let outside = before.trim_end_matches(is_blank).trim_end_matches(is_quote);
    if open_quote(outside).is_none() { outside } else { line }
}

/// What stands before the `\` that continues a line on the next, as bc and Maple print long numbers.
pub fn before_backslash(line: &str) -> Option<&str> {
    let start = line.trim_end_matches(is_blank).strip_suffix('\\')?;
    // LaTeX ends a row with two.
    (!start.is_empty() && !start.ends_with('\\') && content(line).len() == line.len())
        .then_some(start)
}

/// Whether the line has no more than blanks, quotes and separators.
pub fn is_filler(line: &str) -> bool {
    line.chars().all(|c| is_blank(c) || is_quote(c) || is_separator(c))
}

/// Whether the line has no operand: it is blank, a comment, or only empty cells.
pub fn is_empty(line: &str) -> bool {
    is_filler(content(line))
}

/// The offset of a quote that nothing closes.
pub fn open_quote(text: &str) -> Option<usize> {
    memchr2(b'"', "“".as_bytes()[0], text.as_bytes())?;
    text.match_indices(is_quote).fold(None, |open, (at, _)| open.xor(Some(at)))
}

/// Splits at `separator` where it stands outside quotes and brackets. No operand has a `;`, so that
/// one splits inside brackets too.
pub fn split_outside(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let (mut depth, mut quoted) = (0usize, false);
    text.split(move |c| {
        match c {
            _ if is_quote(c) => quoted = !quoted,
            '(' | '[' | '{' if !quoted => depth += 1,
            ')' | ']' | '}' if !quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
        c == separator && !quoted && (depth == 0 || c == ';')
    })
}

pub fn unquoted(cell: &str) -> &str {
    // A spreadsheet keeps a cell as text if it is written '-3z or ="-3z".
    let cell = cell.trim_matches(is_blank);
    let cell = cell.strip_prefix('=').filter(|rest| rest.starts_with(is_quote)).unwrap_or(cell);
    cell.trim_matches(|c| is_blank(c) || is_quote(c) || c == '\'')
}

/// Whether a comma stands between digits, as a decimal comma does.
fn has_comma_in_number(text: &str) -> bool {
    text.match_indices(',').any(|(at, _)| is_decimal_comma(&text[..at], &text[at + 1..]))
}

/// Whether the text has the separator outside quotes and brackets.
pub fn has(text: &str, separator: char) -> bool {
    let is_bare = |at| text.as_bytes()[..at].iter().all(|byte| (b'-'..=b'9').contains(byte));
    text.find(separator)
        .is_some_and(|at| is_bare(at) || split_outside(text, separator).nth(1).is_some())
}

/// The first few cells, without the empty ones at either end, and with one for a run of them.
fn collect<'a>(parts: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut follows_empty = true;
    let is_kept =
        |cell: &&str| !std::mem::replace(&mut follows_empty, cell.is_empty()) || !cell.is_empty();
    let mut cells: Vec<_> = parts.map(unquoted).filter(is_kept).take(MOST_CELLS).collect();
    cells.pop_if(|last| last.is_empty());
    cells
}

/// The cells of a line, and the separator if there are several. That is `;` if the line has one
/// outside quotes, or else a tab, or else a comma.
pub fn split(line: &str, arity: usize) -> (Vec<&str>, Option<char>) {
    let whole = content(line);
    let inner = whole.trim_matches(|c| is_blank(c) || is_separator(c));
    let may_have_decimal =
        || has_comma_in_number(inner) && (arity == 1 || has(whole, ';') || has(whole, '\t'));
    // `,5` may be a decimal, so it must not pass for 5.
    let starts_as_decimal = arity == 1 && whole.starts_with(',') && offset(whole, inner) == 1;
    let mut separator = [';', '\t'].into_iter().find(|&mark| has(inner, mark));
    // The commas of one list separate nothing, which is seen without following its brackets.
    let is_one_list = || {
        inner.starts_with('[')
            && memchr3(b']', b')', b'}', inner.as_bytes()) == Some(inner.len() - 1)
    };
    let has_comma = || inner.contains(',') && !is_one_list();
    if separator.is_none() && !starts_as_decimal && has_comma() && !may_have_decimal() {
        separator = Some(',');
    }
    let mut cells = match separator {
        // Several tabs may only line up a column.
        Some('\t') => collect(split_outside(inner, '\t').filter(|cell| !cell.is_empty())),
        Some(mark) => collect(split_outside(inner, mark)),
        None => collect([if starts_as_decimal { whole } else { inner }].into_iter()),
    };
    // A spreadsheet that held `A ; B` in one cell has quoted the whole row.
    if cells.len() == 1 && cells[0].contains(';') {
        (cells, separator) = (collect(cells[0].split(';')), Some(';'));
    }
    separator.take_if(|_| cells.len() < 2);
    (cells, separator)
}

/// The offset after the bracket that closes the one at the start of the text.
fn bracket_end(text: &str) -> Option<usize> {
    let mut depth = 0;
    let last = text.bytes().position(|byte| {
        depth += i32::from(matches!(byte, b'(' | b'[' | b'{'));
        depth -= i32::from(matches!(byte, b')' | b']' | b'}'));
        depth == 0
    });
    last.map(|at| at + 1)
}

/// The entries of the only cell, if it is a list of two: `[a, b]`, `(a, b)` or `{a, b}`.
pub fn listed_pair<'a>(cells: &[&'a str]) -> Option<Vec<&'a str>> {
    let [cell] = *cells else { return None };
    let entries = [('[', ']'), ('(', ')'), ('{', '}')]
        .iter()
        .find_map(|&(open, close)| cell.strip_prefix(open)?.strip_suffix(close))
        .filter(|_| bracket_end(cell) == Some(cell.len()))?;
    let entries = entries.trim_end().strip_suffix(',').unwrap_or(entries);
    let entries: Vec<_> = split_outside(entries, ',').map(unquoted).take(3).collect();
    (entries.len() == 2).then_some(entries)
}

/// A table's line, cut at one separator.
#[derive(Default)]
pub struct Split<'a> {
    pub separator: u8,
    /// Every cell as it stands. Between spaces there are no empty ones.
    pub cells: Vec<&'a str>,
    /// The offset of a quote that is not closed.
    pub open_quote: Option<usize>,
    /// Whether a quote runs over a line break, and text follows it in its cell.
    pub is_misjoined: bool,
}

impl<'a> Split<'a> {
    /// A bracket protects commas and spaces if it starts a cell, or is in a column of `operands`.
    pub fn new(line: &'a str, separator: u8, operands: &[usize]) -> Self {
        let (bytes, is_spaced) = (line.as_bytes(), separator == b' ');
        let next_separator = |at| memchr(separator, &bytes[at..]).map_or(line.len(), |n| at + n);
        let (mut cells, mut end) = (Vec::with_capacity(MOST_CELLS), 0);
        let (mut open_quote, mut is_misjoined) = (None, false);
        let mut trusts_brackets = is_spaced || separator == b',';
        while let Some(text) = line.get(end + usize::from(!cells.is_empty())..) {
            let text = text.trim_start_matches(|c| is_spaced && is_blank(c));
            if is_spaced && (text.is_empty() || text.starts_with('#') && !cells.is_empty()) {
                break;
            }
            let body = text.trim_start_matches(|c| c == '=' || is_blank(c) && c != '\t');
            let (start, open) = (offset(line, text), offset(line, body));
            let curly = body.strip_prefix('“').and_then(|rest| rest.split('“').next()?.find('”'));
            if body.starts_with('"') {
                let close = quote_end(body, is_spaced).map(|length| open + length);
                end = close.map_or(line.len(), next_separator);
                open_quote = close.is_none().then_some(open);
                is_misjoined |= close.is_some_and(|at| {
                    line[start..at].contains('\n') && !line[at..end].chars().all(is_blank)
                });
            } else {
                let mut at = open + curly.map_or(0, |close| '“'.len_utf8() + close);
                end = next_separator(at);
                let is_operand = operands.contains(&cells.len());
                while trusts_brackets
                    && curly.is_none()
                    && (is_operand || at == open && body.starts_with(BRACKETS))
                    && let Some(found) = memchr3(b'(', b'[', b'{', &bytes[at..end])
                {
                    // After a bracket that never closes, searching on would take quadratic time.
                    let length = bracket_end(&line[at + found..]);
                    (trusts_brackets, at) = (length.is_some(), at + found + length.unwrap_or(0));
                    end = if at > end { next_separator(at) } else { end };
                }
            }
            cells.push(&line[start..end]);
        }
        Self { separator, cells, open_quote, is_misjoined }
    }

    /// What the cells in these columns hold, as far as they are there and not empty.
    pub fn pick(&self, columns: &[usize]) -> Vec<&'a str> {
        let cells = columns.iter().filter_map(|&index| self.cells.get(index));
        cells.map(|cell| unquoted(content(cell))).filter(|cell| !cell.is_empty()).collect()
    }

    pub fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !is_filler(cell)).count()
    }
}

/// The offset after the quote that closes the one at the start of the text. Inside, a quote is
/// written `""`, or `\"` as R does in a table with spaces.
fn quote_end(text: &str, has_escapes: bool) -> Option<usize> {
    let mut at = 1;
    loop {
        at += memchr(b'"', &text.as_bytes()[at..])? + 1;
        match text[at..].starts_with('"') {
            _ if has_escapes && text[..at].ends_with("\\\"") => {}
            true => at += 1,
            false => return Some(at),
        }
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
