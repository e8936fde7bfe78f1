//! The columns that `--columns` picks, and the search for their names.

use std::str::FromStr;

use crate::answers::excerpt;
use crate::rows::cells::{SEPARATORS, Split, is_blank, unquoted};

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
        if let Self::Name(name) = self { Some(name) } else { None }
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

/// Looks for the line that has all the names.
#[derive(Default)]
pub struct Search {
    pub columns: Vec<Column>,
    /// The lines so far that were no comment, and not certainly the header.
    pub titles: usize,
    /// What the line most like a header lacks, after the names that it has and its width.
    pub nearest: Option<((usize, usize), String)>,
}

impl Search {
    /// Whether the line is one of the names and nothing else.
    pub fn is_name(&self, line: &str) -> bool {
        self.columns.iter().any(|c| c.name().is_some() && !c.places(&[unquoted(line)]).is_empty())
    }

    /// The names and the picked columns, if this line is the header. An error is wrong usage.
    pub fn try_line<'l>(
        &mut self,
        line: &'l str,
        is_comment: bool,
        is_spaced: bool,
    ) -> Result<Option<(Split<'l>, Vec<usize>)>, String> {
        let mut splits = Vec::from(SEPARATORS.map(|mark| Split::new(line, mark, &[])));
        splits.sort_by_key(|split| usize::MAX - split.cells.len());
        let words = is_spaced.then(|| Split::new(line.trim_start_matches(['#', ' ']), b' ', &[]));
        let shown = excerpt(line.trim_matches(is_blank));
        for split in splits.into_iter().chain(words) {
            let names: Vec<_> = split.cells.iter().map(|name| unquoted(name)).collect();
            let are_words = split.separator == b' ';
            let places: Vec<_> = self.columns.iter().map(|column| column.places(&names)).collect();
            // A row whose notes happen to be the names is no header, but a header may name a year.
            let numbers = names.iter().filter(|name| name.parse::<f64>().is_ok()).count();
            if self.titles > 0 && numbers >= self.columns.iter().filter_map(Column::name).count() {
                break;
            }
            let name_with = |test: fn(usize) -> bool| {
                let index = places.iter().position(|places| test(places.len()))?;
                self.columns[index].name().map(excerpt)
            };
            let lack = if let Some(absent) = name_with(|count| count == 0) {
                format!("no column is named `{absent}` in: {shown}")
            } else if let Some(twice) = name_with(|count| count > 1) {
                let lack = format!("several are named `{twice}`; pick it by number");
                // Words with spaces between them may be a sentence, so the search goes on.
                if are_words { lack } else { return Err(format!("--columns: {lack}")) }
            } else {
                self.titles += usize::from(are_words && !is_comment);
                return Ok(Some((split, places.concat())));
            };
            let found = places.iter().filter(|at| !at.is_empty()).count();
            let score = (found, if are_words { 1 } else { names.len() });
            if !is_comment && self.nearest.as_ref().is_none_or(|(best, _)| score > *best) {
                self.nearest = Some((score, format!("--columns: {lack}")));
            }
        }
        self.titles += usize::from(!is_comment);
        self.failure().filter(|_| self.titles > MOST_TITLES).map_or(Ok(None), Err)
    }

    /// Why no line so far was the header, if there was one.
    pub fn failure(&self) -> Option<String> {
        self.nearest.clone().map(|(_, lack)| lack)
    }
}
