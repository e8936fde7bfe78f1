//! From a line to its cells, when all of them are operands.

use std::ops::Deref;

/// More cells than this tell nothing new about a row or a heading.
const MOST_CELLS: usize = 16;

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
    let comment =
        memchr::memchr(b'#', line.as_bytes()).filter(|&at| !is_spreadsheet_error(&line[at..]));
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

fn open_quote(text: &str) -> Option<usize> {
    memchr::memchr2(b'"', "“".as_bytes()[0], text.as_bytes())?;
    text.match_indices(is_quote).fold(None, |open, (at, _)| open.xor(Some(at)))
}

/// Splits at `separator` where it stands outside quotes and brackets.
pub fn split_outside(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let (mut depth, mut quoted) = (0usize, false);
    text.split(move |c| {
        match c {
            _ if is_quote(c) => quoted = !quoted,
            '(' | '[' | '{' if !quoted => depth += 1,
            ')' | ']' | '}' if !quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
        c == separator && depth == 0 && !quoted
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
    let digit = |c: char| c.is_ascii_digit();
    text.match_indices(',')
        .any(|(at, _)| text[..at].ends_with(digit) && text[at + 1..].starts_with(digit))
}

/// The first few cells of a line, without the empty ones at either end.
#[derive(Default)]
pub struct Cells<'a> {
    found: [&'a str; MOST_CELLS],
    count: usize,
    /// What stands between them, if the line was split.
    pub separator: Option<char>,
    /// The offset of a quote that nothing closes.
    pub open_quote: Option<usize>,
}

impl<'a> Deref for Cells<'a> {
    type Target = [&'a str];

    fn deref(&self) -> &[&'a str] {
        &self.found[..self.count]
    }
}

impl<'a> Cells<'a> {
    fn new(separator: Option<char>, parts: impl IntoIterator<Item = &'a str>) -> Self {
        let mut cells = Self { separator, ..Self::default() };
        for cell in parts.into_iter().map(unquoted) {
            let is_padding = cell.is_empty() && cells.last().is_none_or(|last| last.is_empty());
            if cells.count < MOST_CELLS && !is_padding {
                cells.found[cells.count] = cell;
                cells.count += 1;
            }
        }
        cells.count -= usize::from(cells.last().is_some_and(|last| last.is_empty()));
        cells
    }
}

/// Splits at `separator` where it stands outside quotes.
fn split_unquoted(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut quoted = false;
    text.split(move |c| {
        quoted ^= is_quote(c);
        c == separator && !quoted
    })
}

fn has_unquoted(text: &str, separator: char) -> bool {
    text.contains(separator) && split_unquoted(text, separator).nth(1).is_some()
}

/// The separator is `;` if the line has one outside quotes, or else a tab, or else a comma.
pub fn split(line: &str, arity: usize) -> Cells<'_> {
    let whole = content(line);
    let inner = whole.trim_matches(|c| is_blank(c) || is_separator(c));
    let may_have_decimal = || {
        has_comma_in_number(inner)
            && (arity == 1 || has_unquoted(whole, ';') || has_unquoted(whole, '\t'))
    };
    let mut cells = if has_unquoted(inner, ';') {
        Cells::new(Some(';'), split_unquoted(inner, ';'))
    } else if inner.contains('\t') && split_outside(inner, '\t').nth(1).is_some() {
        // Several tabs may only line up a column.
        Cells::new(Some('\t'), split_outside(inner, '\t').filter(|cell| !cell.is_empty()))
    } else if arity == 1 && whole.starts_with(',') && offset(whole, inner) == 1 {
        // `,5` may be a decimal, so it must not pass for 5.
        Cells::new(None, [whole])
    } else if inner.contains(',') && !may_have_decimal() {
        Cells::new(Some(','), split_outside(inner, ','))
    } else {
        Cells::new(None, [inner])
    };
    // A spreadsheet that held `A ; B` in one cell has quoted the whole row.
    if let [row] = *cells
        && row.contains(';')
    {
        cells = Cells::new(Some(';'), row.split(';'));
    }
    cells.separator = cells.separator.filter(|_| cells.count > 1);
    cells.open_quote = open_quote(inner).map(|at| offset(line, inner) + at);
    cells
}
