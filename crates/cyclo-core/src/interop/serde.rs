//! Elements and symbols in their text forms.

use core::fmt::Display;

use integer_core::prelude::*;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Element, Error, Symbol};

/// A value whose order is known only at run time, and is not part of its text.
#[derive(Debug, Serialize, Deserialize)]
pub struct WithOrder {
    order: u32,
    value: String,
}

impl WithOrder {
    /// Writes the order and the text.
    pub fn write<S: Serializer>(
        order: u32,
        value: impl Display,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        Self { order, value: value.to_string() }.serialize(serializer)
    }

    /// Reads them, and hands them to `parse`.
    pub fn read<'de, D: Deserializer<'de>, T, Cause: Display>(
        deserializer: D,
        parse: impl FnOnce(u32, &str) -> Result<T, Cause>,
    ) -> Result<T, D::Error> {
        let Self { order, value } = Self::deserialize(deserializer)?;
        parse(order, &value).map_err(D::Error::custom)
    }
}

/// A string, such as `"-z^2 + 5"`.
impl<const M: u32> Serialize for Element<M> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de, const M: u32> Deserialize<'de> for Element<M> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(D::Error::custom)
    }
}

/// A struct, such as `{"order": 7, "value": "z^5"}`.
impl Serialize for Symbol {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        WithOrder::write(self.order(), self, serializer)
    }
}

impl<'de> Deserialize<'de> for Symbol {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        WithOrder::read(deserializer, |order, text| {
            let zero = Self::zero(order).map_err(|error: Error| error.to_string())?;
            let mut all = (0..order).map(|k| Self::new(order, Some(k.into()))).chain([zero]);
            let found = all.find(|symbol| symbol.to_string() == text);
            found.ok_or_else(|| format!("the text is no symbol of order {order}"))
        })
    }
}
