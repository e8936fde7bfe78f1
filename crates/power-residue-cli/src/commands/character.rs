//! `character`: a character of the integers modulo N.

use clap::Parser;
use power_residue::{Character, Error, parse_integer};

use super::Command;
use crate::arguments::{Common, Request, SmallOrder, bad_option, unmarked};
use crate::job::{Job, Kind, Outcome, Value, blame};

const EXAMPLES: &str = r#"Examples:
  power-residue character --order 4 --modulus "2^255 - 19" 2 0x76d06
  power-residue character --order 3 --modulus 91 --root 16 2 -5"#;

/// The character of the integers modulo N. For a prime N, z^k means X^((N-1)/M) = R^k
#[derive(Parser)]
#[command(name = "character", after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    order: SmallOrder,
    /// The modulus, which is 1 modulo M. Without --root it must be prime
    #[arg(long, value_name = "N", value_parser = unmarked)]
    modulus: String,
    /// A root of the M-th cyclotomic polynomial modulo N
    /// [default: g^((N-1)/M) for the least g that gives one]
    #[arg(long, value_name = "R", value_parser = unmarked)]
    root: Option<String>,
    #[command(flatten)]
    common: Common,
    /// Integers. Without them, one is read from each row
    #[arg(value_name = "X", value_parser = unmarked)]
    operands: Vec<String>,
}

impl Command for Arguments {
    fn prepare(self) -> Result<Request, String> {
        let modulus = parse_integer(&self.modulus).map_err(bad_option("--modulus"))?;
        let root = self.root.as_deref().map(parse_integer).transpose();
        let character = match root.map_err(bad_option("--root"))? {
            Some(root) => Character::with_root(self.order.value, &modulus, &root),
            None => Character::new(self.order.value, &modulus),
        };
        self.common.request(character.map_err(blame_option)?, self.operands)
    }
}

fn blame_option(error: Error) -> String {
    bad_option(if error == Error::WrongRoot { "--root" } else { "--modulus" })(error)
}

impl Job for Character {
    fn operands(&self) -> &'static [&'static str] {
        &["X"]
    }

    fn kind(&self) -> Kind<'_> {
        Kind::Symbols(self.order(), None)
    }

    fn answer(&self, row: &[&str]) -> Outcome {
        parse_integer(row[0]).and_then(|x| self.symbol(&x)).map(Value::Symbol).map_err(blame(0))
    }
}
