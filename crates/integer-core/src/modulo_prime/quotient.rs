//! Arithmetic in `F_p[x]/(f)`, for a monic f of degree k. An element is the vector of its k
//! coefficients, from the constant term up.

use ibig::IBig;
use once_cell::race::OnceBox;

use super::remainder::Divisor;
use super::scalars::Scalars;
use crate::prelude::*;
use crate::{Field, Form, Integer, Montgomery, digits, raise_by_windows, with_scratch};

/// `F_p[x]/(f)`. Only what speaks of units, subfields or roots of unity needs f to be irreducible.
#[derive(Clone, Debug)]
pub struct QuotientRing {
    pub scalars: Scalars,
    /// f, with coefficients in `0..p`.
    pub polynomial: Vec<IBig>,
    pub(super) divisor: Divisor,
    /// Whether f is x² + 1, the commonest of all, in which a square takes two products of
    /// coefficients, and a product three.
    is_gaussian: bool,
    /// `F_p[y]/(g)`, if f(x) is g(x²), as it is in the towers that pairings use.
    pub(super) half: Option<Box<Self>>,
    one: Form,
    /// Entry d is x^(p^d).
    pub(super) images: Vec<OnceBox<Form>>,
    /// Entry d has the first powers of that.
    pub(super) tables: Vec<OnceBox<Vec<Form>>>,
}

impl QuotientRing {
    /// For a polynomial of degree 1 or more that is monic modulo p.
    pub fn new(scalars: Scalars, f: &[IBig]) -> Self {
        let polynomial: Vec<_> = f.iter().map(|c| c.modulo(&scalars.prime)).collect();
        let is_even = polynomial.iter().skip(1).step_by(2).all(Integer::is_zero);
        let halved = || Vec::from_iter(polynomial.iter().step_by(2).cloned());
        Self {
            half: is_even.then(|| Box::new(Self::new(scalars.clone(), &halved()))),
            divisor: Divisor::new(&scalars, &polynomial),
            is_gaussian: polynomial == [1, 0, 1].map(IBig::from),
            one: scalars.vector(&[1.into()], f.len() - 1),
            images: vec![OnceBox::new(); f.len()],
            tables: vec![OnceBox::new(); f.len()],
            scalars,
            polynomial,
        }
    }

    /// k.
    pub fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }

    /// The element with these coefficients, of which there may be any number.
    pub fn form(&self, coefficients: &[IBig]) -> Form {
        self.remainder(self.scalars.vector(coefficients, coefficients.len().max(self.degree())))
    }

    /// The element x.
    pub fn variable(&self) -> Form {
        self.form(&[0.into(), 1.into()])
    }

    /// The element that a polynomial of any length stands for.
    pub(super) fn remainder(&self, mut x: Form) -> Form {
        self.divisor.reduce(&self.scalars, &mut x);
        x.resize(self.one.len(), 0);
        x
    }

    /// x ← x·y, or without a y, x ← x².
    fn multiply_or_square(&self, x: &mut [u64], y: Option<&[u64]>) {
        with_scratch(2 * x.len() - self.scalars.width(), |product| {
            self.scalars.write_product(product, x, y);
            self.divisor.reduce(&self.scalars, product);
            x.copy_from_slice(&product[..x.len()]);
        });
    }

    /// The inverse, if there is one.
    pub fn inverse(&self, x: &[u64]) -> Option<Form> {
        let one = self.scalars.one();
        let [common, inverse] = self.scalars.extended_gcd(x, &self.divisor.vector, one);
        (common == one).then(|| self.remainder(inverse))
    }

    /// 1, x, x², … up to this many.
    pub fn powers(&self, x: &[u64], count: usize) -> Vec<Form> {
        let mut powers = vec![self.one.clone()];
        (1..count).for_each(|i| powers.push(self.product(x.to_vec(), &powers[i - 1])));
        powers
    }
}

impl Field for QuotientRing {
    fn one(&self) -> &[u64] {
        &self.one
    }

    fn multiply(&self, x: &mut [u64], y: &[u64]) {
        let (Some(ring), true) = (&self.scalars.odd, self.is_gaussian) else {
            return self.multiply_or_square(x, Some(y));
        };
        // (a + b·x)·(c + d·x) = ac − bd + ((a + b)·(c + d) − ac − bd)·x.
        with_scratch(x.len(), |products| {
            products.copy_from_slice(x);
            ring.multiply(products, y);
            let width = ring.limbs();
            let ((a, b), (ac, bd)) = (x.split_at_mut(width), products.split_at(width));
            ring.add(b, a);
            a.copy_from_slice(&y[..width]);
            ring.add(a, &y[width..]);
            ring.multiply(b, a);
            ring.subtract(b, ac);
            ring.subtract(b, bd);
            a.copy_from_slice(ac);
            ring.subtract(a, bd);
        });
    }

    fn square(&self, x: &mut [u64]) {
        let (Some(ring), true) = (&self.scalars.odd, self.is_gaussian) else {
            return self.multiply_or_square(x, None);
        };
        // (a + b·x)² = (a + b)·(a − b) + 2b·a·x.
        with_scratch(x.len(), |factors| {
            let (a, b) = x.split_at_mut(ring.limbs());
            let (difference, first) = factors.split_at_mut(ring.limbs());
            first.copy_from_slice(a);
            difference.copy_from_slice(a);
            ring.subtract(difference, b);
            ring.add(a, b);
            ring.multiply(first, b);
            ring.multiply(a, difference);
            b.copy_from_slice(first);
            ring.add(b, first);
        });
    }

    fn raise(&self, x: &mut [u64], exponent: &[u64]) {
        match &self.scalars.odd {
            Some(ring) if self.degree() == 1 => ring.raise(x, exponent),
            _ => match self.power_by_period(x, exponent) {
                Some(power) => x.copy_from_slice(&power),
                None => raise_by_windows(self, x, exponent),
            },
        }
    }

    fn units(&self) -> IBig {
        self.scalars.prime.pow(self.degree()) - 1u8
    }

    /// x, x + 1, …, with the coefficients as the digits of a count in base p.
    fn bases(&self, _: bool) -> impl Iterator<Item = Form> {
        let prime = &self.scalars.prime;
        let first = if self.degree() == 1 { IBig::from(1) } else { prime.clone() };
        let base = move |step: u32| self.form(&digits(&(&first + step), prime));
        // The first generator of the units comes far sooner in all known cases.
        (0..1u32 << 24).map(base).filter(|g| !Montgomery::is_zero(g))
    }

    fn root_of_unity(&self, order: &IBig, primes: &[u32]) -> Option<(Form, Form)> {
        let base = self.first_base(primes)?;
        Some((self.power(&base, &(self.units() / order)), base))
    }
}
