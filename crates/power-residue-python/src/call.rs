//! Calls of the library, which let other threads run.

use power_residue::Error as Refusal;
use pyo3::prelude::*;

use crate::errors::raise;

/// A group of a batch ends once its items have this many bits, on which a descent takes some
/// hundredths of a second.
const GROUP_BITS: usize = 1 << 19;

/// Runs a call of the library, without the interpreter's lock unless it `is_brief`. To win the lock
/// back from a busy thread takes thousands of times as long as a brief call.
pub fn call<T: Send>(
    py: Python<'_>,
    is_brief: bool,
    work: impl FnOnce() -> Result<T, Refusal> + Send,
) -> PyResult<T> {
    if is_brief { work() } else { py.detach(work) }.map_err(raise)
}

/// The answers to a batch, in groups that are long enough to fill the lanes, and short enough for
/// Ctrl-C.
pub fn call_in_groups<T: Sync, R: Send>(
    py: Python<'_>,
    items: &[T],
    bits: impl Fn(&T) -> usize + Sync,
    answer: impl Fn(&[T]) -> Result<Vec<R>, Refusal> + Sync,
) -> PyResult<Vec<R>> {
    let (mut answers, mut start, mut total) = (Vec::with_capacity(items.len()), 0, 0);
    for (index, item) in items.iter().enumerate() {
        total += bits(item);
        if total >= GROUP_BITS || index + 1 == items.len() {
            answers.extend(call(py, false, || answer(&items[start..=index]))?);
            (start, total) = (index + 1, 0);
            py.check_signals()?;
        }
    }
    Ok(answers)
}
