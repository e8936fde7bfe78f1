//! `kronecker`: the Kronecker symbol of any two integers.

use clap::Parser;
use power_residue::{kronecker, parse_integer};

use super::Command;
use crate::arguments::{Common, Request, unmarked};
use crate::job::{Job, Kind, Outcome, Parameter, Value, blame};

const EXAMPLES: &str = r#"Examples:
  power-residue kronecker -6 -11
  power-residue kronecker 5 "2^255 - 19""#;

/// The Kronecker symbol (A/B) of any integers, which extends those of Legendre and Jacobi
#[derive(Parser)]
#[command(name = "kronecker", after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    common: Common,
    /// The integers A and B. Without them, rows "A ; B" are read
    #[arg(value_name = "OPERAND", value_parser = unmarked)]
    operands: Vec<String>,
}

impl Command for Arguments {
    fn prepare(self) -> Result<Request, String> {
        self.common.request(Kronecker, self.operands)
    }
}

struct Kronecker;

impl Job for Kronecker {
    fn operands(&self) -> &'static [Parameter] {
        &[Parameter::Integer("A"), Parameter::Integer("B")]
    }

    fn kind(&self) -> Kind<'_> {
        Kind::Symbols(2, None)
    }

    fn answer(&self, row: &[&str]) -> Outcome {
        let a = parse_integer(row[0]).map_err(blame(0))?;
        kronecker(a, row[1]).map(Value::Symbol).map_err(blame(1))
    }
}
