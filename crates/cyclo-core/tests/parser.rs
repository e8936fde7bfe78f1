//! The parser: what it reads, what it refuses, and where it points.

use cyclo_core::ibig::IBig;
use cyclo_core::internal::{Doubt, Modulo, Notation, parse_polynomial};
use cyclo_core::limits::{Limit, MAX_NESTING, MAX_TEXT_BYTES};
use cyclo_core::{Element, Error, Number, ParseErrorKind as Kind, Residue, parse_integer};
use integer_core::{QuotientRing, Scalars};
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

const PIECES: [&str; 33] = [
    "n",
    "$.1",
    "sqrt",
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
            text.parse::<Residue>().and_then(|x| x.modulo(&54.into())).err().and_then(|error| {
                if let Error::Parse(error) = error { Some(error) } else { None }
            }),
        ];
        Doubt::in_text(&text, None);
        for error in errors.into_iter().flatten() {
            prop_assert!((1..=text.chars().count() + 1).contains(&error.column()));
        }
    }

    #[test]
    fn fractions_are_in_lowest_terms(
        x in vec((-12..12, 1..13), 4),
        y in vec((-12..12, 1..13), 0..3),
    ) {
        // Each list is an element with integer coefficients over 27720, the lcm of 1 to 12.
        let lcm = IBig::from(27720);
        let cleared = |x: &[(i32, i32)]| {
            Element::<8>::from_coefficients(x.iter().map(|(top, bottom)| &lcm * top / bottom))
        };
        let [s, t] = [&x, &y].map(|x| {
            let entries: Vec<_> = x.iter().map(|(top, bottom)| format!("{top}/{bottom}")).collect();
            format!("[{}]", entries.join(", "))
        });
        let (a, b) = (cleared(&x), cleared(&y));
        let over = |top: Element<8>, bottom: &IBig| Number::new(8, top.coefficients(), bottom).unwrap();
        prop_assert_eq!(Number::parse(8, &format!("{s} + {t}")), Ok(over(&a + &b, &lcm)));
        prop_assert_eq!(Number::parse(8, &format!("{s} - {s}")), Ok(over(0.into(), &lcm)));
        prop_assert_eq!(Number::parse(8, &format!("{s}*{t}")), Ok(over(&a * &b, &lcm.pow(2))));
        if b != 0.into() {
            prop_assert_eq!(Number::parse(8, &format!("{s}/{t}*{t}")), Ok(over(a, &lcm)));
        }
    }

    #[test]
    fn a_long_power_is_taken_modulo_n(base in -50i64..50, modulus in 2i64..2000, tens in 7u32..30) {
        let tenth_power = |x: i64, _| (0..10).fold(1, |power, _| power * x % modulus);
        let expected = ((0..tens).fold(base, tenth_power) * 5 + 1).rem_euclid(modulus);
        for text in [
            format!("({base})^(10^{tens})*5 + 1"),
            format!("1 + 5*Mod({base}, 2*{modulus}/2)^(10^{tens})"),
        ] {
            let found = text.parse::<Residue>().unwrap().modulo(&modulus.into()).unwrap();
            prop_assert_eq!((found - expected) % modulus, 0);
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

#[test]
fn a_printed_element_of_any_size_is_within_the_budget() {
    let terms = |count: u32, bits: u32| {
        let term =
            |k| format!("{}^{}/3^{}*z^{k}", [2, 5, 7][k as usize % 3], bits / 3, bits / 2 + k);
        (0..count).rev().map(term).collect::<Vec<_>>().join(" + ")
    };
    for (order, count, bits) in [(7, 3, 120_000), (7, 6, 250_000), (127, 126, 25_000)] {
        let x = Number::parse(order, &terms(count, bits)).unwrap();
        assert_eq!(*x.denominator(), IBig::from(3).pow((bits / 2 + count - 1) as usize));
    }
    let dense = format!("[{}]", ["3^40", "2^60 + 1", "5"].repeat(42).join(", "));
    assert_eq!(format!("{dense}/{dense}").parse(), Ok(Element::<127>::from(1)));
    assert_eq!(fault::<127>(&format!("1/({dense}*2^9000)")).1, Kind::TooLarge(Limit::Work));
}

fn residue(text: &str, modulus: i32) -> Result<i32, Error> {
    Ok((text.parse::<Residue>()?.modulo(&modulus.into())? % modulus + modulus) % modulus)
}

fn cause<T: std::fmt::Debug>(result: Result<T, impl Into<Error>>) -> Kind {
    match result.map_err(Into::into) {
        Err(Error::Parse(error)) => error.kind().clone(),
        other => panic!("{other:?}"),
    }
}

#[test]
fn an_exact_value_comes_before_one_modulo_n() {
    // 3 generates the units modulo 31, and 3^15 is −1.
    for (text, value) in [
        ("62/31", 2),
        ("Mod(62/31, 31)", 2),
        ("31^100000/31^99999/31 + 3^(30*4000)", 2),
        ("3^(30^9 + 15)", 30),
        ("3^-(30^9 + 1)", 21),
        ("1/3^(30^9 + 1)", 21),
        ("Mod(3, 31)^-1 + Mod(1, 31)", 22),
        ("3n**(30n**9n + 1n)", 3),
        ("31^(10^9)", 0),
    ] {
        assert_eq!(residue(text, 31), Ok(value), "{text}");
    }
    for text in ["31^(10^9)/31", "(1/31)*31^(10^9)", "Mod(62, 31)/31", "31^-(10^9)"] {
        assert_eq!(cause(residue(text, 31)), Kind::DivisionByZero, "{text}");
    }
    assert_eq!(residue("3^100000/31", 31), Err(Error::DenominatorNotPrimeToModulus));
    assert_eq!(cause(residue("Mod(3, 7)^(10^9)", 31)), Kind::OtherModulus);
    assert_eq!(cause(residue("Mod(3, 31)*Mod(3, 7)", 31)), Kind::OtherModulus);
    assert_eq!(cause(residue("3^(10^9) + x", 31)), Kind::UnknownName("x".into()));
    assert!(matches!(cause(residue("3^(10^9) + [1]", 31)), Kind::Expected(_)));
    assert_eq!(cause(residue("3^2^(10^9)", 31)), Kind::TooLarge(Limit::Bits));
    assert_eq!("2*Mod(3, 31)^5".parse::<Residue>().unwrap().modulus(), Some(&31.into()));
}

/// The coefficients of a field's polynomial, over Q and modulo 7.
fn polynomials(text: &str) -> [Result<Vec<IBig>, Error>; 2] {
    let modulo_seven = Modulo { prime: &7.into(), ring: None }.parse(text, None).map(|f| f.0);
    [parse_polynomial(text).map(|f| f.0.into_parts().0), modulo_seven].map(|f| Ok(f?))
}

#[test]
fn a_word_for_a_field_is_no_polynomial() {
    let seventh = "x^6 + x^5 + x^4 + x^3 + x^2 + x + 1 or polcyclo(7)";
    let named = [
        (&["sqrt(5)", "sqrt5", "sqrt 5", "QuadraticField(5)", "Q(√5)", "\\sqrt{5}"][..], "x^2 - 5"),
        (&["QuadraticField(-3, 'w')", "sqrt-3", "\\mathbb{Q}(\\sqrt{-3})"], "x^2 + 3"),
        (&["i", "Q(i)", "QQ[I]"], "x^2 + 1"),
        (&["CyclotomicField(7)", "zeta7", "Q(\\zeta_7)", "ζ₇"], seventh),
        (&["CyclotomicField(127)"], "polcyclo(127)"),
    ];
    let named = named.iter().flat_map(|(texts, f)| texts.iter().map(move |&text| (text, Some(*f))));
    let others = [
        "Fp2",
        "GF49",
        "GF(49)",
        "GF(7, 2)",
        "F(49)",
        "F_{p^2}",
        "Fp^2",
        "F_7²",
        "alpha",
        "x2",
        "(1 + sqrt(5))/2",
        "sqrt(2)*sqrt(3) + 1",
        "Pol([1, 0, 1])",
        "CyclotomicField(999)",
    ];
    for (text, polynomial) in named.chain(others.map(|text| (text, None))) {
        for result in polynomials(text) {
            assert_eq!(cause(result), Kind::FieldName(polynomial.map(Into::into)), "{text}");
        }
    }
    for text in ["GF(7^2)", "GF49", "F_49", "Fp2", "\\mathbb{F}_{49}", "FiniteField(49)"] {
        assert_eq!(cause(parse_integer(text)), Kind::FieldAsInteger, "{text}");
    }
    assert_eq!(cause(parse_integer("F49")), Kind::UnknownName("F49".into()));
}

#[test]
fn a_word_may_be_a_variable() {
    for (text, coefficients) in [
        ("x", &[0, 1][..]),
        ("Q", &[0, 1]),
        ("x(2) + 1", &[1, 2]),
        ("x2 + 1", &[1, 1]),
        ("x(x + 1) + 3", &[3, 1, 1]),
        ("alpha(alpha + 1) + 3", &[3, 1, 1]),
        ("sqrt5^2 + 2", &[2, 0, 1]),
        ("alpha^2", &[0, 0, 1]),
        ("polcyclo(4)", &[1, 0, 1]),
        ("$.1^2 + $.1", &[0, 1, 1]),
        ("2n^2 + 3n + 1", &[1, 3, 2]),
        ("2n*x^2 + 3n", &[3, 0, 2]),
        ("[1n, 0n, 0x1n,],", &[1, 0, 1]),
    ] {
        let expected = Ok(coefficients.iter().map(|&c| IBig::from(c)).collect::<Vec<_>>());
        assert_eq!(polynomials(text), [expected.clone(), expected], "{text}");
    }
    // These name the very field that degree 1 gives.
    for (text, is_read) in [("QQ", [true, false]), ("Fp", [false, true]), ("GF7", [false, true])] {
        assert_eq!(polynomials(text).map(|f| f.is_ok()), is_read, "{text}");
    }
}

#[test]
fn a_tower_is_refused_as_one() {
    let second = |name: &str| Kind::SecondVariable(name.into());
    for (text, kind) in [
        ("v^3 - (u + 1)", second("u")),
        ("u^2 + 1, v^3 - u", second("v")),
        ("[u^2 + 1, v^3 - u]", second("v")),
        ("x^2 - Mod(y, y^2 + 1)", second("y")),
        ("x^2 + $.1", second("$.1")),
        ("[[1, 1], [0, 0], [1, 0]]", Kind::NestedList),
        ("x^2 - sqrt(5)", Kind::UnknownName("sqrt".into())),
        ("x3 + x + 1", Kind::Expected("one variable, with `^` before each exponent")),
    ] {
        assert_eq!(polynomials(text).map(cause), [kind.clone(), kind], "{text}");
    }
    let (prime, f) = (7.into(), [1, 0, 1].map(IBig::from));
    let ring = QuotientRing::new(Scalars::new(&prime), &f);
    let element = |text| Modulo { prime: &prime, ring: Some(&ring) }.parse(text, Some("u"));
    for (text, kind) in [
        ("u*v + 1", second("v")),
        ("v + u", second("v")),
        ("$.1*u + 1", second("u")),
        ("K.1 + L.1", second("L.1")),
        ("v + 1", Kind::UnknownName("v".into())),
        ("[[1, 0], [3, 0]]", Kind::NestedList),
        ("[(1, 2), (3, 4)]", Kind::NestedList),
    ] {
        assert_eq!(cause(element(text)), kind, "{text}");
    }
    assert_eq!(element("[[1], [3]]"), Ok(element("3u + 1").unwrap()));
    assert_eq!(element("Mod(2n + 1, n^2 + 1)"), Ok(element("2n*u + 1n").unwrap()));
}

#[test]
fn a_comma_is_a_decimal_one_only_between_decimal_digits() {
    assert_eq!(cause(parse_integer("12,34")), Kind::Decimal);
    for text in ["0x12,0x34", "12,0x34", "0x12,34", "12,"] {
        assert!(matches!(cause(parse_integer(text)), Kind::Expected(_)), "{text}");
    }
}

#[test]
fn doubtful_notation_is_known() {
    let applied = |name: &str| Some(Doubt::Applied(name.into()));
    for (texts, doubt) in [
        (
            &["1/2z", "1/(1 + z)(2 + z)", "[3/2^-2(5), 1]", "1÷2ζ"][..],
            Some(Doubt::ProductAfterDivisor),
        ),
        (&["zeta(7)^2 + 1"], applied("zeta")),
        (&["7//2", "(2^127 - 2)//4"], Some(Doubt::FloorDivision)),
        (&["4n + 1", "2n^2"], Some(Doubt::Suffix)),
        (&["1/2*z", "1/(2z)", "z/2 + 3z", "(1/2)z", "\\frac{1}{2}z", "3/Mod(z, z^2 + 1)"], None),
        (&["z(z + 1)", "polcyclo(7)", "7/Fractional ideal (7)", "6//2", "1//2*z"], None),
        (&["2n**127n - 1n", "3n*z^2 + 1n", "n^2 + 2n + 2"], None),
    ] {
        texts.iter().for_each(|text| assert_eq!(Doubt::in_text(text, None), doubt, "{text}"));
    }
    assert_eq!(Doubt::in_text("4n + 1", Some("n")), None);
}
