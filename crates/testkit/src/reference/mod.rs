//! A second implementation, as plain as it can be.

pub(crate) mod cyclotomic;
mod integers;
pub mod lattice;
pub(crate) mod modulo_prime;
pub(crate) mod prime_ideal;

pub use integers::*;
