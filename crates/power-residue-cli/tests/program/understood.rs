//! The program says what it understood, and answers no other question than the one that was asked.

use crate::{expect, expect_usage, run};

const AES: &str = r#"--modulus 2 --field "x^8 + x^4 + x^3 + x + 1""#;
const F27: &str = r#"--modulus 3 --field "x^3 + 2x + 1""#;
const F49: &str = r#"--modulus 7 --field "u^2 + 1""#;

/// The commands that take a polynomial, each with operands.
const WITH_FIELD: [&str; 5] = [
    "symbol --order 2 3 7",
    "hilbert --order 2 --at 3 3 5",
    "character --order 2 --modulus 7 3",
    "is-power --order 2 --modulus 7 3",
    "root --order 2 --modulus 7 3",
];

#[test]
fn a_word_for_a_field_is_refused() {
    for command in WITH_FIELD {
        for (word, message) in [
            ("Fp2", "give the polynomial"),
            ("GF49", "give the polynomial"),
            ("sqrt(5)", "x^2 - 5"),
            ("QuadraticField(5)", "x^2 - 5"),
            ("CyclotomicField(7)", "polcyclo(7)"),
        ] {
            expect_usage(&format!("{command} --field {word}"), message);
        }
    }
    expect_usage("is-power --order 2 --modulus GF(7^2) 3", "give the prime p as the modulus");
    expect_usage("character --order 2 --modulus GF(7^2) 3", "see --field");
    expect_usage("root --order 2 --modulus 2 --field 0x11b 3", "give --packed");
}

