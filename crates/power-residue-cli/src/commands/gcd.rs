//! `gcd`: the greatest common divisor in `Z[ζ]`.

use clap::Args;
use power_residue::internal::GCD_ORDERS;
use power_residue::{Error, Number};

use crate::arguments::{Common, ListedOrder};
use crate::job::{Job, Kind, Value, blame};
use crate::syntax::Syntax;

const EXAMPLES: &str = r#"Examples:
  power-residue gcd --order 4 "-345 + 515i" "1574 + 368i""#;

/// The greatest common divisor in Z[z], for the orders 2 to 8, 10, 11, 14 and 22
#[derive(Args)]
#[command(after_help = EXAMPLES, mut_arg("order", ListedOrder::described(GCD_ORDERS)))]
pub struct Arguments {
    #[command(flatten)]
    order: ListedOrder,
    #[command(flatten)]
    pub common: Common,
}

impl Arguments {
    pub fn job(&self) -> Result<Job, String> {
        let order = self.order.checked(GCD_ORDERS, |order| power_residue::gcd(order, 1, 1))?;
        Ok(Job::new(&["A", "B"], Syntax::Cyclotomic(order), Kind::Named("gcd"), move |row| {
            let a = Number::parse(order, row[0]).map_err(blame(0))?;
            if *a.denominator() != 1.into() {
                return Err(blame(0)(Error::NotIntegral));
            }
            power_residue::gcd(order, a, row[1]).map(Value::text).map_err(blame(1))
        }))
    }
}
