//! What a field crate is made from: the macros that write its API, its laws and characters, and
//! the loops that the papers share.

mod api;
pub mod character;
pub mod laws;
pub mod paper;
