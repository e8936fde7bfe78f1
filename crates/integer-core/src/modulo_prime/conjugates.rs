//! The conjugates x^(p^d) of an element, and what they make cheap: norms, the test of
//! irreducibility, and powers whose exponent repeats its digits.

use ibig::IBig;

use super::quotient::QuotientRing;
use crate::limbs::{from_limbs, with_limbs};
use crate::prelude::*;
use crate::{
    Field, Form, Montgomery, digits, from_digits, interrupt, prime_divisors, raise_by_windows,
    with_scratch,
};

/// Up to this degree the map to a conjugate is kept as a whole matrix.
const MATRIX_DEGREE: usize = 16;

impl QuotientRing {
    /// a^(p^d), for d up to k. That is the polynomial a at the point x^(p^d), so it takes no
    /// exponentiation. Each block of coefficients is a combination of stored powers of the point, and
    /// Horner's rule joins the blocks (Brent and Kung).
    pub fn frobenius(&self, a: &[u64], d: usize) -> Form {
        let nonzero = self.scalars.trimmed(a);
        if d == 0 || nonzero.len() <= self.scalars.width() {
            return a.to_vec();
        }
        interrupt::poll();

        let block = (2 * self.degree().isqrt()).max(MATRIX_DEGREE).min(self.degree());
        let table = self.tables[d].get_or_init(|| Box::new(self.powers(self.image(d), block + 1)));
        let blocks = nonzero.chunks(block * self.scalars.width()).rev();
        let values = blocks.map(|block| self.scalars.combination(block, table));
        let join = |upper: Form, mut lower: Form| {
            self.scalars.add(&mut lower, &self.product(upper, &table[block]));
            lower
        };
        values.reduce(join).expect("a is not zero")
    }

    /// x^(p^d) for d from 1 to k, by way of the tables for powers of two.
    fn image(&self, d: usize) -> &Form {
        self.images[d].get_or_init(|| {
            Box::new(match (d - 1).checked_ilog2() {
                Some(bit) => self.frobenius(self.image(d - (1 << bit)), 1 << bit),
                None => self.power(&self.variable(), &self.scalars.prime),
            })
        })
    }

    /// Joins a, a^(p^d), a^(p^2d), … up to `count` of them, by doubling (Itoh and Tsujii).
    /// `join(u, v, e)` is u followed by v^(p^e), which must be associative.
    pub fn by_doubling<T>(a: &T, d: usize, count: usize, join: impl Fn(&T, &T, usize) -> T) -> T
    where
        T: Clone,
    {
        (0..count.ilog2()).rev().fold(a.clone(), |joined, bit| {
            let doubled = join(&joined, &joined, d * (count >> (bit + 1)));
            if count >> bit & 1 == 1 { join(a, &doubled, d) } else { doubled }
        })
    }

    /// a·a^(p^d)·a^(p^2d)·…, with `count` factors.
    fn product_of_conjugates(&self, a: Form, d: usize, count: usize) -> Form {
        Self::by_doubling(&a, d, count, |u, v, e| self.product(self.frobenius(v, e), u))
    }

    /// The norm of x down to the subfield of degree d.
    pub fn norm(&self, x: &[u64], d: usize) -> Form {
        self.product_of_conjugates(x.to_vec(), d, self.degree() / d)
    }

    /// The [`norm`](Self::norm), up to the power of this order of a unit there. For d = 1 it is one coefficient.
    pub fn norm_up_to_powers(&self, x: &[u64], d: usize, order: &IBig) -> Form {
        if d == 1 { self.resultant(x.to_vec(), order) } else { self.norm(x, d) }
    }

    /// The product of the values of x at the roots of f, up to the power of this order of a unit. In
    /// a field that is the norm down to `F_p`.
    pub(super) fn resultant(&self, x: Form, order: &IBig) -> Form {
        let [mut above, below] = match &self.half {
            Some(half) => return half.resultant(half.times_mirror_image(x), order),
            None if self.degree() == 1 => return x,
            None => self.scalars.resultant_as_fraction(&self.divisor.vector, &x),
        };
        match u16::try_from(order) {
            _ if below == self.scalars.one() => (),
            Ok(order) => self.scalars.scale_by_power(&mut above, &below, usize::from(order) - 1),
            Err(_) => self.scalars.scale(&mut above, &self.scalars.inverse(&below)),
        }
        above
    }

    /// a(x)·a(−x) as an element in y = x². For a = e(y) + x·o(y) it is e² − y·o².
    fn times_mirror_image(&self, mut a: Form) -> Form {
        let (width, size) = (self.scalars.width(), self.one().len());
        with_scratch(2 * size, |parts| {
            for (i, c) in a.chunks_exact(width).enumerate() {
                parts[i % 2 * size + i / 2 * width..][..width].copy_from_slice(c);
            }
            parts.chunks_exact_mut(size).for_each(|part| self.square(part));
            a.clear();
            a.extend(&parts[..size]);
            a.resize(size + width, 0);
            self.scalars.subtract(&mut a[width..], &parts[size..]);
        });
        self.remainder(a)
    }

    /// Rabin's test: x^(p^k) is x, and x^(p^(k/l)) − x is prime to f for each prime l in k.
    pub fn is_irreducible(&self) -> bool {
        let (k, variable) = (self.degree(), self.variable());
        let is_coprime = |l: u32| {
            let mut difference = self.image(k / l as usize).clone();
            self.scalars.subtract(&mut difference, &variable);
            !Montgomery::is_zero(&self.resultant(difference, &1.into()))
        };
        k == 1 || *self.image(k) == variable && prime_divisors(k as u32).all(is_coprime)
    }

    /// a^e, if most digits of e in base p repeat with a short period. They do when e is near a
    /// fraction of p^k with a small denominator, as for Euler's criterion and for a root. That run of
    /// digits then gives a product of conjugates of the power for one period.
    pub(super) fn power_by_period(&self, a: &[u64], exponent: &[u64]) -> Option<Form> {
        let (prime, k) = (&self.scalars.prime, self.degree());
        if k < 8 || exponent.len() < 3 || exponent.len() > self.one().len() {
            return None;
        }
        let digits = digits(&from_limbs(exponent).into(), prime);
        let (length, middle) = (digits.len(), digits.len() / 2);
        let run = |period: usize| {
            let repeats = |&i: &usize| digits[i] == digits[i + period];
            let start = middle - (0..middle).rev().take_while(repeats).count();
            let end = middle + period + (middle..length - period).take_while(repeats).count();
            (end - start > middle).then_some((start, period, (end - start) / period))
        };
        let (start, period, count) = (1..=length / 4).filter(|_| length <= k).find_map(run)?;
        let power = |digits: &[IBig]| {
            let (mut power, exponent) = (a.to_vec(), from_digits(digits, prime));
            with_limbs(&exponent, |exponent| raise_by_windows(self, &mut power, exponent));
            power
        };
        let (end, first) = (start + period * count, power(&digits[start..start + period]));
        let run = self.frobenius(&self.product_of_conjugates(first, period, count), start);
        let upper = self.product(run, &self.frobenius(&power(&digits[end..]), end));
        Some(self.product(upper, &power(&digits[..start])))
    }
}
