//! The `power-residue` program: symbols, characters, powers and roots, for operands on the command
//! line or for rows of a file.
//!
//! ```text
//! $ power-residue symbol --order 7 "2 + z" "-3z - 2z^2"
//! z^5
//! ```

mod answers;
mod arguments;
mod block;
mod commands;
mod field;
mod format;
mod hints;
mod job;
mod lookalikes;
mod output;
mod pipeline;
mod rows;

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;
use std::process::ExitCode;

use answers::{Answers, Place, USAGE};
use arguments::Request;
use block::Block;
use output::Output;
use rows::{Headers, Rows};

/// The lines of a listing in one write.
const LISTED_AT_ONCE: usize = 256;

struct Input {
    reader: Box<dyn Read + Send>,
    bytes: Option<u64>,
    is_typed: bool,
}

/// The length of standard input, if it is a file.
fn stdin_length() -> Option<u64> {
    let about = std::fs::metadata("/dev/stdin").ok()?;
    about.is_file().then_some(about.len())
}

fn open(path: Option<&Path>) -> Result<Input, String> {
    let Some(path) = path.filter(|path| *path != Path::new("-")) else {
        return Ok(Input {
            reader: Box::new(io::stdin()),
            bytes: stdin_length(),
            is_typed: io::stdin().is_terminal(),
        });
    };
    let opened = File::open(path).and_then(|file| Ok((file.metadata()?, file)));
    match opened {
        Ok((about, _)) if about.is_dir() => Err(format!("{} is a directory", path.display())),
        Ok((about, file)) => {
            let (bytes, is_typed) = (about.is_file().then_some(about.len()), file.is_terminal());
            Ok(Input { reader: Box::new(file), bytes, is_typed })
        }
        Err(cause) => Err(format!("cannot open {}: {cause}", path.display())),
    }
}

fn run(request: Request) -> Result<ExitCode, String> {
    let Request { job, format, operands, input, columns, headers, threads } = request;
    if let Some(root) = job.found_root() {
        let mut answers = Answers::default();
        answers.note(format_args!("the root of unity is z = {root}"));
        show(&answers);
    }
    if let Some(mut values) = job.listing(&operands) {
        let mut output = Output::new(false, None);
        while let Some(first) = values.next() {
            let (mut answers, some) = (Answers::default(), values.by_ref().take(LISTED_AT_ONCE));
            [first]
                .into_iter()
                .chain(some)
                .for_each(|value| format.answer(&mut answers, Place::Operand(1), &value));
            output.write(&answers);
        }
        return Ok(output.finish());
    }
    if !operands.is_empty() {
        return Ok(show(&Block::of_operands(&operands, &*job).answer(&*job, &format)));
    }
    let Input { reader, bytes, is_typed } = open(input.as_deref())?;
    let headers = if is_typed && headers == Headers::Guessed { Headers::Absent } else { headers };
    let rows = Rows::new(reader, bytes.is_some(), &*job, columns, headers)
        .map_err(|cause| format!("cannot read the input: {cause}"))?;
    Ok(pipeline::run(rows, &*job, &format, Output::new(!is_typed, bytes), threads))
}

fn show(answers: &Answers) -> ExitCode {
    let mut output = Output::new(false, None);
    output.write(answers);
    output.finish()
}

fn main() -> ExitCode {
    commands::parse().and_then(run).unwrap_or_else(|message| {
        let mut answers = Answers::default();
        answers.error(message, USAGE);
        show(&answers)
    })
}
