//! All the roots modulo n, from those modulo its prime powers, by the Chinese remainder theorem.

use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer, interrupt};

/// The integers that are congruent to `residue`, which lies in `0..step`.
#[derive(Clone, Debug)]
pub struct Class {
    pub residue: IBig,
    pub step: IBig,
}

impl Class {
    pub fn new(residue: &IBig, step: IBig) -> Self {
        Self { residue: residue.modulo(&step), step }
    }

    /// The integers in both, for coprime steps.
    pub fn meet(self, other: Self) -> Self {
        // The inverse is taken modulo the smaller step.
        let (large, small) = if self.step >= other.step { (self, other) } else { (other, self) };
        let inverse = integer::inverse_modulo(&large.step, &small.step).expect("coprime steps");
        let multiple =
            ((small.residue - &large.residue % &small.step) * inverse).modulo(&small.step);
        Self { residue: multiple * &large.step + large.residue, step: large.step * small.step }
    }
}

/// A root of unity modulo one prime power, by which the roots there differ.
#[derive(Clone, Debug)]
pub struct Twist {
    /// Once it has been used, its step is that of all the roots, and it is 1 at the other primes.
    pub factor: Class,
    /// Its order.
    pub count: IBig,
    /// How often it has been applied, modulo that.
    pub turns: IBig,
}

/// The roots of one residue, from [`Powers::each_root`](crate::Powers::each_root).
#[derive(Clone, Debug)]
pub struct Roots {
    pub(super) modulus: IBig,
    /// The next root, and the distance to the one after it in its class. `None` after the last.
    pub(super) next: Option<Class>,
    /// They turn like the wheels of a counter: each moves on when the one before has come round.
    pub(super) twists: Vec<Twist>,
}

impl Iterator for Roots {
    type Item = IBig;

    fn next(&mut self) -> Option<IBig> {
        interrupt::poll();
        let Class { residue, step } = self.next.as_mut()?;
        let root = residue.clone();
        *residue += &*step;
        if *residue < self.modulus {
            return Some(root);
        }
        *residue -= &self.modulus;
        for Twist { factor, count, turns } in &mut self.twists {
            if factor.step != *step {
                *factor = Class::new(&1.into(), &*step / &factor.step).meet(factor.clone());
            }
            *residue = &*residue * &factor.residue % &*step;
            *turns += 1u8;
            if turns != count {
                return Some(root);
            }
            *turns = 0.into();
        }
        self.next = None;
        Some(root)
    }
}
