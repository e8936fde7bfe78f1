//! The layout in which `--columns` picks the operands, and the other cells may hold anything.

use super::unfinished::Continuation;
use super::{EMPTY_CELL, Gap, Layout, Reading};
use crate::job::Job;
use crate::lookalikes::Lookalike;
use crate::rows::cells::{self, SEPARATORS, Split, is_blank, unquoted};
use crate::rows::header::index::Unnamed;
use crate::rows::header::names::{Column, Search};
use crate::rows::header::{self, Headers, resembles_operand};
use crate::rows::lines;

/// How many lines below a line help to decide whether spaces separate its cells.
const WITNESSES: usize = 64;

/// What the table has shown of itself so far.
#[derive(Default)]
struct Shape {
    /// Settled by the header or by the first good row.
    separator: Option<u8>,
    /// The cells of the header, and those with something in them.
    width: Option<usize>,
    filled: usize,
    /// Every name is in quotes, as R writes them, and no row has followed yet.
    may_have_row_names: bool,
    /// The header has the names, is indented as pandas and R print it, and no row has followed yet.
    printed: Option<Unnamed>,
    has_title: bool,
    /// A row has shown whether spaces separate the cells.
    knows_spacing: bool,
}

pub struct Table<'a> {
    job: &'a Job,
    headers: Headers,
    /// The column of each operand. Empty until the names have been found.
    indices: Vec<usize>,
    /// Absent if all columns are given by number.
    search: Option<Search>,
    is_in_data: bool,
    shape: Shape,
}

/// Whether a space seems to stand inside an expression, as in `5 - 2`.
fn has_loose_sign(cells: &[&str]) -> bool {
    let signs = ['+', '-', '−', '–', '*', '/', '^'];
    cells.iter().any(|cell| cell.ends_with(signs) || cell.starts_with(&signs[4..]))
}

impl<'a> Table<'a> {
    pub fn new(job: &'a Job, columns: Vec<Column>, headers: Headers) -> Self {
        let index = |column: &Column| if let Column::Index(at) = column { Some(*at) } else { None };
        let indices: Vec<_> = columns.iter().map(index).collect::<Option<_>>().unwrap_or_default();
        let search = indices.is_empty().then(|| Search { columns, ..Search::default() });
        let is_in_data = search.is_none() && headers == Headers::Absent;
        Self { job, headers, indices, search, is_in_data, shape: Shape::default() }
    }

    fn is_operand(&self, cell: &str) -> bool {
        !unquoted(cell).is_empty() && resembles_operand(self.job, unquoted(cell))
    }

    fn count_operands(&self, row: &Split<'_>) -> usize {
        row.pick(&self.indices).iter().filter(|cell| self.is_operand(cell)).count()
    }

