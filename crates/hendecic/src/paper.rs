//! Joye, Lapiha, Nguyen and Naccache, *The Eleventh Power Residue Symbol*: Algorithms 1 and 2.
//!
//! For α = Σ cⱼζ^j over j = 1..=10, Aₖ is Σ cⱼ·j^k and aₖ is Aₖ/A₀ modulo 11. Unlike the printed
//! algorithm, the division takes the nearest of all its candidates, without which the loop can
//! cycle, and a zero remainder gives the zero symbol.

use alloc::vec::Vec;

use cyclo_core::ibig::IBig;
use cyclo_core::internal::paper::{
    Indices, Kummer, index_of_zeta, inverse, moments, nearest_candidate,
};

use crate::tables::LAWS;
use crate::{Element, Error, Symbol};

/// a₀, …, a₉.
fn ratios(alpha: &Element) -> [i64; 10] {
    let sums: [i64; 10] = moments(alpha);
    let over_first = inverse(sums[0], 11);
    sums.map(|sum| sum * over_first % 11)
}

/// Algorithm 1: e₀, …, e₄.
fn primary_exponents(alpha: &Element) -> Vec<i64> {
    let e0 = -ratios(alpha)[1];
    let [_, _, a2, a3, a4, a5, a6, _, a8, _] = ratios(&(Element::zeta_power(e0) * alpha));
    let w1 = -a2;
    let w2 = -a4 + 3 * a2.pow(2);
    let w3 = -a6 + 4 * a4 * a2 - a3.pow(2) + 3 * a2.pow(3);
    let w4 = -a8 - 5 * a6 * a2 + a5 * a3 + 2 * a4.pow(2) - 2 * a4 * a2.pow(2)
        + a3.pow(2) * a2
        + 3 * a2.pow(4);
    vec![
        e0,
        -2 * w1 - 4 * w2 + 5 * w3 - 3 * w4,
        4 * w1 + 3 * w2 - 5 * w3 + 2 * w4,
        w1 + 5 * w2 - 3 * w3 - 3 * w4,
        -3 * w1 - w2 + 4 * w3 + w4,
    ]
}

/// The calligraphic A₁ of Theorem 4.4, which the paper defines in three ways. It is (A₁/11)/A₀.
fn lifted_ratio(lambda: &Element) -> i64 {
    let [first, second] = moments(lambda);
    second / 11 * inverse(first, 11)
}

/// Theorem 4.4, whose fourth unit is ζ³ + ζ⁻³.
fn indices(lambda: &Element, norm: &IBig) -> Indices {
    let ([_, _, _, a3, _, a5, a6, a7, _, a9], n) = (ratios(lambda), index_of_zeta(norm, 11));
    Indices {
        omega: 5 * a6 * a3 - 2 * a6 * a5 - lifted_ratio(lambda) - 5 * n - 5,
        units: vec![
            n,
            a3 + 3 * a5 + 4 * a7 + 4 * a6 * a3 + 3 * a9,
            3 * a3 + 5 * a5 - 2 * a7 + 5 * a6 * a3 + a9,
            2 * a3 - 2 * a5 + 3 * a7 - 4 * a6 * a3 - 3 * a9,
            4 * a3 + 4 * a5 + 3 * a7 + a6 * a3 - 2 * a9,
        ],
    }
}

const PAPER: Kummer<11> =
    Kummer { laws: &LAWS, rounding: nearest_candidate, primary_exponents, indices };

cyclo_core::paper_api!(
    kummer: PAPER,
    "Algorithm 1: the primary associate α* and its exponents e₀, …, e₄.",
    "Algorithm 2: (α/β). Every pass takes an exact norm, so the time is about cubic."
);

#[cfg(test)]
mod tests {
    use cyclo_core::internal::polynomial::height;

    use super::*;
    use crate::laws;

    testkit::test_paper!(kummer: PAPER, laws);

    #[test]
    fn the_law_for_eleven_agrees_with_the_tables() {
        testkit::check_laws(11, |x, _| {
            let x = Element::from_coefficients(x);
            let primary = primary_associate(&x).unwrap().element;
            let [_, _, _, a3, _, a5, a6, a7, _, a9] = ratios(&primary);
            let of_eleven = 2 * a5 * a6 + lifted_ratio(&primary) + 5 - 5 * a3 - a5 + a7 + a9;
            assert_eq!(laws::symbol_of_rational_prime(&x), Symbol::zeta_power(11, of_eleven));
        });
    }

    #[test]
    fn coefficients_do_not_blow_up() -> Result<(), Error> {
        let mut source = testkit::Source::new(0);
        let operands = [1, 2].map(|constant| {
            let x = Element::from_coefficients((0..10).map(|_| source.uniform(200)));
            x * (1 - Element::zeta()) + constant
        });
        let mut peak = 0;
        PAPER.observed_symbol(&operands[0], &operands[1], |pass| {
            peak = peak.max(height(pass.beta.coefficients()));
        })?;
        // With the printed exponents the peak is about 16 times the input.
        assert!(peak < 2 * height(operands[1].coefficients()), "{peak} bits");
        Ok(())
    }
}
