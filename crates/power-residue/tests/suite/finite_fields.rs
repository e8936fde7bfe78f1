//! Finite fields, against Euler's criterion in the second implementation.

use power_residue::finite_field::{Character, Element, FiniteField, Powers};
use power_residue::ibig::IBig;
use power_residue::limits::Limit;
use power_residue::{Error, ParseErrorKind, parse_integer};
use testkit::{BigInt, ModuloPrime, Source, big, bigs, check, ibigs};

const BLS: &str = "(0xd201000000010001^2*(0xd201000000010000^4 - 0xd201000000010000^2 + 1)/3 - 0xd201000000010000)";

fn power(field: &FiniteField, x: &Element, exponent: &BigInt) -> Element {
    let power = ModuloPrime(&big(field.prime())).pow(
        &bigs(&x.coefficients()),
        exponent,
        &bigs(field.polynomial()),
    );
    field.element(&ibigs(&power)).unwrap()
}

fn units(field: &FiniteField) -> BigInt {
    big(field.prime()).pow(field.degree() as u32) - 1
}

/// Every element, in the order of the count in base p.
fn elements(field: &FiniteField) -> Vec<Element> {
    let (p, k) = (u32::try_from(field.prime()).unwrap(), field.degree() as u32);
    (0..p.pow(k))
        .map(|n| field.element(&(0..k).map(|i| n / p.pow(i) % p).collect::<Vec<_>>()).unwrap())
        .collect()
}

fn assert_values(field: &FiniteField, character: &Character, xs: &[Element]) {
    let exponent = units(field) / big(character.order());
    for (x, value) in xs.iter().zip(character.symbols(xs).unwrap()) {
        let expected = value
            .exponent()
            .map_or(field.element(&[0]).unwrap(), |e| power(field, character.root(), &big(e)));
        assert_eq!(power(field, x, &exponent), expected, "{x} under {character:?}");
        assert_eq!(character.symbol(x), Ok(value));
    }
}

const SMALL: [(u32, &str); 10] = [
    (2, "x + 1"),
    (2, "x^6 + x + 1"),
    (2, "x^8 + x^4 + x^3 + x + 1"),
    (3, "t^4 + 2t^3 + 2"),
    (5, "x^3 + x + 1"),
    (7, "3x^3 + 1"),
    (7, "x^2 + x + 3"),
    (11, "x^2 + 1"),
    (19, "x^2 + 1"),
    (13, "2x + 5"),
];

#[test]
fn every_character_of_a_small_field_is_eulers_criterion() {
    for (p, f) in SMALL {
        let field = FiniteField::new(p, f).unwrap();
        let all = elements(&field);
        for order in (2..all.len()).filter(|m| (all.len() - 1).is_multiple_of(*m)) {
            let (character, one) = (Character::new(order, &field).unwrap(), &all[1]);
            let first = if (p as usize - 1).is_multiple_of(order) { 2 } else { p as usize };
            let cofactor =
                if first == 2 && p > 2 { BigInt::from(p - 1) } else { units(&field) } / order;
            let has_order = |r: &Element| {
                (1..=order).find(|&k| power(&field, r, &k.into()) == *one) == Some(order)
            };
            let default = all[first..].iter().map(|g| power(&field, g, &cofactor)).find(has_order);
            assert_eq!(Some(character.root()), default.as_ref(), "{character:?}");
            assert_values(&field, &character, &all);
        }
    }
}

