//! What one descent is asked, and what it finds.

use ibig::IBig;
use integer_core::half_gcd::Pair;
use integer_core::prelude::*;

use crate::Symbol;
use crate::ring::norm;
use crate::ring::prime_power::PrimePower;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    Symbol,
    Gcd,
    /// The gcd, and an x with x·a ≡ gcd modulo b.
    Bezout,
}

/// How far a descent goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    /// To the gcd.
    Whole,
    /// The pair is the leading part of a longer one. It stops before the part that was cut off could
    /// show in b, which is when b is little longer than the matrix of the moves.
    AboveNoise,
    /// The same, with only the moves that balance b.
    Balance,
}

/// Two elements, not both zero.
#[derive(Clone, Copy)]
pub enum Operands<'a> {
    Coefficients(&'a [IBig], &'a [IBig]),
    /// Digits that are not yet carried, end to end. Exact division does not take them.
    Uncarried(&'a [f64], &'a [f64]),
}

#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub operands: Operands<'a>,
    pub goal: Goal,
    pub extent: Extent,
    /// The last entry on the tape of the descent that led to this pair. It is empty if none did.
    pub last_entry: &'a [f64],
    /// Set if the caller has not checked b. The descent then gives up at once if b has more digits
    /// than this, or for a symbol is not prime to the order.
    pub unchecked_up_to: Option<usize>,
}

impl<'a> Job<'a> {
    pub fn new(a: &'a [IBig], b: &'a [IBig], goal: Goal) -> Self {
        Self::of(Operands::Coefficients(a, b), goal)
    }

    pub fn of(operands: Operands<'a>, goal: Goal) -> Self {
        Self { operands, goal, extent: Extent::Whole, last_entry: &[], unchecked_up_to: None }
    }
}

#[derive(Default)]
pub struct Outcome {
    /// The sum of the Hilbert symbols of the swaps.
    pub exponent: u32,
    /// Whether the gcd is a unit, if the symbol was asked for and the descent could tell.
    pub is_coprime: Option<bool>,
    /// `None` if only the symbol was asked for and `is_coprime` is known.
    pub gcd: Option<Vec<IBig>>,
    /// An x with x·a ≡ gcd modulo b, if asked for.
    pub cofactor: Option<Vec<IBig>>,
    /// Instead of the gcd and the cofactor, unless the extent was [`Extent::Whole`].
    pub stretch: Option<Box<Stretch>>,
    /// How often the pair was written out as digits, or a move was applied to those.
    pub passes: usize,
}

impl Outcome {
    /// The answer to [`Goal::Symbol`].
    #[inline]
    pub fn symbol(&self, shape: PrimePower) -> Symbol {
        let is_unit = || norm::is_unit(shape, self.gcd.as_ref().expect("it is still in doubt"));
        let is_coprime = self.is_coprime.unwrap_or_else(is_unit);
        Symbol::new(shape.order, is_coprime.then_some(self.exponent.into()))
    }
}

/// Where a descent stopped, and how it got there.
pub struct Stretch {
    pub pair: Pair,
    /// The columns of the matrix of its moves.
    pub columns: Vec<Pair>,
    pub last_entry: Vec<f64>,
}
