//! `symbol`: the power residue symbol, in `Q(ζ)` or in a number field.

use clap::Parser;
use power_residue::general_lenstra::{Order, symbol_at_text};
use power_residue::{Error, Number, parse_integer};

use super::Command;
use crate::arguments::{Common, Elements, Request, SmallOrder};
use crate::field::FieldOptions;
use crate::hints;
use crate::job::{Advice, Job, Kind, Outcome, Parameter, Value, blame_named};

const EXAMPLES: &str = r#"Examples:
  power-residue symbol --order 3 "31 - w" "1 + 10w"
  power-residue symbol --order 23 3 "(47, z - 2)"
  power-residue symbol --order 3 --field "x^6 + 108" "x + 1" 7
  echo "[2, 1] ; [0, -3, -2]" | power-residue symbol --order 7 --format json"#;

/// The symbol (A/B). Both may be fractions, and B a product of powers of ideals (g1, g2, …)
#[derive(Parser)]
#[command(name = "symbol", after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    order: SmallOrder,
    #[command(flatten)]
    field: FieldOptions,
    #[command(flatten)]
    common: Common,
    #[command(flatten)]
    elements: Elements,
}

impl Command for Arguments {
    fn prepare(self) -> Result<Request, String> {
        let (order, operands) = (self.order.value, self.elements.operands);
        let Some(field) = self.field.read(order)? else {
            return self.common.request(Cyclotomic { order }, operands);
        };
        let found_root = self.field.found_root(order, &field);
        self.common.request(InField { order, ring: Order::new(&field), found_root }, operands)
    }
}

/// `symbol --order 3 2 7` is 1, although 2 is no cube modulo 7.
const RATIONAL_NOTE: &str = "this symbol does not tell whether A is a power modulo the integer B: \
    1 proves a power only in Z[z], and only if B is prime in Z[z]. See `is-power` and `character`";

fn are_integers(row: &[&str; 2]) -> bool {
    // Lists and polynomials leave at their first bracket or variable, and are not parsed again.
    let is_rational = |byte: u8| byte != b'[' && !matches!(byte | 0x20, b'g'..=b'w' | b'y' | b'z');
    row.iter().all(|text| text.bytes().all(is_rational))
        && row.iter().all(|text| parse_integer(text).is_ok())
}

/// The notes for the first rows that call for them. In Q itself neither applies.
fn advice(order: u32, operands: &[&str], outcomes: &[Outcome]) -> Vec<Advice> {
    let rows =
        || operands.as_chunks().0.iter().enumerate().filter(|(row, _)| outcomes[*row].is_ok());
    let vector = rows().filter(|(_, [_, b])| b.ends_with(')')).find_map(|(row, [_, b])| {
        let note = format!("round brackets make an ideal; {}", hints::square_brackets(b)?);
        Some(Advice { row, topic: "vector", note })
    });
    let rational = rows().find(|(_, pair)| order > 2 && are_integers(pair));
    let rational =
        rational.map(|(row, _)| Advice { row, topic: "rational", note: RATIONAL_NOTE.into() });
    vector.into_iter().chain(rational).collect()
}

struct Cyclotomic {
    order: u32,
}

impl Job for Cyclotomic {
    fn operands(&self) -> &'static [Parameter] {
        &[Parameter::Element("A"), Parameter::Ideal("B")]
    }

    fn kind(&self) -> Kind<'_> {
        Kind::Symbols(self.order, None)
    }

    fn answer(&self, row: &[&str]) -> Outcome {
        power_residue::symbol(self.order, row[0], row[1]).map(Value::Symbol).map_err(blame_named)
    }

    fn answer_block(&self, operands: &[&str]) -> Vec<Outcome> {
        let pairs: Vec<_> = operands.as_chunks().0.iter().map(|&[a, b]| (a, b)).collect();
        let symbols = power_residue::symbols(self.order, &pairs);
        symbols.into_iter().map(|symbol| symbol.map(Value::Symbol).map_err(blame_named)).collect()
    }

    fn check_syntax(&self, text: &str) -> Result<(), Error> {
        Number::parse(self.order, text).map(drop)
    }

    fn advice(&self, operands: &[&str], outcomes: &[Outcome]) -> Vec<Advice> {
        if self.order == 2 { Vec::new() } else { advice(self.order, operands, outcomes) }
    }
}

struct InField {
    order: u32,
    ring: Order,
    found_root: Option<String>,
}

impl Job for InField {
    fn operands(&self) -> &'static [Parameter] {
        &[Parameter::Element("A"), Parameter::Ideal("B")]
    }

    fn kind(&self) -> Kind<'_> {
        Kind::Symbols(self.order, Some(self.ring.field()))
    }

    fn answer(&self, row: &[&str]) -> Outcome {
        symbol_at_text(&self.ring, row[0], row[1]).map(Value::Symbol).map_err(blame_named)
    }

    fn check_syntax(&self, text: &str) -> Result<(), Error> {
        self.ring.field().parse_element(text).map(drop)
    }

    fn found_root(&self) -> Option<&str> {
        self.found_root.as_deref()
    }

    fn advice(&self, operands: &[&str], outcomes: &[Outcome]) -> Vec<Advice> {
        advice(self.order, operands, outcomes)
    }
}
