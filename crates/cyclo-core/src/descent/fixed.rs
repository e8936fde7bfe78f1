//! A denominator that many integers are divided by, as a character's is.
//!
//! An integer is longer than the coefficients of b by a factor of the degree. A table of the powers
//! of 2^16 modulo b takes off that length in one pass, where long division takes one a digit.

use alloc::borrow::Cow;

use ibig::IBig;
use integer_core::prelude::*;
use integer_core::with_bytes;

use super::batch::Slot;
use super::digits::Digits;
use super::lanes::coefficients;
use super::simd::{self, Floats, Kernel};
use super::{Descent, Goal, Job, Operands};
use crate::ring::division::Divisor;
use crate::ring::polynomial;
use crate::{Error, Symbol};

/// An integer is cut into pieces of this many bits, and each multiplies one power in the table. The
/// sum is then so little longer than b that one round can take their quotient.
const PIECE_BITS: usize = 16;
/// This many products of a piece and a digit add up to less than 2^47. Longer integers, whose table
/// would grow quadratically, go by long division.
const MOST_POWERS: usize = 132;
/// The sums that stay in registers together.
const BLOCK: usize = 12;

/// An integer as its owner holds it.
#[derive(Clone, Copy, Debug)]
pub enum IntegerRef<'a> {
    /// Any integer.
    Big(&'a IBig),
    /// One that is not negative, from the least significant limb up.
    Limbs(&'a [u64]),
}

impl<'a> IntegerRef<'a> {
    /// The value.
    pub fn to_big(self) -> Cow<'a, IBig> {
        match self {
            Self::Big(x) => Cow::Borrowed(x),
            Self::Limbs(limbs) => Cow::Owned(integer_core::from_limbs(limbs).into()),
        }
    }

    /// Replaces `bytes` by those of its size, and says whether it is negative.
    fn read(self, bytes: &mut Vec<u8>) -> bool {
        bytes.clear();
        let mut negative = false;
        match self {
            Self::Big(x) => with_bytes(x, |is_negative, size| {
                negative = is_negative;
                bytes.extend(size);
            }),
            Self::Limbs(limbs) => limbs.iter().for_each(|limb| bytes.extend(limb.to_le_bytes())),
        }
        bytes.truncate(bytes.iter().rposition(|&byte| byte != 0).map_or(0, |top| top + 1));
        bytes.resize(bytes.len().next_multiple_of(PIECE_BITS / 8), 0);
        negative
    }
}

/// A denominator, with its table.
#[derive(Clone, Debug)]
pub struct FixedDenominator {
    descent: &'static Descent,
    coefficients: Vec<IBig>,
    /// The digits of b, end to end.
    own_digits: Vec<f64>,
    /// The digits of the powers, cut into blocks: the first block of every power, then the second.
    blocks: Vec<[f64; BLOCK]>,
    powers: usize,
    /// The numbers in the digits of the longest power.
    width: usize,
}

/// Buffers that a batch uses again for each value.
#[derive(Default)]
struct Scratch {
    bytes: Vec<u8>,
    uncarried: Vec<f64>,
}

/// The digits of x end to end, each filled up with zeros to `width` coefficients.
pub fn flat_digits(x: &[IBig], width: usize) -> Vec<f64> {
    let mut entries = Vec::new();
    for (k, column) in x.chunks(1).map(|c| Digits::<1>::new(c).0).enumerate() {
        entries.resize(entries.len().max(column.len() * width), 0.0);
        entries.chunks_exact_mut(width).zip(column).for_each(|(digit, [c])| digit[k] = c);
    }
    entries
}

