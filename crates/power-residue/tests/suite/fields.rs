//! The public API of the six field crates. Each test is written once and runs for all of them.

use power_residue::ibig::IBig;
use power_residue::{Element, Error, Symbol};
use testkit::reference;

use crate::support::{check, euler, euler_at, value};

fn element<const M: u32>(coefficients: &[IBig]) -> Element<M> {
    Element::from_coefficients(coefficients.iter().cloned())
}

macro_rules! field_tests {
    ($($field:ident: remainder $ratio:expr, rational prime $p:expr;)*) => {$(
        mod $field {
            use power_residue::$field::{self as field, Character, Element, ORDER, laws, paper};

            use super::*;

            #[test]
            fn the_paper_and_the_descent_agree_with_eulers_criterion() {
                check(ORDER, 24, |source| {
                    let known = source.kit.factored(source.reference, 2);
                    let b = source.reference.mul(&known.element, &source.unit());
                    let a = source.kit.element_for(source.reference, &b, 400);
                    let (expected, a, b) = (value(ORDER, known.symbol(&a)), element(&a), element(&b));
                    assert_eq!(field::symbol(&a, &b), Ok(expected), "{a} ; {b}");
                    assert_eq!(paper::symbol(&a, &b), Ok(expected), "{a} ; {b}");
                    let shared = element(&source.prime().0);
                    assert_eq!(paper::symbol(&(a * &shared), &(b * shared)), Symbol::zero(ORDER));
                });
            }

            #[test]
            fn the_paper_and_the_descent_agree_on_pairs_with_structure() {
                check(ORDER, 400 / Element::DEGREE as u32, |source| {
                    let (a, b) = source.kit.element_pair(source.reference, 600 / Element::DEGREE);
                    let (a, b) = (element(&a), element(&b));
                    assert_eq!(paper::symbol(&a, &b), Ok(field::symbol(&a, &b).unwrap()), "{a} ; {b}");
                });
            }

            #[test]
            fn the_paper_and_the_descent_agree_on_tiny_operands() {
                let roots_of_unity = std::cell::Cell::new(0);
                check(ORDER, 400, |source| {
                    let (a, b) = (element(&source.with_bits(1)), element(&source.with_bits(1)));
                    let symbol = field::symbol(&a, &b);
                    assert_eq!(paper::symbol(&a, &b), symbol, "{a} ; {b}");
                    roots_of_unity.update(|n| n + u32::from(symbol.is_ok_and(|s| !s.is_zero())));
                });
                assert!(roots_of_unity.get() >= 100, "too many were errors or zero");
            }

            #[test]
            fn zeros_units_and_undefined_symbols() {
                let (zero, one, lambda) = (Element::zero(), Element::one(), 1 - Element::zeta());
                let unit = -laws::fundamental_units().iter().product::<Element>().pow(40).unwrap();
                for symbol in [field::symbol, paper::symbol] {
                    assert_eq!(symbol(&zero, &unit), Symbol::zeta_power(ORDER, 0));
                    assert_eq!(symbol(&zero, &Element::from(13)), Symbol::zero(ORDER));
                    assert_eq!(symbol(&one, &zero), Err(Error::ZeroDenominator));
                    assert_eq!(symbol(&one, &lambda), Err(Error::DenominatorNotPrimeToOrder));
                }
                assert_eq!(field::gcd(&zero, &zero), zero);
                assert_eq!(field::gcd(&unit, &zero), one);
                assert_eq!(field::extended_gcd(&zero, &zero), (zero.clone(), zero.clone(), zero.clone()));
                assert_eq!(laws::valuation(&zero), Err(Error::ZeroOperand));
                assert_eq!(laws::primary_associate(&lambda), Err(Error::NotPrimeToOrder));
                assert_eq!(laws::symbols_of_units(&lambda), Err(Error::DenominatorNotPrimeToOrder));
                assert!(!laws::is_primary(&zero) && laws::is_primary(&one));
            }

            #[test]
            fn the_laws_agree_with_eulers_criterion() {
                check(ORDER, 24, |source| {
                    let ((a, at_a), (b, at_b)) = (source.prime(), source.prime());
                    let (a, b) = (element(a), element(b) * element(&source.unit()));
                    let definition = |x: &Element| euler_at(at_b, x.coefficients());
                    assert_eq!(laws::symbol_of_minus_one(&b), Ok(definition(&Element::from(-1))));
                    assert_eq!(laws::symbol_of_zeta(&b), Ok(definition(&Element::zeta())));
                    assert_eq!(laws::symbol_of_ramified_prime(&b), Ok(definition(&(1 - Element::zeta()))));
                    assert_eq!(laws::symbol_of_rational_prime(&b), Ok(definition(&Element::from($p))));
                    let of_units = laws::fundamental_units().iter().map(definition).collect();
                    assert_eq!(laws::symbols_of_units(&b), Ok(of_units));
                    let factor = laws::reciprocity_factor(&a, &b).unwrap();
                    assert_eq!(definition(&a), euler_at(at_a, b.coefficients()) * factor);
                });
            }

            #[test]
            fn the_primary_associate_has_the_stated_unit() {
                check(ORDER, 24, |source| {
                    let x = element(&source.denominator());
                    let primary = laws::primary_associate(&x).unwrap();
                    let powers = laws::fundamental_units().into_iter().zip(&primary.unit_exponents);
                    let unit: Element = powers.map(|(unit, &e)| unit.pow(e.into()).unwrap()).product();
                    let unit = unit * Element::zeta_power(primary.zeta_exponent.into());
                    assert_eq!(primary.element, if primary.negated { -unit } else { unit } * &x);
                    assert!(laws::is_primary(&primary.element));
                    assert!(!laws::is_primary(&(primary.element * Element::zeta())));
                    let depth = source.size();
                    let deep = (1 - Element::zeta()).pow(depth as u64).unwrap() * x;
                    assert_eq!(laws::valuation(&deep), Ok(depth));
                });
            }

            #[test]
            fn remainders_keep_their_bound() {
                let (above, below): (u8, u8) = $ratio;
                let ring = testkit::Cyclotomic::of(ORDER);
                let holds = |a: &[IBig], b: &[IBig]| {
                    let (quotient, remainder) = element::<ORDER>(a).div_rem(&element(b)).unwrap();
                    let (quotient, remainder) = (quotient.coefficients(), remainder.coefficients());
                    assert_eq!(ring.add(&ring.mul(quotient, b), remainder), ring.reduce(a));
                    let (left, whole) = (ring.norm(remainder), ring.norm(b));
                    assert!(&left * below <= &whole * above && left < whole, "{a:?} ; {b:?}");
                };
                check(ORDER, 40, |source| {
                    let (a, b) = source.kit.element_pair(ring, 200);
                    holds(&a, &b);
                    // Quotients of absolute value 1, and the points farthest from the lattice.
                    holds(&ring.conjugate(&b, ORDER - 1), &b);
                    holds(&source.with_bits(3), &[$p.into()]);
                    holds(&(0..ORDER).map(IBig::from).collect::<Vec<_>>(), &[$p.into()]);
                });
                assert_eq!(Element::one().div_rem(&Element::zero()), Err(Error::DivisionByZero));
            }

            #[test]
            fn bezout_coefficients_give_a_common_divisor() {
                check(ORDER, 24, |source| {
                    let (a, b) = (element(&source.element()), element(&source.element()));
                    let (gcd, x, y) = field::extended_gcd(&a, &b);
                    assert_eq!(x * &a + y * &b, gcd);
                    assert!(gcd.is_zero() || a.exact_div(&gcd).is_ok() && b.exact_div(&gcd).is_ok());
                });
            }

            #[test]
            fn the_character_is_eulers_criterion() {
                check(ORDER, 8, |source| {
                    let bits = source.size();
                    let prime = source.kit.prime(bits, ORDER);
                    let (character, x) = (Character::new(&prime).unwrap(), source.kit.numerator_for(&prime));
                    assert_eq!(character.symbol(&x), Ok(euler(ORDER, &x, &prime, character.root())));
                    let generator = character.generator();
                    assert_eq!(source.reference.norm(generator.coefficients()), prime);
                    assert_eq!(reference::evaluate(generator.coefficients(), character.root(), &prime), 0.into());
                });
            }
        }
    )*};
}

