//! `character`: a character of the integers modulo N.

use clap::Parser;
use power_residue::ibig::IBig;
use power_residue::limits::MAX_ORDER;
use power_residue::{Character, Error, LargeCharacter, parse_integer};

use super::Command;
use crate::arguments::{Common, Request, bad_option, unmarked};
use crate::job::{Job, Kind, Outcome, Parameter, Value, blame};
use crate::residue;

const EXAMPLES: &str = r#"Examples:
  power-residue character --order 4 --modulus "2^255 - 19" 2 0x76d06
  power-residue character --order 3 --modulus 91 --root 16 2 -5
  power-residue character --order 254 --modulus "2^127 - 1" 3 1/3"#;

/// The character of the integers modulo N. For a prime N, z^k means X^((N-1)/M) = R^k
#[derive(Parser)]
#[command(name = "character", after_help = EXAMPLES)]
pub struct Arguments {
    /// The order of the root of unity z, such as 3 or 2^128. Its prime factors must be below 2^32
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    order: String,
    /// The modulus, which is 1 modulo M. It must be prime, unless M is 2, or at most 128 with a --root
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
        let order = parse_integer(&self.order).map_err(bad_option("--order"))?;
        if order < IBig::from(2) {
            return Err("--order: the order must be 2 or more".into());
        }
        let modulus = parse_integer(&self.modulus).map_err(bad_option("--modulus"))?;
        let root = self.root.map(|root| residue::parse(&root, &modulus)).transpose();
        let root =
            root.map_err(|fault| format!("--root: column {}: {}", fault.offset + 1, fault.cause))?;
        let evaluator = Evaluator::new(&order, &modulus, root).map_err(|error| match error {
            Error::WrongRoot => bad_option("--root")(error),
            Error::OrderNotSmooth => bad_option("--order")(error),
            Error::NotPrime => format!("--modulus: {error} for an order above {MAX_ORDER}"),
            _ => bad_option("--modulus")(error),
        })?;
        self.common.request(Modular { evaluator, modulus }, self.operands)
    }
}

enum Evaluator {
    Small(Character),
    Large(LargeCharacter),
}

impl Evaluator {
    fn new(order: &IBig, modulus: &IBig, root: Option<IBig>) -> Result<Self, Error> {
        let small = u32::try_from(order).ok().filter(|&order| order <= MAX_ORDER);
        Ok(match (small, root) {
            (Some(order), Some(root)) => Self::Small(Character::with_root(order, modulus, &root)?),
            // Modulo any N, −1 is the only root of the second cyclotomic polynomial.
            (Some(2), None) => Self::Small(Character::with_root(2, modulus, &(-1).into())?),
            (Some(order), None) => Self::Small(Character::new(order, modulus)?),
            (None, Some(root)) => Self::Large(LargeCharacter::with_root(order, modulus, root)?),
            (None, None) => Self::Large(LargeCharacter::new(order, modulus)?),
        })
    }

    fn values(&self, integers: &[IBig]) -> Result<Vec<Outcome>, Error> {
        Ok(match self {
            Self::Small(character) => {
                character.symbols(integers)?.into_iter().map(Value::Symbol).map(Ok).collect()
            }
            Self::Large(character) => {
                character.symbols(integers)?.into_iter().map(Value::LargeSymbol).map(Ok).collect()
            }
        })
    }
}

struct Modular {
    evaluator: Evaluator,
    modulus: IBig,
}

impl Job for Modular {
    fn operands(&self) -> &'static [Parameter] {
        &[Parameter::Integer("X")]
    }

    fn kind(&self) -> Kind<'_> {
        match &self.evaluator {
            Evaluator::Small(character) => Kind::Symbols(character.order(), None),
            Evaluator::Large(_) => Kind::LargeSymbols,
        }
    }

    fn answer(&self, row: &[&str]) -> Outcome {
        let x = residue::parse(row[0], &self.modulus)?;
        self.evaluator.values(&[x]).map_err(blame(0))?.remove(0)
    }

    fn answer_block(&self, operands: &[&str]) -> Vec<Outcome> {
        let (mut integers, mut faults) = (Vec::with_capacity(operands.len()), Vec::new());
        for (index, text) in operands.iter().enumerate() {
            // Zero keeps the place of a bad operand.
            integers.push(residue::parse(text, &self.modulus).unwrap_or_else(|fault| {
                faults.push((index, fault));
                0.into()
            }));
        }
        let Ok(mut outcomes) = self.evaluator.values(&integers) else {
            return operands.chunks(1).map(|row| self.answer(row)).collect();
        };
        for (index, fault) in faults {
            outcomes[index] = Err(fault);
        }
        outcomes
    }

    fn check_syntax(&self, text: &str) -> Result<(), Error> {
        residue::check_syntax(text)
    }
}
