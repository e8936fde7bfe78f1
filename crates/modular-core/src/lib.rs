//! The questions modulo n: characters, powers and roots. All code is variable-time.
//!
//! Depend on `power-residue`, which offers these items. Their paths here may change in any release.

#![no_std]

#[macro_use]
extern crate alloc;
#[cfg(not(target_os = "none"))]
extern crate std;

// Each module uses only those before it: smooth, recent, character, word, powers.
mod character;
mod powers;
mod recent;
mod smooth;
pub mod word;

pub use character::{AnyCharacter, Character, CharacterMethod, LargeCharacter, LargeSymbol, split};
pub use powers::{Moduli, Powers};
pub use recent::Recent;
