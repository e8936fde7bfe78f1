//! The field of a call, and the fields and places that were prepared for the last calls.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};

use power_residue::general_lenstra::{NumberField, Order, Place};
use power_residue::{Error as Refusal, number_field};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;

use crate::errors::call;
use crate::operand::{Operand, text_of};

/// The values that were made last, by what they were made from.
struct Recent<K, V>(Mutex<VecDeque<(K, V)>>);

impl<K: PartialEq, V: Clone> Recent<K, V> {
    const KEPT: usize = 32;

    const fn new() -> Self {
        Self(Mutex::new(VecDeque::new()))
    }

    fn get(&self, key: K, make: impl FnOnce(&K) -> Result<V, Refusal>) -> Result<V, Refusal> {
        let entries = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, value)) = entries().iter().find(|(known, _)| *known == key) {
            return Ok(value.clone());
        }
        let (value, mut entries) = (make(&key)?, entries());
        entries.truncate(Self::KEPT - 1);
        entries.push_front((key, value.clone()));
        Ok(value)
    }
}

/// A number field with its root of unity.
pub struct Field {
    pub ring: Order,
    places: Recent<String, Place>,
}

impl Field {
    /// As [`number_field`] takes it.
    pub fn new(
        order: u32,
        polynomial: Option<&str>,
        zeta: Option<&str>,
    ) -> Result<Arc<Self>, Refusal> {
        type Key = (u32, Option<String>, Option<String>);
        static FIELDS: Recent<Key, Arc<Field>> = Recent::new();
        FIELDS.get((order, polynomial.map(Into::into), zeta.map(Into::into)), |_| {
            let ring = Order::new(&number_field(order, polynomial, zeta)?);
            Ok(Arc::new(Self { ring, places: Recent::new() }))
        })
    }

    /// The field that the arguments `field` and `zeta` and the operands agree on. `None` if none of
    /// them names one, which leaves `Q(ζ)`.
    pub fn of_call(
        py: Python<'_>,
        order: u32,
        field: Option<&Bound<'_, PyAny>>,
        zeta: Option<&Bound<'_, PyAny>>,
        operands: &[&Operand],
    ) -> PyResult<Option<Arc<Self>>> {
        static POLYNOMIAL: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let brought = operands.iter().filter_map(|operand| operand.field.as_deref());
        if field.is_none() && zeta.is_none() && brought.clone().next().is_none() {
            return Ok(None);
        }
        let polynomial = POLYNOMIAL.import(py, "power_residue._operands", "polynomial")?;
        let given: Option<String> = field.map(|f| polynomial.call1((f,))?.extract()).transpose()?;
        let (zeta, of_zeta) = zeta.map(|zeta| text_of(zeta, order)).transpose()?.unzip();
        let of_zeta = of_zeta.flatten();
        let zeta = zeta.or_else(|| operands.iter().find_map(|operand| operand.zeta.clone()));
        let named: Vec<&str> =
            given.as_deref().into_iter().chain(brought).chain(of_zeta.as_deref()).collect();
        call(py, false, || {
            for &other in named.iter().filter(|&&other| other != named[0]) {
                let [first, other] = [named[0], other].map(|f| Self::new(2, Some(f), None));
                if first?.get() != other?.get() {
                    return Err(Refusal::Mismatch);
                }
            }
            Self::new(order, named.first().copied(), zeta.as_deref()).map(Some)
        })
    }

    /// `field`, or else `Q(ζ)`.
    pub fn or_cyclotomic(field: Option<Arc<Self>>, order: u32) -> Result<Arc<Self>, Refusal> {
        field.map_or_else(|| Self::new(order, None, None), Ok)
    }

    pub fn get(&self) -> &NumberField {
        self.ring.field()
    }

    /// Whether it is `Q(ζ)` with ζ as its variable, under any name.
    pub fn is_cyclotomic(&self) -> bool {
        NumberField::cyclotomic(self.get().root_order()).is_ok_and(|own| own == *self.get())
    }

    /// The arguments `field` and `zeta` that give it, as text.
    pub fn arguments(field: Option<&Self>) -> (Option<String>, Option<String>) {
        field.map(|field| (field.get().to_string(), field.get().root().to_string())).unzip()
    }

    /// Those arguments as a `repr` shows them.
    pub fn keywords(field: Option<&Self>) -> String {
        let (polynomial, zeta) = Self::arguments(field);
        polynomial.zip(zeta).map_or(String::new(), |(f, z)| format!(", field='{f}', zeta='{z}'"))
    }

    pub fn place(&self, text: &str) -> Result<Place, Refusal> {
        self.places.get(text.into(), |text| Place::parse(self.get(), text))
    }
}
