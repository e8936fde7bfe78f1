//! A denominator that many integers are divided by, as a character's is.
//!
//! An integer is longer than the coefficients of b by a factor of the degree. A table of the powers
//! of the radix modulo b takes off that length in one pass, where long division takes one a digit.

use ibig::IBig;

use super::digits::{DIGIT_BITS, Digits, Pair};
use crate::Error;
use crate::ring::prime_power::PrimePower;
use crate::ring::{division, polynomial};

/// This many products of two digits add up to at most 2^52, exactly. Longer integers, whose table
/// would grow quadratically, go by long division.
const MOST_POWERS: usize = 64;

/// A denominator, with its table.
#[derive(Clone, Debug)]
pub struct FixedDenominator {
    pub(super) coefficients: Vec<IBig>,
    /// The digits of b, then of each power, end to end.
    own_digits: Vec<f64>,
    powers: Vec<Vec<f64>>,
}

fn flat_digits(x: &[IBig]) -> Vec<f64> {
    let columns: Vec<_> = x.chunks(1).map(Digits::<1>::new).collect();
    let digit =
        |place: usize| columns.iter().map(move |column| column.0.get(place).map_or(0.0, |[c]| *c));
    (0..columns.iter().map(Digits::len).max().unwrap_or(0)).flat_map(digit).collect()
}

impl FixedDenominator {
    /// For all the coefficients of b, and integers of about this many bits.
    pub fn new(shape: PrimePower, b: Vec<IBig>, bits: usize) -> Result<Self, Error> {
        shape.check_denominator(&b)?;
        let count = Some(bits / DIGIT_BITS as usize + 2).filter(|&count| count <= MOST_POWERS);
        let (mut power, mut powers) = (shape.ring().constant(1), Vec::new());
        for _ in 0..count.unwrap_or(0) {
            powers.push(flat_digits(&power));
            power = division::remainder(
                shape,
                &polynomial::scale(&power, &(IBig::from(1) << DIGIT_BITS as usize)),
                &b,
            )?;
        }
        Ok(Self { own_digits: flat_digits(&b), coefficients: b, powers })
    }

    /// An element congruent to the integer `x[0]`, and b, unless the table is too short.
    #[inline(always)]
    pub(super) fn pair<const E: usize>(&self, x: &[IBig]) -> Option<Pair<E>> {
        let x = Digits::<1>::new(x);
        let mut sums = Vec::with_capacity(2 * self.own_digits.len() / E + 12);
        for ([digit], power) in x.0.iter().zip(self.powers.get(..x.len())?) {
            let power = power.as_chunks::<E>().0;
            sums.resize(sums.len().max(power.len()), [0.0; E]);
            for (sum, entry) in sums.iter_mut().zip(power) {
                for k in 0..E {
                    sum[k] += digit * entry[k];
                }
            }
        }
        let mut b = Vec::with_capacity(sums.capacity());
        b.extend_from_slice(self.own_digits.as_chunks().0);
        Some(Pair { a: Digits::carried(sums), b: Digits(b) })
    }
}
