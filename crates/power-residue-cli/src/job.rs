//! What a command computes from the operands of a row, and what the rest of the program may ask it.

use power_residue::general_lenstra::NumberField;
use power_residue::ibig::IBig;
use power_residue::{Error, LargeSymbol, Residue, Symbol, parse_integer};

/// A command with its options read and its set-up done. Threads share it.
pub trait Job: Sync {
    /// The operands of a row: one or two.
    fn operands(&self) -> &'static [Parameter];

    fn kind(&self) -> Kind<'_>;

    /// The answer to one row.
    fn answer(&self, row: &[&str]) -> Outcome;

    /// The answers to a block, given the operands of one row after another.
    fn answer_block(&self, operands: &[&str]) -> Vec<Outcome> {
        operands.chunks(self.arity()).map(|row| self.answer(row)).collect()
    }

    /// Reads an operand and computes nothing. This tells a row from a heading.
    fn check_syntax(&self, text: &str) -> Result<(), Error> {
        parse_integer(text).map(drop)
    }

    /// Notes on the answers of a block.
    fn advice(&self, _operands: &[&str], _outcomes: &[Outcome]) -> Vec<Advice> {
        Vec::new()
    }

    /// The root of unity that the answers call z, if the program chose it.
    fn found_root(&self) -> Option<&str> {
        None
    }

    /// Whether a short row can have an answer of megabytes, so that blocks must stay small.
    fn has_long_answers(&self) -> bool {
        false
    }

    /// Whether one cell holds both operands, as `Mod(x, N)` does. It then stands for each of them.
    fn is_whole_row(&self, _cell: &str) -> bool {
        false
    }

    /// The answer to the operands of the command line, if it takes a line for each of many values.
    fn listing(&self, _operands: &[String]) -> Option<Values> {
        None
    }

    fn arity(&self) -> usize {
        self.operands().len()
    }
}

/// The kind of operand that a cell holds, with its name in the help.
#[derive(Clone, Copy)]
pub enum Parameter {
    /// An integer, or a residue modulo one.
    Integer(&'static str),
    /// An element of a ring or a field: a polynomial, or the list of its coefficients.
    Element(&'static str),
    /// An element or an ideal, so that round brackets have a meaning.
    Ideal(&'static str),
}

impl Parameter {
    pub fn name(self) -> &'static str {
        let (Self::Integer(name) | Self::Element(name) | Self::Ideal(name)) = self;
        name
    }
}

/// A note on an answer that is easily mistaken. A run shows the first of each topic.
pub struct Advice {
    /// The index of the row in its block.
    pub row: usize,
    pub topic: &'static str,
    pub note: String,
}

/// What all the answers of a job are.
#[derive(Clone, Copy)]
pub enum Kind<'a> {
    /// Symbols of this order, in `Q(ζ)` unless a field is given.
    Symbols(u32, Option<&'a NumberField>),
    /// Symbols whose order is too large to list them, or to write them as elements.
    LargeSymbols,
    /// Values without an exponent, under this key in JSON.
    Named(&'static str),
}

pub enum Value {
    Symbol(Symbol),
    LargeSymbol(LargeSymbol),
    /// Symbols, each with the name of its place.
    Places(Vec<(String, Symbol)>),
    Verdict(bool),
    /// An integer or an element, if there is one.
    Text(Option<String>),
    Texts(Vec<String>),
}

impl Value {
    pub fn text(value: impl ToString) -> Self {
        Self::Text(Some(value.to_string()))
    }
}

impl From<LargeSymbol> for Value {
    fn from(symbol: LargeSymbol) -> Self {
        symbol.to_symbol().map_or(Self::LargeSymbol(symbol), Self::Symbol)
    }
}

pub type Values = Box<dyn Iterator<Item = Value>>;

pub type Outcome = Result<Value, Fault>;

/// Why a row has no answer.
pub struct Fault {
    /// The index of the operand to blame.
    pub operand: usize,
    /// The characters of that operand before the fault.
    pub offset: usize,
    pub cause: String,
    pub is_syntax: bool,
}

impl Fault {
    /// A fault of an operand as a whole.
    pub fn new(operand: usize, cause: impl ToString) -> Self {
        Self { operand, offset: 0, cause: cause.to_string(), is_syntax: false }
    }
}

/// Lays an error to the operand with this index.
pub fn blame(operand: usize) -> impl Fn(Error) -> Fault {
    move |error| match error {
        Error::Parse(error) => Fault {
            operand,
            offset: error.column() - 1,
            cause: error.kind().to_string(),
            is_syntax: true,
        },
        Error::FactorsNeeded => Fault::new(operand, format!("{error}; see --prime")),
        Error::TooManyRoots => Fault::new(operand, format!("{error}; see --count and --each")),
        _ => Fault::new(operand, error),
    }
}

/// Lays an error to the operand that it names, or else to the second.
pub fn blame_named(error: Error) -> Fault {
    blame(error.operand().unwrap_or(1))(error)
}

/// The integer that an operand stands for modulo N.
#[inline]
pub fn residue(text: &str, modulus: &IBig) -> Result<IBig, Error> {
    text.parse::<Residue>()?.modulo(modulus)
}
