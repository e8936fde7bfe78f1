//! `is-power`: whether X is an M-th power modulo N.

use clap::Parser;
use power_residue::ibig::IBig;
use power_residue::ibig::ops::UnsignedAbs;
use power_residue::limits::MAX_PRIME_BITS;
use power_residue::{Error, kronecker};

use super::Command;
use crate::arguments::{Common, Request};
use crate::job::{Job, Kind, Outcome, Parameter, Value};
use crate::modulus::{Moduli, PowerOptions};
use crate::residue;

const EXAMPLES: &str = r#"Examples:
  power-residue is-power --order 3 2 31
  power-residue is-power --order 29 --modulus "2^1024 + 643" 3 5 7
  power-residue is-power --order 3 --modulus "(2^127 - 1)*(2^107 - 1)" --prime "2^127 - 1" 5"#;

/// Whether X is an M-th power modulo N: yes or no
#[derive(Parser)]
#[command(name = "is-power", after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    options: PowerOptions,
    #[command(flatten)]
    common: Common,
}

impl Command for Arguments {
    fn prepare(self) -> Result<Request, String> {
        self.common.request(IsPower(self.options.read()?), self.options.operands)
    }
}

struct IsPower(Moduli);

impl IsPower {
    /// Whether the Jacobi symbol shows, in little time, that x is not even a square.
    fn is_refuted(&self, x: &IBig, modulus: &IBig) -> bool {
        &self.0.order % 2 == 0
            && modulus % 2 == 1
            && modulus.unsigned_abs().bit_len() <= MAX_PRIME_BITS
            && kronecker(x, modulus).is_ok_and(|symbol| symbol.exponent() == Some(1))
    }
}

impl Job for IsPower {
    fn operands(&self) -> &'static [Parameter] {
        self.0.operands()
    }

    fn kind(&self) -> Kind<'_> {
        Kind::Named("is_power")
    }

    fn answer(&self, row: &[&str]) -> Outcome {
        let shortcut = |x: &IBig, modulus: &IBig| self.is_refuted(x, modulus).then_some(false);
        self.0.answer(row, shortcut, |powers, x| powers.is_power(x)).map(Value::Verdict)
    }

    fn check_syntax(&self, text: &str) -> Result<(), Error> {
        residue::check_syntax(text)
    }
}
