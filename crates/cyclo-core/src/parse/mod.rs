//! One parser for integers, polynomials, elements and ideals. `docs/input.md` lists the forms.
//!
//! Each module uses only those above it.
//!
//! | modules | hold |
//! |---|---|
//! | `literal`, `lexer`, `names` | digits, tokens, and the names of a root of unity |
//! | `notation` | what the names of one text mean |
//! | `budget`, `modulo`, `arithmetic` | what an operation costs, and the operations |
//! | `grammar`, `calls`, `ideal` | the rules |
//! | `field_names`, `towers` | text that is about a field in a way that is not supported |
//! | `text`, `residue`, `operand` | the ways in |
//! | `doubt` | notes on text that could mean something else |

mod arithmetic;
mod budget;
mod calls;
pub mod doubt;
mod field_names;
mod grammar;
pub mod ideal;
pub mod lexer;
mod literal;
pub mod modulo;
mod names;
pub mod notation;
pub mod operand;
pub mod residue;
pub mod text;
mod towers;
