//! The fifth power residue symbol in `Z[ζ₅]`, without factoring the denominator.
//!
//! ```
//! let a = "3".parse()?;
//! let b = "2 + z".parse()?;
//! assert_eq!(quintic::symbol(&a, &b)?.to_string(), "z");
//! # Ok::<(), quintic::Error>(())
//! ```
//!
//! [`symbol`], [`gcd`] and [`Character`] are the fast paths. [`laws`] and [`paper`] are for readers of
//! the literature. The crate `power-residue` has every other order. All code is variable-time.

#![no_std]

#[macro_use]
extern crate alloc;

pub mod paper;
#[rustfmt::skip]
mod tables;

cyclo_core::field_api! {
    order: 5,
    primary: "prime to 1 − ζ, with x ≡ B modulo (1 − ζ)² and x·x̄ ≡ B² modulo 5 for an integer B",
    units: "ζ + ζ⁴",
}
