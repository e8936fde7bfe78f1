//! From a line to its operands.

/// What a spreadsheet leaves in a cell that it took for a formula. They look like comments.
const SPREADSHEET_ERRORS: [&str; 7] =
    ["#NAME?", "#VALUE!", "#REF!", "#NUM!", "#DIV/0!", "#N/A", "#ERROR!"];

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

/// The line without its comment, and without the separators of empty cells at its ends.
fn content(line: &str) -> &str {
    let comment = memchr::memchr(b'#', line.as_bytes());
    let comment =
        comment.filter(|&at| !SPREADSHEET_ERRORS.iter().any(|error| line[at..].starts_with(error)));
    let kept = comment.map_or(line, |at| {
        // A spreadsheet quotes a comment that holds a separator.
        let before = &line[..at];
        if open_quote(before).is_some() {
            before.trim_end_matches(is_blank).trim_end_matches(is_quote)
        } else {
            before
        }
    });
    kept.trim_matches(|c| is_blank(c) || c == ';' || c == ',')
}

/// Whether the line has no operand: it is blank, a comment, or only empty cells.
pub fn is_empty(line: &str) -> bool {
    content(line).chars().all(|c| is_blank(c) || is_quote(c) || c == ';' || c == ',')
        && unclosed_quote(line).is_none()
}

fn open_quote(text: &str) -> Option<usize> {
    memchr::memchr2(b'"', "“".as_bytes()[0], text.as_bytes())?;
    text.match_indices(is_quote).fold(None, |open, (at, _)| open.xor(Some(at)))
}

/// The offset of a quote that nothing closes. The rest of its cell may be on the next line.
pub fn unclosed_quote(line: &str) -> Option<usize> {
    let content = content(line);
    open_quote(content).map(|at| offset(line, content) + at)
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

/// The first few cells that are not empty. The separator is `;` if the line has one, or else a tab,
/// or else a comma. In a row of one operand, a comma can only be part of a number.
pub fn split<'a>(line: &'a str, arity: usize, cells: &mut Vec<&'a str>) {
    let content = content(line);
    let mut keep = |parts: &mut dyn Iterator<Item = &'a str>| {
        cells.clear();
        cells.extend(parts.map(unquoted).filter(|cell| !cell.is_empty()).take(arity + 8));
    };
    if memchr::memchr(b';', content.as_bytes()).is_some() {
        keep(&mut content.split(';'));
    } else if content.contains('\t') && split_outside(content, '\t').nth(1).is_some() {
        keep(&mut split_outside(content, '\t'));
    } else if arity > 1 || open_quote(content).is_none() && content.ends_with(is_quote) {
        keep(&mut split_outside(content, ','));
    } else {
        keep(&mut std::iter::once(content));
    }
}
