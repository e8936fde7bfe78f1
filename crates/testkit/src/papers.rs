//! The test that each paper's closed formulas agree with the generated tables. It is a macro because
//! it reads a field crate's private constant, and this crate depends on none of the product.

use ibig::IBig;

use crate::reference::cyclotomic::Cyclotomic;
use crate::source::check;

/// Runs a property on 300 pairs of elements prime to the order. Half are uniform, and so spread over
/// the residues that the laws depend on.
pub fn check_laws(order: u32, mut property: impl FnMut(Vec<IBig>, Vec<IBig>)) {
    let ring = Cyclotomic::of(order);
    check(format!("laws of order {order}"), 300, |source| {
        let uniform: Vec<IBig> = (0..ring.degree()).map(|_| source.uniform(17)).collect();
        let other = source.denominator(ring, 70);
        let uniform = ring.add(&uniform, &[u8::from(!ring.is_prime_to_order(&uniform)).into()]);
        if source.one_in(2) { property(uniform, other) } else { property(other, uniform) }
    });
}

/// Defines that test in a field crate's module `paper`, for its constant of the type `Binary` or `Kummer`.
#[macro_export]
macro_rules! test_paper {
    (binary: $paper:ident, $laws:ident) => {
        #[test]
        fn closed_formulas_agree_with_the_tables() {
            $crate::check_laws(Element::ORDER, |x, y| {
                let [x, y] = [x, y].map(Element::from_coefficients);
                let [alpha, beta] = [&x, &y].map(|x| $laws::primary_associate(x).unwrap().element);
                assert_eq!(($paper.is_primary)(&x), $laws::is_primary(&x), "{x}");
                assert!(($paper.is_primary)(&alpha), "{alpha}");
                let [of_unit, of_prime] = ($paper.indices)(&beta);
                for (exponent, numerator) in [
                    (($paper.interchange)(&alpha, &beta), alpha),
                    (of_unit, $paper.unit.into()),
                    (of_prime, $paper.prime.into()),
                ] {
                    let factor = $laws::reciprocity_factor(&numerator, &beta);
                    let from_paper = Symbol::zeta_power(Element::ORDER, exponent);
                    assert_eq!(from_paper, factor, "{numerator} ; {beta}");
                }
            });
        }
    };
    (kummer: $paper:ident, $laws:ident) => {
        #[test]
        fn closed_formulas_agree_with_the_tables() {
            $crate::check_laws(Element::ORDER, |x, _| {
                let x = Element::from_coefficients(x);
                let primary = $paper.primary_associate(&x).unwrap();
                assert_eq!(primary, $laws::primary_associate(&x).unwrap());
                let indices = ($paper.indices)(&primary.element, &x.norm());
                let power = |k| Symbol::zeta_power(Element::ORDER, k);
                assert_eq!(power(indices.omega), $laws::symbol_of_ramified_prime(&x), "{x}");
                assert_eq!(power(indices.units[0]), $laws::symbol_of_zeta(&x), "{x}");
                let of_units: Result<_, _> = indices.units[1..].iter().map(|&k| power(k)).collect();
                assert_eq!(of_units, $laws::symbols_of_units(&x), "{x}");
            });
        }
    };
}