/// Here many candidates for the default root fail together, and so do monomials in Hilbert's theorem 90.
#[test]
fn simple_polynomials_have_the_default_root_of_the_definition_and_all_roots() {
    for (p, f) in [
        (7u32, "x^6 - 3"),
        (7, "x^3 - 2"),
        (7, "x^7 - x - 1"),
        (7, "polcyclo(13)"),
        (11, "x^10 - 2"),
        (11, "x^5 - 2"),
        (13, "x^4 - 2"),
        (13, "x^12 - 2"),
        (3, "polcyclo(7)"),
        (2, "polcyclo(27)"),
    ] {
        let field = FiniteField::new(p, f).unwrap();
        let (one, units) = (field.element(&[1]).unwrap(), units(&field));
        for m in (2..=130).filter(|&m| &units % m == 0.into()) {
            let powers = Powers::new(m, &field).unwrap();
            for y in ["1", "x", "x^2", "x^3 + 1"].map(|y| field.parse_element(y).unwrap()) {
                let x = power(&field, &y, &m.into());
                assert_eq!(power(&field, &powers.root(&x).unwrap().unwrap(), &m.into()), x);
            }
            let has_order = |r: &Element| {
                (2..=m).all(|l| m % l != 0 || power(&field, r, &(m / l).into()) != one)
            };
            let bases = (p..).map(|g| field.packed_element(g).unwrap());
            let default = bases.map(|g| power(&field, &g, &(&units / m))).find(has_order);
            let character = Character::new(m, &field).unwrap();
            assert!(
                (p - 1) % m == 0 || Some(character.root()) == default.as_ref(),
                "{character:?}"
            );
        }
    }
}

#[test]
fn the_roots_in_a_small_field_are_those_of_a_search() {
    for (p, f) in SMALL {
        let field = FiniteField::new(p, f).unwrap();
        let all = elements(&field);
        for order in [1, 2, 3, 4, 5, 6, 9, 11, 14, 17, 21, 24, 31, 255, 1000, -1, -3, -10] {
            let (powers, exponent) = (Powers::new(order, &field).unwrap(), BigInt::from(order));
            let candidates = &all[usize::from(order < 0)..];
            let exponent = if order < 0 { exponent + units(&field) * 10 } else { exponent };
            let images: Vec<_> = candidates.iter().map(|y| power(&field, y, &exponent)).collect();
            for x in &all {
                let expected: Vec<_> = candidates
                    .iter()
                    .zip(&images)
                    .filter(|(_, image)| *image == x)
                    .map(|(y, _)| y.clone())
                    .collect();
                assert_eq!(powers.is_power(x), Ok(!expected.is_empty()), "{x} in {powers:?}");
                assert_eq!(powers.count_roots(x), Ok(expected.len().into()));
                assert_eq!(powers.roots(x), Ok(expected), "{x} in {powers:?}");
            }
        }
    }
}

/// A constant, an element of a subfield, a sparse or short one, one whose remainders skip a degree,
/// or any.
fn element(source: &mut Source, field: &FiniteField) -> Element {
    let (k, f, prime) = (field.degree(), bigs(field.polynomial()), big(field.prime()));
    let mut x: Vec<IBig> = (0..k).map(|_| source.uniform(400)).collect();
    match source.below(6) {
        0 => x.truncate(source.within(0..=k)),
        1 => x.iter_mut().filter(|_| !source.one_in(4)).for_each(|c| *c = 0.into()),
        2 => {
            let d = source.pick(&(1..=k.min(2)).filter(|d| k % d == 0).collect::<Vec<_>>());
            return power(
                field,
                &field.element(&x[..2]).unwrap(),
                &(units(field) / (prime.pow(d as u32) - 1)),
            );
        }
        // f less a constant, over x − c: the first remainder is that constant.
        3 => {
            let (c, mut carry) = (big(&x[0]), BigInt::from(0));
            for i in (0..k).rev() {
                carry = (carry * &c + &f[i + 1]) % &prime;
                x[i] = testkit::ibig(&carry);
            }
        }
        _ => (),
    }
    field.element(&x).unwrap()
}

