//! `hilbert`: the Hilbert symbol.

use clap::Args;
use power_residue::general_lenstra::{NumberField, Place};
use power_residue::internal::Doubt;
use power_residue::{Error, Moduli, Number};

use crate::arguments::{Common, SmallOrder, bad_option, unmarked};
use crate::field::FieldOptions;
use crate::job::{Fault, Job, Kind, Value, blame};
use crate::syntax::Syntax;

const EXAMPLES: &str = r#"Examples:
  power-residue hilbert --order 9 "1 - z" "2 + z^2"
  power-residue hilbert --order 2 --at inf -1 -1
  power-residue hilbert --order 6 --at "(13, z + 3)" 13 2/5
  power-residue hilbert --order 2 --field "x^2 - 5" --at 2 -3 x
  power-residue hilbert --order 2 --at all 3 5"#;

const NORMS_NEEDED: &str =
    "the prime factors of the norms are needed, and out of reach; see --prime";

/// The Hilbert symbol of A and B at a place
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    order: SmallOrder,
    #[command(flatten)]
    field: FieldOptions,
    /// A prime ideal, a rational prime with one prime above it, or a real place inf, inf1, inf2, …;
    /// or "all", to list the places where the symbol is not 1
    /// [default: 1 - z for an order that is a prime power, so that (A/B) = (B/A)·hilbert(A, B)]
    #[arg(long, value_name = "PLACE", value_parser = unmarked)]
    at: Option<String>,
    /// With --at all, a prime factor of a norm that is too large to be found. May be repeated
    #[arg(long, value_name = "P", value_parser = unmarked)]
    prime: Vec<String>,
    #[command(flatten)]
    pub common: Common,
}

impl Arguments {
    pub fn job(&self) -> Result<Job, String> {
        let order = self.order.value;
        let field = self.field.read(order)?;
        let is_everywhere =
            self.at.as_ref().is_some_and(|at| at.trim().eq_ignore_ascii_case("all"));
        if !is_everywhere && !self.prime.is_empty() {
            return Err("--prime: only --at all needs the primes of a norm".into());
        }
        let (at, field) = match (&self.at, field) {
            (None, None) => return above_order(order),
            (None, Some(_)) => return Err("--field: name a place in the field with --at".into()),
            (Some(at), Some(field)) => (at, field),
            (Some(at), None) => {
                (at, NumberField::cyclotomic(order).map_err(bad_option("--order"))?)
            }
        };
        Moduli::with_primes(1, &self.prime).map_err(bad_option("--prime"))?;
        let place = (!is_everywhere).then(|| Place::parse(&field, at));
        let (place, primes) = (place.transpose().map_err(bad_option("--at"))?, self.prime.clone());
        let name =
            place.as_ref().map_or("each one where the symbol is not 1".into(), Place::to_string);
        let own = field.clone();
        let answer = move |row: &[&str]| {
            let read = |index| field.parse_element(row[index]).map_err(blame(index));
            let (a, b) = (read(0)?, read(1)?);
            let culprit = usize::from(b.is_zero() && !a.is_zero());
            if let Some(place) = &place {
                return place.hilbert(&a, &b).map(Value::Symbol).map_err(blame(culprit));
            }
            let all = Place::hilbert_everywhere(&a, &b, &primes).map_err(|error| match error {
                Error::FactorsNeeded => Fault::new(0, NORMS_NEEDED),
                _ => blame(culprit)(error),
            })?;
            Ok(Value::Places(all.into_iter().map(|(place, z)| (place.to_string(), z)).collect()))
        };
        let job = self.field.job(own, move |operands| operands.chunks(2).map(&answer).collect());
        Ok(job.with_fact("the place", name))
    }
}

/// The symbol at the prime 1 − ζ.
fn above_order(order: u32) -> Result<Job, String> {
    // A trial run refuses an unsuitable order once, and not on every row.
    power_residue::hilbert(order, 1, 1)
        .map_err(|error| format!("--order: {error}, so --at must name a place"))?;
    let job = Job::new(&["A", "B"], Syntax::Cyclotomic(order), Kind::Symbols(order), move |row| {
        let a = Number::parse(order, row[0]).map_err(blame(0))?;
        if a.numerator().is_empty() {
            return Err(blame(0)(Error::ZeroOperand));
        }
        power_residue::hilbert(order, a, row[1]).map(Value::Symbol).map_err(blame(1))
    });
    let job = job.with_fact("the place", if order == 2 { "(2)" } else { "(1 - z)" });
    Ok(job.with_doubt(Some(Doubt::DefaultPlace { order })))
}
