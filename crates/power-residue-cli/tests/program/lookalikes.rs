//! Text that is valid arithmetic, but that another program wrote with another meaning.

use crate::{expect, run};

/// Each command, with good operands.
const COMMANDS: [(&str, &[&str]); 12] = [
    ("character --order 3 --modulus 31", &["13"]),
    ("is-power --order 3 --modulus 31", &["13"]),
    ("root --order 3 --modulus 31", &["13"]),
    ("split --order 3", &["13"]),
    ("is-power --order 3", &["13", "13"]),
    ("root --order 3", &["13", "13"]),
    ("kronecker", &["13", "13"]),
    ("symbol --order 2", &["13", "13"]),
    ("symbol --order 2 --field x^2+5", &["x", "x"]),
    ("hilbert --order 3 --at 3", &["13", "13"]),
    ("hilbert --order 2 --at 13", &["13", "13"]),
    ("gcd --order 4", &["13", "13"]),
];
/// The values at 2, 3 and 9 are 1, z and z^2.
const CUBIC: &str = COMMANDS[0].0;

/// Each text is a bad row in each place of each command, in a whole row and in a picked cell.
fn refused_everywhere(texts: &[&str], cause: &str) {
    for (command, good) in COMMANDS {
        let answer = run(command, good.join(";")).stdout;
        let mut rows = vec![good.join(";")];
        for place in 0..good.len() {
            for text in texts {
                let mut row = good.to_vec();
                let quoted = format!("\"{text}\"");
                row[place] = if text.contains('\t') { &quoted } else { text };
                rows.push(row.join(";"));
            }
        }
        let expected = format!("{answer}{}", "error\n".repeat(rows.len() - 1));
        let picking = format!("{command} --columns {}", ["2", "2,3"][good.len() - 1]);
        let table = format!("7;{}", rows.join(";note\n7;"));
        for result in [run(command, rows.join("\n") + "\n"), run(&picking, table)] {
            let found = (result.status, &result.stdout, result.stderr.matches(cause).count());
            assert_eq!(found, (1, &expected, rows.len() - 1), "{command}: {result:?}");
        }
    }
}

#[test]
fn numbers_side_by_side_are_no_difference() {
    let long = format!("{0} -{0}", "1234567890".repeat(8));
    let texts = [
        "1 -4",
        "-1 -4",
        "1 4",
        "1 +4",
        "1   -4 -9",
        "1\t-4",
        "1\u{a0}−4",
        "0x1f -0xa",
        "1 -1/2",
        &long,
        "123456789012\u{2009}–4",
    ];
    refused_everywhere(&texts, "--columns");
    expect(CUBIC, "1 -4", "error", "--columns");
    expect(CUBIC, "1\t-4", "error", "--columns");
    expect(CUBIC, "\"1\" 3", "error", "--columns");
    expect("kronecker", "1 -4 7", "error", "--columns");
    expect("kronecker", "-4 7", "-1", "");
}

#[test]
fn differences_stay_differences() {
    let rows = "5 - 2 / 5-2 / 2^5 -29 / 5- 2 / 10-5-2 / 2024-13-24 / 1000-2-3 / 2025-7 / 12/2/2";
    for options in ["", "--columns 1"] {
        expect(&format!("{CUBIC} {options}"), rows, &["z"; 9].join(" / "), "");
        expect(&format!("{CUBIC} {options}"), "2^5 -29", "z", "");
    }
    expect("symbol --order 3", "[1 - 1, 1] ; 5 / z -5 ; [7 - 2]", "z^2 / z^2", "");
}

#[test]
fn an_array_of_numpy_asks_for_a_comma() {
    let texts = ["[ 2 -1]", "[-2 -1]", "[2 1]", "[2\t-1  -3 ]", "[[ 2 -1]]", "(7, [2 -1])"];
    refused_everywhere(&texts, "put a comma");
    for rows in ["[ 2 -1]", "[ 2 -1] [ 3 -2]", "[ 2 -1],5", "[ 2 -1]\t5", "[[ 2 -1], 5]"] {
        expect("symbol --order 3", rows, "error", "put a comma");
    }
    expect("symbol --order 3 --columns 2,3", "1 [ 2 -1] 5", "error", "put a comma");
}

