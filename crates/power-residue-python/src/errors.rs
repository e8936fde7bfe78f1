//! The library's errors as Python's exceptions.

use power_residue::{Error as Refusal, ParseErrorKind};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

pyo3::create_exception!(power_residue, Error, PyValueError, "An input was refused.");
pyo3::create_exception!(power_residue, ParseError, Error, "Text could not be read.");
pyo3::create_exception!(power_residue, TooLargeError, Error, "An input is past a limit.");
pyo3::create_exception!(
    power_residue,
    FactorsNeededError,
    Error,
    "The answer depends on prime factors that were not found. Give them as `primes`."
);

/// The exception for a refusal, with the library's message.
pub fn raise(refusal: Refusal) -> PyErr {
    raise_naming(["a", "b"], refusal)
}

/// The same for a function that has only these orders, and so names them.
pub fn raise_for_orders(orders: &str, refusal: Refusal) -> PyErr {
    match refusal {
        Refusal::OrderNotSupported(_) => Error::new_err(format!("{refusal}; it takes {orders}")),
        _ => raise(refusal),
    }
}

/// The same for operands of these names. An error in a text says which text it is.
pub fn raise_naming(operands: [&str; 2], refusal: Refusal) -> PyErr {
    let message = match (&refusal, refusal.operand()) {
        (Refusal::Parse(_), Some(index)) => format!("in `{}`, {refusal}", operands[index]),
        _ => refusal.to_string(),
    };
    match refusal {
        Refusal::Parse(error) if matches!(error.kind(), ParseErrorKind::TooLarge(_)) => {
            TooLargeError::new_err(message)
        }
        Refusal::Parse(_) => ParseError::new_err(message),
        Refusal::TooLarge(_) | Refusal::TooManyRoots => TooLargeError::new_err(message),
        Refusal::FactorsNeeded => FactorsNeededError::new_err(message),
        _ => Error::new_err(message),
    }
}
