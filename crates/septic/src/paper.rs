//! Caranay and Scheidler, *An Efficient Seventh Power Residue Symbol Algorithm*: Algorithms 5.3
//! and 8.1, on Lenstra's division as Algorithm 7.1 gives it.
//!
//! For α = Σ aⱼζ^j over j = 1..=6, the letters b, c, a, d, e, f stand for Σ aⱼ·j^k with k = 0..=5,
//! as in (4.1). Unlike the printed loop, this one runs while N(β′) > 1, reduces modulo β′, and
//! gives zero when a remainder is zero.

use alloc::vec::Vec;

use cyclo_core::ibig::IBig;
use cyclo_core::internal::paper::{Indices, Kummer, index_of_zeta, inverse, moments};
use integer_core::dot;

use crate::tables::LAWS;
use crate::{Element, Error, Symbol};

/// Algorithm 7.1 on the fractional parts zᵢ = `parts[i]`/`norm`: add 1 to the smallest until
/// μ(z) ≤ (7² − 1)/12. Lenstra shows that one of the seven candidates passes.
fn first_candidate(parts: &[IBig], norm: &IBig) -> u128 {
    let (mut z, mut untouched) = (parts.to_vec(), 0b111_1111);
    let mu = |z: &[IBig]| dot(z, z) * 7u8 - z.iter().fold(IBig::from(0), |sum, c| sum + c).pow(2);
    while mu(&z) > norm.pow(2) * 4u8 {
        let smallest = (0..7).min_by_key(|&i| &z[i]).expect("seven parts");
        z[smallest] += norm;
        untouched &= !(1 << smallest);
    }
    // The powers of ζ add up to zero, so lowering some coefficients of y raises the others.
    untouched
}

/// Algorithm 5.3: k, m and n.
fn primary_exponents(alpha: &Element) -> Vec<i64> {
    let [b, c] = moments(alpha);
    let over_b = inverse(b, 7);
    let k = -over_b * c;
    let [_, _, a, _, e] = moments(&(Element::zeta_power(k) * alpha));
    // (5.2) and (5.3).
    let m = over_b * (a + e - 3 * a * a * over_b);
    let n = over_b * (3 * a - 2 * e - a * a * over_b);
    vec![k, m, n]
}

/// Lemma 6.1 and Theorem 6.3. The division of c by 7 is exact.
fn indices(beta: &Element, norm: &IBig) -> Indices {
    let ([b, c, _, d, _, f], n) = (moments(beta), index_of_zeta(norm, 7));
    let over_b = inverse(b, 7);
    Indices {
        omega: 4 * (n + 1) - c / 7 * over_b,
        units: vec![n, (f - 2 * d) * over_b, 3 * (d - f) * over_b],
    }
}

const PAPER: Kummer<7> =
    Kummer { laws: &LAWS, rounding: first_candidate, primary_exponents, indices };

cyclo_core::paper_api!(
    kummer: PAPER,
    "Algorithm 5.3: the primary associate ζ^k·η₁^m·η₂^n·α.",
    "Algorithm 8.1: (α/β). Every pass takes an exact norm, so the time is about cubic."
);

#[cfg(test)]
mod tests {
    use alloc::string::ToString;

    use super::*;
    use crate::laws;

    testkit::test_paper!(kummer: PAPER, laws);

    #[test]
    fn the_law_for_seven_agrees_with_the_tables() {
        testkit::check_laws(7, |x, _| {
            let x = Element::from_coefficients(x);
            let [b, c, _, d, _, f] = moments(&primary_associate(&x).unwrap().element);
            let of_seven = (c / 7 - d + 3 * f) * inverse(b, 7) + 3;
            assert_eq!(laws::symbol_of_rational_prime(&x), Symbol::zeta_power(7, of_seven));
        });
    }

    #[test]
    fn the_worked_example_has_the_printed_intermediate_values() -> Result<(), Error> {
        let alpha = Element::from([0, 128, 80, 44, 161, -21, 189]);
        let beta = Element::from([0, -3, -2]);
        assert_eq!((alpha.norm(), beta.norm()), (695_653.into(), 463.into()));
        // The paper says η₁⁴, but prints the value of η₂⁴·β.
        assert_eq!(primary_associate(&beta)?.unit_exponents, [0, 4]);

        let mut passes = Vec::new();
        let symbol = PAPER.observed_symbol(&alpha, &beta, |pass| {
            let [b, c, _, d, _, f] = moments(pass.beta);
            let elements = [pass.beta.clone(), pass.gamma.clone()];
            passes.push((elements, pass.exponents.to_vec(), [b % 7, c, d % 7, f % 7], pass.sum));
        })?;
        let first =
            [[0, -17, -12, 1, -9, -17, -5], [0, -2, -10, -6, 2, -7, -10]].map(Element::from);
        let second =
            [[0, 73, 25, 39, 62, 6, 84], [0, -48, 0, -39, -17, -17, -39]].map(Element::from);
        assert_eq!([first[1].norm(), second[1].norm()], [71.into(), 1.into()]);
        let last = primary_associate(&second[1])?.element;
        assert_eq!(last, Element::from([0, 157, 31, 101, 101, 31, 157]));
        let printed =
            [(first, vec![4, 6, 3], [4, 7, 4, 2], 3), (second, vec![6, 2, 0], [2, 42, 3, 6], 6)];
        assert_eq!(passes, printed);
        assert_eq!(symbol.to_string(), "z^6");
        Ok(())
    }
}
