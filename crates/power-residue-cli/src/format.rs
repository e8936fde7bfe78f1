//! The text of answers and of error messages.

use std::fmt::Write;

use clap::ValueEnum;
use power_residue::general_lenstra::NumberField;
use power_residue::{Error, Number, Symbol};

use crate::job::{Job, Kind, Value};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Style {
    /// 0, 1, z or z^k; for order 2, 0, 1 or -1
    Symbol,
    /// The k of z^k, or "zero"
    Exponent,
    /// The value as an element of the ring
    Element,
    /// One JSON object a line
    Json,
}

#[derive(Clone, Copy)]
pub enum Place {
    Line(u64),
    Operand(usize),
}

pub struct Failure {
    pub column: usize,
    pub cause: String,
}

/// What some rows put on standard output and on standard error.
#[derive(Default)]
pub struct Answers {
    pub lines: String,
    pub messages: String,
    pub rows: u64,
    pub any_failed: bool,
}

pub struct Format {
    style: Style,
    /// The text of z^k for each k, and last that of zero.
    symbols: Vec<String>,
    /// The JSON key of any other value.
    key: &'static str,
}

/// The symbols of this order as elements of the job's ring, listed as in [`Format::symbols`].
fn elements(field: Option<&NumberField>, symbols: &[Symbol]) -> Result<Vec<String>, Error> {
    let Some(field) = field else {
        return Ok(symbols.iter().map(|&symbol| Number::from(symbol).to_string()).collect());
    };
    let (mut power, mut texts) = (field.parse_element("1")?, Vec::new());
    for _ in 1..symbols.len() {
        texts.push(power.to_string());
        power = power.checked_mul(&field.root())?;
    }
    texts.push("0".into());
    Ok(texts)
}

impl Format {
    pub fn new(style: Style, job: &dyn Job) -> Result<Self, String> {
        let (order, field) = match job.kind() {
            Kind::Symbols(order, field) => (order, field),
            Kind::Named(key) if style == Style::Exponent => {
                return Err(format!("--format: a {key} has no exponent"));
            }
            Kind::Named(key) => return Ok(Self { style, symbols: Vec::new(), key }),
        };
        let texts = || {
            let powers = (0..order).map(|k| Symbol::zeta_power(order, k.into()));
            let symbols = powers.chain([Symbol::zero(order)]).collect::<Result<Vec<_>, _>>()?;
            let exponent = |symbol: &Symbol, zero: &str| {
                symbol.exponent().map_or(zero.into(), |k| k.to_string())
            };
            let json =
                |symbol| format!(r#""symbol":"{symbol}","exponent":{}"#, exponent(symbol, "null"));
            Ok(match style {
                Style::Symbol => symbols.iter().map(Symbol::to_string).collect(),
                Style::Exponent => symbols.iter().map(|symbol| exponent(symbol, "zero")).collect(),
                Style::Element => elements(field, &symbols)?,
                Style::Json => symbols.iter().map(json).collect(),
            })
        };
        Ok(Self {
            style,
            key: "symbol",
            symbols: texts().map_err(|error: Error| error.to_string())?,
        })
    }

    /// Adds the one line of a row, which came from `place`.
    pub fn write(&self, answers: &mut Answers, place: Place, result: Result<Value, Failure>) {
        let (text, is_json) = (&mut answers.lines, self.style == Style::Json);
        let written = match place {
            Place::Line(line) if is_json => write!(text, r#"{{"line":{line},"#),
            Place::Operand(_) if is_json => text.write_char('{'),
            _ => Ok(()),
        }
        .and_then(|()| match result {
            Ok(Value::Symbol(symbol)) => {
                text.write_str(&self.symbols[symbol.exponent().unwrap_or(symbol.order()) as usize])
            }
            Ok(Value::Element(value)) if is_json => write!(text, r#""{}":"{value}""#, self.key),
            Ok(Value::Element(value)) => write!(text, "{value}"),
            Err(Failure { column, cause }) => {
                answers.any_failed = true;
                match place {
                    Place::Line(line) => {
                        writeln!(answers.messages, "error: line {line}, column {column}: {cause}")?
                    }
                    Place::Operand(n) => {
                        writeln!(answers.messages, "error: operand {n}, column {column}: {cause}")?
                    }
                }
                if is_json {
                    write!(text, r#""error":{},"column":{column}"#, serde_json::Value::from(cause))
                } else {
                    text.write_str("error")
                }
            }
        });
        written.expect("writing to a string cannot fail");
        text.push_str(if is_json { "}\n" } else { "\n" });
        answers.rows += 1;
    }
}
