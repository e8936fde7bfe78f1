//! The residues of the successive denominators, and the sum of the Hilbert symbols between them.
//!
//! For entries x₀, x₁, … the sum is Σ R(xₖ₊₁, xₖ). Its terms are independent, so sixteen are taken
//! at once. Residues modulo λ^(N+1) are enough: a multiple of λ stands between two entries that
//! agree modulo it, so whatever its higher digits add to one term, the other takes away.

use super::{Tables, lanes};
use crate::descent::simd::{Floats, WORD_LANES, Words};
use crate::reciprocity::Word;

/// A power of two, so that positions wrap cheaply.
const LENGTH: usize = 128;

/// The most entries that may be pushed between two calls of [`Tape::settle`].
pub const ROOM: usize = LENGTH - WORD_LANES - 1;

pub struct Tape<V: Floats, const E: usize, const C: usize> {
    /// A ring buffer for each coefficient: whole numbers below 2^51, not yet reduced.
    entries: [[f64; LENGTH]; E],
    pushed: usize,
    settled: usize,
    /// The `C` coordinates of the last sixteen settled entries.
    coordinates: [V::Words; C],
    sum: V::Words,
}

impl<V: Floats, const E: usize, const C: usize> Tape<V, E, C> {
    /// A tape that behaves as if it ended in 1, whose coordinates are zero.
    #[inline(always)]
    pub fn new() -> Self {
        let (mut entries, zero) = ([[0.0; LENGTH]; E], V::Words::splat(0));
        entries[0][LENGTH - 1] = 1.0;
        Self { entries, pushed: LENGTH, settled: LENGTH, coordinates: [zero; C], sum: zero }
    }

    #[inline(always)]
    pub fn push(&mut self, entry: &[f64; E]) {
        debug_assert!(self.pushed - self.settled < LENGTH);
        for k in 0..E {
            self.entries[k][self.pushed % LENGTH] = entry[k];
        }
        self.pushed += 1;
    }

    /// Accounts for a denominator b that is due next but will come as `unit`·b.
    #[inline(always)]
    pub fn allow_for(&mut self, unit: &[f64; E]) {
        let mut last = *unit;
        for k in 0..E {
            last[k] = self.entries[k][(self.pushed - 1) % LENGTH];
        }
        // R(unit·b, last) will be too large by R(unit, last). This detour adds R(last, unit).
        self.push(&lanes::constant(1.0));
        self.push(unit);
        self.push(&last);
    }

    /// Adds the terms of every full group of entries to the sum.
    #[inline(always)]
    pub fn settle<F: Tables>(&mut self) {
        let (law, modulus) = (&F::RECIPROCITY, F::RECIPROCITY.residue_modulus());
        while self.pushed - self.settled >= WORD_LANES {
            let start = self.settled / WORD_LANES % (LENGTH / WORD_LANES) * WORD_LANES;
            let mut residues = [self.sum; E];
            for k in 0..E {
                let mut quarters = [V::splat(modulus.into()); 4];
                for i in 0..4 {
                    let entries = V::load(&self.entries[k], start + 4 * i);
                    quarters[i] = quarters[i] + entries.centred(modulus);
                }
                residues[k] = V::to_words(quarters).modulo(modulus);
            }
            let mut earlier = self.coordinates;
            law.read_coordinates(&mut residues, &mut [self.sum; E], &mut self.coordinates);
            for n in 0..C {
                earlier[n] = self.coordinates[n].shifted_in(earlier[n]);
            }
            self.sum = self.sum.plus(law.pair(&self.coordinates, &earlier)).modulo(law.shape.order);
            self.settled += WORD_LANES;
        }
    }

    /// Fills the last group with ones, which add nothing, so that it can be settled.
    #[inline(always)]
    pub fn pad(&mut self) {
        while !self.pushed.is_multiple_of(WORD_LANES) {
            self.push(&lanes::constant(1.0));
        }
    }

    /// The settled sum, not reduced.
    #[inline(always)]
    pub fn sum(&self) -> u32 {
        self.sum.to_array().into_iter().map(u32::from).sum()
    }
}
