//! The eighth power residue symbol in `Z[ζ₈]`, without factoring the denominator.
//!
//! ```
//! let a = "1 + i".parse()?;
//! let b = "3 + 2z".parse()?;
//! assert_eq!(octic::symbol(&a, &b)?.to_string(), "z^3");
//! # Ok::<(), octic::Error>(())
//! ```
//!
//! [`symbol`], [`gcd`] and [`Character`] are the fast paths. [`laws`] and [`paper`] are for readers of
//! the literature. The crate `power-residue` has every other order. All code is variable-time.

#![no_std]

extern crate alloc;

pub mod paper;
#[rustfmt::skip]
mod tables;

cyclo_core::field_api! {
    order: 8,
    primary: "1 modulo 2 + 2ζ",
    units: "1 + √2 = 1 + ζ + ζ⁻¹",
}
