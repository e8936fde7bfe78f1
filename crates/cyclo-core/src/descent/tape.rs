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
use super::simd::{Floats, WORD_LANES, Words, seldom};
use crate::reciprocity::Word;
use crate::reciprocity::plane_table::{PlaneTable, SIDE};

/// The tapes of `PAIRS` descents, 1 or 4, that advance together. `LENGTH` is a power of two.
///
/// A single descent mostly waits for its next quotient, so its tape settles as it is pushed to: each
/// entry for degree 2, and otherwise each full group. It needs room for one group only.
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
    /// For degree 2: the table, the index of the last entry of a single descent, and the sums.
    table: Option<&'static PlaneTable>,
    last_index: u8,
    looked_up: [u64; PAIRS],
}

/// The least non-negative residue of a coefficient.
///
/// For a whole x, (x + ½)/m − ½ rounds to ⌊x/m⌋, and is at least 1/2m from rounding otherwise. Below
/// 2^48 the errors of the doubles add up to less than a quarter of that.
#[inline(always)]
fn least_residue<F: Tables, V: Floats>(x: V) -> V {
    let modulus = f64::from(F::RECIPROCITY.residue_modulus());
    let (reciprocal, offset) = (V::splat(1.0 / modulus), V::splat(0.5 / modulus - 0.5));
    x.mul_add(reciprocal, offset).round().neg_mul_add(V::splat(modulus), x)
}

/// The least residues of sixteen entries, whose coefficients start `stride` apart.
#[inline(always)]
fn residues<F: Tables, V: Floats, const E: usize>(entries: &[f64], stride: usize) -> [V::Words; E] {
    coefficients!([V::Words::splat(0); E], k => {
        let group = &entries[k * stride..][..WORD_LANES];
        V::to_words(coefficients!([V::splat(0.0); 4], i => least_residue::<F, V>(V::load(group, 4 * i))))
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
    /// The pushes by which a single descent lets a full group wait, if there is room. A vector loads
    /// slowly from numbers that are still being stored one by one.
    const LAG: usize = if LENGTH > Self::GROUP { 2 } else { 0 };
    /// The most pushes that four descents may make between two calls of [`settle`](Self::settle),
    /// apart from one last push.
    pub const ROOM: usize = LENGTH - Self::GROUP - 1;

    /// A tape that behaves as if it ended in 1, whose coordinates are zero and whose index is 1.
    #[inline(always)]
    pub fn new<F: Tables>(entries: &'a mut [[[f64; PAIRS]; LENGTH]; E]) -> Self {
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
            table: if E == 2 { Some(F::RECIPROCITY.plane_table()) } else { None },
            last_index: 1,
            looked_up: [0; PAIRS],
        }
    }

    /// Appends the first `PAIRS` lanes.
    #[inline(always)]
    pub fn push<F: Tables>(&mut self, entry: &[V; E]) {
        debug_assert!(self.pushed - self.settled < LENGTH);
        let is_valid = |c: &f64| *c as i64 as f64 == *c && c.abs() < lanes::two_to(48);
        debug_assert!(entry.iter().all(|c| c.to_array()[..PAIRS].iter().all(is_valid)));
        let (entries, index) = (&mut *self.entries, self.pushed % LENGTH);
        self.pushed += 1;
        for k in 0..E {
            entries[k][index].copy_from_slice(&entry[k].to_array()[..PAIRS]);
        }
        match self.table {
            _ if PAIRS > 1 => (),
            Some(table) if E == 2 => self.add_one_from_table::<F>(table, entry),
            _ if self.pushed - self.settled == Self::GROUP + Self::LAG => {
                seldom();
                self.settle_group::<F>(Self::GROUP)
            }
            _ => (),
        }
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
    pub fn allow_for<F: Tables>(&mut self, unit: &[V; E]) {
        let last = self.last();
        // R(unit·b, last) will be too large by R(unit, last). This detour adds R(last, unit).
        self.push::<F>(&lanes::constant(1.0));
        self.push::<F>(unit);
        self.push::<F>(&last);
    }

    /// Looks up the term of the latest entry, for a single descent of degree 2.
    #[inline(always)]
    fn add_one_from_table<F: Tables>(&mut self, table: &PlaneTable, entry: &[V; E]) {
        let (x, y) = (least_residue::<F, V>(entry[0]), least_residue::<F, V>(entry[1]));
        // A whole number below 2^8 is the low byte of its sum with 2^52.
        let index = y.mul_add(V::splat(SIDE.into()), x + V::splat(lanes::two_to(52)));
        let index = index.to_array()[0].to_bits() as u8;
        let previous = core::mem::replace(&mut self.last_index, index);
        self.looked_up[0] += u64::from(table[usize::from(u16::from_le_bytes([previous, index]))]);
        self.settled = self.pushed;
    }

    /// Looks up the first `count` terms of the next group, for four descents of degree 2.
    #[inline(always)]
    fn add_from_table(&mut self, table: &PlaneTable, residues: [V::Words; E], count: usize) {
        let indices = residues[0].plus(residues[1].times(V::Words::splat(SIDE)));
        let before = core::mem::replace(&mut self.latest[0], indices);
        let previous = indices.four_shifted_in(before);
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
        while self.settled + if is_over { 1 } else { Self::GROUP } <= self.pushed {
            self.settle_group::<F>((self.pushed - self.settled).min(Self::GROUP));
        }
    }

    /// Adds the terms of the next group, which has had this many pushes.
    #[inline(always)]
    fn settle_group<F: Tables>(&mut self, pushes: usize) {
        let start = self.settled / Self::GROUP % (LENGTH / Self::GROUP) * WORD_LANES;
        let (entries, stride) =
            (&self.entries.as_flattened().as_flattened()[start..], LENGTH * PAIRS);
        if const { E > 2 } {
            let terms = terms::<F, V, E, C>(entries, stride, PAIRS, &mut self.latest);
            self.sum =
                self.sum.plus(terms.first(pushes * PAIRS)).modulo(F::RECIPROCITY.shape.order);
        } else if let Some(table) = self.table {
            self.add_from_table(table, residues::<F, V, E>(entries, stride), pushes * PAIRS);
        }
        self.settled += Self::GROUP;
    }

    /// The settled sum of one descent.
    #[inline(always)]
    pub fn sum<F: Tables>(&self, lane: usize) -> u32 {
        let sums = self.sum.to_array();
        let terms = sums.as_chunks::<PAIRS>().0.iter().map(|sums| sums[lane]);
        ((u64::from(terms.sum::<u16>()) + self.looked_up[lane])
            % u64::from(F::RECIPROCITY.shape.order)) as u32
    }
}
