//! Elements and ideals, from whatever Python holds them in.
//!
//! Text, integers and lists of integers are read here. `_operands.py` writes anything else as text.

use power_residue::general_lenstra::{FieldElement, Ideal};
use power_residue::ibig::IBig;
use power_residue::{Error as Refusal, Number, Symbol};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyList, PyString, PyTuple};

use crate::element::Element;
use crate::errors::raise;
use crate::field::Field;
use crate::int::from_ints;
use crate::integer::{bits, is_short};

/// The text of any operand, and the polynomial of the field that it brings, if any.
pub fn text_of(x: &Bound<'_, PyAny>, order: u32) -> PyResult<(String, Option<String>)> {
    static TEXT: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    if let Ok(text) = x.cast::<PyString>() {
        return Ok((text.to_string_lossy().into_owned(), None));
    }
    if let Ok(element) = x.cast::<Element>() {
        let value = &element.get().value;
        return Ok((as_list(value), Some(value.field().to_string())));
    }
    TEXT.import(x.py(), "power_residue._operands", "text")?.call1((x, order))?.extract()
}

/// Text that means the same whatever the field's variable is called.
fn as_list(x: &FieldElement) -> String {
    let entries: Vec<String> = x.numerator().iter().map(|c| format!("{c:#x}")).collect();
    match &entries[..] {
        [] => "0".into(),
        [only] => format!("{only}/{:#x}", x.denominator()),
        _ => format!("[{}]/{:#x}", entries.join(","), x.denominator()),
    }
}

enum Value {
    Text(String),
    /// From the constant term up.
    Coefficients(Vec<IBig>),
}

pub struct Operand {
    value: Value,
    /// The polynomial of the field that it brings.
    pub field: Option<String>,
    /// That field's root of unity, if it has one.
    pub zeta: Option<String>,
}

impl Operand {
    pub fn read(x: &Bound<'_, PyAny>, order: u32) -> PyResult<Self> {
        let coefficients = if let Ok(list) = x.cast_exact::<PyList>() {
            from_ints(list.iter())?
        } else if let Ok(tuple) = x.cast_exact::<PyTuple>() {
            from_ints(tuple.iter())?
        } else if x.cast::<Element>().is_ok_and(|element| element.get().order() != order) {
            return Err(raise(Refusal::Mismatch));
        } else {
            from_ints(std::iter::once(x.clone()))?
        };
        if let Some(coefficients) = coefficients {
            return Ok(Self { value: Value::Coefficients(coefficients), field: None, zeta: None });
        }
        let (text, field) = text_of(x, order)?;
        let zeta = x.cast::<Element>().ok().map(|x| as_list(&x.get().value.field().root()));
        Ok(Self { value: Value::Text(text), field, zeta })
    }

    /// Very roughly its bits. A power in a text can be of any size, so few of those make a chunk.
    pub fn weight(&self) -> usize {
        match &self.value {
            Value::Coefficients(all) => {
                all.iter().map(|c| if is_short(c) { 128 } else { bits(c) }).sum()
            }
            Value::Text(text) if text.is_ascii() && !text.contains(['^', '*']) => 4 * text.len(),
            Value::Text(text) => (1 << 16) + 4 * text.len(),
        }
    }

    /// Its text, unless it is a list of coefficients.
    pub fn text(&self) -> Option<&str> {
        match &self.value {
            Value::Text(text) => Some(text),
            Value::Coefficients(_) => None,
        }
    }

    /// As an element of `Q(ζ)`, which a given field must be.
    pub fn number(&self, order: u32, field: Option<&Field>) -> Result<Number, Refusal> {
        match (&self.value, field) {
            (_, Some(field)) if !field.is_cyclotomic() => Err(Refusal::Mismatch),
            (Value::Coefficients(all), _) => Number::new(order, all, &1.into()),
            (Value::Text(text), None) => Number::parse(order, text),
            (Value::Text(_), Some(field)) => {
                let x = self.element(field)?;
                Number::new(order, x.numerator(), x.denominator())
            }
        }
    }

    /// The symbol of `a` with this as the denominator, in `Q(ζ)`.
    pub fn symbol_of(&self, a: &Number) -> Result<Symbol, Refusal> {
        match &self.value {
            Value::Text(ideal) => power_residue::symbol(a.order(), a, ideal),
            Value::Coefficients(_) => {
                power_residue::symbol(a.order(), a, self.number(a.order(), None)?)
            }
        }
    }

    pub fn element(&self, field: &Field) -> Result<FieldElement, Refusal> {
        match &self.value {
            Value::Text(text) => field.get().parse_element(text),
            Value::Coefficients(all) if all.len() <= field.get().degree() => {
                field.get().element(all, &1.into())
            }
            // Only the parser reduces a longer list.
            Value::Coefficients(all) => {
                let entries: Vec<String> = all.iter().map(IBig::to_string).collect();
                field.get().parse_element(&format!("[{}]", entries.join(",")))
            }
        }
    }

    pub fn ideal(&self, field: &Field) -> Result<Ideal, Refusal> {
        match &self.value {
            Value::Text(text) => Ideal::parse(&field.ring, text),
            Value::Coefficients(_) => Ideal::new(&field.ring, &[self.element(field)?]),
        }
    }
}
