//! The native half of the Python package `power_residue`: the facade on `int`, `str` and lists of
//! `int`. The Python half brings every other operand into those forms, and has the public classes.
//!
//! Two rules keep threads safe:
//!
//! - **No Python code runs below a Rust frame**, so nothing here calls a method of a foreign object.
//!   At exit, Python before 3.14 ends a daemon thread by unwinding its stack, and that aborts the
//!   process at a Rust frame.
//! - **Nothing is built lazily under a lock.** A forked child would wait for a thread that it does
//!   not have. So constants are built on import, and `intern!` is not used.

#![cfg(feature = "bindings")]
#![allow(missing_debug_implementations, reason = "only Python sees these types")]

// Each module uses only those before it: errors, call, int, text, value, field, quotient, roots, and
// then the rest.
mod call;
mod errors;
mod field;
mod finite_field;
mod int;
mod modular;
mod pair;
mod quotient;
mod roots;
mod text;
mod value;

#[pyo3::pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        errors::{Error, FactorsNeededError, ParseError, TooLargeError},
        field::{Field, FieldValue, operand_doubt},
        finite_field::{FieldCharacter, FieldPowers},
        modular::{ModularCharacter, ModularPowers, decimal, fraction_modulo, is_power},
        modular::{kronecker, modulus_of, parse_integer, split, text_modulo},
        pair::{Pair, plain_pair, plain_symbol, symbol_at_ideal, symbols},
        quotient::{QuotientRing, QuotientValue},
        roots::RootIterator,
        text::{default_place_doubt, ideal_doubt, text_doubt},
        value::SymbolValue,
    };

    #[pymodule_export]
    const MAX_ORDER: u32 = power_residue::limits::MAX_ORDER;
    #[pymodule_export]
    const MAX_ENTRIES: usize = power_residue::limits::MAX_ENTRIES;
    #[pymodule_export]
    const GCD_ORDERS: &str = power_residue::internal::GCD_ORDERS;
    #[pymodule_export]
    const SPLIT_ORDERS: &str = power_residue::internal::SPLIT_ORDERS;
    #[pymodule_export]
    const TOWER: &str = power_residue::internal::TOWER;

    #[pymodule_export]
    #[allow(non_upper_case_globals, reason = "Python's name")]
    const __version__: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn prepare(module: &Bound<'_, PyModule>) -> PyResult<()> {
        // The package has the public names.
        module.delattr("__all__")?;
        // PyO3 would build this type when it first meets an exception.
        module.py().get_type::<pyo3::panic::PanicException>();
        power_residue::internal::interrupt::set_hook(&(crate::call::look_for_signals as fn()));
        crate::int::prepare(module.py())
    }
}
