//! Counts of roots, negative orders, any prime split, all places, fractional ideals and poles.

use power_residue::general_lenstra::{
    Ideal, NumberField, Order, Place, symbol as in_field, symbol_at_text,
};
use power_residue::ibig::IBig;
use power_residue::*;
use testkit::{Cyclotomic, check, reference};

use crate::support::{number, value};

#[test]
fn roots_of_any_order_are_those_of_a_search() {
    for n in (1..130).chain([256, 360, 729, 1001]) {
        for order in [-12i32, -3, -2, -1, 1, 2, 4, 6, 9] {
            let powers = Powers::new(order, n).unwrap();
            let images: Vec<IBig> =
                (0..n).map(|y| IBig::from(y).pow(order.unsigned_abs() as usize) % n).collect();
            for x in (0..n).step_by(1 + n / 50) {
                let is_root = |y: &usize| {
                    if order > 0 {
                        images[*y] == x.into()
                    } else {
                        &images[*y] * x % n == (1 % n).into()
                    }
                };
                let expected: Vec<IBig> = (0..n).filter(is_root).map(IBig::from).collect();
                let mut each: Vec<IBig> = powers.each_root(x).unwrap().collect();
                each.sort();
                assert_eq!(each, expected, "{x} in {powers:?}");
                assert_eq!(powers.count_roots(x), Ok(expected.len().into()));
                assert_eq!(is_power(order, x, n), Ok(!expected.is_empty()));
            }
        }
    }
}

#[test]
fn a_character_of_any_order_has_one_error_for_one_mistake() {
    for order in [4, 256] {
        let refusal = |modulus: u32, root: u32| AnyCharacter::with_root(order, modulus, root).err();
        assert_eq!(AnyCharacter::new(order, 513).err(), Some(Error::CompositeModulus));
        assert_eq!(
            [refusal(257, 1), refusal(7, 1), refusal(1, 1)],
            [Error::WrongRoot, Error::OrderDoesNotDivide, Error::ModulusTooSmall].map(Some)
        );
        let character = AnyCharacter::new(order, 257).unwrap();
        let [x, y, product, inverse] = [3, 5, 15, 86].map(|x| character.symbol(x).unwrap());
        assert_eq!((&x * y, x.inverse(), x.pow(-1)), (product, Some(inverse.clone()), Ok(inverse)));
        assert_eq!(character.symbol(0).unwrap().pow(-1), Err(Error::DivisionByZero));
    }
    assert_eq!(
        [-1, 0, 1].map(|order| AnyCharacter::new(order, 7).err()),
        [const { Some(Error::OrderTooSmall) }; 3]
    );
    assert_eq!(Character::new(2, &15.into()).unwrap().at(7), Ok(value(2, Some(1))));
}

#[test]
fn an_error_names_its_operand() {
    let operand = |a, b| symbol(3, a, b).unwrap_err().operand();
    assert_eq!(
        [operand("1 +", "2"), operand("1", "2 +"), operand("1/2", "2"), operand("1", "3")],
        [0, 1, 0, 1].map(Some)
    );
    assert_eq!(gcd(3, 1, "?").unwrap_err().operand(), Some(1));
}

#[test]
fn the_extended_gcd_adds_up_at_every_order() {
    for order in [2, 3, 4, 5, 6, 7, 8, 10, 11, 14, 22] {
        let ring = Cyclotomic::of(order);
        check(format!("bezout of order {order}"), 10, |source| {
            let (a, b) = source.element_pair(ring, 80);
            let (g, x, y) = extended_gcd(order, number(order, &a), number(order, &b)).unwrap();
            assert_eq!(
                number(
                    order,
                    &ring.add(&ring.mul(x.numerator(), &a), &ring.mul(y.numerator(), &b))
                ),
                g
            );
            assert_eq!(gcd(order, number(order, &a), number(order, &b)), Ok(g));
        });
    }
}

