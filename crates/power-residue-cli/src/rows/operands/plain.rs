//! The rows that programs write, which need none of the rules for files made by hand.

use std::ops::Range;

use memchr::{memchr2, memchr3};
use power_residue::limits::MAX_TEXT_BYTES;

use crate::lookalikes::Lookalike;

/// Reorders the bytes. First come the special ones: those outside ASCII, the control characters and
/// `!"#$%&'`. Then come the space, `()*+,-./`, and from `7` on the digits and all others.
fn rank(byte: u8) -> u8 {
    byte ^ 0x87
}

/// The least rank of the bytes. A minimum is what the compiler turns into vector code.
#[inline]
fn least_rank(bytes: &[u8]) -> u8 {
    let least = |bytes: &[u8]| bytes.iter().fold(u8::MAX, |least, &byte| least.min(rank(byte)));
    // The last bytes are covered by a whole chunk that overlaps the others.
    match bytes.last_chunk::<16>() {
        Some(last) => least(&bytes[..bytes.len() & !15]).min(least(last)),
        None => least(bytes),
    }
}

/// Whether the cell is a long decimal integer, at a glance: `:;<=>?` pass for digits.
#[inline]
pub fn is_long_integer(cell: &[u8]) -> bool {
    let digits = if let [b'-', digits @ ..] = cell { digits } else { cell };
    let are_digits =
        |&eight| u64::from_le_bytes(eight) & 0xf0f0_f0f0_f0f0_f0f0 == 0x3030_3030_3030_3030;
    digits.last_chunk().is_some_and(are_digits) && digits.as_chunks().0.iter().all(are_digits)
}

/// The span without its spaces, unless that leaves it empty, or odd in any way.
#[inline]
fn operand(line: &[u8], Range { mut start, mut end }: Range<usize>) -> Option<Range<usize>> {
    while start < end && line[start] == b' ' {
        start += 1;
    }
    while start < end && line[end - 1] == b' ' {
        end -= 1;
    }
    let cell = &line[start..end];
    let is_plain = match cell {
        [] | [b',' | b'`', ..] | [.., b',' | b'\\'] => false,
        _ if is_long_integer(cell) => true,
        _ => match least_rank(&cell[usize::from(cell[0] == b'-')..]) {
            least if least >= rank(b'7') => true,
            least if least < rank(b' ') => false,
            _ if cell[0] == b'[' && cell.contains(&b',') => true,
            _ => str::from_utf8(cell).is_ok_and(|text| Lookalike::of(text).is_none()),
        },
    };
    is_plain.then_some(start..end)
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
        if end - start > MAX_TEXT_BYTES {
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
