//! The values that were prepared last, such as moduli, fields or places.

use alloc::collections::VecDeque;
use core::panic::{RefUnwindSafe, UnwindSafe};

use try_lock::TryLock;

/// How many values are kept. A microcontroller has little memory to spare.
const KEPT: usize = if cfg!(target_os = "none") { 1 } else { 64 };
/// How often the lock is tried. It is never waited for: in a forked process, the thread that holds
/// it may not exist.
const ATTEMPTS: usize = 1000;

/// A small cache that threads share.
#[derive(Debug, Default)]
pub struct Recent<K, V>(TryLock<VecDeque<(K, V)>>);

// An entry is added or removed whole, so a panic leaves none half made.
impl<K, V> RefUnwindSafe for Recent<K, V> {}
impl<K, V> UnwindSafe for Recent<K, V> {}

impl<K: PartialEq, V: Clone> Recent<K, V> {
    /// With nothing in it.
    pub const fn new() -> Self {
        Self(TryLock::new(VecDeque::new()))
    }

    fn with_entries<T>(&self, work: impl FnOnce(&mut VecDeque<(K, V)>) -> Option<T>) -> Option<T> {
        work(&mut *(0..ATTEMPTS).find_map(|_| self.0.try_lock())?)
    }

    /// The value for this key, if it is at hand.
    pub fn get(&self, key: &K) -> Option<V> {
        self.with_entries(|entries| Some(entries.iter().find(|(known, _)| known == key)?.1.clone()))
    }

    /// The value for this key, from `make` unless it is at hand.
    pub fn get_or_make<E>(&self, key: K, make: impl FnOnce(&K) -> Result<V, E>) -> Result<V, E> {
        if let Some(value) = self.get(&key) {
            return Ok(value);
        }
        let value = make(&key)?;
        self.with_entries(|entries| {
            entries.push_front((key, value.clone()));
            entries.remove(KEPT)
        });
        Ok(value)
    }
}
