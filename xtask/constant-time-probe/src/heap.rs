//! A heap that never frees, so that it is the same on every target and shows any allocation.

#![allow(unsafe_code, reason = "an allocator is unsafe")]

use core::alloc::{GlobalAlloc, Layout};
use core::sync::atomic::{AtomicUsize, Ordering};

/// Under memcheck the probe computes the ordinary symbols too, which allocate far more.
const SIZE: usize = if cfg!(target_os = "none") { 32 << 20 } else { 256 << 20 };

static mut BYTES: [u8; SIZE] = [0; SIZE];
static USED: AtomicUsize = AtomicUsize::new(0);

/// The bytes that have been allocated so far.
pub fn used() -> usize {
    USED.load(Ordering::SeqCst)
}

struct Heap;

#[global_allocator]
static HEAP: Heap = Heap;

// SAFETY: each call takes its own range of `BYTES`, which has room for the size at any alignment.
unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let length = layout.size() + layout.align();
        let offset = USED.fetch_add(length, Ordering::SeqCst);
        if offset + length > SIZE {
            return core::ptr::null_mut();
        }
        let start = (&raw mut BYTES).cast::<u8>().wrapping_add(offset);
        start.map_addr(|address| address.next_multiple_of(layout.align()))
    }

    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
}
