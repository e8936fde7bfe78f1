//! The digits of four pairs, one in each lane, and the exact operations on them.

use integer_core::prelude::*;

use crate::descent::Tables;
use crate::descent::digits::{self, Digits, ENTRY_BOUND, RADIX};
use crate::descent::lanes::{self, coefficients, two_to};
use crate::descent::short::is_short;
use crate::descent::simd::{Floats, Quad};

/// The move (a, b) ← (u·a + v·b, u′·a + v′·b), by rows.
pub type Matrix<V, const E: usize> = [[[V; E]; 2]; 2];

/// One of the two operands.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    A,
    B,
}

/// Digits as in [`Digits`]. All eight operands are padded with zeros to one length.
pub struct Pairs<'a, const E: usize>(&'a mut [Vec<Quad>; 2]);

#[inline(always)]
fn load<V: Floats, const E: usize>(position: &[Quad; E]) -> [V; E] {
    coefficients!([V::splat(0.0); E], k => V::from_array(position[k].0))
}

/// Writes the lowest digit of `sum`, and returns what is left of it as the carries.
#[inline(always)]
fn store<V: Floats, const E: usize>(position: &mut [Quad; E], sum: &[V; E]) -> [V; E] {
    coefficients!(*sum, k => {
        let (digit, carry) = digits::carry(sum[k]);
        position[k].0 = digit.to_array();
        carry
    })
}

/// The digit at a position plus the carries.
#[inline(always)]
fn load_with<V: Floats, const E: usize>(position: &[Quad; E], carries: &[V; E]) -> [V; E] {
    coefficients!(*carries, k => carries[k] + V::from_array(position[k].0))
}

#[inline(always)]
fn vanishes<V: Floats, const E: usize>(x: &[V; E]) -> bool {
    lanes::is_zero(x).lanes() == 0b1111
}

impl<'a, const E: usize> Pairs<'a, E> {
    /// Carries the positions of a group.
    #[inline(always)]
    pub fn new<V: Floats>(operands: &'a mut [Vec<Quad>; 2]) -> Self {
        let mut pairs = Self(operands);
        // A top position below 2^48 fits three digits.
        pairs.resize(pairs.0[0].len().max(pairs.0[1].len()) / E + 2);
        for positions in pairs.0.iter_mut() {
            let mut carries = [V::splat(0.0); E];
            for position in positions.as_chunks_mut::<E>().0 {
                carries = store(position, &load_with(position, &carries));
            }
        }
        pairs.trim::<V>();
        pairs
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.0[0].len() / E
    }

    #[inline(always)]
    fn positions(&self, side: Side) -> &[[Quad; E]] {
        self.0[side as usize].as_chunks().0
    }

    #[inline(always)]
    fn resize(&mut self, length: usize) {
        self.0.iter_mut().for_each(|positions| positions.resize(length * E, Quad::default()));
    }

    #[inline(always)]
    fn trim<V: Floats>(&mut self) {
        let (a, b, mut length) = (self.positions(Side::A), self.positions(Side::B), self.len());
        while length > 0
            && vanishes::<V, E>(&load(&a[length - 1])) & vanishes::<V, E>(&load(&b[length - 1]))
        {
            length -= 1;
        }
        self.0.iter_mut().for_each(|positions| positions.truncate(length * E));
    }

    /// In each lane the operand over the weight of its own top digit, and how many digits it has.
    #[inline(always)]
    pub fn leading<V: Floats>(&self, side: Side) -> ([V; E], V) {
        let (positions, one) = (self.positions(side), V::splat(1.0));
        let (mut sum, mut weight, mut length) =
            ([V::splat(0.0); E], one, V::splat(positions.len() as f64));
        let mut above_top = V::everywhere();
        for position in positions.iter().rev() {
            let digit = load::<V, E>(position);
            sum = coefficients!(sum, k => digit[k].mul_add(weight, sum[k]));
            above_top = above_top.and(lanes::is_zero(&digit));
            length = length - one.and(above_top);
            // The top digit may hold a single bit, so 53 bits take four digits.
            let is_read = weight.below(V::splat(two_to(-60)));
            weight = above_top.select(one, weight * V::splat(1.0 / RADIX)).and_not(is_read);
            if is_read.lanes() == 0b1111 {
                break;
            }
        }
        (sum, length)
    }

