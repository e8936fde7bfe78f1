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
//! All code is variable-time.

mod character;
mod descent;
mod division;
mod element;
mod error;
mod field;
mod fraction;
mod hilbert;
mod integer;
mod laws;
pub mod limits;
mod paper;
mod parse;
mod polynomial;
mod prime_ideal;
mod prime_power;
mod ring;
mod simd;
mod symbol;

pub use element::Element;
pub use error::Error;
pub use ibig;
pub use laws::PrimaryAssociate;
pub use parse::{ParseError, ParseErrorKind, parse_integer};
pub use symbol::Symbol;

/// For the sibling crates only. Any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::character::{Character, Evaluator, GeneralMethod};
    pub use crate::descent::{Descent, Path, Tables};
    pub use crate::division::remainder;
    pub use crate::fraction::Fraction;
    pub use crate::hilbert::{Reciprocity, Table};
    pub use crate::integer::Integer;
    pub use crate::laws::{Laws, Primary};
    pub use crate::parse::{Notation, parse_polynomial};
    pub use crate::prime_ideal::{PrimeField, PrimeIdeal};
    pub use crate::prime_power::PrimePower;
    pub use crate::ring::{PerOrder, Ring};

    pub mod integer {
        pub use crate::integer::*;
    }
    pub mod paper {
        pub use crate::paper::*;
    }
    pub mod polynomial {
        pub use crate::polynomial::*;
    }
}
