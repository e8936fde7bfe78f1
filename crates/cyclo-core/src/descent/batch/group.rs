//! Four pairs, laid out for the lanes, and the way from integers into them.

use ibig::IBig;
use integer_core::prelude::*;
use integer_core::with_bytes;

use crate::descent::digits::DIGIT_BITS;
use crate::descent::short::{DOUBLE_BITS, double, signed};
use crate::descent::simd::Quad;

pub const LANES: usize = 4;
pub const TAPE_LENGTH: usize = 64;

/// Four numerators and denominators, position by position and within a position by coefficient.
/// A position has the weight of a digit, and holds whole numbers below 2^48 that are not yet carried.
#[derive(Debug)]
pub struct Group {
    degree: usize,
    pub(super) operands: [Vec<Quad>; 2],
    /// The positions that each lane has written to.
    lengths: [usize; LANES],
    /// Room for the entries of the tape, which is kept so that it need not be cleared each time.
    /// Nothing else may write to it.
    pub(super) tape: Vec<[[f64; LANES]; TAPE_LENGTH]>,
}

/// Where one numerator or denominator of a batch is written to. It starts as zero.
#[derive(Debug)]
pub struct Slot<'a> {
    degree: usize,
    lane: usize,
    positions: &'a mut Vec<Quad>,
    length: usize,
}

impl Group {
    pub fn new(degree: usize) -> Self {
        Self { degree, operands: Default::default(), lengths: [0; LANES], tape: Vec::new() }
    }

    pub fn clear(&mut self) {
        self.operands.iter_mut().for_each(Vec::clear);
        self.lengths = [0; LANES];
    }

    /// Lets `write` fill a lane. If it returns false, so does this, and the lane stays empty.
    #[inline]
    pub fn load(&mut self, lane: usize, write: impl FnOnce(&mut [Slot<'_>; 2]) -> bool) -> bool {
        let degree = self.degree;
        let mut slots =
            self.operands.each_mut().map(|positions| Slot { degree, lane, positions, length: 0 });
        let is_loaded = write(&mut slots);
        if !is_loaded {
            slots.iter_mut().for_each(Slot::clear);
        }
        self.lengths[lane] = slots[0].length.max(slots[1].length);
        is_loaded
    }

    /// Whether the lanes are full enough to beat one descent after another: all four take as long
    /// as the longest. Past `most_bits` in a coefficient, the half-gcd beats them.
    pub fn is_worth_running(&self, most_bits: usize) -> bool {
        let longest = self.lengths.iter().max().expect("four lanes");
        self.lengths.iter().sum::<usize>() > longest + longest / 2
            && *longest <= most_bits / DIGIT_BITS as usize
    }
}

impl Slot<'_> {
    /// The number of coefficients.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// Makes it zero again.
    pub fn clear(&mut self) {
        self.positions[..self.length * self.degree]
            .iter_mut()
            .for_each(|quad| quad.0[self.lane] = 0.0);
        self.length = 0;
    }

    #[inline]
    fn reach(&mut self, length: usize) {
        self.length = self.length.max(length);
        if self.positions.len() < length * self.degree {
            self.positions.resize(length * self.degree, Quad::default());
        }
    }

    /// Sets coefficient `k`, from the bytes of its size. They go into every other position, six at a
    /// time.
    #[inline]
    pub fn write(&mut self, k: usize, negative: bool, magnitude: &[u8]) {
        let (whole, rest) = magnitude.as_chunks::<{ DOUBLE_BITS / 8 }>();
        self.reach(2 * whole.len() + 1);
        let (lane, stride, positions) = (self.lane, 2 * self.degree, &mut self.positions[k..]);
        for (i, &[a, b, c, d, e, f]) in whole.iter().enumerate() {
            positions[i * stride].0[lane] =
                signed(negative, u64::from_le_bytes([a, b, c, d, e, f, 0, 0]));
        }
        let top = match magnitude.last_chunk() {
            // Two shifts, since one by all 64 bits would overflow.
            Some(&last) => u64::from_le_bytes(last) >> 8 >> (56 - 8 * rest.len()),
            None => rest.iter().rev().fold(0, |top, &byte| top << 8 | u64::from(byte)),
        };
        positions[whole.len() * stride].0[lane] = signed(negative, top);
    }

    /// Sets the coefficients, of which there are at most as many as the degree.
    pub fn write_all(&mut self, coefficients: &[IBig]) {
        self.reach(1);
        for (k, c) in coefficients.iter().enumerate() {
            match double(c) {
                Some(c) => self.positions[k].0[self.lane] = c,
                None => with_bytes(c, |negative, bytes| self.write(k, negative, bytes)),
            }
        }
    }

    /// Sets digits that are not yet carried, given end to end.
    pub(crate) fn write_uncarried(&mut self, flat: &[f64]) {
        self.reach(flat.len() / self.degree);
        self.positions.iter_mut().zip(flat).for_each(|(quad, &value)| quad.0[self.lane] = value);
    }
}
