//! The laws of the Hilbert symbol, which pin it down at every place.

use general_lenstra::ibig::IBig;
use general_lenstra::{Error, FieldElement, NumberField, Place, cyclotomic};
use integer_core::Integer;
use testkit::{Source, check};

use crate::{element, field, invertible, one};

/// Most have several primes above a prime of the order, or one that divides the index.
fn fields() -> Vec<NumberField> {
    let given = [
        (2, "x^2 + 7"),
        (2, "x^3 - x^2 - 2x - 8"),
        (2, "x^4 - 10x^2 + 1"),
        (2, "3x^2 - 3x - 4"),
        (2, "(x - 2)(x^2 - 17)"),
        (3, "x^4 - 2x^3 + x^2 + 6x + 3"),
        (4, "x^4 - 3x^2 + 4"),
        (6, "x^4 - 2x^3 + 17x^2 - 16x + 43"),
        (8, "x^4 + 16"),
    ];
    let cyclotomic = [2, 10, 12].map(|order| NumberField::cyclotomic(order).unwrap());
    given.into_iter().map(|(order, f)| field(order, f)).chain(cyclotomic).collect()
}

/// The real places, and those above the primes of n.
fn places(field: &NumberField, n: IBig) -> Vec<Place> {
    let (mut rest, mut places) = (n, Place::real(field));
    for divisor in (2u64..).map(IBig::from) {
        let prime = if divisor.pow(2) > rest { rest.clone() } else { divisor };
        if prime.is_one() {
            break;
        }
        if rest.exact_quotient(&prime).is_some() {
            places.extend(Place::above(field, &prime).unwrap());
        }
        while let Some(quotient) = rest.exact_quotient(&prime) {
            rest = quotient;
        }
    }
    places
}

/// An element that often has a zero or a pole of some order at a prime above 6.
fn operand(source: &mut Source, field: &NumberField) -> FieldElement {
    let (base, exponent) = (invertible(source, field, 2), source.pick(&[0, 1, 2, 5, -3, 41]));
    let power = element(field, &format!("({base})^{exponent}"));
    invertible(source, field, 64).checked_mul(&power).unwrap()
}

#[test]
fn the_product_over_all_places_is_one() {
    for field in fields() {
        check(&field, 6, |source| {
            let [a, b] = [(); 2].map(|()| invertible(source, &field, 3));
            // Zeros and poles lie above these, for a polynomial whose leading coefficient divides 6.
            let support = |x: &FieldElement| {
                let norm = x.norm().unwrap().numerator()[0].clone();
                &norm * norm.signum() * x.denominator()
            };
            let mut all = places(&field, support(&a) * 30u8);
            let others = places(&field, support(&b));
            all.extend(others.into_iter().filter(|p| !all.contains(p)).collect::<Vec<_>>());
            let product =
                all.iter().fold(one(&field), |x, place| x * place.hilbert(&a, &b).unwrap());
            assert!(product.is_one(), "{a} ; {b}");
            let listed = Place::hilbert_everywhere(&a, &b, &[0; 0]).unwrap();
            all.retain(|place| !place.hilbert(&a, &b).unwrap().is_one());
            assert_eq!(listed.len(), all.len(), "{a} ; {b}");
            assert!(listed.iter().all(|(place, _)| all.contains(place)), "{a} ; {b}");
        });
    }
}

#[test]
fn the_symbol_is_bilinear_and_obeys_steinbergs_relation() {
    for field in fields() {
        let places = places(&field, 30.into());
        check(&field, 4, |source| {
            let [a, b, c] = [(); 3].map(|()| operand(source, &field));
            let complement = element(&field, "1").checked_sub(&a).unwrap();
            let product = a.checked_mul(&c).unwrap();
            for place in &places {
                let symbol = |x, y| place.hilbert(x, y).unwrap();
                assert_eq!(symbol(&product, &b), symbol(&a, &b) * symbol(&c, &b), "{place}");
                assert_eq!(symbol(&b, &product), symbol(&b, &a) * symbol(&b, &c), "{place}");
                assert!((symbol(&a, &b) * symbol(&b, &a)).is_one(), "{place}");
                if !complement.norm().unwrap().is_zero() {
                    assert!(symbol(&a, &complement).is_one(), "{place}");
                }
            }
        });
    }
}

