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

/// A [`Character`] costs about this many exponentiations to build, so it is built after that many.
const TESTS_BEFORE_CHARACTER: usize = 8;

pub struct Units {
    prime: IBig,
    pub powers: Cyclic<Montgomery>,
    tests: AtomicUsize,
    character: OnceBox<Option<Character>>,
}

impl Units {
    pub fn new(order: &IBig, prime: &IBig) -> Self {
        let (powers, (tests, character)) =
            (Cyclic::new(Montgomery::new(prime), order), Default::default());
        Self { prime: prime.clone(), powers, tests, character }
    }

    /// Whether a unit is an m-th power.
    pub fn contains(&self, unit: &IBig) -> bool {
        if self.powers.index.is_one() {
            return true;
        }
        if self.powers.index == IBig::from(2) {
            return integer::jacobi(unit, &self.prime) == Some(0);
        }
        match self.character().map(|character| character.symbol(unit)) {
            Some(Ok(symbol)) => symbol.is_one(),
            _ => self.powers.contains(&self.powers.field.form(unit)),
        }
    }

    /// The character whose kernel the powers are.
    fn character(&self) -> Option<&Character> {
        let order = u32::try_from(&self.powers.index).ok().filter(|&order| order <= MAX_ORDER)?;
        let is_early = || self.tests.fetch_add(1, Ordering::Relaxed) < TESTS_BEFORE_CHARACTER;
        if self.character.get().is_none() && is_early() {
            return None;
        }
        self.character.get_or_init(|| Box::new(Character::new(order, &self.prime).ok())).as_ref()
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
