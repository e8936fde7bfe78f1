//! Tells a title or a header above the data from a mistyped first row. In doubt it is a row, and so
//! an error that nobody can overlook.

use std::collections::BTreeSet;

use super::cells;
use crate::job::Job;

/// Runs of letters that belong to operands, or that stand for a missing one.
const NOT_WORDS: [&str; 16] = [
    "zeta", "omega", "mod", "polcyclo", "frac", "cdot", "times", "left", "right", "nan", "inf",
    "null", "none", "name", "div", "ref",
];
const LONGEST: usize = 1000;

/// The distinct words of three letters or more that stand apart from digits.
fn words(line: &str) -> BTreeSet<String> {
    let runs = line.split(|c: char| !c.is_alphanumeric());
    let alphabetic =
        runs.filter(|run| run.chars().all(char::is_alphabetic) && run.chars().count() >= 3);
    alphabetic.map(str::to_lowercase).filter(|word| !NOT_WORDS.contains(&word.as_str())).collect()
}

/// Whether the line has a sign of arithmetic. The hyphens of a date are none.
fn has_arithmetic(line: &str) -> bool {
    let is_minus = |(at, _): (usize, &str)| {
        let joins =
            |test: fn(char) -> bool| line[..at].ends_with(test) && line[at + 1..].starts_with(test);
        !joins(|c| c.is_ascii_digit()) && !joins(char::is_alphabetic)
    };
    line.contains(['+', '*', '^', '−']) || line.match_indices('-').any(is_minus)
}

/// A short name for a column, such as `a`, `β` or `x_1`.
fn is_label(cell: &str) -> bool {
    let count = |test: fn(char) -> bool| cell.chars().filter(|&c| test(c)).count();
    cell.starts_with(char::is_alphabetic)
        && cell.chars().all(|c| c.is_alphanumeric() || " _=".contains(c))
        && count(char::is_numeric) <= count(char::is_alphabetic).min(2)
        && !["nan", "inf", "null", "none", "na"].contains(&cell.to_lowercase().as_str())
}

pub fn is_heading(line: &str, job: &Job, follows_heading: bool) -> bool {
    if line.len() > LONGEST {
        return false;
    }
    let mut cells = Vec::new();
    cells::split(line, 2, &mut cells);
    let is_prose = match words(line).len() {
        _ if cells.iter().any(|cell| cell.starts_with('#')) => false,
        0 => false,
        1 => cells.len() != job.arity() || !has_arithmetic(line),
        _ => true,
    };
    let is_underline =
        follows_heading && line.chars().all(|c| c.is_whitespace() || "-=_;,".contains(c));
    let is_text =
        is_prose || is_underline || !cells.is_empty() && cells.iter().all(|cell| is_label(cell));
    is_text && !cells.iter().any(|cell| job.resembles_operand(cell))
}