    /// Splits at this separator, or else at the one that gives most operands and most cells.
    fn split<'l>(&self, line: &'l str, separator: Option<u8>) -> Split<'l> {
        let split = |mark| Split::new(line, mark, &self.indices);
        separator.map(split).unwrap_or_else(|| {
            let marks = &SEPARATORS[..if cells::has_decimal_comma(line) { 2 } else { 3 }];
            let rows = marks.iter().copied().rev().map(split);
            rows.max_by_key(|row| (self.count_operands(row), row.cells.len())).unwrap_or_default()
        })
    }

    /// Whether spaces separate the cells of this line, in a table that has no other separator.
    fn is_spaced(&self, line: &str, ahead: &[u8]) -> bool {
        let is_split = |line: &str| {
            let text = if cells::is_empty(line) { line } else { cells::content(line) };
            let text = text.trim_matches(is_blank).replace("\\\"", "");
            let row = self.split(line, None);
            SEPARATORS.iter().any(|&mark| cells::has(&text, mark.into()))
                || row.cells.len() > 1 && self.count_operands(&row) > 0
        };
        let row = self.split(line, Some(b' '));
        if row.cells.len() < 2 || has_loose_sign(&row.cells) || is_split(line) {
            return false;
        }
        let mut below = lines::below(ahead);
        let ends_split = below.next_back().is_some_and(|s| !cells::is_empty(&s) && is_split(&s));
        let below: Vec<_> = below.filter(|line| !cells::is_empty(line)).take(WITNESSES).collect();
        // A table of one column may have a title, and operands such as `2^5 -29` or `1 000`.
        let is_one_cell = |line: &str| {
            let text = cells::content(line);
            let is_grouped = text.bytes().all(|b| b == b' ' || b.is_ascii_digit());
            Lookalike::of(text) != Some(Lookalike::Numbers) && (is_grouped || self.is_operand(text))
        };
        let any_below = |test: &dyn Fn(&str) -> bool| below.iter().any(|line| test(line));
        let is_one_column = match &self.search {
            Some(_) if !below.is_empty() && !any_below(&|line| line.trim().contains(' ')) => true,
            Some(search) => any_below(&|line| search.is_name(line)),
            None => self.indices == [0] && (is_one_cell(line) || any_below(&is_one_cell)),
        };
        // `Table 12` is a title, but `Ann 12` is a row if those below start with names too.
        let is_numbered = |line: &str| !unquoted(line).starts_with(char::is_alphabetic);
        let is_title =
            header::has_word(row.cells[0]) && (below.is_empty() || any_below(&is_numbered));
        let may_skip = !self.is_in_data && self.search.is_none();
        !(is_one_column || may_skip && is_title || ends_split || any_below(&is_split))
    }

    /// A line that starts with `#` is a comment, unless that is an id such as `#12`.
    fn is_comment(&self, line: &str, row: &Split<'_>) -> bool {
        let line = line.trim_start_matches(|c| is_blank(c) && c != '\t');
        let may_be_id = !line.starts_with("# ") && !self.indices.contains(&0);
        let Some(rest) = line.trim_start_matches('"').strip_prefix('#') else { return false };
        let is_numbered = rest.starts_with(char::is_numeric) && row.cells.len() > 1;
        cells::is_empty(line) && !(may_be_id && (is_numbered || self.count_operands(row) > 0))
    }

    fn adopt_header(&mut self, names: &Split<'_>) {
        self.shape.separator = (names.cells.len() > 1).then_some(names.separator);
        // One cell with a space in it is a title, and says nothing about the width.
        let is_title = matches!(names.cells[..], [only] if only.trim().contains(' '));
        self.shape.width = (!is_title).then_some(names.cells.len());
        self.shape.filled = names.filled();
        self.shape.may_have_row_names = names.cells.iter().all(|name| name.starts_with('"'));
    }

    /// The columns of the operands, if each row starts with a cell that the header lacks.
    fn after_index(&self) -> Vec<usize> {
        let mut moved = self.indices.clone();
        for (at, column) in moved.iter_mut().zip(self.search.iter().flat_map(|s| &s.columns)) {
            *at += usize::from(column.name().is_some());
        }
        moved
    }

    /// Whether the first row starts with its name in quotes, as R's `write.table` writes it.
    fn has_row_name(&self, row: &Split<'_>) -> bool {
        // Quoted text in an operand's place shows that the spare cell is at the other end.
        let is_text = |cell: &&str| cell.starts_with('"') && !self.is_operand(cell);
        self.shape.width.is_some_and(|width| width + 1 == row.cells.len())
            && row.cells[0].starts_with('"')
            && row.cells.last().is_some_and(|last| !last.trim().is_empty())
            && !self.after_index().iter().filter_map(|&at| row.cells.get(at)).any(is_text)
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
            Ok(Some((names, indices))) => {
                *note = (titles > 0 && (!has_header || self.shape.separator == Some(b' ')))
                    .then(|| "this is the header, and what stands above it was skipped".into());
                self.indices = indices;
                self.adopt_header(&names);
                let is_spaced = names.separator == b' ' || names.cells.len() == 1;
                self.shape.printed = Unnamed::printed(line).filter(|_| is_spaced && !is_comment);
                // Names in a comment, or in what may be a sentence, serve unless the next line has
                // them too.
                self.is_in_data = !is_comment && names.separator != b' ';
                Some(Reading::Heading)
            }
            Ok(None) => (is_comment || !has_header).then_some(Reading::Nothing),
        }
    }

    /// Whether a line above the first row is a heading, when the columns are given by number.
    fn skips(&mut self, line: &str, row: &Split<'_>, note: &mut Option<String>) -> bool {
        let is_spaced = row.separator == b' ' && self.count_operands(row) > 0;
        let row = self.split(line, is_spaced.then_some(b' '));
        let Shape { width, filled, has_title, .. } = self.shape;
        let (picked, has_operand) = (row.pick(&self.indices), self.count_operands(&row) > 0);
        let is_full = picked.len() == self.indices.len();
        let is_promised = self.headers == Headers::Present;
        let are_names = is_full && header::are_labels(&picked) && (is_promised || !has_operand);
        let is_sentence =
            row.separator == b',' && line.matches(", ").count() + 1 == row.cells.len();
        let is_short = self.indices.iter().any(|&index| index >= row.cells.len());
        let is_title = width.is_none()
            && !has_operand
            && (row.filled() == 1 || is_sentence || is_short)
            && header::is_heading(line, self.job, has_title);
        let is_fuller = width.is_none() || filled == 1 || row.filled() > filled;
        if are_names && is_fuller || is_promised && !has_title && !is_title {
            self.adopt_header(&row);
            self.is_in_data = is_promised;
        } else if !is_title && !header::is_rule(line) {
            // Many an OEIS b-file starts with `0 1`.
            let doubt = header::doubt(line, &picked, !has_title && !is_spaced);
            *note = doubt.filter(|_| is_full && width.is_none());
            return false;
        }
        self.shape.has_title = true;
        *note = (!is_promised).then(|| header::skipped(line));
        true
    }

    /// The cells after the last operand.
    fn tail<'r>(&self, row: &'r Split<'_>) -> &'r [&'r str] {
        &row.cells[self.indices.iter().max().map_or(0, |last| last + 1)..]
    }

    /// Why the operands of a row that has them all may not be in their columns.
    fn displacement(&self, row: &Split<'_>) -> Option<&'static str> {
        let (cells, width) = (&row.cells, self.shape.width.unwrap_or(row.cells.len()));
        if row.separator == b' ' && cells.len() < width {
            return Some("the row has too few cells, and spaces do not show which one is empty");
        } else if row.separator == b' ' && cells.len() > width && has_loose_sign(cells) {
            return Some("a sign stands between spaces; quote a cell that holds a space");
        }
        // A separator without quotes has not pushed the operands to the right if the cells into
        // which it could have pushed the last one are all text. Empty cells at the end may be
        // padding, so they count only where there is text to split.
        let extra = cells.len().checked_sub(width).filter(|&extra| extra > 0)?;
        let padding = cells.iter().rev().take_while(|cell| cells::is_filler(cell)).count();
        let pushed = |count| self.tail(row).iter().take(count);
        let has_text = cells.iter().rev().skip(self.tail(row).len()).any(|c| header::has_word(c));
        let is_pushed = |cell: &&str| unquoted(cell).is_empty() || self.is_operand(cell);
        (pushed(extra.saturating_sub(padding)).any(is_pushed)
            || has_text && pushed(extra).any(|cell| self.is_operand(cell)))
        .then_some("the row has more cells than the header; quote a cell that holds a separator")
    }

    fn read_row(&mut self, line: &str, row: &Split<'_>, last: &str) -> Reading {
        let mut operands = [""; 2];
        for (operand, &index) in operands.iter_mut().zip(&self.indices) {
            let Some(cell) = row.cells.get(index) else {
                return Reading::Bad(line.len(), format!("the row has no cell {}", index + 1));
            };
            *operand = unquoted(cells::content(cell));
            if operand.is_empty() {
                return Reading::Bad(cells::offset(line, operand), EMPTY_CELL.into());
            }
        }
        if let Some(cause) = self.displacement(row) {
            return Reading::Bad(cells::offset(line, last), cause.into());
        }
        let settles = self.shape.separator.is_none() && row.cells.len() > 1;
        if (settles || !self.shape.knows_spacing) && self.count_operands(row) > 0 {
            self.shape.knows_spacing = true;
            self.shape.separator = self.shape.separator.or(settles.then_some(row.separator));
            if row.separator == b' ' {
                // In place of a header, this row shows the width up to the notes.
                let notes = self.tail(row).iter().skip_while(|cell| self.is_operand(cell)).count();
                self.shape.width.get_or_insert(row.cells.len() - notes);
            }
        }
        Reading::row(line, &operands[..self.indices.len()], self.job)
    }
}

