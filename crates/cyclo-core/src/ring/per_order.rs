//! Constants of an order that are derived once and kept.

use integer_core::prelude::*;
use once_cell::race::OnceBox;

use super::Ring;
use crate::Error;
use crate::limits::MAX_ORDER;

/// One value for each order, computed on first use. Threads that ask at once each compute it, since
/// a lock could be lost in a fork.
#[derive(Debug)]
pub struct PerOrder<T>([OnceBox<T>; MAX_ORDER as usize + 1]);

impl<T> PerOrder<T> {
    /// No value yet.
    #[allow(clippy::new_without_default, reason = "only statics hold one")]
    pub const fn new() -> Self {
        Self([const { OnceBox::new() }; MAX_ORDER as usize + 1])
    }

    /// The value for `order`, from `compute` if this is the first call for it.
    pub fn get(&self, order: u32, compute: impl FnOnce() -> Result<T, Error>) -> Result<&T, Error> {
        Ring::check_order(order)?;
        self.0[order as usize].get_or_try_init(|| compute().map(Box::new))
    }
}
