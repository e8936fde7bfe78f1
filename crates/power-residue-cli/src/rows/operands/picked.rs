//! The layout in which `--columns` picks the operands, and the other cells may hold anything.

use super::layout::{EMPTY_CELL, Gap, Layout, Reading};
use super::unfinished::Continuation;
use crate::job::Job;
use crate::lookalikes::Lookalike;
use crate::rows::cells::{self, SEPARATORS, Slip, Splitter, is_blank};
use crate::rows::header::guess::{self, resembles_operand};
use crate::rows::header::names::Search;
use crate::rows::header::{Column, Headers};
use crate::rows::lines;

/// How many lines below a line help to decide whether spaces separate its cells.
const WITNESSES: usize = 64;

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

/// Whether a space seems to stand inside an expression, as in `5 - 2`.
fn has_loose_sign(line: &str) -> bool {
    let signs = ['+', '-', '−', '–', '*', '/', '^'];
    let mut cells = Splitter::new(line.trim_start_matches(['#', ' ']), b' ', &[]);
    cells.any(|cell| cell.ends_with(signs) || cell.starts_with(&signs[4..]))
}

#[derive(Clone, Copy)]
struct HeaderSize {
    width: usize,
    filled: usize,
    /// Whether every name is in quotes, as R writes them.
    is_quoted: bool,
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
    has_good_row: bool,
    has_row: bool,
}

impl<'a> Table<'a> {
    pub fn new(job: &'a dyn Job, columns: Vec<Column>, headers: Headers) -> Self {
        let index = |column: &Column| if let Column::Index(at) = column { Some(*at) } else { None };
        let indices: Vec<_> = columns.iter().map(index).collect::<Option<_>>().unwrap_or_default();
        let search = indices.is_empty().then(|| Search { columns, ..Search::default() });
        let is_in_data = search.is_none() && headers == Headers::Absent;
        let (separator, header, has_title, has_good_row, has_row) = Default::default();
        Self {
            job,
            headers,
            indices,
            search,
            separator,
            header,
            has_title,
            is_in_data,
            has_good_row,
            has_row,
        }
    }

