//! What stands above the rows.

pub mod guess;
pub mod names;
pub mod spare;

pub use names::Column;

/// Whether a header stands above the rows.
#[derive(Clone, Copy, PartialEq)]
pub enum Headers {
    Guessed,
    Present,
    Absent,
}
