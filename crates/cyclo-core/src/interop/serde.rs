//! Elements, numbers and symbols in their text forms.

use integer_core::prelude::*;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Element, Number, Symbol};

/// A value whose order is known only at run time, and is not part of its text.
#[derive(Serialize, Deserialize)]
struct WithOrder {
    order: u32,
    value: String,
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

/// A struct, such as `{"order": 4, "value": "-1/2*z + 3"}`.
impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        WithOrder { order: self.order(), value: self.to_string() }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let WithOrder { order, value } = WithOrder::deserialize(deserializer)?;
        Self::parse(order, &value).map_err(D::Error::custom)
    }
}

/// A struct, such as `{"order": 7, "value": "z^5"}`.
impl Serialize for Symbol {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        WithOrder { order: self.order(), value: self.to_string() }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Symbol {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let WithOrder { order, value } = WithOrder::deserialize(deserializer)?;
        let zero = Self::zero(order).map_err(D::Error::custom)?;
        let mut all = (0..order).map(|k| Self::new(order, Some(k.into()))).chain([zero]);
        let found = all.find(|symbol| symbol.to_string() == value);
        found.ok_or_else(|| D::Error::custom(format!("the text is no symbol of order {order}")))
    }
}
