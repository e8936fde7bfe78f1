//! Power residue symbols of any order, by reciprocity and without factoring the denominator.
//!
//! ```
//! use power_residue::{Character, is_power, symbol};
//!
//! // 2 is a cube modulo 31.
//! assert!(is_power(3, 2, 31)?);
//!
//! // Many questions modulo one prime.
//! let quartic = Character::modulo(4, "2^255 - 19")?;
//! assert!(quartic.at(81)?.is_one());
//!
//! // In Z[ζ], where z is a primitive root of unity of the order.
//! assert_eq!(symbol(7, "2 + z", "-3z - 2z^2")?.to_string(), "z^5");
//! # Ok::<(), power_residue::Error>(())
//! ```
//!
//! | question | see |
//! |---|---|
//! | Is x an m-th power modulo n, and of what? | [`is_power`], [`root`], [`roots`], [`Powers`], [`word`] |
//! | Which power of a root of unity does x give modulo n? | [`Character`], [`AnyCharacter`] |
//! | The same two questions in a finite field? | [`finite_field`] |
//! | What is the symbol (a/b)? | [`symbol()`], [`symbols`], [`kronecker`] |
//! | What is the Hilbert symbol? | [`hilbert()`], `hilbert_at` |
//! | What divides a and b, or a prime, in `Z[ζ]`? | [`gcd()`], [`extended_gcd`], [`split`] |
//!
//! | you hold | the character to use |
//! |---|---|
//! | integers, and an order up to 128 | [`Character`]; a field crate has its own, such as `eisenstein::Character` |
//! | integers, a prime and a larger order | [`LargeCharacter`], or [`AnyCharacter`] if the order may be either |
//! | elements of a finite field, as polynomials | [`finite_field::Character`] |
//! | field types of arkworks or ff | `arkworks::Character`, `ff::Character` |
//! | secret integers, and the order 2, 3 or 4 | `constant_time::Character` |
//!
//! **A debug build is about a hundred times slower**, unless your `Cargo.toml` has these lines:
//!
//! ```toml
//! [profile.dev.package."*"]
//! opt-level = 3
//! ```
//!
//! | feature | default | gives |
//! |---|---|---|
//! | `eisenstein`, `gaussian`, `quintic`, `septic`, `octic`, `hendecic` | yes | orders 3, 4, 5, 7, 8, 11, and the crate of that name |
//! | `general-lenstra` | yes | every other order, and number fields |
//! | `fft` | yes | products of tens of thousands of bits by Fourier transforms |
//! | `ark-ff` | no | the module `arkworks`: characters on the field types of arkworks 0.6 |
//! | `ff` | no | the module `ff`: characters on the prime fields of ff 0.14 |
//! | `parallel` | no | the module `parallel`, on rayon |
//! | `constant_time` | no | the module of that name, for secret operands |
//! | `crypto-bigint` | no | `Uint` and `Int` as its operands |
//! | `zeroize` | no | wiping of secret values, and of the working room of `constant_time` |
//! | `rand` | no | random elements |
//! | `serde` | no | elements, numbers and symbols in their text forms |
//! | `num-bigint` | no | `BigInt` and `BigUint` wherever an integer is taken |
//! | `num-traits` | no | `Zero` and `One` for elements |
//!
//! It needs only `alloc` on a target without `std`. All code is variable-time, except the module `constant_time`.

#![no_std]

#[macro_use]
extern crate alloc;

#[cfg(feature = "constant_time")]
pub mod constant_time;
mod gcd;
mod hilbert;
mod integers;
#[cfg(feature = "general-lenstra")]
mod number_field;
mod operand;
#[cfg(feature = "parallel")]
pub mod parallel;
#[doc(hidden)]
pub mod reading;
mod symbol;

#[cfg(not(feature = "general-lenstra"))]
pub use cyclo_core::limits;
pub use cyclo_core::{
    Element, Error, IntegerOperand, Number, ParseError, ParseErrorKind, Residue, Symbol, ibig,
    parse_integer,
};
#[cfg(feature = "eisenstein")]
pub use eisenstein;
#[cfg(feature = "gaussian")]
pub use gaussian;
pub use gcd::{extended_gcd, gcd};
#[cfg(feature = "general-lenstra")]
pub use general_lenstra;
#[cfg(feature = "general-lenstra")]
pub use general_lenstra::limits;
#[cfg(feature = "hendecic")]
pub use hendecic;
pub use hilbert::hilbert;
pub use integers::{is_power, kronecker, root, roots};
#[cfg(feature = "ark-ff")]
#[doc(inline)]
pub use modular_core::arkworks;
#[cfg(feature = "ff")]
#[doc(inline)]
pub use modular_core::ff;
#[doc(inline)]
pub use modular_core::{
    AnyCharacter, Character, CharacterMethod, LargeCharacter, LargeSymbol, Moduli, Powers, Roots,
    finite_field, split, split_any, split_with_root, word,
};
#[cfg(feature = "octic")]
pub use octic;
pub use operand::Operand;
#[cfg(feature = "quintic")]
pub use quintic;
#[cfg(feature = "septic")]
pub use septic;
pub use symbol::{symbol, symbol_at_ideal, symbols};
#[cfg(feature = "general-lenstra")]
pub use {
    hilbert::{hilbert_at, hilbert_everywhere},
    number_field::number_field,
};

/// For the program and the Python package only. Any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use cyclo_core::internal::{Doubt, TOWER, is_decimal_comma};
    pub use integer_core::interrupt;
    pub use modular_core::Recent;

    pub use crate::reading;

    /// The orders of [`gcd`](crate::gcd()), for a message.
    pub const GCD_ORDERS: &str = "2 to 8, 10, 11, 14 or 22";
    /// The orders of [`split`](crate::split), for a message.
    pub const SPLIT_ORDERS: &str = "3, 4, 5, 7, 8 or 11";
}
