//! `gcd`: the greatest common divisor in `Z[ζ]`.

use clap::Parser;
use power_residue::{Error, Number};

use super::Command;
use crate::arguments::{Common, Elements, Request, SmallOrder, bad_option};
use crate::job::{Job, Kind, Outcome, Parameter, Value, blame};

const EXAMPLES: &str = r#"Examples:
  power-residue gcd --order 4 "-345 + 515i" "1574 + 368i""#;

/// The greatest common divisor in Z[z], for the orders 2 to 8, 10, 11, 14 and 22
#[derive(Parser)]
#[command(name = "gcd", after_help = EXAMPLES)]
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
        power_residue::gcd(order, 1, 1).map_err(bad_option("--order"))?;
        self.common.request(Gcd { order }, self.elements.operands)
    }
}

struct Gcd {
    order: u32,
}

impl Job for Gcd {
    fn operands(&self) -> &'static [Parameter] {
        &[Parameter::Element("A"), Parameter::Element("B")]
    }

    fn kind(&self) -> Kind<'_> {
        Kind::Named("gcd")
    }

    fn answer(&self, row: &[&str]) -> Outcome {
        let a = Number::parse(self.order, row[0]).map_err(blame(0))?;
        if *a.denominator() != 1.into() {
            return Err(blame(0)(Error::NotIntegral));
        }
        power_residue::gcd(self.order, a, row[1]).map(Value::text).map_err(blame(1))
    }

    fn check_syntax(&self, text: &str) -> Result<(), Error> {
        Number::parse(self.order, text).map(drop)
    }
}
