//! The method of Caranay and Scheidler, *An Efficient Seventh Power Residue Symbol Algorithm*,
//! carried over to fifth powers, on Lenstra's division.
//!
//! The formulas are their Theorem 3.7 and Algorithm 5.3 worked out for p = 5. For α = Σ aⱼζ^j over
//! j = 1..=4, the letters b, c, a, d stand for Σ aⱼ·j^k with k = 0, 1, 2, 3. The unit is η = ζ + ζ⁴.

use alloc::vec::Vec;

use cyclo_core::ibig::IBig;
use cyclo_core::internal::paper::{
    Indices, Kummer, index_of_zeta, inverse, moments, nearest_candidate,
};

use crate::tables::LAWS;
use crate::{Element, Error, Symbol};

/// α is primary when its logarithmic derivatives D₁ and D₂ vanish, and D₁(ζ) = D₂(η) = 1.
fn primary_exponents(alpha: &Element) -> Vec<i64> {
    let [b, c, a] = moments(alpha);
    let (first, second) = (c * inverse(b, 5), a * inverse(b, 5));
    vec![-first, first * first - second]
}

fn indices(beta: &Element, norm: &IBig) -> Indices {
    let ([b, c, _, d], n) = (moments(beta), index_of_zeta(norm, 5));
    Indices { omega: 3 * (n + 1) - c / 5 * inverse(b, 5), units: vec![n, d * inverse(b, 5)] }
}

const PAPER: Kummer<5> =
    Kummer { laws: &LAWS, rounding: nearest_candidate, primary_exponents, indices };

cyclo_core::paper_api!(
    kummer: PAPER,
    "The primary associate ζ^k·η^m·α, as in Algorithm 5.3.",
    "(α/β) as in Algorithm 8.1. Every pass takes an exact norm, so the time is about cubic."
);

#[cfg(test)]
mod tests {
    use super::*;
    use crate::laws;

    testkit::test_paper!(kummer: PAPER, laws);
}
