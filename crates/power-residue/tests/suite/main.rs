//! Every method against the definition, Euler's criterion, and against the laws that it implies.

#![cfg(feature = "general-lenstra")]

mod characters;
mod descent;
mod fields;
mod number_fields;
mod orders;
mod support;
