//! Sets of integers that are given by their residues, and the Chinese remainder theorem on them.

use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};

/// The integers that are congruent to one of the `residues`, which lie in `0..step`.
pub struct Solutions {
    pub residues: Vec<IBig>,
    pub step: IBig,
}

impl Solutions {
    /// One residue class.
    pub fn class(residue: &IBig, step: IBig) -> Self {
        Self { residues: vec![residue.modulo(&step)], step }
    }

    /// The integers in both sets, for coprime steps.
    pub fn meet(self, other: Self) -> Self {
        // The inverse is taken modulo the smaller step.
        let (large, small) = if self.step >= other.step { (self, other) } else { (other, self) };
        let inverse = integer::inverse_modulo(&large.step, &small.step).expect("coprime steps");
        let mut residues = Vec::with_capacity(large.residues.len() * small.residues.len());
        for a in &large.residues {
            let reduced = a % &small.step;
            let join = |b: &IBig| ((b - &reduced) * &inverse).modulo(&small.step) * &large.step + a;
            residues.extend(small.residues.iter().map(join));
        }
        Self { residues, step: large.step * small.step }
    }

    /// Those in `0..end` in increasing order, where the step divides `end`.
    pub fn below(mut self, end: &IBig) -> Vec<IBig> {
        self.residues.sort();
        let starts = core::iter::successors(Some(IBig::from(0)), |start| Some(start + &self.step));
        let mut all = Vec::new();
        for start in starts.take_while(|start| start < end) {
            all.extend(self.residues.iter().map(|residue| residue + &start));
        }
        all
    }
}