    /// Coefficients in the same classes modulo `modulus` < 2^8, and at most 2^7 in size.
    #[inline(always)]
    pub fn residue<V: Floats>(&self, side: Side, modulus: u32) -> [V; E] {
        let (mut residue, radix) = ([V::splat(0.0); E], V::splat(RADIX));
        for position in self.positions(side).iter().rev() {
            let digit = load::<V, E>(position);
            residue =
                coefficients!(residue, k => residue[k].mul_add(radix, digit[k]).centred(modulus));
        }
        residue
    }

    /// The two lowest digits of one side, exactly.
    #[inline(always)]
    pub fn low<V: Floats>(&self, side: Side) -> [V; E] {
        let mut sum = [V::splat(0.0); E];
        for position in self.positions(side).iter().take(2).rev() {
            let digit = load::<V, E>(position);
            sum = coefficients!(sum, k => sum[k].mul_add(V::splat(RADIX), digit[k]));
        }
        sum
    }

    /// a and b, if they are short in every lane.
    #[inline(always)]
    pub fn short<V: Floats>(&self) -> Option<[[V; E]; 2]> {
        if self.len() > 2 {
            return None;
        }
        let (a, b) = (self.low::<V>(Side::A), self.low::<V>(Side::B));
        is_short(&a, &b).then_some([a, b])
    }

    /// Replaces a and b by elements that are each within the bound of a short pair.
    #[inline(always)]
    pub fn set_short<V: Floats>(&mut self, pair: &[[V; E]; 2]) {
        self.resize(2);
        for (positions, x) in self.0.iter_mut().zip(pair) {
            let (positions, mut carries) = (positions.as_chunks_mut::<E>().0, *x);
            for position in positions {
                carries = store(position, &carries);
            }
        }
        self.trim::<V>();
    }

    /// Whichever of a and b is not zero, in a lane where the other is.
    pub fn nonzero_of(&self, lane: usize) -> Digits<E> {
        let both = self.positions(Side::A).iter().zip(self.positions(Side::B));
        let sum = |(a, b): (&[Quad; E], &[Quad; E])| {
            core::array::from_fn(|k| a[k].0[lane] + b[k].0[lane])
        };
        let mut digits = Digits(both.map(sum).collect());
        digits.trim();
        digits
    }

    /// Applies a matrix whose entries are within [`ENTRY_BOUND`].
    #[inline(always)]
    pub fn transform<F: Tables, V: Floats>(&mut self, matrix: &Matrix<V, E>) {
        debug_assert!(
            matrix
                .as_flattened()
                .iter()
                .all(|x| lanes::squared_length(x).all_below(V::splat(ENTRY_BOUND)))
        );
        let (mut done, mut carries) = (0, [[V::splat(0.0); E]; 2]);
        // A carry loses 24 bits at each digit, so this makes at most three passes.
        while done < self.len() {
            let [a, b] =
                self.0.each_mut().map(|positions| &mut positions.as_chunks_mut::<E>().0[done..]);
            for (a, b) in a.iter_mut().zip(b) {
                let (old, positions) = ([load(a), load(b)], [a, b]);
                for row in 0..2 {
                    let sum = lanes::plus_combination::<F, V, E>(&carries[row], &matrix[row], &old);
                    carries[row] = store(positions[row], &sum);
                }
            }
            done = self.len();
            if !(vanishes(&carries[0]) & vanishes(&carries[1])) {
                self.resize(done + 1);
            }
        }
        self.trim::<V>();
    }

    /// Adds `factor`·b, which has `length` digits and is moved up to `offset`, to one side. The
    /// factor is within [`ENTRY_BOUND`], and the offset is 0 if that side is b itself.
    #[inline(always)]
    pub fn add_multiple<F: Tables, V: Floats>(
        &mut self,
        side: Side,
        factor: &[V; E],
        length: usize,
        offset: usize,
    ) {
        debug_assert!(lanes::squared_length(factor).all_below(V::splat(ENTRY_BOUND)));
        let (mut position, mut carries) = (0, [V::splat(0.0); E]);
        // Past the digits of b a carry only shrinks, and above those of both it ends.
        while position < length || !vanishes(&carries) {
            if offset + position >= self.len() {
                self.resize(offset + position + 1);
            }
            let digit = load(&self.positions(Side::B)[position]);
            let target = &mut self.0[side as usize].as_chunks_mut::<E>().0[offset + position];
            let sum = lanes::plus_product::<F, V, E>(&load_with(target, &carries), factor, &digit);
            carries = store(target, &sum);
            position += 1;
        }
        self.trim::<V>();
    }
}