#[test]
fn large_fields_agree_with_eulers_criterion_on_elements_with_structure() {
    let cases = [
        (BLS, "x^2 + 1", &[2, 3, 8, 13, 24, 23, 184][..], 8),
        ("2^61 - 1", "x^6 - 37", &[3, 4, 7, 9, 16, 27, 1024], 8),
        ("2^521 - 1", "x^2 + 1", &[4, 32, 128], 2),
        (
            "13",
            "x^12 + x^8 + 5x^7 + 8x^6 + 11x^5 + 3x^4 + x^3 + x^2 + 4x + 2",
            &[3, 5, 7, 17, 61, 157],
            10,
        ),
        ("2", "x^20 + x^3 + 1", &[3, 11, 25, 31, 41, 1025], 10),
    ];
    for (prime, f, orders, count) in cases {
        let field = FiniteField::new(prime, f).unwrap();
        for &order in orders {
            let (character, powers) =
                (Character::new(order, &field).unwrap(), Powers::new(order, &field).unwrap());
            check(format!("order {order} modulo {f}"), 1, |source| {
                let xs: Vec<_> = (0..count).map(|_| element(source, &field)).collect();
                assert_values(&field, &character, &xs);
                for y in &xs {
                    let (value, x) =
                        (character.symbol(y).unwrap(), power(&field, y, &order.into()));
                    assert_eq!(powers.is_power(y), Ok(value.is_one() || value.is_zero()));
                    assert_eq!(
                        powers.root(y).unwrap().is_some(),
                        value.is_one() || value.is_zero()
                    );
                    assert_eq!(power(&field, &powers.root(&x).unwrap().unwrap(), &order.into()), x);
                }
            });
        }
    }
}

/// The degrees halve unevenly, and the coefficients lie on both sides of those that count as small.
#[test]
fn products_are_exact_with_the_largest_limbs() {
    let cases = [
        ("2^64 - 59", "x^25 - x^24 + 51"),
        ("2^128 - 159", "x^13 - x^7 + x^2 - 2x + 33"),
        ("2^256 - 189", "x^2 - 2x + 2"),
        ("2^256 - 189", "x^7 + 3x^6 - 3x^3 + 4x - 3"),
        ("2^384 - 317", "x^2 - 5x + 2"),
        ("2^384 - 317", "x^10 + 5x^4 - 14"),
        ("2^448 - 203", "x^5 + 2^447*x^4 - 6x^3 + 3"),
    ];
    for (prime, f) in cases {
        let field = FiniteField::new(prime, f).unwrap();
        let (p, k) = (big(field.prime()), field.degree());
        // In Montgomery's form, this residue is held as p − 1.
        let largest = &p - (BigInt::from(1) << p.bits()).modinv(&p).unwrap();
        let full = |c: &BigInt| field.element(&ibigs(&vec![c.clone(); k])).unwrap();
        let xs = [full(&largest), full(&(&p - 1))];
        assert_values(&field, &Character::new(2, &field).unwrap(), &xs[..1]);
        for order in [2, 3] {
            let powers = Powers::new(order, &field).unwrap();
            let raised = |y: &Element| power(&field, y, &order.into());
            for x in xs.iter().flat_map(|x| [x.clone(), raised(x)]) {
                let image = powers.root(&x).unwrap().map(|y| raised(&y));
                assert_eq!(image, powers.is_power(&x).unwrap().then_some(x), "{powers:?}");
            }
            assert!(xs.iter().all(|x| powers.roots(raised(x)).unwrap().contains(x)), "{powers:?}");
        }
    }
}

#[test]
fn a_reducible_polynomial_gives_the_product_over_its_factors() {
    let value = |f: &str, x: &str| {
        Character::modulo_polynomial(6, 7, f, Some("3")).unwrap().symbol(x).unwrap()
    };
    for x in ["x + 3", "x^7 + 2", "5", "x^2 + 1", "0", "(x + 1)/(x^3 + 3)"] {
        let product = value("x", x).pow(3).unwrap()
            * value("x^2 + 1", x)
            * value("x^3 + 2", x).pow(2).unwrap();
        assert_eq!(value("2x^3*(x^2 + 1)*(x^3 + 2)^2", x), product, "{x}");
    }
    let refusal = |order: u32, root| Character::modulo_polynomial(order, 7, "x^2 - 1", root).err();
    assert_eq!(
        [refusal(4, None), refusal(2, Some("x"))],
        [Error::Reducible, Error::WrongRoot].map(Some)
    );
}

