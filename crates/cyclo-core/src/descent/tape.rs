//! The residues of the successive denominators, and the sum of the Hilbert symbols between them.
//!
//! For entries x₀, x₁, … the sum is Σ R(xₖ₊₁, xₖ). Its terms are independent, so a *group* of
//! sixteen is taken at once. To *settle* entries is to add their terms to the sum.
//!
//! Residues modulo λ^(N+1) fix R for elements that are prime to λ. If λ^v exactly divides an entry
//! x, its residue fixes it only up to a factor that is 1 modulo λ^(N+1−v). But the two terms of x
//! add up to R(next/previous, x), and its neighbours differ by a multiple of x, so their ratio is 1
//! modulo λ^v. R of that ratio and that factor is zero, so any x with the right residue will do, if
//! both terms use the same.

use super::Tables;
use super::lanes::{self, coefficients};
use super::simd::{Floats, WORD_LANES, Words};
use crate::reciprocity::Word;
use crate::reciprocity::plane_table::{PlaneTable, SIDE};

/// The tapes of `PAIRS` descents, 1 or 4, that advance together. `LENGTH` is a power of two.
pub struct Tape<
    'a,
    V: Floats,
    const E: usize,
    const C: usize,
    const PAIRS: usize,
    const LENGTH: usize,
> {
    /// A ring buffer for each coefficient: whole numbers below 2^51, not yet reduced.
    entries: &'a mut [[[f64; PAIRS]; LENGTH]; E],
    pushed: usize,
    settled: usize,
    /// The `C` coordinates of the last sixteen settled entries. For degree 2, the first vector has
    /// their indices in the [`PlaneTable`] instead.
    latest: [V::Words; C],
    sum: V::Words,
    /// The sums for degree 2.
    looked_up: [u64; PAIRS],
}

// The next two functions are the longest code of a descent. `apart` compiles each only once, for
// the single descent and the batch together.

#[inline(always)]
fn read_coordinates<F: Tables, V: Floats, const E: usize, const C: usize>(
    residues: &mut [V::Words; E],
    out: &mut [V::Words; C],
) {
    V::apart(
        #[inline(always)]
        || {
            let (mut scratch, mut coordinates) = ([residues[0]; E], [residues[0]; C]);
            F::RECIPROCITY.read_coordinates(residues, &mut scratch, &mut coordinates);
            *out = coordinates;
        },
    );
}

#[inline(always)]
fn pair<F: Tables, V: Floats, const C: usize>(x: &[V::Words; C], y: &[V::Words; C]) -> V::Words {
    V::apart(
        #[inline(always)]
        || F::RECIPROCITY.pair_reducing(x, y, const { !F::RECIPROCITY.has_small_pairing() }),
    )
}

