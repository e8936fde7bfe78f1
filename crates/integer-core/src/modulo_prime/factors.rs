//! The irreducible factors of a squarefree polynomial modulo a prime, after Cantor and Zassenhaus.

use ibig::IBig;

use super::quotient::QuotientRing;
use crate::prelude::*;
use crate::{Field, Form};

impl QuotientRing {
    /// The monic factors of a squarefree f. They are sorted by degree, and then by their coefficients
    /// in `0..p` from the constant term up.
    pub fn irreducible_factors(&self) -> Vec<Vec<IBig>> {
        let (scalars, variable, k) = (&self.scalars, self.variable(), self.degree());
        let (mut rest, mut factors) = (self.divisor.vector.clone(), Vec::new());
        let (mut image, mut degree, mut part) = (variable.clone(), 1, Form::new());
        // x^(p^d) − x is the product of the irreducible polynomials whose degree divides d.
        while 2 * degree * scalars.width() < rest.len() {
            image = self.frobenius(&image, 1);
            part.clone_from(&image);
            scalars.subtract(&mut part, &variable);
            [part, rest] = scalars.part(&part, rest);
            // Modulo each factor the trace of x^i is a constant, and two differ in it for some i.
            let trace = |i: usize| {
                let first = self.power(&variable, &(i + 1).into());
                (1..degree).fold(first.clone(), |sum, _| {
                    let mut next = self.frobenius(&sum, 1);
                    scalars.add(&mut next, &first);
                    next
                })
            };
            factors.extend(self.factors_of_degree(&scalars.residues(&part), degree, k, trace));
            degree += 1;
        }
        factors.extend((rest.len() > scalars.width()).then(|| scalars.residues(&rest)));
        factors.sort_by(|g, h| (g.len(), g).cmp(&(h.len(), h)));
        factors
    }

    /// The factors of a divisor of f, which all have this degree.
    ///
    /// Each `selector(i)` is a constant modulo each factor, and two factors differ in it for some i
    /// below `count`. Some shift below p then makes just one of the two constants a nonzero square.
    pub fn factors_of_degree(
        &self,
        product: &[IBig],
        degree: usize,
        count: usize,
        selector: impl Fn(usize) -> Form,
    ) -> Vec<Vec<IBig>> {
        let (scalars, mut attempt) = (&self.scalars, 0);
        let exponent = (&scalars.prime >> 1usize).max(IBig::from(1));
        let mut factors = Vec::from_iter((product.len() > 1).then(|| product.to_vec()));
        while factors.len() * degree < product.len() - 1 {
            let mut shifted = selector(attempt % count);
            scalars.add(&mut shifted, &scalars.vector(&[(attempt / count).into()], 1));
            let split = |factor: Vec<IBig>| {
                if factor.len() - 1 == degree {
                    return vec![factor];
                }
                let ring = Self::new(scalars.clone(), &factor);
                let selector = ring.remainder(shifted.clone());
                if scalars.trimmed(&selector).len() <= scalars.width() {
                    return vec![factor];
                }
                let mut power = ring.power(&selector, &exponent);
                scalars.subtract(&mut power, scalars.one());
                let parts = scalars.part(&power, ring.divisor.vector).map(|g| scalars.residues(&g));
                parts.into_iter().rev().filter(|g| g.len() > 1).collect()
            };
            (factors, attempt) = (factors.into_iter().flat_map(split).collect(), attempt + 1);
        }
        factors
    }
}
