//! The search for a unit j such that j·a/b is close to an element t: so close that the norm of
//! the difference is below 1/2.
//!
//! A multiplier is a product of up to four units [`Factor::shortest`], each named by its `step`.
//! Here a *batch* is eight multipliers, one in each lane of a vector of `f32`, and a *candidate* is
//! j·a/b less a nearby element. The candidate of least norm goes on to [`Search::climb`].

use cyclo_core::internal::simd::narrow::{F32_LANES, F32s};
use cyclo_core::internal::simd::{Floats, Kernel};
use integer_core::prelude::*;

use super::guide::Embeddings;
use super::rows::{Rows, nearest};
use super::units::Factor;

/// The most batches in one search. Order 53 takes 90 on average, and the others fewer.
const MOST_BATCHES: usize = 2048;
/// A step must multiply the norm by less than this.
const ENOUGH: f32 = 0.5;
/// Below this norm a climb gains less than it costs.
const AMPLE: f32 = 1.0 / 256.0;
/// The embeddings whose sums are taken together.
const GROUP: usize = 4;

type Lanes = [f32; F32_LANES];

/// The constants of a field's search.
#[derive(Debug)]
pub struct Multipliers {
    /// For each batch, the steps of up to three shortest factors that all its lanes share. Lane i
    /// has one more, with the step 8 − i.
    batches: Vec<Vec<u8>>,
    /// σ(ζ^k), by group of embeddings and by k up to half the period.
    roots_by_power: Vec<[[f32; 2]; GROUP]>,
    /// σ(ζ^k), by vector of powers k and by embedding. Past the period it is zero.
    roots_by_embedding: Vec<[Lanes; 2]>,
}

impl Multipliers {
    pub fn new(rows: &Rows, embeddings: &Embeddings) -> Self {
        // The steps k and q − k give the same unit up to a root of unity. The long steps come
        // first: the lanes have the steps 1 to 8, so a shared step among those repeats multipliers
        // of other batches.
        let longest = (rows.shape.order as u8 - 1) / 2;
        let mut batches = vec![Vec::new()];
        for parent in 0..MOST_BATCHES {
            let steps = batches[parent].clone();
            if steps.len() == 3 {
                break;
            }
            let next = (1..=steps.last().copied().unwrap_or(longest)).rev();
            batches.extend(next.map(|step| [&steps[..], &[step]].concat()));
        }
        batches.truncate(MOST_BATCHES);

        let (count, period) = (rows.degree / 2, rows.period);
        let root = |embedding: usize, power: usize| match embedding < count && power < period {
            true => embeddings.root(embedding, power).map(|part| part as f32),
            false => [0.0; 2],
        };
        let (mut roots_by_power, mut roots_by_embedding) = (Vec::new(), Vec::new());
        for first in (0..count).step_by(GROUP) {
            for power in 0..=period / 2 {
                // `norms` adds each coefficient to that of the inverse power. These powers are
                // their own inverses up to sign, and so count twice.
                let share = if power == 0 || 2 * power == period { 0.5 } else { 1.0 };
                let entry = |i: usize| root(first + i, power).map(|part| part * share);
                roots_by_power.push(core::array::from_fn(entry));
            }
        }
        for first in (0..period).step_by(F32_LANES) {
            for embedding in 0..count {
                let lanes =
                    |part: usize| core::array::from_fn(|i| root(embedding, first + i)[part]);
                roots_by_embedding.push([lanes(0), lanes(1)]);
            }
        }
        Self { batches, roots_by_power, roots_by_embedding }
    }
}

/// The working space of the searches in one descent.
#[derive(Debug)]
pub struct Search {
    rows: Rows,
    tables: &'static Multipliers,
    /// The fractional parts of the coefficients of a/b, after [`REACH`] more for the negative
    /// powers of ζ. A product with a power of ζ is then a window of it.
    fraction: Vec<f32>,
    /// Its products with the factors of the lanes.
    bases: Vec<Lanes>,
    candidates: Vec<Lanes>,
    spare: Vec<Lanes>,
    /// The embeddings of the candidates.
    images: Vec<[Lanes; 2]>,
    /// The coefficients and the embeddings of the best candidate.
    best: Vec<Lanes>,
    best_image: Vec<[f32; 2]>,
}

/// The highest power of ζ in the factor of a lane, which is 1 + ζ^8 + ζ^16 at most.
const REACH: usize = 2 * F32_LANES;

impl Search {
    pub fn new(rows: Rows, tables: &'static Multipliers) -> Self {
        let (zeros, count) = ([0.0; F32_LANES], rows.degree / 2);
        Self {
            rows,
            tables,
            fraction: vec![0.0; REACH + rows.period],
            bases: vec![zeros; rows.period],
            candidates: vec![zeros; rows.period],
            spare: vec![zeros; rows.period + 2],
            images: vec![[zeros; 2]; count.next_multiple_of(GROUP)],
            best: vec![zeros; rows.period.div_ceil(F32_LANES)],
            best_image: vec![[0.0; 2]; count],
        }
    }

