//! Files as people save them give the answers of clean ones, and no row is lost.

use power_residue::limits::MAX_TEXT_BYTES;

use crate::run;

const SYMBOL: &str = "symbol --order 7";
const CHARACTER: &str = "character --order 3 --modulus 31";
const CLEAN: &str = "2 + z ; 2 + z^2\n[0, 1] ; -3z - 2z^2\n3 ; (29, z - 7)\n";

fn clean_answers() -> String {
    let result = run(SYMBOL, CLEAN);
    assert_eq!((result.status, result.stdout.lines().count()), (0, 3));
    result.stdout
}

#[test]
fn layouts_and_encodings_change_nothing() {
    let each_line =
        |change: fn(&str) -> String| CLEAN.lines().map(change).collect::<Vec<_>>().join("\n");
    let mut texts = vec![
        CLEAN.trim_end().to_string(),
        format!("\u{feff}{CLEAN}\u{1a}"),
        format!(
            "# a comment; with, separators\n#2;3\n#A;B\n######\n\n;\n,,\n\t\n\"\";\"\"\n\"# quoted, too\",\n{CLEAN}"
        ),
        each_line(|row| format!("  {row} # why")),
        each_line(|row| format!(";{row};;")),
        each_line(|row| format!("\"{row}\",")),
        each_line(|row| format!("\"{}\"", row.replace(" ; ", "\",\""))),
        each_line(|row| format!("\"{}\",\"\"", row.replace(" ; ", "\",\""))),
        each_line(|row| format!("“{}”", row.replace(" ; ", "”;“"))),
        each_line(|row| format!("=\"{}", row.replace(" ; ", "\"\t'"))),
    ];
    texts.extend([",", "\t", "\t\t", ";"].map(|separator| CLEAN.replace(" ; ", separator)));
    texts.extend(
        ["\r\n", "\r", "\r\r\n", "\u{2028}", "\u{85}", "\n\u{c}"]
            .map(|ending| CLEAN.replace('\n', ending)),
    );
    let mut files: Vec<Vec<u8>> = texts.into_iter().map(String::into_bytes).collect();
    for mark in ["", "\u{feff}"] {
        let text = format!(
            "{mark}{}",
            CLEAN.replace("2 + z ;", "ζ + 2 ;").replace("^2", "²").replace('\n', "\r\n")
        );
        files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
    }
    files.push(
        b"# caf\xe9\r\n2\xa0+ z ; 2 + z\xb2\r\n[0, 1] ; \x963z \x96 2\xd7z\xb2\r\n3 ; (29, z - 7)"
            .to_vec(),
    );

    let expected = clean_answers();
    for file in files {
        let result = run(SYMBOL, &file);
        assert_eq!(
            (result.status, &result.stdout, &*result.stderr),
            (0, &expected, ""),
            "{}",
            file.escape_ascii()
        );
    }
}

#[test]
fn headings_are_skipped_with_a_note() {
    let expected = clean_answers();
    let headings = [
        "a;b",
        "A,B",
        "\"α\"\t\"β\"",
        "numerator ; denominator",
        "x1;x2",
        "Seventh powers in Z[z]",
        "Report 2024-01-05;;",
        "Results\n=======\n\nalpha;beta",
        "sep=;\na;b",
        "=====\nResults, March 3, 2024\n=====",
        "Power residues (order 7), 2024",
        "Characters mod 2^255 - 19",
        "a(z);b (mod p);(a/b)",
        "col100;col101",
        "7th powers",
    ];
    for heading in headings {
        let result = run(SYMBOL, format!("{heading}\n{CLEAN}"));
        assert_eq!((result.status, &result.stdout), (0, &expected), "{heading}");
        assert_eq!(
            result.stderr.matches("note: line").count(),
            heading.split('\n').filter(|line| !line.is_empty()).count()
        );
    }
    assert_eq!(run(CHARACTER, "x\n2\n").stdout, "1\n");
}

#[test]
fn a_mistyped_first_row_is_an_error() {
    let rows = [
        "2 + ; 3",
        "a ; 3",
        "x + 1 ; x + 2",
        "zeat + 1 ; zeat - 2",
        "w ; w",
        "z",
        "2z 3z",
        "#NAME?;3",
        "1.5;2.5",
        "1.5;2.5;note",
        "2 + alpha ; 3 - beta",
        "conj(2+z) ; norm(3+z)",
        "2+z and 3+z",
        "abc;12x",
        "unknown;3",
        "2,5;",
        "2;;3",
        "#WERT!;5",
        "####;3",
        "2;\"3",
    ];
    for row in rows {
        let result = run(SYMBOL, format!("{row}\n{CLEAN}"));
        assert_eq!(
            (result.status, result.stdout),
            (1, format!("error\n{}", clean_answers())),
            "{row}"
        );
    }
    for row in [
        "l23",
        "12a",
        "0xZZ",
        "NaN",
        "n/a",
        "1,5",
        "#VALUE!",
        "2 3",
        "2;3",
        ",5",
        "mpz(5)",
        "123 (prime)",
    ] {
        assert_eq!(run(CHARACTER, format!("{row}\n2\n")).stdout, "error\n1\n", "{row}");
    }
    assert_eq!(run(CHARACTER, "x\nabout 2\n2\n").stdout, "error\n1\n");
    // Below the first row nothing is a heading.
    assert_eq!(run(CHARACTER, "2\nvalue\n2\n").stdout, "1\nerror\n1\n");
}

#[test]
fn errors_give_the_line_and_the_column_in_it() {
    let result = run(SYMBOL, "# note\r\n\r\nζ ; 2 + 1.5\r\n2 ; 7\r\n2 ; 3 ; 4\r\n");
    let expected = "error: line 3, column 9: a decimal is not exact; write an integer or a fraction\n\
                    error: line 4, column 5: the denominator is not prime to the order\n\
                    error: line 5, column 9: expected two operands, as in `A ; B`, found more; \
                    pick the operands with --columns\n";
    assert_eq!(result.stderr, expected);
    let result = run(SYMBOL, "z ; 3\r\nz ; 5\r\n  z ; 7\r\nζ ; 3\r\nz,3\r\nz, 2y\r\n");
    let places: Vec<_> = result.stderr.lines().filter_map(|line| line.split(": ").nth(1)).collect();
    assert_eq!(places, ["line 3, column 7", "line 6, column 5"]);
}

#[test]
fn a_line_past_the_limit_is_one_error() {
    let result = run(
        CHARACTER,
        format!("2\n{}\r\n3\n{}", "7".repeat(3 * MAX_TEXT_BYTES), " ".repeat(MAX_TEXT_BYTES + 1)),
    );
    assert_eq!(result.stdout, "1\nerror\nz\nerror\n");
    assert!(
        result.stderr.contains("line 2,")
            && result.stderr.contains("line 4,")
            && result.stderr.len() < 300
    );
}

#[test]
fn threads_keep_the_order_of_rows() {
    let rows: String =
        (0..20_000).map(|n| if n % 999 == 5 { "?\n".into() } else { format!("{n}\n") }).collect();
    let alone = run(&format!("{CHARACTER} --threads 1"), &rows);
    assert_eq!(alone.stdout.lines().count(), 20_000);
    assert_eq!(run(&format!("{CHARACTER} --threads 7"), &rows), alone);
}
