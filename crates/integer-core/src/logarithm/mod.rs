//! Logarithms in a cyclic group of smooth order in a finite field, after Pohlig and Hellman.
//!
//! The exponent is written in a mixed base whose digits each have a table. Finding the lower half of
//! the digits first and then the upper takes about n·log n products for n bits, and not n².

mod table;

use alloc::sync::Arc;

use ibig::IBig;

use crate::prelude::*;
use crate::{Field, Form, Integer, interrupt, product};
use table::Table;

/// Small primes share a digit while their product is at most this.
const SHARED_DIGIT: u32 = 256;

/// The tables for one generator g. They take less than 17 KiB for each bit of its order.
#[derive(Clone, Debug)]
pub enum Logarithms {
    /// A cyclic group has one subgroup of each order, so equal digits share their table.
    Digit(Arc<Table>),
    /// The subgroups for the lower and the upper digits, whose orders multiply to that of g. The
    /// generator of each is g to the power of its index.
    Split { generator: Form, orders: [IBig; 2], halves: Box<[Self; 2]> },
}

impl Logarithms {
    /// For a generator whose order is the product of these powers of primes.
    pub fn new(ring: &impl Field, generator: Form, order: &[(u32, usize)]) -> Self {
        let mut digits = vec![1];
        for prime in order.iter().flat_map(|&(prime, count)| core::iter::repeat_n(prime, count)) {
            match digits.last_mut() {
                Some(digit) if *digit == 1 || *digit <= SHARED_DIGIT / prime => *digit *= prime,
                _ => digits.push(prime),
            }
        }
        Self::of_digits(ring, generator, &digits, &mut Vec::new())
    }

    fn of_digits(ring: &impl Field, g: Form, digits: &[u32], tables: &mut Vec<Arc<Table>>) -> Self {
        if let &[order] = digits {
            let known = tables.iter().position(|table| table.order == order);
            let index = known.unwrap_or_else(|| {
                tables.push(Table::new(ring, g, order).into());
                tables.len() - 1
            });
            return Self::Digit(tables[index].clone());
        }
        let digits = <[_; 2]>::from(digits.split_at(digits.len() / 2));
        let orders = digits.map(product);
        let half =
            |k: usize| Self::of_digits(ring, ring.power(&g, &orders[1 - k]), digits[k], tables);
        Self::Split { halves: Box::new([0, 1].map(half)), generator: g, orders }
    }

    /// The k below the order with y·gᵏ = 1: the negative of the logarithm. y must be in the group.
    pub fn cancelling(&self, ring: &impl Field, y: &[u64]) -> Option<IBig> {
        match self {
            Self::Digit(table) => table.cancelling(ring, y).map(IBig::from),
            Self::Split { generator, orders, halves } => {
                if orders[0].bits() > 16 {
                    interrupt::poll();
                }

                let lower = halves[0].cancelling(ring, &ring.power(y, &orders[1]))?;
                let rest = ring.product(ring.power(generator, &lower), y);
                Some(halves[1].cancelling(ring, &rest)? * &orders[0] + lower)
            }
        }
    }
}
