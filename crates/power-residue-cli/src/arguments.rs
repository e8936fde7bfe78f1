//! The arguments that commands share.

use std::convert::Infallible;
use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Arg, Args, value_parser};
use power_residue::limits::MAX_ORDER;
use power_residue::{Error, ParseErrorKind};

use crate::format::Style;
use crate::job::Job;
use crate::rows::{Column, Headers};

#[derive(Args)]
pub struct SmallOrder {
    #[arg(long = "order", value_name = "M", allow_negative_numbers = true)]
    #[arg(value_parser = value_parser!(u32).range(2..=i64::from(MAX_ORDER)))]
    #[arg(help = format!("The order of the root of unity z, from 2 to {MAX_ORDER}"))]
    pub value: u32,
}

/// The order of a command that takes only some.
#[derive(Args)]
pub struct ListedOrder {
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    order: i64,
}

impl ListedOrder {
    /// Its help, given the list of orders.
    pub fn described(orders: &'static str) -> impl FnOnce(Arg) -> Arg {
        move |order| order.help(format!("The order of the root of unity z: {orders}"))
    }

    /// The order, unless a trial run refuses it. That way it is refused once, and not on every row.
    pub fn checked<T>(
        &self,
        orders: &str,
        trial: impl FnOnce(u32) -> Result<T, Error>,
    ) -> Result<u32, String> {
        let is_taken = |&order: &u32| {
            !matches!(trial(order), Err(Error::OrderNotSupported(_) | Error::OrderOutOfRange(_)))
        };
        let given = self.order;
        u32::try_from(given).ok().filter(is_taken).ok_or_else(|| {
            format!("--order: this command is not available for order {given}; give {orders}")
        })
    }
}

/// The arguments of every command.
#[derive(Args)]
pub struct Common {
    /// Read rows from this file [default: standard input]
    #[arg(long, value_name = "FILE", conflicts_with = "operands")]
    pub input: Option<PathBuf>,
    /// The columns that hold the operands, by name or by number from 1, as in a,b or 2,3
    #[arg(long, value_name = "COLUMNS", value_delimiter = ',', conflicts_with = "operands")]
    pub columns: Vec<Column>,
    /// The rows have a header [default: guess]
    #[arg(long, conflicts_with = "operands")]
    header: bool,
    /// The first line is a row
    #[arg(long, conflicts_with_all = ["operands", "header"])]
    no_header: bool,
    /// Threads for rows [default: all cores]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    #[arg(value_parser = value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// The form of each answer
    #[arg(long, value_enum, default_value_t = Style::Symbol)]
    pub format: Style,
    /// Say on standard error how the options and the first operands were understood
    #[arg(long)]
    pub explain: bool,
    /// A and B: expressions in z, or lists [a0, a1, …]. Without them, rows "A ; B" are read
    #[arg(value_name = "OPERAND", value_parser = unmarked)]
    pub operands: Vec<String>,
}

/// The help for the operands of a command that takes others than two elements.
pub fn described(name: &'static str, help: &'static str) -> impl FnOnce(Arg) -> Arg {
    move |operands| operands.value_name(name).help(help)
}

impl Common {
    /// Refuses operands and columns that do not fit the job.
    pub fn check(&self, job: &Job) -> Result<(), String> {
        if let (2, count @ (1 | 3..)) = (job.arity(), self.operands.len()) {
            return Err(format!(
                "expected two operands or none, found {count}; quote an operand that has spaces"
            ));
        }
        if !self.columns.is_empty() && self.columns.len() != job.arity() {
            let (wanted, count) = (job.operands.join(" and one for "), self.columns.len());
            return Err(format!("--columns: expected one column for {wanted}, found {count}"));
        }
        if self.no_header && self.columns.iter().any(|column| column.name().is_some()) {
            return Err("--columns: without a header, columns are picked by number".into());
        }
        Ok(())
    }

    /// Nobody types a header at a terminal.
    pub fn headers(&self, is_typed: bool) -> Headers {
        match (self.header, self.no_header || is_typed) {
            (true, _) => Headers::Present,
            (_, true) => Headers::Absent,
            _ => Headers::Guessed,
        }
    }
}

/// Lays an error to an option.
pub fn bad_option(option: &str) -> impl Fn(Error) -> String {
    move |error| match &error {
        Error::Parse(why) if *why.kind() == ParseErrorKind::FieldAsInteger => {
            format!("{option}: {error}; see --field")
        }
        _ => format!("{option}: {error}"),
    }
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
