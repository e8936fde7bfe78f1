//! The field that `--field` describes.

use std::fmt::Display;

use clap::Args;
use power_residue::Error;
use power_residue::finite_field::{Element, FiniteField};
use power_residue::general_lenstra::NumberField;
use power_residue::internal::{Doubt, reading};

use crate::arguments::{bad_option, unmarked};
use crate::job::{Job, Kind, Outcome, ROOT, exponential};
use crate::syntax::Syntax;

#[derive(Args)]
pub struct FieldOptions {
    /// Work in the number field of this polynomial
    #[arg(long, value_name = "POLYNOMIAL", value_parser = unmarked)]
    field: Option<String>,
    /// The root of unity in that field, which the output calls z [default: one is found and named]
    #[arg(long, value_name = "ELEMENT", requires = "field", value_parser = unmarked)]
    zeta: Option<String>,
}

impl FieldOptions {
    /// The field with its root of unity of this order, if one was asked for.
    pub fn read(&self, order: u32) -> Result<Option<NumberField>, String> {
        let Some(polynomial) = &self.field else { return Ok(None) };
        let field: NumberField = polynomial.parse().map_err(bad_option("--field"))?;
        let with_root = match &self.zeta {
            Some(zeta) => field.parse_element(zeta).and_then(|root| field.with_root(order, &root)),
            None if order == 2 => Ok(field),
            None => field.with_root_of_order(order),
        };
        with_root.map(Some).map_err(|error| {
            let is_about_root = self.zeta.is_some() || error == Error::RootNeeded;
            bad_option(if is_about_root { "--zeta" } else { "--field" })(error)
        })
    }

    /// A job whose answers are symbols of two operands in the field, a block at a time.
    pub fn job(
        &self,
        field: NumberField,
        answer: impl Fn(&[&str]) -> Vec<Outcome> + Sync + 'static,
    ) -> Job {
        let (order, root) = (field.root_order(), field.root());
        let syntax = Syntax::Field(field.clone());
        let job = Job::in_blocks(&["A", "B"], syntax, Kind::Symbols(order), Box::new(answer));
        let job = job.with_fact("the order", order);
        if self.field.is_none() {
            return job.with_fact(ROOT, exponential(order));
        }
        let is_given = self.zeta.is_some();
        Job { found_root: (order > 2 && !is_given).then(|| root.to_string()), ..job }
            .with_doubt(reading::number_field_doubt(&field))
            .with_doubt(root_note(&root, field.variable(), is_given).filter(|_| order > 2))
            .with_fact(ROOT, root)
    }
}

/// The note that names the root of unity. One that was given needs it only if z is something else
/// too. Order 2 needs none, since its symbols have no z.
pub fn root_note(root: &impl Display, variable: &str, is_given: bool) -> Option<Doubt> {
    let is_needed = !is_given || variable == "z" && root.to_string() != "z";
    is_needed.then(|| reading::root_note(root, variable))
}

/// How the elements of a finite field are written.
#[derive(Args, Clone, Copy)]
pub struct Packing {
    /// With --field, an integer stands for the polynomial whose coefficients are its digits in base
    /// N, as 0x53 does for x^6 + x^4 + x + 1 modulo 2. Roots print that way too
    #[arg(long = "packed", requires = "field")]
    pub is_packed: bool,
}

impl Packing {
    pub fn text(self, x: &Element) -> String {
        if self.is_packed { reading::packed_text(x) } else { x.to_string() }
    }

    /// A job for rows of one element of the field, a block at a time.
    pub fn job(
        self,
        field: FiniteField,
        kind: Kind,
        answer: impl Fn(&[&str]) -> Vec<Outcome> + Sync + 'static,
    ) -> Job {
        let doubt = reading::finite_field_doubt(&field);
        let syntax = Syntax::FiniteField { field, is_packed: self.is_packed };
        Job::in_blocks(&["X"], syntax, kind, Box::new(answer)).with_doubt(doubt)
    }

    /// Lays an error in the prime or the polynomial of a finite field to its option.
    pub fn bad_field(self, error: Error) -> String {
        match error {
            Error::NotPrime => format!(
                "--modulus: {error} with --field. For a field of p^k elements, give p and a polynomial of degree k"
            ),
            Error::NotMonic if !self.is_packed => format!(
                "--field: {error} modulo the prime; if an integer's digits are its coefficients, give --packed"
            ),
            _ => bad_option("--field")(error),
        }
    }
}
