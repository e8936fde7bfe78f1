//! The cubic symbol and character for secret operands, in constant time.
//!
//! ```
//! use eisenstein::constant_time::{Character, Signed, symbol};
//!
//! // (31 − ω / 1 + 10ω), with one limb for each coefficient.
//! let element = |x: i64, y: i64| (Signed::<1>::from(x), Signed::from(y));
//! assert_eq!(symbol(&element(31, -1), &element(1, 10)).reveal()?.to_string(), "z");
//!
//! // 2 is a cube modulo 31.
//! assert!(bool::from(Character::<1>::new(31)?.symbol(&[2]).is_one()));
//! # Ok::<(), eisenstein::Error>(())
//! ```
//!
//! No branch, index or division depends on an operand, and no call allocates. Only the widths are
//! public, and a character's modulus and root. That was checked in the optimised machine code for
//! x86-64, Cortex-M4, 32-bit RISC-V and 64-bit ARM, and assumes that multiplication takes constant
//! time. Nobody has audited it. `docs/constant-time.md` has the whole promise, and says what the
//! feature `zeroize` wipes. **Everything outside this module is variable-time.**

use crate::ibig::IBig;
use crate::{DESCENT, Error, IntegerOperand, ORDER};

constant_time_core::field_api!(cubic);
