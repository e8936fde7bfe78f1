//! Standard output, standard error with its progress line, and the exit status.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::process::{self, ExitCode};
use std::time::{Duration, Instant};

use crate::answers::{Answers, BAD_ROW, escaped};

/// A run shorter than this shows no progress.
const QUIET_START: Duration = Duration::from_secs(1);
const REFRESH: Duration = Duration::from_millis(200);

#[derive(Default)]
pub struct Output {
    rows: u64,
    status: u8,
    /// The topics of the messages so far.
    topics: Vec<&'static str>,
    input_bytes: Option<u64>,
    /// When the progress line is next drawn, unless it never is.
    next_progress: Option<Instant>,
    progress_width: usize,
}

/// A failure to write to standard error has no other place to be told.
fn tell(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

impl Output {
    pub fn new(wants_progress: bool, input_bytes: Option<u64>) -> Self {
        let next_progress =
            (wants_progress && io::stderr().is_terminal()).then(|| Instant::now() + QUIET_START);
        Self { input_bytes, next_progress, ..Self::default() }
    }

    /// Writes answers that need no progress line, and returns their exit status.
    pub fn show(answers: &Answers) -> ExitCode {
        let mut output = Self::default();
        output.write(answers);
        output.finish()
    }

    /// Writes and flushes. If nobody takes the answers any more, the program ends here: another
    /// thread may be waiting for input that never comes.
    pub fn write(&mut self, answers: &Answers) {
        let mut messages = String::new();
        for message in &answers.messages {
            self.status = self.status.max(message.status);
            if message.topic.is_none_or(|topic| !self.topics.contains(&topic)) {
                self.topics.extend(message.topic);
                messages += &(escaped(&message.text) + "\n");
            }
        }
        if self.progress_width > 0 && (!messages.is_empty() || io::stdout().is_terminal()) {
            self.erase_progress();
        }
        self.rows += answers.rows;
        tell(&messages);
        let mut stdout = io::stdout().lock();
        if let Err(cause) = stdout.write_all(answers.lines.as_bytes()).and_then(|()| stdout.flush())
        {
            self.erase_progress();
            if cause.kind() != ErrorKind::BrokenPipe {
                self.status = BAD_ROW;
                tell(&format!("error: cannot write the answers: {cause}\n"));
            }
            process::exit(self.status.into());
        }
    }

    /// Shows how far the run is, if it is time to.
    pub fn show_progress(&mut self, bytes_done: u64) {
        // A few rows from a pipe are a dialogue, not a long file.
        let is_long = self.input_bytes.is_some() || self.rows >= 1000;
        if is_long && self.next_progress.is_some_and(|next| next <= Instant::now()) {
            let share = self.input_bytes.and_then(|total| (100 * bytes_done).checked_div(total));
            let share = share.map_or(String::new(), |percent| format!(", {}%", percent.min(100)));
            let line = format!("{} rows{share}", self.rows);
            tell(&format!("\r{line}"));
            (self.next_progress, self.progress_width) =
                (Some(Instant::now() + REFRESH), line.len());
        }
    }

    fn erase_progress(&mut self) {
        if self.progress_width > 0 {
            tell(&format!("\r{}\r", " ".repeat(std::mem::take(&mut self.progress_width))));
        }
    }

    pub fn finish(mut self) -> ExitCode {
        self.erase_progress();
        ExitCode::from(self.status)
    }
}