#[test]
fn text_is_read_as_pari_writes_it() {
    let field = FiniteField::new(11, "Mod(3, 11)*y^2 + Mod(3, 11)").unwrap();
    let forms = [
        "y + 2",
        "[13, -10]",
        "[2, 0, 0, -1]",
        "(2y + 4)/2",
        "5/(2 - y)",
        "(y + 2)^(120*10^60 + 1)",
        "y^1201 + 2",
        "Mod(1, 11)*y + Mod(2, 11)",
        "Mod(x + 2, x^2 + 12)",
        "Mod(Mod(1, 11)*t + Mod(2, 11), Mod(1, 11)*t^2 + Mod(1, 11))",
    ];
    for text in forms {
        assert_eq!(field.parse_element(text).map(|x| x.to_string()), Ok("y + 2".into()), "{text}");
    }
    let faults = [
        ("1/11", ParseErrorKind::DivisionByZero),
        ("1/(y^2 + 1)", ParseErrorKind::DivisionByZero),
        ("Mod(2, 22)", ParseErrorKind::OtherModulus),
        ("Mod(y, y^2 + 3)", ParseErrorKind::ForeignModulus),
        ("x", ParseErrorKind::UnknownName("x".into())),
    ];
    for (text, kind) in faults {
        assert!(
            matches!(field.parse_element(text), Err(Error::Parse(error)) if *error.kind() == kind),
            "{text}"
        );
    }
}

#[test]
fn bad_fields_and_orders_are_refused_with_the_cause() {
    let refusal = |prime: &str, f: &str| FiniteField::new(prime, f).err().unwrap();
    assert_eq!(refusal("11^2", "x^2 + 1"), Error::NotPrime);
    assert_eq!(refusal("11", "11x + 1"), Error::NotMonic);
    for f in ["x^2 - 1", "(x^2 + 1)^2", "(x^2 + 1)*(x^3 + x + 4)", "x^6"] {
        assert_eq!(refusal("11", f), Error::Reducible, "{f}");
    }
    assert!(matches!(refusal("2^127 - 1", "x^600 + 3"), Error::TooLarge(_)));
    assert!(
        matches!(refusal("2", "x^1025 + 1"), Error::Parse(e) if *e.kind() == ParseErrorKind::TooLarge(Limit::FieldDegree))
    );

    let (field, other) =
        (FiniteField::new(11, "x^2 + 1").unwrap(), FiniteField::new(7, "x^2 + 1").unwrap());
    assert_eq!(Character::new(7, &field).err(), Some(Error::OrderDoesNotDivideUnits));
    assert_eq!(Character::new(1, &field).err(), Some(Error::OrderTooSmall));
    assert_eq!(Character::with_root(8, &field, "x").err(), Some(Error::WrongRoot));
    assert_eq!(Powers::new(0, &field).err(), Some(Error::NotPositive));
    assert_eq!(
        Powers::new(2, &field).unwrap().is_power(other.element(&[1]).unwrap()),
        Err(Error::Mismatch)
    );
}

#[test]
fn roots_come_one_by_one_when_they_are_too_many_to_list() {
    let field = FiniteField::new("2^61 - 1", "x^2 + 1").unwrap();
    let (order, one) = (parse_integer("2^40").unwrap(), field.element(&[1]).unwrap());
    let powers = Powers::new(&order, &field).unwrap();
    assert_eq!(
        (powers.roots(1), powers.count_roots(1)),
        (Err(Error::TooManyRoots), Ok(order.clone()))
    );
    let some: std::collections::HashSet<_> =
        powers.each_root(1).unwrap().take(50).map(|y| y.coefficients()).collect();
    assert!(
        some.len() == 50
            && some.iter().all(|y| power(&field, &field.element(y).unwrap(), &big(&order)) == one)
    );
}

