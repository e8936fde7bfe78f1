//! The layout in which `--columns` picks the operands, and the other cells may hold anything.

use super::cells::{self, is_blank};
use super::columns::{Column, Found, Search};
use super::csv::{self, SEPARATORS, Slip, Splitter};
use super::heading::{self, resembles_operand};
use super::layout::{EMPTY_CELL, Gap, Headers, Layout, Reading};
use super::unfinished::Continuation;
use crate::job::Job;

/// What one pass over a line finds.
#[derive(Default)]
struct Scan<'a> {
    separator: u8,
    /// The text of each operand, if the line has its column.
    picked: [Option<&'a str>; 2],
    /// The cells, those with something in them, and those up to the last such.
    width: usize,
    filled: usize,
    filled_width: usize,
    last_cell: &'a str,
    slip: Option<Slip>,
}

impl<'a> Scan<'a> {
    fn new(line: &'a str, separator: u8, indices: &[usize]) -> Self {
        let mut scan = Self { separator, ..Self::default() };
        let mut splitter = Splitter::new(line, separator, indices);
        for cell in splitter.by_ref() {
            for (operand, _) in indices.iter().enumerate().filter(|(_, at)| **at == scan.width) {
                scan.picked[operand] = Some(cells::unquoted(cells::content(cell)));
            }
            (scan.width, scan.last_cell) = (scan.width + 1, cell);
            if !cells::is_filler(cell) {
                (scan.filled, scan.filled_width) = (scan.filled + 1, scan.width);
            }
        }
        Self { slip: splitter.slip, ..scan }
    }

    fn operands(&self) -> impl Iterator<Item = &'a str> {
        self.picked.into_iter().flatten().filter(|cell| !cell.is_empty())
    }

    fn count_operands(&self, job: &dyn Job) -> usize {
        self.operands().filter(|cell| resembles_operand(job, cell)).count()
    }
}

#[derive(Clone, Copy)]
struct HeaderSize {
    width: usize,
    filled: usize,
}

pub struct Table<'a> {
    job: &'a dyn Job,
    headers: Headers,
    /// The column of each operand. Empty until the names have been found.
    indices: Vec<usize>,
    /// Goes on while the header may still come.
    search: Option<Search>,
    /// Settled by the header or by the first good row.
    separator: Option<u8>,
    header: Option<HeaderSize>,
    has_title: bool,
    is_in_data: bool,
}

impl<'a> Table<'a> {
    pub fn new(job: &'a dyn Job, columns: Vec<Column>, headers: Headers) -> Self {
        let index = |column: &Column| if let Column::Index(at) = column { Some(*at) } else { None };
        let indices: Vec<_> = columns.iter().map(index).collect::<Option<_>>().unwrap_or_default();
        let search = indices.is_empty().then(|| Search::new(columns));
        let is_in_data = search.is_none() && headers == Headers::Absent;
        let (separator, header, has_title) = (None, None, false);
        Self { job, headers, indices, search, separator, header, has_title, is_in_data }
    }

