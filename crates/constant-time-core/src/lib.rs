//! Power residue symbols of order 2, 3 and 4 in constant time.
//!
//! For the sibling crates only. Any release may change it; use the module `constant_time` of
//! `power-residue`, `eisenstein` or `gaussian` instead.
//!
//! | file | holds |
//! |---|---|
//! | `descent` | the algorithm, and the proof of its number of steps |
//! | `ring` | what it needs to know of Z, `Z[ω]` and `Z[i]` |
//! | `pair`, `sum`, `mask` | arithmetic on long numbers and on their digits, and choices without branches |
//! | `symbol`, `character` | the two ways into it |
//! | `wipe` | the clearing of the stack after a call |
//! | `operand`, `value`, `api` | what users see |
//!
//! No branch, index or division may depend on a secret. `cargo xtask constant-time` checks that in
//! the machine code. The arithmetic is not generic in the widths, so that every width runs the same
//! code: only the room on the stack and the reading of an operand's words are.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod api;
mod character;
mod descent;
mod mask;
mod operand;
mod pair;
mod ring;
mod sum;
mod symbol;
mod value;
mod wipe;

pub use character::Character;
pub use operand::{Limbs, Operand, Signed};
pub use subtle;
pub use symbol::{cubic, quartic, symbol};
pub use value::SecretSymbol;
