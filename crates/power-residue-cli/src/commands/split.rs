//! `split`: a factor in `Z[ζ]` of a rational prime.

use clap::Parser;
use power_residue::{Error, split};

use super::Command;
use crate::arguments::{Common, Request, SmallOrder, bad_option, unmarked};
use crate::job::{Fault, Job, Kind, Outcome, Parameter, Value, blame};

const EXAMPLES: &str = r#"Examples:
  power-residue split --order 4 13 "2^255 - 19""#;

/// An element of Z[z] whose norm is the prime P, for the orders 3, 4, 5, 7, 8 and 11
#[derive(Parser)]
#[command(name = "split", after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    order: SmallOrder,
    #[command(flatten)]
    common: Common,
    /// Primes that are 1 modulo M. Without them, one is read from each row
    #[arg(value_name = "P", value_parser = unmarked)]
    operands: Vec<String>,
}

impl Command for Arguments {
    fn prepare(self) -> Result<Request, String> {
        let order = self.order.value;
        // A trial run refuses an unsuitable order once, and not on every row.
        if let Err(error @ Error::OrderNotSupported(_)) = split(order, 0) {
            return Err(bad_option("--order")(error));
        }
        self.common.request(Split { order }, self.operands)
    }
}

struct Split {
    order: u32,
}

impl Job for Split {
    fn operands(&self) -> &'static [Parameter] {
        &[Parameter::Integer("P")]
    }

    fn kind(&self) -> Kind<'_> {
        Kind::Named("generator")
    }

    fn answer(&self, row: &[&str]) -> Outcome {
        split(self.order, row[0]).map(Value::Element).map_err(|error| match error {
            Error::OrderDoesNotDivide => {
                Fault::new(0, format!("a prime that is 1 modulo {} is needed", self.order))
            }
            _ => blame(0)(error),
        })
    }
}
