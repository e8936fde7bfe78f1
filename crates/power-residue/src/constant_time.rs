//! Symbols of order 2, 3 and 4 for secret operands, and characters of those orders and of 6 and 12,
//! in constant time.
//!
//! ```
//! use power_residue::constant_time::{Character, symbol};
//!
//! // The Jacobi symbol of two secret integers, of one limb each.
//! assert_eq!(symbol(2, &[1001], &[9907])?.reveal()?.to_string(), "-1");
//!
//! // A secret residue modulo a public prime of up to four limbs.
//! let quadratic = Character::<4>::new(2, "2^255 - 19")?;
//! assert!(bool::from(quadratic.symbol(&[81, 0, 0, 0]).is_one()));
//! # Ok::<(), power_residue::Error>(())
//! ```
//!
//! No branch, index or division depends on an operand, and no call allocates. Only the order and the
//! widths are public, and a character's modulus and root. That was checked in the optimised machine
//! code for x86-64, Cortex-M4, 32-bit RISC-V and 64-bit ARM, and assumes that multiplication takes
//! constant time. Nobody has audited it. `docs/constant-time.md` has the whole promise, and says what
//! the feature `zeroize` wipes. **Everything outside this module is variable-time.**

pub use constant_time_core::{Limbs, Operand, SecretSymbol, Signed, subtle, symbol};

use crate::ibig::IBig;
use crate::{Error, IntegerOperand};

constant_time_core::character_api!(
    order: order,
    parameters: (order: u32),
    descent: cyclo_methods::descent,
    errors: "Also [`Error::OrderOutOfRange`], or [`Error::OrderNotSupported`] unless the order is 2, \
        3, 4, 6 or 12. A multiple of 3 needs the feature `eisenstein`, and one of 4 `gaussian`.",
);
