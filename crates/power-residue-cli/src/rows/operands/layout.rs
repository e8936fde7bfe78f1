//! What a line can turn out to be.

use std::ops::Range;

use super::unfinished::Continuation;
use crate::block::Spans;
use crate::rows::cells::offset;

pub enum Reading {
    /// A blank line or a comment.
    Nothing,
    /// Only empty cells. What comes of them is settled by the next line that has something in it.
    Gap(Gap),
    Heading,
    Row(Spans),
    /// A bad row, with the byte offset of its fault.
    Bad(usize, String),
    /// The row goes on in the next line.
    Unfinished(Continuation),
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

pub const EMPTY_CELL: &str = "the cell is empty";

impl Reading {
    /// A row with these operands, which are slices of it.
    pub fn row(line: &str, operands: &[&str]) -> Self {
        let span = |cell: &&str| offset(line, cell)..offset(line, cell) + cell.len();
        Self::Row([0, 1].map(|index| operands.get(index).map_or(0..0, span)))
    }
}

/// The rules by which the lines of one file are read, from the top down.
pub trait Layout: Send {
    /// Reads a line, and may leave a note on it. `ahead` has arrived after it.
    fn read(&mut self, line: &str, ahead: &[u8], note: &mut Option<String>) -> Reading;

    /// A shortcut for many lines at once, as [`take_rows`](super::plain::take_rows) describes.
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
