//! Calls every function of the modules `constant_time` on secrets, and panics if one gives anything
//! away. Then it makes variable-time calls, and panics unless each is found out.
//!
//! It prints a line for each call, which `xtask` counts and compares among the targets.

#![cfg_attr(target_os = "none", no_std, no_main)]

extern crate alloc;

mod calls;
mod controls;
mod findings;
mod heap;
#[cfg_attr(target_os = "none", path = "emulated.rs")]
#[cfg_attr(not(target_os = "none"), path = "memcheck.rs")]
mod host;
mod secrets;
mod watch;

use crypto_bigint::{U64, U128, U256, U2048};

fn main() {
    calls::on_values();
    calls::of_width::<1, { U64::LIMBS }>();
    calls::of_width::<2, { U128::LIMBS }>();
    // The arithmetic is the same code at every width, and an emulator would take minutes for these.
    if !host::IS_EMULATED {
        calls::of_width::<4, { U256::LIMBS }>();
        calls::of_width::<32, { U2048::LIMBS }>();
    }
    controls::run();
}
