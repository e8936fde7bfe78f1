//! From a line to its operands. A file has one of two layouts: [`whole`], in which every cell is an
//! operand, or [`picked`] under `--columns`.

pub mod picked;
pub mod plain;
pub mod unfinished;
pub mod whole;

use std::ops::Range;

use super::cells::offset;
use crate::block::Spans;
use crate::job::Job;
use crate::lookalikes::Lookalike;

pub const EMPTY_CELL: &str = "the cell is empty";

/// What a line turns out to be.
pub enum Reading {
    /// A blank line or a comment.
    Nothing,
    /// Only empty cells. What comes of them is settled by the next line that has something in it.
    Gap(Gap),
    Heading,
    /// A row, and a note that is worth one mention in a run.
    Row(Spans, Option<&'static str>),
    /// A bad row, with the byte offset of its fault.
    Bad(usize, String),
    /// The row goes on in the next line.
    Unfinished(unfinished::Continuation),
    /// The lines that were joined inside a quote make no row, so the quote was a slip.
    Misjoined,
    /// The options do not fit the file.
    WrongUsage(String),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Gap {
    BadRow,
    NoRow,
}

impl Reading {
    /// A row with these operands, which are slices of it, unless one only looks like an operand.
    pub fn row(line: &str, operands: &[&str], job: &Job) -> Self {
        let (mut spans, mut note) = ([0..0, 0..0], None);
        for (index, (cell, span)) in operands.iter().zip(&mut spans).enumerate() {
            *span = offset(line, cell)..offset(line, cell) + cell.len();
            let is_plain = plain::is_long_integer(cell.as_bytes());
            match if is_plain { None } else { Lookalike::of(cell) } {
                Some(Lookalike::Bracketed) if index == 1 && job.takes_ideal => {}
                Some(found @ Lookalike::Bracketed) => note = Some(found.message()),
                Some(found) => return Self::Bad(span.start, found.message().into()),
                None => {}
            }
        }
        Self::Row(spans, note)
    }
}

/// The rules by which the lines of one file are read, from the top down.
pub trait Layout: Send {
    /// Reads a line, and may leave a note on it. `ahead` has arrived after it.
    fn read(&mut self, line: &str, ahead: &[u8], note: &mut Option<String>) -> Reading;

    /// A shortcut for many lines at once, as [`plain::take_rows`] describes.
    fn read_plain(&mut self, _text: &[u8], _most: usize, _spans: &mut Vec<Range<usize>>) -> usize {
        0
    }

    /// Whether a rare line break, such as U+2028, is only text in a cell.
    fn keeps_rare_breaks(&self) -> bool {
        false
    }

    /// Takes note of a row that was not shown to [`read`](Self::read).
    fn leave_headings(&mut self);

    /// Why the options do not fit the file, if its end shows that.
    fn wrong_usage(&self) -> Option<String> {
        None
    }
}
