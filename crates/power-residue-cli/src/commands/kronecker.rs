//! `kronecker`: the Kronecker symbol of any two integers.

use clap::Args;
use power_residue::{kronecker, parse_integer};

use crate::arguments::{Common, described};
use crate::job::{Job, Kind, Value, blame};
use crate::syntax::Syntax;

const OPERANDS: &str = r#"The integers A and B. Without them, rows "A ; B" are read"#;
const EXAMPLES: &str = r#"Examples:
  power-residue kronecker -6 -11
  power-residue kronecker 5 "2^255 - 19""#;

/// The Kronecker symbol (A/B) of any integers, which extends those of Legendre and Jacobi
#[derive(Args)]
#[command(after_help = EXAMPLES, mut_arg("operands", described("OPERAND", OPERANDS)))]
pub struct Arguments {
    #[command(flatten)]
    pub common: Common,
}

pub fn job() -> Job {
    Job::new(&["A", "B"], Syntax::Integer, Kind::Symbols(2), |row| {
        let a = parse_integer(row[0]).map_err(blame(0))?;
        kronecker(a, row[1]).map(Value::Symbol).map_err(blame(1))
    })
}