#[test]
fn degree_one_gets_a_note() {
    for (command, answer) in WITH_FIELD.into_iter().zip(["-1", "-1", "-1", "no", "none"]) {
        for polynomial in ["x", "x2+1"] {
            expect(&format!("{command} --field {polynomial}"), "", answer, "degree 1");
        }
    }
    expect(r#"is-power --order 2 --modulus 7 --field "x(x + 1) + 3" 3"#, "", "yes", "");
}

#[test]
fn an_integer_that_may_be_packed_gets_one_note() {
    expect(&format!("root --order 2 {AES}"), "1 / 0x53 / 0xff", "1 / 1 / 1", "--packed");
    expect(&format!("root --each --order 2 {AES} 0x53"), "", "1", "--packed");
    expect(&format!("is-power --order 2 {F27}"), "2 / 9 / 26", "no / yes / no", "note: line 2: ");
    expect(&format!("character --order 2 {F27} 3"), "", "0", "--packed");
    expect(&format!("character --order 2 {F27} --root 5 1"), "", "1", "note: --root: ");
    expect(
        &format!("is-power --order 2 {F27}"),
        "2 / 27 / -8 / 3^2 / [9]",
        "no / yes / yes / yes / yes",
        "",
    );
}

#[test]
fn packed_integers_are_coefficients() {
    // 3·5 is (x + 1)(x² + 1), and 0x11 is the square of x² + 1.
    let aes = "--packed --modulus 2 --field 0x11b";
    expect(
        &format!("root --order 2 {aes}"),
        "0x11 / 17 / 17n / x^4 + 1 / [1, 0, 1]",
        "0x5 / 0x5 / 0x5 / 0x5 / 0x3",
        "",
    );
    expect(&format!("root --each --order -1 {aes} 0x53"), "", "0xca", "");
    expect(&format!("root --order 1 {aes} --format json 83"), "", r#"{"root":"0x53"}"#, "");
    expect(&format!("root --count --order 17 {aes} 1"), "", "17", "");
    expect(&format!("root --order 1 {aes}"), "3*5 / 2^7", "0xf / 0x80", "not that of the field");
    expect(&format!("root --order 1 {aes}"), "x^7 / 0x53*x", "0x80 / 0x2", "line 2: only a whole");
    for row in ["0x100", "-1", "2^8"] {
        expect(&format!("root --order 1 {aes}"), row, "error", "below the size of the field");
    }
    expect(&format!("root --order 1 {aes}"), "2^(10^9)", "error", "limit");
    expect(&format!("character --order 3 {aes} 1"), "", "1", "z = 0xb");
    // x³ − x is reducible, and x + 3 is 10.
    expect(
        "character --packed --order 3 --modulus 7 --field 385 --root 4",
        "10 / 7",
        "z^2 / 0",
        "",
    );
    expect("root --packed --order 1 --modulus 7 --field n^2+1 2n", "", "14", "");
    expect_usage(&format!("character --order 3 {aes} --root 0x1bc 1"), "--root: a packed");
    expect_usage("root --packed --order 2 --modulus 2 --field -283 1", "--field: a packed");
    expect_usage("root --packed --order 2 --modulus 7 1", "--field");
}

#[test]
fn the_place_is_named_unless_it_was_given() {
    expect("hilbert --order 2 3 5", "", "1", "the place 2 alone; for every place, give --at all");
    expect("hilbert --order 3", "1 ; 2 / 1 ; 5", "1 / 1", "the place 1 - z alone");
    expect("hilbert --order 2 --at 2 3 5", "", "1", "");
    for place in ["0", "-1"] {
        expect_usage(&format!("hilbert --order 2 --at {place} -1 -1"), "write a real place as inf");
    }
}

#[test]
fn the_root_of_a_field_is_named() {
    let named = "note: the root of unity is z = u\n";
    assert_eq!(run(&format!("character --order 4 {F49} --root -u 1"), "").stderr, "");
    assert_eq!(run(&format!("character --order 2 {F49} 1"), "").stderr, "");
    assert_eq!(run(&format!("character --order 4 {F49} 1"), "").stderr, named);
    for command in [
        "character --order 8 --modulus 7 --field z^2+1 1",
        "character --order 4 --modulus 7 --field z^2+1 --root -z 1",
        "symbol --order 3 --field z^2+3 z 1",
        "symbol --order 4 --field z^2+1 --zeta -z z 1",
        "hilbert --order 3 --field z^2+3 --at 5 z 1",
    ] {
        expect(command, "", "1", "the field's variable is called z too");
    }
    expect("symbol --order 4 --field z^2+1 z 1", "", "1", "z = z, the variable of the field");
    expect("symbol --order 4 --field z^2+1 --zeta z z 1", "", "1", "");
}

#[test]
fn every_command_explains_itself() {
    for (command, input, sentences) in [
        (
            "is-power --order 2^2 --modulus 31",
            "x\n1/2\n3\n",
            &["modulo 31", "order is 4", "line 2: X is 16"][..],
        ),
        ("is-power --order 3 -5 2^5-1", "", &["X is -5, which is 26 modulo 31", "N is 31"]),
        ("root --each --order 3 Mod(2,31)^2", "", &["X is 4", "N is 31"]),
        (
            "root --order 2 --modulus 2 --field 0x11b --packed 0x53",
            "",
            &[
                "F_2[x]/(x^8 + x^4 + x^3 + x + 1), of degree 8, and an integer is packed",
                "X is x^6 + x^4 + x + 1",
            ],
        ),
        ("character --order 3 --modulus 31 2 3", "", &["z is 25", "X is 2", "X is 3"]),
        (
            "character --order 4 --modulus 7 --field u^2+1 --root u [1,2,3]",
            "",
            &["z is u", "X is 2*u + 5"],
        ),
        ("kronecker", "0x10 ; 7\n", &["integers", "line 1: A is 16", "line 1: B is 7"]),
        (
            "symbol --order 3 w^2 (7,w-2)^2/5",
            "",
            &[
                "Q(z)",
                "z is exp(2*pi*i/3)",
                "A is -z - 1",
                "B is ideal (7, z - 2)^2 * ideal (5)^-1",
            ],
        ),
        (
            "symbol --order 3 --field 3t^2+1 z (7,t^3)",
            "",
            &["Q[t]/(3*t^2 + 1), of degree 2", "z is 3/2*t - 1/2", "B is ideal (7, -1/3*t)"],
        ),
        ("hilbert --order 2 3 5", "", &["the field is Q", "the place is (2)", "B is 5"]),
        ("hilbert --order 4 --at 2+i 3 i", "", &["the place is (5, z + 2)", "B is z"]),
        ("gcd --order 4 2 3+", "", &["A is 2", "B is not understood"]),
        ("split --order 4 --root 1/8 65", "", &["exp(2*pi*i/4)", "P is 65", "R is 57"]),
    ] {
        let (plain, explained) = (run(command, input), run(&format!("{command} --explain"), input));
        let (lines, others): (Vec<_>, Vec<_>) =
            explained.stderr.lines().partition(|line| line.starts_with("explain: "));
        assert_eq!((&explained.stdout, explained.status), (&plain.stdout, plain.status));
        assert_eq!(others, plain.stderr.lines().collect::<Vec<_>>());
        for sentence in sentences {
            assert!(lines.iter().any(|line| line.contains(sentence)), "{command}: {lines:?}");
        }
    }
    let (rows, ones) = (["2"; 3000].join(" / "), ["1"; 3000].join(" / "));
    expect("character --order 3 --modulus 31 --explain --threads 3", &rows, &ones, "X is");
}

#[test]
fn notation_that_could_mean_more_gets_one_note() {
    let cubic = "character --order 3 --modulus 31";
    expect("symbol --order 3", "w ; 1 / 1/2w ; 1 / 1/2w ; 1", "1 / 1 / 1", "1/2z is z/2");
    expect("gcd --order 7 zeta(7) 0", "", "7", "`zeta` before a number in brackets is a factor");
    expect(cubic, "6//2 / 3//2", "z / z", "line 2: `//` makes a fraction");
    expect(cubic, "3n / 1n + 1n / 2n + 1", "z / 1 / z", "line 3: the n after a number");
    expect("is-power --order 3 --modulus 30n+1 2", "", "yes", "note: --modulus: the n after");
    expect(
        "root --each --order 1 --modulus 7 --field u^2+1 \"[2 -1]\"",
        "",
        "error",
        "put a comma",
    );
}

#[test]
fn a_power_may_be_meant_modulo_n() {
    // The units modulo 31 have the order 30, and 29·283·3539 is 13 modulo 30.
    let rows = "3^(29*283*3539) / 3^13 / Mod(3, 31)^(29*283*3539) / 62/31 / 31^(10^9)/31";
    expect("root --order 1 --modulus 31", rows, "24 / 24 / 24 / 2 / error", "no inverse");
    let rows = "3^(29*283*3539) ; 31 / 2*Mod(3, 31)^(29*283*3539) / Mod(3, 7)^(10^9) ; 31";
    expect("root --order 1", rows, "24 / 17 / error", "this is not the modulus");
    expect("character --order 3 --modulus 31 --root 3^(30^9+20) 3", "", "z^2", "");
    expect("split --order 4 --root 8^(4^20+1) 65", "", "8*z + 1", "");
}

#[test]
fn javascript_is_read() {
    let rows = "3n, 7n / [2n, 7n,] / (3, 7,) / 0x3n ; 2n**3n - 1n";
    expect("kronecker", rows, "-1 / 1 / -1 / -1", "");
    expect("kronecker", "[2n, 7n], / [3n, 7n],", "1 / -1", "");
    expect(&format!("root --order 1 {F49} [1n,2n,], 3n*u"), "", "2*u + 1 / 3*u", "");
    expect("root --order 1 --modulus 7n --field n^2+1 2n", "", "2*n", "");
    expect("symbol --order 3", "[0n, 1n] ; 5n / [2n, 5n]", "z^2 / error", "coefficients");
    expect(&format!("root --order 1 {F49}"), "[2n -1n]", "error", "put a comma");
}

#[test]
fn a_tower_is_refused_with_advice() {
    let advice = "a tower of fields is not supported: flatten it";
    for command in WITH_FIELD {
        expect_usage(&format!("{command} --field v^3-u-1"), advice);
    }
    for element in ["u*v + 1", "[[1, 2], [3, 4]]", "[[1, 0], [3, 0]]"] {
        expect(&format!("is-power --order 2 {F49}"), element, "error", advice);
    }
}

#[test]
fn hexadecimal_numbers_with_a_comma_are_no_decimal() {
    expect(&format!("is-power --order 2 {F49}"), "0x12,0x34", "error", "in square brackets");
    expect("is-power --order 2 --modulus 7", "0x12,0x34", "error", "found more; pick");
    expect("is-power --order 2 --modulus 7 0x12,0x34", "", "error", "a comma starts another");
    expect("is-power --order 2 --modulus 7", "12,34", "error", "a decimal");
}

#[test]
fn a_wrong_order_lists_the_right_ones() {
    for (command, list, orders) in [
        ("gcd", "2 to 8, 10, 11, 14 or 22", &[2, 3, 4, 5, 6, 7, 8, 10, 11, 14, 22][..]),
        ("split", "3, 4, 5, 7, 8 or 11", &[3, 4, 5, 7, 8, 11]),
    ] {
        for order in (-1..24).chain([128, 129, 1i64 << 32 | 3]) {
            let result = run(&format!("{command} --order {order}"), "");
            let expected = if orders.contains(&order) { (0, false) } else { (2, true) };
            assert_eq!((result.status, result.stderr.contains(list)), expected, "{order}");
        }
        let help = run(&format!("{command} --help"), "").stdout;
        assert!(help.contains(list) && !help.contains("128"), "{help}");
    }
}
