//! The prime field, and vectors over it: the forms of their entries, end to end.

use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Field, Form, Integer, Montgomery};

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
        for (sum, term) in sums.chunks_exact_mut(self.width()).zip(x.chunks_exact(self.width())) {
            match &self.odd {
                Some(ring) => ring.add(sum, term),
                None => sum[0] ^= term[0],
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
