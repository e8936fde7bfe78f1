//! `hilbert`: the Hilbert symbol.

use clap::Parser;
use power_residue::general_lenstra::{NumberField, Place};
use power_residue::{Error, Moduli, Number};

use super::Command;
use crate::arguments::{Common, Elements, Request, SmallOrder, bad_option, unmarked};
use crate::field::FieldOptions;
use crate::job::{Fault, Job, Kind, Outcome, Parameter, Value, blame};

const EXAMPLES: &str = r#"Examples:
  power-residue hilbert --order 9 "1 - z" "2 + z^2"
  power-residue hilbert --order 2 --at inf -1 -1
  power-residue hilbert --order 6 --at "(13, z + 3)" 13 2/5
  power-residue hilbert --order 2 --field "x^2 - 5" --at 2 -3 x
  power-residue hilbert --order 2 --at all 3 5"#;

/// The Hilbert symbol of A and B at a place
#[derive(Parser)]
#[command(name = "hilbert", after_help = EXAMPLES)]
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
    common: Common,
    #[command(flatten)]
    elements: Elements,
}

impl Command for Arguments {
    fn prepare(self) -> Result<Request, String> {
        let (order, operands) = (self.order.value, self.elements.operands);
        let field = self.field.read(order)?;
        let is_everywhere =
            self.at.as_ref().is_some_and(|at| at.trim().eq_ignore_ascii_case("all"));
        if !is_everywhere && !self.prime.is_empty() {
            return Err("--prime: only --at all needs the primes of a norm".into());
        }
        let Some(at) = self.at else {
            if field.is_some() {
                return Err("--field: name a place in the field with --at".into());
            }
            // A trial run refuses an unsuitable order once, and not on every row.
            power_residue::hilbert(order, 1, 1)
                .map_err(|error| format!("--order: {error}, so --at must name a place"))?;
            return self.common.request(AboveOrder { order }, operands);
        };
        let field = field.map_or_else(|| NumberField::cyclotomic(order), Ok);
        let field = field.map_err(bad_option("--order"))?;
        Moduli::with_primes(1, &self.prime).map_err(bad_option("--prime"))?;
        let place = (!is_everywhere)
            .then(|| Place::parse(&field, &at))
            .transpose()
            .map_err(bad_option("--at"))?;
        let found_root = self.field.found_root(order, &field);
        self.common.request(AtPlace { field, place, primes: self.prime, found_root }, operands)
    }
}

struct AtPlace {
    field: NumberField,
    /// `None` for all of them.
    place: Option<Place>,
    primes: Vec<String>,
    found_root: Option<String>,
}

impl Job for AtPlace {
    fn operands(&self) -> &'static [Parameter] {
        &[Parameter::Element("A"), Parameter::Element("B")]
    }

    fn kind(&self) -> Kind<'_> {
        Kind::Symbols(self.field.root_order(), Some(&self.field))
    }

    fn answer(&self, row: &[&str]) -> Outcome {
        let read = |index| self.field.parse_element(row[index]).map_err(blame(index));
        let (a, b) = (read(0)?, read(1)?);
        let culprit = usize::from(b.is_zero() && !a.is_zero());
        if let Some(place) = &self.place {
            return place.hilbert(&a, &b).map(Value::Symbol).map_err(blame(culprit));
        }
        match Place::hilbert_everywhere(&a, &b, &self.primes) {
            Ok(all) => Ok(Value::Places(
                all.into_iter().map(|(place, z)| (place.to_string(), z)).collect(),
            )),
            Err(Error::FactorsNeeded) => Err(Fault::new(
                0,
                "the prime factors of the norms are needed, and out of reach; see --prime",
            )),
            Err(error) => Err(blame(culprit)(error)),
        }
    }

    fn check_syntax(&self, text: &str) -> Result<(), Error> {
        self.field.parse_element(text).map(drop)
    }

    fn found_root(&self) -> Option<&str> {
        self.found_root.as_deref()
    }
}

/// At the prime 1 − ζ.
struct AboveOrder {
    order: u32,
}

impl Job for AboveOrder {
    fn operands(&self) -> &'static [Parameter] {
        &[Parameter::Element("A"), Parameter::Element("B")]
    }

    fn kind(&self) -> Kind<'_> {
        Kind::Symbols(self.order, None)
    }

    fn answer(&self, row: &[&str]) -> Outcome {
        let a = Number::parse(self.order, row[0]).map_err(blame(0))?;
        if a.numerator().is_empty() {
            return Err(blame(0)(Error::ZeroOperand));
        }
        power_residue::hilbert(self.order, a, row[1]).map(Value::Symbol).map_err(blame(1))
    }

    fn check_syntax(&self, text: &str) -> Result<(), Error> {
        Number::parse(self.order, text).map(drop)
    }
}
