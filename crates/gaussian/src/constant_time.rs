//! The quartic symbol and character for secret operands, in constant time.
//!
//! ```
//! use gaussian::constant_time::{Character, Signed, symbol};
//!
//! // (347 + 89i / 5 + 6i), with one limb for each coefficient.
//! let element = |x: i64, y: i64| (Signed::<1>::from(x), Signed::from(y));
//! assert_eq!(symbol(&element(347, 89), &element(5, 6)).reveal()?.to_string(), "z^2");
//!
//! let quartic = Character::<4>::new("2^255 - 19")?;
//! assert!(bool::from(quartic.symbol(&[81, 0, 0, 0]).is_one()));
//! # Ok::<(), gaussian::Error>(())
//! ```
//!
//! No branch, index or division depends on an operand, and no call allocates. Only the widths are
//! public, and a character's modulus and root. That was checked in the optimised machine code for
//! x86-64, Cortex-M4, 32-bit RISC-V and 64-bit ARM, and assumes that multiplication takes constant
//! time. Nobody has audited it. `docs/constant-time.md` has the whole promise, and says what the
//! feature `zeroize` wipes. **Everything outside this module is variable-time.**

use crate::ibig::IBig;
use crate::{DESCENT, Error, IntegerOperand, ORDER};

constant_time_core::field_api!(quartic);
