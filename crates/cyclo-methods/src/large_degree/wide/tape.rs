//! The residues of the successive denominators, and the sum of the Hilbert symbols between them.
//!
//! A denominator is xₖ₊₁ = w·(j·xₖ₋₁ − t·xₖ), for a multiplier j and a unit w that balances it. It
//! adds R(xₖ₊₁/(w·j), xₖ) to the sum. To *settle* entries is to add their terms, sixteen at once.
//!
//! Residues modulo λ^(N+1) are enough, even for an xₖ that λ divides. Its neighbours xₖ₊₁/(w·j) and
//! xₖ₋₁ agree modulo xₖ, so whatever its residue leaves open adds to one of its two terms what it
//! takes from the other. The tape of `cyclo-core`'s descent has the argument.

use cyclo_core::Error;
use cyclo_core::internal::simd::narrow::{F32s, INTEGER_LANES, Integers};
use cyclo_core::internal::simd::{Floats, Kernel};
use cyclo_core::internal::{Reciprocity, Word, polynomial};
use integer_core::prelude::*;

use super::rows::Rows;
use super::units::Factor;

type Lanes = [u32; INTEGER_LANES];
type Vector<V> = <<V as Floats>::F32s as F32s>::Integers;

/// The Hilbert symbol of a field, and what it needs to know of the units.
#[derive(Debug)]
pub struct Law {
    pub reciprocity: &'static Reciprocity,
    /// Entry i has the coordinates of 1 − ζ^i. Entry 0 is empty.
    binomials: Vec<Vec<u32>>,
}

impl Law {
    pub fn new(order: u32) -> Result<Self, Error> {
        let reciprocity = Reciprocity::derive(order)?;
        // `Integers` reduces only sums whose quotient by the modulus is below 2^20. A sum has at
        // most e terms, each below the modulus times the residue modulus, which is checked here. Or
        // it has N + 1 terms below q², and is reduced modulo q, which gives a smaller quotient.
        assert!(reciprocity.shape.degree() * (reciprocity.residue_modulus() as usize) < 1 << 19);
        let mut binomials = vec![Vec::new()];
        for power in 1..order as usize {
            let x = polynomial::sub(&[1.into()], &reciprocity.shape.ring().monomial(power));
            binomials.push(reciprocity.coordinates(&x)?.into_iter().map(|c| c as u32).collect());
        }
        Ok(Self { reciprocity, binomials })
    }
}

/// One of the two operands.
#[derive(Clone, Copy, Debug)]
pub enum Side {
    Numerator,
    Denominator,
}

#[derive(Debug)]
pub struct Tape {
    rows: Rows,
    law: &'static Law,
    /// The units that each side has been multiplied by, and that no term has allowed for yet.
    pending: [Vec<Factor>; 2],
    /// The entries that are not yet settled, one in each lane.
    filled: usize,
    /// By coefficient, above zero and below twice the residue modulus.
    residues: Vec<Lanes>,
    /// The 1/(w·j) of each entry, as its exponent of each 1 − ζ^i.
    exponents: Vec<[i32; INTEGER_LANES]>,
    /// The coordinates of the last settled entry.
    last: Vec<u32>,
    sum: u32,
}

impl Tape {
    /// A tape that behaves as if it ended in 1, whose coordinates are zero.
    pub fn new(rows: Rows, law: &'static Law) -> Self {
        Self {
            rows,
            law,
            pending: Default::default(),
            filled: 0,
            residues: vec![[0; INTEGER_LANES]; rows.degree],
            exponents: vec![[0; INTEGER_LANES]; law.binomials.len()],
            last: vec![0; rows.shape.depth() + 1],
            sum: 0,
        }
    }

    /// Notes that an operand has been multiplied by these units.
    pub fn multiplied(&mut self, side: Side, factors: &[Factor]) {
        self.pending[side as usize].extend(factors);
    }

    /// Notes a swap, before which the denominator had this centred residue.
    pub fn push(&mut self, residue: &[f64]) {
        let (lane, modulus) = (self.filled, self.law.reciprocity.residue_modulus());
        for (lanes, &c) in self.residues.iter_mut().zip(residue) {
            lanes[lane] = modulus.wrapping_add_signed(c as i32);
        }
        for factor in self.pending[Side::Denominator as usize].drain(..) {
            self.exponents[factor.top(self.rows.shape)][lane] -= 1;
            self.exponents[factor.step][lane] += 1;
        }
        self.pending.swap(0, 1);
        self.filled += 1;
        if self.filled == INTEGER_LANES {
            self.settle();
        }
    }

    fn settle(&mut self) {
        let rows = self.rows;
        let terms = rows.run(&mut *self);
        self.sum = (self.sum + terms[..self.filled].iter().sum::<u32>()) % rows.shape.order;
        self.exponents.fill([0; INTEGER_LANES]);
        self.filled = 0;
    }

    /// The sum of the terms, modulo the order.
    pub fn finish(mut self) -> u32 {
        if self.filled > 0 {
            // A lane of zeros would be divided by λ again and again.
            self.residues.iter_mut().for_each(|lanes| lanes[self.filled..].fill(0));
            self.residues[0][self.filled..].fill(1);
            self.settle();
        }
        self.sum
    }
}

impl Kernel for &mut Tape {
    /// The term of each entry.
    type Output = Lanes;

    #[inline(always)]
    fn run<V: Floats>(self) -> Lanes {
        let (law, order) = (self.law.reciprocity, self.rows.shape.order);
        let (degree, count) = (self.residues.len(), self.last.len());
        let mut space = vec![Vector::<V>::splat(0); 2 * (degree + count)];
        let (residues, rest) = space.split_at_mut(degree);
        let (scratch, rest) = rest.split_at_mut(degree);
        let (coordinates, earlier) = rest.split_at_mut(count);
        for (residue, &lanes) in residues.iter_mut().zip(&self.residues) {
            *residue = Vector::<V>::from_array(lanes).modulo(law.residue_modulus());
        }
        law.read_coordinates(residues, scratch, coordinates);
        for n in 0..count {
            let (lanes, mut shifted) = (coordinates[n].to_array(), [self.last[n]; INTEGER_LANES]);
            shifted[1..].copy_from_slice(&lanes[..INTEGER_LANES - 1]);
            (earlier[n], self.last[n]) =
                (Vector::<V>::from_array(shifted), lanes[INTEGER_LANES - 1]);
        }
        for (exponents, binomial) in self.exponents.iter().zip(&self.law.binomials) {
            if *exponents != [0; INTEGER_LANES] {
                let reduced = Vector::<V>::from_array(reduced(exponents, order));
                for (sum, &c) in coordinates.iter_mut().zip(binomial) {
                    *sum = sum.plus(reduced.times(Vector::<V>::splat(c)));
                }
            }
        }
        for c in coordinates.iter_mut() {
            *c = c.modulo(order);
        }
        law.pair(coordinates, earlier).to_array()
    }
}

#[inline]
fn reduced(exponents: &[i32; INTEGER_LANES], order: u32) -> Lanes {
    exponents.map(|k| if k == 0 { 0 } else { k.rem_euclid(order as i32) as u32 })
}
