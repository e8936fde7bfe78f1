//! What a call does with the stack that it has used.

/// Calls `work` on the room. With the feature `zeroize` it then wipes that room, and the stack below
/// it, where the compiler has put words of the secrets that did not fit the registers.
#[inline]
pub fn wiping<T>(room: &mut [i64], work: impl FnOnce(&mut [i64]) -> T) -> T {
    let result = work(room);
    #[cfg(feature = "zeroize")]
    {
        /// More than the arithmetic takes in an optimised build, whatever the widths. That holds
        /// for the targets of `cargo xtask constant-time`, which fails if anything is left.
        const STACK_BYTES: usize = 2048;
        zeroize::zeroize_stack::<STACK_BYTES>();
        zeroize::Zeroize::zeroize(room);
    }
    result
}
