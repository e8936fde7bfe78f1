//! The prime field, and vectors over it: the forms of their entries, end to end.

use ibig::IBig;

use crate::prelude::*;
use crate::{Field, Form, Integer, Montgomery, WordModulus, inverse_modulo, with_scratch};

/// `F_p`.
#[derive(Clone, Debug)]
pub struct Scalars {
    pub prime: IBig,
    /// `None` for p = 2, where a form is one limb that holds the residue.
    pub odd: Option<Montgomery>,
    /// The same arithmetic without a call, if p is odd and below 2^32.
    small: Option<WordModulus>,
}

impl Scalars {
    pub fn new(prime: &IBig) -> Self {
        let odd = (prime.residue(2) == 1).then(|| Montgomery::new(prime));
        let small = u32::try_from(prime).ok().filter(|p| p % 2 == 1);
        Self { prime: prime.clone(), odd, small: small.map(|p| WordModulus::new(p.into())) }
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

    /// The vector of some integers, up to the last that is not zero modulo p.
    pub fn polynomial(&self, coefficients: &[IBig]) -> Form {
        let mut vector = self.vector(coefficients, coefficients.len());
        self.trim(&mut vector);
        vector
    }

    /// Drops the zero entries at the end of a vector.
    pub(super) fn trim(&self, vector: &mut Form) {
        vector.truncate(self.trimmed(vector).len());
    }

    /// Adds x to the start of `sums`.
    pub fn add(&self, sums: &mut [u64], x: &[u64]) {
        self.entry_by_entry(sums, x, WordModulus::sum, Montgomery::add);
    }

    /// Subtracts x from the start of `sums`.
    pub fn subtract(&self, sums: &mut [u64], x: &[u64]) {
        self.entry_by_entry(sums, x, WordModulus::difference, Montgomery::subtract);
    }

    #[inline]
    fn entry_by_entry(
        &self,
        x: &mut [u64],
        y: &[u64],
        of_words: impl Fn(WordModulus, u64, u64) -> u64,
        of_forms: impl Fn(&Montgomery, &mut [u64], &[u64]),
    ) {
        match (self.small, &self.odd) {
            (Some(ring), _) => x.iter_mut().zip(y).for_each(|(x, y)| *x = of_words(ring, *x, *y)),
            (_, Some(ring)) => {
                let pairs = x.chunks_exact_mut(ring.limbs()).zip(y.chunks_exact(ring.limbs()));
                pairs.for_each(|(x, y)| of_forms(ring, x, y));
            }
            _ => x.iter_mut().zip(y).for_each(|(x, y)| *x ^= y),
        }
    }

    /// The bits in a sum of this many products of forms, taken as integers, if it fits a word.
    pub(super) fn bits_of_sum(&self, terms: usize) -> Option<usize> {
        let most = u64::from(u32::try_from(&self.prime).ok()? - 1);
        Some((most * most).checked_mul(terms.max(1) as u64)?.ilog2() as usize + 1)
    }

    /// The form of such a sum.
    #[inline]
    pub(super) fn form_of_sum(&self, sum: u64) -> u64 {
        self.small.map_or(sum & 1, |ring| ring.residue(sum))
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
        if self.small.is_none() || self.bits_of_sum(rows.len()).is_none() {
            terms.for_each(|(c, row)| self.add_multiple(&mut sum, c, row));
            return sum;
        }
        // The compiler has vector instructions for the products of half words.
        let half = |form: u64| u64::from(form as u32);
        for (c, row) in terms.filter(|(c, _)| c[0] != 0) {
            sum.iter_mut().zip(row).for_each(|(sum, &entry)| *sum += half(c[0]) * half(entry));
        }
        sum.iter_mut().for_each(|sum| *sum = self.form_of_sum(*sum));
        sum
    }

    /// x ← `factor`·x, for a factor that is not zero.
    pub fn scale(&self, x: &mut [u64], factor: &[u64]) {
        match (self.small, &self.odd) {
            _ if self.one() == factor => (),
            (Some(ring), _) => x.iter_mut().for_each(|x| *x = ring.product(*x, factor[0])),
            (_, Some(ring)) => {
                x.chunks_exact_mut(factor.len()).for_each(|entry| ring.multiply(entry, factor));
            }
            _ => (),
        }
    }

    /// x ← `base`^`exponent`·x, for a base that is not zero.
    pub fn scale_by_power(&self, x: &mut [u64], base: &[u64], exponent: usize) {
        if let Some(ring) = self.odd.as_ref().filter(|_| exponent > 0) {
            with_scratch(base.len(), |power| {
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
        let inverse = inverse_modulo(&self.residue(form), &self.prime);
        self.vector(&[inverse.expect("the modulus is prime")], 1)
    }
}
