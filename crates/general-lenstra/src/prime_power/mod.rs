//! The symbol in `Z[ζ]` for an order that is a prime power, on which every other symbol rests.
//!
//! | module | holds |
//! |---|---|
//! | `denominator` | the entry point: an ideal, prepared for the method of its order |
//! | `multiple` | from an ideal to an element |
//! | `wide`, `by_descent` | the descent with multipliers, and what surrounds it |
//! | `easy`, `search` | the orders without a descent, and the end of a descent that stalls |
//! | `factored`, `rational` | Euler's criterion |
//! | `factors`, `norm` | integers |

mod by_descent;
mod denominator;
mod easy;
mod factored;
mod factors;
mod multiple;
mod norm;
mod rational;
mod search;
mod wide;

pub use denominator::{Denominator, symbol, wide_symbol};
