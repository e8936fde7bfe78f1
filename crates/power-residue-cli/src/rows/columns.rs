//! The columns that `--columns` picks, and the search for their names.

use std::str::FromStr;

use super::cells::{is_blank, unquoted};
use super::csv::{SEPARATORS, Splitter};
use crate::answers::excerpt;

/// The most lines of titles and the like that may stand above a header.
const MOST_TITLES: usize = 30;

#[derive(Clone)]
pub enum Column {
    /// Counted from 0.
    Index(usize),
    Name(String),
}

impl FromStr for Column {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.trim();
        if !text.trim_start_matches('-').bytes().all(|b| b.is_ascii_digit()) {
            return Ok(Self::Name(text.into()));
        }
        let index = text.parse::<u32>().ok().and_then(|number| number.checked_sub(1));
        index.map(|index| Self::Index(index as usize)).ok_or("expected a name, or a number from 1")
    }
}

impl Column {
    pub fn name(&self) -> Option<&str> {
        match self {
            Self::Index(_) => None,
            Self::Name(name) => Some(name),
        }
    }

    /// Where it may be among these names. Letter case counts only if it tells them apart.
    fn places(&self, names: &[&str]) -> Vec<usize> {
        let wanted = match self {
            Self::Index(index) => return vec![*index],
            Self::Name(wanted) => wanted,
        };
        let find = |fold: fn(&str) -> String| -> Vec<usize> {
            let wanted = fold(wanted);
            (0..names.len()).filter(|&index| fold(names[index]) == wanted).collect()
        };
        let loosely = |name: &str| name.trim_start_matches(['#', ' ']).to_lowercase();
        Some(find(str::to_owned)).filter(|exact| !exact.is_empty()).unwrap_or_else(|| find(loosely))
    }
}

pub struct Found {
    pub separator: u8,
    pub indices: Vec<usize>,
}

/// Looks for the line that has all the names.
pub struct Search {
    columns: Vec<Column>,
    /// The lines so far that were neither the header nor a comment.
    pub titles: usize,
    /// What the line most like a header lacks, after the names that it has and its width.
    nearest: Option<((usize, usize), String)>,
}

impl Search {
    pub fn new(columns: Vec<Column>) -> Self {
        Self { columns, titles: 0, nearest: None }
    }

    /// The columns, if this line is the header. An error is wrong usage.
    pub fn try_line(&mut self, line: &str, is_comment: bool) -> Result<Option<Found>, String> {
        let mut splits = SEPARATORS
            .map(|mark| (mark, Splitter::new(line, mark, &[]).map(unquoted).collect::<Vec<_>>()));
        splits.sort_by_key(|(_, names)| usize::MAX - names.len());
        for (separator, names) in splits {
            let places: Vec<_> = self.columns.iter().map(|column| column.places(&names)).collect();
            // A row whose notes happen to be the names is no header, but a header may name a year.
            let numbers = names.iter().filter(|name| name.parse::<f64>().is_ok()).count();
            let named = self.columns.iter().filter_map(Column::name).count();
            if self.titles > 0 && numbers >= named {
                break;
            }
            let name_with = |test: fn(usize) -> bool| {
                let index = places.iter().position(|places| test(places.len()))?;
                self.columns[index].name().map(excerpt)
            };
            if let Some(absent) = name_with(|count| count == 0) {
                let score = (places.iter().filter(|at| !at.is_empty()).count(), names.len());
                if !is_comment && self.nearest.as_ref().is_none_or(|(best, _)| score > *best) {
                    let shown = excerpt(line.trim_matches(is_blank));
                    self.nearest =
                        Some((score, format!("no column is named `{absent}` in: {shown}")));
                }
            } else if let Some(twice) = name_with(|count| count > 1) {
                return Err(format!("--columns: several are named `{twice}`; pick it by number"));
            } else {
                return Ok(Some(Found { separator, indices: places.concat() }));
            }
        }
        self.titles += usize::from(!is_comment);
        self.failure().filter(|_| self.titles > MOST_TITLES).map_or(Ok(None), Err)
    }

    /// Why no line so far was the header, if there was one.
    pub fn failure(&self) -> Option<String> {
        self.nearest.as_ref().map(|(_, lack)| format!("--columns: {lack}"))
    }
}
