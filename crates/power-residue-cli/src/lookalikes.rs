//! Text that is valid arithmetic, but that another program wrote with another meaning.

use crate::job::{Advice, Fault, Outcome, Parameter};

const MINUS: [char; 7] = ['-', '−', '–', '—', '‐', '‑', '‒'];

#[derive(Clone, Copy, PartialEq)]
pub enum Lookalike {
    /// `1 -4`, two cells of a table.
    Numbers,
    /// `[ 2 -1]`, as NumPy prints an array.
    Array,
    /// `2024-03-04`.
    Date,
    /// `(8)`, as accountants write −8.
    Bracketed,
}

impl Lookalike {
    pub fn of(text: &str) -> Option<Self> {
        let text = text.trim();
        let mut lists = text.split('[').skip(1).filter_map(|rest| rest.split(']').next());
        let inner = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        if lists.any(are_numbers) {
            Some(Self::Array)
        } else if are_numbers(text) {
            Some(Self::Numbers)
        } else if is_date(text) {
            Some(Self::Date)
        } else {
            inner.filter(|inner| is_digits(inner.trim())).map(|_| Self::Bracketed)
        }
    }

    pub fn message(self) -> &'static str {
        match self {
            Self::Numbers => {
                "these are several numbers; pick a cell with --columns, or write a \
                              difference as `5 - 2`"
            }
            Self::Array => "put a comma between the entries of a list, as in [2, -1]",
            Self::Date => "this is a date; if it is arithmetic, put spaces around its signs",
            Self::Bracketed => {
                "a number in round brackets is read as positive, but a spreadsheet \
                                may mean a negative number"
            }
        }
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the text is integers or fractions with only blanks between them.
fn are_numbers(text: &str) -> bool {
    let is_number = |word: &str| {
        let word = word.trim_matches('"');
        let word = word.strip_prefix(MINUS).or(word.strip_prefix('+')).unwrap_or(word);
        match word.strip_prefix("0x").or(word.strip_prefix("0X")) {
            Some(digits) => digits.bytes().all(|byte| byte.is_ascii_hexdigit()),
            None => word.split(['/', '_']).all(is_digits),
        }
    };
    // `1 000` is one number, and the parser refuses it.
    let is_group = |word: &str| word.len() == 3 && word.starts_with('0') && is_digits(word);
    let mut words = text.split_whitespace().peekable();
    words.next().is_some_and(is_number)
        && words.peek().is_some()
        && words.all(|word| is_number(word) && !is_group(word))
}

/// Whether the text is a day of the calendar in a usual order, or a month such as `2024-03`.
fn is_date(text: &str) -> bool {
    let before_time = text.split_once([' ', 'T']).filter(|(_, time)| time.contains(':'));
    let text = before_time.map_or(text, |(day, _)| day);
    let mark = text.chars().take(5).find(|c| MINUS.contains(c) || "/.".contains(*c));
    let Some(mark) = mark.filter(|_| text.len() <= 14) else { return false };
    let parts: Vec<_> = text.split(mark).collect();
    let is_in = |part: &str, low, high| part.parse().is_ok_and(|n: u32| (low..=high).contains(&n));
    let is_day = |day: &str, month: &str| {
        day.len() <= 2 && month.len() <= 2 && is_in(day, 1, 31) && is_in(month, 1, 12)
    };
    // `10-5-30` and `1000-5-3` are differences, but nobody pads a term with a zero or divides twice.
    let is_padded = parts.iter().any(|part| part.len() == 2 && part.starts_with('0'));
    let is_year = |year: &str| match year.len() {
        4 => is_in(year, 1900, 2099) || is_padded || text.len() == 10,
        2 => is_padded || !MINUS.contains(&mark),
        _ => false,
    };
    parts.iter().all(|part| is_digits(part))
        && match parts[..] {
            [a, b, c] => is_year(a) && is_day(c, b) || is_year(c) && (is_day(a, b) || is_day(b, a)),
            [year, month] => {
                mark == '-' && is_padded && is_in(year, 1900, 2099) && is_day("1", month)
            }
            _ => false,
        }
}

/// Whether the text is at a glance one number or a list with commas, as nearly every operand is.
#[inline]
fn is_usual(text: &str) -> bool {
    // Digits and letters have bit 4 or bit 6. Every blank, sign and `)` has a byte with neither.
    const BIT_4: u64 = 0x1010_1010_1010_1010;
    let marks = |bytes: &[u8; 8]| u64::from_le_bytes(*bytes) | u64::from_le_bytes(*bytes) >> 2;
    match text.as_bytes() {
        [b'[', rest @ ..] => rest.contains(&b','),
        [_, rest @ ..] if rest.len() >= 8 => {
            let last = rest.last_chunk().map_or(0, marks);
            rest.as_chunks().0.iter().fold(last, |all, bytes| all & marks(bytes)) & BIT_4 == BIT_4
        }
        bytes => bytes.iter().skip(1).all(u8::is_ascii_digit),
    }
}

/// Turns the answers to lookalikes into faults, and returns the first note of each kind.
///
/// An argument is no cell of a table, so it keeps its meaning as arithmetic. Only an array is
/// refused there too, since it is pasted as easily as it is saved.
pub fn review(
    parameters: &[Parameter],
    operands: &[&str],
    outcomes: &mut [Outcome],
    are_arguments: bool,
) -> Vec<Advice> {
    let mut advice = Vec::<Advice>::new();
    for (at, text) in operands.iter().enumerate().filter(|(_, text)| !is_usual(text)) {
        let Some(found) = Lookalike::of(text) else { continue };
        let (row, index) = (at / parameters.len(), at % parameters.len());
        let note = match (found, &outcomes[row]) {
            (_, Err(earlier)) if earlier.operand < index => continue,
            (Lookalike::Bracketed, _) if are_arguments => continue,
            (Lookalike::Bracketed, _) if matches!(parameters[index], Parameter::Ideal(_)) => {
                continue;
            }
            (Lookalike::Bracketed, _) => found.message(),
            (Lookalike::Numbers | Lookalike::Date, Err(_)) if are_arguments => continue,
            (Lookalike::Numbers, _) if are_arguments => "numbers in one operand are added up",
            (Lookalike::Date, _) if are_arguments => "what looks like a date is read as arithmetic",
            _ => {
                outcomes[row] = Err(Fault::new(index, found.message()));
                continue;
            }
        };
        if advice.iter().all(|earlier| earlier.topic != note) {
            advice.push(Advice { row, topic: note, note: note.into() });
        }
    }
    advice
}
