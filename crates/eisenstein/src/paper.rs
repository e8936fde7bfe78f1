//! Damgård and Frandsen, *Efficient Algorithms for gcd and Cubic Residuosity in the Ring of
//! Eisenstein Integers*: Algorithms 1 and 2.
//!
//! m and n are read from the denominator, as in Algorithm 2 and unlike the text before it. Zero is
//! allowed as an operand.

use cyclo_core::internal::paper::{Binary, residues};

use crate::tables::LAWS;
use crate::{Element, Error, Symbol};

const PAPER: Binary<3> = Binary {
    laws: &LAWS,
    // §3: a nonzero element is (−ζ)^i·(1 − ζ)^j·(1 + 3γ).
    unit: [0, -1],
    prime: [1, -1],
    is_primary: |x| residues(x, 3) == [1, 0],
    // Lemma 2: twice the norm of a + bζ.
    norm_terms: |a, b| vec![a - b, a.clone(), b.clone()],
    // §4: the complementary laws at β = 1 + 3(m + nζ).
    indices: |beta| {
        let [m, n] = residues(beta, 9).map(|c| c / 3);
        [-(m + n), m]
    },
    // §4: cubic reciprocity.
    interchange: |_, _| 0,
};

cyclo_core::paper_api!(binary: PAPER);

#[cfg(test)]
mod tests {
    use super::*;
    use crate::laws;

    testkit::test_paper!(binary: PAPER, laws);

    #[test]
    fn the_approximate_norm_is_within_the_bounds_of_lemma_2() {
        testkit::check_laws(3, |x, _| {
            let x = Element::from_coefficients(x);
            let (approximate, exact) = (PAPER.approximate_norm(&x), x.norm() * 2u8);
            assert!(&exact * 8u8 <= &approximate * 9u8 && approximate <= exact, "{x}");
        });
    }
}
