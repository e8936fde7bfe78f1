//! The eleventh power residue symbol in `Z[ζ₁₁]`, without factoring the denominator.
//!
//! ```
//! let a = "2".parse()?;
//! let b = "1 + z + 2z^2".parse()?;
//! assert_eq!(hendecic::symbol(&a, &b)?.to_string(), "z^10");
//! # Ok::<(), hendecic::Error>(())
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
    order: 11,
    primary: "prime to 1 − ζ, with x ≡ B modulo (1 − ζ)² and x·x̄ ≡ B² modulo 11 for an integer B",
    units: "ζ⁵ + ζ⁻⁵, ζ + ζ⁻¹, ζ⁻¹ + 1 + ζ and ζ³ + ζ⁻³",
}
