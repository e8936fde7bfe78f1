//! Consecutive rows, which one thread answers in one call.

use std::ops::Range;

use crate::answers::{Answers, Failure, Message, Place};
use crate::format::Format;
use crate::hints;
use crate::job::{Advice, Fault, Job};
use crate::lookalikes::Lookalike;

/// Where the operands lie in a row. A row of one operand leaves the second empty.
pub type Spans = [Range<usize>; 2];

/// Rows on consecutive lines, or one row.
struct Run {
    place: Place,
    rows: usize,
    /// Where the first starts in the block's text.
    start: usize,
}

enum Entry {
    Run(Run),
    Bad(Failure),
    Message(Message),
}

#[derive(Default)]
pub struct Block {
    pub number: u64,
    pub bytes_done: u64,
    arity: usize,
    /// UTF-8. It is quicker to check that for a block than for each row.
    text: Vec<u8>,
    /// Where the operands lie in the text, row after row.
    spans: Vec<Range<usize>>,
    entries: Vec<Entry>,
    len: usize,
}

impl Block {
    pub fn new(arity: usize) -> Self {
        Self { arity, ..Self::default() }
    }

    /// The operands on the command line, as rows.
    ///
    /// An argument is no cell of a table, so a lookalike keeps its meaning as arithmetic. Only an
    /// array is refused here too, since it is pasted as easily as it is saved.
    pub fn of_operands(operands: &[&str], job: &Job) -> Self {
        const NOTE: &str = "an operand that looks like a date or several numbers is arithmetic";
        let (mut block, arity) = (Self::new(job.arity()), job.arity());
        for (index, row) in operands.chunks(arity).enumerate() {
            let place = |operand| Place::Operand(index * arity + operand + 1);
            let find = |kind| row.iter().position(|text| Lookalike::of(text) == Some(kind));
            if let Some(array) = find(Lookalike::Array) {
                let cause = Lookalike::Array.message().into();
                block.push(Entry::Bad(Failure { place: place(array), column: 1, cause }));
                continue;
            }
            let odd = find(Lookalike::Numbers).or(find(Lookalike::Date));
            if odd.is_some_and(|odd| job.syntax.check(row[odd]).is_ok()) {
                block.push_message(Message::note(place(0), NOTE, Some(NOTE)));
            }
            let (text, cut) = (row.concat(), row[0].len());
            block.push_row(place(0), &text, [0..cut, cut..text.len()]);
        }
        block
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.spans.clear();
        self.entries.clear();
        self.len = 0;
    }

    /// The number of rows and messages.
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    /// Adds rows from `place` on, and counts them. `find` returns their text, with a line feed
    /// between rows, and appends the spans of their operands in it.
    pub fn push_rows<'a>(
        &mut self,
        place: Place,
        find: impl FnOnce(&mut Vec<Range<usize>>) -> &'a [u8],
    ) -> usize {
        let (start, known) = (self.text.len(), self.spans.len());
        self.text.extend_from_slice(find(&mut self.spans));
        for span in &mut self.spans[known..] {
            *span = start + span.start..start + span.end;
        }
        let rows = (self.spans.len() - known) / self.arity;
        if rows > 0 {
            self.entries.push(Entry::Run(Run { place, rows, start }));
            self.len += rows;
        }
        rows
    }

    pub fn push_row(&mut self, place: Place, row: &str, operands: Spans) {
        let arity = self.arity;
        self.push_rows(place, |spans| {
            spans.extend(operands.into_iter().take(arity));
            row.as_bytes()
        });
    }

    fn push(&mut self, entry: Entry) {
        self.entries.push(entry);
        self.len += 1;
    }

    pub fn push_bad(&mut self, line: u64, column: usize, cause: String) {
        self.push(Entry::Bad(Failure { place: Place::Line(line), column, cause }));
    }

    pub fn push_message(&mut self, message: Message) {
        self.push(Entry::Message(message));
    }

    pub fn answer(&mut self, job: &Job, format: &Format) -> Answers {
        let text = str::from_utf8(&self.text).expect("rows are text");
        let operands: Vec<_> = self.spans.iter().map(|span| &text[span.clone()]).collect();
        let outcomes = (job.answer)(&operands);
        let advice = job.advise(text, &operands, &outcomes);
        let (mut answers, mut rows) = (Answers::default(), outcomes.into_iter().enumerate());
        for entry in self.entries.drain(..) {
            match entry {
                Entry::Run(run) => {
                    for (below, (row, outcome)) in rows.by_ref().take(run.rows).enumerate() {
                        let place = run.place.below(below);
                        if format.explains && (row == 0 || matches!(place, Place::Operand(_))) {
                            let row = &operands[row * self.arity..][..self.arity];
                            answers.messages.extend(explanation(job, place, row));
                        }
                        for Advice { topic, note, .. } in advice.iter().filter(|a| a.row == row) {
                            answers.messages.push(Message::note(place, note, Some(topic)));
                        }
                        match outcome {
                            Ok(value) => format.answer(&mut answers, place, value),
                            Err(fault) => {
                                let span = &self.spans[row * self.arity + fault.operand];
                                format.failure(&mut answers, run.failure(below, text, span, fault));
                            }
                        }
                    }
                }
                Entry::Bad(failure) => format.failure(&mut answers, failure),
                Entry::Message(message) => answers.messages.push(message),
            }
        }
        answers
    }
}

/// How a row was read. In a file the name of each operand is its topic, so only the first row shows.
fn explanation(job: &Job, place: Place, row: &[&str]) -> impl Iterator<Item = Message> {
    job.restated(row).into_iter().map(move |(name, value)| {
        let value = value.unwrap_or_else(|| "not understood".into());
        let topic = matches!(place, Place::Line(_)).then_some(name);
        Message::explanation(place, &format!("{name} is {value}"), topic)
    })
}

impl Run {
    /// Locates a fault in the operand at `span`, in the row that is `below` the first.
    fn failure(&self, below: usize, text: &str, span: &Range<usize>, fault: Fault) -> Failure {
        let before = text[self.start..span.start].chars().rev();
        let (place, indent) = match self.place.below(below) {
            Place::Operand(first) => (Place::Operand(first + fault.operand), 0),
            line => (line, before.take_while(|&c| below == 0 || c != '\n').count()),
        };
        let remedy = fault.column.and_then(|_| hints::remedy(&text[span.clone()], place));
        let cause = remedy.map_or(fault.cause.clone(), |what| format!("{}; {what}", fault.cause));
        Failure { place, column: indent + fault.column.unwrap_or(1), cause }
    }
}
