//! Number fields, their elements, and the forms in which Python gives one.

use std::sync::Arc;

use power_residue::general_lenstra::{FieldElement, NumberField, Order, Place};
use power_residue::ibig::IBig;
use power_residue::internal::{Doubt, Recent, interrupt, reading};
use power_residue::limits::MAX_ENTRIES;
use power_residue::{Error as Refusal, Number, number_field};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString, PyTuple};

use crate::call::call;
use crate::int::{BRIEF_BITS, Big, bigs, bits, from_entries, is_short};
use crate::text::{from_str, is_soon_checked, polynomial_text, root_doubt, warning};

struct Prepared {
    ring: Order,
    is_cyclotomic: bool,
    places: Recent<String, Place>,
}

/// A number field with its root of unity. The latest stay prepared.
#[pyclass(frozen, subclass, module = "power_residue._native")]
#[derive(Clone)]
pub struct Field(Arc<Prepared>);

impl Field {
    /// As [`number_field`] takes it.
    fn of(order: u32, polynomial: Option<String>, zeta: Option<String>) -> Result<Self, Refusal> {
        static FIELDS: Recent<(u32, Option<String>, Option<String>), Field> = Recent::new();
        FIELDS.get_or_make((order, polynomial, zeta), |(_, polynomial, zeta)| {
            let field = number_field(order, polynomial.as_deref(), zeta.as_deref())?;
            let (ring, is_cyclotomic) =
                (Order::new(&field), NumberField::cyclotomic(order)? == field);
            Ok(Self(Arc::new(Prepared { ring, is_cyclotomic, places: Recent::new() })))
        })
    }

    /// `field`, or else `Q(ζ)`.
    pub fn or_cyclotomic(field: Option<&Self>, order: u32) -> Result<Self, Refusal> {
        field.cloned().map_or_else(|| Self::of(order, None, None), Ok)
    }

    pub fn ring(&self) -> &Order {
        &self.0.ring
    }

    fn get(&self) -> &NumberField {
        self.ring().field()
    }

    pub fn place(&self, text: String) -> Result<Place, Refusal> {
        self.0.places.get_or_make(text, |text| Place::parse(self.get(), text))
    }

    pub fn value_of(&self, x: &Number) -> Result<FieldValue, Refusal> {
        Ok(self.wrap(self.get().element(x.numerator(), x.denominator())?))
    }

    fn wrap(&self, value: FieldElement) -> FieldValue {
        FieldValue { value, field: self.clone() }
    }
}

#[pymethods]
impl Field {
    #[new]
    fn new(
        py: Python<'_>,
        order: u32,
        polynomial: Option<&Bound<'_, PyString>>,
        zeta: Option<&Bound<'_, PyString>>,
    ) -> PyResult<Self> {
        let [polynomial, zeta] = [polynomial, zeta].map(|text| text.map(from_str));
        call(py, false, || Self::of(order, polynomial, zeta))
    }

    #[getter]
    fn order(&self) -> u32 {
        self.get().root_order()
    }

    /// Coprime integers, from the constant term up.
    #[getter]
    fn polynomial(&self) -> Vec<Big> {
        bigs(self.get().polynomial().to_vec())
    }

    #[getter]
    fn degree(&self) -> usize {
        self.get().degree()
    }

    #[getter]
    pub fn variable(&self) -> &str {
        self.get().variable()
    }

    /// Whether it is `Q(ζ)` with ζ as its variable, under any name.
    #[getter]
    pub fn is_cyclotomic(&self) -> bool {
        self.0.is_cyclotomic
    }

    #[getter]
    fn root(&self) -> FieldValue {
        self.wrap(self.get().root())
    }

    fn element(&self, x: &Bound<'_, PyAny>) -> PyResult<FieldValue> {
        let (py, x) = (x.py(), Input::read(x)?);
        call(py, false, || Ok(self.wrap(x.element(self)?)))
    }

    fn degree_doubt(&self) -> Option<String> {
        reading::number_field_doubt(self.get()).map(warning)
    }

    fn root_doubt(&self) -> Option<String> {
        root_doubt(&self.get().root(), self.variable())
    }

    fn __str__(&self) -> String {
        polynomial_text(self.get(), self.variable())
    }

    fn __eq__(&self, other: &Self) -> bool {
        self == other
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.get() == other.get()
    }
}

/// The warning about the text of an element or an ideal. Text that is refused gets only its error.
#[pyfunction]
pub fn operand_doubt(
    order: u32,
    text: &Bound<'_, PyString>,
    field: Option<&Field>,
) -> PyResult<Option<String>> {
    let (py, text, variable) = (text.py(), from_str(text), field.map(Field::variable));
    let doubt = call(py, is_soon_checked(&text), || Ok(Doubt::in_text(&text, variable)))?;
    let Some(doubt) = doubt else { return Ok(None) };
    let restated = || match field {
        Some(field) => field.get().restate_ideal(&text),
        None => reading::restate_ideal(order, &text),
    };
    call(py, false, || Ok(restated().is_ok().then(|| warning(doubt))))
}

/// An element of a [`Field`].
#[pyclass(frozen, module = "power_residue._native")]
pub struct FieldValue {
    value: FieldElement,
    #[pyo3(get)]
    field: Field,
}

impl FieldValue {
    fn is_brief(&self) -> bool {
        let all = self.value.numerator().iter().chain([self.value.denominator()]);
        all.map(bits).sum::<usize>() <= BRIEF_BITS
    }

