//! A lattice whose Hermite form is built when it is first needed.

use std::fmt;
use std::ops::Deref;
use std::panic::UnwindSafe;
use std::sync::{Arc, LazyLock};

use super::Span;

type Recipe = Box<dyn FnOnce() -> Span + Send + UnwindSafe>;

/// A [`Span`] that its clones share.
#[derive(Clone)]
pub struct LazySpan(Arc<LazyLock<Span, Recipe>>);

impl LazySpan {
    pub fn new(recipe: impl FnOnce() -> Span + Send + UnwindSafe + 'static) -> Self {
        Self(Arc::new(LazyLock::new(Box::new(recipe))))
    }
}

impl From<Span> for LazySpan {
    fn from(span: Span) -> Self {
        Self::new(|| span)
    }
}

impl Deref for LazySpan {
    type Target = Span;

    fn deref(&self) -> &Span {
        &self.0
    }
}

impl PartialEq for LazySpan {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || **self == **other
    }
}

impl Eq for LazySpan {}

impl fmt::Debug for LazySpan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Span::fmt(self, f)
    }
}
