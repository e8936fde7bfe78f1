//! Cyclotomic fields of any order: the run-time entry points, and the deterministic method.

use cyclo_core::internal::{PrimePower, polynomial};
use power_residue::general_lenstra::cyclotomic::{self, deterministic};
use power_residue::general_lenstra::{Ideal, NumberField, Order};
use power_residue::ibig::IBig;
use power_residue::{Element, Error, Number, Symbol, gcd, hilbert, symbol, symbol_at_ideal};

use crate::support::{check, euler_at, number};

#[test]
fn fractions_have_a_value_unless_they_have_a_pole() {
    for order in [3, 4, 7, 9, 12, 17] {
        check(order, 4, |source| {
            // For π of degree 1, N/π is integral and a unit at π, although its rational denominator is not.
            let mut primes = std::iter::repeat_with(|| source.prime());
            let (prime, ideal) = primes.find(|(_, ideal)| ideal.degree() == 1).unwrap();
            let (cofactor, norm) = source.ring.adjugate(prime);
            let (a, b) = (source.with_bits(6), number(order, prime));
            let over = |x: &[IBig], n: &IBig| Number::new(order, x, n).unwrap();
            let hidden = over(&source.reference.mul(&a, prime), &norm);
            let expected = euler_at(ideal, &a) * euler_at(ideal, &cofactor).inverse().unwrap();
            assert_eq!(symbol(order, hidden, &b), Ok(expected));
            assert_eq!(symbol(order, over(&[1.into()], &norm), &b), Err(Error::Pole));
            assert_eq!(
                symbol(order, over(&a, &2.into()), &b),
                Ok(euler_at(ideal, &a) * euler_at(ideal, &[2.into()]).inverse().unwrap())
            );
        });
    }
}

#[test]
fn the_hilbert_symbol_is_the_factor_in_reciprocity() {
    for order in [3, 4, 5, 8, 9, 16, 17, 25, 27, 32, 49, 64] {
        check(order, 6, |source| {
            let ((a, at_a), (b, at_b)) = (source.prime(), source.prime());
            let deep = source.reference.mul(a, &source.power(&[1.into(), (-1).into()], 70));
            let factor = hilbert(order, number(order, &deep), number(order, b)).unwrap();
            assert_eq!(euler_at(at_b, &deep), euler_at(at_a, b) * factor);
        });
    }
    let values = [(3, 7), (2, 3), (2, 7), (5, 3), (-1, -1)]
        .map(|(a, b)| hilbert(2, a, b).unwrap().to_string());
    assert_eq!(values, ["-1", "-1", "1", "1", "-1"]);
    assert_eq!(hilbert(9, "z/3", "1 - z/3"), Symbol::zeta_power(9, 0));
}

#[test]
fn local_symbols_multiply_to_one() {
    for order in [3, 4, 5, 8, 9] {
        let field = NumberField::cyclotomic(order).unwrap();
        let [a, b] = ["2^2 * 3 * 5 * z", "-2 * 7^3 * 5^2 / 3"]
            .map(|text| field.parse_element(text).unwrap());
        let others = [2, 3, 5, 7].into_iter().filter(|prime| order % prime != 0);
        let primes =
            others.flat_map(|prime| cyclotomic::primes_above(&field, &prime.into()).unwrap());
        let tame = primes.map(|prime| cyclotomic::tame_symbol(&a, &b, &prime).unwrap());
        assert!(tame.fold(cyclotomic::hilbert(&a, &b).unwrap(), |x, y| x * y).is_one());
        let composite = Ideal::parse(&Order::new(&field), "73").unwrap();
        let expected = if order == 5 { Symbol::zeta_power(5, 0) } else { Err(Error::NotPrime) };
        assert_eq!(cyclotomic::tame_symbol(&a, &b, &composite), expected);
    }
}

