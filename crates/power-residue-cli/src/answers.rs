//! What some rows put on standard output and on standard error.

use std::fmt;

/// The exit status for a bad row.
pub const BAD_ROW: u8 = 1;
/// The exit status for wrong usage, as clap has it.
pub const USAGE: u8 = 2;

#[derive(Clone, Copy)]
pub enum Place {
    Line(u64),
    Operand(usize),
}

impl Place {
    /// The place that is this many lines further down.
    pub fn below(self, lines: usize) -> Self {
        if let Self::Line(line) = self { Self::Line(line + lines as u64) } else { self }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(line) => write!(f, "line {line}"),
            Self::Operand(number) => write!(f, "operand {number}"),
        }
    }
}

pub struct Failure {
    pub place: Place,
    pub column: usize,
    pub cause: String,
}

pub struct Message {
    pub text: String,
    /// Of the messages with one topic, only the first is shown.
    pub topic: Option<&'static str>,
    /// The least exit status of a run that has it.
    pub status: u8,
}

impl Message {
    pub fn note(place: Place, note: &str, topic: Option<&'static str>) -> Self {
        Self::labelled("note", place, note, topic)
    }

    /// A line of `--explain`.
    pub fn explanation(place: Place, sentence: &str, topic: Option<&'static str>) -> Self {
        Self::labelled("explain", place, sentence, topic)
    }

    /// A message that is no error. It names its place if that is a line.
    fn labelled(label: &str, place: Place, text: &str, topic: Option<&'static str>) -> Self {
        let text = match place {
            Place::Line(_) => format!("{label}: {place}: {text}"),
            Place::Operand(_) => format!("{label}: {text}"),
        };
        Self { text, topic, status: 0 }
    }

    pub fn error(text: impl fmt::Display, status: u8) -> Self {
        Self { text: format!("error: {text}"), topic: None, status }
    }
}

#[derive(Default)]
pub struct Answers {
    pub lines: String,
    pub messages: Vec<Message>,
    pub rows: u64,
    /// Values that are still to be written, a line each. There may be too many to hold.
    pub listing: Option<Box<dyn Iterator<Item = String> + Send>>,
}

/// The text without the characters that would steer a terminal, break the line or reorder it.
pub fn escaped(text: &str) -> String {
    let is_harmful =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        if is_harmful(c) { safe.extend(c.escape_default()) } else { safe.push(c) }
    }
    safe
}

/// As much of the user's text as a message should quote.
pub fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    text.char_indices().nth(LONGEST).map_or(text.into(), |(end, _)| format!("{}…", &text[..end]))
}