#[test]
fn a_date_is_a_bad_row() {
    let texts = [
        "2024-03-04",
        "2024-12-31",
        "2024-3-4",
        "31-12-2024",
        "12-31-2024",
        "04-03-24",
        "2024-03",
        "2024/03/04",
        "3/4/2024",
        "3/4/24",
        "04.03.2024",
        "2024–03–04",
        "2024-03-04 00:00:00",
        "2024-03-04T12:30",
    ];
    refused_everywhere(&texts, "this is a date");
    expect(CUBIC, "2024-03-04 / 2", "error / 1", "line 1, column 1: this is a date");
    expect("kronecker", "2024-03-04", "error", "this is a date");
    expect(&format!("{CUBIC} --columns x"), "day,x / 2024-03-04,3", "z", "");
}

#[test]
fn a_number_in_round_brackets_gets_one_note() {
    for (command, good) in COMMANDS {
        let plain = ["13", "13;13"][good.len() - 1];
        let answer = run(command, plain).stdout;
        let rows = [plain.replacen("13", "(13)", 1).as_str(); 40].join(" / ");
        let answers = [answer.trim(); 40].join(" / ");
        expect(command, &rows, &answers, "may mean a negative number");
        let picking = format!("{command} --columns {}", ["1", "1,2"][good.len() - 1]);
        expect(&picking, &rows, &answers, "may mean a negative number");
    }
    expect("kronecker", "2 ; 7 / 3 ; ( 7 )", "1 / -1", "note: line 2: a number in round");
    // These brackets are an ideal, or plainly arithmetic.
    expect("symbol --order 2", "3 ; (7)", "-1", "");
    expect(CUBIC, "(1 + 2) / (-3) / (3)^2", "z / z / z^2", "");
}

#[test]
fn an_argument_stays_arithmetic_unless_it_is_an_array() {
    expect(&format!("{CUBIC} \"1 -4\""), "", "z", "is arithmetic");
    expect(&format!("{CUBIC} 2025-03-04"), "", "z", "looks like a date");
    expect(&format!("{CUBIC} (3)"), "", "z", "");
    expect("symbol --order 3 5 \"[ 2 -1]\"", "", "error", "operand 2, column 1: put a comma");
}

#[test]
fn the_numbered_header_of_pandas_is_a_row_with_a_note() {
    for (command, good) in COMMANDS {
        let first = ["0", "0,1"][good.len() - 1];
        let rows = format!("{first}\n{}\n", good.join(","));
        let (guessed, told) = (run(command, &rows), run(&format!("{command} --no-header"), &rows));
        assert!(guessed.stderr.starts_with("note: line 1:") && guessed.stderr.contains("--header"));
        assert!(guessed.stdout == told.stdout && !told.stderr.contains("--header"), "{command}");
    }
    for first in ["0;1", "0\t1", "\"0\",\"1\""] {
        expect("kronecker", &format!("{first} / 3,7"), "1 / -1", "--header");
    }
    expect("kronecker --columns 2,3", ",0,1,2 / 0,3,7,5", "1 / -1", "--header");
    expect("kronecker --columns 2,3 --header", ",0,1 / 0,3,7", "-1", "");
    expect("kronecker", "0 ; 1 / 0,1", "1 / 1", "");
    expect("kronecker --header", "a,b / 0,1", "1", "");
}

#[test]
fn a_workbook_is_one_error() {
    let starts: [&[u8]; 3] = [
        b"PK\x03\x04\x14\0\x06\0\x08\0[Content_Types].xml",
        b"PK\x03\x04\x14\0\0\x08\0\0mimetypeapplication/vnd.oasis.opendocument.spreadsheet",
        b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0\0\0\0",
    ];
    for (command, _) in COMMANDS {
        for start in starts {
            let result = run(command, [start, b"\n13\n13;13\n"].concat());
            assert_eq!((result.status, &*result.stdout, result.stderr.lines().count()), (2, "", 1));
            assert!(result.stderr.contains("as CSV"));
        }
    }
}
