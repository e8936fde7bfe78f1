//! The layout in which every cell of a row is an operand.

use std::ops::Range;

use power_residue::parse_integer;

use super::unfinished::{Continuation, OPEN_QUOTE};
use super::{EMPTY_CELL, Gap, Layout, Reading, plain};
use crate::job::Job;
use crate::lookalikes::Lookalike;
use crate::rows::cells::{self, is_blank, is_quote};
use crate::rows::header::index::{self, Unnamed};
use crate::rows::header::{self, Headers, spare::WideHeader};
use crate::rows::lines;
use crate::syntax::Syntax;

#[derive(Clone, Copy, PartialEq)]
enum Position {
    Top,
    InHeadings,
    InData,
}

/// How the other rows of a file are written. That tells a pair from a row that lacks an operand.
#[derive(Default)]
struct Habits {
    has_separators: bool,
    /// Whether square brackets hold the coefficients of one operand.
    has_coefficient_lists: bool,
    has_looked_ahead: bool,
}

impl Habits {
    fn see(&mut self, cells: &[&str]) {
        let has_list = cells.iter().any(|cell| cell.starts_with('['));
        let is_news = !self.has_separators || has_list && !self.has_coefficient_lists;
        if cells.len() == 2 && is_news && !cells.iter().any(|cell| header::has_word(cell)) {
            self.has_separators = true;
            self.has_coefficient_lists |= has_list;
        }
    }
}

/// The two integers in the only cell. A leading zero shows a group of digits, as in `1 000`.
fn spaced_pair<'a>(cells: &[&'a str]) -> Option<Vec<&'a str>> {
    let is_integer = |text: &&str| {
        let unsigned = text.strip_prefix(['-', '−']).unwrap_or(text);
        match unsigned.strip_prefix("0x") {
            Some(digits) => digits.bytes().all(|b| b.is_ascii_hexdigit()),
            None if unsigned.starts_with('0') => unsigned.len() == 1,
            None => !unsigned.is_empty() && unsigned.bytes().all(|b| b.is_ascii_digit()),
        }
    };
    let parts: Vec<_> = cells.first()?.split(' ').filter(|part| !part.is_empty()).take(3).collect();
    (parts.len() == 2 && parts.iter().all(is_integer)).then_some(parts)
}

pub struct WholeRows<'a> {
    job: &'a Job,
    headers: Headers,
    position: Position,
    wide_header: Option<WideHeader>,
    /// The latest heading, if it leaves room for an index and no row has followed yet.
    unnamed: Option<Unnamed>,
    habits: Habits,
}

impl<'a> WholeRows<'a> {
    pub fn new(job: &'a Job, headers: Headers) -> Self {
        let position = if headers == Headers::Absent { Position::InData } else { Position::Top };
        Self { job, headers, position, wide_header: None, unnamed: None, habits: Habits::default() }
    }

    fn read_empty(&mut self, line: &str) -> Reading {
        let bare = line.trim_matches(is_blank);
        // A lone `""` is how a table of one column writes a missing value.
        let is_missing_value = bare.matches(is_quote).count() == 2
            && cells::unquoted(bare).is_empty()
            && !line.contains('\t');
        match self.position {
            Position::InData if is_missing_value => Reading::Bad(0, EMPTY_CELL.into()),
            _ if is_missing_value => Reading::Gap(Gap::BadRow),
            Position::Top => {
                self.wide_header =
                    WideHeader::in_comment(line, self.job).or(self.wide_header.take());
                Reading::Nothing
            }
            _ if !bare.is_empty() && cells::is_filler(bare) => Reading::Gap(Gap::NoRow),
            _ => Reading::Nothing,
        }
    }

    /// Whether a line above the first row is a heading. If so, learns from it.
    fn skips(&mut self, line: &str, cells: &[&str], note: &mut Option<String>) -> bool {
        let is_first = self.position == Position::Top;
        let listed = cells::listed_pair(cells);
        let names = listed.as_deref().unwrap_or(cells);
        let are_labels = header::are_labels(names);
        let is_heading = header::is_heading(line, self.job, !is_first)
            || self.headers == Headers::Present && (is_first || are_labels);
        if (is_heading || are_labels) && !header::is_rule(line) {
            self.wide_header = WideHeader::new(line, self.job);
        }
        if !is_heading {
            *note =
                header::doubt(line, names, is_first).filter(|_| self.headers == Headers::Guessed);
            return false;
        }
        if !header::is_rule(line) {
            self.unnamed = Unnamed::of(line);
        }
        if are_labels && cells.len() > 1 && !cells.iter().any(|cell| cell.contains(' ')) {
            self.habits.has_separators = true;
        }
        // After a title, the header that was promised is still to come.
        let is_title =
            names.len() < self.job.arity() || matches!(names, [only] if only.contains(' '));
        let is_last = self.headers == Headers::Present && !is_title;
        self.position = if is_last { Position::InData } else { Position::InHeadings };
        let reversal = header::reversal(names, self.job);
        *note = (self.headers == Headers::Guessed || reversal.is_some())
            .then(|| header::skipped(line) + &reversal.unwrap_or_default());
        true
    }

