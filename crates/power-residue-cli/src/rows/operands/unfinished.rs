//! Rows that go on over several lines.

use power_residue::limits::{Limit, MAX_TEXT_BYTES};

use crate::rows::cells::{self, is_blank};

/// A quote that stays open for more lines than this is a slip.
const MOST_QUOTED_LINES: usize = 500;

pub const OPEN_QUOTE: &str = "the quote is not closed on this line";

#[derive(Clone, Copy)]
pub enum Continuation {
    /// The line ends in `\`.
    Backslash,
    /// The quote at this byte offset is open.
    Quote(usize),
}

pub enum Progress {
    Waiting,
    /// The text is worth reading again.
    Joined,
    Hopeless,
}

pub struct Unfinished {
    /// The number of the first line.
    pub line: u64,
    pub text: String,
    continuation: Continuation,
    quoted_lines: usize,
    is_too_long: bool,
}

impl Unfinished {
    pub fn new(line: u64, text: &str, continuation: Continuation) -> Self {
        let text = match continuation {
            Continuation::Backslash => text.trim_end_matches(is_blank).trim_end_matches('\\'),
            Continuation::Quote(_) => text,
        };
        let quoted_lines = text.matches('\n').count();
        Self { line, text: text.into(), continuation, quoted_lines, is_too_long: false }
    }

    pub fn extend(&mut self, line: &str) -> Progress {
        if let Continuation::Quote(_) = self.continuation {
            self.text.extend(["\n", line]);
            self.quoted_lines += 1;
            if self.quoted_lines > MOST_QUOTED_LINES || self.text.len() > MAX_TEXT_BYTES {
                return Progress::Hopeless;
            }
            return if line.contains('"') { Progress::Joined } else { Progress::Waiting };
        }
        if cells::content(line).chars().all(is_blank) {
            return Progress::Waiting;
        }
        let start = cells::before_backslash(line);
        // Past the limit the lines are still consumed, or the tail would pass for a row.
        self.is_too_long |= self.text.len() + line.len() > MAX_TEXT_BYTES;
        if !self.is_too_long {
            self.text += start.unwrap_or(line).trim_start_matches(is_blank);
        }
        match start {
            Some(_) => Progress::Waiting,
            None if self.is_too_long => Progress::Hopeless,
            None => Progress::Joined,
        }
    }

    /// The column and the cause, if the row is never finished.
    pub fn fault(&self) -> (usize, String) {
        let column = |at| cells::column(&self.text, at);
        match self.continuation {
            _ if self.is_too_long => (1, Limit::Text.to_string()),
            Continuation::Backslash => (column(self.text.len()), "nothing follows the `\\`".into()),
            Continuation::Quote(at) => (column(at), OPEN_QUOTE.into()),
        }
    }
}
