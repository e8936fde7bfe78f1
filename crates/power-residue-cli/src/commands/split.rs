//! `split`: a factor in `Z[ζ]` of a rational prime.

use clap::Args;
use power_residue::internal::SPLIT_ORDERS;
use power_residue::{Error, Residue, parse_integer, split, split_any, split_with_root};

use crate::arguments::{Common, ListedOrder, bad_option, described, unmarked};
use crate::job::{Fault, Job, Kind, ROOT, Value, blame, exponential};
use crate::syntax::{Syntax, restate_residue};

const OPERANDS: &str = "Primes that are 1 modulo M. Without them, one is read from each row";
const EXAMPLES: &str = r#"Examples:
  power-residue split --order 4 13 "2^255 - 19"
  power-residue split --order 8 --any 2 3 7
  power-residue split --order 4 --root 8 65"#;

/// An element of Z[z] whose norm is the prime P, for the orders 3, 4, 5, 7, 8 and 11
#[derive(Args)]
#[command(after_help = EXAMPLES, mut_arg("operands", described("P", OPERANDS)))]
#[command(mut_arg("order", ListedOrder::described(SPLIT_ORDERS)))]
pub struct Arguments {
    #[command(flatten)]
    order: ListedOrder,
    /// Take any prime, and give the generator of a prime ideal above it. Its norm is a power of P
    #[arg(long)]
    any: bool,
    /// Give the generator of (P, z - R), for a root R of the M-th cyclotomic polynomial. P is then not tested for primality
    #[arg(long, value_name = "R", value_parser = unmarked, conflicts_with = "any")]
    root: Option<String>,
    #[command(flatten)]
    pub common: Common,
}

impl Arguments {
    pub fn job(&self) -> Result<Job, String> {
        let (order, takes_any) = (self.order.checked(SPLIT_ORDERS, |m| split(m, 0))?, self.any);
        let root = self.root.as_deref().map(str::parse::<Residue>);
        let root = root.transpose().map_err(bad_option("--root"))?;
        let job = Job::new(&["P"], Syntax::Integer, Kind::Named("generator"), move |row| {
            let modulus = parse_integer(row[0]).map_err(blame(0))?;
            let generator = match root.clone().map(|root| root.modulo(&modulus)) {
                Some(Ok(root)) => split_with_root(order, modulus, root),
                Some(Err(_)) => Err(Error::WrongRoot),
                None if takes_any => split_any(order, modulus),
                None => split(order, modulus),
            };
            generator.map(Value::text).map_err(|error| match error {
                Error::OrderDoesNotDivide if root.is_none() => {
                    Fault::new(0, format!("a prime that is 1 modulo {order} is needed"))
                }
                _ => blame(0)(error),
            })
        });
        let given = self.root.clone();
        let restate = move |row: &[&str]| {
            let Ok(modulus) = parse_integer(row[0]) else { return vec![("P", None)] };
            let root = given.as_ref().map(|root| ("R", restate_residue(root, &modulus).ok()));
            [("P", Some(modulus.to_string()))].into_iter().chain(root).collect()
        };
        let job = Job { restate: Some(Box::new(restate)), ..job };
        Ok(job.with_fact("the ring of the answers", "Z[z]").with_fact(ROOT, exponential(order)))
    }
}
