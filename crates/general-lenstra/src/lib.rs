//! Power residue symbols of every order, in every number field that has the roots of unity, with
//! ideals as denominators. Neither the denominator nor the discriminant is factored.
//!
//! The method is Hendrik Lenstra's, as worked out in Squirrel's thesis: the symbol (a/𝔟) is the
//! [signature](FiniteModule::signature) of multiplication by a on the residue ring of 𝔟, and that
//! comes down to symbols in [`cyclotomic`] fields of prime power order.
//!
//! ```
//! use general_lenstra::{Ideal, NumberField, Order, symbol};
//!
//! let field: NumberField = "x^2 + 5".parse()?;
//! let ideal = Ideal::parse(&Order::new(&field), "(3, 1 + x)")?;
//! assert_eq!(symbol(&field.parse_element("x")?, &ideal)?.to_string(), "-1");
//! # Ok::<(), general_lenstra::Error>(())
//! ```
//!
//! All code is variable-time.

#![no_std]

#[macro_use]
extern crate alloc;

// Each folder uses only those before it: module, number_field, symbol, place, cyclotomic.
pub mod cyclotomic;
pub mod lattice;
pub mod limits;
mod module;
mod number_field;
mod place;
mod symbol;

pub use cyclo_core::{Error, ParseError, ParseErrorKind, Symbol, ibig};
pub use module::FiniteModule;
pub use number_field::{FieldElement, Ideal, NumberField, Order};
pub use place::Place;
pub use symbol::{symbol, symbol_at_text};

/// For the sibling crates only. Any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::symbol::{
        OUTCOMES_FROM_LANES, composite_symbols, cyclotomic_symbol, multiplied_out, symbols,
        symbols_at_text,
    };
}
