//! Floating-point copies of a and b in the complex embeddings. They only suggest moves, so a poor
//! copy costs time and nothing else.

use core::f64::consts::TAU;

use integer_core::prelude::*;

use super::rows::{LinearMap, Rows, length};

/// The first rounding error, relative to the length of an operand, times the margin by which each
/// embedding must stand clear of it for a search to mean something.
const NOISE: f64 = 1.0 / (1u64 << 51) as f64;

/// One embedding σ of each conjugate pair. As a row: all real parts, then all imaginary parts.
#[derive(Debug)]
pub struct Embeddings {
    /// The power of e^(2πi/q) that each takes ζ to.
    pub exponents: Vec<usize>,
    order: usize,
    from_coefficients: LinearMap,
    to_coefficients: LinearMap,
}

impl Embeddings {
    pub fn new(rows: &Rows) -> Self {
        let (order, prime) = (rows.shape.order as usize, rows.shape.prime as usize);
        let exponents: Vec<usize> = (1..order.div_ceil(2)).filter(|k| k % prime != 0).collect();
        let (from_coefficients, to_coefficients) = Default::default();
        let bare = Self { exponents, order, from_coefficients, to_coefficients };
        let half = rows.degree / 2;
        let entry = |power: usize, part: usize| bare.root(part % half, power)[part / half];
        let forward = |power: usize| {
            let mut row = rows.zeros(1);
            (0..rows.degree).for_each(|part| row[part] = entry(power, part));
            row
        };
        // The inverse Fourier transform, with zero at the roots of unity that are not primitive.
        let backward = |part: usize| {
            let (mut row, scale) = (rows.zeros(1), 2.0 / rows.period as f64);
            (0..rows.period).for_each(|power| row[power] = scale * entry(power, part));
            rows.fold(&mut row);
            row
        };
        Self { from_coefficients: rows.map(forward), to_coefficients: rows.map(backward), ..bare }
    }

    /// The real and the imaginary part of σ(ζ^`power`).
    pub fn root(&self, embedding: usize, power: usize) -> [f64; 2] {
        let angle =
            TAU * (self.exponents[embedding] * power % self.order) as f64 / self.order as f64;
        [angle.cos(), angle.sin()]
    }
}

pub struct Guide<'a> {
    rows: &'a Rows,
    embeddings: &'a Embeddings,
    a: Vec<f64>,
    b: Vec<f64>,
    /// The lengths of the first a and b.
    first_lengths: [f64; 2],
    /// Two rows.
    scratch: Vec<f64>,
}

impl<'a> Guide<'a> {
    /// From the coefficients of a and b, on one scale.
    pub fn new(rows: &'a Rows, embeddings: &'a Embeddings, a: &[f64], b: &[f64]) -> Self {
        let first_lengths = [length(a), length(b)];
        let [a, b] = [a, b].map(|x| rows.images(&embeddings.from_coefficients, x));
        Self { rows, embeddings, a, b, first_lengths, scratch: rows.zeros(2) }
    }

    /// |σ(b)|² in each embedding.
    pub fn sizes(&self) -> impl Iterator<Item = f64> {
        let (real, imaginary) = parts(self.rows, &self.b);
        real.iter().zip(imaginary).map(|(x, y)| x * x + y * y)
    }

    /// Writes the coefficients of a/b.
    pub fn ratio(&mut self, coefficients: &mut [f64]) {
        let (rows, half) = (self.rows, self.rows.degree / 2);
        let ((a_re, a_im), (b_re, b_im)) = (parts(rows, &self.a), parts(rows, &self.b));
        let ratio = &mut self.scratch[..rows.width];
        let (real, imaginary) = parts_mut(rows, ratio);
        for k in 0..half {
            let scale = 1.0 / (b_re[k] * b_re[k] + b_im[k] * b_im[k]);
            real[k] = (a_re[k] * b_re[k] + a_im[k] * b_im[k]) * scale;
            imaginary[k] = (a_im[k] * b_re[k] - a_re[k] * b_im[k]) * scale;
        }
        coefficients.fill(0.0);
        rows.add_images(&self.embeddings.to_coefficients, ratio, coefficients);
    }

    /// (a, b) ← (b, j·a + t·b), for the two rows j and t.
    pub fn step(&mut self, j_and_t: &[f64]) {
        let rows = self.rows;
        self.scratch.fill(0.0);
        rows.add_images(&self.embeddings.from_coefficients, j_and_t, &mut self.scratch);
        let (j, t) = self.scratch.split_at(rows.width);
        let ((j_re, j_im), (t_re, t_im)) = (parts(rows, j), parts(rows, t));
        let ((a_re, a_im), (b_re, b_im)) = (parts_mut(rows, &mut self.a), parts(rows, &self.b));
        for k in 0..rows.degree / 2 {
            (a_re[k], a_im[k]) = (
                j_re[k] * a_re[k] - j_im[k] * a_im[k] + (t_re[k] * b_re[k] - t_im[k] * b_im[k]),
                j_re[k] * a_im[k] + j_im[k] * a_re[k] + (t_re[k] * b_im[k] + t_im[k] * b_re[k]),
            );
        }
        core::mem::swap(&mut self.a, &mut self.b);
    }

    /// Whether b stands clear of the rounding errors, if it is u·a + v·b in the first a and b, and
    /// these are ‖u‖ and ‖v‖.
    pub fn is_reliable(&self, [u, v]: [f64; 2]) -> bool {
        let noise = NOISE * (u * self.first_lengths[0] + v * self.first_lengths[1]);
        self.sizes().fold(true, |clear, size| clear & (size > noise * noise))
    }
}

fn parts<'r>(rows: &Rows, row: &'r [f64]) -> (&'r [f64], &'r [f64]) {
    let (real, rest) = row.split_at(rows.degree / 2);
    (real, &rest[..rows.degree / 2])
}

fn parts_mut<'r>(rows: &Rows, row: &'r mut [f64]) -> (&'r mut [f64], &'r mut [f64]) {
    let (real, rest) = row.split_at_mut(rows.degree / 2);
    (real, &mut rest[..rows.degree / 2])
}