impl<'a, V: Floats, const E: usize, const C: usize, const PAIRS: usize, const LENGTH: usize>
    Tape<'a, V, E, C, PAIRS, LENGTH>
{
    /// The pushes that fill a vector of words.
    const GROUP: usize = WORD_LANES / PAIRS;
    /// The most pushes that may come between two calls of [`settle`](Self::settle), apart from one
    /// last push and its [`pad`](Self::pad).
    pub const ROOM: usize = LENGTH - Self::GROUP - 1;

    /// A tape that behaves as if it ended in 1, whose coordinates are zero and whose index is 1.
    #[inline(always)]
    pub fn new(entries: &'a mut [[[f64; PAIRS]; LENGTH]; E]) -> Self {
        // Until the first push, `last` returns this 1.
        for (k, coefficients) in entries.iter_mut().enumerate() {
            coefficients[LENGTH - 1] = [f64::from(k == 0); PAIRS];
        }
        Self {
            entries,
            pushed: LENGTH,
            settled: LENGTH,
            latest: [V::Words::splat((E == 2).into()); C],
            sum: V::Words::splat(0),
            looked_up: [0; PAIRS],
        }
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

    /// The latest entry.
    #[inline(always)]
    pub fn last(&self) -> [V; E] {
        coefficients!([V::splat(0.0); E], k => {
            let last = &self.entries[k][(self.pushed - 1) % LENGTH];
            V::from_array(coefficients!([0.0; 4], lane => last[lane % PAIRS]))
        })
    }

    /// Accounts for a denominator b that is due next but will come as `unit`·b.
    #[inline(always)]
    pub fn allow_for(&mut self, unit: &[V; E]) {
        let last = self.last();
        // R(unit·b, last) will be too large by R(unit, last). This detour adds R(last, unit).
        self.push(&lanes::constant(1.0));
        self.push(unit);
        self.push(&last);
    }

    /// The next sixteen entries, reduced.
    #[inline(always)]
    fn next_residues(&self, modulus: u32) -> [V::Words; E] {
        let start = self.settled / Self::GROUP % (LENGTH / Self::GROUP) * WORD_LANES;
        coefficients!([self.sum; E], k => {
            let quarters = coefficients!([V::splat(0.0); 4], i => {
                let entries = V::load(self.entries[k].as_flattened(), start + 4 * i);
                // One multiple fewer than the nearest leaves a positive rest below twice the modulus.
                let multiples = entries.mul_add(V::splat(1.0 / f64::from(modulus)), V::splat(-1.0));
                multiples.round().neg_mul_add(V::splat(modulus.into()), entries)
            });
            V::to_words(quarters).modulo_below(modulus, 2 * u64::from(modulus))
        })
    }

    /// In each lane, the entry of the same descent that came just before.
    #[inline(always)]
    fn previous(latest: V::Words, before: V::Words) -> V::Words {
        if PAIRS == 1 { latest.shifted_in(before) } else { latest.four_shifted_in(before) }
    }

    /// The terms of the next group, from the coordinates of its entries.
    #[inline(always)]
    fn terms_by_coordinates<F: Tables>(&mut self, mut residues: [V::Words; E]) -> V::Words {
        // A zero residue stands between two equal ones, so its two terms cancel whatever is put in
        // its place. 1 spares the N + 1 divisions by λ that zero would take.
        let mut total = residues[0];
        for k in 1..E {
            total = total.plus(residues[k]);
        }
        residues[0] = total.if_equal(0, V::Words::splat(1), residues[0]);
        let before = self.latest;
        read_coordinates::<F, V, E, C>(&mut residues, &mut self.latest);
        let previous = coefficients!(before, n => Self::previous(self.latest[n], before[n]));
        pair::<F, V, C>(&self.latest, &previous)
    }

    /// Looks up the terms of the next group, for degree 2.
    #[inline(always)]
    fn add_from_table(&mut self, table: &PlaneTable, residues: [V::Words; E]) {
        let indices = residues[0].plus(residues[1].times(V::Words::splat(SIDE)));
        let previous = Self::previous(indices, core::mem::replace(&mut self.latest[0], indices));
        let both = indices.times(V::Words::splat(SIDE * SIDE)).plus(previous).to_array();
        for lane in 0..WORD_LANES {
            self.looked_up[lane % PAIRS] += u64::from(table[usize::from(both[lane])]);
        }
    }

    /// Adds the terms of every full group of entries to the sum.
    #[inline(always)]
    pub fn settle<F: Tables>(&mut self) {
        let law = &F::RECIPROCITY;
        let table = if const { E == 2 } { Some(law.plane_table()) } else { None };
        while self.pushed - self.settled >= Self::GROUP {
            let residues = self.next_residues(law.residue_modulus());
            if let Some(table) = table {
                self.add_from_table(table, residues);
            } else {
                let terms = self.terms_by_coordinates::<F>(residues);
                self.sum = self.sum.plus(terms).modulo(law.shape.order);
            }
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

    /// The settled sum of one descent.
    #[inline(always)]
    pub fn sum<F: Tables>(&self, lane: usize) -> u32 {
        let sums = self.sum.to_array();
        let terms = sums.as_chunks::<PAIRS>().0.iter().map(|sums| u64::from(sums[lane]));
        ((terms.sum::<u64>() + self.looked_up[lane]) % u64::from(F::RECIPROCITY.shape.order)) as u32
    }
}
