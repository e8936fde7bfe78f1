//! From a line to its operands.

/// What a spreadsheet leaves in a cell that it took for a formula. They look like comments.
const SPREADSHEET_ERRORS: [&str; 7] =
    ["#NAME?", "#VALUE!", "#REF!", "#NUM!", "#DIV/0!", "#N/A", "#ERROR!"];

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
    let is_filler = |c| is_blank(c) || is_quote(c) || c == ';' || c == ',';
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

/// Finds the first few cells that are not empty. The separator is `;` if the line has one, or else
/// a tab, or else a comma. In a row of one operand, a comma can only be part of a number.
///
/// Returns the offset of a quote that nothing closes: the rest of its cell may be on the next line.
pub fn split<'a>(line: &'a str, arity: usize, cells: &mut Vec<&'a str>) -> Option<usize> {
    let content = content(line);
    let mut keep = |cell: &'a str| {
        if cells.len() < MOST_CELLS {
            cells.extend(Some(unquoted(cell)).filter(|cell| !cell.is_empty()));
        }
    };
    let mut start = 0;
    for at in memchr::memchr_iter(b';', content.as_bytes()) {
        keep(&content[std::mem::replace(&mut start, at + 1)..at]);
    }
    let open = open_quote(content);
    if start > 0 {
        keep(&content[start..]);
    } else if content.contains('\t') && split_outside(content, '\t').nth(1).is_some() {
        split_outside(content, '\t').for_each(keep);
    } else if arity > 1 || content.ends_with(is_quote) {
        split_outside(content, ',').for_each(keep);
    } else {
        keep(content);
    }
    open.map(|at| offset(line, content) + at)
}
