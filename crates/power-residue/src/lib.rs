//! Power residue symbols of any order, by reciprocity and without factoring the denominator.
//!
//! ```
//! use power_residue::{Character, parse_integer, symbol};
//!
//! // In Z[ζ], with the order given at run time.
//! assert_eq!(symbol(7, "2 + z", "-3z - 2z^2")?.to_string(), "z^5");
//!
//! // On the integers modulo a prime.
//! let quartic = Character::new(4, &parse_integer("2^255 - 19")?)?;
//! assert!(quartic.symbol(&81.into())?.is_one());
//! # Ok::<(), power_residue::Error>(())
//! ```
//!
//! | feature | default | gives |
//! |---|---|---|
//! | `eisenstein`, `gaussian`, `quintic`, `septic`, `octic`, `hendecic` | yes | orders 3, 4, 5, 7, 8, 11, and the crate of that name |
//! | `general-lenstra` | yes | every other order, and number fields |
//! | `parallel` | no | the module `parallel`, on rayon |
//! | `rand` | no | random elements |
//! | `serde` | no | elements, numbers and symbols in their text forms |
//! | `num-bigint` | no | `BigInt` and `BigUint` wherever an integer is taken |
//! | `num-traits` | no | `Zero` and `One` for elements |
//!
//! All code is variable-time.

mod character;
mod gcd;
mod hilbert;
mod modular;
mod number;
mod operand;
#[cfg(feature = "parallel")]
pub mod parallel;
mod product;
mod symbol;

pub use character::{Character, CharacterMethod};
#[cfg(not(feature = "general-lenstra"))]
pub use cyclo_core::limits;
pub use cyclo_core::{
    Element, Error, IntegerOperand, ParseError, ParseErrorKind, Symbol, ibig, parse_integer,
};
#[cfg(feature = "eisenstein")]
pub use eisenstein;
#[cfg(feature = "gaussian")]
pub use gaussian;
pub use gcd::*;
#[cfg(feature = "general-lenstra")]
pub use general_lenstra;
#[cfg(feature = "general-lenstra")]
pub use general_lenstra::limits;
#[cfg(feature = "hendecic")]
pub use hendecic;
pub use hilbert::*;
pub use modular::*;
pub use number::Number;
#[cfg(feature = "octic")]
pub use octic;
pub use operand::Operand;
#[cfg(feature = "quintic")]
pub use quintic;
#[cfg(feature = "septic")]
pub use septic;
pub use symbol::{symbol, symbol_at_ideal, symbols};
