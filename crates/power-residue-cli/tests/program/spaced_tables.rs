//! Tables whose cells have only spaces between them, and R's row names.

use crate::{expect, run};

/// (2/7) = 1 and (3/7) = −1.
fn jacobi(columns: &str, input: &str, answers: &str, message: &str) {
    expect(&format!("kronecker --columns {columns}"), input, answers, message);
}

/// The values at 2, 3 and 9 are 1, z and z^2, whatever their sign.
fn cubic(columns: &str, input: &str, answers: &str, message: &str) {
    let command = format!("character --order 3 --modulus 31 --columns {columns}");
    expect(&command, input, answers, message);
}

#[test]
fn every_command_reads_a_table_with_spaces() {
    for (command, columns) in [
        ("character --order 3 --modulus 31", "2"),
        ("split --order 3", "x"),
        ("is-power --order 3", "x,n"),
        ("root --order 3", "2,3"),
        ("kronecker", "x,n"),
        ("symbol --order 4", "x,3"),
        ("hilbert --order 3", "2,3"),
        ("gcd --order 4", "x,n"),
    ] {
        let table = "id x n\n1 13 7\n2 7 31\n";
        let [spaced, clean] = [" ", ","]
            .map(|mark| run(&format!("{command} --columns {columns}"), table.replace(' ', mark)));
        assert_eq!((spaced.status, spaced.stdout.lines().count()), (0, 2), "{command}");
        assert_eq!(spaced.stdout, clean.stdout, "{command}");
    }
}

#[test]
fn b_files_are_read() {
    cubic("2", "# A000000: n, a(n); signed /  / 0 1 / 1 -3 /   2   9 # by, for", "1 / z / z^2", "");
    cubic("2", "-1 -3 / 0 1\\ / 2", "z / z", "");
    cubic("1", "3 -2 / 9 2", "z / z^2", "");
    cubic("a(n)", "# n a(n) / 1 -3", "z", "");
    cubic("2", "n a(n) / 1 -3", "z", "skipped as a heading");
    cubic("2", "Table 12 / 1 -3", "z", "skipped as a heading");
    cubic("2 --header", "0 1 / 1 -3", "z", "");
    cubic("2 --no-header", "1 -3", "z", "");
    jacobi("2,3", "Ann 2 7 / Bob 3 7", "1 / -1", "");
    jacobi("a,b", "Values of a and b / id a b / 1 3 7", "-1", "above it was skipped");
    expect("symbol --order 3 --columns 2,3", "1 [0, 1] 5 / 2 \"z + 5\" 5", "z^2 / z^2", "");
}

#[test]
fn row_names_have_no_name_in_the_header_of_r() {
    let table = r#""a"|"b"|"n" / "1"|2|7|5 / "two words"|"3"|7|5 / "3"|3|NA|5"#;
    for separator in [" ", "\t", ",", ";"] {
        let table = table.replace('|', separator);
        for columns in ["a,b", "a,3", "2,3", "2,3 --header"] {
            jacobi(columns, &table, "1 / -1 / error", "`NA`");
        }
        cubic("x", &r#""x" / "1"|3 / "2"|-9"#.replace('|', separator), "z / z^2", "");
        cubic("2", &r#""x" / "1"|3 / "2"|-9"#.replace('|', separator), "z / z^2", "skipped");
    }
    jacobi("a,b", r#""a" "b" / "1" 3 NA / "2" 3 7"#, "error / -1", "`NA`");
    jacobi("a,b", r#""note" "a" "b" / "1" "say \"x, y\" 5" 3 7"#, "-1", "");
    // These have no row names.
    jacobi("a,b", r#""a" "b" / "3" "7""#, "-1", "");
    jacobi("a,b", r#""a","b" / "3","7","note""#, "-1", "");
    jacobi("a,b", r#""a","b" / "3","7","#, "-1", "");
    jacobi("a,b", "a b / 1 3 7", "error", "more cells than the header");
}

#[test]
fn a_space_separates_only_where_nothing_else_does() {
    cubic("2", "1 2 / 2,3", "error / z", "no cell 2");
    cubic("2", "2,3 / 1 2", "z / error", "no cell 2");
    cubic("x", "Values of x / Second run / x / 5 - 2", "z", "above it was skipped");
    cubic("x", "x / 1 -4 / 3", "error / z", "line 2");
    cubic("1", "1 -4 / 3", "error / z", "several numbers");
    cubic("2", "5\" disk;2^5 -29 / see #4;3", "z / z", "");
    cubic("2", "1, / 1 2 / 2,3", "error / error / z", "no cell 2");
    assert_eq!(run("kronecker --columns a,b", "p,q\n3,7\nValues of a and b\n").status, 2);
    jacobi("a,b", "a b", "", "");
    cubic("1", "1 000", "error", "line 1");
}

#[test]
fn a_space_too_many_or_too_few_is_a_bad_row() {
    jacobi("a,b", "id a b n / 1 7 5 / 2 3 7 5", "error / -1", "too few cells");
    jacobi("2,3", "1 3 7 5 / 2 7 5", "-1 / error", "too few cells");
    jacobi("2,3", "1 3 7 a long note / 2 2 7", "-1 / 1", "");
    cubic("2", "1 3 / 2 1 234", "z / error", "more cells");
    cubic("2", "1 3 / 2 5 - 2", "z / error", "a sign stands between spaces");
    cubic("2", "2 5 - 2", "error", "line 1");
}

#[test]
fn a_printed_table_has_no_name_for_its_index() {
    for table in [
        // pandas, also with a name for the index, an empty cell and a note of two words.
        "    a  b\n0   2  7\n1 -11  7",
        "     a  b\nid       \n10   2  7\n11 -11  7",
        "    a  b note\n0   2  7    x\n1 -11  7  y z",
        "    a  b note\n0   2  7  y z\n1 -11  7    x",
        // R's data frames, matrices and tibbles.
        "    a b\n1   2 7\n2 -11 7",
        "       a b\n[1,]   2 7\n[2,] -11 7",
        "# A tibble: 2 × 2\n      a     b\n  <dbl> <dbl>\n1     2     7\n2   -11     7",
        // These have no index.
        "  a b\n  2 7\n-11 7",
        "  a b\n2 7\n-11 7",
        " a b\n100 7 note\n-11 7",
    ] {
        jacobi("a,b", table, "1 / -1", "");
    }
    cubic("x", "   x / 0  3 / 1 -9", "z / z^2", "");
    jacobi("a,b", "   a    b / 0  2  NaN / 1  3    7", "error / -1", "`NaN`");
    jacobi("a,b", "   a  b note / 0  2  7      / 1  3  7    x", "error / -1", "too few cells");
    jacobi("a,b", "          a b / Mazda RX4 2 7 / Fiat      3 7", "error / -1", "line 2");
}

#[test]
fn a_first_column_without_a_name_gets_a_note() {
    let note = "the first column has no name";
    for table in
        [",b / 3,7", "\"\",\"b\" / \"3\",7", "\tb / 3\t7", "   b / 3  7", "Unnamed: 0,b / 3,7"]
    {
        expect("kronecker", table, "-1", note);
        expect("kronecker --header", table, "-1", note);
    }
    expect("kronecker", "   a  b / 0  3  7 / 1  2  7", "error / error", note);
    for table in [";a;b / ;3;7", " a b /  3 7", "a,b / 3,7"] {
        expect("kronecker --header", table, "-1", "");
    }
}
