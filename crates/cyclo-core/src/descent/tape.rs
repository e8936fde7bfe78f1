//! The residues of the successive denominators, and the sum of the Hilbert symbols between them.
//!
//! For entries x₀, x₁, … the sum is Σ R(xₖ₊₁, xₖ). Its terms are independent, so sixteen are taken
//! at once. Residues modulo λ^(N+1) are enough: a multiple of λ stands between two entries that
//! agree modulo it, so whatever its higher digits add to one term, the other takes away.

use super::Tables;
use super::lanes::{self, coefficients};
use super::simd::{Floats, WORD_LANES, Words};
use crate::reciprocity::Word;

/// The tapes of `PAIRS` descents, 1 or 4, that advance together. `LENGTH` is a power of two.
pub struct Tape<V: Floats, const E: usize, const C: usize, const PAIRS: usize, const LENGTH: usize>
{
    /// A ring buffer for each coefficient: whole numbers below 2^51, not yet reduced.
    entries: [[[f64; PAIRS]; LENGTH]; E],
    pushed: usize,
    settled: usize,
    /// The `C` coordinates of the last sixteen settled entries.
    coordinates: [V::Words; C],
    sum: V::Words,
}

impl<V: Floats, const E: usize, const C: usize, const PAIRS: usize, const LENGTH: usize>
    Tape<V, E, C, PAIRS, LENGTH>
{
    /// The pushes that fill a vector of words.
    const GROUP: usize = WORD_LANES / PAIRS;
    /// The most pushes that may come between two calls of [`settle`](Self::settle).
    pub const ROOM: usize = LENGTH - Self::GROUP - 1;

    /// A tape that behaves as if it ended in 1, whose coordinates are zero.
    #[inline(always)]
    pub fn new() -> Self {
        let (mut entries, zero) = ([[[0.0; PAIRS]; LENGTH]; E], V::Words::splat(0));
        entries[0][LENGTH - 1] = [1.0; PAIRS];
        Self { entries, pushed: LENGTH, settled: LENGTH, coordinates: [zero; C], sum: zero }
    }

    /// Appends the first `PAIRS` lanes.
    #[inline(always)]
    pub fn push(&mut self, entry: &[V; E]) {
        debug_assert!(self.pushed - self.settled < LENGTH);
        for k in 0..E {
            self.entries[k][self.pushed % LENGTH].copy_from_slice(&entry[k].to_array()[..PAIRS]);
        }
        self.pushed += 1;
    }

    /// Accounts for a denominator b that is due next but will come as `unit`·b.
    #[inline(always)]
    pub fn allow_for(&mut self, unit: &[V; E]) {
        let last = coefficients!(*unit, k => {
            let last = &self.entries[k][(self.pushed - 1) % LENGTH];
            V::from_array(coefficients!([0.0; 4], lane => last[lane % PAIRS]))
        });
        // R(unit·b, last) will be too large by R(unit, last). This detour adds R(last, unit).
        self.push(&lanes::constant(1.0));
        self.push(unit);
        self.push(&last);
    }

    /// The next sixteen entries, reduced. Zeros become ones: their two terms cancel whatever they
    /// are, and they would take the longest to read.
    #[inline(always)]
    fn next_residues(&self, modulus: u32) -> [V::Words; E] {
        let start = self.settled / Self::GROUP % (LENGTH / Self::GROUP) * WORD_LANES;
        let (mut residues, mut total) = ([self.sum; E], V::Words::splat(0));
        for k in 0..E {
            let quarters = coefficients!([V::splat(0.0); 4], i => {
                let entries = V::load(self.entries[k].as_flattened(), start + 4 * i);
                V::splat(modulus.into()) + entries.centred(modulus)
            });
            residues[k] = V::to_words(quarters).modulo(modulus);
            total = total.plus(residues[k]);
        }
        residues[0] = total.if_equal(0, V::Words::splat(1), residues[0]);
        residues
    }

    /// Adds the terms of every full group of entries to the sum.
    #[inline(always)]
    pub fn settle<F: Tables>(&mut self) {
        let law = &F::RECIPROCITY;
        while self.pushed - self.settled >= Self::GROUP {
            let (mut residues, before) =
                (self.next_residues(law.residue_modulus()), self.coordinates);
            law.read_coordinates(&mut residues, &mut [self.sum; E], &mut self.coordinates);
            let earlier = coefficients!(before, n => match PAIRS {
                1 => self.coordinates[n].shifted_in(before[n]),
                _ => self.coordinates[n].four_shifted_in(before[n]),
            });
            self.sum = self.sum.plus(law.pair(&self.coordinates, &earlier)).modulo(law.shape.order);
            self.settled += Self::GROUP;
        }
    }

    /// Fills the last group with ones, which add nothing, so that it can be settled.
    #[inline(always)]
    pub fn pad(&mut self) {
        while !self.pushed.is_multiple_of(Self::GROUP) {
            self.push(&lanes::constant(1.0));
        }
    }

    /// The settled sum of one descent, not reduced.
    #[inline(always)]
    pub fn sum(&self, lane: usize) -> u32 {
        self.sum.to_array()[lane..].iter().step_by(PAIRS).map(|&term| u32::from(term)).sum()
    }
}
