//! A first column that has no name, where pandas and R put the index of each row.

use crate::rows::cells;

pub const NOTE: &str = "the first column has no name, so it may be an index that is no operand; \
                        pick the operands with --columns";

/// A header that leaves room for an index.
#[derive(Clone, Copy)]
pub enum Unnamed {
    /// It starts with an empty cell, as in a saved table.
    Saved,
    /// It starts with spaces, as in a printed table. These count characters and words.
    Printed { indent: usize, length: usize, names: usize },
}

/// The first cell of a line that has a separator.
fn first_cell(line: &str) -> Option<&str> {
    line.split_once(cells::is_separator).map(|(first, _)| cells::unquoted(first))
}

impl Unnamed {
    pub fn of(header: &str) -> Option<Self> {
        match first_cell(header) {
            // This is what pandas calls the column after reading such a file.
            Some("" | "Unnamed: 0") => Some(Self::Saved),
            _ => Self::printed(header),
        }
    }

    pub fn printed(header: &str) -> Option<Self> {
        let indent = header.chars().take_while(|&c| c == ' ').count();
        let (length, names) = (header.chars().count(), header.split_whitespace().count());
        (indent > 0).then_some(Self::Printed { indent, length, names })
    }

    /// Whether the row below the header has something in that column. In print it stands to the
    /// left of all names, and the row has a word too many, or else blanks for an empty cell.
    pub fn is_filled(self, row: &str) -> bool {
        let Self::Printed { indent, length, names } = self else {
            return first_cell(row).is_some_and(|cell| !cell.is_empty());
        };
        let Some(first) = row.split_whitespace().next() else { return false };
        cells::column(row, cells::offset(row, first) + first.len()) <= indent + 1
            && (row.split_whitespace().count() > names || row.chars().count() == length)
    }

    /// Whether a line below a printed header is part of it: the types of R's tibbles, or the name
    /// that pandas prints for an index.
    pub fn is_continued(self, line: &str) -> bool {
        let mut words = line.split_whitespace();
        words.clone().count() == 1 && self.is_filled(line)
            || words.all(|word| word.starts_with('<') && word.ends_with('>'))
    }
}
