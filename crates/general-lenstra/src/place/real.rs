//! Real places, and exact signs at them by the theorems of Sturm and Tarski.

use cyclo_core::Symbol;
use cyclo_core::internal::{Fraction, polynomial};
use ibig::IBig;
use ibig::ops::Abs;
use integer_core::prelude::*;
use integer_core::{Integer, interrupt};

use crate::NumberField;

/// The rational `numerator`/(3·2^`shift`), for a numerator prime to 3. It is no integer, and so no
/// root of a monic polynomial.
#[derive(Clone)]
struct Point {
    numerator: IBig,
    shift: usize,
}

impl Point {
    /// The sign of f here.
    fn sign(&self, f: &[IBig]) -> IBig {
        let (mut value, mut threes) = (IBig::from(0), IBig::from(1));
        for (k, c) in f.iter().rev().enumerate() {
            value = value * &self.numerator + ((c * &threes) << (k * self.shift));
            threes *= 3u8;
        }
        value.signum()
    }

    /// Halfway to a point that differs from this one by a power of 2.
    fn midpoint(&self, other: &Self) -> Self {
        let shift = self.shift.max(other.shift);
        let [x, y] = [self, other].map(|point| &point.numerator << (shift - point.shift));
        Self { numerator: x + y, shift: shift + 1 }
    }
}

/// f, g and the negated remainders of Euclid's algorithm on them, up to positive factors.
struct Chain(Vec<Vec<IBig>>);

impl Chain {
    fn new(f: &[IBig], g: &[IBig]) -> Self {
        let (mut chain, mut next) = (vec![f.to_vec()], polynomial::trimmed(g).to_vec());
        // The degrees fall.
        while let Some((leading, lower)) = next.split_last() {
            interrupt::poll();

            let mut rest = chain[chain.len() - 1].clone();
            while rest.len() > lower.len() {
                let top = rest.pop().expect("not empty") * leading.signum();
                rest = polynomial::scale(&rest, &leading.abs());
                rest.iter_mut().rev().zip(lower.iter().rev()).for_each(|(r, c)| *r -= &top * c);
            }
            let negated_content = -polynomial::content(&rest, &IBig::from(0));
            let rest = polynomial::trimmed(&rest).iter().map(|c| c / &negated_content).collect();
            chain.push(core::mem::replace(&mut next, rest));
        }
        Self(chain)
    }

    /// The changes of sign along the chain. From one point to a later one they fall by the number
    /// of roots of f at which g/f′ is positive, less the number at which it is negative.
    fn changes(&self, point: &Point) -> usize {
        interrupt::poll();

        let signs = self.0.iter().map(|f| point.sign(f)).filter(|sign| !sign.is_zero());
        signs.collect::<Vec<_>>().windows(2).filter(|pair| pair[0] != pair[1]).count()
    }
}

/// An interval that holds just one root of the field's polynomial.
pub struct RealRoot {
    low: Point,
    high: Point,
}

impl RealRoot {
    /// All of them, in increasing order.
    pub fn all(field: &NumberField) -> Vec<Self> {
        if field.root_order() > 2 {
            return Vec::new();
        }
        let ring = field.ring();
        let chain = Chain::new(ring.polynomial(), &polynomial::derivative(ring.polynomial()));
        let counted = |point: Point| (chain.changes(&point), point);
        let reach = IBig::from(6) << field.root_bits();
        let ends = [-&reach, reach].map(|end| counted(Point { numerator: end + 1u8, shift: 0 }));
        let (mut roots, mut pending) = (Vec::new(), vec![ends]);
        // The roots are distinct, so halving parts them.
        while let Some([low, high]) = pending.pop() {
            match low.0 - high.0 {
                0 => {}
                1 => roots.push(Self { low: low.1, high: high.1 }),
                _ => {
                    let middle = counted(low.1.midpoint(&high.1));
                    pending.extend([[middle.clone(), high], [low, middle]]);
                }
            }
        }
        roots
    }

    /// The product of the Hilbert symbols at these roots, of two elements that are not zero there.
    /// Each is −1 where both are negative.
    pub fn hilbert(roots: &[Self], field: &NumberField, pair: [&Fraction; 2]) -> Symbol {
        let (f, mut negative) = (field.ring().polynomial(), Vec::from_iter(roots));
        for x in pair {
            if !negative.is_empty() {
                let chain = Chain::new(f, x.numerator());
                negative.retain(|Self { low, high }| {
                    (chain.changes(low) < chain.changes(high)) != high.sign(f).is_negative()
                });
            }
        }
        Symbol::new(2, Some(negative.len() as i64))
    }
}
