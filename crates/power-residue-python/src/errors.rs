//! The library's errors as Python's exceptions.

use power_residue::{Error as Refusal, ParseErrorKind};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;

pyo3::create_exception!(power_residue, Error, PyValueError, "An input was refused.");
pyo3::create_exception!(power_residue, ParseError, Error, "Text could not be read.");
pyo3::create_exception!(power_residue, TooLargeError, Error, "An input is past a limit.");
pyo3::create_exception!(
    power_residue,
    FactorsNeededError,
    Error,
    "The answer depends on prime factors of the modulus. Give them as `primes`."
);

/// The exception for a refusal, with the library's message.
pub fn raise(refusal: Refusal) -> PyErr {
    let message = refusal.to_string();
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

/// The same refusal, saying which item of a batch it is about.
pub fn at_index(py: Python<'_>, index: usize, error: PyErr) -> PyErr {
    if !error.is_instance_of::<Error>(py) && !error.get_type(py).is(py.get_type::<PyTypeError>()) {
        return error;
    }
    PyErr::from_type(error.get_type(py), format!("item {index}: {}", error.value(py)))
}

/// Runs a call of the library, without the interpreter's lock unless it `is_brief`. To win the lock
/// back from a busy thread takes thousands of times as long as a brief call.
pub fn call<T: Send>(
    py: Python<'_>,
    is_brief: bool,
    work: impl FnOnce() -> Result<T, Refusal> + Send,
) -> PyResult<T> {
    if is_brief { work() } else { py.detach(work) }.map_err(raise)
}
