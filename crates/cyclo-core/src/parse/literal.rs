//! Integer literals.

use ibig::{IBig, UBig};
use integer_core::prelude::*;

use crate::descent::Slot;
use crate::limits::MAX_TEXT_BYTES;

/// Up to here a quadratic conversion in 16-digit chunks is faster than `ibig`'s.
const CHUNKED_DIGITS: usize = 16 * 512;
/// The digits in a chunk.
const CHUNK: usize = 16;
/// The low half of each of eight bytes.
const LOW_HALVES: u64 = 0x0f0f_0f0f_0f0f_0f0f;

/// The first eight bytes, padded with zeros.
#[inline(always)]
fn eight(bytes: &[u8]) -> u64 {
    match bytes.first_chunk() {
        Some(&chunk) => u64::from_le_bytes(chunk),
        None => bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

/// The number of ASCII digits at the start of `bytes`.
#[inline]
fn digit_run(bytes: &[u8]) -> usize {
    // The padding is no digit, which ends this.
    let mut count = 0;
    loop {
        // Only a digit becomes a number below 10, whose high half is zero even after adding 6.
        let values = eight(&bytes[count..]) ^ u64::from_le_bytes([b'0'; 8]);
        let others = (values | ((values & LOW_HALVES) + u64::from_le_bytes([6; 8]))) & !LOW_HALVES;
        if others != 0 {
            return count + others.trailing_zeros() as usize / 8;
        }
        count += 8;
    }
}

/// The value of the first `count` ≤ 8 bytes, which are digits.
#[inline(always)]
fn short_value(bytes: &[u8], count: usize) -> u64 {
    // Neighbouring digits merge into pairs, then fours, then all eight.
    let ones = eight(bytes).unbounded_shl(64 - 8 * count as u32) & LOW_HALVES;
    let pairs = (ones * 10 + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    (fours & 0xffff) * 10_000 + (fours >> 32)
}

/// The same for at most a chunk.
#[inline(always)]
fn chunk_value(bytes: &[u8], count: usize) -> u64 {
    let high = count.saturating_sub(8);
    short_value(bytes, high) * 100_000_000 + short_value(&bytes[high..], count - high)
}

/// Shows `see` the value of the first `count` digits, which fits `LIMBS` words, as bytes.
#[inline]
fn chunked<const LIMBS: usize, T>(text: &[u8], count: usize, see: impl FnOnce(&[u8]) -> T) -> T {
    let (mut limbs, mut length, head) = ([[0u8; 8]; LIMBS], 1, count % CHUNK);
    limbs[0] = chunk_value(text, head).to_le_bytes();
    for chunk in text[head..count].as_chunks::<CHUNK>().0 {
        let mut carry = chunk_value(chunk, CHUNK);
        for limb in &mut limbs[..length] {
            let wide = u128::from(u64::from_le_bytes(*limb)) * 10u128.pow(16) + u128::from(carry);
            (*limb, carry) = ((wide as u64).to_le_bytes(), (wide >> 64) as u64);
        }
        limbs[length] = carry.to_le_bytes();
        length += usize::from(carry != 0);
    }
    see(limbs[..length].as_flattened())
}

/// A decimal integer of at most [`CHUNKED_DIGITS`] digits, not yet converted.
#[derive(Clone, Copy)]
struct Literal<'a> {
    negative: bool,
    /// From the first digit on. What follows the last one only saves a test for the end.
    text: &'a [u8],
    count: usize,
}

impl<'a> Literal<'a> {
    /// The one that `text` starts with, and the rest. Blanks around it are skipped.
    #[inline(always)]
    fn leading(text: &'a [u8]) -> Option<(Self, &'a [u8])> {
        let text = text.trim_ascii_start();
        let negative = text.first() == Some(&b'-');
        let text = &text[usize::from(negative)..];
        let count = Some(digit_run(text)).filter(|count| (1..=CHUNKED_DIGITS).contains(count))?;
        Some((Self { negative, text, count }, text[count..].trim_ascii_start()))
    }

    /// Shows `see` the bytes of its size, from the lowest up.
    #[inline(always)]
    fn with_bytes<T>(self, see: impl FnOnce(&[u8]) -> T) -> T {
        let Self { text, count, .. } = self;
        match count {
            // 10^14 is below 2^48.
            ..=14 => see(&chunk_value(text, count).to_le_bytes()[..6]),
            15..128 => chunked::<{ 128 / CHUNK }, T>(text, count, see),
            128..1024 => chunked::<{ 1024 / CHUNK }, T>(text, count, see),
            _ => chunked::<{ CHUNKED_DIGITS / CHUNK }, T>(text, count, see),
        }
    }

    fn value(self) -> IBig {
        let size = IBig::from(self.with_bytes(UBig::from_le_bytes));
        if self.negative { -size } else { size }
    }
}

/// The value of digits in `radix`, which underscores may group.
pub fn value(digits: &str, radix: u32) -> IBig {
    let digits = digits.replace('_', "");
    match radix {
        10 => plain_integer(&digits).unwrap_or_else(|| digits.parse().expect("ASCII digits")),
        _ => IBig::from_str_radix(&digits, radix).expect("digits of the radix"),
    }
}

/// The value of `text`, if it is nothing but a decimal integer of moderate length.
pub fn plain_integer(text: &str) -> Option<IBig> {
    let (literal, rest) = Literal::leading(text.as_bytes())?;
    rest.is_empty().then(|| literal.value())
}

/// Shows `entry` each integer with its index, and says whether `text` is nothing but one integer of
/// moderate length, or a list of at most `most`. Programs write these two forms, so they are read
/// without the general machinery.
#[inline(always)]
fn scan<'a>(text: &'a str, most: usize, mut entry: impl FnMut(usize, Literal<'a>)) -> bool {
    if text.len() > MAX_TEXT_BYTES {
        return false;
    }
    let text = text.as_bytes().trim_ascii();
    let (mut rest, most, end) = match text.strip_prefix(b"[") {
        Some(inside) => (inside, most, &b"]"[..]),
        None => (text, 1, &b""[..]),
    };
    for index in 0..most {
        let Some((literal, after)) = Literal::leading(rest) else { break };
        entry(index, literal);
        match after.strip_prefix(b",") {
            Some(after) => rest = after,
            None => return after == end,
        }
    }
    false
}

/// The coefficients in `text`, if it has one of the forms of [`scan`].
pub fn plain_list(text: &str, most: usize) -> Option<Vec<IBig>> {
    let mut entries = Vec::with_capacity(most);
    scan(text, most, |_, literal| entries.push(literal.value())).then_some(entries)
}

/// Writes the coefficients in `text` straight to a lane, if it has one of those forms.
pub fn load_plain(text: &str, slot: &mut Slot<'_>) -> bool {
    let degree = slot.degree();
    let write = |k, literal: Literal<'_>| {
        literal.with_bytes(|bytes| slot.write(k, literal.negative, bytes))
    };
    let is_plain = scan(text, degree, write);
    if !is_plain {
        slot.clear();
    }
    is_plain
}