#[test]
fn it_agrees_with_the_symbols_of_cyclotomic_fields() {
    for order in [3, 4, 5, 8, 9] {
        let plain = NumberField::cyclotomic(order).unwrap();
        // In this disguise the symbol at 1 − ζ comes from the product formula, not from a table.
        let disguised = field(order, &plain.to_string().replace('z', "(y/6)"));
        let wild = Place::parse(&disguised, "1 - z").unwrap();
        let tame = Place::above(&plain, &if order == 3 { 7 } else { 19 }.into()).unwrap().remove(0);
        check(order, 10, |source| {
            let [a, b] = [(); 2].map(|()| operand(source, &plain));
            let [x, y] = [&a, &b].map(|x| element(&disguised, &x.to_string()));
            assert_eq!(Ok(wild.hilbert(&x, &y).unwrap()), cyclotomic::hilbert(&a, &b));
            let (ideal, b) = (tame.ideal().unwrap(), invertible(source, &plain, 60));
            let a = ideal
                .generators()
                .pop()
                .unwrap()
                .checked_mul(&invertible(source, &plain, 60))
                .unwrap();
            assert_eq!(Ok(tame.hilbert(&a, &b).unwrap()), cyclotomic::tame_symbol(&a, &b, &ideal));
        });
    }
}

#[test]
fn known_answers() {
    // Computed with PARI/GP 2.15 from prime factorisations and Euler's criterion.
    let quartic = field(4, "x^4 - 3x^2 + 4");
    let quartic = quartic.with_root(4, &element(&quartic, "(x - x^3)/2")).unwrap();
    let twelfth = NumberField::cyclotomic(12).unwrap();
    for (field, place, a, b, value) in [
        (&field(2, "x^2 - 5"), "2", "7x + 9", "x - 19", "-1"),
        (&field(2, "x^2 + 7"), "(2, (x + 1)/2)", "(5x + 33)/2", "x - 17", "-1"),
        (&field(2, "x^2 - 12"), "(2, x/2 + 1)", "-2x - 22", "-13x/2 - 21", "1"),
        (&quartic, "(2, x + 1)", "[-9, 27/2, 1, -9/2]", "[19, -25/2, 0, 5/2]", "z^2"),
        (&quartic, "(2, [-1, -1/2, 1, 1/2])", "[-18, -4, 14, 2]", "[10, -14, 3, 5]", "z"),
        (&twelfth, "2", "[4, 1, -19, -5]", "[-7, -10, -8, -3]", "z^7"),
        (&twelfth, "(13, z - 6)", "[2, -8, -8, 6]", "[7, -2, 1, -12]", "z^5"),
    ] {
        let symbol =
            Place::parse(field, place).unwrap().hilbert(&element(field, a), &element(field, b));
        assert_eq!(symbol.unwrap().to_string(), value, "{field} at {place}");
    }
}

#[test]
fn bad_operands_are_refused() {
    let (reducible, other) = (field(2, "x^2 - 1"), field(2, "x^2 - 2"));
    for place in places(&reducible, 6.into()) {
        let with = |x: FieldElement| place.hilbert(&element(&reducible, "3"), &x);
        assert_eq!(with(element(&reducible, "0")), Err(Error::ZeroOperand));
        assert_eq!(with(element(&reducible, "x - 1")), Err(Error::ZeroOperand));
        assert_eq!(with(element(&other, "x")), Err(Error::Mismatch));
        assert!(matches!(with(element(&reducible, "2^999999")), Err(Error::TooLarge(_))));
    }
}
