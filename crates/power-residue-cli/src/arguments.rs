//! The arguments that commands share, and the request that each makes of its own.

use std::convert::Infallible;
use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, value_parser};
use power_residue::Error;
use power_residue::limits::MAX_ORDER;

use crate::format::{Format, Style};
use crate::job::Job;
use crate::rows::{Column, Headers};

#[derive(Args)]
pub struct SmallOrder {
    #[arg(long = "order", value_name = "M", allow_negative_numbers = true)]
    #[arg(value_parser = value_parser!(u32).range(2..=i64::from(MAX_ORDER)))]
    #[arg(help = format!("The order of the root of unity z, from 2 to {MAX_ORDER}"))]
    pub value: u32,
}

/// The operands of the commands that take two elements.
#[derive(Args)]
pub struct Elements {
    /// A and B: expressions in z, or lists [a0, a1, …]. Without them, rows "A ; B" are read
    #[arg(value_name = "OPERAND", value_parser = unmarked)]
    pub operands: Vec<String>,
}

/// The options of every command. The command's own positional argument must be called `operands`.
#[derive(Args)]
pub struct Common {
    /// Read rows from this file [default: standard input]
    #[arg(long, value_name = "FILE", conflicts_with = "operands")]
    input: Option<PathBuf>,
    /// The columns that hold the operands, by name or by number from 1, as in a,b or 2,3
    #[arg(long, value_name = "COLUMNS", value_delimiter = ',', conflicts_with = "operands")]
    columns: Vec<Column>,
    /// The rows have a header [default: guess]
    #[arg(long, conflicts_with = "operands")]
    header: bool,
    /// The first line is a row
    #[arg(long, conflicts_with_all = ["operands", "header"])]
    no_header: bool,
    /// Threads for rows [default: all cores]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    #[arg(value_parser = value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// The form of each answer
    #[arg(long, value_enum, default_value_t = Style::Symbol)]
    format: Style,
}

pub struct Request {
    pub job: Box<dyn Job>,
    pub format: Format,
    pub operands: Vec<String>,
    pub input: Option<PathBuf>,
    pub columns: Vec<Column>,
    pub headers: Headers,
    pub threads: usize,
}

impl Common {
    pub fn request(
        self,
        job: impl Job + 'static,
        operands: Vec<String>,
    ) -> Result<Request, String> {
        if job.arity() == 2 && operands.len() != 2 && !operands.iter().all(|x| job.is_whole_row(x))
        {
            let count = operands.len();
            return Err(format!(
                "expected two operands or none, found {count}; quote an operand that has spaces"
            ));
        }
        if !self.columns.is_empty() && self.columns.len() != job.arity() {
            let names: Vec<_> = job.operands().iter().map(|operand| operand.name()).collect();
            let (wanted, count) = (names.join(" and one for "), self.columns.len());
            return Err(format!("--columns: expected one column for {wanted}, found {count}"));
        }
        if self.no_header && self.columns.iter().any(|column| column.name().is_some()) {
            return Err("--columns: without a header, columns are picked by number".into());
        }
        let headers = match (self.header, self.no_header) {
            (true, _) => Headers::Present,
            (_, true) => Headers::Absent,
            _ => Headers::Guessed,
        };
        let all_cores = || std::thread::available_parallelism().map_or(1, usize::from);
        Ok(Request {
            format: Format::new(self.format, &job)?,
            threads: self.threads.map_or_else(all_cores, usize::from),
            input: self.input,
            columns: self.columns,
            headers,
            job: Box::new(job),
            operands,
        })
    }
}

/// Lays an error to an option.
pub fn bad_option(option: &str) -> impl Fn(Error) -> String {
    move |error| format!("{option}: {error}")
}

/// Goes before an expression that starts with a minus sign, so that clap takes it for no option.
/// Allowing hyphens instead would turn every option after an operand, and every mistyped one, into
/// an operand. No real argument can hold this character.
const MARK: &str = "\0";

/// The value parser of every argument that holds an expression.
pub fn unmarked(text: &str) -> Result<String, Infallible> {
    Ok(text.strip_prefix(MARK).unwrap_or(text).into())
}

/// The program's arguments, as clap should see them.
pub fn marked(mut words: Vec<OsString>) -> Vec<OsString> {
    for i in 2..words.len() {
        let is_setting = ["--order", "--input", "--columns", "--threads", "--format", "help"]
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
