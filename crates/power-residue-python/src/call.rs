//! Calls of the library, which let other threads run and which Ctrl-C can end.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::time::{Duration, Instant};

use power_residue::Error as Refusal;
use pyo3::prelude::*;

use crate::errors::raise;

/// A group of a batch ends once its items have this many bits, on which a descent takes some
/// hundredths of a second.
const GROUP_BITS: usize = 1 << 19;
/// What an item counts as if it can take milliseconds however short it is, as a logarithm can.
pub const SLOW_ITEM_BITS: usize = GROUP_BITS / 16;
/// The most that a pair counts as. The library looks for signals between pairs, and a group of 64
/// has enough parts of each order to fill the lanes.
pub const MOST_PAIR_BITS: usize = GROUP_BITS / 64;

/// How long a call runs between two looks for a signal. A look takes the interpreter's lock, and so
/// may wait some milliseconds for a busy thread.
const PATIENCE: Duration = Duration::from_millis(100);

thread_local! {
    /// When this thread's call is next to look for a signal. `None` outside a call that may be long.
    static NEXT_LOOK: Cell<Option<Instant>> = const { Cell::new(None) };
}

/// The library's long loops call this. If a signal's handler raises an exception, it unwinds with it
/// to [`interruptible`]. Python runs handlers only on the main thread.
pub fn look_for_signals() {
    if NEXT_LOOK.get().is_none_or(|time| Instant::now() < time) {
        return;
    }
    // A handler may itself call the library.
    NEXT_LOOK.set(None);
    if let Some(Err(exception)) = Python::try_attach(|py| py.check_signals()) {
        resume_unwind(Box::new(exception));
    }
    NEXT_LOOK.set(Some(Instant::now() + PATIENCE));
}

fn interruptible<T>(work: impl FnOnce() -> T) -> PyResult<T> {
    NEXT_LOOK.set(Some(Instant::now() + PATIENCE));
    let outcome = catch_unwind(AssertUnwindSafe(work));
    NEXT_LOOK.set(None);
    outcome.map_err(|payload| *payload.downcast().unwrap_or_else(|panic| resume_unwind(panic)))
}

/// Runs a call of the library, without the interpreter's lock unless it `is_brief`. To win the lock
/// back from a busy thread takes thousands of times as long as a brief call.
pub fn call<T: Send>(
    py: Python<'_>,
    is_brief: bool,
    work: impl FnOnce() -> Result<T, Refusal> + Send,
) -> PyResult<T> {
    if is_brief { work() } else { py.detach(|| interruptible(work))? }.map_err(raise)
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
