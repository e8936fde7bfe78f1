//! Slices of operands, on rayon's thread pool. Results keep the order of the input.
//!
//! ```
//! use power_residue::{Character, parallel};
//!
//! let symbols = parallel::symbols(4, &[("i", "3 + 2i"), ("5", "0")]);
//! assert_eq!(symbols[0], power_residue::symbol(4, "i", "3 + 2i"));
//! assert_eq!(symbols[1], Err(power_residue::Error::ZeroDenominator));
//!
//! let cubic = Character::modulo(3, 31)?;
//! let values = parallel::character_symbols(&cubic, &[2.into(), 31.into()])?;
//! assert!(values[0].is_one() && values[1].is_zero());
//! # Ok::<(), power_residue::Error>(())
//! ```

use integer_core::prelude::*;
use rayon::prelude::*;

use crate::ibig::IBig;
use crate::{Character, Error, Operand, Symbol};

/// Enough to fill the lanes many times, unless that would leave threads without work.
fn chunk_length(items: usize) -> usize {
    let share = items / (4 * rayon::current_num_threads());
    if share < 4 { 1 } else { share.min(256) / 4 * 4 }
}

/// The [`symbol`](crate::symbol) of each pair. A bad pair spoils only its own result.
pub fn symbols<A: Operand + Sync, B: Operand + Sync>(
    order: u32,
    pairs: &[(A, B)],
) -> Vec<Result<Symbol, Error>> {
    let chunks = pairs.par_chunks(chunk_length(pairs.len()));
    chunks.flat_map_iter(|chunk| crate::symbols(order, chunk)).collect()
}

/// The value of a character at each integer.
///
/// # Errors
/// As for [`Character::symbol`].
pub fn character_symbols(character: &Character, values: &[IBig]) -> Result<Vec<Symbol>, Error> {
    let chunks =
        values.par_chunks(chunk_length(values.len())).map(|chunk| character.symbols(chunk));
    Ok(chunks.collect::<Result<Vec<_>, _>>()?.concat())
}
