//! The parser: what it reads, what it refuses, and where it points.

use cyclo_core::ibig::IBig;
use cyclo_core::internal::{Notation, parse_polynomial};
use cyclo_core::limits::{Limit, MAX_NESTING, MAX_TEXT_BYTES};
use cyclo_core::{Element, Error, ParseErrorKind as Kind, parse_integer};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

fn fault<const M: u32>(text: &str) -> (usize, Kind) {
    match text.parse::<Element<M>>() {
        Err(Error::Parse(error)) => (error.column(), error.kind().clone()),
        other => panic!("{text:.40} gave {other:?}"),
    }
}

/// Random expressions in mixed spellings, each with its value.
fn expressions() -> impl Strategy<Value = (String, Element<8>)> {
    let integer = (0u64..u64::MAX, 0..3).prop_map(|(n, form)| match form {
        0 => (format!("{n:#x}"), n.into()),
        1 => ((n % 10).to_string(), (n % 10).into()),
        _ => (n.to_string(), n.into()),
    });
    let names = vec![
        ("z", 1),
        ("Zeta8", 1),
        ("ζ₈", 1),
        ("\\zeta_{8}", 1),
        ("I", 2),
        ("z^-1", 7),
        ("ζ⁻³", 5),
    ];
    let root = select(names).prop_map(|(name, k)| (name.to_string(), Element::zeta_power(k)));
    prop_oneof![integer, root].prop_recursive(4, 24, 2, |inner| {
        (inner.clone(), inner, 0..7).prop_map(|((s, x), (t, y), form)| match form {
            0 => (format!("{s} + {t}"), x + y),
            1 => (format!("{s}\u{a0}−\u{2009}({t})"), x - y),
            2 => (format!("({s})*({t})"), x * y),
            3 => (format!("({s})({t})"), x * y),
            4 => (format!("-({s})**2"), -(&x * &x)),
            5 => (format!("({s})³"), &x * &x * &x),
            _ => (format!("3({s})/3"), x),
        })
    })
}

const PIECES: [&str; 30] = [
    "0",
    "1",
    "27",
    "99999",
    "0x",
    "z",
    "x",
    "i",
    "ζ",
    "²",
    "⁻",
    "+",
    "-",
    "*",
    "/",
    "^",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    ",",
    " ",
    ".",
    "e",
    "_",
    "Mod(",
    "polcyclo(",
    "\\frac",
];

proptest! {
    #![proptest_config(Config {
        cases: 400,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn expressions_have_their_values_and_print_back((text, value) in expressions()) {
        prop_assert_eq!(text.parse(), Ok(value.clone()));
        prop_assert_eq!(value.to_string().parse(), Ok(value.clone()));
        prop_assert_eq!(format!("{:?}", value.coefficients()).parse(), Ok(value));
    }

    #[test]
    fn any_text_is_read_or_refused_at_one_of_its_columns(
        pieces in vec(select(&PIECES[..]), 0..12),
    ) {
        let text = pieces.concat();
        let errors = [
            Notation::cyclotomic(12).unwrap().ideal(&text).err(),
            parse_polynomial(&text).err(),
        ];
        for error in errors.into_iter().flatten() {
            prop_assert!((1..=text.chars().count() + 1).contains(&error.column()));
        }
    }

    #[test]
    fn decimals_of_every_length_are_read_exactly(
        length in select(vec![1, 8, 16, 19, 20, 32, 511, 512, 513, 8192, 8193]),
        digit in 1..10u8,
    ) {
        let text: String = (0..length)
            .map(|k: usize| char::from(b'0' + if k % 7 == 3 { 9 } else { digit }))
            .collect();
        prop_assert_eq!(parse_integer(&text), Ok(text.parse::<IBig>().unwrap()));
    }
}

#[test]
fn the_text_form_is_stable() {
    let forms =
        [[0, 0, 0, 0], [-1, 1, 0, 0], [5, -1, 0, -12]].map(|x| Element::<5>::from(x).to_string());
    assert_eq!(forms, ["0", "z - 1", "-12*z^3 - z + 5"]);
}