impl FixedDenominator {
    /// For all the coefficients of b, and integers of about this many bits.
    pub fn new(descent: &'static Descent, b: Vec<IBig>, bits: usize) -> Result<Self, Error> {
        let shape = descent.shape();
        shape.check_denominator(&b)?;
        let (mut powers, count) = (Vec::new(), bits / PIECE_BITS + 3);
        if count <= MOST_POWERS {
            let (divisor, mut power) = (Divisor::new(shape, &b)?, shape.ring().constant(1));
            for _ in 0..count {
                powers.push(flat_digits(&power, power.len()));
                power = divisor.remainder(&polynomial::scale(&power, &(1 << PIECE_BITS).into()));
            }
        }
        let width = powers.iter().map(Vec::len).max().unwrap_or(0);
        let block = |start: usize, power: &Vec<f64>| {
            core::array::from_fn(|i| power.get(start + i).copied().unwrap_or(0.0))
        };
        let starts = (0..width).step_by(BLOCK);
        let blocks = starts.flat_map(|start| powers.iter().map(move |x| block(start, x))).collect();
        Ok(Self {
            descent,
            own_digits: flat_digits(&b, b.len()),
            coefficients: b,
            blocks,
            powers: powers.len(),
            width,
        })
    }

    /// The digits, not yet carried, of an element congruent to the integer with these bytes, unless
    /// the table is too short for it.
    fn reduce<'a>(
        &self,
        negative: bool,
        bytes: &[u8],
        uncarried: &'a mut Vec<f64>,
    ) -> Option<&'a [f64]> {
        let pieces = bytes.as_chunks().0;
        if self.powers == 0 || pieces.len() > self.powers {
            return None;
        }
        uncarried.resize(self.width.next_multiple_of(BLOCK), 0.0);
        simd::run_fastest(Reduction { table: self, negative, pieces, uncarried });
        Some(&uncarried[..self.width])
    }

    /// (x/b).
    pub fn symbol(&self, x: IntegerRef<'_>) -> Result<Symbol, Error> {
        self.symbol_with(x, &mut Scratch::default())
    }

    fn symbol_with(&self, x: IntegerRef<'_>, scratch: &mut Scratch) -> Result<Symbol, Error> {
        let negative = x.read(&mut scratch.bytes);
        if let Some(a) = self.reduce(negative, &scratch.bytes, &mut scratch.uncarried) {
            let job = Job::of(Operands::Uncarried(a, &self.own_digits), Goal::Symbol);
            if let Ok(symbol) = self.descent.finish_symbol(job) {
                return Ok(symbol);
            }
        }
        self.descent.symbol(core::slice::from_ref(&x.to_big()), &self.coefficients)
    }

    /// (x/b) for each x, four at a time.
    pub fn symbols(&self, values: &[IntegerRef<'_>]) -> Result<Vec<Symbol>, Error> {
        let mut scratch = Scratch::default();
        let load = |x: &IntegerRef<'_>, [a, b]: &mut [Slot<'_>; 2]| {
            let negative = x.read(&mut scratch.bytes);
            match self.reduce(negative, &scratch.bytes, &mut scratch.uncarried) {
                Some(uncarried) => a.write_uncarried(uncarried),
                None => a.write(0, negative, &scratch.bytes),
            }
            b.write_uncarried(&self.own_digits);
            true
        };
        let found = self.descent.in_lanes(values, load).into_iter().zip(values);
        let mut symbols = Vec::with_capacity(values.len());
        for (symbol, &x) in found {
            symbols.push(symbol.map_or_else(|| self.symbol_with(x, &mut scratch), Ok)?);
        }
        Ok(symbols)
    }
}

/// The sum of the table's powers, each times its piece of an integer.
struct Reduction<'a> {
    table: &'a FixedDenominator,
    negative: bool,
    pieces: &'a [[u8; PIECE_BITS / 8]],
    uncarried: &'a mut [f64],
}

impl Kernel for Reduction<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Floats>(self) {
        let sign = V::splat(if self.negative { -1.0 } else { 1.0 });
        let columns = self.table.blocks.chunks(self.table.powers);
        for (target, column) in self.uncarried.as_chunks_mut::<BLOCK>().0.iter_mut().zip(columns) {
            let mut sums = [V::splat(0.0); BLOCK / 4];
            for (&piece, block) in self.pieces.iter().zip(column) {
                let piece = V::splat(u16::from_le_bytes(piece).into());
                sums = coefficients!(sums, i => V::load(block, 4 * i).mul_add(piece, sums[i]));
            }
            for (quarter, sum) in target.as_chunks_mut().0.iter_mut().zip(sums) {
                *quarter = (sum * sign).to_array();
            }
        }
    }
}
