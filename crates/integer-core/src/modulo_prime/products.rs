//! Products of polynomials.

use ibig::IBig;

use super::scalars::Scalars;
use crate::limbs::wide;
use crate::{Field, Montgomery, from_limbs, products, with_scratch, write_limbs};

/// From this many limbs in a polynomial on, Karatsuba's products save more than their additions
/// cost, and so does packing. A square has half as many products to save, and needs twice the limbs.
const LONG_LIMBS: usize = 12;

impl Scalars {
    /// Writes over zeros the product of two vectors of one length, or without a y the square of x.
    pub(super) fn write_product(&self, product: &mut [u64], x: &[u64], y: Option<&[u64]>) {
        let width = self.width();
        // Zero coefficients cost next to nothing term by term.
        let is_short = |x: &[u64], most: usize| {
            x.len() < most || x.iter().filter(|&&limb| limb != 0).nth(width.max(most - 1)).is_none()
        };
        let mut by_rows = |few: &[u64], other: &[u64]| {
            let (rows, other) = (few.chunks_exact(width).enumerate(), self.trimmed(other));
            rows.for_each(|(i, c)| self.add_multiple(&mut product[i * width..], c, other));
        };
        match y {
            Some(y) if is_short(y, LONG_LIMBS) => by_rows(y, x),
            Some(y) if is_short(x, LONG_LIMBS) => by_rows(x, y),
            None if self.odd.is_none() || is_short(x, 2 * LONG_LIMBS) => {
                self.write_square(product, self.trimmed(x));
            }
            _ => match self.bits_of_sum(x.len()) {
                Some(bits) => self.write_packed(product, x, y, bits),
                None => self.write_by_halves(product, x, y),
            },
        }
    }

    /// Kronecker's substitution: at x = 2^`bits` the polynomials are integers, and the coefficients
    /// of their product do not run into each other.
    fn write_packed(&self, product: &mut [u64], x: &[u64], y: Option<&[u64]>, bits: usize) {
        let packed = |x: &[u64]| {
            let mut limbs = vec![0; x.len() * bits / 64 + 2];
            for (start, &c) in (0..).step_by(bits).zip(x) {
                let shifted = wide(c, 1 << (start % 64));
                limbs[start / 64] |= shifted as u64;
                limbs[start / 64 + 1] = (shifted >> 64) as u64;
            }
            IBig::from(from_limbs(&limbs))
        };
        let (x, y, mut limbs) = (packed(x), y.map(packed), vec![0; product.len() * bits / 64 + 2]);
        write_limbs(&products::of_integers(&x, y.as_ref().unwrap_or(&x)), &mut limbs);
        for (start, c) in (0..).step_by(bits).zip(product) {
            let pair = u128::from(limbs[start / 64 + 1]) << 64 | u128::from(limbs[start / 64]);
            *c = self.form_of_sum((pair >> (start % 64)) as u64 & u64::MAX >> (64 - bits));
        }
    }

    /// Karatsuba: for the halves of x and y, x₀y₁ + x₁y₀ is (x₀ + x₁)·(y₀ + y₁) − x₀y₀ − x₁y₁.
    fn write_by_halves(&self, product: &mut [u64], x: &[u64], y: Option<&[u64]>) {
        let width = self.width();
        let half = x.len().div_ceil(2 * width) * width;
        let (low, high) = product.split_at_mut(2 * half);
        self.write_product(low, &x[..half], y.map(|y| &y[..half]));
        self.write_product(high, &x[half..], y.map(|y| &y[half..]));
        let mut room = vec![0; 4 * half - width];
        let (sums, middle) = room.split_at_mut(2 * half);
        for (sum, factor) in sums.chunks_exact_mut(half).zip([x].into_iter().chain(y)) {
            sum.copy_from_slice(&factor[..half]);
            self.add(sum, &factor[half..]);
        }
        self.write_product(middle, &sums[..half], y.map(|_| &sums[half..]));
        self.subtract(middle, low);
        self.subtract(middle, high);
        self.add(&mut product[half..], middle);
    }

    /// The products of different coefficients come twice, and for p = 2 they cancel.
    fn write_square(&self, square: &mut [u64], x: &[u64]) {
        let width = self.width();
        with_scratch(width, |doubled| {
            // From the top down, each coefficient's own square finds its entry still empty.
            for start in (0..x.len()).step_by(width).rev() {
                let (c, later) = x[start..].split_at(width);
                let (own, mixed) = square[2 * start..].split_at_mut(width);
                own.copy_from_slice(c);
                if let Some(ring) = self.odd.as_ref().filter(|_| !Montgomery::is_zero(c)) {
                    ring.square(own);
                    doubled.copy_from_slice(c);
                    ring.add(doubled, c);
                    ring.add_multiple(mixed, doubled, later);
                }
            }
        });
    }
}
