//! Input that could pass for something else is refused, or answered with a note.

use crate::{expect, run};

/// (2/7) = 1 and (3/7) = −1.
const JACOBI: &str = "symbol --order 2";
/// The values at 2, 3 and 9 are 1, z and z^2.
const CUBIC: &str = "character --order 3 --modulus 31";

#[test]
fn an_id_is_not_taken_for_a_missing_operand() {
    for table in [
        "id,a,b / 3,7,",
        "id,a,b / 3,7",
        "id;a;b;note / 3;7;;",
        "id\ta\tb / 3\t\t7",
        ",a,b / 3,7,",
        "#,a,b / 3,7,",
        "n,a,b / 3,7,\"\"",
        "Probe,p,q / 3,7,",
        "k,p,q / 3,7,",
        "p,q,r / ,3,7",
        "Results / id,a,b / ---,---,--- / 3,7,",
    ] {
        expect(JACOBI, table, "error", "is empty; pick the operands with --columns");
    }
    expect(CUBIC, "id,x / 3,", "error", "the column `x` is empty");
    expect(CUBIC, ",x / 3,", "error", "the column `x` is empty");
    expect(CUBIC, "id;value / 3", "error", "the column `value` is empty");
}

#[test]
fn a_row_may_leave_other_columns_empty() {
    for table in [
        "a,b,note / 3,7,",
        "a,b,c / 3,7",
        "p;q;Bemerkung / 3;7;",
        "a,p,value / 3,7,",
        "top,bottom,jacobi / 3,7,",
        "left,right,result / 3,7,",
        "id,a,b / ,3,7",
        "x,y,, / 3,7,,",
        ";x;y / ;3;7",
        "x\t\ty / 3\t7",
        "Results, March 3, 2024 / 3,7",
    ] {
        expect(JACOBI, table, "-1", "skipped as a heading");
    }
    for table in
        ["x,note / 3,", "n,value / 3,", "Order 3, modulus 31 / 3", "Values of x, y / 3", ";a / 3"]
    {
        expect(CUBIC, table, "z", "skipped as a heading");
    }
    expect(CUBIC, "# run1, x / ``` / 3 / ```", "z", "");
}

#[test]
fn a_missing_value_is_a_bad_row() {
    expect(CUBIC, "x / 2 / \"\" / 3", "1 / error / z", "line 3, column 1: the cell is empty");
    expect(CUBIC, "x / \"\" / 3 / \"\"", "error / z / error", "line 2,");
    expect(CUBIC, "\"\" / 3", "error / z", "line 1,");
    expect(CUBIC, "x / \"\"", "error", "line 2,");
    expect(&format!("{CUBIC} --columns x"), "x / 2 / \"\"", "1 / error", "line 3,");
    expect(CUBIC, "\"Cubes\" / \"\" / \"x\" / \"3\"", "z", "line 3: skipped");
    expect(JACOBI, "2,7 / , / 3,7 / , / 2,7 / ,", "1 / -1 / 1", "a line of empty cells is no row");
}

#[test]
fn hexadecimal_without_its_prefix_is_no_heading() {
    for row in ["a3f9c2e17b", "DEADBEEF", "a3f", "3e4f", "a3:f9:c2", "a3f9\\ / c2"] {
        expect(CUBIC, &format!("{row} / 2"), "error / 1", "starts with 0x");
        expect(CUBIC, &format!("2 / {row}"), "1 / error", "starts with 0x");
    }
    expect(JACOBI, "a3f9c2e17b,ffe1 / 2,7", "error / 1", "starts with 0x");
    expect(&format!("{CUBIC} --columns 2"), "key,a3f9c2e17b / key,2", "error / 1", "0x");
    for header in ["a", "a1", "dec", "Dec 2024"] {
        expect(CUBIC, &format!("{header} / 2"), "1", "skipped as a heading");
    }
}

#[test]
fn a_first_row_of_names_gets_a_note() {
    expect("symbol --order 3", "w,z / w,5 / w,z", "1 / z^2 / 1", "line 1: read as a row");
    expect("symbol --order 4", "i,j", "1", "--header");
    expect("symbol --order 3", "Cubes / omega;zeta", "1", "--header");
    expect("symbol --order 3 --columns 2,3", "id,w,z", "1", "--header");
    expect("symbol --order 3", "w,5", "z^2", "");
}

#[test]
fn swapped_columns_and_totals_get_a_note() {
    expect(JACOBI, "```csv / b,a / 3,7 / ```", "-1", "--columns a,b");
    expect(&format!("{CUBIC} --columns x"), "id,x / 1,3 / Total,3", "z / z", "line 3: `Total`");
}

