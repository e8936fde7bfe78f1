//! The probe's surroundings on a processor without an operating system: `emulate.py`, which compares
//! the trace of a call on one secret with that on another.

#![allow(unsafe_code, reason = "the emulator finds two functions by their names")]

use alloc::format;
use core::hint::black_box;

use crate::findings::Findings;

pub const IS_EMULATED: bool = true;

/// Prints the text with this address and length.
const PRINT: usize = 0;
/// Ends the program. It has failed unless the first argument is 0.
const EXIT: usize = 1;
/// Starts a series of calls, which should all have the trace of the first.
const BEGIN: usize = 2;
/// Traces a call of the first argument on the second, on a fresh stack. Answers with the bits below.
const TRACE: usize = 3;
/// Answers with a hash of what the last call left on its stack.
const HASH_STACK: usize = 4;

/// The trace is not that of the first call in the series.
const DIFFERS: usize = 1;
/// The call ran an instruction that divides.
const DIVIDES: usize = 2;

/// The emulator stops here, and returns its own answer.
#[unsafe(no_mangle)]
#[inline(never)]
extern "C" fn request(code: usize, a: usize, b: usize) -> usize {
    black_box([code, a, b])[0]
}

#[unsafe(no_mangle)]
extern "C" fn _start() {
    crate::main();
    request(EXIT, 0, 0);
}

#[panic_handler]
fn fail(cause: &core::panic::PanicInfo) -> ! {
    print(&format!("{cause}"));
    loop {
        request(EXIT, 1, 0);
    }
}

pub fn print(line: &str) {
    request(PRINT, line.as_ptr().expose_provenance(), line.len());
}

pub fn begin_series() {
    request(BEGIN, 0, 0);
}

/// The emulator needs no marks.
pub fn mark<T>(_: &mut T, _is_secret: bool) {}

pub fn run(mut call: &mut dyn FnMut()) -> (Findings, usize) {
    extern "C" fn enter(call: &mut &mut dyn FnMut()) {
        call();
    }
    let entry = (enter as *const ()).expose_provenance();
    let bits = request(TRACE, entry, (&raw mut call).expose_provenance());
    let findings =
        Findings { leaks: bits & DIFFERS != 0, divides: bits & DIVIDES != 0, ..Findings::NONE };
    (findings, request(HASH_STACK, 0, 0))
}
