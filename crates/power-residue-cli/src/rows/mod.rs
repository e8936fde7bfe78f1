//! Row files as people save them. `docs/tables.md` describes the format.
//!
//! A file passes through five stages, and each uses only those before it:
//!
//! 1. [`bytes`] finds the encoding.
//! 2. [`lines`] cuts the bytes into lines as they arrive.
//! 3. [`cells`] cuts a line into cells.
//! 4. [`header`] tells titles and names from rows.
//! 5. [`operands`] says what each line is: mostly a row, with its operands.
//!
//! This module drives them, and puts the rows into blocks.

mod bytes;
mod cells;
mod header;
mod lines;
mod operands;
#[cfg(test)]
mod tests;

use std::io::{self, Read};
use std::ops::Range;

use power_residue::limits::Limit;

use crate::answers::{Message, Place, USAGE};
use crate::block::Block;
use crate::job::Job;
pub use header::{Headers, names::Column};
use lines::{Line, Lines};
use operands::unfinished::{Progress, Unfinished};
use operands::{EMPTY_CELL, Gap, Layout, Reading, picked::Table, whole::WholeRows};

/// A block takes no further row once it has this much text.
const MOST_BYTES: usize = 1 << 18;
/// These end a row too, but are too rare to slow the search for line endings, or to count as such.
const RARE_BREAKS: [char; 5] = ['\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}'];

pub struct Rows<'a> {
    lines: Lines,
    reader: Reader<'a>,
    /// A file has arrived as a whole, so a read never waits for another program.
    is_file: bool,
    blocks: u64,
}

impl<'a> Rows<'a> {
    pub fn new(
        source: impl Read + Send + 'static,
        is_file: bool,
        job: &'a Job,
        columns: Vec<Column>,
        headers: Headers,
    ) -> io::Result<Self> {
        let layout: Box<dyn Layout> = match columns[..] {
            [] => Box::new(WholeRows::new(job, headers)),
            _ => Box::new(Table::new(job, columns, headers)),
        };
        let (line, unfinished, gaps, has_rows, is_done) = Default::default();
        let reader = Reader { layout, line, unfinished, gaps, has_rows, is_done };
        Ok(Self { lines: Lines::new(source)?, reader, is_file, blocks: 0 })
    }

    /// Refills the block with at least one row and about `wanted`, as far as they have arrived.
    /// Returns false at the end of the input.
    pub fn fill(&mut self, block: &mut Block, wanted: usize) -> bool {
        let Self { lines, reader, .. } = self;
        block.clear();
        while block.len() < wanted && block.bytes() < MOST_BYTES && !reader.is_done {
            lines.offer_arrived(|text| reader.plain_lines(text, wanted - block.len(), block));
            if block.len() == wanted {
                break;
            }
            match lines.next_arrived() {
                Some(Line::Text { bytes, ahead }) => reader.line(bytes, ahead, block),
                Some(Line::TooLong) => reader.unreadable(Limit::Text.to_string(), block),
                None if block.len() > 0 && !self.is_file => break,
                None => match lines.wait() {
                    Ok(true) => {}
                    Ok(false) => reader.finish(block),
                    Err(why) => reader.unreadable(format!("cannot read the input: {why}"), block),
                },
            }
        }
        (block.number, block.bytes_done) = (self.blocks, lines.bytes_done());
        self.blocks += 1;
        block.len() > 0
    }
}

/// Puts lines into a block, and holds back those whose meaning depends on the next.
struct Reader<'a> {
    layout: Box<dyn Layout + 'a>,
    /// The number of the latest line.
    line: u64,
    unfinished: Option<Unfinished>,
    /// The lines of empty cells since the last row. Above a heading or at the end they are padding.
    gaps: Vec<(Range<u64>, Gap)>,
    has_rows: bool,
    is_done: bool,
}

