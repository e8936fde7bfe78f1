//! What a command computes from the operands of a row, and what the rest of the program may ask it.

use power_residue::finite_field::FiniteField;
use power_residue::general_lenstra::NumberField;
use power_residue::ibig::IBig;
use power_residue::{Error, LargeSymbol, Number, Residue, Symbol, parse_integer};

/// A command with its options read and its set-up done. Threads share it.
pub struct Job {
    /// The operands of a row, one or two, by their names in the help.
    pub operands: &'static [&'static str],
    pub syntax: Syntax,
    pub kind: Kind,
    /// The answers to a block, given the operands of one row after another.
    pub answer: Box<Answer>,
    /// Notes on the answers of a block.
    pub advice: Box<Advise>,
    /// Whether the second operand may be an ideal, so that round brackets have a meaning.
    pub takes_ideal: bool,
    /// The root of unity that the answers call z, if the program chose it.
    pub found_root: Option<String>,
}

type Answer = dyn Fn(&[&str]) -> Vec<Outcome> + Sync;
type Advise = dyn Fn(&[&str], &[Outcome]) -> Vec<Advice> + Sync;

impl Job {
    /// A job that answers one row at a time.
    pub fn new(
        operands: &'static [&'static str],
        syntax: Syntax,
        kind: Kind,
        answer: impl Fn(&[&str]) -> Outcome + Sync + 'static,
    ) -> Self {
        let answer = move |all: &[&str]| all.chunks(operands.len()).map(&answer).collect();
        Self::in_blocks(operands, syntax, kind, Box::new(answer))
    }

    pub fn in_blocks(
        operands: &'static [&'static str],
        syntax: Syntax,
        kind: Kind,
        answer: Box<Answer>,
    ) -> Self {
        let advice = Box::new(|_: &[&str], _: &[Outcome]| Vec::new());
        Self { operands, syntax, kind, answer, advice, takes_ideal: false, found_root: None }
    }

    pub fn arity(&self) -> usize {
        self.operands.len()
    }
}

/// What the operands of a job are.
pub enum Syntax {
    Integer,
    /// An integer, a fraction or `Mod(x, N)`.
    Residue,
    /// An element of `Q(ζ)` for this order.
    Cyclotomic(u32),
    Field(NumberField),
    FiniteField(FiniteField),
}

impl Syntax {
    /// Reads an operand and computes nothing. This tells a row from a heading.
    pub fn check(&self, text: &str) -> Result<(), Error> {
        match self {
            Self::Integer => parse_integer(text).map(drop),
            Self::Residue => text.parse::<Residue>().map(drop),
            Self::Cyclotomic(order) => Number::parse(*order, text).map(drop),
            Self::Field(field) => field.parse_element(text).map(drop),
            Self::FiniteField(field) => field.parse_element(text).map(drop),
        }
    }

    /// Whether the cell is `Mod(x, N)`, which can stand for both operands of a row.
    pub fn is_whole_row(&self, cell: &str) -> bool {
        matches!(self, Self::Residue)
            && ["Mod", "mod"].iter().any(|name| cell.trim_start().starts_with(name))
            && cell.parse::<Residue>().is_ok_and(|residue| residue.modulus().is_some())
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
pub enum Kind {
    /// Symbols of this order.
    Symbols(u32),
    /// Symbols whose order is too large to list them, or to write them as elements.
    LargeSymbols,
    /// Values without an exponent, under this key in JSON.
    Named(&'static str),
    /// Lists, under this key. A short row can have one of megabytes, so blocks must stay small.
    Lists(&'static str),
    /// One list, for the operands of the command line. Each entry takes a line, under this key.
    Listing(&'static str),
}

pub enum Value {
    Symbol(Symbol),
    LargeSymbol(LargeSymbol),
    /// Symbols, each with the name of its place.
    Places(Vec<(String, Symbol)>),
    Verdict(bool),
    /// An integer or an element, if there is one.
    Text(Option<String>),
    List(Box<dyn Iterator<Item = String>>),
}

impl Value {
    pub fn text(value: impl ToString) -> Self {
        Self::Text(Some(value.to_string()))
    }

    pub fn list(values: impl IntoIterator<Item: ToString> + 'static) -> Self {
        Self::List(Box::new(values.into_iter().map(|value| value.to_string())))
    }
}

impl From<LargeSymbol> for Value {
    fn from(symbol: LargeSymbol) -> Self {
        symbol.to_symbol().map_or(Self::LargeSymbol(symbol), Self::Symbol)
    }
}

pub type Outcome = Result<Value, Fault>;

/// Why a row has no answer.
pub struct Fault {
    /// The index of the operand to blame.
    pub operand: usize,
    /// The column in that operand, if it does not parse.
    pub column: Option<usize>,
    pub cause: String,
}

impl Fault {
    /// A fault of an operand as a whole.
    pub fn new(operand: usize, cause: impl ToString) -> Self {
        Self { operand, column: None, cause: cause.to_string() }
    }
}

/// Lays an error to the operand with this index.
pub fn blame(operand: usize) -> impl Fn(Error) -> Fault {
    move |error| match error {
        Error::Parse(why) => {
            Fault { column: Some(why.column()), ..Fault::new(operand, why.kind()) }
        }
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
