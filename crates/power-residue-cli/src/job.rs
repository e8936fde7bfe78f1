//! What a command computes from the operands of a row, and what the rest of the program may ask it.

use std::fmt::Display;

use power_residue::internal::Doubt;
use power_residue::{Error, LargeSymbol, Symbol};

use crate::syntax::Syntax;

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
    /// The root of unity that JSON answers name, since the program chose it.
    pub found_root: Option<String>,
    /// Notes on the options, which come before all answers.
    pub notes: Vec<String>,
    /// What `--explain` says after the ring, such as "the place" and which it is.
    pub facts: Vec<(&'static str, Box<dyn Display + Sync>)>,
    /// What `--explain` says of a row, if the syntax alone cannot tell.
    pub restate: Option<Box<Restate>>,
}

type Answer = dyn Fn(&[&str]) -> Vec<Outcome> + Sync;
type Advise = dyn Fn(&[&str], &[Outcome]) -> Vec<Advice> + Sync;
type Restate = dyn Fn(&[&str]) -> Vec<Restated> + Sync;

/// The name of an operand, and how it is read if it can be.
pub type Restated = (&'static str, Option<String>);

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
        let (takes_ideal, found_root, notes, facts, restate) = Default::default();
        Self {
            operands,
            syntax,
            kind,
            answer,
            advice,
            takes_ideal,
            found_root,
            notes,
            facts,
            restate,
        }
    }

    pub fn with_fact(mut self, name: &'static str, value: impl Display + Sync + 'static) -> Self {
        self.facts.push((name, Box::new(value)));
        self
    }

    pub fn with_doubt(mut self, doubt: Option<Doubt>) -> Self {
        self.notes.extend(doubt.as_ref().map(note));
        self
    }

    /// What was understood of the options, a sentence at a time.
    pub fn setting(&self) -> Vec<String> {
        let root = match self.syntax {
            Syntax::Cyclotomic(order) => Some(format!("{ROOT} is {}", exponential(order))),
            _ => None,
        };
        let facts = self.facts.iter().map(|(name, value)| format!("{name} is {value}"));
        [self.syntax.ring()].into_iter().chain(root).chain(facts).collect()
    }

    /// What was understood of a row.
    pub fn restated(&self, row: &[&str]) -> Vec<Restated> {
        let by_syntax = |(index, text): (usize, &&str)| {
            (self.operands[index], self.syntax.restate(text, self.takes_ideal && index == 1).ok())
        };
        match &self.restate {
            Some(restate) => restate(row),
            None => row.iter().enumerate().map(by_syntax).collect(),
        }
    }

    /// The notes on the answers of a block, whose operands all lie in `text`.
    pub fn advise(&self, text: &str, operands: &[&str], outcomes: &[Outcome]) -> Vec<Advice> {
        let mut all = (self.advice)(operands, outcomes);
        if self.syntax.may_doubt(text, operands) {
            for (index, operand) in operands.iter().enumerate() {
                let row = index / self.arity();
                let doubt = outcomes[row].is_ok().then(|| self.syntax.doubt(operand)).flatten();
                let is_new = |doubt: &Doubt| all.iter().all(|known| known.topic != doubt.topic());
                all.extend(doubt.filter(is_new).map(|doubt| Advice::of(row, &doubt)));
            }
        }
        all
    }

    pub fn arity(&self) -> usize {
        self.operands.len()
    }
}

/// What `--explain` calls the root.
pub const ROOT: &str = "the root of unity z";

/// The root of this order that generates `Q(ζ)`.
pub fn exponential(order: u32) -> String {
    if order == 2 { "-1".into() } else { format!("exp(2*pi*i/{order})") }
}

/// What was understood, and the option that asks the other question.
pub fn note(doubt: &Doubt) -> String {
    match doubt {
        Doubt::MaybePacked => format!("{doubt}; see --packed"),
        Doubt::DefaultPlace { .. } => format!("{doubt}; for every place, give --at all"),
        _ => doubt.to_string(),
    }
}

/// A note on an answer that is easily mistaken. A run shows the first of each topic.
pub struct Advice {
    /// The index of the row in its block.
    pub row: usize,
    pub topic: &'static str,
    pub note: String,
}

impl Advice {
    pub fn of(row: usize, doubt: &Doubt) -> Self {
        Self { row, topic: doubt.topic(), note: note(doubt) }
    }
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
    List(Box<dyn Iterator<Item = String> + Send>),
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
