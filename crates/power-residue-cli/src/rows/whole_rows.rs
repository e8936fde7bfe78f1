//! The layout in which every cell of a row is an operand.

use std::ops::Range;

use super::cells::{self, Cells, is_blank, is_quote};
use super::header::Header;
use super::layout::{EMPTY_CELL, Gap, Headers, Layout, Reading};
use super::pairs::{self, Habits};
use super::unfinished::{Continuation, OPEN_QUOTE};
use super::{heading, plain};

use crate::job::Job;

#[derive(Clone, Copy, PartialEq)]
enum Position {
    Top,
    InHeadings,
    InData,
}

pub struct WholeRows<'a> {
    job: &'a dyn Job,
    arity: usize,
    headers: Headers,
    position: Position,
    wide_header: Option<Header>,
    habits: Habits,
}

impl<'a> WholeRows<'a> {
    pub fn new(job: &'a dyn Job, headers: Headers) -> Self {
        let position = if headers == Headers::Absent { Position::InData } else { Position::Top };
        let (wide_header, habits) = (None, Habits::default());
        Self { job, arity: job.arity(), headers, position, wide_header, habits }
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
                self.wide_header = Header::in_comment(line, self.job).or(self.wide_header.take());
                Reading::Nothing
            }
            _ if !bare.is_empty() && cells::is_filler(bare) => Reading::Gap(Gap::NoRow),
            _ => Reading::Nothing,
        }
    }

    /// Whether a line above the first row is a heading. If so, learns from it.
    fn skips(&mut self, line: &str, cells: &Cells<'_>, note: &mut Option<String>) -> bool {
        let is_first = self.position == Position::Top;
        let listed = pairs::in_list(cells);
        let names = listed.as_ref().map_or(&**cells, |pair| &pair[..]);
        let are_labels = heading::are_labels(names);
        let is_heading = heading::is_heading(line, self.job, !is_first)
            || self.headers == Headers::Present && (is_first || are_labels);
        if (is_heading || are_labels) && !heading::is_rule(line) {
            self.wide_header = Header::new(line, self.job);
        }
        if !is_heading {
            *note = heading::doubt(names).filter(|_| self.headers == Headers::Guessed);
            return false;
        }
        if are_labels && cells.len() > 1 && !cells.iter().any(|cell| cell.contains(' ')) {
            self.habits.see_separator(false);
        }
        // After a title, the header that was promised is still to come.
        let is_title = names.len() < self.arity || matches!(names, [only] if only.contains(' '));
        let is_last = self.headers == Headers::Present && !is_title;
        self.position = if is_last { Position::InData } else { Position::InHeadings };
        let reversal = heading::reversal(names, self.job);
        *note = (self.headers == Headers::Guessed || reversal.is_some())
            .then(|| heading::skipped(line) + &reversal.unwrap_or_default());
        true
    }

    fn wrong_count(&self, at: usize, found: &str) -> Reading {
        let wanted = match self.job.operands() {
            [first, second] => format!("two operands, as in `{first} ; {second}`"),
            _ => "one integer".into(),
        };
        Reading::Bad(at, format!("expected {wanted}, found {found}"))
    }

    fn read_row(&mut self, line: &str, cells: &Cells<'_>, ahead: &[u8]) -> Reading {
        if let Some(at) = cells.open_quote {
            return Reading::Bad(at, OPEN_QUOTE.into());
        }
        if let Some(extra) = cells.get(self.arity) {
            let found = "more; pick the operands with --columns";
            return self.wrong_count(cells::offset(line, extra), found);
        }
        if cells.len() < self.arity {
            return match self.habits.pair(line, cells, ahead) {
                Ok(pair) => Reading::row(line, &pair),
                Err(reason) => self.wrong_count(line.len(), &format!("fewer{reason}")),
            };
        }
        if let Some(name) = self.wide_header.as_ref().and_then(|top| top.missing(line, cells)) {
            let cause = format!("the column `{name}` is empty; pick the operands with --columns");
            return Reading::Bad(line.len(), cause);
        }
        self.habits.see(cells);
        Reading::row(line, cells)
    }
}

impl Layout for WholeRows<'_> {
    fn read(&mut self, line: &str, ahead: &[u8], note: &mut Option<String>) -> Reading {
        if cells::is_empty(line) {
            return self.read_empty(line);
        }
        // A title may end with a path.
        let may_be_title = || self.position != Position::InData && heading::has_word(line);
        let ends_in_number = |start: &str| {
            let last = start.rsplit([' ', '=']).next().unwrap_or_default();
            last.len() > 1 && last.bytes().all(|byte| byte.is_ascii_digit())
        };
        if cells::before_backslash(line)
            .is_some_and(|start| ends_in_number(start) || !may_be_title())
        {
            return Reading::Unfinished(Continuation::Backslash);
        }
        let cells = cells::split(line, self.arity);
        if self.position != Position::InData && self.skips(line, &cells, note) {
            return Reading::Heading;
        }
        self.position = Position::InData;
        self.read_row(line, &cells, ahead)
    }

    fn read_plain(&mut self, text: &[u8], most: usize, spans: &mut Vec<Range<usize>>) -> usize {
        if self.position != Position::InData || self.wide_header.is_some() {
            return 0;
        }
        let known = spans.len();
        let length = plain::take_rows(text, self.arity, most, spans);
        if length > 0 {
            self.habits.see_separator(spans[known..].iter().any(|span| text[span.start] == b'['));
        }
        length
    }

    fn leave_headings(&mut self) {
        self.position = Position::InData;
    }
}
