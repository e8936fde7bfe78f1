//! The irreducible factors of a squarefree polynomial modulo a prime, after Cantor and Zassenhaus.

use cyclo_core::internal::{PrimeField, polynomial};
use ibig::IBig;
use integer_core::Field;
use integer_core::prelude::*;

use super::extension::Extension;
use super::scalars::Scalars;

/// The monic factors of a monic f that is squarefree modulo the prime. They are sorted by degree,
/// and then by their coefficients in `0..p` from the constant term up.
pub fn irreducible_factors(prime: &IBig, f: &[IBig]) -> Vec<Vec<IBig>> {
    let (field, variable) = (PrimeField(prime), polynomial::monomial(1));
    let (mut rest, mut factors) = (field.reduce(f), Vec::new());
    let ring = Extension::new(Scalars::new(prime), rest.clone());
    let (mut image, mut degree) = (ring.form(&variable), 1);
    // x^(p^d) − x is the product of the irreducible polynomials whose degree divides d.
    while 2 * degree < rest.len() {
        image = ring.frobenius(&image, 1);
        let part = field.gcd(&polynomial::sub(&ring.scalars.residues(&image), &variable), &rest);
        rest = field.div_rem(&rest, &part).0;
        factors.extend(of_one_degree(&ring, part, degree));
        degree += 1;
    }
    factors.extend((rest.len() > 1).then_some(rest));
    factors.sort_by_cached_key(|factor| (factor.len(), factor.clone()));
    factors
}

/// The factors of a divisor of the ring's polynomial, which all have this degree.
///
/// Modulo each of them the trace of x^i is a constant. Two factors differ in it for some i, and some
/// shift below p then makes just one of the two constants a nonzero square.
fn of_one_degree(ring: &Extension, product: Vec<IBig>, degree: usize) -> Vec<Vec<IBig>> {
    let (scalars, field, count) =
        (&ring.scalars, PrimeField(&ring.scalars.prime), (product.len() - 1) / degree);
    let exponent = (field.0 >> 1usize).max(IBig::from(1));
    let (mut factors, mut attempt) = (Vec::from_iter((count > 0).then_some(product)), 0);
    while factors.len() < count {
        let mut conjugate = ring.form(&polynomial::monomial(1 + attempt % ring.degree()));
        let mut shifted_trace = ring.form(&[(attempt / ring.degree()).into()]);
        for _ in 0..degree {
            scalars.add(&mut shifted_trace, &conjugate);
            conjugate = ring.frobenius(&conjugate, 1);
        }
        let selector = scalars.residues(&shifted_trace);
        let split = |factor: Vec<IBig>| {
            let selector = field.div_rem(&selector, &factor).1;
            if selector.len() <= 1 {
                return vec![factor];
            }
            let quotient = Extension::new(scalars.clone(), factor.clone());
            let power = scalars.residues(&quotient.power(&quotient.form(&selector), &exponent));
            let part = field.gcd(&polynomial::sub(&power, &[1.into()]), &factor);
            [field.div_rem(&factor, &part).0, part].into_iter().filter(|g| g.len() > 1).collect()
        };
        (factors, attempt) = (factors.into_iter().flat_map(split).collect(), attempt + 1);
    }
    factors
}
