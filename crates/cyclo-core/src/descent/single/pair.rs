//! The digits of one pair, and the one operation that changes them.

use ibig::IBig;
use integer_core::half_gcd;
use integer_core::prelude::*;

use crate::descent::digits::{self, Digits, ENTRY_BOUND};
use crate::descent::simd::Floats;
use crate::descent::{Tables, lanes};

/// The move (a, b) ← (u·a + v·b, u′·a + v′·b), with u, v, u′, v′ in the four lanes.
pub type Matrix<V, const E: usize> = [V; E];

/// The two elements that the descent works on, or their cofactors.
pub struct Pair<const E: usize> {
    pub a: Digits<E>,
    pub b: Digits<E>,
}

/// Which digits of a a [`Matrix`] sees.
#[derive(Clone, Copy)]
pub enum Window {
    /// Those from this position up, so that b counts as moved up to it. Unless the position is 0,
    /// the move may only add v·b to a: u = v′ = 1 and u′ = 0.
    From(usize),
    /// None, for a move that only multiplies b.
    Empty,
}

impl<const E: usize> Pair<E> {
    pub fn new(a: &[IBig], b: &[IBig]) -> Self {
        Self { a: Digits::new(a), b: Digits::new(b) }
    }

    /// From the digits, end to end and not yet carried, of each.
    #[inline(always)]
    pub fn carried(a: &[f64], b: &[f64]) -> Self {
        Self { a: Digits::carried(a), b: Digits::carried(b) }
    }

    /// The first columns of the matrix that changes nothing, with room for this many digits.
    pub fn identity(columns: usize, digits: usize) -> Vec<Self> {
        let column = |[a, b]: &half_gcd::Pair| {
            let mut column = Self::new(a, b);
            column.reserve(digits);
            column
        };
        half_gcd::identity()[..columns].iter().map(column).collect()
    }

    pub fn to_coefficients(&self) -> half_gcd::Pair {
        [self.a.to_coefficients(), self.b.to_coefficients()]
    }

    /// Makes room for this many digits in each, so that no move allocates.
    pub fn reserve(&mut self, digits: usize) {
        for Digits(all) in [&mut self.a, &mut self.b] {
            all.reserve(digits - all.len());
        }
    }

    /// Applies the matrix, whose entries are within [`ENTRY_BOUND`], exactly.
    #[inline(always)]
    pub fn transform<F: Tables, V: Floats>(&mut self, matrix: &Matrix<V, E>, window: Window) {
        debug_assert!(lanes::squared_length(matrix).all_below(V::splat(ENTRY_BOUND)));
        let (a, b) = (&mut self.a.0, &mut self.b.0);
        let offset = match window {
            Window::From(position) => position,
            Window::Empty => a.len(),
        };
        let mut length = b.len().max(a.len().saturating_sub(offset));
        let (mut done, mut carries) = (0, [V::splat(0.0); E]);
        // A carry loses 24 bits at each digit, so this makes at most three passes.
        while done < length {
            a.resize(offset + length, [0.0; E]);
            b.resize(length, [0.0; E]);
            for (of_a, of_b) in a[offset + done..].iter_mut().zip(&mut b[done..]) {
                let mut both = *matrix;
                for k in 0..E {
                    both[k] = V::from_array([of_a[k], of_b[k], of_a[k], of_b[k]]);
                }
                let terms = lanes::product::<F, V, E>(matrix, &both);
                for half in 0..E / 2 {
                    let k = 2 * half;
                    let (digit, carry) =
                        digits::carry(terms[k].pair_sums(terms[k + 1]) + carries[half]);
                    [of_a[k], of_a[k + 1], of_b[k], of_b[k + 1]] = digit.to_array();
                    carries[half] = carry;
                }
            }
            done = length;
            length += usize::from(!lanes::squared_length(&carries).all_below(V::splat(0.5)));
        }
        self.a.trim();
        self.b.trim();
    }

    pub fn swap(&mut self) {
        core::mem::swap(&mut self.a, &mut self.b);
    }
}
