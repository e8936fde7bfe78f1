//! What the tests of this workspace share: seeded operands with structure, and a second
//! implementation to take the truth from.
//!
//! Values come and go as `IBig`, and elements of `Z[ζ]` as coefficients from the constant term up.
//! All arithmetic on them is done in `num-bigint` or in plain words. The value of a symbol is an
//! `Option<u32>`: the exponent of ζ, or `None` for zero.
//!
//! | item | gives |
//! |---|---|
//! | [`check`] | runs a property on seeded sources, and says how to replay a failure |
//! | [`Source`] | integers, pairs, elements, prime ideals and denominators whose primes are known |
//! | [`reference`](mod@reference) | gcd, Jacobi, primality, roots and Euler's criterion on integers |
//! | [`Cyclotomic`] | products, conjugates and norms in `Z[ζ]`, and its prime ideals |
//! | [`PrimeIdeal`], [`Factored`] | the symbol by its definition |

mod convert;
mod elements;
mod integers;
mod known_primes;
mod papers;
pub mod reference;
mod source;
#[cfg(test)]
mod tests;

pub use convert::{big, bigs, ibig, ibigs};
pub use known_primes::Factored;
pub use num_bigint::{self, BigInt};
pub use papers::check_laws;
pub use reference::cyclotomic::Cyclotomic;
pub use reference::modulo_prime::ModuloPrime;
pub use reference::prime_ideal::PrimeIdeal;
pub use source::{Source, check, count};
pub use {num_integer, num_traits};
