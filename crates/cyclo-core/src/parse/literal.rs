//! Integer literals.

use ibig::{IBig, UBig};

/// Up to here a quadratic conversion in 16-digit chunks is faster than `ibig`'s.
const CHUNKED_DIGITS: usize = 16 * 512;

/// The number of ASCII digits at the start of `bytes`.
pub fn digit_run(bytes: &[u8]) -> usize {
    let all_digits = |chunk: &&[u8]| chunk.iter().fold(true, |all, b| all & b.is_ascii_digit());
    let whole = 16 * bytes.chunks_exact(16).take_while(all_digits).count();
    whole + bytes[whole..].iter().take_while(|b| b.is_ascii_digit()).count()
}

/// At most 19 digits.
fn word(digits: &[u8]) -> u64 {
    let (head, groups) = digits.as_rchunks::<8>();
    let start = head.iter().fold(0, |value, b| 10 * value + u64::from(b & 15));
    groups.iter().fold(start, |value, group| {
        // Neighbouring digits merge into pairs, then fours, then all eight.
        let ones = u64::from_le_bytes(*group) & 0x0f0f_0f0f_0f0f_0f0f;
        let pairs = (ones * 10 + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
        let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
        100_000_000 * value + (fours & 0xffff) * 10_000 + (fours >> 32)
    })
}

/// At most [`CHUNKED_DIGITS`] digits, with room for them in `LIMBS` words.
fn chunked<const LIMBS: usize>(digits: &[u8]) -> UBig {
    let (head, chunks) = digits.as_rchunks::<16>();
    let mut limbs = [[0u8; 8]; LIMBS];
    limbs[0] = word(head).to_le_bytes();
    let mut length = 1;
    for chunk in chunks {
        let mut carry = word(chunk);
        for limb in &mut limbs[..length] {
            let wide = u128::from(u64::from_le_bytes(*limb)) * 10u128.pow(16) + u128::from(carry);
            (*limb, carry) = ((wide as u64).to_le_bytes(), (wide >> 64) as u64);
        }
        limbs[length] = carry.to_le_bytes();
        length += usize::from(carry != 0);
    }
    UBig::from_le_bytes(limbs[..length].as_flattened())
}

/// The value of a non-empty run of ASCII digits.
pub fn decimal(digits: &str) -> IBig {
    match digits.len() {
        ..=19 => word(digits.as_bytes()).into(),
        20..=512 => chunked::<{ 512 / 16 }>(digits.as_bytes()).into(),
        513..=CHUNKED_DIGITS => chunked::<{ CHUNKED_DIGITS / 16 }>(digits.as_bytes()).into(),
        _ => digits.parse().expect("ASCII digits"),
    }
}

/// The value of digits in `radix`, which underscores may group.
pub fn value(digits: &str, radix: u32) -> IBig {
    let digits = digits.replace('_', "");
    match radix {
        10 => decimal(&digits),
        _ => IBig::from_str_radix(&digits, radix).expect("digits of the radix"),
    }
}

/// The value of `text`, if it is nothing but a decimal integer of moderate length.
pub fn plain_integer(text: &str) -> Option<IBig> {
    leading_integer(text).and_then(|(value, rest)| rest.is_empty().then_some(value))
}

/// The entries of `text`, if it is nothing but a list of at most `most` such integers.
/// Programs write these two forms, so they are read without the general machinery.
pub fn plain_list(text: &str, most: usize) -> Option<Vec<IBig>> {
    let mut rest = text.trim_ascii_start().strip_prefix('[')?;
    let mut entries = Vec::with_capacity(most);
    while entries.len() < most {
        let (value, after) = leading_integer(rest)?;
        entries.push(value);
        match after.strip_prefix(',') {
            Some(after) => rest = after,
            None => return (after.trim_ascii_end() == "]").then_some(entries),
        }
    }
    None
}

fn leading_integer(text: &str) -> Option<(IBig, &str)> {
    let text = text.trim_ascii_start();
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let (digits, rest) = unsigned.split_at(digit_run(unsigned.as_bytes()));
    let value = (1..=CHUNKED_DIGITS).contains(&digits.len()).then(|| decimal(digits))?;
    Some((if unsigned.len() < text.len() { -value } else { value }, rest.trim_ascii_start()))
}
