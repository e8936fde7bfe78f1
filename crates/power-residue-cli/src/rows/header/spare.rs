//! A header with more columns than there are operands, when `--columns` does not pick them.
//!
//! A row may still have just enough cells, because the others are empty. Under `a,b,note` the row
//! `3,5,` is the pair (3, 5), but under `id,a,b` it lacks an operand. The names decide: the row is
//! answered if each filled column is more likely an operand than each empty one, or as likely and
//! to its left.

use crate::answers::excerpt;
use crate::job::Job;
use crate::rows::cells;

const MOST_COLUMNS: usize = 64;

/// How likely a column of some name is to hold an operand.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Aside,
    Unknown,
    Variable,
    Operand,
}

const ASIDES: &str = "id no nr idx index row line key name label case sample run note comment \
                      remark description source status result answer expected symbol unnamed";
const VARIABLES: &str = "value number integer prime modulus";
const OPERANDS: &str = "numerator denominator num den alpha beta α β";

fn rank(name: &str, job: &Job) -> Rank {
    // `a (mod p)` is a, and `x_1` is as good as x.
    let name = name.split('(').next().unwrap_or(name).trim().to_lowercase();
    let stem = name.trim_end_matches(|c: char| c.is_numeric() || "_.: ".contains(c));
    let is_in =
        |names: &str| names.split(' ').any(|n| n == stem || n == stem.trim_end_matches('s'));
    let is_own = job.operands.iter().any(|operand| operand.eq_ignore_ascii_case(&name));
    if is_own || is_in(OPERANDS) {
        Rank::Operand
    } else if !stem.contains(char::is_alphabetic) || is_in(ASIDES) || stem.ends_with("_id") {
        Rank::Aside
    } else if stem.chars().count() == 1 || is_in(VARIABLES) {
        Rank::Variable
    } else {
        Rank::Unknown
    }
}

pub struct WideHeader {
    separator: char,
    columns: Vec<(String, Rank)>,
    /// Whether a row that ends early lacks columns. It does not under a title with a comma, or
    /// under a line that starts with a separator.
    sets_width: bool,
}

impl WideHeader {
    /// The header that this line would be, if it has columns to spare.
    pub fn new(line: &str, job: &Job) -> Option<Self> {
        let line = cells::content(line);
        let separator =
            cells::split(line, 2).1.or(line.chars().find(|&c| cells::is_separator(c)))?;
        let names = cells::split_outside(line, separator).take(MOST_COLUMNS).map(cells::unquoted);
        let mut columns: Vec<_> = names.map(|name| (excerpt(name), rank(name, job))).collect();
        let (first, rank) = columns.first_mut()?;
        if ["i", "j", "k"].contains(&first.as_str()) {
            *rank = Rank::Aside;
        }
        let is_prose = line.contains(", ") && columns.iter().any(|(name, _)| name.contains(' '));
        let sets_width = !is_prose && (!columns[0].0.is_empty() || columns.len() > 2);
        // Several tabs only line up a column, and tell nothing about its position.
        let is_aligned = line.trim_end().contains("\t\t");
        (columns.len() > job.arity() && !is_aligned && line.contains(char::is_alphabetic))
            .then_some(Self { separator, columns, sets_width })
    }

    /// The header in a comment such as `# id,a,b` or `#,a,b`.
    pub fn in_comment(line: &str, job: &Job) -> Option<Self> {
        let header = Self::new(line.trim_start().strip_prefix('#')?, job)?;
        let are_names = header.columns.iter().all(|(name, _)| !name.contains(' '));
        let sets_width = header.sets_width && !line.contains(", ");
        (are_names && header.columns[0].1 == Rank::Aside).then_some(Self { sets_width, ..header })
    }

    /// The name of an empty column that may be an operand of this row.
    pub fn missing(&self, line: &str, separator: Option<char>) -> Option<&str> {
        if separator.is_some_and(|separator| separator != self.separator) {
            return None;
        }
        let (mut least, mut width, mut empty) = (Rank::Operand, 0, Vec::new());
        let mut has_gap = false;
        for cell in cells::split_outside(cells::content(line), self.separator) {
            if cells::unquoted(cell).is_empty() {
                empty.extend(self.columns.get(width));
            } else {
                least = least.min(self.columns.get(width)?.1);
                has_gap = !empty.is_empty();
            }
            width += 1;
        }
        // Operands come first unless the names say otherwise, and a column for the result after them.
        let wins_ties = has_gap || least == Rank::Aside;
        let outranks = |rank: Rank| rank > least || rank == least && wins_ties;
        let empty = empty.into_iter().filter(|(name, rank)| !name.is_empty() && outranks(*rank));
        let absent = self.columns.iter().skip(width).filter(|_| self.sets_width);
        let absent = absent.filter(|(_, rank)| *rank >= Rank::Variable && *rank > least);
        empty.chain(absent).max_by_key(|(_, rank)| *rank).map(|(name, _)| name.as_str())
    }
}
