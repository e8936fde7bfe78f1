//! The ring `Z[X]/(f)` for a monic f, on coefficient slices, and what lives in it: elements,
//! fractions, prime ideals, Lenstra's division and the values of symbols.

pub mod division;
pub mod element;
pub mod euler;
pub mod fraction;
mod galois;
pub mod norm;
mod per_order;
pub mod polynomial;
pub mod prime_ideal;
pub mod prime_power;
pub mod symbol;

use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};

use crate::Error;
use crate::limits::{Limit, MAX_DEGREE, MAX_ORDER};
pub use per_order::PerOrder;

/// `Z[X]/(f)`. Arguments may be shorter than the degree; results have exactly that length.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ring {
    polynomial: Vec<IBig>,
    /// m, if f is known to be Φ_m.
    order: Option<u32>,
    /// The traces of 1, X, X², … below the degree.
    power_sums: Vec<IBig>,
}

impl Ring {
    /// The ring of a monic polynomial.
    pub fn new(polynomial: &[IBig]) -> Result<Self, Error> {
        let f = polynomial::trimmed(polynomial);
        if f.len() > MAX_DEGREE + 1 {
            return Err(Error::TooLarge(Limit::Degree));
        }
        if f.len() < 2 || !f[f.len() - 1].is_one() {
            return Err(Error::NotMonic);
        }
        // Newton's identities.
        let degree = f.len() - 1;
        let mut power_sums = vec![IBig::from(degree)];
        for k in 1..degree {
            let earlier = (1..k).map(|j| &f[degree - j] * &power_sums[k - j]);
            power_sums.push(-earlier.fold(&f[degree - k] * k, |sum, term| sum + term));
        }
        Ok(Self { polynomial: f.to_vec(), order: None, power_sums })
    }

    /// Refuses an order outside the limits.
    pub fn check_order(order: u32) -> Result<(), Error> {
        if (2..=MAX_ORDER).contains(&order) { Ok(()) } else { Err(Error::OrderOutOfRange(order)) }
    }

    /// `Z[ζ]` for a root of unity of the given order.
    pub fn cyclotomic(order: u32) -> Result<&'static Self, Error> {
        static RINGS: PerOrder<Ring> = PerOrder::new();
        RINGS.get(order, || {
            Ok(Self { order: Some(order), ..Self::new(&polynomial::cyclotomic(order))? })
        })
    }

    /// The degree of f.
    pub fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }

    /// The coefficients of f.
    pub fn polynomial(&self) -> &[IBig] {
        &self.polynomial
    }

    /// m, for a ring made by [`Ring::cyclotomic`].
    pub fn order(&self) -> Option<u32> {
        self.order
    }

    /// A polynomial of any degree, modulo f.
    pub fn reduce(&self, mut x: Vec<IBig>) -> Vec<IBig> {
        // X^m = 1, or X^(m/2) = −1, takes one addition a coefficient, where dividing by f takes a
        // row of them.
        if let Some(order) = self.order.map(|m| m as usize) {
            let period = if order.is_multiple_of(2) { order / 2 } else { order };
            while x.len() > period {
                let (top, c) = (x.len() - 1, x.pop().expect("a coefficient"));
                if period == order { x[top - period] += c } else { x[top - period] -= c }
            }
        }
        polynomial::divide_by_monic(&mut x, &self.polynomial);
        x.resize(self.degree(), IBig::from(0));
        x
    }

    /// The integer `n` as an element.
    pub fn constant(&self, n: impl Into<IBig>) -> Vec<IBig> {
        self.reduce(vec![n.into()])
    }

    /// X^`power`.
    pub fn monomial(&self, power: usize) -> Vec<IBig> {
        self.reduce(polynomial::monomial(power))
    }

    /// x·y.
    pub fn mul(&self, x: &[IBig], y: &[IBig]) -> Vec<IBig> {
        self.reduce(polynomial::mul(x, y))
    }

    /// x, x·X, x·X², … below the degree: a basis of the ideal of x.
    pub fn multiples(&self, x: &[IBig]) -> Vec<Vec<IBig>> {
        let times_x = |y: &Vec<IBig>| Some(self.mul(y, &polynomial::monomial(1)));
        core::iter::successors(Some(self.reduce(x.to_vec())), times_x).take(self.degree()).collect()
    }

    /// The trace of x.
    pub fn trace(&self, x: &[IBig]) -> IBig {
        integer::dot(x, &self.power_sums)
    }

    /// The norm of x.
    pub fn norm(&self, x: &[IBig]) -> IBig {
        match (polynomial::trimmed(x), self.order) {
            ([constant], _) => constant.pow(self.degree()),
            (_, Some(_)) => self.relative_norm(x, 1, None).swap_remove(0),
            (_, None) => self.adjugate(x).1,
        }
    }

    /// The element y and the norm N of x, with x·y = N.
    pub fn adjugate(&self, x: &[IBig]) -> (Vec<IBig>, IBig) {
        if self.order.is_some() {
            let (adjugate, mut norm) = self.relative_adjugate(x, 1);
            return (adjugate, norm.swap_remove(0));
        }
        let (adjugate, mut characteristic) = self.leverrier(x);
        let constant = characteristic.swap_remove(0);
        if self.degree().is_multiple_of(2) {
            (polynomial::sub(&[], &adjugate), constant)
        } else {
            (adjugate, -constant)
        }
    }

    /// The characteristic polynomial of x.
    pub fn characteristic_polynomial(&self, x: &[IBig]) -> Vec<IBig> {
        self.leverrier(x).1
    }

    /// The [`adjugate`](Self::adjugate) of an x that has an inverse, which is y/N.
    pub fn reciprocal(&self, x: &[IBig]) -> Result<(Vec<IBig>, IBig), Error> {
        Some(self.adjugate(x)).filter(|(_, norm)| !norm.is_zero()).ok_or(Error::DivisionByZero)
    }

    /// x/y, if y divides x.
    pub fn exact_div(&self, x: &[IBig], y: &[IBig]) -> Result<Vec<IBig>, Error> {
        let (adjugate, norm) = self.reciprocal(y)?;
        polynomial::divide(&self.mul(x, &adjugate), &norm).ok_or(Error::NotDivisible)
    }

    /// Faddeev–LeVerrier: the characteristic polynomial χ of x, and (χ(X) − χ(0))/X at x.
    fn leverrier(&self, x: &[IBig]) -> (Vec<IBig>, Vec<IBig>) {
        let degree = self.degree();
        let mut characteristic = polynomial::monomial(degree);
        let mut horner = self.constant(1);
        for k in 1..=degree {
            let mut next = self.mul(x, &horner);
            characteristic[degree - k] = -self.trace(&next) / k;
            if k < degree {
                next[0] += &characteristic[degree - k];
                horner = next;
            }
        }
        (horner, characteristic)
    }
}
