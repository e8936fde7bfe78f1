//! Symbols in other number fields, also where `Z[x]` is not the ring of integers.

use cyclo_core::internal::polynomial;
use integer_core::{self as integer, Integer};
use power_residue::general_lenstra::{self as general, FiniteModule, Ideal, NumberField, Order};
use power_residue::ibig::IBig;
use power_residue::{Error, Symbol, symbol};
use rand::Rng;

use crate::support::{check, euler};

fn field(polynomial: &str, order: u32, root: &str) -> NumberField {
    let plain: NumberField = polynomial.parse().unwrap();
    plain.with_root(order, &plain.parse_element(root).unwrap()).unwrap()
}

fn symbol_in(field: &NumberField, a: &str, b: &str) -> Result<Symbol, Error> {
    general::symbol(&field.parse_element(a)?, &Ideal::parse(&Order::new(field), b)?)
}

#[test]
fn products_of_primes_of_degree_one_agree_with_eulers_criterion() {
    let fields = [
        field("x^2 + 5", 2, "-1"),
        field("x^3 - x^2 - 2*x - 8", 2, "-1"),
        field("x^6 + 108", 6, "-1/12*x^3 + 1/2"),
        field("x^4 - 8*x^2 + 36", 4, "-1/12*x^3 + 1/6*x"),
        field(
            "x^8 - 12*x^6 + 56*x^4 - 72*x^2 + 100",
            8,
            "-3/280*x^7 + 3/35*x^5 - 29/140*x^3 - 39/70*x",
        ),
    ];
    for field in fields {
        let order = Order::new(&field);
        let primes = integer::small_primes(400).into_iter().skip(4);
        let pairs = primes.flat_map(|p| (0..p).map(move |r| (IBig::from(p), IBig::from(r))));
        let roots: Vec<_> = pairs
            .filter(|(p, r)| polynomial::evaluate(field.polynomial(), r, p).is_zero())
            .collect();
        check(field.root_order(), 20, |source| {
            let a: Vec<IBig> = (0..field.degree()).map(|_| source.integer(30)).collect();
            let (mut ideal, mut expected) =
                (Ideal::parse(&order, "1").unwrap(), Symbol::zeta_power(source.order, 0).unwrap());
            // Nearby entries often lie above one rational prime, which makes the module split.
            let start = source.rng.random_range(0..roots.len() - 4);
            for _ in 0..4 {
                let (p, r) = &roots[start + source.rng.random_range(0..4)];
                let zeta = polynomial::evaluate(field.root().numerator(), r, p)
                    * integer::inverse_modulo(field.root().denominator(), p).unwrap();
                expected *= euler(source.order, &polynomial::evaluate(&a, r, p), p, &zeta);
                ideal = ideal
                    .product(&Ideal::parse(&order, &format!("({p}, x - {r})")).unwrap())
                    .unwrap();
            }
            let a = field.element(&a, &1.into()).unwrap();
            assert_eq!(general::symbol(&a, &ideal), Ok(expected));
            assert_eq!(
                FiniteModule::from_ideal(&a, &ideal).and_then(|module| module.signature()),
                Ok(expected)
            );
        });
    }
}

#[test]
fn a_disguised_cyclotomic_field_gives_the_same_symbols() {
    // With x = 1001·ζ, the order Z[x] is far from maximal at 7, 11 and 13.
    for (order, polynomial) in [(3, "x^2 + 1001x + 1001^2"), (8, "x^4 + 1001^4")] {
        let field = field(polynomial, order, "x/1001");
        for (a, b) in [("2 + z", "7"), ("5 - z", "(91, 3 - z)"), ("(3 - z)/13", "(13, 3 - z)")] {
            let expected = symbol(order, a, b).unwrap();
            assert_eq!(symbol_in(&field, a, b), Ok(expected), "order {order}: {a} ; {b}");
        }
        assert_eq!(symbol_in(&field, "1/7", "77"), Err(Error::Pole));
    }
}

#[test]
fn orders_grow_until_the_ideal_is_invertible() {
    // x = 7√5, and 7 is inert. Z[x]/(7, x) has 7 elements, where the true residue field has 49.
    let field: NumberField = "x^2 - 245".parse().unwrap();
    let ideal = Ideal::parse(&Order::new(&field), "(7, x)").unwrap();
    assert_eq!((ideal.norm(), ideal.inverse()), (Ok(7.into()), Err(Error::NotInvertible)));
    let grown = ideal.made_invertible();
    assert_eq!((grown.norm(), grown.order().index()), (Ok(49.into()), 7.into()));
    assert_eq!(symbol_in(&field, "3", "(7, x)"), Symbol::zeta_power(2, 0));
    // The norm of 1 + √5 is −4, which is no square modulo 7.
    assert_eq!(symbol_in(&field, "1 + x/7", "(7, x)"), Symbol::zeta_power(2, 1));
}