#[test]
fn a_backslash_continues_a_number() {
    // 1234 is 25 modulo 31.
    let whole = run(&format!("{CUBIC} 1234"), "").stdout;
    for rows in ["12\\ / 34", "1\\ /   2\\ / 34", "12\\\r\n\r\n34", "12\\ / # page 2 / 34"] {
        expect(CUBIC, &format!("{rows} / 2"), &format!("{} / 1", whole.trim()), "");
    }
    expect(JACOBI, "2 ; 7 / 1\\ / 0 ; 1\\ / 7", "1 / -1", "");
    expect(CUBIC, "2 / 12\\", "1 / error", "line 2, column 3: nothing follows");
    expect(CUBIC, "# C:\\ / 2 # D:\\ / 3", "1 / z", "");
    expect(CUBIC, "Saved in C:\\run7\\ / 3", "z", "skipped as a heading");
    expect(CUBIC, "prime := 12\\ / 34 / 3", "z", "prime := 1234");
    let too_long = format!("{}\\\n", "7".repeat(1 << 16)).repeat(70);
    expect(CUBIC, &format!("{too_long}2 / 3"), "error / z", "longer than the limit");
}

#[test]
fn a_vector_in_round_brackets_gets_a_note() {
    let rows = "z ; (2, 1, 0, 0) / z ; (3, 1, 0, 0)";
    expect("symbol --order 5", rows, "1 / 1", "square brackets, as in [");
    expect("symbol --order 5 z (2,1,0,0)", "", "1", "[2,1,0,0]");
    expect("symbol --order 2 --field x^2+5", "x ; (3, 1)", "1", "[3, 1]");
    expect("symbol --order 5", "(2, 1, 0, 0) ; 3", "error", "[2, 1, 0, 0]");
    expect("symbol --order 3", "1 ; (7, z - 2)", "1", "");
}

#[test]
fn rational_operands_get_one_note() {
    expect("symbol --order 3 2 7", "", "1", "`is-power` and `character`");
    let (rows, ones) = (["2 ; 2^3 - 1"; 3000].join(" / "), ["1"; 3000].join(" / "));
    expect("symbol --order 3 --threads 3", &rows, &ones, "note: line 1: ");
    expect("symbol --order 3 --threads 3", &rows, &ones, "prime in Z[z]");
    expect("symbol --order 3 w 5", "", "z^2", "");
    expect(JACOBI, "2 ; 7", "1", "");
}

#[test]
fn a_pair_may_be_one_list() {
    let rows = "(3, 7) / [3,7] / {3, 7} / \"(3, 7)\" / ['3', '7'] / 2 ; 7 / [(1 + 2), 7]";
    expect(JACOBI, rows, "-1 / -1 / -1 / -1 / -1 / 1 / -1", "");
    expect(JACOBI, "[a, b] / [3, 7], / [2, 7]", "-1 / 1", "skipped as a heading");
    expect("symbol --order 3", "(z, 5) / [0, 1] ; 5 / [[0, 1], [5]]", "z^2 / z^2 / z^2", "");
    for row in ["[3, 7] ;", "\"[3, 7]\",", ",[3, 7]", "[3, 7, 5]", "(3)*(2, 7)", "[3, 7)"] {
        expect(JACOBI, row, "error", "found fewer");
    }
    // These lack the second operand.
    expect("symbol --order 3", "[0, 1] ; 5 / [2, 5]", "z^2 / error", "coefficients");
    expect("symbol --order 3", "[2, 5] / [0, 1] ; 5", "error / z^2", "coefficients");
}

#[test]
fn a_space_separates_integers_if_nothing_else_does() {
    expect(JACOBI, "a b / 3 7 /  2   7 # why / -4 0x7 / 2 -7", "-1 / 1 / -1 / 1", "heading");
    expect(JACOBI, "2 ; 7 / 3 7", "1 / error", "no other separator");
    expect(JACOBI, "3 7 / 2,7", "error / 1", "no other separator");
    expect(JACOBI, "a,b / 3 7", "error", "no other separator");
    for row in ["1 001", "3 - 7", "3 7 5", "3 7;", "3\u{a0}7", "2^2 7"] {
        expect(JACOBI, row, "error", "found fewer");
    }
}

#[test]
fn messages_escape_control_characters() {
    for (arguments, input) in [
        ("--input no\u{1b}[2J\u{7}file", ""),
        ("", "Title here \u{1b}[2J\u{7}\n"),
        ("--columns a,\u{1b}[2J", "a,\u{7}\n"),
        ("--format \u{1b}[2J\u{7}", ""),
        ("--\u{1b}[2J\u{7}", ""),
    ] {
        let message = run(&format!("{JACOBI} {arguments}"), input).stderr;
        assert!(message.contains("\\u{1b}[2J"), "{message}");
        assert!(!message.contains(|c: char| c.is_control() && c != '\n'), "{message:?}");
    }
}
