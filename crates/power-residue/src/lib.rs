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
//! | Which power of a root of unity does x give modulo n? | [`Character`], [`LargeCharacter`] |
//! | What is the symbol (a/b)? | [`symbol()`], [`symbols`], [`kronecker`] |
//! | What is the Hilbert symbol? | [`hilbert()`], `hilbert_at` |
//! | What divides a and b, or a prime, in `Z[ζ]`? | [`gcd()`], [`split`] |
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
pub use gcd::gcd;
#[cfg(feature = "general-lenstra")]
pub use general_lenstra;
#[cfg(feature = "general-lenstra")]
pub use general_lenstra::limits;
#[cfg(feature = "hendecic")]
pub use hendecic;
pub use hilbert::hilbert;
#[cfg(feature = "general-lenstra")]
pub use hilbert::{hilbert_at, number_field};
pub use modular::{
    LargeCharacter, LargeSymbol, Powers, is_power, kronecker, root, roots, split, word,
};
pub use number::Number;
#[cfg(feature = "octic")]
pub use octic;
pub use operand::Operand;
#[cfg(feature = "quintic")]
pub use quintic;
#[cfg(feature = "septic")]
pub use septic;
pub use symbol::{symbol, symbol_at_ideal, symbols};
