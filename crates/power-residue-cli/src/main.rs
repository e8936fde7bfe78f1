//! The `power-residue` program: symbols, characters, gcds and Hilbert symbols, for operands on the
//! command line or for rows of a file.
//!
//! ```text
//! $ power-residue symbol --order 7 "2 + z" "-3z - 2z^2"
//! z^5
//! ```

mod arguments;
mod commands;
mod format;
mod job;
mod output;
mod pipeline;
mod rows;

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;
use std::process::ExitCode;

use arguments::Request;
use format::{Answers, Failure, Place};
use output::Output;
use rows::Rows;

/// The exit status for wrong usage, as clap has it.
const USAGE: u8 = 2;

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
    let Request { job, format, operands, input, threads } = request;
    if !operands.is_empty() {
        let (mut answers, mut output) = (Answers::default(), Output::new(false, None));
        for (index, group) in operands.chunks(job.arity()).enumerate() {
            let texts: Vec<&str> = group.iter().map(String::as_str).collect();
            let result = job.answer(&texts);
            let blamed = result.as_ref().err().map_or(0, |fault| fault.operand);
            let place = Place::Operand(index * job.arity() + blamed + 1);
            format.write(
                &mut answers,
                place,
                result.map_err(|fault| Failure { column: fault.offset + 1, cause: fault.cause }),
            );
        }
        output.write(&answers);
        return Ok(output.finish());
    }
    let Input { reader, bytes, is_typed } = open(input.as_deref())?;
    let rows = Rows::new(reader, &*job, !is_typed)
        .map_err(|cause| format!("cannot read the input: {cause}"))?;
    Ok(pipeline::run(rows, &*job, &format, Output::new(!is_typed, bytes), threads))
}

fn main() -> ExitCode {
    commands::parse().and_then(run).unwrap_or_else(|message| {
        // There is nowhere else to report a failure to write this.
        let _ = writeln!(io::stderr(), "error: {message}");
        ExitCode::from(USAGE)
    })
}
