//! The units u for which an edge of the convex hull of all points u·ū joins that point to 1.

use ibig::IBig;
use integer_core as integer;
use integer_core::prelude::*;

use crate::ring::prime_power::PrimePower;
use crate::ring::{PerOrder, polynomial};

/// Their coefficients, up to conjugates and roots of unity. The test in `proof.rs` shows that none is
/// missing.
fn representatives(order: u32) -> &'static [&'static [i8]] {
    match order {
        5 => &[&[1, 1]],
        7 => &[&[1, 1], &[1, 1, 1]],
        8 => &[&[1, 1, 1]],
        9 => &[&[1, 1], &[1, -1, 1]],
        11 => &[
            &[1, 1],
            &[1, 1, 1],
            &[1, 1, 1, 1],
            &[1, 1, 1, 1, 1],
            &[1, 1, 0, 0, 1, 1],
            &[-1, 0, 0, 0, 1, 1, 1, 1],
        ],
        13 => &[
            &[1, 1],
            &[1, 1, 1],
            &[1, -1, 1],
            &[1, 1, 1, 1, 1],
            &[1, 0, 1, 1, 0, 1],
            &[1, 1, 0, 0, 1, 1],
            &[1, 1, 1, 1, 1, 1],
            &[1, 1, 1, 0, 1, 1, 1],
            &[1, 0, 0, 1, 0, 1, 0, 0, 1],
            &[1, 0, 0, 1, 1, 1, 0, 0, 1],
            &[1, 0, 1, 1, 0, 1, 0, 0, 0, -1],
            &[1, 1, 1, 1, 1, 1, 0, 0, 0, -1],
            &[1, 1, 0, -1, 0, 1, 0, -1, 0, 1, 1],
            &[1, 1, 1, 1, 0, 0, -1, -1, -2, -1, -1],
            &[1, 1, 1, 1, 1, 0, 0, -1, -1, -1, -1],
        ],
        16 => &[&[1, 1, 1], &[1, 0, 1, 0, 1], &[1, 1, 1, 1, 1]],
        _ => &[],
    }
}

pub struct Neighbour {
    pub unit: Vec<IBig>,
    /// The unit adds Σ wₖ·cₖ to the trace of x·x̄, for the correlations cₖ = Σ xᵢ·xᵢ₊ₖ.
    weights: Vec<i64>,
}

impl Neighbour {
    pub fn change(&self, correlations: &[IBig]) -> IBig {
        correlations.iter().zip(&self.weights).fold(IBig::from(0), |sum, (c, w)| sum + c * w)
    }

    /// Bounds on the change, from correlations that are each off by at most 1.
    pub fn change_within(&self, correlations: &[i64]) -> [i128; 2] {
        let products = correlations.iter().zip(&self.weights).map(|(&c, &w)| c as i128 * w as i128);
        let (change, error) =
            (products.sum::<i128>(), self.weights.iter().map(|w| w.abs()).sum::<i64>());
        [change - i128::from(error), change + i128::from(error)]
    }
}

fn derive(shape: PrimePower) -> Vec<Neighbour> {
    let (ring, mut neighbours) = (shape.ring(), Vec::<Neighbour>::new());
    for coefficients in representatives(shape.order) {
        let representative: Vec<IBig> = coefficients.iter().map(|&c| c.into()).collect();
        for k in (1..shape.order).filter(|&k| integer::small_gcd(k.into(), shape.order.into()) == 1)
        {
            let unit = ring.conjugate(&representative, k);
            let square = ring.mul(&unit, &ring.conjugate(&unit, shape.order - 1));
            let shifts = ring.multiples(&polynomial::sub(&square, &[1.into()]));
            let weight = |(lag, shifted): (usize, &Vec<IBig>)| {
                i64::try_from(ring.trace(shifted)).expect("a small unit")
                    * if lag == 0 { 1 } else { 2 }
            };
            let weights: Vec<i64> = shifts.iter().enumerate().map(weight).collect();
            if neighbours.iter().all(|known| known.weights != weights) {
                neighbours.push(Neighbour { unit, weights });
            }
        }
    }
    neighbours
}

/// All the neighbours, for an order from 5 to 16.
pub fn of(shape: PrimePower) -> &'static [Neighbour] {
    static NEIGHBOURS: PerOrder<Vec<Neighbour>> = PerOrder::new();
    NEIGHBOURS.get(shape.order, || Ok(derive(shape))).expect("a checked order")
}