#[test]
fn any_prime_splits_into_elements_of_the_right_norm() {
    for order in [3u32, 4, 5, 7, 8, 11] {
        let ring = Cyclotomic::of(order);
        let small = (2..60).map(IBig::from).filter(reference::is_prime);
        let large = ring
            .galois_group()
            .iter()
            .map(|&class| reference::prime_in_class(&(IBig::from(1) << 70), class, order));
        for prime in small.chain(large) {
            let is_one = |f: &usize| prime.pow(*f) % order == 1.into();
            let (degree, found) =
                ((1..=ring.degree()).find(is_one).unwrap_or(1), split_any(order, &prime).unwrap());
            assert_eq!(ring.norm(found.numerator()), prime.pow(degree), "{prime} at order {order}");
            assert_eq!(gcd(order, &found, &prime), Ok(found.clone()));
            if &prime % order == 1.into() {
                let root = reference::root_of_unity(order, &prime);
                assert_eq!(
                    [split(order, &prime), split_with_root(order, &prime, root)],
                    [Ok(found.clone()), Ok(found)]
                );
            }
        }
    }
    assert_eq!(
        [split_any(4, 9), split_any(4, 1), split_any(4, -3)],
        [const { Err(Error::NotPrime) }; 3]
    );
    assert_eq!(split_with_root(4, 65, 7), Err(Error::WrongRoot));
}

#[test]
fn quaternion_algebras_over_q_ramify_where_the_classical_formulas_say() {
    // (p^u·a, p^v·b) for units a and b, from Serre's Course in Arithmetic.
    let at = |p: i64, mut a: i64, mut b: i64| {
        let strip =
            |x: &mut i64| std::iter::from_fn(|| (*x % p == 0).then(|| *x /= p)).count() as i64;
        let (u, v) = (strip(&mut a), strip(&mut b));
        let legendre = |x: i64| i64::from(reference::jacobi(&x.into(), &p.into()).unwrap());
        let exponent = match p {
            2 => (a - 1) / 2 * ((b - 1) / 2) + u * (b * b - 1) / 8 + v * (a * a - 1) / 8,
            _ => u * v * (p - 1) / 2 + v * legendre(a) + u * legendre(b),
        };
        exponent % 2 != 0
    };
    for (a, b) in
        (-13..14).flat_map(|a| [-12, -7, -1, 2, 5, 18].map(|b| (a, b))).filter(|(a, _)| *a != 0)
    {
        let finite =
            [2, 3, 5, 7, 11, 13].into_iter().filter(|&p| at(p, a, b)).map(|p| format!("({p})"));
        let expected: Vec<String> = finite.chain((a < 0 && b < 0).then(|| "inf".into())).collect();
        let found: Vec<String> = hilbert_everywhere(2, a, b)
            .unwrap()
            .iter()
            .map(|(place, _)| place.to_string())
            .collect();
        assert_eq!(found, expected, "({a}, {b})");
    }
}

#[test]
fn the_product_formula_holds_over_all_places() {
    let fields = [
        (2, "x^3 - 3x + 1"),
        (2, "x^4 - 10x^2 + 1"),
        (2, "x^3 - x^2 - 2x - 8"),
        (6, "x^6 + 108"),
        (4, "3x^2 + 12"),
        (5, "polcyclo(5)"),
    ];
    for (order, f) in fields {
        let field = number_field(order, Some(f), None).unwrap();
        check(format!("all places of {f}"), 6, |source| {
            let [a, b] = [(); 2].map(|()| {
                let coefficients: Vec<IBig> =
                    (0..field.degree()).map(|_| source.integer(3) * 2 + 1).collect();
                field.element(&coefficients, &source.positive(4)).unwrap()
            });
            for (place, value) in Place::hilbert_everywhere(&a, &b, &[0; 0]).unwrap() {
                assert_eq!(
                    Place::parse(&field, &place.to_string()).unwrap().hilbert(&a, &b),
                    Ok(value)
                );
            }
        });
    }
    let field = NumberField::cyclotomic(2).unwrap();
    let [a, b] = ["-1", "(2^127 - 1)*(2^107 - 1)"].map(|x| field.parse_element(x).unwrap());
    assert_eq!(Place::hilbert_everywhere(&a, &b, &[0; 0]), Err(Error::FactorsNeeded));
    assert_eq!(Place::hilbert_everywhere(&a, &b, &["2^107 - 1"]).unwrap().len(), 2);
}

/// Two conjugate primes of small norm, as text.
fn conjugates(order: u32) -> (IBig, [IBig; 2], [String; 2]) {
    let prime = reference::prime_from(&2.into(), order);
    let root = reference::root_of_unity(order, &prime);
    let roots = [reference::inverse_modulo(&root, &prime).unwrap(), root];
    let texts = roots.each_ref().map(|r| format!("({prime}, z - {r})"));
    (prime, roots, texts)
}

