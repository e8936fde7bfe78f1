//! The commands, each with its arguments, its help and its answer.

mod character;
mod gcd;
mod hilbert;
mod kronecker;
mod powers;
mod split;
mod symbol;

use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser};
use clap_complete::Shell;
use power_residue::internal::Doubt;

use crate::answers::{Answers, escaped};
use crate::arguments::{Common, marked};
use crate::job::{Job, note};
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
    let words = || std::env::args_os();
    let found = Command::command().try_get_matches_from(marked(words().collect())).unwrap_or_else(
        |error| {
            // Clap quotes a word as it is, so it reports on words that are safe to show.
            let safe = words().map(|word| escaped(&word.to_string_lossy()).into()).collect();
            Command::try_parse_from(marked(safe)).err().unwrap_or(error).exit()
        },
    );
    let (mut job, common) =
        match Command::from_arg_matches(&found).map_err(|error| error.to_string())? {
            Command::IsPower(given) => (given.job()?, given.options.common),
            Command::Root(given) => (given.job()?, given.options.common),
            Command::Character(given) => (given.job()?, given.common),
            Command::Kronecker(given) => (kronecker::job(), given.common),
            Command::Symbol(given) => (given.job()?, given.common),
            Command::Hilbert(given) => (given.job()?, given.common),
            Command::Gcd(given) => (given.job()?, given.common),
            Command::Split(given) => (given.job()?, given.common),
            Command::Completions { shell } => {
                Output::show(&Answers { lines: completions(shell), ..Answers::default() });
                std::process::exit(0)
            }
        };
    let doubts = found.subcommand().map(|(_, options)| doubts(options, &job));
    job.notes.extend(doubts.into_iter().flatten());
    Ok((job, common))
}

/// The notes on the options that hold expressions.
fn doubts(options: &ArgMatches, job: &Job) -> Vec<String> {
    let mut notes = Vec::new();
    for name in ["order", "modulus", "prime", "field", "root", "zeta", "at"] {
        // An order that is no expression is no `String` either.
        for text in options.try_get_many::<String>(name).ok().flatten().into_iter().flatten() {
            let doubt = match name {
                "root" => job.syntax.doubt(text),
                _ => Doubt::in_text(text, job.syntax.variable()),
            };
            notes.extend(doubt.map(|doubt| format!("--{name}: {}", note(&doubt))));
        }
    }
    notes
}

fn completions(shell: Shell) -> String {
    // For bash, `clap_complete` spells a hyphen of the program's name in two ways, so that its
    // script never finds a command. It gets a name without one, and the script's last word is ours.
    let name = if shell == Shell::Bash { "power_residue" } else { "power-residue" };
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Command::command(), name, &mut script);
    String::from_utf8_lossy(&script).replace(&format!(" {name}\n"), " power-residue\n")
}
