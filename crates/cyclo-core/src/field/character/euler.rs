//! A character modulo a prime by Euler's criterion.

use integer_core::prelude::*;
use integer_core::{self as integer, Field, Montgomery};

use super::CharacterIdeal;
use crate::descent::IntegerRef;
use crate::{Error, Symbol};

/// Raises x to (n − 1)/m, and finds the result among the powers of the root.
#[derive(Clone, Debug)]
pub struct Euler {
    order: u32,
    ring: Montgomery,
    exponent: Vec<u64>,
    /// The forms of 1, r, r², …, end to end.
    roots: Vec<u64>,
}

impl Euler {
    /// For a prime modulus.
    pub fn new(ideal: &CharacterIdeal) -> Self {
        let (order, ring) = (ideal.order, Montgomery::new(&ideal.modulus));
        let (root, mut roots) = (ring.form(&ideal.root), ring.one().repeat(order as usize));
        for start in (root.len()..roots.len()).step_by(root.len()) {
            roots.copy_within(start - root.len()..start, start);
            ring.multiply(&mut roots[start..start + root.len()], &root);
        }
        Self { order, ring, exponent: integer::to_limbs(&(&ideal.modulus / order)), roots }
    }

    /// The value at x.
    pub fn symbol(&self, x: IntegerRef<'_>) -> Result<Symbol, Error> {
        integer::with_scratch(self.ring.limbs(), |form| {
            self.enter(x, form);
            self.ring.raise(form, &self.exponent);
            self.look_up(form)
        })
    }

    /// The value at each x. For a short modulus that is faster than one by one, because the powers
    /// overlap.
    pub fn symbols(&self, values: &[IntegerRef<'_>]) -> Result<Vec<Symbol>, Error> {
        let (length, mut symbols) = (self.ring.limbs(), Vec::with_capacity(values.len()));
        let mut room = vec![0; length * self.ring.batch()];
        for batch in values.chunks(self.ring.batch()) {
            let forms = &mut room[..length * batch.len()];
            for (&x, form) in batch.iter().zip(forms.chunks_exact_mut(length)) {
                self.enter(x, form);
            }
            self.ring.raise(forms, &self.exponent);
            for power in forms.chunks_exact(length) {
                symbols.push(self.look_up(power)?);
            }
        }
        Ok(symbols)
    }

    fn enter(&self, x: IntegerRef<'_>, form: &mut [u64]) {
        match x {
            IntegerRef::Big(x) => self.ring.enter_integer(x, form),
            IntegerRef::Limbs(limbs) => self.ring.enter(limbs, form),
        }
    }

    fn look_up(&self, power: &[u64]) -> Result<Symbol, Error> {
        if Montgomery::is_zero(power) {
            return Ok(Symbol::new(self.order, None));
        }
        let mut roots = self.roots.chunks_exact(power.len());
        let exponent = roots.position(|root| root.iter().zip(power).all(|(x, y)| x == y));
        Ok(Symbol::new(self.order, Some(exponent.ok_or(Error::CompositeModulus)? as i64)))
    }
}