    fn wrong_count(&self, at: usize, found: &str) -> Reading {
        let wanted = match (self.job.operands, &self.job.syntax) {
            ([a, b], _) => format!("two operands, as in `{a} ; {b}`"),
            (_, Syntax::Integer | Syntax::Residue(_)) => "one integer".into(),
            _ => "one operand".into(),
        };
        Reading::Bad(at, format!("expected {wanted}, found {found}"))
    }

    /// Reads a line that has one cell where two are wanted: `Mod(x, N)`, `[a, b]`, or integers with
    /// a space.
    fn read_pair(&mut self, line: &str, cells: &[&str], ahead: &[u8]) -> Reading {
        if let Some(&cell) = cells.first().filter(|cell| self.job.syntax.is_whole_row(cell)) {
            return Reading::row(line, &[cell, cell], self.job);
        }
        let (listed, spaced) = (cells::listed_pair(cells), spaced_pair(cells));
        let Some(pair) = listed.as_ref().or(spaced.as_ref()) else {
            let found = match cells.first().and_then(|cell| Lookalike::of(cell)) {
                None | Some(Lookalike::Bracketed) => "fewer".into(),
                Some(lookalike) => format!("fewer; {}", lookalike.message()),
            };
            return self.wrong_count(line.len(), &found);
        };
        if !std::mem::replace(&mut self.habits.has_looked_ahead, true) {
            let whole_lines = lines::below(ahead).rev().skip(1);
            whole_lines.for_each(|line| self.habits.see(&cells::split(&line, 2).0));
        }
        let Habits { has_separators, has_coefficient_lists, .. } = self.habits;
        let (before, rest) = cells::content(line).split_at(cells::offset(line, cells[0]));
        let after = &rest[cells[0].len()..];
        // Programs print a list of pairs with a comma after each. Otherwise a separator beside the
        // cell shows that there is a second one, which is empty.
        let is_list_item = listed.is_some() && !has_separators && after.trim() == ",";
        let is_separator = |c| c == ';' || c == ',' || c == '\t' && has_separators;
        let lacks_cell = !is_list_item && [before, after].iter().any(|s| s.contains(is_separator));
        let is_element = |entry: &&str| {
            entry.contains(|c: char| c == '[' || c.is_alphabetic()) && parse_integer(entry).is_err()
        };
        let are_coefficients = cells[0].starts_with('[') && !pair.iter().any(is_element);
        let found = if lacks_cell {
            "fewer"
        } else if spaced.is_some() && has_separators {
            "fewer; a space separates operands only in a file that has no other separator"
        } else if are_coefficients && has_coefficient_lists {
            "fewer; in this file square brackets hold the coefficients of one operand"
        } else {
            return Reading::row(line, pair, self.job);
        };
        self.wrong_count(line.len(), found)
    }
}

impl Layout for WholeRows<'_> {
    fn read(&mut self, line: &str, ahead: &[u8], note: &mut Option<String>) -> Reading {
        let content = cells::content(line);
        if cells::is_filler(content) {
            return self.read_empty(line);
        }
        // A title may end with a path.
        let may_be_title = || self.position != Position::InData && header::has_word(line);
        let ends_in_number = |start: &str| {
            let last = start.rsplit([' ', '=']).next().unwrap_or_default();
            last.len() > 1 && last.bytes().all(|byte| byte.is_ascii_digit())
        };
        if cells::before_backslash(line)
            .is_some_and(|start| ends_in_number(start) || !may_be_title())
        {
            return Reading::Unfinished(Continuation::Backslash);
        }
        let (cells, separator) = cells::split(line, self.job.arity());
        if self.position != Position::InData && self.skips(line, &cells, note) {
            return Reading::Heading;
        }
        self.position = Position::InData;
        if self.unnamed.take().is_some_and(|header| header.is_filled(line)) {
            *note = Some(index::NOTE.into());
        }
        let missing = self.wide_header.as_ref().and_then(|wide| wide.missing(line, separator));
        if let Some(at) = cells::open_quote(content) {
            Reading::Bad(at, OPEN_QUOTE.into())
        } else if let Some(extra) = cells.get(self.job.arity()) {
            let found = match self.job.syntax {
                Syntax::FiniteField { .. } => {
                    "more; pick the operand with --columns, or put coefficients in square brackets"
                }
                _ => "more; pick the operands with --columns",
            };
            self.wrong_count(cells::offset(line, extra), found)
        } else if cells.len() < self.job.arity() {
            self.read_pair(line, &cells, ahead)
        } else if let Some(name) = missing {
            let cause = format!("the column `{name}` is empty; pick the operands with --columns");
            Reading::Bad(line.len(), cause)
        } else {
            self.habits.see(&cells);
            Reading::row(line, &cells, self.job)
        }
    }

    fn read_plain(&mut self, text: &[u8], most: usize, spans: &mut Vec<Range<usize>>) -> usize {
        if self.position != Position::InData || self.wide_header.is_some() || self.unnamed.is_some()
        {
            return 0;
        }
        let known = spans.len();
        let length = plain::take_rows(text, self.job.arity(), most, spans);
        self.habits.has_separators |= length > 0;
        self.habits.has_coefficient_lists |=
            self.job.arity() == 2 && spans[known..].iter().any(|span| text[span.start] == b'[');
        length
    }

    fn leave_headings(&mut self) {
        self.position = Position::InData;
    }
}
