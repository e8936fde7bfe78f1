//! The seventh power residue symbol in `Z[ζ₇]`, without factoring the denominator.
//!
//! ```
//! let a = "128z + 80z^2 + 44z^3 + 161z^4 - 21z^5 + 189z^6".parse()?;
//! let b = "-3z - 2z^2".parse()?;
//! assert_eq!(septic::symbol(&a, &b)?.to_string(), "z^6");
//! # Ok::<(), septic::Error>(())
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
    order: 7,
    primary: "prime to 1 − ζ, with x ≡ B modulo (1 − ζ)² and x·x̄ ≡ B² modulo 7 for an integer B",
    units: "ζ + ζ⁶ and ζ² + ζ⁵",
}