#[test]
fn the_deterministic_method_agrees_with_the_others() {
    for order in [2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 17] {
        let field = NumberField::cyclotomic(order).unwrap();
        let element = |x: &[IBig]| field.element(x, &1.into()).unwrap();
        check(order, if order < 9 { 12 } else { 3 }, |source| {
            let a = source.with_bits(5);
            let (b, expected) = source.known_denominator(&a, 1);
            let ideal = Ideal::new(&Order::new(&field), &[element(&b)]).unwrap();
            assert_eq!(deterministic::symbol(&element(&a), &ideal), Ok(expected));

            let (multiple, cofactor) = deterministic::principal_multiple(&ideal).unwrap();
            assert_eq!(ideal.product(&cofactor), Ideal::new(ideal.order(), &[multiple]));
            let (j, rest) = deterministic::hurwitz_remainder(&element(&b), &element(&a)).unwrap();
            assert!(ideal.contains(&element(&polynomial::sub(
                &polynomial::scale(&a, &j),
                rest.numerator()
            ))));
            assert!(
                j > 0.into()
                    && source.reference.norm(rest.numerator()).pow(2) * 4u8
                        <= source.reference.norm(&b).pow(2)
            );

            // The extended symbol leaves out 1 − ζ and the primes of the numerator.
            let mut c = source.with_bits(4);
            c[0] = &c[0] + u8::from(PrimePower::new(order).unwrap().lambda_divides(&c));
            let plain = symbol(order, number(order, &a), number(order, &c)).unwrap();
            if !plain.is_zero() && !polynomial::is_zero(&a) {
                let padded = source
                    .reference
                    .mul(&source.reference.mul(&c, &source.power(&a, 2)), &[order.into()]);
                assert_eq!(
                    deterministic::extended_symbol(&element(&a), &element(&padded)),
                    Ok(plain)
                );
            }
        });
    }
}

#[test]
fn operands_of_every_type_mean_the_same() {
    let expected = symbol(5, "3", "(11, z + 2)");
    assert_eq!(expected, Symbol::zeta_power(5, 1));
    assert_eq!(symbol(5, 3, "Fractional ideal (11, zeta5 + 2)"), expected);
    assert_eq!(symbol(5, 3, "⟨11, ζ + 2⟩"), expected);
    assert_eq!(symbol(5, 3, Element::<5>::from([2, 1])), expected);
    assert_eq!(symbol(5, IBig::from(3), Number::parse(5, "[2, 1]").unwrap()), expected);
    assert_eq!(symbol_at_ideal(5, 3u64, &["11", "z + 2"]), expected);
}

#[test]
fn bad_input_gets_its_own_error() {
    for order in [2, 4, 6, 9, 17] {
        assert_eq!(symbol(order, 1, 0), Err(Error::ZeroDenominator));
        assert_eq!(symbol(order, 1, "(0, 0)"), Err(Error::ZeroDenominator));
        assert_eq!(symbol_at_ideal(order, 1, &[0; 0]), Err(Error::ZeroDenominator));
        assert_eq!(symbol(order, 1, order), Err(Error::DenominatorNotPrimeToOrder));
        assert_eq!(symbol(order, 5, "1/5"), Symbol::zero(order));
        assert_eq!(symbol(order, "1/5", 5), Err(Error::Pole));
        assert_eq!(symbol(order, Element::<7>::one(), 5), Err(Error::Mismatch));
    }
    for order in [0, 1, 129, u32::MAX] {
        assert_eq!(symbol(order, 1, 1), Err(Error::OrderOutOfRange(order)));
    }
    assert!(matches!(symbol(59, "5^999 + z", "3^999 + z"), Err(Error::TooLarge(_))));
    assert!(matches!(symbol(105, "3^99999 + z", "2^99999 + z"), Err(Error::TooLarge(_))));
    assert_eq!(gcd(9, 1, 1), Err(Error::OrderNotSupported(9)));
    assert_eq!(hilbert(6, 1, 1), Err(Error::OrderNotPrimePower(6)));
    assert_eq!(hilbert(9, 0, 1), Err(Error::ZeroOperand));
}

/// The numerator shares a prime with the generator of the principal multiple, though not with the
/// ideal, so the descent has to add the tame symbol there.
#[test]
fn the_deterministic_method_takes_a_numerator_in_the_cofactor() {
    let field = NumberField::cyclotomic(23).unwrap();
    let ideal = Ideal::parse(&Order::new(&field), "(47, z - 2)").unwrap();
    let (_, cofactor) = deterministic::principal_multiple(&ideal).unwrap();
    assert_ne!(cofactor.norm(), Ok(1.into()), "the ideal is not principal");
    let generators = cofactor.generators();
    let a = generators[0].checked_add(&generators[1]).unwrap();
    let residue = testkit::reference::evaluate(a.numerator(), &2.into(), &47.into());
    let expected = crate::support::euler(23, &residue, &47.into(), &2.into());
    assert!(!expected.is_zero());
    assert_eq!(deterministic::symbol(&a, &ideal), Ok(expected));
}
