//! The primes above a rational prime p, as the maximal ideals of O/p for an order O that is maximal
//! at p. Only p is looked at, so the discriminant is not factored.

use cyclo_core::Error;
use cyclo_core::internal::{Fraction, polynomial};
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};
use lattice_core::matrix::{self, Matrix};
use lattice_core::{Span, hermite};

use crate::limits::{Limit, MAX_INDEX_BITS};
use crate::number_field::residues::{Residues, kernel, subspace_basis};
use crate::number_field::{LazySpan, NumberField};

/// O/p. The denominator of O is a power of p.
pub struct Decomposition {
    pub field: NumberField,
    pub residues: Residues,
    pub frobenius: Matrix,
    /// The Hermite form of the elements that lie in every prime above p.
    radical: Matrix,
}

/// A prime ideal 𝔭 above p.
pub struct Factor {
    /// Its Hermite form, on the basis of O.
    pub form: Matrix,
    /// The idempotent of O/p that lies in all the other primes.
    pub idempotent: Vec<IBig>,
}

impl Factor {
    /// f, for the norm p^f.
    pub fn residue_degree(&self) -> usize {
        self.form.len() - subspace_basis(&self.form).count()
    }

    /// The one element of the class of x modulo 𝔭 that has zeros where the form has a pivot 1.
    pub fn reduce(&self, mut x: Vec<IBig>) -> Vec<IBig> {
        let prime = &self.form[0][0];
        for (i, row) in self.form.iter().enumerate().filter(|(i, row)| row[*i].is_one()) {
            let multiple = -x[i].modulo(prime);
            matrix::add_multiple(&mut x, &multiple, row);
        }
        polynomial::modulo(&x, prime)
    }

    pub fn contains(&self, x: &[IBig]) -> bool {
        polynomial::is_zero(&self.reduce(x.to_vec()))
    }
}

impl Decomposition {
    /// The Round 2 method of Pohst and Zassenhaus: an order is maximal at p if it holds every
    /// element that multiplies its radical into itself.
    pub fn new(field: &NumberField, prime: &IBig) -> Result<Self, Error> {
        let (ring, degree) = (field.ring(), field.degree());
        let may_divide_index = field.suspect_primes().exact_quotient(&prime.pow(2)).is_some();
        // A nilpotent element vanishes at the power of the degree.
        let steps = (1..).find(|&j| prime.pow(j) >= degree.into()).expect("p is above 1") as u32;
        let mut order = LazySpan::from(Span::whole(degree));
        // The order grows in every pass, within the ring of integers.
        loop {
            let residues = Residues::new(ring, &order, prime.clone());
            let frobenius = residues.frobenius();
            let radical = kernel(matrix::power(&frobenius, steps, prime), prime);
            let found = Self { field: field.clone(), residues, frobenius, radical };
            match may_divide_index.then(|| found.multipliers()) {
                Some(larger) if larger != *order => order = larger.into(),
                _ => return Ok(found),
            }
            let what = "the power of the prime in a denominator of the ring of integers";
            Limit::check(what, order.denominator.bits(), MAX_INDEX_BITS)?;
        }
    }

    pub fn prime(&self) -> &IBig {
        &self.residues.modulus
    }

    /// The coordinates of c·x, and c: the part of the denominator that is prime to p. That brings
    /// any algebraic integer x into O.
    pub fn cleared(&self, x: &Fraction) -> (Vec<IBig>, IBig) {
        let mut rest = x.denominator().clone();
        let power = self.prime().pow(integer::remove(&mut rest, self.prime()));
        let coordinates = self.residues.order.coordinates(x.numerator(), &power);
        (coordinates.expect("O is maximal at p"), rest)
    }

    fn multipliers(&self) -> Span {
        let (ring, order) = (self.field.ring(), &self.residues.order);
        let rows = self.radical.iter().map(|row| matrix::apply(row, &order.basis));
        let radical =
            Span::new(ring, rows, &(order.modulus() * self.prime())).over(&order.denominator);
        radical.colon(ring, &radical)
    }

    /// The Hermite form of the ideal that p and these elements generate.
    pub fn ideal(&self, generators: &[Vec<IBig>]) -> Matrix {
        let rows = generators.iter().flat_map(|g| self.residues.multiples(g));
        hermite::form(self.field.degree(), rows, self.prime())
    }

    /// The primes, by residue degree and then by Hermite form.
    pub fn factors(&self) -> Vec<Factor> {
        let factor = |idempotent: Vec<IBig>| {
            let others = self.residues.multiples(&self.residues.complement(&idempotent));
            let rows = others.into_iter().chain(subspace_basis(&self.radical).cloned());
            Factor { form: hermite::form(self.field.degree(), rows, self.prime()), idempotent }
        };
        let idempotents = self.residues.idempotents(&self.frobenius);
        let mut factors: Vec<Factor> = idempotents.into_iter().map(factor).collect();
        factors.sort_by_cached_key(|factor| (factor.residue_degree(), factor.form.clone()));
        factors
    }

    /// An α for which the prime is (p, α). Where O is `Z[X]`, it is a factor of f modulo p.
    pub fn second_generator(&self, factor: &Factor) -> Vec<IBig> {
        let zero = self.residues.reduce(&[]);
        let lowest = subspace_basis(&factor.form).next().unwrap_or(&zero).clone();
        // These are 1 at the other primes. If p lies in 𝔭², some basis element of 𝔭 does not.
        let elsewhere = self.residues.complement(&factor.idempotent);
        let adjusted = core::iter::once(&zero).chain(subspace_basis(&factor.form)).map(|row| {
            let here = self.residues.mul(row, &factor.idempotent);
            self.residues.reduce(&polynomial::add(&here, &elsewhere))
        });
        let generates = |alpha: &Vec<IBig>| self.ideal(core::slice::from_ref(alpha)) == factor.form;
        core::iter::once(lowest).chain(adjusted).find(generates).expect("O is maximal at p")
    }

    /// The text form of the prime (p, α).
    pub fn name(&self, alpha: &[IBig]) -> String {
        name(&self.field, self.prime(), self.residues.element(alpha))
    }
}

/// The text form of the prime (p, α).
pub fn name(field: &NumberField, prime: &IBig, alpha: Fraction) -> String {
    if alpha.is_zero() { format!("({prime})") } else { format!("({prime}, {})", field.wrap(alpha)) }
}
