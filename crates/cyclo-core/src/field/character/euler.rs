//! A character modulo a prime by Euler's criterion.

use ibig::IBig;
use integer_core::{self as integer, Montgomery};

use super::CharacterIdeal;
use crate::{Error, Symbol};

/// Raises x to (n − 1)/m, and finds the result among the powers of the root. No method allocates.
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
    pub fn symbol(&self, x: &IBig) -> Result<Symbol, Error> {
        self.symbol_of(&|form| self.ring.enter_integer(x, form))
    }

    /// The value at the integer with these limbs, least significant first.
    pub fn symbol_of_limbs(&self, limbs: &[u64]) -> Result<Symbol, Error> {
        self.symbol_of(&|form| self.ring.enter(limbs, form))
    }

    /// Hands the value at each x to `emit`, in order. For a short modulus that is faster than one by
    /// one, because the powers overlap.
    pub fn each_symbol<'a>(
        &self,
        values: impl IntoIterator<Item = &'a IBig>,
        mut emit: impl FnMut(Result<Symbol, Error>),
    ) {
        let mut values = values.into_iter().fuse();
        self.in_batches(
            &mut |form| values.next().map(|x| self.ring.enter_integer(x, form)),
            &mut emit,
        );
    }

    /// [`each_symbol`](Self::each_symbol), for integers that are given by their limbs.
    pub fn each_symbol_of_limbs<'a>(
        &self,
        values: impl IntoIterator<Item = &'a [u64]>,
        mut emit: impl FnMut(Result<Symbol, Error>),
    ) {
        let mut values = values.into_iter().fuse();
        self.in_batches(&mut |form| values.next().map(|x| self.ring.enter(x, form)), &mut emit);
    }

    fn symbol_of(&self, enter: &dyn Fn(&mut [u64])) -> Result<Symbol, Error> {
        integer::with_scratch(self.ring.limbs(), |form| {
            enter(form);
            self.ring.raise(form, &self.exponent);
            self.look_up(form)
        })
    }

    /// `enter` writes the form of the next value, until there is none.
    fn in_batches(
        &self,
        enter: &mut dyn FnMut(&mut [u64]) -> Option<()>,
        emit: &mut dyn FnMut(Result<Symbol, Error>),
    ) {
        let length = self.ring.limbs();
        integer::with_scratch(length * self.ring.batch(), |room| {
            while let count @ 1.. = room.chunks_exact_mut(length).map_while(&mut *enter).count() {
                let forms = &mut room[..count * length];
                self.ring.raise(forms, &self.exponent);
                forms.chunks_exact(length).for_each(|power| emit(self.look_up(power)));
            }
        });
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
