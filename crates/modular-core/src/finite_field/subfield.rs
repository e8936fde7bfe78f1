//! A subfield as a field of its own, on the powers of an element that generates it.

use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Form, Integer, Montgomery, QuotientRing, Scalars, interrupt};

/// The degree d of the least subfield that has the roots of unity of an order, if a field of degree
/// k has them: the least divisor of k with p^d ≡ 1 modulo the order.
pub fn degree_with_roots(prime: &IBig, k: usize, order: &IBig) -> Option<usize> {
    let has_roots =
        |&d: &usize| (integer::power_modulo(prime, &d.into(), order) - 1u8).modulo(order).is_zero();
    (1..=k).filter(|&d| k.is_multiple_of(d)).find(has_roots)
}

/// The maps between `F_p[z]/(h)` and the field in which z has the minimal polynomial h.
#[derive(Clone, Debug)]
pub struct Embedding {
    /// 1, z, z², … below the degree of h.
    powers: Vec<Form>,
    /// Where the coordinates start that tell the elements of the subfield apart.
    pivots: Vec<usize>,
    /// What each of them stands for, on the powers of z.
    lowering: Vec<Form>,
}

impl Embedding {
    /// The subfield of degree d and its embedding, from the coordinates of 1, z, … z^d, unless z
    /// has a lower degree.
    pub fn new(scalars: &Scalars, mut powers: Vec<Form>) -> Option<(QuotientRing, Self)> {
        let (width, last) = (scalars.width(), powers.pop()?);
        // Gauss–Jordan on the powers, each followed by its own coordinates on them.
        let (mut rows, mut pivots) = (powers.clone(), Vec::new());
        for (i, row) in rows.iter_mut().enumerate() {
            row.resize(last.len() + powers.len() * width, 0);
            row[last.len() + i * width..][..width].copy_from_slice(scalars.one());
        }
        for i in 0..rows.len() {
            interrupt::poll();

            let mut row = core::mem::take(&mut rows[i]);
            let pivot =
                width * row[..last.len()].chunks(width).position(|c| !Montgomery::is_zero(c))?;
            let inverse = scalars.inverse(&row[pivot..][..width]);
            scalars.scale(&mut row, &inverse);
            for other in rows.iter_mut().filter(|other| !other.is_empty()) {
                let mut factor = other[pivot..][..width].to_vec();
                scalars.negate(&mut factor);
                scalars.add_multiple(other, &factor, &row);
            }
            rows[i] = row;
            pivots.push(pivot);
        }
        let lowering = rows.iter().map(|row| row[last.len()..].to_vec()).collect();
        let embedding = Self { powers, pivots, lowering };
        let mut minimal = embedding.lower(scalars, &last);
        scalars.negate(&mut minimal);
        minimal.extend(scalars.one());
        Some((QuotientRing::new(scalars.clone(), &scalars.residues(&minimal)), embedding))
    }

    /// An element that lies in the subfield, as one of the subfield.
    pub fn lower(&self, scalars: &Scalars, x: &[u64]) -> Form {
        let entries = self.pivots.iter().flat_map(|&pivot| &x[pivot..][..scalars.width()]);
        scalars.combination(&entries.copied().collect::<Form>(), &self.lowering)
    }

    /// The inverse of [`lower`](Self::lower).
    pub fn raise(&self, scalars: &Scalars, x: &[u64]) -> Form {
        scalars.combination(x, &self.powers)
    }
}
