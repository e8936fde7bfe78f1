//! The complex embeddings of a field and the logarithms of its units, as doubles.
//! They only guide the descent, so their rounding does not matter.

use core::f64::consts::TAU;

use ibig::IBig;
use integer_core::prelude::*;

use super::simd::Quad;
use crate::ring::PerOrder;
use crate::ring::prime_power::PrimePower;

/// The largest degree that the descent takes.
pub const WIDTH: usize = 12;

/// A linear map on rows of doubles: row k is the image of the k-th basis vector.
pub type LinearMap = [[f64; WIDTH]; WIDTH];

/// The rows of a [`LinearMap`] for the powers of ζ up to half a turn, with each entry in all lanes.
pub type Roots = [[Quad; WIDTH]; WIDTH / 2 + 1];

#[derive(Debug)]
pub struct Geometry {
    /// From coefficients to the real and imaginary parts of one of each pair of conjugate
    /// embeddings. The embeddings repeat to fill the row.
    pub to_embeddings: LinearMap,
    /// The inverse map.
    pub to_coefficients: LinearMap,
    /// The first map again, for the lanes.
    pub roots: Roots,
    /// The same times 2/n, as the inverse of a Fourier transform on n points needs them.
    pub shrunk_roots: Roots,
    /// Independent units, which with ±ζ generate all.
    pub units: Vec<Unit>,
}

#[derive(Debug)]
pub struct Unit {
    /// The coefficients of the unit, and of its inverse.
    pub value: [f64; WIDTH],
    pub inverse: [f64; WIDTH],
    /// The linear form that reads this unit's exponent from the log₂|σ(x)|².
    pub exponent: [f64; WIDTH],
}

impl Geometry {
    pub fn of(shape: PrimePower) -> &'static Self {
        static GEOMETRIES: PerOrder<Geometry> = PerOrder::new();
        GEOMETRIES.get(shape.order, || Ok(Self::new(shape))).expect("a checked order")
    }

    fn new(shape: PrimePower) -> Self {
        let (order, ring) = (shape.order, shape.ring());
        let embeddings: Vec<u32> =
            (1..order.div_ceil(2)).filter(|k| k % shape.prime != 0).collect();
        let entry = |power: usize, lane: usize| {
            let turns = embeddings[lane / 2 % embeddings.len()] * power as u32 % order;
            let angle = TAU * f64::from(turns) / f64::from(order);
            if lane.is_multiple_of(2) { angle.cos() } else { angle.sin() }
        };
        let to_embeddings: LinearMap =
            core::array::from_fn(|k| core::array::from_fn(|lane| entry(k, lane)));

        // The cyclotomic units 1 + ζ + … + ζ^(k−1), and a last row for the size of the norm.
        let lengths = &embeddings[1..];
        let mut logarithms = [[1.0; WIDTH]; WIDTH];
        for (row, &length) in logarithms.iter_mut().zip(lengths) {
            let part = |lane: usize| (0..length as usize).map(|k| entry(k, lane)).sum::<f64>();
            for embedding in 0..embeddings.len() {
                row[embedding] =
                    (part(2 * embedding).powi(2) + part(2 * embedding + 1).powi(2)).log2();
            }
        }
        let exponents = inverse(logarithms, embeddings.len());
        let floats = |x: &[IBig]| core::array::from_fn(|k| x.get(k).map_or(0.0, IBig::to_f64));
        let unit = |(index, &length): (usize, &u32)| {
            let value = vec![IBig::from(1); length as usize];
            let (inverse, exponent) = (ring.adjugate(&value).0, exponents.map(|row| row[index]));
            Unit { value: floats(&value), inverse: floats(&inverse), exponent }
        };
        let units = lengths.iter().enumerate().map(unit).collect();
        let points = if shape.prime == 2 { order / 2 } else { order };
        let [roots, shrunk_roots] = [1.0, 2.0 / f64::from(points)].map(|factor| {
            core::array::from_fn(|k| to_embeddings[k].map(|entry| Quad([factor * entry; 4])))
        });
        let to_coefficients = inverse(to_embeddings, shape.degree());
        Self { to_embeddings, to_coefficients, roots, shrunk_roots, units }
    }
}

/// Gauss–Jordan on the leading `size` rows and columns. The rest of the result is zero.
fn inverse(mut matrix: LinearMap, size: usize) -> LinearMap {
    let mut result = [[0.0; WIDTH]; WIDTH];
    (0..size).for_each(|k| result[k][k] = 1.0);
    for k in 0..size {
        let by_size = |i: &usize, j: &usize| matrix[*i][k].abs().total_cmp(&matrix[*j][k].abs());
        let largest = (k..size).max_by(by_size).expect("a row is left");
        let pivot = matrix[largest][k];
        for side in [&mut matrix, &mut result] {
            side.swap(k, largest);
            side[k] = side[k].map(|c| c / pivot);
        }
        for i in (0..size).filter(|&i| i != k) {
            let factor = matrix[i][k];
            for side in [&mut matrix, &mut result] {
                side[i] = core::array::from_fn(|j| side[i][j] - factor * side[k][j]);
            }
        }
    }
    result
}
