//! The command line, from its words to a checked request.

use std::convert::Infallible;
use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, value_parser};
use power_residue::general_lenstra::{NumberField, Order};
use power_residue::limits::MAX_ORDER;
use power_residue::{Character, Error, parse_integer};

use crate::format::{Format, Style};
use crate::job::Job;

const EXAMPLES: &str = r#"Examples:
  power-residue symbol --order 7 "2 + z" "-3z - 2z^2"
  power-residue character --order 4 --modulus "2^255 - 19" 2 3 5
  power-residue gcd --order 4 5 "2 + i"

Exit status: 0; 1 if a row or an operand was bad; 2 for wrong usage.
The running time depends on the operands, so it can reveal secret ones."#;

const SYMBOL_EXAMPLES: &str = r#"Examples:
  power-residue symbol --order 3 "31 - w" "1 + 10w"
  power-residue symbol --order 23 3 "(47, z - 2)"
  power-residue symbol --order 3 --field "x^6 + 108" --zeta "-1/12*x^3 - 1/2" "x + 1" 7
  echo "[2, 1] ; [0, -3, -2]" | power-residue symbol --order 7 --format json"#;

const GCD_EXAMPLES: &str = r#"Examples:
  power-residue gcd --order 4 "-345 + 515i" "1574 + 368i""#;

const HILBERT_EXAMPLES: &str = r#"Examples:
  power-residue hilbert --order 9 "1 - z" "2 + z^2""#;

const CHARACTER_EXAMPLES: &str = r#"Examples:
  power-residue character --order 4 --modulus "2^255 - 19" 2 0x76d06
  power-residue character --order 3 --modulus 91 --root 16 2 -5"#;

/// Power residue symbols of any order, by reciprocity and without factoring
#[derive(Parser)]
#[command(name = "power-residue", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// The symbol (A/B). A may be a fraction, and B an ideal (g1, g2, …)
    #[command(after_help = SYMBOL_EXAMPLES)]
    Symbol {
        #[command(flatten)]
        pair: Pair,
        /// Work in the number field of this monic polynomial
        #[arg(long, value_name = "POLYNOMIAL", value_parser = unmarked)]
        field: Option<String>,
        /// The root of unity in that field, which the output calls z. Order 2 needs none
        #[arg(long, value_name = "ELEMENT", requires = "field", value_parser = unmarked)]
        zeta: Option<String>,
    },
    /// The character of the integers modulo N. For a prime N, z^k means X^((N-1)/M) = R^k
    #[command(after_help = CHARACTER_EXAMPLES)]
    Character {
        #[command(flatten)]
        common: Common,
        /// The modulus, which is 1 modulo M. Without --root it must be prime
        #[arg(long, value_name = "N", value_parser = unmarked)]
        modulus: String,
        /// A root of the M-th cyclotomic polynomial modulo N
        /// [default: g^((N-1)/M) for the least g that gives one]
        #[arg(long, value_name = "R", value_parser = unmarked)]
        root: Option<String>,
        /// Integers. Without them, one is read from each row
        #[arg(value_name = "X", value_parser = unmarked, conflicts_with = "input")]
        values: Vec<String>,
    },
    /// The greatest common divisor in Z[z], for the orders 3, 4, 5, 7, 8 and 11
    #[command(after_help = GCD_EXAMPLES)]
    Gcd(Pair),
    /// The Hilbert symbol at 1 - z for a prime power, so that (A/B) = (B/A)·hilbert(A, B)
    #[command(after_help = HILBERT_EXAMPLES)]
    Hilbert(Pair),
}

#[derive(Args)]
struct Pair {
    #[command(flatten)]
    common: Common,
    /// A and B: expressions in z, or lists [a0, a1, …]. Without them, rows "A ; B" are read
    #[arg(value_name = "OPERAND", value_parser = unmarked, conflicts_with = "input")]
    operands: Vec<String>,
}

