//! A way for the host program to end a long computation, as Python does on Ctrl-C.

use once_cell::race::OnceRef;

static HOOK: OnceRef<'static, fn()> = OnceRef::new();

/// Sets the function that long loops call, on the thread that runs them. Only the first call counts.
///
/// The function may unwind. No lock is held then, and no table is left half built.
pub fn set_hook(hook: &'static fn()) {
    let _ = HOOK.set(hook);
}

/// Calls the hook, if there is one. A loop does so after each piece of work that takes between a
/// microsecond and a tenth of a second.
#[inline]
pub fn poll() {
    if let Some(hook) = HOOK.get() {
        hook();
    }
}

/// Sorts the items by a key, and polls as it goes.
pub fn sort_by<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> &K) {
    let mut comparisons = 0u16;
    items.sort_unstable_by(|a, b| {
        comparisons = comparisons.wrapping_add(1);
        if comparisons == 0 {
            poll();
        }
        key(a).cmp(key(b))
    });
}
