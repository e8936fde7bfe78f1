//! Tables with more columns than operands, and the options that describe them.

use crate::{expect, run};

/// (2/7) = 1, (3/7) = −1 and (7/7) = 0.
const JACOBI: &str = "symbol --order 2";
/// The values at 2, 3 and 9 are 1, z and z^2.
const CUBIC: &str = "character --order 3 --modulus 31";

fn jacobi(options: &str, input: &str, answers: &str, message: &str) {
    expect(&format!("{JACOBI} {options}"), input, answers, message);
}

#[test]
fn columns_are_picked_by_name_or_number() {
    let table = "id,A,b,note / 1,2,7,first / 2,3,7, / 3,7,7";
    for separator in [",", ";", "\t", " , "] {
        let table = table.replace(',', separator);
        for columns in ["a,B", "A,3", "\"a, b\"", "a --columns b"] {
            jacobi(&format!("--columns {columns}"), &table, "1 / -1 / 0", "");
        }
        jacobi("--columns 2,3", &table, "1 / -1 / 0", "line 1: skipped as a heading");
        jacobi("--columns 2,3", table.split_once(" / ").unwrap().1, "1 / -1 / 0", "");
    }
    jacobi("--columns b,a", "a,b / 7,3", "-1", "");
    jacobi("--columns a,A", "A,a / 7,3", "-1", "");
    jacobi("--columns α,β", "Α,Β / 3,7", "-1", "");
    jacobi("--columns a,b", ",a,b / 0,3,7", "-1", "");
    jacobi("--columns id,b", "# id,a,b / 3,2,7", "-1", "");
    jacobi("--columns a,b", "# a,b / id,a,b / 2,3,7", "-1", "");
    expect(&format!("{CUBIC} --columns x"), "id,x / 7,2 / 8,3", "1 / z", "");
    expect(&format!("{CUBIC} --columns 2"), "7,2 / 8,3", "1 / z", "");
    // R leaves the column of row names without a name.
    expect(&format!("{CUBIC} --columns 2"), "\"x\" / \"1\",9", "z^2", "skipped");
}

#[test]
fn other_cells_may_hold_anything() {
    let cells = [
        "\"checked; ok\"",
        "checked; ok",
        "\"3,5\"",
        "\"she said \"\"3,5\"\", twice\"",
        "\"two\nlines\"",
        "\"rows\n\n1,2,7,x\n# inside\"",
        "“a, b”",
        "5\" disk",
        "it's",
        "#12",
        "see #4",
        "#N/A",
        ":(",
        "[1, 2]",
        "C:\\run7\\",
        "a\tb",
        "a\u{2028}b",
        "",
    ];
    for cell in cells {
        let table = format!("id,a,b,note / {cell},2,7,{cell} / {cell},3,7,{cell}");
        jacobi("--columns a,b", &table, "1 / -1", "");
        jacobi("--columns 2,3 --header", &table, "1 / -1", "");
    }
    jacobi("--columns 1,2", "3,7,\"checked; ok\" / 2,7,checked; ok", "-1 / 1", "");
    jacobi("--columns a,b", "a,b,note / 3,7,checked, twice / # 1,2 / 2,7 # why", "-1 / 1", "");
    expect("symbol --order 7 --columns 2,3", "1,[2, 1],-z*(3 + 2z),(", &clean("2+z -3z-2z^2"), "");
    expect("symbol --order 7 --columns 2,3", "1,3,(29, z - 7),x", &clean("3 (29,z-7)"), "");
}

fn clean(operands: &str) -> String {
    run(&format!("symbol --order 7 {operands}"), "").stdout.trim().into()
}

