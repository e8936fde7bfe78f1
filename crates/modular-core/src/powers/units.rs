//! m-th powers among the units modulo an odd prime p, tested by reciprocity where that is faster.

use core::sync::atomic::{AtomicUsize, Ordering};

use cyclo_core::Error;
use cyclo_core::limits::MAX_ORDER;
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer, Montgomery};
use once_cell::race::OnceBox;

use super::cyclic::Cyclic;
use crate::Character;

/// A character costs about this many exponentiations to build, so it is built after that many.
const TESTS_BEFORE_CHARACTER: usize = 8;

/// The character whose kernel the powers are, once there have been enough tests to repay it.
pub struct Deferred<T>(AtomicUsize, OnceBox<Option<T>>);

impl<T> Default for Deferred<T> {
    fn default() -> Self {
        Self(AtomicUsize::new(0), OnceBox::new())
    }
}

impl<T> Deferred<T> {
    /// Counts a test. There is no character for an order without symbols.
    pub fn get(&self, order: &IBig, build: impl FnOnce(u32) -> Option<T>) -> Option<&T> {
        let order = u32::try_from(order).ok().filter(|&order| order <= MAX_ORDER)?;
        if self.1.get().is_none() && self.0.fetch_add(1, Ordering::Relaxed) < TESTS_BEFORE_CHARACTER
        {
            return None;
        }
        self.1.get_or_init(|| Box::new(build(order))).as_ref()
    }
}

pub struct Units {
    prime: IBig,
    pub powers: Cyclic<Montgomery>,
    character: Deferred<Character>,
}

impl Units {
    pub fn new(order: &IBig, prime: &IBig) -> Self {
        let powers = Cyclic::new(Montgomery::new(prime), order);
        Self { prime: prime.clone(), powers, character: Deferred::default() }
    }

    /// Whether a unit is an m-th power.
    pub fn contains(&self, unit: &IBig) -> bool {
        if self.powers.index.is_one() {
            return true;
        }
        if self.powers.index == IBig::from(2) {
            return integer::jacobi(unit, &self.prime) == Some(0);
        }
        let character =
            self.character.get(&self.powers.index, |order| Character::new(order, &self.prime).ok());
        match character.map(|character| character.symbol(unit)) {
            Some(Ok(symbol)) => symbol.is_one(),
            _ => self.powers.contains(&self.powers.field.form(unit)),
        }
    }

    /// An m-th root of a unit, if it has one.
    pub fn root(&self, unit: &IBig) -> Result<Option<IBig>, Error> {
        let ring = &self.powers.field;
        Ok(self.powers.root(&ring.form(unit))?.map(|root| ring.residue(&root)))
    }

    /// A generator of the m-th roots of 1.
    pub fn root_of_unity(&self) -> Result<IBig, Error> {
        Ok(self.powers.field.residue(&self.powers.root_of_unity()?))
    }
}
