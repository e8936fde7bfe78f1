//! Integer lattices: Hermite and Smith forms modulo a determinant, LLL reduction, and the ideals of
//! a ring `Z[x]` as lattices. A matrix is a list of rows, and a lattice is spanned by the rows.
//!
//! For the sibling crates only. Any release may change it; depend on `general-lenstra` instead.

#![no_std]
#![allow(missing_docs, missing_debug_implementations, reason = "few items reach a user")]

#[macro_use]
extern crate alloc;

mod exact_lll;
mod float_lll;
mod forms;
mod generators;
pub mod hermite;
pub mod limits;
pub mod matrix;
mod smith;
mod span;

pub use float_lll::reduce as float_lll;
pub use forms::{hermite_form, lll, smith_form};
pub use generators::{Generators, is_zero_divisor};
pub use smith::SmithForm;
pub use span::Span;