    /// The factors of a good j for this a/b, if one is found.
    pub fn find(&mut self, ratio: &[f64]) -> Option<impl Iterator<Item = Factor> + use<>> {
        let rows = self.rows;
        for (part, c) in self.fraction[REACH..].iter_mut().zip(ratio) {
            *part = (c - nearest(*c)) as f32;
        }
        for k in (0..REACH).rev() {
            self.fraction[k] = self.fraction[k + rows.period] * rows.sign as f32;
        }
        let (shared, lane) = rows.run(&mut *self)?;
        let steps = shared.iter().map(|&step| step.into()).chain([F32_LANES - lane]);
        Some(steps.map(move |step| Factor::shortest(rows.shape, step)))
    }

    /// The coefficients of j·a/b − t for the last j found, not folded.
    pub fn difference(&self) -> &[f32] {
        &self.best.as_flattened()[..self.rows.period]
    }

    #[inline(always)]
    fn fill_bases(&mut self) {
        let three_terms = self.rows.shape.prime == 2;
        for (base, earlier) in self.bases.iter_mut().zip(self.fraction.windows(REACH + 1)) {
            for lane in 0..F32_LANES {
                let third = if three_terms { earlier[2 * lane] } else { 0.0 };
                base[lane] = earlier[REACH] + earlier[F32_LANES + lane] + third;
            }
        }
    }

    /// Multiplies all candidates by the shortest factor with this step.
    #[inline(always)]
    fn multiply<S: F32s>(&mut self, step: usize) {
        let Rows { shape, period, sign, .. } = self.rows;
        self.spare[..period].copy_from_slice(&self.candidates);
        for term in 1..Factor::shortest(shape, step).terms {
            let (mut shift, mut weight) = (term * step, 1.0);
            if shift >= period {
                (shift, weight) = (shift - period, sign);
            }
            let (wrapped, moved) = self.candidates.split_at_mut(shift);
            add_scaled::<S>(moved, &self.spare, weight);
            add_scaled::<S>(wrapped, &self.spare[period - shift..], weight * sign);
        }
    }

    /// Takes a nearby element off each candidate.
    ///
    /// For an odd order, one real number may be added to all coefficients of a class modulo q/p
    /// without changing the element. Of the shifts 0 and 1/2 this takes the one that leaves less
    /// variance, and then improves it by the mean of what was left.
    #[inline(always)]
    fn round<S: F32s>(&mut self) {
        let (shape, zero, half) = (self.rows.shape, S::splat(0.0), S::splat(0.5));
        let classes = if shape.prime == 2 { 1 } else { shape.stride() };
        let minus_share = S::splat(-1.0 / shape.prime as f32);
        for class in 0..classes {
            let mut shift = zero;
            if shape.prime > 2 {
                let (mut sums, mut squares) = ([zero; 2], [zero; 2]);
                for &c in self.candidates[class..].iter().step_by(classes) {
                    let parts = [fractional(S::from_array(c)), fractional(S::from_array(c) + half)];
                    for i in 0..2 {
                        sums[i] = sums[i] + parts[i];
                        squares[i] = parts[i].mul_add(parts[i], squares[i]);
                    }
                }
                let pulls = [sums[0] * minus_share, sums[1] * minus_share];
                let plain = pulls[0].mul_add(sums[0], squares[0]);
                let shifted = pulls[1].mul_add(sums[1], squares[1]);
                shift = shifted.if_below(plain, pulls[1] + half, pulls[0]);
            }
            for c in self.candidates[class..].iter_mut().step_by(classes) {
                *c = fractional(S::from_array(*c) + shift).to_array();
            }
        }
    }

