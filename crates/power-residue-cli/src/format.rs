//! The line that an answer takes on standard output.

use std::fmt::{self, Write};

use clap::ValueEnum;
use power_residue::general_lenstra::NumberField;
use power_residue::limits::MAX_ORDER;
use power_residue::{Error, Number, Symbol};

use crate::answers::{Answers, BAD_ROW, Failure, Place};
use crate::job::{Job, Kind, Value};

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
}

/// The symbols of one order as elements, listed as in [`Format::symbols`].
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

/// A symbol in any style but `element`.
fn symbol_text(style: Style, symbol: impl fmt::Display, k: Option<impl fmt::Display>) -> String {
    let exponent = |zero: &str| k.map_or(zero.into(), |k| k.to_string());
    match style {
        Style::Exponent => exponent("zero"),
        Style::Json => format!(r#""symbol":"{symbol}","exponent":{}"#, exponent("null")),
        _ => symbol.to_string(),
    }
}

fn symbol_texts(
    style: Style,
    order: u32,
    field: Option<&NumberField>,
) -> Result<Vec<String>, Error> {
    let powers = (0..order).map(|k| Symbol::zeta_power(order, k.into()));
    let symbols = powers.chain([Symbol::zero(order)]).collect::<Result<Vec<_>, _>>()?;
    if style == Style::Element {
        return elements(field, &symbols);
    }
    Ok(symbols.iter().map(|symbol| symbol_text(style, symbol, symbol.exponent())).collect())
}

impl Format {
    pub fn new(style: Style, job: &dyn Job) -> Result<Self, String> {
        let (symbols, key) = match job.kind() {
            Kind::Symbols(order, field) => {
                let mut texts = symbol_texts(style, order, field).map_err(|e| e.to_string())?;
                if let Some(root) = job.found_root().filter(|_| style == Style::Json) {
                    let member = format!(r#","zeta":{}"#, serde_json::Value::from(root));
                    texts.iter_mut().for_each(|text| *text += &member);
                }
                (texts, "places")
            }
            Kind::LargeSymbols if style == Style::Element => {
                return Err(format!(
                    "--format: a symbol is an element only up to order {MAX_ORDER}"
                ));
            }
            Kind::LargeSymbols => (Vec::new(), "symbol"),
            Kind::Named(_) if style == Style::Exponent => {
                return Err("--format: the answers of this command have no exponent".into());
            }
            Kind::Named(key) => (Vec::new(), key),
        };
        Ok(Self { style, symbols, key })
    }

    /// Adds the line of a row that has an answer.
    pub fn answer(&self, answers: &mut Answers, place: Place, value: &Value) {
        self.line(answers, place, |text| self.write(text, value));
    }

    fn listed(&self, symbol: Symbol) -> &str {
        &self.symbols[symbol.exponent().unwrap_or(symbol.order()) as usize]
    }

    /// In JSON an integer is a string, since many readers would round a number.
    fn write(&self, text: &mut String, value: &Value) -> fmt::Result {
        let is_json = self.style == Style::Json;
        let comma = if is_json { "," } else { ", " };
        if is_json && !matches!(value, Value::Symbol(_) | Value::LargeSymbol(_)) {
            write!(text, r#""{}":"#, self.key)?;
        }
        let entry = |(place, symbol): &(String, Symbol)| match (is_json, self.listed(*symbol)) {
            (true, symbol) => {
                format!(r#"{{"place":{},{symbol}}}"#, serde_json::Value::from(&**place))
            }
            (false, symbol) => format!("{place}: {symbol}"),
        };
        match value {
            Value::Symbol(z) => text.write_str(self.listed(*z)),
            Value::LargeSymbol(z) => text.write_str(&symbol_text(self.style, z, z.exponent())),
            Value::Places(all) => {
                write!(text, "[{}]", all.iter().map(entry).collect::<Vec<_>>().join(comma))
            }
            Value::Verdict(verdict) if is_json => write!(text, "{verdict}"),
            Value::Verdict(verdict) => text.write_str(if *verdict { "yes" } else { "no" }),
            Value::Text(Some(value)) => self.write_quoted(text, value),
            Value::Text(None) => text.write_str(if is_json { "null" } else { "none" }),
            Value::Texts(list) => {
                text.push('[');
                for (index, value) in list.iter().enumerate() {
                    text.push_str(if index > 0 { comma } else { "" });
                    self.write_quoted(text, value)?;
                }
                text.write_char(']')
            }
        }
    }

    fn write_quoted(&self, text: &mut String, value: &str) -> fmt::Result {
        match self.style {
            // The name of a variable may have a backslash.
            Style::Json => write!(text, "{}", serde_json::Value::from(value)),
            _ => text.write_str(value),
        }
    }

    /// Adds the line of a bad row, and its message.
    pub fn failure(&self, answers: &mut Answers, Failure { place, column, cause }: &Failure) {
        answers.error(format_args!("{place}, column {column}: {cause}"), BAD_ROW);
        self.line(answers, *place, |text| match self.style {
            Style::Json => {
                write!(text, r#""error":{},"column":{column}"#, serde_json::Value::from(&**cause))
            }
            _ => text.write_str("error"),
        });
    }

    fn line(
        &self,
        answers: &mut Answers,
        place: Place,
        body: impl FnOnce(&mut String) -> fmt::Result,
    ) {
        let text = &mut answers.lines;
        let written = if self.style == Style::Json {
            match place {
                Place::Line(line) => write!(text, r#"{{"line":{line},"#),
                Place::Operand(_) => text.write_char('{'),
            }
            .and_then(|()| body(text))
            .and_then(|()| text.write_char('}'))
        } else {
            body(text)
        };
        written.expect("writing to a string cannot fail");
        text.push('\n');
        answers.rows += 1;
    }
}