    /// Splits at the file's separator, or else at the one that gives most operands and most cells.
    fn scan<'l>(&self, line: &'l str, separator: Option<u8>) -> Scan<'l> {
        if let Some(separator) = separator {
            return Scan::new(line, separator, &self.indices);
        }
        let marks =
            SEPARATORS.into_iter().filter(|&b| b != b',' || !cells::has_decimal_comma(line));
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

    /// Whether spaces separate the cells of this line, in a table that has no other separator.
    fn is_spaced(&self, line: &str, ahead: &[u8]) -> bool {
        let is_split = |line: &str| {
            let text = cells::content(line).trim_matches(is_blank);
            SEPARATORS.iter().any(|&mark| cells::has(text, mark.into()))
        };
        let has_cells = |line: &str| Splitter::new(line, b' ', &[]).nth(1).is_some();
        if self.has_good_row || is_split(line) || !has_cells(line) || has_loose_sign(line) {
            return false;
        }
        let below = lines::below(ahead).filter(|line| !cells::is_empty(line));
        let below: Vec<_> = below.take(WITNESSES).collect();
        // A table of one column may have a title, and operands such as `2^5 -29` or `1 000`.
        let is_one_cell = |line: &str| {
            let is_several = Lookalike::of(cells::content(line)) == Some(Lookalike::Numbers);
            let is_grouped = line.trim().bytes().all(|b| b == b' ' || b.is_ascii_digit());
            !is_several && (is_grouped || resembles_operand(self.job, cells::content(line)))
        };
        let is_one_column = match &self.search {
            Some(search) => below.iter().any(|line| search.is_name(line)),
            None => {
                self.indices == [0] && (is_one_cell(line) || below.iter().any(|l| is_one_cell(l)))
            }
        };
        !is_one_column && !below.iter().any(|line| is_split(line))
    }

    /// Whether a line with spaces is a row such as `Ann 12`, though it reads like the title
    /// `Table 12`. It is if rows follow, and they too start with a name.
    fn is_named_row(&self, scan: &Scan<'_>, ahead: &[u8]) -> bool {
        let mut below = lines::below(ahead).filter(|line| !cells::is_empty(line)).peekable();
        scan.count_operands(self.job) > 0
            && below.peek().is_some()
            && below
                .take(WITNESSES)
                .all(|line| cells::unquoted(&line).starts_with(char::is_alphabetic))
    }

    fn adopt_header(&mut self, line: &str, scan: &Scan<'_>) {
        let Scan { separator, width, filled, .. } = *scan;
        self.separator = (width > 1).then_some(separator);
        // One cell with a space in it is a title, and says nothing about the width.
        let is_title = width == 1 && scan.last_cell.trim().contains(' ');
        let is_quoted = Splitter::new(line, separator, &[]).all(|name| name.starts_with('"'));
        self.header = (!is_title).then_some(HeaderSize { width, filled, is_quoted });
    }

    /// R's `write.table` starts each row with its name in quotes, and the header lacks that column.
    /// If the first row shows this, allows for the column and returns true.
    fn adopt_row_names(&mut self, line: &str, scan: &Scan<'_>) -> bool {
        let fits = |header: &&mut HeaderSize| header.is_quoted && scan.width == header.width + 1;
        let Some(header) = self.header.as_mut().filter(fits) else { return false };
        let mut indices = self.indices.clone();
        for (index, column) in indices.iter_mut().zip(self.search.iter().flat_map(|s| &s.columns)) {
            *index += usize::from(column.name().is_some());
        }
        // Quoted text in an operand's place shows that the spare cell is at the other end.
        let is_text = |cell: &str| {
            cell.starts_with('"') && !resembles_operand(self.job, cells::unquoted(cell))
        };
        let mut cells = Splitter::new(line, scan.separator, &indices).enumerate();
        let has_names = line.starts_with('"')
            && !scan.last_cell.trim().is_empty()
            && !cells.any(|(index, cell)| indices.contains(&index) && is_text(cell));
        if has_names {
            (header.width, self.indices, self.separator) =
                (scan.width, indices, Some(scan.separator));
        }
        has_names
    }

    /// Looks for the names. Returns nothing if the line is a row below them.
    fn seek(
        &mut self,
        line: &str,
        is_comment: bool,
        is_spaced: bool,
        note: &mut Option<String>,
    ) -> Option<Reading> {
        let search = self.search.as_mut()?;
        let (titles, has_header) = (search.titles, !self.indices.is_empty());
        match search.try_line(line, is_comment, is_spaced && !(is_comment && has_header)) {
            Err(message) => Some(Reading::WrongUsage(message)),
            Ok(Some((separator, indices))) => {
                *note = (titles > 0 && (!has_header || self.separator == Some(b' ')))
                    .then(|| "this is the header, and what stands above it was skipped".into());
                self.indices = indices;
                let line =
                    if separator == b' ' { line.trim_start_matches(['#', ' ']) } else { line };
                self.adopt_header(line, &self.scan(line, Some(separator)));
                // Names in a comment, or in what may be a sentence, serve unless the next line has
                // them too.
                self.is_in_data = !is_comment && separator != b' ';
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
        let are_names = is_full && guess::are_labels(&picked) && (is_promised || !has_operand);
        let is_sentence = scan.separator == b',' && line.matches(", ").count() == scan.width - 1;
        let is_title = self.header.is_none()
            && !has_operand
            && (scan.filled == 1
                || is_sentence
                || scan.picked[..self.indices.len()].contains(&None))
            && guess::is_heading(line, self.job, self.has_title);
        let outdoes = |old: HeaderSize| old.filled == 1 || scan.filled > old.filled;
        if are_names && self.header.is_none_or(outdoes)
            || is_promised && !self.has_title && !is_title
        {
            self.adopt_header(line, &scan);
            self.is_in_data = is_promised;
        } else if !is_title && !guess::is_rule(line) {
            *note = guess::doubt(line, &picked, !self.has_title && !line.contains(' '))
                .filter(|_| is_full && self.header.is_none());
            return false;
        }
        self.has_title = true;
        *note = (!is_promised).then(|| guess::skipped(line));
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
            || pushed(scan.width).any(is_operand) && cells().take(after_last).any(guess::has_word)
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
        let width = self.header.map(|header| header.width);
        let cause = if scan.separator == b' ' && width.is_some_and(|width| scan.width < width) {
            Some("the row has too few cells, and spaces do not show which one is empty")
        } else if scan.separator == b' ' && width != Some(scan.width) && has_loose_sign(line) {
            Some("a sign stands between spaces; quote a cell that holds a space")
        } else {
            let cause =
                "the row has more cells than the header; quote a cell that holds a separator";
            self.may_be_shifted(line, scan).then_some(cause)
        };
        if let Some(cause) = cause {
            return Reading::Bad(cells::offset(line, scan.last_cell), cause.into());
        }
        let is_open = !self.has_good_row || self.separator.is_none() && scan.width > 1;
        if is_open && scan.count_operands(self.job) > 0 {
            self.has_good_row = true;
            self.separator = self.separator.or((scan.width > 1).then_some(scan.separator));
            if scan.separator == b' ' && self.header.is_none() {
                // In place of a header, the first row shows how many cells hold numbers or precede them.
                let start = self.indices.iter().max().map_or(0, |last| last + 1);
                let rest =
                    Splitter::new(line, b' ', &self.indices).skip(start).map(cells::unquoted);
                let width =
                    start + rest.take_while(|cell| resembles_operand(self.job, cell)).count();
                self.header = Some(HeaderSize { width, filled: width, is_quoted: false });
            }
        }
        Reading::row(line, &scan.picked.map(Option::unwrap_or_default)[..self.indices.len()])
    }
}

impl Layout for Table<'_> {
    fn read(&mut self, line: &str, ahead: &[u8], note: &mut Option<String>) -> Reading {
        if cells::is_filler(line) && line.matches('"').count().is_multiple_of(2) {
            if self.is_in_data && line.trim_matches(is_blank) == "\"\"" {
                // A missing value in a table of one column, and not a spreadsheet's padding.
                return Reading::Bad(0, EMPTY_CELL.into());
            }
            let has_cells = line.contains(|c| !is_blank(c) || c == '\t');
            let is_gap = has_cells && (self.is_in_data || self.header.is_some());
            return if is_gap { Reading::Gap(Gap::BadRow) } else { Reading::Nothing };
        }
        let is_spaced = self.is_spaced(line, ahead);
        // Under a header of one name, only R's row names can make a second cell.
        let may_split =
            is_spaced && self.header.is_none_or(|header| header.is_quoted && line.starts_with('"'));
        let mut scan = self.scan(line, self.separator.or(may_split.then_some(b' ')));
        let is_comment = self.is_comment(line, &scan);
        match scan.slip.filter(|_| !is_comment) {
            Some(Slip::Open(at)) => return Reading::Unfinished(Continuation::Quote(at)),
            Some(Slip::Misjoined) => return Reading::Misjoined,
            None => {}
        }
        if !self.is_in_data
            && let Some(reading) = self.seek(line, is_comment, is_spaced, note)
        {
            return reading;
        }
        if is_comment {
            return Reading::Nothing;
        }
        let may_be_heading = !self.is_in_data && self.search.is_none();
        let is_row =
            may_split && self.headers == Headers::Guessed && self.is_named_row(&scan, ahead);
        if may_be_heading && !is_row && self.skips(line, note) {
            return Reading::Heading;
        }
        self.is_in_data = true;
        if self.is_continued(&scan) {
            return Reading::Unfinished(Continuation::Backslash);
        }
        if !std::mem::replace(&mut self.has_row, true) && self.adopt_row_names(line, &scan) {
            scan = self.scan(line, self.separator);
        }
        *note = note.take().or_else(|| guess::total(line));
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
