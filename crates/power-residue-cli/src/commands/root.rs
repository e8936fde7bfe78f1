//! `root`: one or all M-th roots of X modulo N.

use clap::Parser;
use power_residue::{Error, Powers};

use super::Command;
use crate::arguments::{Common, Request};
use crate::job::{Job, Kind, Outcome, Parameter, Value};
use crate::modulus::{Moduli, PowerOptions};
use crate::residue;

const EXAMPLES: &str = r#"Examples:
  power-residue root --order 3 2 31
  power-residue root --all --order 4 --modulus 17 13"#;

/// An M-th root of X modulo N, or "none"
#[derive(Parser)]
#[command(name = "root", after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    options: PowerOptions,
    #[arg(long, help = format!("List all roots in increasing order, up to {} of them", Powers::MAX_ROOTS))]
    all: bool,
    #[command(flatten)]
    common: Common,
}

impl Command for Arguments {
    fn prepare(self) -> Result<Request, String> {
        let job = Root { moduli: self.options.read()?, lists_all: self.all };
        self.common.request(job, self.options.operands)
    }
}

struct Root {
    moduli: Moduli,
    lists_all: bool,
}

impl Job for Root {
    fn operands(&self) -> &'static [Parameter] {
        self.moduli.operands()
    }

    fn kind(&self) -> Kind<'_> {
        Kind::Named(if self.lists_all { "roots" } else { "root" })
    }

    fn answer(&self, row: &[&str]) -> Outcome {
        self.moduli.answer(
            row,
            |_, _| None,
            |powers, x| {
                if self.lists_all {
                    powers.roots(x).map(Value::Integers)
                } else {
                    powers.root(x).map(Value::Integer)
                }
            },
        )
    }

    fn has_long_answers(&self) -> bool {
        self.lists_all
    }

    fn check_syntax(&self, text: &str) -> Result<(), Error> {
        residue::check_syntax(text)
    }
}
