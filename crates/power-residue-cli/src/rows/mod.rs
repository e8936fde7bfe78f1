//! Row files as people save them. `docs/command-line.md` describes the format.

mod cells;
mod heading;
mod lines;

use std::io::{self, Read};
use std::ops::Range;

use power_residue::limits::Limit;

use crate::format::{Answers, Failure, Format, Place};
use crate::job::{Job, Value};
use lines::{Line, Lines};

/// These end a row too, but are too rare to slow the search for line endings, or to count as such.
const RARE_ENDINGS: [char; 5] = ['\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}'];

enum Entry {
    /// A part of the block's text.
    Row(Range<usize>),
    Heading(String),
    Unreadable(String),
}

/// Consecutive rows, each with its line number.
#[derive(Default)]
pub struct Block {
    pub number: u64,
    pub bytes_done: u64,
    text: String,
    entries: Vec<(u64, Entry)>,
}

#[derive(PartialEq)]
enum Position {
    Top,
    InHeadings,
    InData,
}

pub struct Rows<'a> {
    lines: Lines,
    job: &'a dyn Job,
    position: Position,
    line_number: u64,
    blocks: u64,
}

impl<'a> Rows<'a> {
    pub fn new(
        source: impl Read + Send + 'static,
        job: &'a dyn Job,
        may_have_headings: bool,
    ) -> io::Result<Self> {
        let position = if may_have_headings { Position::Top } else { Position::InData };
        Ok(Self { lines: Lines::new(source)?, job, position, line_number: 0, blocks: 0 })
    }

    /// Refills the block with at least one row and about `wanted`, as far as they have arrived.
    /// Returns false at the end of the input.
    pub fn fill(&mut self, block: &mut Block, wanted: usize) -> bool {
        block.text.clear();
        block.entries.clear();
        while block.entries.len() < wanted {
            match self.lines.next_arrived() {
                Some(Line::Text(text)) => {
                    let is_plain =
                        text.is_ascii() && memchr::memchr2(0xb, 0xc, text.as_bytes()).is_none();
                    self.line_number += 1;
                    let mut take = |line: &str| {
                        let entry = self.position.classify(line, self.job, &mut block.text);
                        block.entries.extend(entry.map(|entry| (self.line_number, entry)));
                    };
                    if is_plain { take(&text) } else { text.split(RARE_ENDINGS).for_each(take) }
                }
                Some(Line::TooLong) => self.unreadable(block, Limit::Text.to_string()),
                None if !block.entries.is_empty() => break,
                None => match self.lines.wait() {
                    Ok(true) => {}
                    Ok(false) => return false,
                    Err(cause) => self.unreadable(block, format!("cannot read the input: {cause}")),
                },
            }
        }
        (block.number, block.bytes_done) = (self.blocks, self.lines.bytes_done());
        self.blocks += 1;
        true
    }

    fn unreadable(&mut self, block: &mut Block, cause: String) {
        (self.line_number, self.position) = (self.line_number + 1, Position::InData);
        block.entries.push((self.line_number, Entry::Unreadable(cause)));
    }
}

impl Position {
    /// What a line is, if anything. A row is appended to `text`.
    fn classify(&mut self, line: &str, job: &dyn Job, text: &mut String) -> Option<Entry> {
        if cells::is_empty(line) {
            return None;
        }
        if *self != Self::InData && heading::is_heading(line, job, *self == Self::InHeadings) {
            *self = Self::InHeadings;
            let shown = line.chars().filter(|&c| c == '\t' || !c.is_control());
            return Some(Entry::Heading(shown.take(60).collect()));
        }
        *self = Self::InData;
        let start = text.len();
        text.push_str(line);
        Some(Entry::Row(start..text.len()))
    }
}

fn answer_row<'a>(job: &dyn Job, row: &'a str, cells: &mut Vec<&'a str>) -> Result<Value, Failure> {
    let column = |offset: usize| row[..offset].chars().count() + 1;
    cells.clear();
    if let Some(at) = cells::split(row, job.arity(), cells) {
        return Err(Failure {
            column: column(at),
            cause: "the quote is not closed on this line".into(),
        });
    }
    if cells.len() != job.arity() {
        let at = cells.get(job.arity()).map_or(row.len(), |extra| cells::offset(row, extra));
        let found = if cells.len() < job.arity() { "fewer" } else { "more" };
        let wanted = if job.arity() == 1 { "one integer" } else { "two operands, as in `A ; B`" };
        return Err(Failure {
            column: column(at),
            cause: format!("expected {wanted}, found {found}"),
        });
    }
    job.answer(cells).map_err(|fault| Failure {
        column: column(cells::offset(row, cells[fault.operand])) + fault.offset,
        cause: fault.cause,
    })
}

impl Block {
    pub fn answer(&self, job: &dyn Job, format: &Format) -> Answers {
        let (mut answers, mut cells) = (Answers::default(), Vec::new());
        for (line, entry) in &self.entries {
            let result = match entry {
                Entry::Row(range) => answer_row(job, &self.text[range.clone()], &mut cells),
                Entry::Unreadable(cause) => Err(Failure { column: 1, cause: cause.clone() }),
                Entry::Heading(text) => {
                    answers.messages +=
                        &format!("note: line {line}: skipped as a heading: {text}\n");
                    continue;
                }
            };
            format.write(&mut answers, Place::Line(*line), result);
        }
        answers
    }
}
