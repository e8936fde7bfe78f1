//! `character`: a character of the integers modulo N, or of a finite field.

use clap::Parser;
use power_residue::ibig::IBig;
use power_residue::limits::MAX_ORDER;
use power_residue::{AnyCharacter, Error, LargeSymbol, Residue, finite_field, parse_integer};

use super::Command;
use crate::arguments::{Common, Request, bad_option, unmarked};
use crate::field::bad_finite_field;
use crate::job::{Job, Kind, Outcome, Parameter, blame, residue};

const EXAMPLES: &str = r#"Examples:
  power-residue character --order 4 --modulus "2^255 - 19" 2 0x76d06
  power-residue character --order 3 --modulus 91 --root 16 2 -5
  power-residue character --order 254 --modulus "2^127 - 1" 3 1/3
  power-residue character --order 8 --modulus 11 --field "x^2 + 1" "x + 2""#;

/// A character modulo N or in a finite field. In a field of Q elements, z^k means X^((Q-1)/M) = R^k
#[derive(Parser)]
#[command(name = "character", after_help = EXAMPLES)]
pub struct Arguments {
    /// The order of the root of unity z, such as 3 or 2^128. Its prime factors must be below 2^32
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    order: String,
    /// The modulus. Without --field it is 1 modulo M, and prime unless M is 2, or at most 128 with a --root
    #[arg(long, value_name = "N", value_parser = unmarked)]
    modulus: String,
    /// Work modulo the prime N and this polynomial. It may be reducible if M divides N - 1
    #[arg(long, value_name = "POLYNOMIAL", value_parser = unmarked)]
    field: Option<String>,
    /// A root of the M-th cyclotomic polynomial, modulo N or in the field
    /// [default: g^((Q-1)/M) for the least g that gives one]
    #[arg(long, value_name = "R", value_parser = unmarked)]
    root: Option<String>,
    #[command(flatten)]
    common: Common,
    /// Integers, fractions, Mod(x, N) or elements of the field. Without them, one is read from each row
    #[arg(value_name = "X", value_parser = unmarked)]
    operands: Vec<String>,
}

impl Command for Arguments {
    fn prepare(self) -> Result<Request, String> {
        let order = parse_integer(&self.order).map_err(bad_option("--order"))?;
        let modulus = parse_integer(&self.modulus).map_err(bad_option("--modulus"))?;
        let is_small = order <= MAX_ORDER.into();
        let explain = |otherwise: fn(Error) -> String| {
            move |error: Error| match error {
                Error::OrderTooSmall | Error::OrderNotSmooth | Error::OrderDoesNotDivideUnits => {
                    bad_option("--order")(error)
                }
                Error::CompositeModulus if !is_small => {
                    format!("--modulus: a prime is needed for an order above {MAX_ORDER}")
                }
                _ if error == Error::WrongRoot || error.operand() == Some(1) => {
                    bad_option("--root")(error)
                }
                _ => otherwise(error),
            }
        };
        if let Some(polynomial) = self.field {
            let character = finite_field::Character::modulo_polynomial(
                order,
                modulus,
                &polynomial,
                self.root.as_deref(),
            );
            return self
                .common
                .request(Values(character.map_err(explain(bad_finite_field))?), self.operands);
        }
        let character = match self.root.map(|root| residue(&root, &modulus)) {
            Some(root) => {
                AnyCharacter::with_root(order, modulus, root.map_err(bad_option("--root"))?)
            }
            None => AnyCharacter::new(order, modulus),
        };
        self.common.request(
            Values(character.map_err(explain(|error| bad_option("--modulus")(error)))?),
            self.operands,
        )
    }
}

/// What the two kinds of character have in common.
trait Character: Sync {
    type Operand;
    const PARAMETER: &[Parameter];

    fn order(&self) -> &IBig;
    fn read(&self, text: &str) -> Result<Self::Operand, Error>;
    fn check_syntax(&self, text: &str) -> Result<(), Error>;
    fn values(&self, operands: &[Self::Operand]) -> Result<Vec<LargeSymbol>, Error>;
}

impl Character for AnyCharacter {
    type Operand = IBig;
    const PARAMETER: &[Parameter] = &[Parameter::Integer("X")];

    fn order(&self) -> &IBig {
        self.order()
    }

    fn read(&self, text: &str) -> Result<IBig, Error> {
        residue(text, self.modulus())
    }

    fn check_syntax(&self, text: &str) -> Result<(), Error> {
        text.parse::<Residue>().map(drop)
    }

    fn values(&self, operands: &[IBig]) -> Result<Vec<LargeSymbol>, Error> {
        self.symbols(operands)
    }
}

impl Character for finite_field::Character {
    type Operand = finite_field::Element;
    const PARAMETER: &[Parameter] = &[Parameter::Element("X")];

    fn order(&self) -> &IBig {
        self.order()
    }

    fn read(&self, text: &str) -> Result<Self::Operand, Error> {
        self.element(text)
    }

    fn check_syntax(&self, text: &str) -> Result<(), Error> {
        self.element(text).map(drop)
    }

    fn values(&self, operands: &[Self::Operand]) -> Result<Vec<LargeSymbol>, Error> {
        self.symbols(operands)
    }
}

struct Values<C>(C);

impl<C: Character> Job for Values<C> {
    fn operands(&self) -> &'static [Parameter] {
        C::PARAMETER
    }

    fn kind(&self) -> Kind<'_> {
        let small = u32::try_from(self.0.order()).ok().filter(|&order| order <= MAX_ORDER);
        small.map_or(Kind::LargeSymbols, |order| Kind::Symbols(order, None))
    }

    fn answer(&self, row: &[&str]) -> Outcome {
        let values = self.0.read(row[0]).and_then(|x| self.0.values(&[x]));
        Ok(values.map_err(blame(0))?.swap_remove(0).into())
    }

    fn answer_block(&self, texts: &[&str]) -> Vec<Outcome> {
        let (mut operands, mut faults) = (Vec::with_capacity(texts.len()), Vec::new());
        for (index, text) in texts.iter().enumerate() {
            match self.0.read(text) {
                Ok(x) => operands.push(x),
                Err(error) => faults.push((index, blame(0)(error))),
            }
        }
        let Ok(values) = self.0.values(&operands) else {
            return texts.chunks(1).map(|row| self.answer(row)).collect();
        };
        let mut outcomes: Vec<Outcome> = values.into_iter().map(|value| Ok(value.into())).collect();
        faults.into_iter().for_each(|(index, fault)| outcomes.insert(index, Err(fault)));
        outcomes
    }

    fn check_syntax(&self, text: &str) -> Result<(), Error> {
        self.0.check_syntax(text)
    }
}
