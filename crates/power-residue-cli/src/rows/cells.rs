//! From a line to its operands.

/// More cells than this tell nothing new about a row or a heading.
const MOST_CELLS: usize = 16;

fn is_blank(c: char) -> bool {
    // The byte-order mark, the zero-width space, and the end-of-file mark of DOS.
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}')
}

fn is_quote(c: char) -> bool {
    matches!(c, '"' | '“' | '”' | '„')
}

/// The byte offset of `part` in `line`, of which it is a slice.
pub fn offset(line: &str, part: &str) -> usize {
    part.as_ptr() as usize - line.as_ptr() as usize
}

fn is_separator(c: char) -> bool {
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
fn content(line: &str) -> &str {
    let comment =
        memchr::memchr(b'#', line.as_bytes()).filter(|&at| !is_spreadsheet_error(&line[at..]));
    comment.map_or(line, |at| {
        // A spreadsheet quotes a comment that holds a separator.
        let before = &line[..at];
        if open_quote(before).is_some() {
            before.trim_end_matches(is_blank).trim_end_matches(is_quote)
        } else {
            before
        }
    })
}

/// Whether the line has no operand: it is blank, a comment, or only empty cells.
pub fn is_empty(line: &str) -> bool {
    let is_filler = |c| is_blank(c) || is_quote(c) || is_separator(c);
    let rest = line.trim_start_matches(is_filler);
    (rest.is_empty() || rest.starts_with('#')) && content(line).chars().all(is_filler)
}

fn open_quote(text: &str) -> Option<usize> {
    memchr::memchr2(b'"', "“".as_bytes()[0], text.as_bytes())?;
    text.match_indices(is_quote).fold(None, |open, (at, _)| open.xor(Some(at)))
}

/// Splits at `separator` where it stands outside quotes and brackets.
fn split_outside(text: &str, separator: char) -> impl Iterator<Item = &str> {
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

fn unquoted(cell: &str) -> &str {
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

/// Finds the first few cells, without the empty ones at either end. The separator is `;` if the line
/// has one, or else a tab, or else a comma.
///
/// Returns the offset of a quote that nothing closes: the rest of its cell may be on the next line.
pub fn split<'a>(line: &'a str, arity: usize, cells: &mut Vec<&'a str>) -> Option<usize> {
    let whole = content(line);
    let inner = whole.trim_matches(|c| is_blank(c) || is_separator(c));
    let mut keep = |cell: &'a str| {
        let cell = unquoted(cell);
        let is_padding = cell.is_empty() && cells.last().is_none_or(|last| last.is_empty());
        if cells.len() < MOST_CELLS && !is_padding {
            cells.push(cell);
        }
    };
    let mut start = 0;
    for at in memchr::memchr_iter(b';', inner.as_bytes()) {
        keep(&inner[std::mem::replace(&mut start, at + 1)..at]);
    }
    if start > 0 {
        keep(&inner[start..]);
    } else if inner.contains('\t') && split_outside(inner, '\t').nth(1).is_some() {
        // Several tabs may only line up a column.
        split_outside(inner, '\t').filter(|cell| !cell.is_empty()).for_each(keep);
    } else if arity == 1 && whole.starts_with(',') && offset(whole, inner) == 1 {
        // `,5` may be a decimal, so it must not pass for 5.
        keep(whole);
    } else if inner.contains(',')
        && !(has_comma_in_number(inner) && (arity == 1 || whole.contains([';', '\t'])))
    {
        split_outside(inner, ',').for_each(keep);
    } else {
        keep(inner);
    }
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
    open_quote(inner).map(|at| offset(line, inner) + at)
}
