//! Text across the border, and the warnings about doubtful readings. The Python half issues those,
//! since that runs Python code.

use std::fmt::Display;

use power_residue::general_lenstra::NumberField;
use power_residue::internal::{Doubt, reading};
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::call::call;
use crate::int::BRIEF_BITS;

/// A lone surrogate becomes a character that the parser refuses.
pub fn from_str(text: &Bound<'_, PyString>) -> String {
    text.to_string_lossy().into_owned()
}

/// The polynomial of a field as text that reads back. A lone word would be taken for a field's name.
pub fn polynomial_text(field: &impl Display, variable: &str) -> String {
    let text = field.to_string();
    if text == variable && text.parse::<NumberField>().is_err() {
        format!("1*{text}")
    } else {
        text
    }
}

/// What was understood, and how to ask the other question.
pub fn warning(doubt: Doubt) -> String {
    match doubt {
        Doubt::MaybePacked => format!("{doubt}; see packed=True"),
        Doubt::DefaultPlace { .. } => {
            format!("{doubt}; name a place as `at`, or give at=\"all\" for every place")
        }
        Doubt::RootNamed { .. } => format!("{doubt}; another name for the variable avoids this"),
        _ => doubt.to_string(),
    }
}

/// The warning if the variable of a field is z, and its root of unity is another element.
pub fn root_doubt(root: &impl Display, variable: &str) -> Option<String> {
    let is_other = variable == "z" && root.to_string() != variable;
    is_other.then(|| warning(reading::root_note(root, variable)))
}

/// Whether [`Doubt::in_text`] takes only microseconds. It evaluates a text that has `//`.
pub fn is_soon_checked(text: &str) -> bool {
    text.len() <= BRIEF_BITS && !text.contains("//")
}

/// The warning about a text that has been read as an integer or as a polynomial in this variable.
#[pyfunction]
pub fn text_doubt(text: &Bound<'_, PyString>, variable: Option<&str>) -> PyResult<Option<String>> {
    let (py, text) = (text.py(), from_str(text));
    call(py, is_soon_checked(&text), || Ok(Doubt::in_text(&text, variable).map(warning)))
}

/// The warning about a denominator that looks like a vector.
#[pyfunction]
pub fn ideal_doubt(text: &Bound<'_, PyString>) -> Option<String> {
    Doubt::in_ideal(&from_str(text)).map(warning)
}

#[pyfunction]
pub fn default_place_doubt(order: u32) -> String {
    warning(Doubt::DefaultPlace { order })
}
