//! The ring `Z[X]/(f)` for a monic f, on coefficient slices, and what lives in it: elements,
//! fractions, prime ideals, Lenstra's division and the values of symbols.

pub mod division;
pub mod element;
pub mod fraction;
mod per_order;
pub mod polynomial;
pub mod prime_ideal;
pub mod prime_power;
pub mod symbol;

use ibig::IBig;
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
        // X^m = 1 takes one addition a coefficient, where dividing by f takes a row of them.
        if let Some(order) = self.order.map(|m| m as usize).filter(|&m| m < x.len()) {
            for (k, c) in x.split_off(order).into_iter().enumerate() {
                x[k % order] += c;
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
        std::iter::successors(Some(self.reduce(x.to_vec())), times_x).take(self.degree()).collect()
    }

    /// The trace of x.
    pub fn trace(&self, x: &[IBig]) -> IBig {
        integer::dot(x, &self.power_sums)
    }

    /// x(X^k), which in `Z[ζ]` and for k prime to the order is a conjugate of x.
    pub fn conjugate(&self, x: &[IBig], k: u32) -> Vec<IBig> {
        let order = self.order.expect("a cyclotomic ring") as usize;
        let mut image = polynomial::padded(Vec::new(), order);
        for (j, c) in x.iter().enumerate() {
            image[j * k as usize % order] += c;
        }
        self.reduce(image)
    }

    /// The norm of x.
    pub fn norm(&self, x: &[IBig]) -> IBig {
        match self.order {
            Some(order) => self.climb_galois_group(x, order, |_| ()),
            None => self.adjugate(x).1,
        }
    }

    /// The element y and the norm N of x, with x·y = N.
    pub fn adjugate(&self, x: &[IBig]) -> (Vec<IBig>, IBig) {
        let Some(order) = self.order else {
            let (adjugate, mut characteristic) = self.leverrier(x);
            let constant = characteristic.swap_remove(0);
            return if self.degree().is_multiple_of(2) {
                (polynomial::sub(&[], &adjugate), constant)
            } else {
                (adjugate, -constant)
            };
        };
        let mut adjugate = self.constant(1);
        let norm = self.climb_galois_group(x, order, |y| adjugate = self.mul(&adjugate, y));
        (adjugate, norm)
    }

    /// The characteristic polynomial of x.
    pub fn characteristic_polynomial(&self, x: &[IBig]) -> Vec<IBig> {
        self.leverrier(x).1
    }

    /// x/y, if y divides x.
    pub fn exact_div(&self, x: &[IBig], y: &[IBig]) -> Result<Vec<IBig>, Error> {
        let (adjugate, norm) = self.adjugate(y);
        if norm.is_zero() {
            return Err(Error::DivisionByZero);
        }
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

    /// The norm as a tower of relative norms of prime degree, which takes few products.
    /// `multiplied` sees each factor that x is multiplied by on the way.
    fn climb_galois_group(
        &self,
        x: &[IBig],
        order: u32,
        mut multiplied: impl FnMut(&[IBig]),
    ) -> IBig {
        let mut value = self.reduce(x.to_vec());
        let mut fixing = vec![1];
        loop {
            // The powers of g that lie outside the group that already fixes the value.
            let outside = |g: u32| -> Vec<u32> {
                let powers = std::iter::successors(Some(g), |power| Some(power * g % order));
                powers.take_while(|power| !fixing.contains(power)).collect()
            };
            let units = (2..order).filter(|&g| integer::small_gcd(g.into(), order.into()) == 1);
            // The group grows in every pass, until no unit is outside it. The steps with the most
            // products come first, while the coefficients are small.
            let is_prime_step = |powers: &Vec<u32>| {
                !powers.is_empty()
                    && (2..powers.len()).all(|d| !(powers.len() + 1).is_multiple_of(d))
            };
            let Some(powers) = units.map(outside).filter(is_prime_step).max_by_key(Vec::len) else {
                return value.swap_remove(0);
            };
            let conjugates = powers.iter().map(|&k| self.conjugate(&value, k));
            let factor = conjugates.reduce(|a, b| self.mul(&a, &b)).expect("at least one power");
            multiplied(&factor);
            value = self.mul(&value, &factor);
            let cosets = powers.iter().flat_map(|k| fixing.iter().map(move |h| h * k % order));
            fixing.extend(cosets.collect::<Vec<_>>());
        }
    }
}
