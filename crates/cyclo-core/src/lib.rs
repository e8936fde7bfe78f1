//! Cyclotomic integers, and what the `power-residue` crates share: the [`Symbol`] and [`Error`]
//! types, the parser and the descent.
//!
//! To compute symbols, depend on `power-residue` or on one field's crate. They re-export what
//! they use of this one.
//!
//! ```
//! use cyclo_core::Element;
//!
//! let a: Element<4> = "7 + 2i".parse()?;
//! let (quotient, remainder) = a.div_rem(&Element::from([2, 1]))?;
//! assert_eq!((quotient.to_string(), remainder.to_string()), ("-z + 3".into(), "z".into()));
//! # Ok::<(), cyclo_core::Error>(())
//! ```
//!
//! The source reads best in this order. Each folder uses only those before it, the errors and the
//! [`limits`], and the crate `integer-core` for rational integers.
//!
//! | folder | holds |
//! |---|---|
//! | `ring` | polynomials, `Z[ζ]` and Lenstra's division |
//! | `reciprocity` | the Hilbert symbol at 1 − ζ, which is what a swap of operands costs |
//! | `descent` | symbols and gcds by a Euclidean algorithm, and its vector instructions |
//! | `parse` | from text to elements and ideals |
//! | `number` | an element of `Q(ζ)` whose order is a run-time value |
//! | `field` | what a field crate is made from: macros, laws, characters and the papers' loops |
//! | `interop` | the optional features for other crates |
//!
//! All code is variable-time.

#![no_std]

#[macro_use]
extern crate alloc;
// To ask the processor for AVX2.
#[cfg(all(target_arch = "x86_64", not(target_os = "none")))]
extern crate std;

mod descent;
mod error;
mod field;
mod interop;
pub mod limits;
mod number;
mod parse;
mod reciprocity;
mod ring;

pub use error::Error;
pub use error::parse::{ParseError, ParseErrorKind};
pub use field::laws::PrimaryAssociate;
pub use ibig;
pub use number::Number;
pub use parse::operand::IntegerOperand;
pub use parse::residue::Residue;
pub use parse::text::parse_integer;
pub use ring::element::Element;
pub use ring::symbol::Symbol;

/// For the sibling crates only. Any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use alloc::vec::Vec;

    pub use once_cell::race::OnceBox;

    pub use crate::descent::{
        Descent, FixedDenominator, IntegerRef, Path, Slot, Tables, digits, flat_digits, geometry,
        simd,
    };
    pub use crate::error::parse::TOWER;
    pub use crate::field::character::{CharacterIdeal, Evaluator, PreparedIdeal};
    pub use crate::field::laws::{Laws, Primary};
    pub use crate::field::paper;
    pub use crate::parse::doubt::Doubt;
    pub use crate::parse::ideal::IdealPower;
    pub use crate::parse::lexer::is_decimal_comma;
    pub use crate::parse::modulo::Modulo;
    pub use crate::parse::notation::Notation;
    pub use crate::parse::operand::{ToInteger, load_plain};
    pub use crate::parse::text::parse_polynomial;
    pub use crate::reciprocity::{Reciprocity, Table, Word};
    pub use crate::ring::division::remainder;
    pub use crate::ring::euler::Euler;
    pub use crate::ring::fraction::Fraction;
    pub use crate::ring::prime_ideal::PrimeIdeal;
    pub use crate::ring::prime_power::PrimePower;
    pub use crate::ring::symbol::write_symbol;
    pub use crate::ring::{PerOrder, Ring, norm, polynomial};
}
