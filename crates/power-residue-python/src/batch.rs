//! Any iterable in chunks: long enough to fill the lanes, and short enough for Ctrl-C.

use std::time::{Duration, Instant};

use power_residue::Error as Refusal;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList, PyString};

use crate::errors::{at_index, raise};

/// A chunk ends once its items have this many bits, on which a descent takes some hundredths of a
/// second.
const MOST_BITS: usize = 1 << 19;
/// A chunk that took less than this is followed by one of twice the length.
const PATIENCE: Duration = Duration::from_millis(20);

/// The list of the answers to `items`. It stops at the first that is refused.
///
/// `read` gives an item with its bits. `answer` runs without the interpreter's lock, on chunks of at
/// most `longest` items.
pub fn answer_all<'py, T: Sync, R: Send>(
    items: &Bound<'py, PyAny>,
    longest: usize,
    mut read: impl FnMut(&Bound<'py, PyAny>) -> PyResult<(T, usize)>,
    answer: impl Fn(&[T]) -> Vec<Result<R, Refusal>> + Sync,
    write: impl Fn(R) -> PyResult<Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyList>> {
    if items.is_instance_of::<PyString>() || items.is_instance_of::<PyBytes>() {
        return Err(PyTypeError::new_err("an iterable of operands is needed, not one text"));
    }
    let (py, mut items) = (items.py(), items.try_iter()?.fuse());
    let (answers, mut chunk, mut length) = (PyList::empty(py), Vec::new(), 1);
    // This ends with the iterable, or with a signal.
    loop {
        let (start, mut bits) = (Instant::now(), 0);
        while chunk.len() < length
            && bits < MOST_BITS
            && let Some(item) = items.next()
        {
            let index = answers.len() + chunk.len();
            let (value, size) = read(&item?).map_err(|error| at_index(py, index, error))?;
            chunk.push(value);
            bits += size;
            py.check_signals()?;
        }
        if chunk.is_empty() {
            return Ok(answers);
        }
        for result in py.detach(|| answer(&chunk)) {
            let value = result.map_err(|refusal| at_index(py, answers.len(), raise(refusal)))?;
            answers.append(write(value)?)?;
        }
        chunk.clear();
        py.check_signals()?;
        length =
            if start.elapsed() < PATIENCE { longest.min(2 * length) } else { length.div_ceil(2) };
    }
}
