//! The prime field, and vectors over it: the forms of their entries, end to end.

use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Field, Form, Integer, Montgomery};

/// From this many limbs in a polynomial on, Karatsuba's products save more than their additions
/// cost. A square has half as many products to save, and so needs twice the limbs.
const KARATSUBA_LIMBS: usize = 12;

/// `F_p`.
#[derive(Clone, Debug)]
pub struct Scalars {
    pub prime: IBig,
    /// `None` for p = 2, where a form is one limb that holds the residue.
    pub odd: Option<Montgomery>,
}

impl Scalars {
    pub fn new(prime: &IBig) -> Self {
        Self { prime: prime.clone(), odd: (prime.residue(2) == 1).then(|| Montgomery::new(prime)) }
    }

    #[inline]
    pub fn one(&self) -> &[u64] {
        self.odd.as_ref().map_or(&[1], Field::one)
    }

    /// The limbs in a form.
    #[inline]
    pub fn width(&self) -> usize {
        self.one().len()
    }

    /// The vector of this length that starts with these integers.
    pub fn vector(&self, entries: &[IBig], length: usize) -> Form {
        let mut vector = vec![0; length * self.width()];
        for (form, entry) in vector.chunks_exact_mut(self.width()).zip(entries) {
            match &self.odd {
                Some(ring) => ring.enter_integer(entry, form),
                None => form[0] = entry.residue(2),
            }
        }
        vector
    }

    /// The residue in `0..p` of one form.
    pub fn residue(&self, form: &[u64]) -> IBig {
        self.odd.as_ref().map_or_else(|| form[0].into(), |ring| ring.residue(form))
    }

    /// The residues of a vector, up to the last that is not zero.
    pub fn residues(&self, vector: &[u64]) -> Vec<IBig> {
        self.trimmed(vector).chunks_exact(self.width()).map(|form| self.residue(form)).collect()
    }

    /// A vector without the zero entries at its end.
    pub fn trimmed<'a>(&self, vector: &'a [u64]) -> &'a [u64] {
        let limbs = vector.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1);
        &vector[..limbs.next_multiple_of(self.width())]
    }

    /// Adds x to the start of `sums`.
    pub fn add(&self, sums: &mut [u64], x: &[u64]) {
        self.entry_by_entry(sums, x, Montgomery::add);
    }

    /// Subtracts x from the start of `sums`.
    pub fn subtract(&self, sums: &mut [u64], x: &[u64]) {
        self.entry_by_entry(sums, x, Montgomery::subtract);
    }

    #[inline]
    fn entry_by_entry(&self, x: &mut [u64], y: &[u64], f: fn(&Montgomery, &mut [u64], &[u64])) {
        for (x, y) in x.chunks_exact_mut(self.width()).zip(y.chunks_exact(self.width())) {
            match &self.odd {
                Some(ring) => f(ring, x, y),
                None => x[0] ^= y[0],
            }
        }
    }

    /// Adds `factor`·x to the start of `sums`.
    #[inline]
    pub fn add_multiple(&self, sums: &mut [u64], factor: &[u64], x: &[u64]) {
        match &self.odd {
            _ if Montgomery::is_zero(factor) => (),
            Some(ring) => ring.add_multiple(sums, factor, x),
            None => sums.iter_mut().zip(x).for_each(|(sum, term)| *sum ^= term),
        }
    }

    /// Writes the product of two polynomials over zeros, or without a y the square of x.
    pub fn write_product(&self, product: &mut [u64], x: &[u64], y: Option<&[u64]>) {
        let width = self.width();
        let is_long = match y {
            Some(y) => y.len() == x.len() && x.len() >= KARATSUBA_LIMBS,
            None => x.len() >= 2 * KARATSUBA_LIMBS,
        };
        // Modulo 2 a product costs no more than a sum.
        if !is_long || x.len() == width || self.odd.is_none() {
            let Some(y) = y else { return self.write_square(product, x) };
            let rows = x.chunks_exact(width).enumerate();
            return rows.for_each(|(i, c)| self.add_multiple(&mut product[i * width..], c, y));
        }
        // Karatsuba: for the halves of x and y, x₀y₁ + x₁y₀ is (x₀ + x₁)·(y₀ + y₁) − x₀y₀ − x₁y₁.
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
        integer::with_scratch(width, |doubled| {
            // From the top down, each coefficient's own square finds its place still empty.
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

    /// Σ cᵢ·rowᵢ, for the entries cᵢ of a vector.
    pub fn combination(&self, coefficients: &[u64], rows: &[Form]) -> Form {
        let mut sum = vec![0; rows[0].len()];
        let terms = coefficients.chunks_exact(self.width()).zip(rows);
        terms.for_each(|(c, row)| self.add_multiple(&mut sum, c, row));
        sum
    }

    /// x ← `factor`·x, for a factor that is not zero.
    pub fn scale(&self, x: &mut [u64], factor: &[u64]) {
        if let Some(ring) = self.odd.as_ref().filter(|ring| ring.one() != factor) {
            x.chunks_exact_mut(factor.len()).for_each(|entry| ring.multiply(entry, factor));
        }
    }

    /// x ← `base`^`exponent`·x, for a base that is not zero.
    pub fn scale_by_power(&self, x: &mut [u64], base: &[u64], exponent: usize) {
        if let Some(ring) = self.odd.as_ref().filter(|_| exponent > 0) {
            integer::with_scratch(base.len(), |power| {
                power.copy_from_slice(base);
                ring.raise(power, &[exponent as u64]);
                self.scale(x, power);
            });
        }
    }

    /// x ← −x.
    pub fn negate(&self, x: &mut [u64]) {
        if let Some(ring) = &self.odd {
            x.chunks_exact_mut(ring.limbs()).for_each(|entry| ring.negate(entry));
        }
    }

    /// The inverse of a form that is not zero.
    pub fn inverse(&self, form: &[u64]) -> Form {
        let inverse = integer::inverse_modulo(&self.residue(form), &self.prime);
        self.vector(&[inverse.expect("the modulus is prime")], 1)
    }
}