    /// Embeds the candidates, and returns their norms.
    #[inline(always)]
    fn norms<S: F32s>(&mut self) -> Lanes {
        let Rows { degree, period, sign, .. } = self.rows;
        // ζ^k and ζ^−k have the same real part and opposite imaginary parts, which halves the work.
        let pairs = &mut self.spare.as_chunks_mut::<2>().0[..=period / 2];
        let first = S::from_array(self.candidates[0]);
        pairs[0] = [(first + first).to_array(), [0.0; F32_LANES]];
        let mirrored = self.candidates[1..].iter().zip(self.candidates.iter().rev());
        for (pair, (&c, &mirror)) in pairs[1..].iter_mut().zip(mirrored) {
            let (c, mirror) = (S::from_array(c), S::from_array(mirror) * S::splat(sign as f32));
            *pair = [(c + mirror).to_array(), (c - mirror).to_array()];
        }
        let tables = self.tables.roots_by_power.chunks_exact(pairs.len());
        for (images, table) in self.images.as_chunks_mut::<GROUP>().0.iter_mut().zip(tables) {
            let mut sums = [[S::splat(0.0); 2]; GROUP];
            for (pair, roots) in pairs.iter().zip(table) {
                for i in 0..GROUP {
                    for part in 0..2 {
                        let root = S::splat(roots[i][part]);
                        sums[i][part] = S::from_array(pair[part]).mul_add(root, sums[i][part]);
                    }
                }
            }
            for i in 0..GROUP {
                images[i] = [sums[i][0].to_array(), sums[i][1].to_array()];
            }
        }
        let mut norms = S::splat(1.0);
        for &[real, imaginary] in &self.images[..degree / 2] {
            norms = norms * squared_size(S::from_array(real), S::from_array(imaginary));
        }
        norms.to_array()
    }

    /// Rounds single coefficients of the best candidate the other way while that lowers its norm,
    /// and returns the norm that is left.
    ///
    /// The nearest element seldom has the least norm. A neighbour costs one pass over the embeddings,
    /// where a new multiplier costs one for each coefficient.
    #[inline(always)]
    fn climb<S: F32s>(&mut self, mut norm: f32) -> f32 {
        let (count, zero) = (self.best_image.len(), S::splat(0.0));
        // The norm falls by a tenth in every pass.
        while norm > AMPLE {
            let (mut least, mut found) = (0.9 * norm, None);
            let tables = self.tables.roots_by_embedding.chunks_exact(count);
            for (vector, (&coefficients, table)) in self.best.iter().zip(tables).enumerate() {
                let moves =
                    S::from_array(coefficients).if_below(zero, S::splat(1.0), S::splat(-1.0));
                let mut norms = S::splat(1.0);
                for (&[real, imaginary], &[cosines, sines]) in self.best_image.iter().zip(table) {
                    let real = moves.mul_add(S::from_array(cosines), S::splat(real));
                    let imaginary = moves.mul_add(S::from_array(sines), S::splat(imaginary));
                    norms = norms * squared_size(real, imaginary);
                }
                let (lane, norm) = least_lane(norms.to_array());
                if norm < least {
                    (least, found) = (norm, Some((vector, lane, moves.to_array()[lane], table)));
                }
            }
            let Some((vector, lane, change, table)) = found else { break };
            self.best[vector][lane] += change;
            for (image, roots) in self.best_image.iter_mut().zip(table) {
                *image = [image[0] + change * roots[0][lane], image[1] + change * roots[1][lane]];
            }
            norm = least;
        }
        norm
    }
}

impl Kernel for &mut Search {
    /// The shared steps and the lane.
    type Output = Option<(&'static [u8], usize)>;

    #[inline(always)]
    fn run<V: Floats>(self) -> Self::Output {
        self.fill_bases();
        for shared in &self.tables.batches {
            self.candidates.copy_from_slice(&self.bases);
            for &step in shared {
                self.multiply::<V::F32s>(step.into());
            }
            self.round::<V::F32s>();
            let (lane, norm) = least_lane(self.norms::<V::F32s>());
            for (c, lanes) in self.best.as_flattened_mut().iter_mut().zip(&self.candidates) {
                *c = lanes[lane];
            }
            for (image, lanes) in self.best_image.iter_mut().zip(&self.images) {
                *image = [lanes[0][lane], lanes[1][lane]];
            }
            if self.climb::<V::F32s>(norm) < ENOUGH {
                return Some((shared, lane));
            }
        }
        None
    }
}

#[inline(always)]
fn add_scaled<S: F32s>(sums: &mut [Lanes], terms: &[Lanes], weight: f64) {
    for (sum, &term) in sums.iter_mut().zip(terms) {
        *sum = S::from_array(term).mul_add(S::splat(weight as f32), S::from_array(*sum)).to_array();
    }
}

#[inline(always)]
fn fractional<S: F32s>(x: S) -> S {
    x - x.round()
}

#[inline(always)]
fn squared_size<S: F32s>(real: S, imaginary: S) -> S {
    real.mul_add(real, imaginary * imaginary)
}

/// The lane of the least norm, and that norm to six digits.
#[inline(always)]
fn least_lane(norms: Lanes) -> (usize, f32) {
    // Floats that are not negative are ordered like their bits, so the lane can ride in the last
    // three and no branch is needed.
    const MASK: u32 = F32_LANES as u32 - 1;
    let mut least = u32::MAX;
    for lane in 0..F32_LANES {
        least = least.min(norms[lane].to_bits() & !MASK | lane as u32);
    }
    ((least & MASK) as usize, f32::from_bits(least & !MASK))
}
