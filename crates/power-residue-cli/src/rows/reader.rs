//! Puts lines into a block, and holds back those whose meaning depends on the next.

use std::ops::Range;

use super::layout::{EMPTY_CELL, Gap, Layout, Reading};
use super::lines::decode;
use super::unfinished::{Progress, Unfinished};
use crate::answers::Place;
use crate::block::Block;

/// These end a row too, but are too rare to slow the search for line endings, or to count as such.
const RARE_BREAKS: [char; 5] = ['\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}'];

pub struct Reader<'a> {
    layout: Box<dyn Layout + 'a>,
    line_number: u64,
    unfinished: Option<Unfinished>,
    /// The lines of empty cells since the last row. Above a heading or at the end they are padding.
    gaps: Vec<(Range<u64>, Gap)>,
    has_rows: bool,
    has_noted_gap: bool,
    is_done: bool,
}

impl<'a> Reader<'a> {
    pub fn new(layout: Box<dyn Layout + 'a>) -> Self {
        Self {
            layout,
            line_number: 0,
            unfinished: None,
            gaps: Vec::new(),
            has_rows: false,
            has_noted_gap: false,
            is_done: false,
        }
    }

    pub fn is_done(&self) -> bool {
        self.is_done
    }

    /// Takes up to `most` lines by the layout's shortcut, and returns their length.
    pub fn plain_lines(&mut self, text: &[u8], most: usize, block: &mut Block) -> usize {
        if self.unfinished.is_some() || !self.gaps.is_empty() {
            return 0;
        }
        let place = Place::Line(self.line_number + 1);
        let mut length = 0;
        let rows = block.push_rows(place, |spans| {
            length = self.layout.read_plain(text, most, spans);
            &text[..length]
        });
        self.line_number += rows as u64;
        self.has_rows |= rows > 0;
        length
    }

    pub fn line(&mut self, bytes: &[u8], ahead: &[u8], block: &mut Block) {
        self.line_number += 1;
        let text = &*decode(bytes);
        let has_none = text.is_ascii() && memchr::memchr2(0xb, 0xc, text.as_bytes()).is_none();
        if has_none || self.layout.keeps_rare_breaks() {
            return self.take(self.line_number, text, ahead, block);
        }
        for part in text.split(RARE_BREAKS) {
            self.take(self.line_number, part, ahead, block);
        }
    }

    pub fn unreadable(&mut self, cause: String, block: &mut Block) {
        self.line_number += 1;
        self.abandon_unfinished(block);
        self.bad_row(self.line_number, 1, cause, block);
    }

    /// Settles what was held back, at the end of the input.
    pub fn finish(&mut self, block: &mut Block) {
        self.abandon_unfinished(block);
        if !self.has_rows {
            self.gaps.retain(|(_, gap)| *gap == Gap::BadRow);
            self.report_gaps(block);
        }
        if let Some(message) = self.layout.wrong_usage().filter(|_| !self.is_done) {
            block.push_wrong_usage(message);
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
        let mut note = None;
        let reading = self.layout.read(text, ahead, &mut note);
        if let Some(note) = note {
            block.push_note(number, &note);
        }
        match reading {
            Reading::Nothing => {}
            Reading::Gap(gap) => match self.gaps.last_mut() {
                Some((lines, last)) if lines.end == number && *last == gap => lines.end += 1,
                _ => self.gaps.push((number..number + 1, gap)),
            },
            Reading::Heading => self.gaps.clear(),
            Reading::Row(spans) => {
                self.report_gaps(block);
                block.push_row(Place::Line(number), text, spans);
            }
            Reading::Bad(at, cause) => {
                self.bad_row(number, text[..at].chars().count() + 1, cause, block);
            }
            Reading::Unfinished(how) => self.unfinished = Some(Unfinished::new(number, text, how)),
            Reading::Misjoined => return false,
            Reading::WrongUsage(message) => {
                block.push_wrong_usage(message);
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
        self.has_rows = true;
        for (lines, gap) in self.gaps.drain(..) {
            if gap == Gap::BadRow {
                lines.for_each(|line| block.push_bad(line, 1, EMPTY_CELL.into()));
            } else if !std::mem::replace(&mut self.has_noted_gap, true) {
                let note = "a line of empty cells is no row and gets no answer, unless --columns \
                            picks the operands";
                block.push_note(lines.start, note);
            }
        }
    }

    /// The first line is a bad row, and any that it swallowed are read for themselves.
    fn abandon(&mut self, held: &Unfinished, block: &mut Block) {
        let (column, cause) = held.fault();
        self.bad_row(held.line, column, cause, block);
        held.swallowed().for_each(|(number, line)| self.take(number, line, &[], block));
    }

    fn abandon_unfinished(&mut self, block: &mut Block) {
        // Each round settles a line for good.
        while let Some(held) = self.unfinished.take() {
            self.abandon(&held, block);
        }
    }
}
