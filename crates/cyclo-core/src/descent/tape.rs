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
    /// A ring buffer for each coefficient: whole numbers below 2^48, not yet reduced. That holds for
    /// stale entries too, since a partial group is converted together with those that follow it.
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

/// The least non-negative residues of sixteen entries, whose coefficients start `stride` apart.
///
/// For a whole x, (x + ½)/m − ½ rounds to ⌊x/m⌋, and is at least 1/2m from rounding otherwise. Below
/// 2^48 the errors of the doubles add up to less than a quarter of that.
#[inline(always)]
fn residues<F: Tables, V: Floats, const E: usize>(entries: &[f64], stride: usize) -> [V::Words; E] {
    let modulus = f64::from(F::RECIPROCITY.residue_modulus());
    let (reciprocal, offset) = (V::splat(1.0 / modulus), V::splat(0.5 / modulus - 0.5));
    coefficients!([V::Words::splat(0); E], k => {
        let group = &entries[k * stride..][..WORD_LANES];
        V::to_words(coefficients!([offset; 4], i => {
            let x = V::load(group, 4 * i);
            x.mul_add(reciprocal, offset).round().neg_mul_add(V::splat(modulus), x)
        }))
    })
}

/// The terms of a group of entries from `pairs` descents. It replaces the coordinates of the group
/// before by its own.
///
/// This is the longest code of a descent. `apart` compiles it only once, for the single descent and
/// the batch together.
#[inline(always)]
fn terms<F: Tables, V: Floats, const E: usize, const C: usize>(
    entries: &[f64],
    stride: usize,
    pairs: usize,
    latest: &mut [V::Words; C],
) -> V::Words {
    V::apart(
        #[inline(always)]
        move || {
            let (law, mut residues) = (&F::RECIPROCITY, residues::<F, V, E>(entries, stride));
            // A zero residue stands between two equal ones, so its two terms cancel whatever stands
            // for it. 1 spares the N + 1 divisions by λ that zero would take.
            let mut total = residues[0];
            for k in 1..E {
                total = total.plus(residues[k]);
            }
            residues[0] = total.if_equal(0, V::Words::splat(1), residues[0]);
            let (mut scratch, mut own) = ([total; E], [total; C]);
            law.read_coordinates(&mut residues, &mut scratch, &mut own);
            let previous = if pairs == 1 {
                coefficients!(own, n => own[n].shifted_in(latest[n]))
            } else {
                coefficients!(own, n => own[n].four_shifted_in(latest[n]))
            };
            *latest = own;
            law.pair_reducing(&own, &previous, const { !F::RECIPROCITY.has_small_pairing() })
        },
    )
}

impl<'a, V: Floats, const E: usize, const C: usize, const PAIRS: usize, const LENGTH: usize>
    Tape<'a, V, E, C, PAIRS, LENGTH>
{
    /// The pushes that fill a vector of words.
    const GROUP: usize = WORD_LANES / PAIRS;
    /// The most pushes that may come between two calls of [`settle`](Self::settle), apart from one
    /// last push.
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
        let is_valid = |c: &f64| *c as i64 as f64 == *c && c.abs() < lanes::two_to(48);
        debug_assert!(entry.iter().all(|c| c.to_array()[..PAIRS].iter().all(is_valid)));
        let (entries, index) = (&mut *self.entries, self.pushed % LENGTH);
        for k in 0..E {
            entries[k][index].copy_from_slice(&entry[k].to_array()[..PAIRS]);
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

    /// Looks up the first `count` terms of the next group, for degree 2.
    #[inline(always)]
    fn add_from_table(&mut self, table: &PlaneTable, residues: [V::Words; E], count: usize) {
        let indices = residues[0].plus(residues[1].times(V::Words::splat(SIDE)));
        let before = core::mem::replace(&mut self.latest[0], indices);
        let previous =
            if PAIRS == 1 { indices.shifted_in(before) } else { indices.four_shifted_in(before) };
        let both = indices.times(V::Words::splat(SIDE * SIDE)).plus(previous);
        // Index 0 adds nothing: the table takes a zero residue for a power of λ, and R(λ, λ) is 0.
        for (lane, index) in both.first(count).to_array().into_iter().enumerate() {
            self.looked_up[lane % PAIRS] += u64::from(table[usize::from(index)]);
        }
    }

    /// Adds the terms of every full group of entries to the sum. If the descent `is_over`, so that
    /// nothing more is pushed, it adds those of a last, partial group too.
    #[inline(always)]
    pub fn settle<F: Tables>(&mut self, is_over: bool) {
        let law = &F::RECIPROCITY;
        let table = if const { E == 2 } { Some(law.plane_table()) } else { None };
        while self.settled + if is_over { 1 } else { Self::GROUP } <= self.pushed {
            let start = self.settled / Self::GROUP % (LENGTH / Self::GROUP) * WORD_LANES;
            let (entries, stride) =
                (&self.entries.as_flattened().as_flattened()[start..], LENGTH * PAIRS);
            let count = (self.pushed - self.settled).min(Self::GROUP) * PAIRS;
            if let Some(table) = table {
                self.add_from_table(table, residues::<F, V, E>(entries, stride), count);
            } else {
                let terms =
                    terms::<F, V, E, C>(entries, stride, PAIRS, &mut self.latest).first(count);
                self.sum = self.sum.plus(terms).modulo(law.shape.order);
            }
            self.settled += Self::GROUP;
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
