//! The rows that programs write, which need none of the rules for files made by hand.

use std::ops::Range;

use memchr::{memchr, memchr2};

use crate::block::Spans;

/// Reorders the bytes so that the special ones come just before the space: those outside ASCII, the
/// control characters, and `!"#$%&'`.
fn rank(byte: u8) -> u8 {
    byte ^ 0x87
}

/// Whether the line has no special byte. A minimum is what the compiler turns into vector code.
fn is_plain(line: &[u8]) -> bool {
    let least = |bytes: &[u8]| bytes.iter().fold(u8::MAX, |least, &byte| least.min(rank(byte)));
    // The last bytes are covered by a whole chunk that overlaps the others.
    let least = match line.last_chunk::<32>() {
        Some(last) => least(line.as_chunks::<32>().0.as_flattened()).min(least(last)),
        None => least(line),
    };
    least >= rank(b' ')
}

/// The span without its spaces, unless that leaves it empty or with something odd at an end.
fn operand(line: &[u8], Range { mut start, mut end }: Range<usize>) -> Option<Range<usize>> {
    while start < end && line[start] == b' ' {
        start += 1;
    }
    while start < end && line[end - 1] == b' ' {
        end -= 1;
    }
    (start < end && line[start] != b',' && !matches!(line[end - 1], b',' | b'\\'))
        .then_some(start..end)
}

/// Where two operands part: at the only `;`, or at the only comma if no bracket is open there.
fn separator(line: &[u8]) -> Option<usize> {
    if let Some(at) = memchr(b';', line) {
        return memchr(b';', &line[at + 1..]).is_none().then_some(at);
    }
    let at = memchr(b',', line)?;
    let has_bracket = memchr::memchr3(b'(', b'[', b'{', &line[..at]).is_some();
    (!has_bracket && memchr(b',', &line[at + 1..]).is_none()).then_some(at)
}

/// The operands that [`split`](super::cells::split) would find, if the line is that simple.
pub fn spans(line: &[u8], arity: usize) -> Option<Spans> {
    if !is_plain(line) {
        return None;
    }
    if arity == 1 {
        let is_alone = memchr2(b';', b',', line).is_none();
        return operand(line, 0..line.len()).filter(|_| is_alone).map(|span| [span, 0..0]);
    }
    let at = separator(line)?;
    Some([operand(line, 0..at)?, operand(line, at + 1..line.len())?])
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::sample::select;

    use super::super::{cells, seeded};

    const PIECES: [&str; 19] = [
        "1",
        "234567890123",
        "z",
        "-",
        " ",
        " ",
        ";",
        ",",
        "[",
        "]",
        "(",
        "\"",
        "'",
        "=",
        "#",
        "\t",
        "\\",
        "\u{a0}",
        "\u{1a}",
    ];

    proptest! {
        #![proptest_config(ProptestConfig { cases: 30_000, ..seeded() })]

        #[test]
        fn the_shortcut_finds_what_the_rules_find(
            pieces in vec(prop_oneof![select(&PIECES[..8]), select(&PIECES[..])], 0..9),
            arity in 1usize..=2,
        ) {
            let line = pieces.concat();
            if let Some(spans) = super::spans(line.as_bytes(), arity) {
                let cells = cells::split(&line, arity);
                prop_assert_eq!(&spans.map(|span| &line[span])[..arity], &*cells);
                prop_assert!(cells.open_quote.is_none() && !cells::is_empty(&line));
                prop_assert!(cells::before_backslash(&line).is_none());
            }
        }
    }
}
