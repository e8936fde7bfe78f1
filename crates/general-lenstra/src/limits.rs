//! Bounds on input, beyond those that all the crates share. Past one of them a function returns
//! [`Error::TooLarge`](crate::Error::TooLarge) without first doing the work.
//!
//! A later release may raise a bound, never lower it.

pub use cyclo_core::limits::*;
#[doc(inline)]
pub use cyclo_methods::MAX_SEARCH_BITS;
#[doc(inline)]
pub use lattice_core::limits::{MAX_LATTICE_SIZE, MAX_LLL_SIZE};

/// The most that d·max(d, 16) times the bits of a coefficient may be, in an element that is the
/// denominator for a composite order or in a number field. d is the degree.
pub const MAX_NORM_SIZE: usize = 1 << 26;

/// The most that the degree times the bits of a prime or of a coefficient may be, in
/// [`primes_above`](crate::cyclotomic::primes_above) and
/// [`tame_symbol`](crate::cyclotomic::tame_symbol).
pub const MAX_TAME_SIZE: usize = 1 << 13;

/// The most bits in a norm, which for an element counts as the degree times the bits of its largest
/// coefficient, for [`deterministic`](crate::cyclotomic::deterministic).
pub const MAX_DETERMINISTIC_BITS: usize = 2048;

/// The largest degree of the field, for [`deterministic`](crate::cyclotomic::deterministic).
pub const MAX_DETERMINISTIC_DEGREE: usize = 22;
