//! Splits a text into tokens, folding the spellings of each into one.

use crate::error::parse::{Fault, ParseErrorKind as Kind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    /// Digits, perhaps grouped by underscores, and their radix.
    Number(&'a str, u32),
    /// A name with its index, as written.
    Name(&'a str),
    /// Magma's `$.1` or `K.1`.
    Generator(&'a str),
    /// A run of superscript signs and digits.
    Superscript(&'a str),
    /// One of `+-*/^,()[]{}`.
    Mark(char),
    End,
}

impl<'a> Token<'a> {
    /// Whether it is an opening bracket.
    pub fn opens(self) -> bool {
        matches!(self, Self::Mark('(' | '[' | '{'))
    }

    /// Whether it is a closing bracket.
    pub fn closes(self) -> bool {
        matches!(self, Self::Mark(')' | ']' | '}'))
    }

    /// Whether it starts an exponent.
    pub fn raises(self) -> bool {
        matches!(self, Self::Mark('^') | Self::Superscript(_))
    }

    /// Whether it is the name of PARI/GP's `Mod(x, n)`.
    pub fn is_mod(self) -> bool {
        matches!(self, Self::Name("Mod" | "mod"))
    }

    /// Whether it is a word of Sage's `Fractional ideal (g1, g2)`.
    pub fn is_label(self) -> bool {
        matches!(self, Self::Name("Fractional" | "ideal" | "Ideal"))
    }

    /// Whether it is LaTeX's command for a fraction.
    pub fn is_frac(self) -> bool {
        matches!(self, Self::Name("\\frac" | "\\dfrac" | "\\tfrac"))
    }

    /// Its text, if it could stand for a variable or a root of unity.
    pub fn as_variable(self) -> Option<&'a str> {
        let (Self::Name(name) | Self::Generator(name)) = self else { return None };
        let is_keyword = self.is_mod() || self.is_label() || self.is_frac() || name == "polcyclo";
        (!is_keyword).then_some(name)
    }
}

/// What a letter means that follows digits.
#[derive(Clone, Copy, Default)]
pub(super) struct Letters {
    /// Where the variable is `e`, `2e+1` is no scientific notation.
    pub e_is_variable: bool,
    /// Whether `123n` is JavaScript's integer, and no product.
    pub n_is_suffix: bool,
}

impl Letters {
    pub fn new(variable: Option<&str>, n_is_suffix: bool) -> Self {
        Self {
            e_is_variable: matches!(variable, Some("e" | "E")),
            n_is_suffix: n_is_suffix && variable != Some("n"),
        }
    }
}

pub(super) const SUPERSCRIPT_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
pub(super) const SUBSCRIPT_DIGITS: &str = "₀₁₂₃₄₅₆₇₈₉";

/// LaTeX that only affects spacing, a font or the size of a bracket. Longer commands come first.
const LAYOUT: [&str; 16] = [
    "\\left", "\\right", "\\bigl", "\\bigr", "\\big", "\\Bigl", "\\Bigr", "\\Big", "\\mathrm",
    "\\,", "\\;", "\\!", "\\ ", "\\(", "\\)", "$",
];
const LONG_MARKS: [(&str, char); 4] = [("**", '^'), ("//", '/'), ("\\cdot", '*'), ("\\times", '*')];

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    /// The current token, its offset, and the offset just after it.
    pub token: Token<'a>,
    pub start: usize,
    end: usize,
    letters: Letters,
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

fn mark(c: char) -> Option<char> {
    match c {
        '+' | '-' | '*' | '/' | '^' | ',' | '(' | ')' | '[' | ']' | '{' | '}' => Some(c),
        '−' | '\u{2010}'..='\u{2015}' | '﹣' | '－' => Some('-'),
        '＋' => Some('+'),
        '⟨' => Some('('),
        '⟩' => Some(')'),
        '×' | '·' | '⋅' | '∙' | '∗' | '\u{2062}' => Some('*'),
        '÷' | '∕' | '⁄' => Some('/'),
        _ => None,
    }
}

/// The length of the longest start of `text` whose characters all pass `test`.
fn run(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

fn starts_with_digit(text: &str, radix: u32) -> bool {
    text.starts_with(|c: char| c.is_digit(radix))
}

/// The length of a run of digits, with single underscores between them.
fn grouped_digits(text: &str, radix: u32) -> usize {
    let mut length = run(text, |c| c.is_digit(radix));
    while text[length..].strip_prefix('_').is_some_and(|rest| starts_with_digit(rest, radix)) {
        length += 1 + run(&text[length + 1..], |c| c.is_digit(radix));
    }
    length
}

fn starts_with_power_of_ten(text: &str) -> bool {
    let exponent = text.strip_prefix(['e', 'E']);
    exponent.is_some_and(|rest| starts_with_digit(rest.trim_start_matches(['+', '-', '−']), 10))
}

/// Why a number is refused that goes on with `fraction` after a decimal point or comma.
pub(super) fn inexact(fraction: &str) -> Kind {
    let rest = &fraction[run(fraction, |c| c.is_ascii_digit())..];
    if starts_with_power_of_ten(rest) { Kind::Rounded } else { Kind::Decimal }
}

/// Whether a comma between these texts could be a decimal one: it stands between decimal digits.
pub fn is_decimal_comma(before: &str, after: &str) -> bool {
    let has_prefix = |word: &str| word.starts_with("0x") || word.starts_with("0X");
    let word = &before[before.trim_end_matches(|c: char| c.is_ascii_alphanumeric()).len()..];
    before.ends_with(|c: char| c.is_ascii_digit())
        && starts_with_digit(after, 10)
        && !has_prefix(word)
        && !has_prefix(after)
}

fn starts_with_magma_generator(text: &str) -> bool {
    matches!(text.as_bytes(), [b'$' | b'A'..=b'Z', b'.', b'1', ..])
        && !starts_with_digit(&text[3..], 10)
}

fn in_name(c: char) -> bool {
    c.is_alphabetic() || c.is_ascii_digit() || c == '_' || SUBSCRIPT_DIGITS.contains(c)
}

fn name_length(text: &str) -> usize {
    let backslash = usize::from(text.starts_with('\\'));
    let length = backslash + run(&text[backslash..], in_name);
    let braced = text[length..].strip_prefix('{').filter(|_| text[..length].ends_with('_'));
    match braced.map(|index| index.split_at(run(index, |c| c.is_ascii_digit()))) {
        Some((index, rest)) if rest.starts_with('}') => length + index.len() + 2,
        _ => length,
    }
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, letters: Letters) -> Result<Self, Fault> {
        let mut lexer = Self { text, token: Token::End, start: 0, end: 0, letters };
        lexer.advance().map(|()| lexer)
    }

    /// The text before the current token, and from it on.
    pub fn text_at_token(&self) -> (&'a str, &'a str) {
        self.text.split_at(self.start)
    }

    /// The current token as it is written.
    pub fn written(&self) -> &'a str {
        &self.text[self.start..self.end]
    }

    /// Moves to the next token.
    pub fn advance(&mut self) -> Result<(), Fault> {
        let mut rest = self.text[self.end..].trim_start_matches(is_blank);
        while let Some(after) = LAYOUT.iter().find_map(|layout| rest.strip_prefix(layout))
            && !starts_with_magma_generator(rest)
        {
            rest = after.trim_start_matches(is_blank);
        }
        self.start = self.text.len() - rest.len();
        let (token, length) = self.read(rest).map_err(|kind| Fault(self.start, kind))?;
        (self.token, self.end) = (token, self.start + length);
        Ok(())
    }

    fn read(&self, text: &'a str) -> Result<(Token<'a>, usize), Kind> {
        let Some(first) = text.chars().next() else {
            return Ok((Token::End, 0));
        };
        if first.is_ascii_digit() {
            let (token, length) = self.number(text)?;
            let after_n = text[length..].strip_prefix('n').filter(|_| self.letters.n_is_suffix);
            let has_suffix = after_n.is_some_and(|rest| !rest.starts_with(in_name));
            return Ok((token, length + usize::from(has_suffix)));
        }
        if starts_with_magma_generator(text) {
            return Ok((Token::Generator(&text[.."K.1".len()]), "K.1".len()));
        }
        if let Some((long, mark)) = LONG_MARKS.iter().find(|(long, _)| text.starts_with(long)) {
            return Ok((Token::Mark(*mark), long.len()));
        }
        if let Some(mark) = mark(first) {
            return Ok((Token::Mark(mark), first.len_utf8()));
        }
        if text.strip_prefix('\\').unwrap_or(text).starts_with(char::is_alphabetic) {
            let length = name_length(text);
            return Ok((Token::Name(&text[..length]), length));
        }
        match run(text, |c| SUPERSCRIPT_DIGITS.contains(c) || c == '⁻' || c == '⁺') {
            0 if first == '.' && starts_with_digit(&text[1..], 10) => Err(inexact(&text[1..])),
            0 if first == '~' && self.token == Token::Mark(']') => Err(Kind::UnknownBasis),
            0 => Err(Kind::Character(first)),
            length => Ok((Token::Superscript(&text[..length]), length)),
        }
    }

    fn number(&self, text: &'a str) -> Result<(Token<'a>, usize), Kind> {
        let hexadecimal = text.strip_prefix("0x").or(text.strip_prefix("0X"));
        if let Some(digits) = hexadecimal.filter(|digits| starts_with_digit(digits, 16)) {
            let length = grouped_digits(digits, 16);
            return Ok((Token::Number(&digits[..length], 16), 2 + length));
        }
        let (digits, rest) = text.split_at(grouped_digits(text, 10));
        match rest.strip_prefix('.') {
            Some(fraction) => Err(inexact(fraction)),
            None if starts_with_power_of_ten(rest) && !self.letters.e_is_variable => {
                Err(Kind::Rounded)
            }
            None => Ok((Token::Number(digits, 10), digits.len())),
        }
    }

    /// A lexer at the first comma directly inside the bracket that is the current token.
    pub fn first_inner_comma(&self) -> Option<Self> {
        let mut depth = 0usize;
        for ahead in self.clone().steps() {
            match ahead.token {
                token if token.opens() => depth += 1,
                token if token.closes() && depth > 1 => depth -= 1,
                token if token.closes() => break,
                Token::Mark(',') if depth == 1 => return Some(ahead),
                _ => {}
            }
        }
        None
    }

    /// A lexer at each token from this one on, up to the end or to a fault.
    pub fn steps(self) -> impl Iterator<Item = Self> + Clone {
        let next = |at: &Self| {
            let mut next = at.clone();
            next.advance().ok().map(|()| next)
        };
        core::iter::successors(Some(self), next).take_while(|at| at.token != Token::End)
    }
}

/// The [`steps`](Lexer::steps) through a whole text.
pub(super) fn steps(text: &str, letters: Letters) -> impl Iterator<Item = Lexer<'_>> + Clone {
    Lexer::new(text, letters).into_iter().flat_map(Lexer::steps)
}
