//! Finite fields, roots one by one, splitting, all places and completions.

use crate::{expect, expect_usage, run};

const FIELD: &str = r#"--modulus 11 --field "x^2 + 1""#;

#[test]
fn finite_fields_take_rows_columns_and_formats() {
    expect(
        &format!("root --all --order 2 {FIELD}"),
        "6 / [0, 1] / y",
        "[4*x, 7*x] / [4*x + 7, 7*x + 4] / error",
        "`y`",
    );
    expect(
        &format!("is-power --order 8 {FIELD} --columns b"),
        "a,b / 1,x + 2 / 2,-1",
        "no / no",
        "",
    );
    let json = r#"{"line":1,"symbol":"z^4","exponent":4}"#;
    expect(&format!("character --order 8 {FIELD} --format json"), "x + 2", json, "the root of");
    expect(
        &format!("root --count --order 22 {FIELD} --format json"),
        "1",
        r#"{"line":1,"count":"2"}"#,
        "",
    );
}

#[test]
fn a_bad_field_is_refused_at_its_option() {
    expect_usage(
        r#"root --order 2 --modulus 11^2 --field "x^2 + 1" 6"#,
        "--modulus: a prime is needed",
    );
    expect_usage(
        r#"root --order 2 --modulus 13 --field "x^2 + 1" 6"#,
        "--field: the polynomial is reducible",
    );
    expect_usage(
        r#"character --order 8 --modulus 13 --field "x^2 + 1" 6"#,
        "--field: the polynomial is reducible",
    );
    expect_usage(r#"character --order 8 --modulus 11 --field "x^2 +" 6"#, "--field: column 6");
    expect_usage(&format!("character --order 7 {FIELD} 6"), "--order: the order does not divide");
    expect_usage(&format!("character --order 8 {FIELD} --root x 6"), "--root: the root is not");
    expect_usage(&format!("character --order 8 {FIELD} --root y 6"), "--root: column 1");
    expect_usage("root --order 2 --field x 6", "--modulus");
}

#[test]
fn a_residue_with_its_modulus_is_a_whole_question() {
    expect(
        "is-power --order 3",
        "Mod(2, 31) / 2 ; 7 / Mod(1/2, 7) / Mod(2, 0)",
        "yes / no / no / error",
        "line 4",
    );
    expect(r#"root --all --order -2 "Mod(4, 7)" "Mod(2, 4)""#, "", "[3, 4] / []", "");
    expect(r#"is-power --order 3 5 "Mod(2, 31)""#, "", "error", "operand 2");
    expect_usage("is-power --order 3 5", "Mod(X, N)");
}

#[test]
fn roots_that_fit_no_list_are_counted_or_printed_one_by_one() {
    expect("root --all --order 2^30 1 2^40", "", "error", "see --count and --each");
    expect("root --count --order 2^30 1 2^40", "", "2147483648", "");
    let each = run("root --each --order 600 --modulus 601*7 1", "");
    let roots: std::collections::BTreeSet<u32> =
        each.stdout.lines().map(|y| y.parse().unwrap()).collect();
    assert!(roots.into_iter().eq((1..601 * 7).filter(|y| y % 7 != 0 && y % 601 != 0)));
    assert_eq!(each.stdout.lines().count(), 3600);
    expect(&format!("root --each --order 1 {FIELD} x"), "", "x", "");
    expect("root --each --order 2 3 7", "", "", "");
    expect("root --each --order 2 1/7 7", "", "error", "not prime to the modulus");
    expect_usage("root --each --order 2 --modulus 7 1 2", "one X");
}

#[test]
fn any_prime_splits_only_when_asked() {
    expect(
        "split --order 4 --any",
        "2 / 7 / 13 / 9",
        "z + 1 / 7 / 3*z + 2 / error",
        "a prime is needed",
    );
    expect("split --order 4 7", "", "error", "1 modulo 4");
    expect(
        "split --order 4 --root 8",
        "65 / 13 / 17",
        "8*z + 1 / 3*z + 2 / error",
        "the root is not",
    );
}

#[test]
fn all_places_are_listed_in_each_format() {
    expect(
        "hilbert --order 2 --at all",
        "-1 ; -1 / 2 ; 7 / 1 ; 0",
        "[(2): -1, inf: -1] / [] / error",
        "zero",
    );
    expect(
        r#"hilbert --order 2 --field "x^2 - 3" --at all x -1"#,
        "",
        "[(3, x): -1, inf1: -1]",
        "",
    );
    let json = r#"{"places":[{"place":"(3)","symbol":"-1","exponent":1},{"place":"(5)","symbol":"-1","exponent":1}]}"#;
    expect("hilbert --order 2 --at all --format json 3 5", "", json, "");
    expect("hilbert --order 2 --at all 1 (2^127-1)*(2^107-1)", "", "error", "see --prime");
    expect("hilbert --order 2 --at all --prime 2^107-1 1 (2^127-1)*(2^107-1)", "", "[]", "");
    expect_usage("hilbert --order 2 --at 2 --prime 3 1 1", "--prime");
}

#[test]
fn completions_name_the_options() {
    for shell in ["bash", "zsh", "fish"] {
        let script = run(&format!("completions {shell}"), "");
        assert!(
            script.status == 0
                && script.stdout.contains("is-power")
                && script.stdout.contains("each")
        );
    }
    expect_usage("completions sh", "possible values");
}

#[test]
#[cfg(unix)]
fn bash_completes_the_options_of_every_command() {
    // The function that the script registers, called as bash calls it.
    let script = r#"eval "$("$0" completions bash)"
        set -- power-residue "$@"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
        function=$(complete -p power-residue | sed 's/.*-F \([^ ]*\).*/\1/')
        $function "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}""#;
    let completed = |words: &str| {
        let mut bash = std::process::Command::new("bash");
        let output = bash.args(["-c", script, crate::PROGRAM]).args(words.split(' ')).output();
        String::from_utf8(output.unwrap().stdout).unwrap()
    };
    for command in "is-power root character kronecker symbol hilbert gcd split".split(' ') {
        assert_eq!(completed(&format!("{command} --ex")), "--explain\n", "{command}");
    }
    assert_eq!(completed("is-"), "is-power\n");
    assert_eq!(completed("is-power --order 3 --pa"), "--packed\n");
    assert_eq!(completed("gcd --format j"), "json\n");
    assert_eq!(completed("completions z"), "zsh\n");
}
