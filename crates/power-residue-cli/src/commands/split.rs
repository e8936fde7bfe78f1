//! `split`: a factor in `Z[ζ]` of a rational prime.

use clap::Parser;
use power_residue::{Error, Residue, parse_integer, split, split_any, split_with_root};

use super::Command;
use crate::arguments::{Common, Request, SmallOrder, bad_option, unmarked};
use crate::job::{Fault, Job, Kind, Outcome, Parameter, Value, blame};

const EXAMPLES: &str = r#"Examples:
  power-residue split --order 4 13 "2^255 - 19"
  power-residue split --order 8 --any 2 3 7
  power-residue split --order 4 --root 8 65"#;

/// An element of Z[z] whose norm is the prime P, for the orders 3, 4, 5, 7, 8 and 11
#[derive(Parser)]
#[command(name = "split", after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    order: SmallOrder,
    /// Take any prime, and give the generator of a prime ideal above it. Its norm is a power of P
    #[arg(long)]
    any: bool,
    /// Give the generator of (P, z - R), for a root R of the M-th cyclotomic polynomial. P is then not tested for primality
    #[arg(long, value_name = "R", value_parser = unmarked, conflicts_with = "any")]
    root: Option<String>,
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
        let root = self.root.map(|root| root.parse()).transpose().map_err(bad_option("--root"))?;
        self.common.request(Split { order, takes_any: self.any, root }, self.operands)
    }
}

struct Split {
    order: u32,
    takes_any: bool,
    root: Option<Residue>,
}

impl Job for Split {
    fn operands(&self) -> &'static [Parameter] {
        &[Parameter::Integer("P")]
    }

    fn kind(&self) -> Kind<'_> {
        Kind::Named("generator")
    }

    fn answer(&self, row: &[&str]) -> Outcome {
        let modulus = parse_integer(row[0]).map_err(blame(0))?;
        let generator = match self.root.clone().map(|root| root.modulo(&modulus)) {
            Some(Ok(root)) => split_with_root(self.order, modulus, root),
            Some(Err(_)) => Err(Error::WrongRoot),
            None if self.takes_any => split_any(self.order, modulus),
            None => split(self.order, modulus),
        };
        generator.map(Value::text).map_err(|error| match error {
            Error::OrderDoesNotDivide if self.root.is_none() => {
                Fault::new(0, format!("a prime that is 1 modulo {} is needed", self.order))
            }
            _ => blame(0)(error),
        })
    }
}
