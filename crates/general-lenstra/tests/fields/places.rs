//! The primes above a rational prime, the real places, and their text forms.

use general_lenstra::ibig::IBig;
use general_lenstra::{Error, NumberField, Place};

use crate::{element, field};

#[test]
fn primes_split_as_they_should_and_read_back() {
    // Each (e, f) is from `idealprimedec` in PARI/GP 2.15.
    let mersenne = (IBig::from(1) << 521usize) - 1u8;
    for (polynomial, prime, shape) in [
        ("x^3 - x^2 - 2x - 8", 2.into(), &[(1, 1); 3][..]),
        ("x^3 - x^2 - 2x - 8", 503.into(), &[(1, 1), (2, 1)]),
        ("x^6 + 108", 2.into(), &[(3, 2)]),
        ("x^6 + 108", 3.into(), &[(6, 1)]),
        ("x^2 - 5*4^40", 2.into(), &[(1, 2)]),
        ("x^4 - 3x^2 + 4", 2.into(), &[(2, 1); 2]),
        ("6x^3 - 5", 3.into(), &[(3, 1)]),
        ("x(x - 8)(x^2 + 16)", 2.into(), &[(1, 1), (1, 1), (2, 1)]),
        ("x^4 + 1", mersenne.clone(), &[(1, 2); 2]),
        ("x^2 - 2(2^521 - 1)^2", mersenne, &[(1, 1); 2]),
    ] {
        let field = field(2, polynomial);
        let places = Place::above(&field, &prime).unwrap();
        let of = |place: &Place| place.ramification_index().zip(place.residue_degree()).unwrap();
        let mut found: Vec<_> = places.iter().map(of).collect();
        found.sort_unstable();
        assert_eq!(found, shape, "{polynomial}");
        for (i, place) in places.iter().enumerate() {
            assert_eq!(places.iter().position(|other| other == place), Some(i));
            assert_eq!(Place::parse(&field, &place.to_string()).as_ref(), Ok(place));
            let ideal = place.ideal().unwrap();
            assert_eq!(ideal.norm(), Ok(prime.pow(of(place).1)));
            assert_eq!(Place::of_ideal(&ideal).as_ref(), Ok(place));
        }
    }
}

#[test]
fn a_place_may_be_written_in_any_way() {
    let name = |polynomial, text| Place::parse(&field(2, polynomial), text).unwrap().to_string();
    assert_eq!(name("x^2 + 1", "2"), "(2, x + 1)");
    assert_eq!(name("x^2 + 1", "(6, 21)"), "(3)");
    assert_eq!(name("x^2 + 1", "2 - x"), "(5, x + 3)");
    assert_eq!(name("x^2 + 1", "5/(5, x + 2)"), "(5, x + 3)");
    // The least integer in this ideal of Z[x] is 27.
    assert_eq!(name("x^2 - 3^7", "(27, x/27)"), name("x^2 - 3^7", "3"));
    assert_eq!(name("x^3 - 2", " Inf1 "), "inf");
}

#[test]
fn what_is_no_place_is_refused() {
    let refusal = |polynomial, text| Place::parse(&field(2, polynomial), text).unwrap_err();
    for text in
        ["(0)", "1", "9", "15", "1/3", "(5, x)", "(5, x + 2)^2", "(3, x/2)", "(1 + x)^3", "25"]
    {
        assert_eq!(refusal("x^2 + 1", text), Error::NotPrime, "{text}");
    }
    let several = refusal("x^2 + 1", "5").to_string();
    assert!(several.ends_with(r#""(5, x + 2)", "(5, x + 3)""#), "{several}");
    assert_eq!(refusal("x^2 - 2", "inf"), Error::SeveralPlaces(vec!["inf1".into(), "inf2".into()]));
    for text in ["inf0", "inf3", "inf99999999999999999999999"] {
        assert_eq!(refusal("x^2 - 2", text), Error::NoSuchRealPlace(2));
    }
    assert_eq!(refusal("x^2 + 1", "inf"), Error::NoSuchRealPlace(0));
    assert!(matches!(refusal("x^2 + 1", "2^9689 - 1"), Error::TooLarge(_)));
    assert_eq!(Place::above(&field(2, "x^2 + 1"), &(-3).into()), Err(Error::NotPrime));
}

#[test]
fn real_signs_are_exact() {
    let signs = |field: &NumberField, text: &str| -> String {
        let (x, minus_one) = (element(field, text), element(field, "-1"));
        let sign =
            |place: &Place| if place.hilbert(&x, &minus_one).unwrap().is_one() { '+' } else { '-' };
        Place::real(field).iter().map(sign).collect()
    };
    assert_eq!(signs(&field(2, "x^2 - 2"), "(1 - x)^1001"), "+-");
    assert_eq!(signs(&field(2, "-(x + 1)(2x - 1)(x - 3)x"), "(x - 2)(3x + 1)"), "+--+");
    // Mignotte's polynomial has a root on each side of 10^−9, at a distance of about 10^−41.
    assert_eq!(signs(&field(2, "x^7 - 2(10^9 x - 1)^2"), "10^9 x - 1"), "-++");
}

#[test]
fn a_root_of_unity_parts_the_same_primes_as_factoring_does() {
    // At order 2 the polynomial is factored, and at the other order it is parted by gcds first.
    for (order, f) in
        [(12, "polcyclo(12)"), (5, "polcyclo(15)"), (3, "x^6 + 108"), (4, "x^8 + 4^5")]
    {
        let (plain, with_root) = (field(2, f), field(order, f));
        for prime in [61, 181, 241, 421, 601].map(IBig::from) {
            let names =
                |field| Place::above(field, &prime).unwrap().into_iter().map(|p| p.to_string());
            assert!(
                names(&plain).count() > 1 && names(&plain).eq(names(&with_root)),
                "{f}, {prime}"
            );
        }
    }
    // 2 has the order 127 modulo 2^127 − 1.
    let (wide, mersenne) = (NumberField::cyclotomic(127).unwrap(), (IBig::from(1) << 127) - 1u8);
    let mut roots: Vec<IBig> = (1..127).map(|k| &mersenne - (IBig::from(1) << k)).collect();
    roots.sort();
    let names = Place::above(&wide, &mersenne).unwrap().into_iter().map(|p| p.to_string());
    assert!(names.eq(roots.iter().map(|c| format!("({mersenne}, z + {c})"))));
}