#[test]
fn a_binary_field_of_cryptography_has_its_roots() {
    let field = FiniteField::new(2, "x^571 + x^10 + x^5 + x^2 + 1").unwrap();
    let (x, squares) =
        (field.parse_element("x^570 + x + 1").unwrap(), Powers::new(2, &field).unwrap());
    assert_eq!(power(&field, &squares.root(&x).unwrap().unwrap(), &2.into()), x);
}

#[test]
fn elements_have_the_arithmetic_of_polynomials() {
    for (p, f) in SMALL {
        let field = FiniteField::new(p, f).unwrap();
        let (all, prime) = (elements(&field), BigInt::from(p));
        check(format!("arithmetic modulo {f}"), 30, |source| {
            let [x, y] = [(); 2].map(|()| &all[source.below(all.len())]);
            let [a, b] = [x, y].map(|z| bigs(&z.coefficients()));
            let at = |z: &[BigInt], i: usize| z.get(i).cloned().unwrap_or_default();
            let sum: Vec<_> = (0..field.degree()).map(|i| at(&a, i) + at(&b, i)).collect();
            let product = ModuloPrime(&prime).mul(&a, &b, &bigs(field.polynomial()));
            assert_eq!([x + y, x * y], [sum, product].map(|z| field.element(&ibigs(&z)).unwrap()));
            assert_eq!([x + y - y, -x + x * 2, 1 - (1 - x)].each_ref(), [x; 3]);
            assert_eq!(
                [x.pow(0), x.pow(77)],
                [all[1].clone(), power(&field, x, &77.into())].map(Ok)
            );
            let inverse = power(&field, x, &(units(&field) * 2 - 1));
            let inverse = if x.is_zero() { Err(Error::DivisionByZero) } else { Ok(inverse) };
            assert_eq!(x.inverse(), inverse);
            assert_eq!(x.pow(-5), inverse.map(|y| power(&field, &y, &5.into())));
        });
    }
}

#[test]
fn elements_of_two_fields_do_not_mix() {
    let [x, same, other] = [(11, "x^2 + 1"), (11, "2t^2 + 2"), (7, "x^2 + 1")]
        .map(|(p, f)| FiniteField::new(p, f).unwrap().element(&[0, 1]).unwrap());
    assert_eq!((&x * same).to_string(), "10");
    for result in [x.checked_add(&other), x.checked_sub(&other), x.checked_mul(&other)] {
        assert_eq!(result, Err(Error::Mismatch));
    }
    assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| x + other)).is_err());
}

#[test]
fn a_packed_integer_has_the_coefficients_as_its_digits() {
    for (p, f) in SMALL {
        let field = FiniteField::new(p, f).unwrap();
        let all = elements(&field);
        for (n, x) in all.iter().enumerate() {
            assert_eq!((field.packed_element(n).as_ref(), x.to_packed()), (Ok(x), n.into()));
        }
        for n in [-1, all.len() as i64] {
            assert_eq!(field.packed_element(n), Err(Error::PackedOutOfRange));
        }
    }
    assert_eq!(FiniteField::from_packed(7, 3 * 343 + 1), FiniteField::new(7, "3x^3 + 1"));
    let refusals = [
        ("-7", Error::PackedOutOfRange),
        ("0", Error::NotMonic),
        ("1", Error::NotMonic),
        ("5", Error::Reducible),
        ("2^1025 + 1", Error::TooLarge(Limit::FieldDegree)),
        ("2^4000000", Error::TooLarge(Limit::FieldDegree)),
    ];
    for (f, error) in refusals {
        assert_eq!(FiniteField::from_packed(2, f), Err(error), "{f}");
    }

    // x³ − x, modulo 7.
    let ring = FiniteField::packed_ring(&7.into(), &(343 + 6 * 7).into()).unwrap();
    let character = Character::modulo_ring(&3.into(), &ring, None).unwrap();
    assert_eq!(character.symbol(ring.packed_element(7 + 3).unwrap()).unwrap().to_string(), "z^2");
    assert_eq!(ring.packed_element(7).unwrap().inverse(), Err(Error::DivisionByZero));
}