#[test]
fn a_fractional_ideal_counts_only_the_primes_that_do_not_cancel() {
    for order in [3, 8, 9, 12, 17] {
        let (prime, [r, s], [p, q]) = conjugates(order);
        let at = |root: &IBig, a: IBig| value(order, reference::euler(order, &a, &prime, root));
        let a = format!("z - {r}");
        assert_eq!(symbol(order, &a, format!("{q}^-1")), Ok(at(&s, &s - &r).inverse().unwrap()));
        assert_eq!(
            symbol(order, &a, format!("{p}^2/({p}^2*{q})")),
            Ok(at(&s, &s - &r).inverse().unwrap())
        );
        assert_eq!(symbol(order, &a, format!("{q}/{p}")), Ok(value(order, None)));
        assert_eq!(symbol(order, format!("1/({a})"), format!("{p}^-1")), Err(Error::Pole));
        assert_eq!(
            symbol(order, 2 * order + 1, format!("{p}/{order}")),
            Err(Error::DenominatorNotPrimeToOrder)
        );
        // Its rational denominator has every conjugate of the true one.
        let (above, below) = (format!("{order}z^2 + 1"), format!("{order}z + 1"));
        let a = format!("{order}/z + 1");
        let expected = symbol(order, &a, &above).unwrap()
            * symbol(order, &a, &below).unwrap().inverse().unwrap();
        assert_eq!(
            symbol(order, &a, format!("({above})/({below})")),
            Ok(expected),
            "order {order}"
        );
    }
}

#[test]
fn a_pole_at_a_conjugate_prime_is_no_pole() {
    for order in [9, 12, 17, 21, 59] {
        let (prime, [r, s], [p, q]) = conjugates(order);
        let unit = value(order, reference::euler(order, &(&s - &r), &prime, &s));
        for (poles, zeros) in
            [(1, 1), (3, 2), (2, 30)].into_iter().filter(|&(poles, _)| order < 59 || poles == 1)
        {
            let (a, expected) =
                (format!("1/(z - {r})^{poles}"), unit.pow(poles * zeros).inverse().unwrap());
            assert_eq!(symbol(order, &a, format!("{q}^{zeros}")), Ok(expected), "order {order}");
            assert_eq!(symbol(order, &a, &p), Err(Error::Pole));
            assert_eq!(symbol(order, &a, prime.pow(2)), Err(Error::Pole));
        }
    }
}

#[test]
fn an_element_past_the_limit_of_lattices_is_a_denominator_and_an_ideal() {
    let order = Order::new(&"x^32 - 3".parse().unwrap());
    let element = |text| order.field().parse_element(text).unwrap();
    let (b, conjugate) = (
        Ideal::parse(&order, "2^600*x + 1").unwrap(),
        Ideal::parse(&order, "2^600*x - 1").unwrap(),
    );
    // The residue ring is Z/N, in which x is −2^−600.
    let norm = (IBig::from(3) << (600 * 32)) - 1u8;
    assert_eq!(
        in_field(&element("x + 2"), &b),
        Ok(value(2, reference::jacobi(&((IBig::from(2) << 600) - 1u8), &norm)))
    );
    assert!(matches!(b.norm(), Err(Error::TooLarge(_))));
    assert!(b.contains(&element("2^600*x^2 + x")) && !b.contains(&element("x")) && b != conjugate);
    assert_eq!(Ideal::parse(&order, &b.to_string()), Ok(b));
    // In a subfield, the relative norm shows nothing until the denominator has been moved.
    let in_subfield = symbol_at_text(&order, "x + 2", "2^600*x^2 + 1");
    let norm = (IBig::from(3) << (600 * 16)) - 1u8;
    assert_eq!(
        in_subfield,
        Ok(value(2, reference::jacobi(&((IBig::from(4) << 600) + 1u8), &norm)))
    );
}

#[test]
fn a_denominator_keeps_its_signs_when_it_is_moved() {
    // For b in Q(√2) the symbol in Q(2^(1/4)) is that of the norm of a, at an element of either sign.
    let [large, small] = ["x^4 - 2", "x^2 - 2"].map(|f| Order::new(&f.parse().unwrap()));
    check("moved denominators", 30, |source| {
        let [a0, a1, b0, b1] =
            [8, 8, 50, 50].map(|bits| source.uniform(bits) * source.pick(&[-2, 2]));
        let above = symbol_at_text(
            &large,
            &format!("{a0} + 1 + ({a1})*x"),
            &format!("{b0} + 1 + ({b1})*x^2"),
        );
        assert_eq!(
            Ok(above.unwrap()),
            symbol_at_text(
                &small,
                &format!("({a0} + 1)^2 - ({a1})^2*x"),
                &format!("{b0} + 1 + ({b1})*x")
            )
        );
    });
}
