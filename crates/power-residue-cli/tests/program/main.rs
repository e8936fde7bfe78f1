//! The program as its users run it.

mod known_answers;
mod lookalikes;
mod manners;
#[cfg(unix)]
mod manual;
mod misreadings;
mod powers;
mod questions;
mod row_files;
mod spaced_tables;
mod tables;
mod understood;

use std::io::Write;
use std::process::{Child, Command, Stdio};

const PROGRAM: &str = env!("CARGO_BIN_EXE_power-residue");

#[derive(Debug, PartialEq)]
struct Run {
    status: i32,
    stdout: String,
    stderr: String,
}

/// Starts the program. Arguments are separated by spaces, except between double quotes.
fn start(arguments: &str) -> Child {
    let words = arguments.split('"').enumerate().flat_map(|(i, part)| match i % 2 {
        0 => part.split_whitespace().collect(),
        _ => vec![part],
    });
    let mut command = Command::new(PROGRAM);
    command
        .args(words)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

fn run(arguments: &str, input: impl AsRef<[u8]> + Send) -> Run {
    let mut child = start(arguments);
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The program may end without reading.
        scope.spawn(move || stdin.write_all(input.as_ref()).is_ok());
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        status: output.status.code().unwrap(),
        stdout: text(output.stdout),
        stderr: text(output.stderr),
    }
}

/// Checks the lines of output, given with `/` between them as the input's are, the exit status that
/// goes with them, and that standard error has this text exactly once, or is empty.
#[track_caller]
fn expect(arguments: &str, input: &str, answers: &str, message: &str) {
    let result = run(arguments, input.replace(" / ", "\n") + "\n");
    let context = format!("{arguments} on {input:?}: {result:?}");
    assert_eq!(result.stdout.lines().collect::<Vec<_>>().join(" / "), answers, "{context}");
    assert_eq!(result.status, i32::from(answers.contains("error")), "{context}");
    assert_eq!(result.stderr.matches(message).count(), 1, "{context}");
}

/// Checks that the arguments are wrong usage, with this message.
#[track_caller]
fn expect_usage(arguments: &str, message: &str) {
    let result = run(arguments, "");
    assert!(result.status == 2 && result.stderr.contains(message), "{arguments}: {result:?}");
}
