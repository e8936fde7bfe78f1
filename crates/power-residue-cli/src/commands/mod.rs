//! The commands, each with its arguments, its help and its answer.

mod character;
mod gcd;
mod hilbert;
mod kronecker;
mod powers;
mod split;
mod symbol;

use clap::{ArgMatches, CommandFactory, Parser};
use clap_complete::Shell;

use crate::answers::{Answers, escaped};
use crate::arguments::{self, Request};
use crate::output::Output;

/// In the order of the help.
const COMMANDS: &[Entry] = &[
    entry::<powers::IsPower>(),
    entry::<powers::Root>(),
    entry::<character::Arguments>(),
    entry::<kronecker::Arguments>(),
    entry::<symbol::Arguments>(),
    entry::<hilbert::Arguments>(),
    entry::<gcd::Arguments>(),
    entry::<split::Arguments>(),
];

const ABOUT: &str = "Power residue symbols of any order, by reciprocity and without factoring";

const EXAMPLES: &str = r#"Examples:
  power-residue is-power --order 3 2 31
  power-residue symbol --order 7 "2 + z" "-3z - 2z^2"
  power-residue character --order 4 --modulus "2^255 - 19" 2 3 5
  power-residue gcd --order 4 5 "2 + i"

Exit status: 0; 1 if a row or an operand was bad; 2 for wrong usage.
The running time depends on the operands, so it can reveal secret ones."#;

/// The script that completes this program's commands and options in a shell
#[derive(Parser)]
#[command(name = "completions", after_help = "Examples:\n  power-residue completions bash")]
struct Completions {
    #[arg(value_name = "SHELL")]
    shell: Shell,
}

trait Command: Parser {
    /// Checks the options and does the work that all rows share. An error is wrong usage.
    fn prepare(self) -> Result<Request, String>;
}

struct Entry {
    describe: fn() -> clap::Command,
    prepare: fn(&ArgMatches) -> Result<Request, String>,
}

const fn entry<C: Command>() -> Entry {
    Entry {
        describe: C::command,
        prepare: |found| C::from_arg_matches(found).map_err(|error| error.to_string())?.prepare(),
    }
}

/// Reads the program's arguments. Clap ends the program on the faults that it finds itself.
pub fn parse() -> Result<Request, String> {
    let mut program = clap::Command::new("power-residue")
        .version(env!("CARGO_PKG_VERSION"))
        .about(ABOUT)
        .after_help(EXAMPLES)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(COMMANDS.iter().map(|entry| (entry.describe)()))
        .subcommand(Completions::command());
    let words = || std::env::args_os();
    let found = program.try_get_matches_from_mut(arguments::marked(words().collect()));
    let found = found.unwrap_or_else(|error| {
        // Clap quotes a word as it is, so it reports on words that are safe to show.
        let safe = words().map(|word| escaped(&word.to_string_lossy()).into()).collect();
        program.try_get_matches_from_mut(arguments::marked(safe)).err().unwrap_or(error).exit()
    });
    if let Some(shell) =
        found.subcommand_matches("completions").and_then(|found| found.get_one::<Shell>("shell"))
    {
        let mut script = Vec::new();
        clap_complete::generate(*shell, &mut program, "power-residue", &mut script);
        Output::new(false, None).write(&Answers {
            lines: String::from_utf8_lossy(&script).into(),
            ..Answers::default()
        });
        std::process::exit(0);
    }
    let chosen = program.get_subcommands().zip(COMMANDS).find_map(|(command, entry)| {
        found.subcommand_matches(command.get_name()).map(entry.prepare)
    });
    chosen.expect("clap requires a command")
}