impl Reader<'_> {
    /// Takes up to `most` lines by the layout's shortcut, and returns their length.
    fn plain_lines(&mut self, text: &[u8], most: usize, block: &mut Block) -> usize {
        let mut length = 0;
        if self.unfinished.is_none() && self.gaps.is_empty() {
            let rows = block.push_rows(Place::Line(self.line + 1), |spans| {
                length = self.layout.read_plain(text, most, spans);
                &text[..length]
            });
            self.line += rows as u64;
            self.has_rows |= rows > 0;
        }
        length
    }

    fn line(&mut self, bytes: &[u8], ahead: &[u8], block: &mut Block) {
        self.line += 1;
        let text = &*bytes::decode(bytes);
        let has_none = text.is_ascii() && memchr::memchr2(0xb, 0xc, text.as_bytes()).is_none();
        if has_none || self.layout.keeps_rare_breaks() {
            return self.take(self.line, text, ahead, block);
        }
        text.split(RARE_BREAKS).for_each(|part| self.take(self.line, part, ahead, block));
    }

    fn unreadable(&mut self, cause: String, block: &mut Block) {
        self.line += 1;
        self.abandon_unfinished(block);
        self.bad_row(self.line, 1, cause, block);
    }

    /// Settles what was held back, at the end of the input.
    fn finish(&mut self, block: &mut Block) {
        self.abandon_unfinished(block);
        self.gaps.retain(|(_, gap)| *gap == Gap::BadRow && !self.has_rows);
        self.report_gaps(block);
        if let Some(message) = self.layout.wrong_usage().filter(|_| !self.is_done) {
            block.push_message(Message::error(message, USAGE));
        }
        self.is_done = true;
    }

    fn take(&mut self, number: u64, line: &str, ahead: &[u8], block: &mut Block) {
        let Some(mut held) = self.unfinished.take() else {
            self.read(number, line, ahead, block);
            return;
        };
        match held.extend(line) {
            Progress::Waiting => self.unfinished = Some(held),
            Progress::Joined if self.read(held.line, &held.text, ahead, block) => {}
            Progress::Joined | Progress::Hopeless => self.abandon(&held, block),
        }
    }

    /// Returns false if the text is lines that should not have been joined.
    fn read(&mut self, number: u64, text: &str, ahead: &[u8], block: &mut Block) -> bool {
        // A fence comes along when rows are copied from Markdown.
        if self.is_done || text.starts_with("```") {
            return true;
        }
        let (place, mut note) = (Place::Line(number), None);
        let reading = self.layout.read(text, ahead, &mut note);
        if let Some(note) = note {
            block.push_message(Message::note(place, &note, None));
        }
        match reading {
            Reading::Nothing => {}
            Reading::Gap(gap) => match self.gaps.last_mut() {
                Some((lines, last)) if lines.end == number && *last == gap => lines.end += 1,
                _ => self.gaps.push((number..number + 1, gap)),
            },
            Reading::Heading => self.gaps.clear(),
            Reading::Row(spans, topic) => {
                self.report_gaps(block);
                topic.inspect(|note| block.push_message(Message::note(place, note, topic)));
                block.push_row(place, text, spans);
            }
            Reading::Bad(at, why) => self.bad_row(number, cells::column(text, at), why, block),
            Reading::Unfinished(how) => self.unfinished = Some(Unfinished::new(number, text, how)),
            Reading::Misjoined => return false,
            Reading::WrongUsage(message) => {
                block.push_message(Message::error(message, USAGE));
                self.is_done = true;
            }
        }
        true
    }

    fn bad_row(&mut self, number: u64, column: usize, cause: String, block: &mut Block) {
        self.layout.leave_headings();
        self.report_gaps(block);
        block.push_bad(number, column, cause);
    }

    /// Comes before each row.
    fn report_gaps(&mut self, block: &mut Block) {
        const NOTE: &str = "a line of empty cells is no row and gets no answer, unless --columns \
                            picks the operands";
        self.has_rows = true;
        for (lines, gap) in self.gaps.drain(..) {
            match gap {
                Gap::BadRow => lines.for_each(|line| block.push_bad(line, 1, EMPTY_CELL.into())),
                Gap::NoRow => {
                    block.push_message(Message::note(Place::Line(lines.start), NOTE, Some(NOTE)))
                }
            }
        }
    }

    /// The first line is a bad row, and any that it swallowed are read for themselves.
    fn abandon(&mut self, held: &Unfinished, block: &mut Block) {
        let (column, cause) = held.fault();
        self.bad_row(held.line, column, cause, block);
        let swallowed = (held.line..).zip(held.text.split('\n')).skip(1);
        swallowed.for_each(|(number, line)| self.take(number, line, &[], block));
    }

    fn abandon_unfinished(&mut self, block: &mut Block) {
        // Each round settles a line for good.
        while let Some(held) = self.unfinished.take() {
            self.abandon(&held, block);
        }
    }
}
