//! The symbol in `Z[ζ]` for an order that is a prime power, on which every other symbol rests.

mod denominator;
mod prime_search;

pub use denominator::{Denominator, symbol};
