//! Tells a title or a header above the data from a mistyped first row. In doubt it is a row, and so
//! an error that nobody can overlook. [`index`], [`names`] and [`spare`] read what a header says.

pub mod index;
pub mod names;
pub mod spare;

use power_residue::{Error, ParseErrorKind};

use crate::answers::excerpt;
use crate::hints::is_bare_hexadecimal;
use crate::job::Job;
use crate::rows::cells;

/// Whether a header stands above the rows.
#[derive(Clone, Copy, PartialEq)]
pub enum Headers {
    Guessed,
    Present,
    Absent,
}

/// Runs of letters that belong to operands, or that stand for a missing one.
const NOT_WORDS: &str = "zeta omega mod polcyclo frac cdot ideal na n/a nan inf null none";
const LONGEST: usize = 1000;

fn is_reserved(text: &str) -> bool {
    NOT_WORDS.split(' ').any(|word| word.eq_ignore_ascii_case(text))
}

fn is_word(run: &str) -> bool {
    run.chars().all(char::is_alphabetic) && run.chars().count() >= 3 && !is_reserved(run)
}

fn is_ordinal(run: &str) -> bool {
    run.starts_with(char::is_numeric)
        && ["st", "nd", "rd", "th"].contains(&run.trim_start_matches(char::is_numeric))
}

fn runs(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|run| !run.is_empty())
}

pub fn has_word(text: &str) -> bool {
    runs(text).any(|run| is_word(run) && !is_bare_hexadecimal(run))
}

/// Whether the text is more likely a number without its `0x` than a name such as `a1` or `dec`.
fn is_hexadecimal(text: &str) -> bool {
    text.len() + usize::from(text.contains(char::is_numeric)) >= 4 && is_bare_hexadecimal(text)
}

/// Whether the text has arithmetic, a call such as `f(2)`, or a term such as `2x`. The hyphens of a
/// date or a name are no arithmetic.
fn has_formula(text: &str) -> bool {
    let [digit, letter] = [char::is_numeric, char::is_alphabetic];
    let joins =
        |at: usize, left, right| text[..at].ends_with(left) && text[at + 1..].starts_with(right);
    text.contains(['+', '*', '^', '−'])
        || text
            .match_indices('-')
            .any(|(at, _)| !joins(at, digit, digit) && !joins(at, letter, letter))
        || text.match_indices('(').any(|(at, _)| joins(at, letter, digit))
        || runs(text).any(|run| run.starts_with(digit) && run.ends_with(letter) && !is_ordinal(run))
}

/// A name for a column, such as `a`, `β`, `x_1`, `col100` or `a (mod p)`.
fn is_label(cell: &str) -> bool {
    let (letters, digits) =
        (cell.matches(char::is_alphabetic).count(), cell.matches(char::is_numeric).count());
    cell.trim_start_matches(['(', '$', '\\']).starts_with(char::is_alphabetic)
        && (digits <= letters || letters >= 3 || cell.contains('='))
        && !has_formula(cell)
        && !is_reserved(cell)
        && !is_hexadecimal(cell)
}

/// Whether the cells could name columns, though they may be operands too.
pub fn are_labels(cells: &[&str]) -> bool {
    cells.iter().all(|cell| is_label(cell) || ["zeta", "omega"].contains(&&*cell.to_lowercase()))
}

/// A line such as `=====` or `---,---`.
pub fn is_rule(line: &str) -> bool {
    let is_stroke = |cell: &&str| cell.len() >= 3 && cell.chars().all(|c| "-=_*~ ".contains(c));
    let (cells, _) = cells::split(line, 2);
    !cells.is_empty() && cells.iter().all(is_stroke)
}

pub fn skipped(line: &str) -> String {
    format!("skipped as a heading: {}", excerpt(line))
}

/// What to add to that note if the header names the operands the other way round.
pub fn reversal(names: &[&str], job: &Job) -> Option<String> {
    let ([left, right], [first, second]) = (names, job.operands) else { return None };
    (left.eq_ignore_ascii_case(second) && right.eq_ignore_ascii_case(first)).then(|| {
        format!("; the first cell is still {first}, unless you give --columns {right},{left}")
    })
}

/// The note on a row of a table that sums up the others.
pub fn total(line: &str) -> Option<String> {
    let label = runs(line).next().filter(|run| run.starts_with(char::is_alphabetic))?;
    let is_total = ["total", "totals", "sum"].iter().any(|word| word.eq_ignore_ascii_case(label));
    is_total.then(|| format!("`{label}` is read as a row like the others"))
}

/// The note on a first row that could be a header, as `w,z` could at order 3. Columns that have no
/// names are numbered by pandas, which matters only on the very first line.
pub fn doubt(line: &str, operands: &[&str], may_be_numbered: bool) -> Option<String> {
    let is_mark = |c| cells::is_separator(c) || c == ' ';
    let names = line.trim_end().trim_start_matches(|c| is_mark(c) || c == '"').split(is_mark);
    let is_numbered = names.zip(0u32..).all(|(name, i)| name.trim_matches('"') == i.to_string());
    (are_labels(operands) || may_be_numbered && is_numbered)
        .then(|| "read as a row; if it names the columns, give --header".into())
}

/// Whether the text is an operand, here or in another field.
pub fn resembles_operand(job: &Job, text: &str) -> bool {
    let Err(Error::Parse(error)) = job.syntax.check(text) else { return true };
    match error.kind() {
        ParseErrorKind::ForeignName(name) => name == text,
        kind => *kind == ParseErrorKind::Ideal && text.starts_with('('),
    }
}

/// `follows_heading` says whether a line above was skipped.
pub fn is_heading(line: &str, job: &Job, follows_heading: bool) -> bool {
    let (whole, _) = cells::split(line, 2);
    let cells = cells::listed_pair(&whole).filter(|_| job.arity() == 2).unwrap_or(whole);
    let Some(first) =
        cells.first().filter(|first| line.len() <= LONGEST && !first.starts_with('#'))
    else {
        return false;
    };
    if is_hexadecimal(first) && cells.len() <= job.arity() {
        return false;
    }
    let starts_with_word = runs(first).next().is_some_and(|run| is_word(run) || is_ordinal(run));
    // Words side by side are prose, whatever formula follows them.
    let starts_with_prose = matches!(
        first.split(' ').take(2).collect::<Vec<_>>()[..],
        [one, other] if is_word(one.trim_end_matches(':')) && other.starts_with(char::is_alphabetic)
    );
    let has_row_shape =
        cells.len() == job.arity() && runs(line).filter(|run| is_word(run)).count() < 3;
    let has_operand = || cells.iter().any(|cell| resembles_operand(job, cell));
    // Below a header, `about 12` is a bad row. On top it could be `Table 12`.
    let has_number = runs(line).any(|run| run.chars().all(char::is_numeric));
    let is_doubtful =
        has_row_shape && (follows_heading && has_number && !starts_with_prose || has_operand());

    let is_title = starts_with_prose || starts_with_word && !has_formula(line);
    is_rule(line)
        || !is_doubtful && (is_title || cells.iter().all(|cell| is_label(cell)) && !has_operand())
}
