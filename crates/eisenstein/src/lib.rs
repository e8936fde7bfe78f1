//! The cubic residue symbol in the Eisenstein integers `Z[ω]`, without factoring the denominator.
//!
//! ```
//! let a = "31 - ω".parse()?;
//! let b = "1 + 10ω".parse()?;
//! assert_eq!(eisenstein::symbol(&a, &b)?.to_string(), "z");
//! # Ok::<(), eisenstein::Error>(())
//! ```
//!
//! [`symbol`], [`gcd`] and [`Character`] are the fast paths. [`laws`] and [`paper`] are for readers of
//! the literature. The crate `power-residue` has every other order. All code is variable-time,
//! except the module `constant_time`, behind the feature of that name.

#![no_std]

#[macro_use]
extern crate alloc;

#[cfg(feature = "constant_time")]
pub mod constant_time;
pub mod paper;
#[rustfmt::skip]
mod tables;

cyclo_core::field_api! {
    order: 3,
    primary: "1 modulo 3",
    units: "there are none",
}
