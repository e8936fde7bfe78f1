//! What powers, logarithms and roots of unity ask of a finite field.

use ibig::IBig;

use crate::limbs::{STACK_LIMBS, trimmed, with_limbs, with_scratch};
use crate::prelude::*;
use crate::{Integer, interrupt, product};

/// An element of a [`Field`], as a fixed number of limbs. Equal forms mean equal elements, and that
/// of zero is all zeros.
pub type Form = Vec<u64>;

/// The products in a finite field. Up to [`batch`](Self::batch) forms may lie end to end in a slice
/// that is changed.
pub trait Field {
    /// The form of 1.
    fn one(&self) -> &[u64];
    /// x ← x·y.
    fn multiply(&self, x: &mut [u64], y: &[u64]);
    /// x ← x².
    fn square(&self, x: &mut [u64]);
    /// The number of nonzero elements.
    fn units(&self) -> IBig;
    /// The elements that a root of unity is sought among the powers of, in their fixed order.
    fn bases(&self, skips_squares: bool) -> impl Iterator<Item = Form>;

    /// How many forms are best raised at once.
    fn batch(&self) -> usize {
        1
    }

    /// x ← x^e, for the e with these limbs.
    fn raise(&self, x: &mut [u64], exponent: &[u64]) {
        raise_by_windows(self, x, exponent);
    }

    /// x^|`exponent`|.
    fn power(&self, x: &[u64], exponent: &IBig) -> Form {
        let mut power = x.to_vec();
        with_limbs(exponent, |exponent| self.raise(&mut power, exponent));
        power
    }

    /// x·y.
    fn product(&self, mut x: Form, y: &[u64]) -> Form {
        self.multiply(&mut x, y);
        x
    }

    /// Whether an element whose order divides `order` has just that order, whose primes are given.
    fn has_order(&self, x: &[u64], order: &IBig, primes: &[u32]) -> bool {
        has_every_prime(self, &self.power(x, &(order / product(primes))), primes)
    }

    /// g^(units/m) for the first of the bases that gives it the order m, and that g. m divides the
    /// number of units, and has these primes.
    fn root_of_unity(&self, order: &IBig, primes: &[u32]) -> Option<(Form, Form)> {
        // A square cannot give an even order, and is much sooner seen than a power is taken.
        let (exponent, bases) = (self.units() / order, self.bases(order.residue(2) == 0));
        let mut powers = bases.map(|g| (self.power(&g, &exponent), g));
        powers.find(|(root, _)| self.has_order(root, order, primes))
    }
}

/// Whether an order that divides the product of these primes is that product.
pub(crate) fn has_every_prime(field: &(impl Field + ?Sized), x: &[u64], primes: &[u32]) -> bool {
    if primes.len() <= 1 {
        return primes.is_empty() || x != field.one();
    }
    let (lower, upper) = primes.split_at(primes.len() / 2);
    [(lower, upper), (upper, lower)]
        .into_iter()
        .all(|(kept, removed)| has_every_prime(field, &field.power(x, &product(removed)), kept))
}

/// The bits of an exponent.
#[derive(Clone, Copy)]
pub(crate) struct Bits<'a>(pub &'a [u64]);

impl Bits<'_> {
    pub fn count(self) -> usize {
        self.0.last().map_or(0, |top| 64 * self.0.len() - top.leading_zeros() as usize)
    }

    pub fn get(self, k: usize) -> bool {
        self.0[k / 64] >> (k % 64) & 1 == 1
    }

    /// The longest run of at most `width` bits that starts with the 1 below `end` and ends with a 1:
    /// its lowest position, and its value.
    fn window(self, end: usize, width: usize) -> (usize, usize) {
        let start = end.saturating_sub(width);
        let pair = u128::from(self.0[(end - 1) / 64]) << 64 | u128::from(self.0[start / 64]);
        let value = (pair >> (start % 64)) as usize & ((1 << (end - start)) - 1);
        (start + value.trailing_zeros() as usize, value >> value.trailing_zeros())
    }
}

/// Sliding windows, over a table of x, x³, x⁵, ….
pub fn raise_by_windows(field: &(impl Field + ?Sized), x: &mut [u64], exponent: &[u64]) {
    let exponent = Bits(trimmed(exponent));
    if exponent.count() == 0 || x.is_empty() {
        return x.chunks_exact_mut(field.one().len()).for_each(|x| x.copy_from_slice(field.one()));
    }
    let (size, mut end) = (x.len(), exponent.count());
    let ones = exponent.0.iter().map(|limb| limb.count_ones() as usize).sum::<usize>();
    let products = |width: &usize| (1 << (width - 1)) + ones.min(end / (width + 1));
    // The table stays on the stack, unless a product is so long that the heap costs nothing beside it.
    let widths = (1..=6).filter(|width| size > 512 || size << (width - 1) <= STACK_LIMBS);
    let width = widths.min_by_key(products).unwrap_or(1);
    with_scratch(size << (width - 1), |table| {
        table[..size].copy_from_slice(x);
        if width > 1 {
            field.square(x);
        }
        for start in (size..table.len()).step_by(size) {
            table.copy_within(start - size..start, start);
            field.multiply(&mut table[start..start + size], x);
        }
        let odd_power = |value: usize| &table[value / 2 * size..][..size];
        let (start, value) = exponent.window(end, width);
        x.copy_from_slice(odd_power(value));
        end = start;
        while end > 0 {
            if end.is_multiple_of(64) && end > 1024 {
                interrupt::poll();
            }

            if exponent.get(end - 1) {
                let (start, value) = exponent.window(end, width);
                (start..end).for_each(|_| field.square(x));
                field.multiply(x, odd_power(value));
                end = start;
            } else {
                field.square(x);
                end -= 1;
            }
        }
    });
}
