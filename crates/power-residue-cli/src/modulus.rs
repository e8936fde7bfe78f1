//! The options and operands that `is-power` and `root` share: one modulus, or one in each row.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};

use clap::Args;
use power_residue::ibig::IBig;
use power_residue::{Error, Powers, parse_integer};

use crate::arguments::{bad_option, unmarked};
use crate::job::Parameter::{self, Integer};
use crate::job::{Fault, blame};
use crate::residue;

/// How many of the latest moduli stay prepared.
const REMEMBERED: usize = 64;

#[derive(Args)]
pub struct PowerOptions {
    /// The exponent, an integer from 1 up, such as 3 or 2^128
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    order: String,
    /// The modulus, an integer from 1 up [default: the second operand]
    #[arg(long, value_name = "N", value_parser = unmarked)]
    modulus: Option<String>,
    /// A prime factor of the modulus that is too large to be found. May be repeated
    #[arg(long, value_name = "P", value_parser = unmarked)]
    prime: Vec<String>,
    /// Each X, or X and N without --modulus. Without them, rows "X" or "X ; N" are read
    #[arg(value_name = "OPERAND", value_parser = unmarked)]
    pub operands: Vec<String>,
}

impl PowerOptions {
    pub fn read(&self) -> Result<Moduli, String> {
        // Trial runs, which factor nothing, check the order and each prime once.
        let order = Powers::new(&self.order, 1).map_err(bad_option("--order"))?.order().clone();
        let prime = |text| Powers::with_primes(1, text, &[text]).map(|p| p.modulus().clone());
        let primes = self.prime.iter().map(prime).collect::<Result<Vec<_>, _>>();
        let primes = primes.map_err(bad_option("--prime"))?;
        let prepare = |modulus| {
            Powers::with_primes(&order, modulus, &primes).map_err(|error| {
                bad_option(if error == Error::NotAFactor { "--prime" } else { "--modulus" })(error)
            })
        };
        let fixed = self.modulus.as_ref().map(prepare).transpose()?;
        if fixed.is_none() && !matches!(self.operands.len(), 0 | 2) {
            return Err("expected the two operands X and N, or --modulus".into());
        }
        Ok(Moduli { order, primes, fixed, latest: Mutex::default() })
    }
}

pub struct Moduli {
    pub order: IBig,
    primes: Vec<IBig>,
    fixed: Option<Powers>,
    latest: Mutex<VecDeque<Arc<Powers>>>,
}

impl Moduli {
    pub fn operands(&self) -> &'static [Parameter] {
        if self.fixed.is_some() { &[Integer("X")] } else { &[Integer("X"), Integer("N")] }
    }

    /// Answers a row by `ask`. A modulus that is not prepared yet is first offered to `shortcut`,
    /// after X, which may save the search for its factors.
    pub fn answer<T>(
        &self,
        row: &[&str],
        shortcut: impl FnOnce(&IBig, &IBig) -> Option<T>,
        ask: impl FnOnce(&Powers, &IBig) -> Result<T, Error>,
    ) -> Result<T, Fault> {
        let explain = |error| match error {
            Error::FactorsNeeded => Fault::new(row.len() - 1, format!("{error}; see --prime")),
            _ => blame(0)(error),
        };
        if let Some(powers) = &self.fixed {
            return ask(powers, &residue::parse(row[0], powers.modulus())?).map_err(explain);
        }
        let modulus = parse_integer(row[1]).map_err(blame(1))?;
        if modulus < IBig::from(1) {
            return Err(blame(1)(Error::NotPositive));
        }
        let x = residue::parse(row[0], &modulus)?;
        let known = self.latest().iter().find(|powers| *powers.modulus() == modulus).cloned();
        let powers = match known {
            Some(powers) => powers,
            None => match shortcut(&x, &modulus) {
                Some(answer) => return Ok(answer),
                None => self.prepare(&modulus).map_err(blame(1))?,
            },
        };
        ask(&powers, &x).map_err(explain)
    }

    fn latest(&self) -> std::sync::MutexGuard<'_, VecDeque<Arc<Powers>>> {
        self.latest.lock().expect("no thread panics")
    }

    fn prepare(&self, modulus: &IBig) -> Result<Arc<Powers>, Error> {
        let factors: Vec<_> =
            self.primes.iter().filter(|&p| modulus % p == IBig::from(0)).collect();
        let powers = Arc::new(Powers::with_primes(&self.order, modulus, &factors)?);
        let mut latest = self.latest();
        latest.truncate(REMEMBERED - 1);
        latest.push_front(powers.clone());
        Ok(powers)
    }
}
