//! The rounds of Euclid's algorithm on integers, as the half-gcd uses them.
//!
//! The sign of a Jacobi symbol can be followed only while no remainder is negative. So a step on a
//! pair that was cut short is taken only if its remainder is well above the noise.

use ibig::IBig;
use ibig::ops::DivRem;

use super::cofactors::Cofactors;
use super::sign::Sign;
use super::steps::Steps;
use super::{leading_bits, with_pair};
use crate::Integer;
use crate::half_gcd::{Pair, Rounds};
use crate::limbs::{from_limbs, is_less, trimmed, write_limbs};
use crate::prelude::*;

impl Rounds for Sign {
    fn needs_balance(&self) -> bool {
        false
    }

    fn modulus(&self) -> u64 {
        // A `Sign` follows the true pair modulo 4 by itself, so a pair that is cut short needs no
        // residues.
        1
    }

    fn reduce(&self, x: Vec<IBig>) -> Vec<IBig> {
        x
    }

    fn shorten(&mut self, [a, b]: &mut Pair) -> Vec<Pair> {
        let room = 2 * (a[0].bits().max(b[0].bits()) / 64 + 2);
        let (mut first, mut second) = (vec![0; room], vec![0; room]);
        let mut columns = [Cofactors::new(&mut first), Cofactors::of_second(&mut second)];
        [a[0], b[0]] = with_pair(&a[0], &b[0], |pair| steps_above_noise(pair, &mut columns, self));
        columns.iter().map(|column| [0, 1].map(|k| vec![column.get(k)])).collect()
    }

    fn quotient(&self, a: &[IBig], b: &[IBig]) -> Vec<IBig> {
        vec![&a[0] / &b[0]]
    }

    fn follow_division(&mut self, [a, b]: &mut Pair, quotient: &mut [IBig], floor: Option<usize>) {
        let (a, b, quotient) = (&mut a[0], &b[0], &mut quotient[0]);
        let floor = floor.map_or(IBig::from(0), |bits| IBig::from(1) << bits);
        // `Sign` needs a quotient and a remainder that are not negative, so the remainder is put
        // just above the floor. The quotient is off by a few at most, and b is above the floor, so
        // these loops are short.
        while quotient.is_negative() || &*a - b >= floor {
            (*a, *quotient) = (&*a - b, &*quotient + 1u8);
        }
        while *a < floor && !quotient.is_zero() {
            (*a, *quotient) = (&*a + b, &*quotient - 1u8);
        }
        // A step swaps the pair, and one with the quotient zero swaps it back.
        self.step(quotient.residue(4));
        self.step(0);
    }
}

/// Takes steps on a and b, the two halves of `pair`, while b is more than three limbs longer than
/// the cofactors, which are as long as the noise.
fn steps_above_noise(
    pair: &mut [u64],
    columns: &mut [Cofactors<'_>; 2],
    sign: &mut Sign,
) -> [IBig; 2] {
    let (mut a, mut b) = pair.split_at_mut(pair.len() / 2);
    let value = |x: &[u64]| IBig::from(from_limbs(x));
    // Each pass lowers a + b, or puts the pair in order so that the next one does.
    loop {
        let length = trimmed(a).len().max(trimmed(b).len()).max(1);
        (a, b) = (&mut a[..length], &mut b[..length]);
        let (noise, mut tried) = (columns[0].limbs().max(columns[1].limbs()), *sign);
        let steps = if is_less(a, b) {
            core::mem::swap(&mut a, &mut b);
            Steps::single(0, &mut tried)
        } else if trimmed(b).len() <= noise + 3 {
            return [value(a), value(b)];
        } else {
            // The entries of `steps` are below 2^63, so steps that leave 2^64 of the leading 128
            // bits make b shorter by at most 66 bits, and the cofactors longer by at most one limb.
            // So b stays above the noise.
            let [x, y] = [&*a, &*b].map(|x| leading_bits(x, a[length - 1].leading_zeros()));
            let steps = Steps::on_leading_bits(x, y, &mut tried);
            let Some(steps) = steps.filter(|steps| steps.on_double_words(x, y)[1] >> 64 != 0)
            else {
                let (quotient, remainder) = value(a).div_rem(value(b));
                if remainder.bits() <= 64 * (noise + 1) + quotient.bits() {
                    return [value(a), value(b)];
                }
                write_limbs(&remainder, a);
                core::mem::swap(&mut a, &mut b);
                sign.step(quotient.residue(4));
                columns.iter_mut().for_each(|column| column.follow_division(&quotient));
                continue;
            };
            steps.apply(&mut a, &mut b);
            steps
        };
        *sign = tried;
        columns.iter_mut().for_each(|column| column.follow(&steps));
    }
}