impl Layout for Table<'_> {
    fn read(&mut self, line: &str, ahead: &[u8], note: &mut Option<String>) -> Reading {
        let Shape { separator, width, may_have_row_names, printed, knows_spacing, .. } = self.shape;
        if cells::is_filler(line) && line.matches('"').count().is_multiple_of(2) {
            if self.is_in_data && line.trim_matches(is_blank) == "\"\"" {
                // A missing value in a table of one column, and not a spreadsheet's padding.
                return Reading::Bad(0, EMPTY_CELL.into());
            }
            let has_cells = line.contains(|c| !is_blank(c) || c == '\t');
            let is_gap = has_cells && (self.is_in_data || width.is_some());
            return if is_gap { Reading::Gap(Gap::BadRow) } else { Reading::Nothing };
        }
        let is_spaced = !knows_spacing && self.is_spaced(line, ahead);
        if printed.is_some_and(|header| header.is_continued(line)) && !self.is_operand(line) {
            return Reading::Heading;
        }
        let has_index = printed.is_some_and(|header| header.is_filled(line))
            && (is_spaced || separator == Some(b' '));
        // Under a header of one name, only a row name or an index can make a second cell.
        let may_split = width.is_none() || has_index || may_have_row_names && line.starts_with('"');
        let mut row = self.split(line, separator.or((is_spaced && may_split).then_some(b' ')));
        let is_comment = self.is_comment(line, &row);
        if !is_comment && row.is_misjoined {
            return Reading::Misjoined;
        } else if let Some(at) = row.open_quote.filter(|_| !is_comment) {
            return Reading::Unfinished(Continuation::Quote(at));
        }
        let found = (!self.is_in_data).then(|| self.seek(line, is_comment, is_spaced, note));
        if let Some(reading) = found.flatten().or(is_comment.then_some(Reading::Nothing)) {
            return reading;
        }
        if !self.is_in_data && self.search.is_none() && self.skips(line, &row, note) {
            return Reading::Heading;
        }
        self.is_in_data = true;
        self.shape.knows_spacing |= row.separator != b' ' && row.cells.len() > 1;
        // A backslash continues a number or an operand, but may end a note such as a path.
        let last = row.cells.last().copied().unwrap_or(line);
        if cells::before_backslash(last).is_some_and(|start| {
            let is_number = start.len() > 1 && start.trim().bytes().all(|b| b.is_ascii_digit());
            is_number || self.indices.contains(&(row.cells.len() - 1))
        }) {
            return Reading::Unfinished(Continuation::Backslash);
        }
        (self.shape.may_have_row_names, self.shape.printed) = (false, None);
        if may_have_row_names || has_index {
            if has_index || self.has_row_name(&row) {
                (self.indices, self.shape.width) = (self.after_index(), width.map(|n| n + 1));
            }
            row = self.split(line, Some(row.separator));
            self.shape.separator = separator.or((row.separator == b' ').then_some(b' '));
        }
        *note = note.take().or_else(|| header::total(line));
        self.read_row(line, &row, last)
    }

    fn keeps_rare_breaks(&self) -> bool {
        self.shape.width.is_some()
    }

    fn leave_headings(&mut self) {
        self.is_in_data = !self.indices.is_empty();
    }

    fn wrong_usage(&self) -> Option<String> {
        // Names in a sentence that ends the file are no header of the lines above.
        let is_last = !self.is_in_data && self.shape.separator == Some(b' ');
        let search = self.search.as_ref()?;
        search.failure().filter(|_| self.indices.is_empty() || is_last && search.titles > 1)
    }
}