    fn combined(
        &self,
        py: Python<'_>,
        other: &Self,
        operation: fn(&FieldElement, &FieldElement) -> Result<FieldElement, Refusal>,
    ) -> PyResult<Self> {
        let is_brief = self.is_brief() && other.is_brief() && self.field.is_cyclotomic();
        Ok(self.field.wrap(call(py, is_brief, || operation(&self.value, &other.value))?))
    }
}

#[pymethods]
impl FieldValue {
    #[getter]
    fn is_rational(&self) -> bool {
        self.value.numerator().len() <= 1
    }

    /// The numerator and the denominator of each coefficient, in lowest terms.
    fn coefficients(&self, py: Python<'_>) -> PyResult<Vec<(Big, Big)>> {
        let coefficient = |k: usize| {
            let top = self.value.numerator().get(k..=k).unwrap_or_default();
            let lowest = Number::new(2, top, self.value.denominator())?;
            let top = lowest.numerator().first().cloned().unwrap_or_default();
            Ok((Big(top), Big(lowest.denominator().clone())))
        };
        call(py, self.is_brief(), || (0..self.field.get().degree()).map(coefficient).collect())
    }

    /// Text that means the same whatever the field's variable is called.
    fn as_list(&self) -> String {
        as_list(self.value.numerator(), self.value.denominator())
    }

    fn plus(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.combined(py, other, FieldElement::checked_add)
    }

    fn minus(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.combined(py, other, FieldElement::checked_sub)
    }

    fn times(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.combined(py, other, FieldElement::checked_mul)
    }

    fn __bool__(&self) -> bool {
        !self.value.is_zero()
    }

    fn __str__(&self, py: Python<'_>) -> PyResult<String> {
        call(py, self.is_brief(), || Ok(self.value.to_string()))
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

fn as_list(numerator: &[IBig], denominator: &IBig) -> String {
    // The parser refuses one entry too many, as it would any more.
    let entries = numerator.iter().take(MAX_ENTRIES + 1).inspect(|_| interrupt::poll());
    let entries: Vec<String> = entries.map(|c| format!("{c:#x}")).collect();
    match &entries[..] {
        [] => "0".into(),
        [only] => format!("{only}/{denominator:#x}"),
        _ => format!("[{}]/{denominator:#x}", entries.join(",")),
    }
}

/// An element or an ideal, as Python gives it.
pub enum Input {
    Text(String),
    /// From the constant term up.
    Coefficients(Vec<IBig>),
    Element(FieldElement),
}

impl Input {
    /// Text, an `int`, or a list or a tuple of them. Anything else gives `None`.
    pub fn plain(x: &Bound<'_, PyAny>) -> PyResult<Option<Self>> {
        let coefficients = if let Ok(list) = x.cast_exact::<PyList>() {
            from_entries(list.iter())?
        } else if let Ok(tuple) = x.cast_exact::<PyTuple>() {
            from_entries(tuple.iter())?
        } else if let Ok(text) = x.cast_exact::<PyString>() {
            return Ok(Some(Self::Text(from_str(text))));
        } else {
            from_entries(std::iter::once(x.clone()))?
        };
        Ok(coefficients.map(Self::Coefficients))
    }

    /// One of those, or a [`FieldValue`].
    pub fn read(x: &Bound<'_, PyAny>) -> PyResult<Self> {
        match x.cast_exact::<FieldValue>() {
            Ok(element) => Ok(Self::Element(element.get().value.clone())),
            Err(_) => Self::plain(x)?.ok_or_else(|| PyTypeError::new_err("not a plain operand")),
        }
    }

    /// Whether it is quick to see that it needs no warning.
    pub fn is_clear(&self, field: Option<&Field>) -> bool {
        let Self::Text(text) = self else { return true };
        let doubt = || Doubt::in_text(text, field.map(Field::variable)).or(Doubt::in_ideal(text));
        is_soon_checked(text) && doubt().is_none()
    }

    /// Very roughly its bits. A power in a text can be of any size.
    pub fn weight(&self) -> usize {
        let of_all =
            |all: &[IBig]| all.iter().map(|c| if is_short(c) { 128 } else { bits(c) }).sum();
        match self {
            Self::Coefficients(all) => of_all(all),
            Self::Element(x) => of_all(x.numerator()),
            Self::Text(text) if text.is_ascii() && !text.contains(['^', '*']) => 4 * text.len(),
            Self::Text(text) => (1 << 16) + 4 * text.len(),
        }
    }

    pub fn text(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Coefficients(all) => as_list(all, &1.into()),
            Self::Element(x) => as_list(x.numerator(), x.denominator()),
        }
    }

    /// As an element of `Q(ζ)`, which a given field must be.
    pub fn number(&self, order: u32, field: Option<&Field>) -> Result<Number, Refusal> {
        let of_element = |x: &FieldElement| Number::new(order, x.numerator(), x.denominator());
        match (self, field) {
            (_, Some(field)) if !field.is_cyclotomic() => Err(Refusal::Mismatch),
            (Self::Coefficients(all), _) => Number::new(order, all, &1.into()),
            (Self::Element(x), _) => of_element(x),
            (Self::Text(text), None) => Number::parse(order, text),
            (Self::Text(_), Some(field)) => of_element(&self.element(field)?),
        }
    }

    pub fn element(&self, field: &Field) -> Result<FieldElement, Refusal> {
        let own = field.get();
        match self {
            Self::Element(x) => own.element(x.numerator(), x.denominator()),
            Self::Coefficients(all) if all.len() <= own.degree() => own.element(all, &1.into()),
            Self::Coefficients(_) if field.is_cyclotomic() => {
                Ok(field.value_of(&self.number(field.order(), None)?)?.value)
            }
            // Only the parser reduces a longer list.
            _ => own.parse_element(&self.text()),
        }
    }
}
