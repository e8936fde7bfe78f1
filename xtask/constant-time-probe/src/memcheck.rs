//! The probe's surroundings on an ordinary system: valgrind's memcheck.
//!
//! Memcheck follows which bits are undefined, and reports a branch or an address that depends on
//! one. So a secret that is marked as undefined shows every such use of it.

#![allow(unsafe_code, reason = "valgrind listens for machine code")]

use crate::findings::Findings;

pub const IS_EMULATED: bool = false;

// The numbers of the requests in `valgrind.h` and `memcheck.h`, which valgrind keeps stable.
const COUNT_ERRORS: usize = 0x1201;
const MAKE_MEM_UNDEFINED: usize = 0x4d43_0001;
const MAKE_MEM_DEFINED: usize = 0x4d43_0002;

/// Valgrind's answer, or 0 without it. The crates for this need libclang or valgrind's headers,
/// which every build of the workspace would then need too.
#[cfg(target_arch = "x86_64")]
fn request(code: usize, a: usize, b: usize) -> usize {
    let (block, mut answer) = ([code, a, b, 0, 0, 0], 0);
    // SAFETY: the rotations add up to 128 bits and the exchange is of rbx with itself, so a processor
    // changes only the flags. Valgrind reads the block and sets rdx.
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
fn request(_: usize, _: usize, _: usize) -> usize {
    unimplemented!("the requests to valgrind are written for x86-64 only")
}

pub fn print(line: &str) {
    println!("{line}");
}

/// Memcheck judges each call on its own.
pub fn begin_series() {}

pub fn mark<T>(x: &mut T, is_secret: bool) {
    let code = if is_secret { MAKE_MEM_UNDEFINED } else { MAKE_MEM_DEFINED };
    request(code, (&raw mut *x).expose_provenance(), size_of::<T>());
}

/// Memcheck sees neither divisions nor what is left on the stack, so all stacks get the same hash.
pub fn run(call: &mut dyn FnMut()) -> (Findings, usize) {
    let before = request(COUNT_ERRORS, 0, 0);
    call();
    (Findings { leaks: request(COUNT_ERRORS, 0, 0) != before, ..Findings::NONE }, 0)
}
