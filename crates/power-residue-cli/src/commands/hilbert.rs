//! `hilbert`: the Hilbert symbol.

use clap::Parser;
use power_residue::{Error, Number};

use super::Command;
use crate::arguments::{Common, Elements, Request, SmallOrder, bad_option};
use crate::job::{Job, Kind, Outcome, Value, blame};

const EXAMPLES: &str = r#"Examples:
  power-residue hilbert --order 9 "1 - z" "2 + z^2""#;

/// The Hilbert symbol at 1 - z for a prime power, so that (A/B) = (B/A)·hilbert(A, B)
#[derive(Parser)]
#[command(name = "hilbert", after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    order: SmallOrder,
    #[command(flatten)]
    common: Common,
    #[command(flatten)]
    elements: Elements,
}

impl Command for Arguments {
    fn prepare(self) -> Result<Request, String> {
        let order = self.order.value;
        // A trial run refuses an unsuitable order once, and not on every row.
        power_residue::hilbert(order, 1, 1).map_err(bad_option("--order"))?;
        self.common.request(AboveOrder { order }, self.elements.operands)
    }
}

/// At the prime 1 − ζ.
struct AboveOrder {
    order: u32,
}

impl Job for AboveOrder {
    fn operands(&self) -> &'static [&'static str] {
        &["A", "B"]
    }

    fn kind(&self) -> Kind<'_> {
        Kind::Symbols(self.order, None)
    }

    fn answer(&self, row: &[&str]) -> Outcome {
        let a = Number::parse(self.order, row[0]).map_err(blame(0))?;
        if a.numerator().is_empty() {
            return Err(blame(0)(Error::ZeroOperand));
        }
        power_residue::hilbert(self.order, a, row[1]).map(Value::Symbol).map_err(blame(1))
    }

    fn check_syntax(&self, text: &str) -> Result<(), Error> {
        Number::parse(self.order, text).map(drop)
    }
}