#[test]
fn answers_stay_aligned_with_rows() {
    let picked = |input: &str, answers, message| {
        jacobi("--columns a,b", &format!("id,a,b,note / {input} / 9,2,7,"), answers, message);
    };
    picked("3,7,,x", "error / 1", "line 2, column 5: the cell is empty");
    picked("3,\"\",7", "error / 1", "the cell is empty");
    picked("3,7", "error / 1", "no cell 3");
    picked(",,,", "error / 1", "line 2, column 1: the cell is empty");
    picked("1,foo,bar,x", "error / 1", "unknown name `foo`");
    picked("Smith, 5,3,7,x", "error / 1", "more cells than the header");
    picked("Smith, 5,3,7,", "error / 1", "more cells than the header");
    picked("#1,3,,x / #2,NA,NA,", "error / error / 1", "the cell is empty");
    jacobi("--columns 2,3", "id,a,b / #1,2,7 / #2,3,7", "1 / -1", "line 1: skipped");
    jacobi("--columns a,b", "id,a,b,n / 1,3,7,5,", "-1", "");
    picked("1,3,7,\"never closed / 2,3,7,x", "error / -1 / 1", "line 2, column 7: the quote");
    picked("1,3,7,\"slip / 2,3,7,\"fine\"", "error / -1 / 1", "line 2, column 7: the quote");
    picked("1,3,1\\ / 7,x", "-1 / 1", "");
    // Empty rows at the end are a spreadsheet's padding.
    jacobi("--columns a,b", "id,a,b / 1,3,7 / ,, / ,,", "-1", "");
    jacobi("--columns 2,3", "one,,,no operands / two,3,7,x", "error / -1", "the cell is empty");
    expect(&format!("{CUBIC} --columns 1"), "2,5;x / 3;y", "error / z", "decimal");
    expect(&format!("{CUBIC} --columns x"), "x / 2,5 / 3", "error / z", "more cells");
}

#[test]
fn titles_may_stand_above_a_table() {
    for title in ["Results", "Results,,", "Values of a and b", "Results, first run / ,, / ====="] {
        let table = format!("{title} / id,a,b / 1,3,7");
        jacobi("--columns a,b", &table, "-1", "above it was skipped");
        jacobi("--columns 2,3", &table, "-1", "heading: id,a,b");
        jacobi("--columns 2,3 --header", &table, "-1", "");
    }
    jacobi("--columns a,b", "Results / id,a,b,2024 / 1,3,7,5", "-1", "above it was skipped");
    expect(&format!("{CUBIC} --header"), "My title / x / 3", "z", "");
}

#[test]
fn the_guess_at_a_header_can_be_overruled() {
    expect("symbol --order 3 --header", "w,z / w,5", "z^2", "");
    expect("symbol --order 3 --header", "Cubic symbols / w,z / w,5", "z^2", "");
    expect("symbol --order 3 --header --columns 2,3", "id,w,z / 1,w,5", "z^2", "");
    expect("symbol --order 3 --no-header", "w,z / w,5", "1 / z^2", "");
    jacobi("--header", "# why / 2,7 / 3,7", "-1", "");
    jacobi("--header", "a b / 3 7", "-1", "");
    jacobi("--header", "a,b / foo,bar / 3,7", "error / -1", "line 2");
    jacobi("--header --columns 2,3", "1,2,7 / 2,3,7", "-1", "");
    jacobi("--no-header", "a,b / 3,7", "error / -1", "line 1");
    jacobi("--no-header --columns 2,3", "id,a,b / 1,3,7", "error / -1", "line 1");
}

#[test]
fn too_many_cells_name_the_option() {
    jacobi("", "1,3,7", "error", "--columns");
    jacobi("", "5,43,\"checked; ok\"", "error", "found more; pick the operands with --columns");
    jacobi("", "5,43,\"see #4\"", "error", "found more");
    jacobi("", "3;7 / 5,43,checked; ok", "-1 / error", "--columns");
    expect(CUBIC, "id,x / 7,2", "error", "--columns");
}

#[test]
fn columns_that_do_not_fit_are_wrong_usage() {
    let rows = format!("id,a,b,B,n,n\n{}", "1,2,7,a,c\n".repeat(100));
    for (options, input, cause) in [
        ("--columns a,c", &rows[..], "no column is named `c` in: id,a,b"),
        ("--columns a,c", "id,a,b", "no column is named `c`"),
        ("--columns a,n", &rows, "several are named `n`"),
        ("--columns a", &rows, "one column for A and one for B, found 1"),
        ("--columns 0,1", &rows, "a number from 1"),
        ("--columns a,b --no-header", &rows, "by number"),
        ("--columns 1,2 3 7", &rows, "cannot be used with"),
        ("--header --no-header", &rows, "cannot be used with"),
    ] {
        let result = run(&format!("{JACOBI} {options}"), input);
        assert!(
            result.status == 2 && result.stdout.is_empty() && result.stderr.contains(cause),
            "{options}: {result:?}"
        );
    }
}
