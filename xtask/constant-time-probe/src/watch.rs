//! Requests to valgrind's memcheck, and a count of allocations.
//!
//! Memcheck follows which bits are undefined, and reports a branch or an address that depends on
//! one. So a secret that is marked as undefined shows every such use of it.

#![allow(unsafe_code, reason = "valgrind listens for machine code, and an allocator is unsafe")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering};

// The numbers of the requests in `valgrind.h` and `memcheck.h`, which valgrind keeps stable.
const COUNT_ERRORS: usize = 0x1201;
const MAKE_MEM_UNDEFINED: usize = 0x4d43_0001;
const MAKE_MEM_DEFINED: usize = 0x4d43_0002;
const GET_VBITS: usize = 0x4d43_0008;

/// Valgrind's answer, or 0 without it. The crates for this need libclang or valgrind's headers,
/// which every build of the workspace would then need too.
#[cfg(target_arch = "x86_64")]
fn request(code: usize, [a, b, c]: [usize; 3]) -> usize {
    let (block, mut answer) = ([code, a, b, c, 0, 0], 0);
    // SAFETY: the rotations add up to 128 bits and the exchange is of rbx with itself, so a processor
    // changes only the flags. Valgrind reads the block and sets rdx. Of this file's requests only
    // `GET_VBITS` writes to memory, in a buffer of the size that it is told.
    unsafe {
        std::arch::asm!(
            "rol rdi, 3", "rol rdi, 13", "rol rdi, 61", "rol rdi, 51", "xchg rbx, rbx",
            in("rax") block.as_ptr(),
            inout("rdx") answer,
            options(nostack),
        );
    }
    answer
}

#[cfg(not(target_arch = "x86_64"))]
fn request(_: usize, _: [usize; 3]) -> usize {
    unimplemented!("the requests to valgrind are written for x86-64 only")
}

fn mark<T>(code: usize, mut x: T) -> T {
    request(code, [(&raw mut x).expose_provenance(), size_of::<T>(), 0]);
    x
}

/// x, marked as a secret.
pub fn secret<T: Copy>(x: T) -> T {
    mark(MAKE_MEM_UNDEFINED, x)
}

/// x, no longer marked. It must have been, or the secrets did not reach it and nothing was checked.
pub fn public<T: Copy>(x: T) -> T {
    let mut undefined = vec![0u8; size_of::<T>()];
    let addresses =
        [(&raw const x).expose_provenance(), undefined.as_mut_ptr().expose_provenance()];
    let answer = request(GET_VBITS, [addresses[0], addresses[1], undefined.len()]);
    assert_eq!(answer, 1, "this program must run under memcheck");
    assert!(undefined.iter().any(|&bits| bits != 0), "a result does not depend on the secrets");
    mark(MAKE_MEM_DEFINED, x)
}

/// The reports that memcheck makes during `work`.
pub fn reports_in<T>(work: impl FnOnce() -> T) -> usize {
    let before = request(COUNT_ERRORS, [0; 3]);
    std::hint::black_box(work());
    request(COUNT_ERRORS, [0; 3]) - before
}

/// The result of `work`, which must not allocate.
pub fn without_allocation<T>(work: impl FnOnce() -> T) -> T {
    let before = ALLOCATOR.0.load(Ordering::SeqCst);
    let result = std::hint::black_box(work());
    assert!(before > 0, "allocations are not being counted");
    assert_eq!(ALLOCATOR.0.load(Ordering::SeqCst), before, "a call has allocated");
    result
}

struct Counting(AtomicUsize);

#[global_allocator]
static ALLOCATOR: Counting = Counting(AtomicUsize::new(0));

// SAFETY: every call is passed on to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        self.0.fetch_add(1, Ordering::SeqCst);
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller keeps the same contract.
        unsafe { System.dealloc(pointer, layout) }
    }
}
