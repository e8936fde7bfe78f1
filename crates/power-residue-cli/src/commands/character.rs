//! `character`: a character of the integers modulo N.

use clap::Parser;
use power_residue::{Character, Error, parse_integer};

use super::Command;
use crate::arguments::{Common, Request, SmallOrder, bad_option, unmarked};
use crate::job::{Job, Kind, Outcome, Value, blame};
use crate::residue;

const EXAMPLES: &str = r#"Examples:
  power-residue character --order 4 --modulus "2^255 - 19" 2 0x76d06
  power-residue character --order 3 --modulus 91 --root 16 2 -5"#;

/// The character of the integers modulo N. For a prime N, z^k means X^((N-1)/M) = R^k
#[derive(Parser)]
#[command(name = "character", after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    order: SmallOrder,
    /// The modulus, which is 1 modulo M. Without --root it must be prime, unless M is 2
    #[arg(long, value_name = "N", value_parser = unmarked)]
    modulus: String,
    /// A root of the M-th cyclotomic polynomial modulo N
    /// [default: g^((N-1)/M) for the least g that gives one]
    #[arg(long, value_name = "R", value_parser = unmarked)]
    root: Option<String>,
    #[command(flatten)]
    common: Common,
    /// Integers, fractions or Mod(x, N). Without them, one is read from each row
    #[arg(value_name = "X", value_parser = unmarked)]
    operands: Vec<String>,
}

impl Command for Arguments {
    fn prepare(self) -> Result<Request, String> {
        let modulus = parse_integer(&self.modulus).map_err(bad_option("--modulus"))?;
        let root = self.root.map(|root| residue::parse(&root, &modulus)).transpose();
        let root =
            root.map_err(|fault| format!("--root: column {}: {}", fault.offset + 1, fault.cause))?;
        // Modulo any N, −1 is the only root of the second cyclotomic polynomial.
        let character = match root.or((self.order.value == 2).then(|| (-1).into())) {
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
        let x = residue::parse(row[0], self.modulus())?;
        self.symbol(&x).map(Value::Symbol).map_err(blame(0))
    }

    fn answer_block(&self, operands: &[&str]) -> Vec<Outcome> {
        let (mut values, mut faults) = (Vec::with_capacity(operands.len()), Vec::new());
        for (index, text) in operands.iter().enumerate() {
            // Zero keeps the place of a bad operand.
            values.push(residue::parse(text, self.modulus()).unwrap_or_else(|fault| {
                faults.push((index, fault));
                0.into()
            }));
        }
        let Ok(symbols) = self.symbols(&values) else {
            return operands.chunks(1).map(|row| self.answer(row)).collect();
        };
        let mut outcomes: Vec<_> = symbols.into_iter().map(|s| Ok(Value::Symbol(s))).collect();
        for (index, fault) in faults {
            outcomes[index] = Err(fault);
        }
        outcomes
    }

    fn check_syntax(&self, text: &str) -> Result<(), Error> {
        residue::check_syntax(text)
    }
}
