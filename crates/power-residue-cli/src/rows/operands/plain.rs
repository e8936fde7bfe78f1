//! The rows that programs write, which need none of the rules for files made by hand.

use std::ops::Range;

use memchr::{memchr2, memchr3};
use power_residue::limits::MAX_TEXT_BYTES;

/// Reorders the bytes so that the special ones come just before the space: those outside ASCII, the
/// control characters, and `!"#$%&'`.
fn rank(byte: u8) -> u8 {
    byte ^ 0x87
}

/// Whether the line has no special byte. A minimum is what the compiler turns into vector code.
#[inline]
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
#[inline]
fn operand(line: &[u8], Range { mut start, mut end }: Range<usize>) -> Option<Range<usize>> {
    while start < end && line[start] == b' ' {
        start += 1;
    }
    while start < end && line[end - 1] == b' ' {
        end -= 1;
    }
    (start < end && !matches!(line[start], b',' | b'`') && !matches!(line[end - 1], b',' | b'\\'))
        .then_some(start..end)
}

/// The offsets of the first line's only separator and of its line feed. For one operand they are
/// the same, since the line must have no separator.
#[inline]
fn marks(text: &[u8], arity: usize) -> Option<(usize, usize)> {
    let next_mark = |from: usize| memchr3(b'\n', b';', b',', &text[from..]).map(|at| from + at);
    if arity == 1 {
        return next_mark(0).filter(|&end| text[end] == b'\n').map(|end| (end, end));
    }
    let first = memchr2(b'\n', b';', text)?;
    let (separator, end) = if text[first] == b';' {
        (first, first + 1 + memchr2(b'\n', b';', &text[first + 1..])?)
    } else {
        let comma = next_mark(0).filter(|&at| at < first)?;
        let has_bracket = memchr3(b'(', b'[', b'{', &text[..comma]).is_some();
        (comma, next_mark(comma + 1).filter(|_| !has_bracket)?)
    };
    (text[end] == b'\n').then_some((separator, end))
}

/// Takes up to `most` whole lines from the start of the text, as long as they are that simple, and
/// returns their length. Adds the operands that [`split`](crate::rows::cells::split) would find to `spans`.
pub fn take_rows(text: &[u8], arity: usize, most: usize, spans: &mut Vec<Range<usize>>) -> usize {
    let mut start = 0;
    for _ in 0..most {
        let Some((separator, feed)) = marks(&text[start..], arity) else { break };
        let (separator, feed) = (start + separator, start + feed);
        let end = feed - usize::from(text[start..feed].ends_with(b"\r"));
        if end - start > MAX_TEXT_BYTES || !is_plain(&text[start..end]) {
            break;
        }
        let Some(first) = operand(text, start..separator.min(end)) else { break };
        if arity == 1 {
            spans.push(first);
        } else {
            let Some(second) = operand(text, separator + 1..end) else { break };
            spans.push(first);
            spans.push(second);
        }
        start = feed + 1;
    }
    start
}