field_tests! {
    eisenstein: remainder (1, 3), rational prime 3;
    gaussian: remainder (1, 2), rational prime 2;
    quintic: remainder (1, 4), rational prime 5;
    septic: remainder (8, 27), rational prime 7;
    octic: remainder (1, 1), rational prime 2;
    hendecic: remainder (1, 1), rational prime 11;
}

type Gcd<const M: u32> = fn(&Element<M>, &Element<M>) -> Element<M>;

fn check_canonical<const M: u32>(
    fast: Gcd<M>,
    binary: Gcd<M>,
    is_canonical: fn(&IBig, &IBig) -> bool,
) {
    check(M, 60, |source| {
        let factor = element::<M>(&source.element());
        let (a, b) = (element(&source.element()) * &factor, element(&source.element()) * &factor);
        let gcd = fast(&a, &b);
        assert_eq!(gcd, binary(&a, &b));
        assert!(
            gcd.is_zero() || is_canonical(&gcd.coefficients()[0], &gcd.coefficients()[1]),
            "{gcd}"
        );
    });
}

#[test]
fn quadratic_gcds_are_canonical_by_both_algorithms() {
    use power_residue::{eisenstein as cubic, gaussian as quartic};

    check_canonical(cubic::gcd, cubic::paper::gcd, |x, y| x > y && *y >= 0.into());
    check_canonical(quartic::gcd, quartic::paper::gcd, |x, y| *x > 0.into() && *y >= 0.into());
}
