//! Gaussian elimination modulo n as if n were prime (Squirrel, Algorithm 4.14).

use cyclo_core::internal::polynomial;
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};
use lattice_core::matrix;

struct Row {
    /// The column where this row is 1 and all later rows are 0.
    pivot: usize,
    vector: Vec<IBig>,
    /// The vector in terms of those inserted.
    combination: Vec<IBig>,
}

/// The free span of the vectors inserted so far.
pub struct Echelon<'a> {
    modulus: &'a IBig,
    rows: Vec<Row>,
}

impl<'a> Echelon<'a> {
    pub fn new(modulus: &'a IBig) -> Self {
        Self { modulus, rows: Vec::new() }
    }

    /// (r, c) with `vector` = r + Σ cᵢ·vᵢ over the inserted vᵢ, where r is zero if that can be.
    fn reduce(&self, vector: &[IBig]) -> (Vec<IBig>, Vec<IBig>) {
        let (mut rest, mut combination) = (vector.to_vec(), vec![IBig::from(0); self.rows.len()]);
        for row in &self.rows {
            let factor = rest[row.pivot].modulo(self.modulus);
            matrix::add_multiple(&mut combination, &factor, &row.combination);
            matrix::add_multiple(&mut rest, &-factor, &row.vector);
        }
        (polynomial::modulo(&rest, self.modulus), polynomial::modulo(&combination, self.modulus))
    }

    /// The vector in terms of those inserted, if it lies in their span.
    pub fn express(&self, vector: &[IBig]) -> Option<Vec<IBig>> {
        let (rest, combination) = self.reduce(vector);
        polynomial::is_zero(&rest).then_some(combination)
    }

    /// Adds a vector, or expresses it if it already lies in the span. The error is a proper divisor
    /// of n, met where a pivot had no inverse.
    pub fn insert(&mut self, vector: &[IBig]) -> Result<Option<Vec<IBig>>, IBig> {
        let (rest, mut combination) = self.reduce(vector);
        let mut divisor = None;
        for (pivot, entry) in rest.iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
            match integer::inverse_modulo(entry, self.modulus) {
                Err(gcd) => divisor = Some(gcd),
                Ok(inverse) => {
                    let scaled = |x: &[IBig], factor| {
                        polynomial::modulo(&polynomial::scale(x, factor), self.modulus)
                    };
                    combination.push(IBig::from(-1));
                    let negated = -&inverse;
                    let (vector, combination) =
                        (scaled(&rest, &inverse), scaled(&combination, &negated));
                    self.rows.push(Row { pivot, vector, combination });
                    return Ok(None);
                }
            }
        }
        divisor.map_or(Ok(Some(combination)), Err)
    }
}
