//! A Lehmer descent for fields in which the nearest quotient seldom lowers the norm.
//!
//! The numerator may be multiplied by a unit j for the price of a Hilbert symbol, and each j gives
//! a/b a fresh fractional part. So a step (a, b) ← (b, j·a − t·b) tries multipliers until the
//! norm halves. Floats choose the moves; the moves themselves are exact.
//!
//! The degree is a run-time value, so one copy of the code serves every order.

mod digits;
mod guide;
mod lehmer;
mod multipliers;
mod round;
mod rows;
mod tape;
mod units;

use cyclo_core::Error;
use cyclo_core::internal::{Path, PerOrder, PrimePower};

use guide::Embeddings;
pub use lehmer::Lehmer;
use multipliers::Multipliers;
use rows::Rows;
use tape::Law;
use units::Balance;

/// The constants of one field, derived on first use.
#[derive(Debug)]
struct Tables {
    embeddings: Embeddings,
    multipliers: Multipliers,
    balance: Balance,
    law: Law,
}

/// The descent of one field. Operands are coefficient slices no longer than its degree.
///
/// It is not proven to finish, and cannot if the operands have a common factor that is not
/// principal. Then it *stalls*, and hands back the pair that it has reached.
#[derive(Clone, Copy, Debug)]
pub struct WideDescent {
    tables: &'static Tables,
    rows: Rows,
}

impl WideDescent {
    pub fn new(shape: PrimePower, path: Path) -> Result<Self, Error> {
        static TABLES: PerOrder<Tables> = PerOrder::new();
        // The eight lanes of the search need eight different units 1 + ζ^k, with k below q/2.
        if shape.order < 17 || shape.degree() > digits::LARGEST_DEGREE {
            return Err(Error::OrderNotSupported(shape.order));
        }
        let rows = Rows::new(shape, path);
        let derive = || {
            let embeddings = Embeddings::new(&rows);
            let (multipliers, balance) =
                (Multipliers::new(&rows, &embeddings), Balance::new(&embeddings));
            Ok(Tables { embeddings, multipliers, balance, law: Law::new(shape.order)? })
        };
        Ok(Self { tables: TABLES.get(shape.order, derive)?, rows })
    }

    pub fn shape(self) -> PrimePower {
        self.rows.shape
    }
}
