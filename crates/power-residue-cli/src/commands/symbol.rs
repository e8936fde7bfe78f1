//! `symbol`: the power residue symbol, in `Q(ζ)` or in a number field.

use clap::Args;
use power_residue::general_lenstra::Order;
use power_residue::general_lenstra::internal::symbols_at_text;
use power_residue::internal::Doubt;
use power_residue::{Error, Symbol, parse_integer};

use crate::arguments::{Common, SmallOrder};
use crate::field::FieldOptions;
use crate::job::{Advice, Job, Kind, Outcome, Value, blame_named};
use crate::syntax::Syntax;

const EXAMPLES: &str = r#"Examples:
  power-residue symbol --order 3 "31 - w" "1 + 10w"
  power-residue symbol --order 23 3 "(47, z - 2)"
  power-residue symbol --order 3 --field "x^6 + 108" "x + 1" 7
  echo "[2, 1] ; [0, -3, -2]" | power-residue symbol --order 7 --format json"#;

/// The symbol (A/B). Both may be fractions, and B a product of powers of ideals (g1, g2, …)
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    order: SmallOrder,
    #[command(flatten)]
    field: FieldOptions,
    #[command(flatten)]
    pub common: Common,
}

impl Arguments {
    pub fn job(&self) -> Result<Job, String> {
        let (order, field) = (self.order.value, self.field.read(self.order.value)?);
        let is_rational = order == 2 && field.is_none();
        let mut job = if let Some(field) = field {
            let ring = Order::new(&field);
            self.field.job(field, move |all| outcomes(all, |pairs| symbols_at_text(&ring, pairs)))
        } else {
            let answer = Box::new(move |all: &[&str]| {
                outcomes(all, |pairs| power_residue::symbols(order, pairs))
            });
            Job::in_blocks(&["A", "B"], Syntax::Cyclotomic(order), Kind::Symbols(order), answer)
        };
        if !is_rational {
            job.advice = Box::new(move |operands, outcomes| advice(order, operands, outcomes));
        }
        Ok(Job { takes_ideal: true, ..job })
    }
}

/// The answers to a block, from one call of `symbols`.
fn outcomes(
    operands: &[&str],
    symbols: impl Fn(&[(&str, &str)]) -> Vec<Result<Symbol, Error>>,
) -> Vec<Outcome> {
    let pairs: Vec<_> = operands.as_chunks().0.iter().map(|&[a, b]| (a, b)).collect();
    symbols(&pairs).into_iter().map(|z| z.map(Value::Symbol).map_err(blame_named)).collect()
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
    let bracketed = |(_, [_, b]): &(usize, &[&str; 2])| b.ends_with(')');
    let vector = rows()
        .filter(bracketed)
        .find_map(|(row, [_, b])| Some(Advice::of(row, &Doubt::in_ideal(b)?)));
    let rational = rows().find(|(_, pair)| order > 2 && are_integers(pair));
    let rational =
        rational.map(|(row, _)| Advice { row, topic: "rational", note: RATIONAL_NOTE.into() });
    vector.into_iter().chain(rational).collect()
}
