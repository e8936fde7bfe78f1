//! Questions of one order, where each brings its own modulus.

use cyclo_core::limits::MAX_PRIME_BITS;
use cyclo_core::{Error, IntegerOperand};
use ibig::IBig;
use integer_core::Integer;
use integer_core::prelude::*;

use super::{Powers, check_positive, is_refuted};
use crate::Recent;
use crate::smooth::checked_primes;

/// The m-th powers modulo many n, as the rows of a table ask for them. The latest moduli stay
/// prepared, and any number of threads can use it.
///
/// ```
/// let cubes = power_residue::Moduli::with_primes(3, &["2^127 - 1"])?;
/// assert!(cubes.is_power(2, 31)?);
/// assert_eq!(cubes.powers("(2^127 - 1)*(2^107 - 1)")?.roots(1000)?[0], 10.into());
/// # Ok::<(), power_residue::Error>(())
/// ```
#[derive(Debug)]
pub struct Moduli {
    order: IBig,
    primes: Vec<IBig>,
    latest: Recent<IBig, Powers>,
}

impl Moduli {
    /// For any order that [`Powers`] takes.
    ///
    /// # Errors
    /// [`Error::NotPositive`], or [`Error::Parse`] for text.
    pub fn new(order: impl IntegerOperand) -> Result<Self, Error> {
        Self::with_primes(order, &[0; 0])
    }

    /// The same with some primes, of which each modulus takes those that divide it.
    ///
    /// # Errors
    /// [`Error::NotPrime`], [`Error::TooLarge`], and those of [`new`](Self::new).
    pub fn with_primes(
        order: impl IntegerOperand,
        primes: &[impl IntegerOperand],
    ) -> Result<Self, Error> {
        let order = order.to_integer()?.into_owned();
        check_positive(&order, &1.into())?;
        Ok(Self { order, primes: checked_primes(primes)?, latest: Recent::new() })
    }

    /// The prepared modulus.
    ///
    /// # Errors
    /// As for [`Powers::new`].
    pub fn powers(&self, modulus: impl IntegerOperand) -> Result<Powers, Error> {
        self.latest.get_or_make(modulus.to_integer()?.into_owned(), |modulus| {
            let factors = self.primes.iter().filter(|&p| modulus.exact_quotient(p).is_some());
            Powers::at(&self.order, modulus, factors.cloned().collect())
        })
    }

    /// Whether x is a power. A Jacobi symbol may settle that before any factor is looked for.
    ///
    /// # Errors
    /// Those of [`Powers::new`] and [`Powers::is_power`].
    pub fn is_power(
        &self,
        x: impl IntegerOperand,
        modulus: impl IntegerOperand,
    ) -> Result<bool, Error> {
        let modulus = modulus.to_integer()?;
        check_positive(&self.order, &modulus)?;
        let x = x.to_residue(&modulus)?;
        match self.latest.get(&modulus) {
            Some(powers) => powers.is_power(&*x),
            None if modulus.bits() <= MAX_PRIME_BITS && is_refuted(&self.order, &x, &modulus) => {
                Ok(false)
            }
            None => self.powers(&*modulus)?.is_power(&*x),
        }
    }
}
