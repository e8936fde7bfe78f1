//! Bounds on input. Past one of them a function returns [`Error::TooLarge`](crate::Error::TooLarge)
//! or a [`ParseError`](crate::ParseError), without first doing the work.
//!
//! A later release may raise a bound, never lower it.

use core::fmt;

/// The largest order of a symbol.
pub const MAX_ORDER: u32 = 128;

/// The largest degree of a number field, and of a polynomial over Q that is read.
pub const MAX_DEGREE: usize = 128;

/// The most bits in a number, and in all coefficients of an evaluated expression or a power.
pub const MAX_BITS: usize = 1 << 22;

/// The most bits in a modulus that is tested for primality, as a character's is without a root.
pub const MAX_PRIME_BITS: usize = 1 << 13;

/// The most that φ(m) times the bits of a character's modulus may be. If m has a prime power factor
/// of 59 or more, other than 64 and 81, the modulus also stays within `MAX_SEARCH_BITS`, or within
/// [`MAX_PRIME_BITS`] if it is a prime.
pub const MAX_MODULUS_SIZE: usize = 1 << 23;

/// The most that the degree of a number field times the bits of a rational prime may be, for the
/// places above it. The prime also stays within [`MAX_PRIME_BITS`].
pub const MAX_PLACE_SIZE: usize = 1 << 15;

/// The most bits in the power of that prime that an algebraic integer can have as its denominator.
pub const MAX_INDEX_BITS: usize = 1 << 11;

/// The largest degree of a finite field, and of a polynomial modulo a prime that is read.
pub const MAX_FIELD_DEGREE: usize = 1024;

/// The most that the degree of a finite field times the bits of its prime may be. The prime also
/// stays within [`MAX_PRIME_BITS`].
pub const MAX_FIELD_BITS: usize = 1 << 16;

/// The most bytes in one expression, and in one row of a file.
pub const MAX_TEXT_BYTES: usize = 4 << 20;

/// The most entries of a coefficient list, and generators of an ideal, in text.
pub const MAX_ENTRIES: usize = 2048;

/// The deepest nesting of brackets and exponents.
pub const MAX_NESTING: usize = 100;

/// The bound that an input went past.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// [`MAX_DEGREE`].
    Degree,
    /// [`MAX_BITS`].
    Bits,
    /// [`MAX_TEXT_BYTES`].
    Text,
    /// [`MAX_NESTING`].
    Nesting,
    /// [`MAX_ENTRIES`].
    Entries,
    /// The arithmetic that one expression may ask for: about half a second.
    Work,
    /// The size of an operand, for a method that is slower than the descent.
    #[non_exhaustive]
    Operand {
        /// What was measured.
        what: &'static str,
        /// The most bits that the method takes.
        max_bits: usize,
    },
    /// [`MAX_FIELD_DEGREE`].
    FieldDegree,
}

impl Limit {
    /// Refuses `what` if it has more than `max_bits` bits.
    #[doc(hidden)]
    pub fn check(what: &'static str, bits: usize, max_bits: usize) -> Result<(), crate::Error> {
        if bits > max_bits {
            return Err(crate::Error::TooLarge(Self::Operand { what, max_bits }));
        }
        Ok(())
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Degree => write!(f, "the degree is above the limit of {MAX_DEGREE}"),
            Self::FieldDegree => write!(f, "the degree is above the limit of {MAX_FIELD_DEGREE}"),
            Self::Bits => write!(f, "the value is larger than the limit of {MAX_BITS} bits"),
            Self::Text => write!(f, "the text is longer than the limit of {MAX_TEXT_BYTES} bytes"),
            Self::Nesting => write!(f, "the nesting is deeper than the limit of {MAX_NESTING}"),
            Self::Entries => {
                write!(f, "the list is longer than the limit of {MAX_ENTRIES} entries")
            }
            Self::Work => f.write_str("the expression needs more arithmetic than the limit allows"),
            Self::Operand { what, max_bits } => {
                write!(f, "{what} is larger than this method's limit of {max_bits} bits")
            }
        }
    }
}
