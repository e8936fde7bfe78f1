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

use cyclo_core::internal::{Path, PerOrder, PrimePower};
use cyclo_core::{Error, Symbol};
use ibig::IBig;
use integer_core::prelude::*;

use guide::Embeddings;
use lehmer::Lehmer;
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

    /// A root of unity s and a pair [x, y] with (a/b) = s·(x/y), for a b that is prime to λ.
    /// Unless the descent stalls, x is zero and y is the gcd.
    pub fn reduce_symbol(self, a: &[IBig], b: &[IBig]) -> (Symbol, [Vec<IBig>; 2]) {
        let (exponent, pair) = Lehmer::new(self.tables, self.rows, a, b).symbol();
        (Symbol::new(self.shape().order, Some(exponent.into())), pair)
    }

    /// A pair [x, y] that generates the same ideal as a and b, which are not both zero. Unless the
    /// descent stalls, x is zero. If it does, (y) is as a rule that ideal times a small one.
    pub fn reduce_ideal(self, a: &[IBig], b: &[IBig]) -> [Vec<IBig>; 2] {
        Lehmer::new(self.tables, self.rows, a, b).shortest_pair()
    }
}
