//! The field that `--field` describes.

use clap::Args;
use power_residue::Error;
use power_residue::general_lenstra::NumberField;

use crate::arguments::{bad_option, unmarked};
use crate::job::{Job, Kind, Outcome, Syntax};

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

    /// A job whose answers are symbols of two operands in the field.
    pub fn job(
        &self,
        field: NumberField,
        answer: impl Fn(&[&str]) -> Outcome + Sync + 'static,
    ) -> Job {
        let order = field.root_order();
        let is_unknown = self.field.is_some() && self.zeta.is_none() && order > 2;
        let found_root = is_unknown.then(|| field.root().to_string());
        Job {
            found_root,
            ..Job::new(&["A", "B"], Syntax::Field(field), Kind::Symbols(order), answer)
        }
    }
}

/// Lays an error in the prime or the polynomial of a finite field to its option.
pub fn bad_finite_field(error: Error) -> String {
    match error {
        Error::NotPrime => format!(
            "--modulus: {error} with --field. For a field of p^k elements, give p and a polynomial of degree k"
        ),
        _ => bad_option("--field")(error),
    }
}