#[derive(Args)]
struct Common {
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    #[arg(value_parser = value_parser!(u32).range(2..=i64::from(MAX_ORDER)))]
    #[arg(help = format!("The order of the root of unity z, from 2 to {MAX_ORDER}"))]
    order: u32,
    /// Read rows from this file [default: standard input]
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// Threads for rows [default: all cores]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    #[arg(value_parser = value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// The form of each answer
    #[arg(long, value_enum, default_value_t = Style::Symbol)]
    format: Style,
}

/// Goes before an expression that starts with a minus sign, so that clap takes it for no option.
/// Allowing hyphens instead would turn every option after an operand, and every mistyped one, into
/// an operand. No real argument can hold this character.
const MARK: &str = "\0";

fn unmarked(text: &str) -> Result<String, Infallible> {
    Ok(text.strip_prefix(MARK).unwrap_or(text).into())
}

fn marked_words() -> Vec<OsString> {
    let mut words: Vec<OsString> = std::env::args_os().collect();
    for i in 2..words.len() {
        let is_setting = ["--order", "--input", "--threads", "--format", "help"]
            .iter()
            .any(|name| words[i - 1] == *name);
        let is_negative =
            |word: &&str| word.starts_with('-') && !word.starts_with("--") && *word != "-h";
        if let Some(word) = words[i].to_str().filter(is_negative).filter(|_| !is_setting) {
            words[i] = format!("{MARK}{word}").into();
        }
    }
    words
}

pub struct Request {
    pub job: Job,
    pub format: Format,
    pub operands: Vec<String>,
    pub input: Option<PathBuf>,
    pub threads: usize,
}

fn blame(option: &str) -> impl Fn(Error) -> String {
    move |error| format!("{option}: {error}")
}

fn number_field(order: u32, polynomial: &str, zeta: Option<&str>) -> Result<NumberField, String> {
    let field: NumberField = polynomial.parse().map_err(blame("--field"))?;
    match zeta {
        Some(zeta) => field.parse_element(zeta).and_then(|root| field.with_root(order, &root)),
        None if order == 2 => Ok(field),
        None => {
            return Err("--zeta: a root of unity of that order must be given with the field".into());
        }
    }
    .map_err(blame("--zeta"))
}

fn character(order: u32, modulus: &str, root: Option<&str>) -> Result<Character, String> {
    let modulus = parse_integer(modulus).map_err(blame("--modulus"))?;
    match root.map(parse_integer).transpose().map_err(blame("--root"))? {
        Some(root) => Character::with_root(order, &modulus, &root),
        None => Character::new(order, &modulus),
    }
    .map_err(|error| blame(if error == Error::WrongRoot { "--root" } else { "--modulus" })(error))
}

/// Reads the program's arguments. Clap ends the program on the faults that it finds itself.
pub fn parse() -> Result<Request, String> {
    let (job, common, operands) = match Arguments::parse_from(marked_words()).command {
        Command::Symbol { pair: Pair { common, operands }, field, zeta } => {
            let field =
                field.map(|f| number_field(common.order, &f, zeta.as_deref())).transpose()?;
            let job = field
                .map_or(Job::Symbol(common.order), |field| Job::FieldSymbol(Order::new(&field)));
            (job, common, operands)
        }
        Command::Character { common, modulus, root, values } => {
            (Job::Character(character(common.order, &modulus, root.as_deref())?), common, values)
        }
        // A trial run refuses an unsuitable order once, and not on every row.
        Command::Gcd(Pair { common, operands }) => {
            power_residue::gcd(common.order, 1, 1).map_err(blame("--order"))?;
            (Job::Gcd(common.order), common, operands)
        }
        Command::Hilbert(Pair { common, operands }) => {
            power_residue::hilbert(common.order, 1, 1).map_err(blame("--order"))?;
            (Job::Hilbert(common.order), common, operands)
        }
    };
    if job.arity() == 2 && !matches!(operands.len(), 0 | 2) {
        let count = operands.len();
        return Err(format!(
            "expected two operands or none, found {count}; quote an operand that has spaces"
        ));
    }
    let all_cores = || std::thread::available_parallelism().map_or(1, usize::from);
    Ok(Request {
        format: Format::new(common.format, &job, common.order)?,
        threads: common.threads.map_or_else(all_cores, usize::from),
        input: common.input,
        job,
        operands,
    })
}
