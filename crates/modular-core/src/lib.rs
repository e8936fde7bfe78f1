//! The questions modulo n and in finite fields: characters, powers and roots. All code is variable-time.
//!
//! Depend on `power-residue`, which offers these items. Their paths here may change in any release.

#![no_std]

#[macro_use]
extern crate alloc;

// Each module uses only those before it: smooth, recent, character, word, powers, finite_field,
// and then the rest.
#[cfg(feature = "ark-ff")]
pub mod arkworks;
mod character;
#[cfg(feature = "ff")]
pub mod ff;
pub mod finite_field;
mod powers;
mod recent;
mod smooth;
mod split;
pub mod word;

pub use character::{AnyCharacter, Character, CharacterMethod, LargeCharacter, LargeSymbol};
pub use powers::{Moduli, Powers, Roots};
pub use recent::Recent;
pub use smooth::{FACTORING, checked_primes};
pub use split::{split, split_any, split_with_root};
