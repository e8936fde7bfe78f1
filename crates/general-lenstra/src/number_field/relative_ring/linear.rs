//! Linear maps and products on lists of coefficients, as lists of the terms that are not zero.

use ibig::IBig;
use integer_core::Integer;
use integer_core::prelude::*;

use super::coefficient::Coefficient;

/// The term that adds a constant times entry `from` of a list to entry `to`.
#[derive(Clone)]
pub struct Term {
    to: usize,
    from: usize,
    /// The constant, as a word if it fits one.
    factor: Result<i64, IBig>,
}

impl Term {
    /// The terms that add entry `from`, times these constants, to the entries from `start` on.
    pub fn row(from: usize, start: usize, constants: &[IBig]) -> impl Iterator<Item = Self> {
        let nonzero = (start..).zip(constants).filter(|(_, c)| !c.is_zero());
        nonzero.map(move |(to, c)| Self { to, from, factor: c.try_into().map_err(|_| c.clone()) })
    }

    #[inline(always)]
    fn add<C: Coefficient>(&self, sum: &mut C, x: &C) {
        match &self.factor {
            Ok(word) => sum.add_multiple(x, *word),
            Err(long) => sum.add_product(&C::of(long), x),
        }
    }
}

/// Adds the image of x to `sums`. Entries past the end of x are zero.
pub fn add_image<C: Coefficient>(sums: &mut [C], map: &[Term], x: &[C]) {
    for term in map {
        if let Some(c) = x.get(term.from) {
            term.add(&mut sums[term.to], c);
        }
    }
}

/// A sum of products of polynomials, with its remainder taken.
#[derive(Clone)]
pub struct Product {
    /// Each [k, i, j] adds xᵢ·yⱼ to entry k.
    pub terms: Vec<[u16; 3]>,
    /// The long division. Each term in turn adds an entry to a lower one.
    pub division: Vec<Term>,
}

impl Product {
    /// Writes it to `sums`. The entries that the division removes are not cleared.
    pub fn write<C: Coefficient>(&self, sums: &mut [C], x: &[C], y: &[C]) {
        sums.fill_with(C::zero);
        for term in &self.terms {
            let [k, i, j] = term.map(usize::from);
            sums[k].add_product(&x[i], &y[j]);
        }
        for term in &self.division {
            let (low, high) = sums.split_at_mut(term.from);
            term.add(&mut low[term.to], &high[0]);
        }
    }
}
