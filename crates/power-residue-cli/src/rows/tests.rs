//! What a run of the program cannot show: other ways for bytes to arrive, and the shortcut's part.

use std::io::{self, Cursor, Read};

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::lines::{Line, Lines};
use super::{bytes, cells, operands};
use crate::lookalikes::Lookalike;

fn lines_of(file: &[u8], chunk: usize) -> io::Result<Vec<String>> {
    let source =
        file.chunks(chunk).fold(Box::new(io::empty()) as Box<dyn Read + Send>, |all, part| {
            Box::new(all.chain(Cursor::new(part.to_vec())))
        });
    let (mut lines, mut found) = (Lines::new(source)?, Vec::new());
    while lines.wait()? {
        while let Some(Line::Text { bytes, .. }) = lines.next_arrived() {
            found.push(bytes::decode(bytes).into_owned());
        }
    }
    Ok(found)
}

#[test]
fn a_workbook_is_known_however_slowly_it_arrives() {
    assert!((1..5).all(|chunk| lines_of(b"PK\x03\x04\n", chunk).is_err()));
    assert_eq!(lines_of(b"PK\n2", 1).unwrap(), ["PK", "2"]);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 5000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn lines_do_not_depend_on_how_the_bytes_arrive(
        pieces in vec(select(&["1", "ζ", ";", "\n", "\r", "\r\n"][..]), 0..20),
        chunk in 1usize..5,
        is_wide in any::<bool>(),
    ) {
        let text = pieces.concat();
        let wide = [0xfeff].into_iter().chain(text.encode_utf16()).flat_map(u16::to_le_bytes);
        let file = if is_wide { wide.collect() } else { text.clone().into_bytes() };
        let plain = text.replace("\r\n", "\n").replace('\r', "\n");
        prop_assert_eq!(lines_of(&file, chunk).unwrap(), plain.lines().collect::<Vec<_>>());
    }

    #[test]
    fn the_shortcut_finds_what_the_rules_find(
        text in "([1z \n;,-]|[1z \n;,-]|2{9,29}|[\\[\\](\"'=#\t\\\\\u{a0}\u{1a}\r]){0,9}\n",
    ) {
        for arity in [1, 2] {
            let (mut spans, mut expected) = (Vec::new(), Vec::new());
            let length = operands::plain::take_rows(text.as_bytes(), arity, 3, &mut spans);
            for line in text[..length].lines() {
                let (cells, _) = cells::split(line, arity);
                prop_assert!(cells.len() == arity && cells::open_quote(line).is_none());
                prop_assert!(!line.contains('\r') && cells::before_backslash(line).is_none());
                prop_assert!(cells.iter().all(|cell| Lookalike::of(cell).is_none()));
                expected.extend(cells);
            }
            prop_assert_eq!(spans.into_iter().map(|span| &text[span]).collect::<Vec<_>>(), expected);
        }
    }
}
