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
mod syntax;

use std::fs::{self, File, Metadata};
use std::io::{self, IsTerminal, Read};
use std::path::Path;
use std::process::ExitCode;

use answers::{Answers, Message, Place, USAGE};
use arguments::Common;
use block::Block;
use format::Format;
use job::{Job, Value};
use output::Output;
use rows::Rows;

/// The lines of a listing in one write.
const LISTED_AT_ONCE: usize = 256;

type Source = Box<dyn Read + Send>;

/// The file at the path or else standard input, its length if it has one, and whether it is typed.
fn open(path: Option<&Path>) -> Result<(Source, Option<u64>, bool), String> {
    let length = |about: Metadata| about.is_file().then_some(about.len());
    let Some(path) = path.filter(|path| *path != Path::new("-")) else {
        let bytes = fs::metadata("/dev/stdin").ok().and_then(length);
        return Ok((Box::new(io::stdin()), bytes, io::stdin().is_terminal()));
    };
    match File::open(path).and_then(|file| Ok((file.metadata()?, file.is_terminal(), file))) {
        Ok((about, ..)) if about.is_dir() => Err(format!("{} is a directory", path.display())),
        Ok((about, is_typed, file)) => Ok((Box::new(file), length(about), is_typed)),
        Err(cause) => Err(format!("cannot open {}: {cause}", path.display())),
    }
}

fn run((job, common): (Job, Common)) -> Result<ExitCode, String> {
    common.check(&job)?;
    let format = Format::new(common.format, common.explain, &job)?;
    let (start, setting) = (Place::Operand(1), common.explain.then(|| job.setting()));
    let setting = setting.iter().flatten().map(|line| Message::explanation(start, line, None));
    tell(setting.chain(job.notes.iter().map(|note| Message::note(start, note, None))).collect());
    let operands: Vec<&str> = common.operands.iter().map(String::as_str).collect();
    if !operands.is_empty() {
        let answers = Block::of_operands(&operands, &job).answer(&job, &format);
        let status = Output::show(&answers);
        answers.listing.into_iter().for_each(|values| list(values, &format));
        return Ok(status);
    }
    let (source, bytes, is_typed) = open(common.input.as_deref())?;
    let headers = common.headers(is_typed);
    let rows = Rows::new(source, bytes.is_some(), &job, common.columns, headers)
        .map_err(|cause| format!("cannot read the input: {cause}"))?;
    let all_cores = || std::thread::available_parallelism().map_or(1, usize::from);
    let threads = common.threads.map_or_else(all_cores, usize::from);
    Ok(pipeline::run(rows, &job, &format, Output::new(!is_typed, bytes), threads))
}

/// Writes each value on a line of its own.
fn list(mut values: impl Iterator<Item = String>, format: &Format) {
    // Each round takes some of the values, until none is left.
    loop {
        let (mut answers, some) = (Answers::default(), values.by_ref().take(LISTED_AT_ONCE));
        some.for_each(|y| format.answer(&mut answers, Place::Operand(1), Value::Text(Some(y))));
        if answers.rows == 0 {
            return;
        }
        Output::show(&answers);
    }
}

fn tell(messages: Vec<Message>) -> ExitCode {
    Output::show(&Answers { messages, ..Answers::default() })
}

fn main() -> ExitCode {
    let outcome = commands::parse().and_then(run);
    outcome.unwrap_or_else(|cause| tell(vec![Message::error(cause, USAGE)]))
}
