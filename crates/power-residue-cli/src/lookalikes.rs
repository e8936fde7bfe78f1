//! Text that is valid arithmetic, but that another program wrote with another meaning.

const MINUS: [char; 10] = ['-', '−', '‐', '‑', '‒', '–', '—', '―', '﹣', '－'];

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
        // Nearly every operand leaves here: a number, a list with commas, or a polynomial.
        let is_formula = || memchr::memchr3(b'*', b'^', b'z', text.as_bytes()).is_some();
        let is_list = text.starts_with('[') && text.contains(',');
        if is_list || is_digits(text.trim_start_matches('-')) || is_formula() && !text.contains('[')
        {
            return None;
        }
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
                "these are several numbers; pick a cell with --columns, or write a number without \
                 spaces and a difference as `5 - 2`"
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
        let word = word.strip_suffix('n').unwrap_or(word);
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
    // `10-5-30` and `1000-5-3` are differences, but nobody pads a term or divides twice.
    let is_padded = parts.iter().any(|part| part.len() == 2 && part.starts_with('0'));
    let is_year = |year: &str| match year.len() {
        4 => is_in(year, 1900, 2099) || is_padded || text.len() == 10,
        2 => is_padded || !MINUS.contains(&mark),
        _ => false,
    };
    parts.iter().all(|part| is_digits(part))
        && match parts[..] {
            [a, b, c] if is_year(a) && is_day(c, b) && text.len() >= 8 => true,
            [a, b, c] => is_year(c) && (is_day(a, b) || is_day(b, a)),
            [year, month] => mark == '-' && is_padded && year.len() == 4 && is_day("1", month),
            _ => false,
        }
}
