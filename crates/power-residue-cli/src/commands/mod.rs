//! The commands, each with its arguments, its help and its answer.

mod character;
mod gcd;
mod hilbert;
mod kronecker;
mod powers;
mod split;
mod symbol;

use clap::{CommandFactory, FromArgMatches, Parser};
use clap_complete::Shell;

use crate::answers::{Answers, escaped};
use crate::arguments::{Common, marked};
use crate::job::Job;
use crate::output::Output;

const ABOUT: &str = "Power residue symbols of any order, by reciprocity and without factoring";

const EXAMPLES: &str = r#"Examples:
  power-residue is-power --order 3 2 31
  power-residue symbol --order 7 "2 + z" "-3z - 2z^2"
  power-residue character --order 4 --modulus "2^255 - 19" 2 3 5
  power-residue gcd --order 4 5 "2 + i"

Exit status: 0; 1 if a row or an operand was bad; 2 for wrong usage.
The running time depends on the operands, so it can reveal secret ones."#;

// In the order of the help. The method `job` of each checks its options, and does the work that all
// rows share.
#[derive(Parser)]
#[command(name = "power-residue", version, about = ABOUT, after_help = EXAMPLES)]
enum Command {
    IsPower(powers::IsPower),
    Root(powers::Root),
    Character(character::Arguments),
    Kronecker(kronecker::Arguments),
    Symbol(symbol::Arguments),
    Hilbert(hilbert::Arguments),
    Gcd(gcd::Arguments),
    Split(split::Arguments),
    /// The script that completes this program's commands and options in a shell
    #[command(after_help = "Examples:\n  power-residue completions bash")]
    Completions {
        shell: Shell,
    },
}

/// Reads the program's arguments. An error is wrong usage. Clap ends the program on the faults that
/// it finds itself.
pub fn parse() -> Result<(Job, Common), String> {
    let (mut program, words) = (Command::command(), || std::env::args_os());
    let found =
        program.try_get_matches_from_mut(marked(words().collect())).unwrap_or_else(|error| {
            // Clap quotes a word as it is, so it reports on words that are safe to show.
            let safe = words().map(|word| escaped(&word.to_string_lossy()).into()).collect();
            Command::try_parse_from(marked(safe)).err().unwrap_or(error).exit()
        });
    Ok(match Command::from_arg_matches(&found).map_err(|error| error.to_string())? {
        Command::IsPower(given) => (given.job()?, given.options.common),
        Command::Root(given) => (given.job()?, given.options.common),
        Command::Character(given) => (given.job()?, given.common),
        Command::Kronecker(given) => (kronecker::job(), given.common),
        Command::Symbol(given) => (given.job()?, given.common),
        Command::Hilbert(given) => (given.job()?, given.common),
        Command::Gcd(given) => (given.job()?, given.common),
        Command::Split(given) => (given.job()?, given.common),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut program, "power-residue", &mut script);
            let lines = String::from_utf8_lossy(&script).into();
            Output::show(&Answers { lines, ..Answers::default() });
            std::process::exit(0)
        }
    })
}