    /// Splits at the file's separator, or else at the one that gives most operands and most cells.
    fn scan<'l>(&self, line: &'l str, separator: Option<u8>) -> Scan<'l> {
        if let Some(separator) = separator {
            return Scan::new(line, separator, &self.indices);
        }
        let marks = SEPARATORS.into_iter().filter(|&b| b != b',' || !csv::has_decimal_comma(line));
        let scans = marks.rev().map(|mark| Scan::new(line, mark, &self.indices));
        scans.max_by_key(|scan| (scan.count_operands(self.job), scan.width)).unwrap_or_default()
    }

    /// A line that starts with `#` is a comment, unless that is an id such as `#12`.
    fn is_comment(&self, line: &str, scan: &Scan<'_>) -> bool {
        let line = line.trim_start_matches(|c| is_blank(c) && c != '\t');
        let may_be_id = !line.starts_with("# ") && !self.indices.contains(&0);
        let Some(rest) = line.trim_start_matches('"').strip_prefix('#') else { return false };
        let is_numbered = rest.starts_with(char::is_numeric) && scan.width > 1;
        cells::is_empty(line) && !(may_be_id && (is_numbered || scan.count_operands(self.job) > 0))
    }

    /// Whether the last cell is a number that goes on, and not a note such as a path.
    fn is_continued(&self, scan: &Scan<'_>) -> bool {
        cells::before_backslash(scan.last_cell).is_some_and(|start| {
            let is_number = start.len() > 1 && start.trim().bytes().all(|b| b.is_ascii_digit());
            is_number || self.indices.contains(&(scan.width - 1))
        })
    }

    fn adopt_header(&mut self, scan: &Scan<'_>) {
        self.separator = (scan.width > 1).then_some(scan.separator);
        // One cell with a space in it is a title, and says nothing about the width.
        let is_title = scan.width == 1 && scan.last_cell.trim().contains(' ');
        self.header = (!is_title).then_some(HeaderSize { width: scan.width, filled: scan.filled });
    }

    /// Looks for the names. Returns nothing if the line is a row below them.
    fn seek(&mut self, line: &str, is_comment: bool, note: &mut Option<String>) -> Option<Reading> {
        let search = self.search.as_mut()?;
        let (titles, has_header) = (search.titles, !self.indices.is_empty());
        match search.try_line(line, is_comment) {
            Err(message) => Some(Reading::WrongUsage(message)),
            Ok(Some(Found { separator, indices })) => {
                *note = (titles > 0 && !has_header)
                    .then(|| "this is the header, and what stands above it was skipped".into());
                self.indices = indices;
                self.adopt_header(&self.scan(line, Some(separator)));
                // Names in a comment serve unless the next line has them too.
                self.is_in_data = !is_comment;
                Some(Reading::Heading)
            }
            Ok(None) => (is_comment || !has_header).then_some(Reading::Nothing),
        }
    }

    /// Whether a line above the first row is a heading, when the columns are given by number.
    fn skips(&mut self, line: &str, note: &mut Option<String>) -> bool {
        let scan = self.scan(line, None);
        let picked: Vec<_> = scan.operands().collect();
        let (is_full, has_operand) =
            (picked.len() == self.indices.len(), scan.count_operands(self.job) > 0);
        let is_promised = self.headers == Headers::Present;
        let are_names = is_full && heading::are_labels(&picked) && (is_promised || !has_operand);
        let is_sentence = scan.separator == b',' && line.matches(", ").count() == scan.width - 1;
        let is_title = self.header.is_none()
            && !has_operand
            && (scan.filled == 1
                || is_sentence
                || scan.picked[..self.indices.len()].contains(&None))
            && heading::is_heading(line, self.job, self.has_title);
        let outdoes = |old: HeaderSize| old.filled == 1 || scan.filled > old.filled;
        if are_names && self.header.is_none_or(outdoes)
            || is_promised && !self.has_title && !is_title
        {
            self.adopt_header(&scan);
            self.is_in_data = is_promised;
        } else if !is_title && !heading::is_rule(line) {
            *note = heading::doubt(&picked).filter(|_| is_full && self.header.is_none());
            return false;
        }
        self.has_title = true;
        *note = (!is_promised).then(|| heading::skipped(line));
        true
    }

    /// Whether a separator without quotes may have pushed the operands to the right. It has not if
    /// the cells into which it could have pushed the last one are all text.
    fn may_be_shifted(&self, line: &str, scan: &Scan<'_>) -> bool {
        let Some(header) = self.header.filter(|header| scan.width > header.width) else {
            return false;
        };
        let after_last = self.indices.iter().max().map_or(0, |last| last + 1);
        let cells = || Splitter::new(line, scan.separator, &self.indices).map(cells::unquoted);
        let pushed =
            |width: usize| cells().skip(after_last).take(width.saturating_sub(header.width));
        let is_operand = |cell: &str| !cell.is_empty() && resembles_operand(self.job, cell);
        // Empty cells at the end may be padding, so they count only where there is text to split.
        pushed(scan.filled_width).any(|cell| cell.is_empty() || is_operand(cell))
            || pushed(scan.width).any(is_operand) && cells().take(after_last).any(heading::has_word)
    }

    fn read_row(&mut self, line: &str, scan: &Scan<'_>) -> Reading {
        for (cell, index) in scan.picked.iter().zip(&self.indices) {
            match cell {
                None => {
                    return Reading::Bad(line.len(), format!("the row has no cell {}", index + 1));
                }
                Some(cell @ "") => {
                    return Reading::Bad(cells::offset(line, cell), EMPTY_CELL.into());
                }
                Some(_) => {}
            }
        }
        if self.may_be_shifted(line, scan) {
            let cause =
                "the row has more cells than the header; quote a cell that holds a separator";
            return Reading::Bad(cells::offset(line, scan.last_cell), cause.into());
        }
        if self.separator.is_none() && scan.width > 1 && scan.count_operands(self.job) > 0 {
            self.separator = Some(scan.separator);
        }
        Reading::row(line, &scan.picked.map(Option::unwrap_or_default)[..self.indices.len()])
    }
}

impl Layout for Table<'_> {
    fn read(&mut self, line: &str, _: &[u8], note: &mut Option<String>) -> Reading {
        if cells::is_filler(line) && line.matches('"').count().is_multiple_of(2) {
            if self.is_in_data && line.trim_matches(is_blank) == "\"\"" {
                // A missing value in a table of one column, and not a spreadsheet's padding.
                return Reading::Bad(0, EMPTY_CELL.into());
            }
            let has_cells = line.contains(|c| !is_blank(c) || c == '\t');
            let is_gap = has_cells && (self.is_in_data || self.header.is_some());
            return if is_gap { Reading::Gap(Gap::BadRow) } else { Reading::Nothing };
        }
        let scan = self.scan(line, self.separator);
        let is_comment = self.is_comment(line, &scan);
        match scan.slip.filter(|_| !is_comment) {
            Some(Slip::Open(at)) => return Reading::Unfinished(Continuation::Quote(at)),
            Some(Slip::Misjoined) => return Reading::Misjoined,
            None => {}
        }
        if !self.is_in_data
            && let Some(reading) = self.seek(line, is_comment, note)
        {
            return reading;
        }
        if is_comment {
            return Reading::Nothing;
        }
        if !self.is_in_data && self.search.is_none() && self.skips(line, note) {
            return Reading::Heading;
        }
        self.is_in_data = true;
        if self.is_continued(&scan) {
            return Reading::Unfinished(Continuation::Backslash);
        }
        *note = note.take().or_else(|| heading::total(line));
        self.read_row(line, &scan)
    }

    fn keeps_rare_breaks(&self) -> bool {
        self.header.is_some()
    }

    fn leave_headings(&mut self) {
        self.is_in_data = !self.indices.is_empty();
    }

    fn wrong_usage(&self) -> Option<String> {
        self.search.as_ref().filter(|_| self.indices.is_empty())?.failure()
    }
}