#[test]
fn ideals_obey_the_laws_of_a_dedekind_ring() {
    let field: NumberField = "x^5 - x - 1".parse().unwrap();
    let order = Order::new(&field);
    check(2, 10, |source| {
        let mut element =
            || field.element(&[(); 5].map(|()| source.integer(9) * 2u8 + 1u8), &1.into()).unwrap();
        let (a, b, c) = (element(), element(), element());
        let principal = |x| Ideal::new(&order, std::slice::from_ref(x)).unwrap();
        let both =
            Ideal::new(&order, &[a.checked_mul(&c).unwrap(), b.checked_mul(&c).unwrap()]).unwrap();
        assert_eq!(
            principal(&a).sum(&principal(&b)).unwrap().product(&principal(&c)).as_ref(),
            Ok(&both)
        );
        assert_eq!(both.product(&both.inverse().unwrap()), Ideal::parse(&order, "1"));
        assert_eq!(principal(&a).inverse(), Ideal::new(&order, &[a.inverse().unwrap()]));
        assert_eq!(principal(&a).norm().unwrap().pow(2), a.norm().unwrap().numerator()[0].pow(2));
        assert_eq!(Ideal::parse(&order, &both.to_string()), Ok(both));
    });
}

#[test]
fn a_reducible_polynomial_means_the_product_of_its_fields() {
    let field: NumberField = "(x - 1)(x + 1)".parse().unwrap();
    // The two components are (3/7) and (2/5).
    assert_eq!(symbol_in(&field, "(5 + x)/2", "6 + x"), Symbol::zeta_power(2, 0));
    assert_eq!(symbol_in(&field, "(5 + x)/2", "(7 + 7x, 7 - 7x, 7)"), Symbol::zeta_power(2, 1));
    assert_eq!(symbol_in(&field, "2", "(3(1 + x)/2, 7(1 - x)/2)"), Symbol::zeta_power(2, 1));
    for zero in ["1 + x".into(), format!("({}1 + x)", "1 + x, ".repeat(2000))] {
        assert_eq!(symbol_in(&field, "2", &zero), Err(Error::ZeroDenominator));
    }
}

#[test]
fn bad_fields_and_operands_get_their_own_errors() {
    let refusal = |text: &str| text.parse::<NumberField>().err();
    assert_eq!(["0", "1/2", "5"].map(refusal), [const { Some(Error::NotMonic) }; 3]);
    assert_eq!(refusal("(x^2 + 1)^2"), Some(Error::RepeatedRoot));
    assert!(matches!(refusal("x^100 + 2^9999"), Some(Error::TooLarge(_))));
    let gaussian: NumberField = "t^2 + 1".parse().unwrap();
    for (order, root) in [(4, "-1"), (4, "2t"), (4, "t/2"), (3, "t"), (8, "t"), (2, "1")] {
        assert_eq!(
            gaussian.with_root(order, &gaussian.parse_element(root).unwrap()),
            Err(Error::WrongRoot)
        );
    }
    assert_eq!(symbol_in(&gaussian, "1", "(0, 0)"), Err(Error::ZeroDenominator));
    assert_eq!(symbol_in(&gaussian, "1", "1 + t"), Err(Error::DenominatorNotPrimeToOrder));
    assert_eq!(symbol_in(&gaussian, "1", "t/2"), Err(Error::DenominatorNotPrimeToOrder));
    assert_eq!(symbol_in(&gaussian, "1/(2 + t)", "5"), Err(Error::Pole));
    let elsewhere = Ideal::parse(&Order::new(&"t^2 + 2".parse().unwrap()), "3").unwrap();
    assert_eq!(general::symbol(&gaussian.root(), &elsewhere), Err(Error::Mismatch));
}

#[test]
fn the_symbol_at_a_product_of_ideals_is_the_product_of_the_symbols() {
    for (order, p, q) in
        [(2, "(21, 35)", "11"), (12, "(13, z - 6)", "z + 4"), (23, "(47, z - 2)", "3 + z")]
    {
        let at = |b: String| symbol(order, "5", b);
        let (at_p, at_q) = (at(p.into()).unwrap(), at(q.into()).unwrap());
        assert_eq!(at(format!("{p}^3 * ({q})")), Ok(at_p.pow(3) * at_q));
        assert_eq!(at(format!("{p}^({order}^99 + 1) * (0, 0)^0")), Ok(at_p));
        assert_eq!(at(format!("{order} {p}^2 ({q}) / {p} / {order}")), Ok(at_p * at_q));
        assert_eq!(at(format!("{p}^{order} (5, 25)^{order}")), Symbol::zero(order));
        assert_eq!(at(format!("{p}^-1")), Ok(at_p.pow((order - 1).into())));
        assert_eq!(at(format!("{order} {p}")), Err(Error::DenominatorNotPrimeToOrder));
    }
}
