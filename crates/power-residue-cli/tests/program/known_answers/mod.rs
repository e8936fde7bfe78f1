//! Answers from PARI/GP. In each file, `$ ARGUMENTS` starts a run of the program, and each
//! `ROW => ANSWER` is one line of its input.

use crate::run;

/// The terms of a polynomial, in an order of their own.
fn terms(text: &str) -> Vec<String> {
    let mut terms: Vec<_> =
        text.replace([' ', '*'], "").replace('-', "+-").split('+').map(String::from).collect();
    terms.retain(|term| !term.is_empty());
    terms.sort();
    terms
}

fn check(file: &str) {
    for section in file.split("\n$ ").skip(1) {
        let (arguments, rows) = section.split_once('\n').unwrap();
        let rows: Vec<_> = rows.lines().filter_map(|row| row.split_once(" => ")).collect();
        let result =
            run(arguments, rows.iter().flat_map(|(row, _)| [row, "\n"]).collect::<String>());
        let expected: Vec<_> = rows.iter().map(|(_, answer)| terms(answer)).collect();
        assert_eq!(result.stdout.lines().map(terms).collect::<Vec<_>>(), expected, "{arguments}");
        assert_eq!(result.status, i32::from(result.stdout.contains("error")), "{arguments}");
    }
}

macro_rules! files {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            check(include_str!(concat!(stringify!($name), ".txt")));
        }
    )*};
}
files!(symbols, structured, places, kronecker, powers, large_orders, reported);
files!(any_field, awkward, wide, asked, fallbacks, finite_fields, meant, corners);
