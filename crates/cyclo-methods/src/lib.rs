//! The symbol in `Z[ζ]` for an order that is a prime power, on which every other symbol rests, and
//! the [`Method`] that computes it.
//!
//! For the sibling crates only. Any release may change it; depend on `power-residue` instead.

#![no_std]
#![allow(missing_docs, reason = "few items reach a user")]

#[macro_use]
extern crate alloc;

mod denominator;
#[cfg(feature = "every-order")]
mod large_degree;
#[cfg(feature = "every-order")]
#[rustfmt::skip]
pub mod tables {
    pub mod order_13;
    pub mod order_16;
    pub mod order_9;
}

use cyclo_core::Error;
use cyclo_core::internal::{Descent, PrimePower, Ring};

pub use denominator::{Denominator, symbol};
#[cfg(feature = "every-order")]
pub use large_degree::{MAX_SEARCH_BITS, wide_symbol};

/// The orders of [`Method::WideDescent`]. For the larger prime powers a step would take thousands
/// of times as many multipliers.
pub const WIDE_ORDERS: [u32; 16] = [17, 19, 23, 25, 27, 29, 31, 32, 37, 41, 43, 47, 49, 53, 64, 81];

/// A way to compute symbols in `Z[ζ]`.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// Euclid's algorithm on integers, for order 2.
    Jacobi,
    /// The descent that is compiled for this order.
    Descent(&'static Descent),
    /// The descent with multipliers, whose degree is a run-time value.
    WideDescent,
    /// A search for a numerator whose norm is easy to factor, for the other prime powers.
    Search,
}

impl Method {
    /// The method for an order, unless it is no prime power or its feature is off.
    #[inline]
    pub fn of(order: u32) -> Result<Self, Error> {
        Ok(match descent(order) {
            Some(descent) => Self::Descent(descent),
            None if order == 2 => Self::Jacobi,
            None if !cfg!(feature = "every-order") => return Err(Error::OrderNotSupported(order)),
            None if WIDE_ORDERS.contains(&order) => Self::WideDescent,
            None => PrimePower::new(order).map(|_| Self::Search)?,
        })
    }
}

/// The descent of an order that has a field crate, where every ideal has a generator.
pub fn euclidean_descent(order: u32) -> Result<&'static Descent, Error> {
    Ring::check_order(order)?;
    descent(order)
        .filter(|descent| descent.always_finishes())
        .ok_or(Error::OrderNotSupported(order))
}

/// The descent that is compiled for this order, if there is one and its feature is on.
#[inline]
pub fn descent(order: u32) -> Option<&'static Descent> {
    match order {
        #[cfg(feature = "eisenstein")]
        3 => Some(&eisenstein::DESCENT),
        #[cfg(feature = "gaussian")]
        4 => Some(&gaussian::DESCENT),
        #[cfg(feature = "quintic")]
        5 => Some(&quintic::DESCENT),
        #[cfg(feature = "septic")]
        7 => Some(&septic::DESCENT),
        #[cfg(feature = "octic")]
        8 => Some(&octic::DESCENT),
        #[cfg(feature = "hendecic")]
        11 => Some(&hendecic::DESCENT),
        #[cfg(feature = "every-order")]
        9 => Some(&tables::order_9::DESCENT),
        #[cfg(feature = "every-order")]
        13 => Some(&tables::order_13::DESCENT),
        #[cfg(feature = "every-order")]
        16 => Some(&tables::order_16::DESCENT),
        _ => None,
    }
}
