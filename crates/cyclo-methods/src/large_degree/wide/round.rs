//! One round of Lehmer's method: many steps on the guide, and their exact product as a matrix.

use integer_core::prelude::*;

use super::digits::{ENTRY_BOUND, centre};
use super::guide::Guide;
use super::multipliers::Search;
use super::rows::{LinearMap, Rows, length, nearest};
use super::tape::{Side, Tape};
use super::units::Unit;

/// The bound on ‖j‖ + ‖t‖ in a step. The rows u and v are within [`ENTRY_BOUND`], 2^27, and
/// residues are smaller. So j·a + t·b stays within 2^51, and 2^52 when folded, and is exact.
const STEP_BOUND: f64 = (1 << 24) as f64;
/// A longer quotient is left to long division, as the guide knows too little of its fractional part.
const LONGEST_RATIO: f64 = (1 << 16) as f64;
/// More steps than a round takes, unless a poor guide leads it in circles.
const MOST_STEPS: usize = 128;

/// An element u·a + v·b, followed exactly: the three rows u, v and its residue.
pub struct Tracked(Vec<f64>);

impl Tracked {
    /// a for the `index` 0, and b for 1.
    pub fn new(rows: &Rows, index: usize, residue: &[f64]) -> Self {
        let mut entries = rows.zeros(3);
        entries[index * rows.width] = 1.0;
        entries[2 * rows.width..].copy_from_slice(residue);
        Self(entries)
    }

    /// u, v and the residue.
    pub fn rows(&self) -> [&[f64]; 3] {
        let width = self.0.len() / 3;
        [&self.0[..width], &self.0[width..2 * width], &self.0[2 * width..]]
    }
}

/// Why a round could not take its first step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    LongQuotient,
    NoMultiplier,
}

/// Takes steps (a, b) ← (b, j·a + t·b), puts each on the tape, and returns the last pair.
pub fn run(
    rows: &Rows,
    guide: &mut Guide<'_>,
    search: &mut Search,
    [mut a, mut b]: [Tracked; 2],
    residue_modulus: u32,
    mut tape: Option<&mut Tape>,
) -> Result<[Tracked; 2], Obstacle> {
    let (mut ratio, mut j_and_t, mut next) = (rows.zeros(1), rows.zeros(2), Tracked(rows.zeros(3)));
    let (mut times_j, mut times_t) = (LinearMap::default(), LinearMap::default());
    // Whether another step may follow.
    let mut step = || {
        guide.ratio(&mut ratio);
        within(length(&ratio), LONGEST_RATIO)?;
        let factors = search.find(&ratio).ok_or(Obstacle::NoMultiplier)?;
        let unit = Unit::new(rows, factors).expect("a multiplier has a factor");
        rows.set_multiplier(&mut times_j, &unit.row);

        // The search gives j·a/b less a nearby element, so j·a/b less that gives the element. t is
        // its negative.
        let (j, t) = j_and_t.split_at_mut(rows.width);
        j.copy_from_slice(&unit.row);
        t.iter_mut().zip(search.difference()).for_each(|(c, &part)| *c = (-part).into());
        rows.add_images(&times_j, &ratio, t);
        rows.fold(t);
        t.iter_mut().for_each(|c| *c = -nearest(*c));
        rows.set_multiplier(&mut times_t, t);
        // This also shows t to be finite, and small enough to have been rounded to whole numbers.
        within(length(&j_and_t), STEP_BOUND)?;

        next.0.fill(0.0);
        rows.add_images(&times_j, &a.0, &mut next.0);
        rows.add_images(&times_t, &b.0, &mut next.0);
        next.0.chunks_exact_mut(rows.width).for_each(|row| rows.fold(row));
        centre(&mut next.0[2 * rows.width..], residue_modulus);
        let [u, v, _] = next.rows();
        let lengths = [length(u), length(v)];
        within(lengths[0].max(lengths[1]), ENTRY_BOUND)?;

        if let Some(tape) = &mut tape {
            tape.multiplied(Side::Numerator, &unit.factors);
            tape.push(b.rows()[2]);
        }
        core::mem::swap(&mut a, &mut b);
        core::mem::swap(&mut b, &mut next);
        guide.step(&j_and_t);
        Ok(guide.is_reliable(lengths))
    };
    for count in 0..MOST_STEPS {
        match step() {
            Ok(true) => {}
            Err(obstacle) if count == 0 => return Err(obstacle),
            _ => break,
        }
    }
    Ok([a, b])
}

fn within(length: f64, bound: f64) -> Result<(), Obstacle> {
    if length <= bound { Ok(()) } else { Err(Obstacle::LongQuotient) }
}
