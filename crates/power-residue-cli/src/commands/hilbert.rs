//! `hilbert`: the Hilbert symbol.

use clap::Parser;
use power_residue::general_lenstra::{NumberField, Place};
use power_residue::{Error, Number};

use super::Command;
use crate::arguments::{Common, Elements, Request, SmallOrder, bad_option, unmarked};
use crate::field::FieldOptions;
use crate::job::{Job, Kind, Outcome, Parameter, Value, blame};

const EXAMPLES: &str = r#"Examples:
  power-residue hilbert --order 9 "1 - z" "2 + z^2"
  power-residue hilbert --order 2 --at inf -1 -1
  power-residue hilbert --order 6 --at "(13, z + 3)" 13 2/5
  power-residue hilbert --order 2 --field "x^2 - 5" --at 2 -3 x"#;

/// The Hilbert symbol of A and B at a place
#[derive(Parser)]
#[command(name = "hilbert", after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    order: SmallOrder,
    #[command(flatten)]
    field: FieldOptions,
    /// A prime ideal, a rational prime with one prime above it, or a real place inf, inf1, inf2, …
    /// [default: 1 - z for an order that is a prime power, so that (A/B) = (B/A)·hilbert(A, B)]
    #[arg(long, value_name = "PLACE", value_parser = unmarked)]
    at: Option<String>,
    #[command(flatten)]
    common: Common,
    #[command(flatten)]
    elements: Elements,
}

impl Command for Arguments {
    fn prepare(self) -> Result<Request, String> {
        let (order, operands) = (self.order.value, self.elements.operands);
        let field = self.field.read(order)?;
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
        let place = Place::parse(&field, &at).map_err(bad_option("--at"))?;
        let found_root = self.field.found_root(order, &field);
        self.common.request(AtPlace { place, found_root }, operands)
    }
}

struct AtPlace {
    place: Place,
    found_root: Option<String>,
}

impl Job for AtPlace {
    fn operands(&self) -> &'static [Parameter] {
        &[Parameter::Element("A"), Parameter::Element("B")]
    }

    fn kind(&self) -> Kind<'_> {
        Kind::Symbols(self.place.field().root_order(), Some(self.place.field()))
    }

    fn answer(&self, row: &[&str]) -> Outcome {
        let read = |index| self.place.field().parse_element(row[index]).map_err(blame(index));
        let (a, b) = (read(0)?, read(1)?);
        let culprit = usize::from(b.is_zero() && !a.is_zero());
        self.place.hilbert(&a, &b).map(Value::Symbol).map_err(blame(culprit))
    }

    fn check_syntax(&self, text: &str) -> Result<(), Error> {
        self.place.field().parse_element(text).map(drop)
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
