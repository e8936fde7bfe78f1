//! A lattice whose Hermite form is built when it is first needed.

use alloc::sync::Arc;
use core::fmt;
use core::ops::Deref;
use core::panic::RefUnwindSafe;

use integer_core::prelude::*;
use lattice_core::Span;
use once_cell::race::OnceBox;

type Recipe = dyn Fn() -> Span + Send + Sync + RefUnwindSafe;

/// A [`Span`] that its clones share.
#[derive(Clone)]
pub struct LazySpan(Arc<(OnceBox<Span>, Option<Arc<Recipe>>)>);

impl LazySpan {
    pub fn new(recipe: impl Fn() -> Span + Send + Sync + RefUnwindSafe + 'static) -> Self {
        Self(Arc::new((OnceBox::new(), Some(Arc::new(recipe)))))
    }
}

impl From<Span> for LazySpan {
    fn from(span: Span) -> Self {
        Self(Arc::new((OnceBox::with_value(Box::new(span)), None)))
    }
}

impl Deref for LazySpan {
    type Target = Span;

    fn deref(&self) -> &Span {
        let (span, recipe) = &*self.0;
        span.get_or_init(|| Box::new(recipe.as_ref().expect("a span or its recipe")()))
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
