//! Every method against the definition, Euler's criterion, and against the laws that it implies.

#![cfg(feature = "general-lenstra")]

mod batches;
mod characters;
mod descent;
mod every_order;
mod fields;
mod finite_fields;
mod half_gcd;
mod interop;
mod lanes;
mod number_fields;
mod orders;
mod portable;
mod questions;
mod support;
