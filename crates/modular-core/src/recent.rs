//! The values that were prepared last, such as moduli, fields or places.

#[cfg(target_os = "none")]
use alloc::boxed::Box;
use alloc::collections::VecDeque;
#[cfg(not(target_os = "none"))]
use std::sync::Mutex;

/// How many values are kept.
const KEPT: usize = 64;
/// How often the lock is tried. It is never waited for: in a forked process, the thread that holds
/// it may not exist.
const ATTEMPTS: usize = 1000;

/// A small cache that threads share.
#[derive(Debug, Default)]
pub struct Recent<K, V>(Mutex<VecDeque<(K, V)>>);

impl<K: PartialEq, V: Clone> Recent<K, V> {
    /// With nothing in it.
    pub const fn new() -> Self {
        Self(Mutex::new(VecDeque::new()))
    }

    fn with_entries<T>(&self, work: impl FnOnce(&mut VecDeque<(K, V)>) -> Option<T>) -> Option<T> {
        work(&mut *(0..ATTEMPTS).find_map(|_| self.0.try_lock().ok())?)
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

/// Without an operating system there is no lock, and so nothing is kept.
#[cfg(target_os = "none")]
#[derive(Debug, Default)]
struct Mutex<T>(T);

#[cfg(target_os = "none")]
impl<T> Mutex<T> {
    const fn new(value: T) -> Self {
        Self(value)
    }

    fn try_lock(&self) -> Result<Box<T>, ()> {
        Err(())
    }
}
