//! The native half of the Python package `power_residue`: the facade's functions on Python's types.
//!
//! Doc comments on what Python sees become its docstrings. `_native.pyi` has the types.

#![cfg(feature = "bindings")]
#![allow(missing_debug_implementations, reason = "only Python sees these types")]

mod batch;
mod character;
mod element;
mod errors;
mod field;
mod functions;
mod int;
mod integer;
mod operand;
mod powers;
mod symbol;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::character::Character;
    #[pymodule_export]
    use crate::element::Element;
    #[pymodule_export]
    use crate::errors::{Error, FactorsNeededError, ParseError, TooLargeError};
    #[pymodule_export]
    use crate::functions::{gcd, hilbert, split, symbol, symbol_at_ideal, symbols};
    #[pymodule_export]
    use crate::powers::{Powers, is_power, kronecker, root, roots};
    #[pymodule_export]
    use crate::symbol::Symbol;

    #[pymodule_export]
    #[allow(non_upper_case_globals, reason = "Python's name")]
    const __version__: &str = env!("CARGO_PKG_VERSION");
}
