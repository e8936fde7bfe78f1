//! Logarithms in a cyclic group of smooth order in a finite field, after Pohlig and Hellman.
//!
//! The exponent is written in a mixed base whose digits each have a table. Finding the lower half of
//! the digits first and then the upper takes about n·log n products for n bits, and not n².

mod table;

use ibig::IBig;

use crate::prelude::*;
use crate::{Field, Form, Integer, interrupt, product};
use table::Table;

/// Small primes share a digit while their product is at most this.
const SHARED_DIGIT: u32 = 256;

/// The tables for one generator g. They take less than 17 KiB for each bit of its order.
#[derive(Clone, Debug)]
pub struct Logarithms {
    group: Subgroup,
    /// A cyclic group has one subgroup of each order, so equal digits share their table.
    tables: Vec<Table>,
}

/// The subgroup of some order n, whose generator is g to the power of its index.
#[derive(Clone, Debug)]
enum Subgroup {
    Table(usize),
    /// The subgroups for the lower and the upper digits, whose orders multiply to n.
    Split {
        generator: Form,
        orders: [IBig; 2],
        halves: Box<[Subgroup; 2]>,
    },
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
        let mut tables = Vec::new();
        Self { group: Subgroup::new(ring, generator, &digits, &mut tables), tables }
    }

    /// The k below the order with y·gᵏ = 1: the negative of the logarithm. y must be in the group.
    pub fn cancelling(&self, ring: &impl Field, y: &[u64]) -> Option<IBig> {
        self.cancelling_in(&self.group, ring, y)
    }

    fn cancelling_in(&self, group: &Subgroup, ring: &impl Field, y: &[u64]) -> Option<IBig> {
        match group {
            Subgroup::Table(index) => self.tables[*index].cancelling(ring, y).map(IBig::from),
            Subgroup::Split { generator, orders, halves } => {
                if orders[0].bits() > 16 {
                    interrupt::poll();
                }

                let lower = self.cancelling_in(&halves[0], ring, &ring.power(y, &orders[1]))?;
                let mut rest = ring.power(generator, &lower);
                ring.multiply(&mut rest, y);
                Some(self.cancelling_in(&halves[1], ring, &rest)? * &orders[0] + lower)
            }
        }
    }
}

impl Subgroup {
    fn new(ring: &impl Field, generator: Form, digits: &[u32], tables: &mut Vec<Table>) -> Self {
        if let &[order] = digits {
            let known = tables.iter().position(|table| table.order == order);
            return Self::Table(known.unwrap_or_else(|| {
                tables.push(Table::new(ring, generator, order));
                tables.len() - 1
            }));
        }
        let digits = <[_; 2]>::from(digits.split_at(digits.len() / 2));
        let orders = digits.map(product);
        let half =
            |k: usize| Self::new(ring, ring.power(&generator, &orders[1 - k]), digits[k], tables);
        let halves = Box::new([0, 1].map(half));
        Self::Split { generator, orders, halves }
    }
}
