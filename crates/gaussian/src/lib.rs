//! The quartic residue symbol in the Gaussian integers `Z[i]`, without factoring the denominator.
//!
//! ```
//! let a = "347 + 89i".parse()?;
//! let b = "5 + 6i".parse()?;
//! assert_eq!(gaussian::symbol(&a, &b)?.to_string(), "z^2");
//! # Ok::<(), gaussian::Error>(())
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
    order: 4,
    primary: "1 modulo 2 + 2i",
    units: "there are none",
}
