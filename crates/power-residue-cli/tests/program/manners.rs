//! Arguments, output formats, exit statuses and pipes.

use std::io::{BufRead, BufReader, Write};

use crate::{expect, run, start};

#[test]
fn operands_may_start_with_a_minus_sign_anywhere() {
    for arguments in
        ["symbol --order 4 -i -3-2i", "symbol -i -3-2i --order 4", "symbol --order=4 -- -i -3-2i"]
    {
        assert_eq!(run(arguments, "").stdout, "z\n", "{arguments}");
    }
    assert_eq!(run("character -2 -3 --order 3 --modulus 31 --root -6", "").stdout, "1\nz\n");
}

#[test]
fn a_bad_operand_is_status_1_and_wrong_usage_is_2() {
    let result = run("character --order 3 --modulus 31 2 2+ 3", "");
    assert_eq!((result.status, &*result.stdout), (1, "1\nerror\nz\n"));
    assert!(result.stderr.starts_with("error: operand 2, column 3:"));
    let usages = [
        ("symbol 1 2", "--order"),
        ("symbol --order 1000000007 1 2", "2..=128"),
        ("symbol --order 3 1", "two operands"),
        ("symbol --order 3 1 2 --thread 2", "--thread"),
        ("symbol --order 3 --threads 0", "--threads"),
        ("symbol --order 3 --input no/such/file", "no/such/file"),
        ("symbol --order 3 --input rows 1 2", "cannot be used with"),
        ("symbol --order 3 --field x^2+5", "--field: "),
        ("symbol --order 3 --field x^2+3 --zeta x", "not a primitive root"),
        ("symbol --order 2 --field 3", "degree"),
        ("gcd --order 12", "not available for order 12"),
        ("gcd --order 4 --format exponent", "no exponent"),
        ("hilbert --order 6", "not a power of a prime"),
        ("hilbert --order 2 --field x^2-5", "--at"),
        ("hilbert --order 4 --at 5", "\"(5, z + 2)\""),
        ("hilbert --order 2 --at 6", "--at: "),
        ("hilbert --order 2 --field x^2-5 --at inf3", "--at: "),
        ("character --order 1 --modulus 31", "--order: "),
        ("character --order 254 --modulus 255", "a prime is needed for an order above 128"),
        ("character --order 473 --modulus 947 --root 1", "--root: "),
        ("character --order 473 --modulus 947 --format element", "up to order 128"),
        ("is-power --order 0", "--order: "),
        ("is-power --order 3 2", "X and N, or --modulus"),
        ("is-power --order 3 --modulus 0", "--modulus: "),
        ("is-power --order 3 --prime 9", "--prime: "),
        ("root --order 3 --modulus 35 --prime 11", "--prime: "),
        ("root --order 3 --format exponent", "no exponent"),
        ("split --order 9", "not available for order 9"),
        ("character --order 3 --modulus 91", "composite"),
        ("character --order 3 --modulus 11", "does not divide"),
        ("character --order 3 --modulus 1.5", "--modulus: column 1"),
    ];
    for (arguments, cause) in usages {
        let result = run(arguments, "");
        assert!(
            result.status == 2 && result.stdout.is_empty() && result.stderr.contains(cause),
            "{arguments}: {result:?}"
        );
    }
}

#[test]
fn every_format_has_one_line_a_row() {
    let output = |format: &str| {
        run(&format!("symbol --order 3 --format {format}"), "w ; 5\n5 ; 5\n\n\\ ; 5\n").stdout
    };
    assert_eq!(output("symbol"), "z^2\n0\nerror\n");
    assert_eq!(output("exponent"), "2\nzero\nerror\n");
    assert_eq!(output("element"), "-z - 1\n0\nerror\n");
    let json = r#"{"line":1,"symbol":"z^2","exponent":2}
{"line":2,"symbol":"0","exponent":null}
{"line":4,"error":"unexpected character '\\\\'","column":1}
"#;
    assert_eq!(output("json"), json);
    assert_eq!(run("gcd --order 4 --format json 5 2+i", "").stdout, "{\"gcd\":\"z + 2\"}\n");
    assert_eq!(
        run("symbol --order 3 --field w^2-w+1 --zeta w-1 --format element w^2+3 17", "").stdout,
        "-w\n"
    );
}

#[test]
fn a_root_that_was_found_is_named_once() {
    let found = run("symbol --order 4 --field 4x^2+1 --format json", "x ; 3\nx + 1 ; 7\n");
    let root = found.stderr.strip_prefix("note: the root of unity is z = ").unwrap().trim_end();
    assert!(["2*x", "-2*x"].contains(&root), "{found:?}");
    let member = format!(r#","zeta":"{root}""#);
    assert_eq!(found.stdout.matches(&member).count(), 2);
    let given = format!("symbol --order 4 --field 4x^2+1 --zeta {root} --format json");
    let given = run(&given, "x ; 3\nx + 1 ; 7\n");
    assert_eq!((given.stdout, &*given.stderr), (found.stdout.replace(&member, ""), ""));
}

#[test]
fn an_error_blames_the_operand_that_caused_it() {
    for (arguments, place) in [
        ("symbol --order 3 2+ 0", "operand 1, column 3"),
        ("symbol --order 3 2 5+", "operand 2, column 3"),
        ("symbol --order 3 1/5 5", "operand 1, column 1"),
        ("hilbert --order 2 --at 3 0 5", "operand 1, column 1"),
        ("hilbert --order 2 --at 3 5 0", "operand 2, column 1"),
        ("character --order 3 --modulus 31 Mod(3,37)", "operand 1, column 7: this is not the"),
        ("character --order 3 --modulus 31 Mod(3+,31)", "operand 1, column 7: expected"),
        ("character --order 3 --modulus 31 1/62", "not prime to the modulus"),
    ] {
        expect(arguments, "", "error", place);
    }
}

#[test]
fn each_row_is_answered_before_the_next_is_sent() {
    for threads in [1, 3] {
        let mut child = start(&format!("character --order 3 --modulus 31 --threads {threads}"));
        let (mut stdin, mut lines) =
            (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
        for (row, answer) in
            [("2\n", "1"), ("3\r", "z"), ("\n?\n", "error"), ("31\n3", "0"), ("\n", "z")]
        {
            stdin.write_all(row.as_bytes()).unwrap();
            assert_eq!(lines.next().unwrap().unwrap(), answer);
        }
        drop(stdin);
        assert_eq!(child.wait().unwrap().code(), Some(1));
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut child = start("character --order 3 --modulus 31");
    drop(child.stdout.take());
    // The input stays open, so only the closed pipe can end the run.
    let mut stdin = child.stdin.take().unwrap();
    while stdin.write_all(b"2\n").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}
