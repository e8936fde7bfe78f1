//! Damgård and Frandsen, *Efficient Algorithms for gcd and Cubic Residuosity in the Ring of
//! Eisenstein Integers*: Algorithms 1 and 2, adapted to the Gaussian integers as §5 outlines.
//!
//! Every interchange takes the sign of quartic reciprocity, also the one before the loop. Zero is
//! allowed as an operand.

use cyclo_core::internal::paper::{Binary, residues};

use crate::tables::LAWS;
use crate::{Element, Error, Symbol};

/// m and n modulo 4, in a primary β = 1 + (2 + 2i)(m + ni).
fn m_and_n(beta: &Element) -> [i64; 2] {
    let [a, b] = residues(beta, 16);
    [(a - 1 + b) / 4, (b - a + 1) / 4]
}

const PAPER: Binary<4> = Binary {
    laws: &LAWS,
    // A nonzero element is i^j·(1 + i)^k·(1 + (2 + 2i)γ).
    unit: [0, 1],
    prime: [1, 1],
    is_primary: |x| matches!(residues(x, 4), [1, 0] | [3, 2]),
    norm_terms: |a, b| vec![a.clone(), b.clone()],
    indices: |beta| {
        let [m, n] = m_and_n(beta);
        [n - m, -n - (n + m).pow(2)]
    },
    // The sign is − when both norms are 5 modulo 8, that is, when both are 3 + 2i modulo 4.
    interchange: |alpha, beta| 2 * i64::from([alpha, beta].map(|x| residues(x, 4)) == [[3, 2]; 2]),
};

cyclo_core::paper_api!(binary: PAPER);

#[cfg(test)]
mod tests {
    use super::*;
    use crate::laws;

    testkit::test_paper!(binary: PAPER, laws);
}
