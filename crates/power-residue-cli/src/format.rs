//! The line that an answer takes on standard output.

use std::fmt::{self, Write};

use clap::ValueEnum;
use power_residue::limits::MAX_ORDER;
use power_residue::{Error, Number, Symbol};

use crate::answers::{Answers, BAD_ROW, Failure, Message, Place};
use crate::job::{Job, Kind, Value};
use crate::syntax::Syntax;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Style {
    /// The plain answer. A symbol is 0, 1, z or z^k; for order 2, 0, 1 or -1
    Symbol,
    /// The k of z^k, or "zero"
    Exponent,
    /// A symbol as an element of the ring
    Element,
    /// One JSON object a line
    Json,
}

pub struct Format {
    style: Style,
    /// The text of z^k for each k, and last that of zero.
    symbols: Vec<String>,
    /// The JSON key of a value that is no single symbol.
    key: &'static str,
    is_listing: bool,
    /// Whether to say how the first row was read.
    pub explains: bool,
}

/// The text as a string of JSON. The name of a variable may have a backslash.
fn json(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// A symbol in any style but `element`.
fn symbol_text(style: Style, symbol: impl fmt::Display, k: Option<impl fmt::Display>) -> String {
    let exponent = |zero: &str| k.map_or(zero.into(), |k| k.to_string());
    match style {
        Style::Exponent => exponent("zero"),
        Style::Json => format!(r#""symbol":"{symbol}","exponent":{}"#, exponent("null")),
        _ => symbol.to_string(),
    }
}

/// The symbols of one order, listed as in [`Format::symbols`].
fn symbol_texts(style: Style, order: u32, job: &Job) -> Result<Vec<String>, Error> {
    if let (Style::Element, Syntax::Field(field)) = (style, &job.syntax) {
        let (mut power, mut texts) = (field.parse_element("1")?, Vec::new());
        for _ in 0..order {
            texts.push(power.to_string());
            power = power.checked_mul(&field.root())?;
        }
        texts.push("0".into());
        return Ok(texts);
    }
    let text = |z: Symbol| match (style, &job.found_root) {
        (Style::Element, _) => Number::from(z).to_string(),
        (Style::Json, Some(root)) => {
            symbol_text(style, z, z.exponent()) + r#","zeta":"# + &json(root)
        }
        _ => symbol_text(style, z, z.exponent()),
    };
    let powers = (0..order).map(|k| Symbol::zeta_power(order, k.into()));
    powers.chain([Symbol::zero(order)]).map(|z| z.map(text)).collect()
}

impl Format {
    pub fn new(style: Style, explains: bool, job: &Job) -> Result<Self, String> {
        let (symbols, key) = match job.kind {
            Kind::Symbols(order) => {
                (symbol_texts(style, order, job).map_err(|e| e.to_string())?, "places")
            }
            Kind::LargeSymbols if style == Style::Element => {
                return Err(format!(
                    "--format: a symbol is an element only up to order {MAX_ORDER}"
                ));
            }
            Kind::LargeSymbols => (Vec::new(), "symbol"),
            _ if style == Style::Exponent => {
                return Err("--format: the answers of this command have no exponent".into());
            }
            Kind::Named(key) | Kind::Lists(key) | Kind::Listing(key) => (Vec::new(), key),
        };
        Ok(Self { style, symbols, key, is_listing: matches!(job.kind, Kind::Listing(_)), explains })
    }

    /// Adds the line of a row that has an answer.
    pub fn answer(&self, answers: &mut Answers, place: Place, value: Value) {
        match value {
            Value::List(all) if self.is_listing => answers.listing = Some(all),
            _ => self.line(answers, place, |text| self.write(text, value)),
        }
    }

    /// In JSON an integer is a string, since many readers would round a number.
    fn write(&self, text: &mut String, value: Value) -> fmt::Result {
        let is_json = self.style == Style::Json;
        if is_json && !matches!(value, Value::Symbol(_) | Value::LargeSymbol(_)) {
            write!(text, r#""{}":"#, self.key)?;
        }
        let listed = |z: Symbol| &self.symbols[z.exponent().unwrap_or(z.order()) as usize];
        let quoted = |value: String| if is_json { json(&value) } else { value };
        let entry = |(place, z): (String, Symbol)| match is_json {
            true => format!(r#"{{"place":{},{}}}"#, json(&place), listed(z)),
            false => format!("{place}: {}", listed(z)),
        };
        match value {
            Value::Symbol(z) => text.write_str(listed(z)),
            Value::LargeSymbol(z) => text.write_str(&symbol_text(self.style, &z, z.exponent())),
            Value::Places(all) => self.write_list(text, all.into_iter().map(entry)),
            Value::Verdict(verdict) if is_json => write!(text, "{verdict}"),
            Value::Verdict(verdict) => text.write_str(if verdict { "yes" } else { "no" }),
            Value::Text(Some(value)) => text.write_str(&quoted(value)),
            Value::Text(None) => text.write_str(if is_json { "null" } else { "none" }),
            Value::List(all) => self.write_list(text, all.map(quoted)),
        }
    }

    fn write_list(&self, text: &mut String, entries: impl Iterator<Item = String>) -> fmt::Result {
        let comma = if self.style == Style::Json { "," } else { ", " };
        text.push('[');
        for (index, entry) in entries.enumerate() {
            text.extend([if index > 0 { comma } else { "" }, &entry]);
        }
        text.write_char(']')
    }

    /// Adds the line of a bad row, and its message.
    pub fn failure(&self, answers: &mut Answers, Failure { place, column, cause }: Failure) {
        answers
            .messages
            .push(Message::error(format!("{place}, column {column}: {cause}"), BAD_ROW));
        self.line(answers, place, |text| match self.style {
            Style::Json => write!(text, r#""error":{},"column":{column}"#, json(&cause)),
            _ => text.write_str("error"),
        });
    }

    fn line(
        &self,
        answers: &mut Answers,
        at: Place,
        body: impl FnOnce(&mut String) -> fmt::Result,
    ) {
        let text = &mut answers.lines;
        let (start, end) = match (self.style, at) {
            (Style::Json, Place::Line(line)) => (write!(text, r#"{{"line":{line},"#), "}\n"),
            (Style::Json, Place::Operand(_)) => (text.write_char('{'), "}\n"),
            _ => (Ok(()), "\n"),
        };
        start.and(body(text)).expect("writing to a string cannot fail");
        text.push_str(end);
        answers.rows += 1;
    }
}