#[test]
fn spellings_of_one_element() {
    let spellings = [
        "2 - 3ω",
        "2 − 3 W",
        "-3*omega + 2",
        "2-3\\omega",
        "[2, -3]",
        "[2, -3, 0, 0,]",
        "5 + 3w^2",
        "5 + 3/zeta_3",
        "Mod(-3*t + 2, t^2 + t + 1)",
        "Mod(2 - 3x, polcyclo(3))",
        "$2 - 3 \\cdot \\zeta_3^{4}$",
        "0X2 - 0x3z",
        "2^1^5 - 3z",
        "-3*$.1 + 2",
        "2 - 3*K.1",
        "\\(\\frac{1}{2}\\bigl(4 - 6\\;\\mathrm{z}\\bigr)\\)",
    ];
    for text in spellings {
        assert_eq!(text.parse(), Ok(Element::<3>::from([2, -3])), "{text}");
    }
}

#[test]
fn errors_name_their_cause_and_column() {
    let foreign = |name: &str| Kind::ForeignName(name.into());
    assert_eq!(fault::<7>("2 + zeta5"), (5, foreign("zeta5")));
    assert_eq!(fault::<7>("ζ + 3i"), (6, foreign("i")));
    assert_eq!(fault::<6>("w"), (1, foreign("w")));
    assert_eq!(fault::<7>("2x"), (2, Kind::UnknownName("x".into())));
    assert_eq!(fault::<7>("Mod(x, x^2 + 1)"), (8, Kind::ForeignModulus));
    assert_eq!(fault::<7>("z + 1.5"), (5, Kind::Decimal));
    assert_eq!(fault::<7>("1.23457E+25"), (1, Kind::Rounded));
    assert_eq!(fault::<7>("1,23457E+25").1, Kind::Rounded);
    assert_eq!(fault::<7>("1e5"), (1, Kind::Rounded));
    assert_eq!(fault::<7>("1/2"), (1, Kind::NotIntegral));
    assert_eq!(fault::<7>("1/(z^7 - 1)"), (2, Kind::DivisionByZero));
    assert_eq!(fault::<7>("2^z"), (2, Kind::Exponent));
    assert_eq!(fault::<7>("(2, z)"), (3, Kind::Ideal));
    assert_eq!(fault::<7>("2 ? 3"), (3, Kind::Character('?')));
    for (text, column) in [
        ("", 1),
        ("2 +", 4),
        ("(2", 3),
        ("2)", 2),
        ("1 000", 3),
        ("[1, z]", 5),
        ("\\zeta^2_7", 8),
        ("z^{2}_7", 6),
        ("\\frac 12z", 7),
    ] {
        assert!(matches!(fault::<7>(text), (at, Kind::Expected(_)) if at == column), "{text}");
    }
}

#[test]
fn input_past_a_limit_is_refused() {
    let nested = |depth: usize| format!("{}z{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(nested(MAX_NESTING).parse(), Ok(Element::<7>::zeta()));
    for deep in [
        nested(MAX_NESTING + 1),
        nested(1_000_000),
        "2^".repeat(100_000),
        "\\frac{".repeat(100_000),
    ] {
        assert_eq!(fault::<7>(&deep).1, Kind::TooLarge(Limit::Nesting));
    }
    assert_eq!(fault::<7>(&"1".repeat(MAX_TEXT_BYTES + 1)).1, Kind::TooLarge(Limit::Text));
    for huge in
        ["2^(10^12)", "(1+2z)^999999999", &"3^999999 * ".repeat(100), &"9".repeat(2_000_000)]
    {
        assert!(matches!(fault::<7>(huge).1, Kind::TooLarge(_)), "{huge:.40}");
    }
    assert_eq!("z^(10^12) + 1^(10^12)".parse(), Ok(Element::<7>::from([1, 1])));
}
