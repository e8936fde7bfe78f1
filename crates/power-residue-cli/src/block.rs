//! Consecutive rows, which one thread answers in one call.

use std::ops::Range;

use crate::answers::{Answers, Failure, Place, USAGE};
use crate::format::Format;
use crate::hints;
use crate::job::{Fault, Job};

/// Where the operands lie in a row. A row of one operand leaves the second empty.
pub type Spans = [Range<usize>; 2];

struct Row {
    place: Place,
    /// Where the row starts in the block's text. The spans count from there.
    start: usize,
    spans: Spans,
}

enum Entry {
    Row(Row),
    Bad(Failure),
    Note(String),
    WrongUsage(String),
}

#[derive(Default)]
pub struct Block {
    pub number: u64,
    pub bytes_done: u64,
    /// UTF-8. It is quicker to check that for a block than for each row.
    text: Vec<u8>,
    entries: Vec<Entry>,
}

impl Block {
    /// The operands on the command line, `arity` of them to a row.
    pub fn of_operands(operands: &[String], arity: usize) -> Self {
        let mut block = Self::default();
        for (index, row) in operands.chunks(arity).enumerate() {
            let (text, cut) = (row.concat(), row[0].len());
            let place = Place::Operand(index * arity + 1);
            block.push_row(place, text.as_bytes(), [0..cut, cut..text.len()]);
        }
        block
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.entries.clear();
    }

    pub fn entries(&self) -> usize {
        self.entries.len()
    }

    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    pub fn push_row(&mut self, place: Place, row: &[u8], spans: Spans) {
        self.entries.push(Entry::Row(Row { place, start: self.text.len(), spans }));
        self.text.extend_from_slice(row);
    }

    pub fn push_bad(&mut self, line: u64, column: usize, cause: String) {
        self.entries.push(Entry::Bad(Failure { place: Place::Line(line), column, cause }));
    }

    pub fn push_note(&mut self, line: u64, note: &str) {
        self.entries.push(Entry::Note(format!("line {line}: {note}")));
    }

    pub fn push_wrong_usage(&mut self, message: String) {
        self.entries.push(Entry::WrongUsage(message));
    }

    pub fn answer(&self, job: &dyn Job, format: &Format) -> Answers {
        let (text, arity) = (str::from_utf8(&self.text).expect("rows are text"), job.arity());
        let mut operands = Vec::with_capacity(arity * self.entries.len());
        for entry in &self.entries {
            if let Entry::Row(Row { start, spans, .. }) = entry {
                let operand = |span: &Range<usize>| &text[start + span.start..start + span.end];
                operands.extend(spans[..arity].iter().map(operand));
            }
        }
        let outcomes = job.answer_block(&operands);
        let mut results = outcomes.iter().zip(operands.chunks(arity));
        let mut advice: Vec<_> = job.advice().iter().enumerate().collect();
        let mut answers = Answers::default();
        for entry in &self.entries {
            match entry {
                Entry::Row(row) => match results.next().expect("an outcome for each row") {
                    (Ok(value), operands) => {
                        advice.retain(|&(topic, advise)| {
                            let Some(note) = advise(operands) else { return true };
                            answers.note(row.located(note), Some(topic));
                            false
                        });
                        format.answer(&mut answers, row.place, value);
                    }
                    (Err(fault), _) => format.failure(&mut answers, &row.failure(text, fault)),
                },
                Entry::Bad(failure) => format.failure(&mut answers, failure),
                Entry::Note(note) => answers.note(note, None),
                Entry::WrongUsage(message) => answers.error(message, USAGE),
            }
        }
        answers
    }
}

impl Row {
    fn located(&self, note: String) -> String {
        match self.place {
            Place::Line(_) => format!("{}: {note}", self.place),
            Place::Operand(_) => note,
        }
    }

    fn failure(&self, text: &str, fault: &Fault) -> Failure {
        let (row, span) = (&text[self.start..], self.spans[fault.operand].clone());
        let (before, operand) = (&row[..span.start], &row[span]);
        let (place, indent) = match self.place {
            Place::Line(_) => (self.place, before.chars().count()),
            Place::Operand(first) => (Place::Operand(first + fault.operand), 0),
        };
        let remedy = fault.is_syntax.then(|| hints::remedy(operand, place)).flatten();
        let cause = remedy.map_or(fault.cause.clone(), |what| format!("{}; {what}", fault.cause));
        Failure { place, column: indent + fault.offset + 1, cause }
    }
}
