//! Arithmetic in `F_p[x]/(f)`, for a monic f of degree k. An element is the vector of its k
//! coefficients, from the constant term up.

use cyclo_core::internal::{PrimeField, polynomial};
use ibig::IBig;
use ibig::ops::DivRem;
use integer_core::prelude::*;
use integer_core::{self as integer, Field, Form, Integer, Montgomery, interrupt};
use once_cell::race::OnceBox;

use super::scalars::Scalars;

/// The ring. Only what speaks of units, subfields or roots of unity needs f to be irreducible.
#[derive(Clone, Debug)]
pub struct Extension {
    pub scalars: Scalars,
    /// f, with coefficients in `0..p`.
    pub polynomial: Vec<IBig>,
    /// f as a vector.
    modulus: Form,
    /// x^k in the ring, as runs of nonzero coefficients, each with the limb at which it starts.
    overflow: Vec<(usize, Form)>,
    /// Whether f is x² + 1, the commonest of all, in which a square takes two products of
    /// coefficients, and a product three.
    is_gaussian: bool,
    /// `F_p[y]/(g)`, if f(x) is g(x²), as it is in the towers that pairings use.
    half: Option<Box<Self>>,
    one: Form,
    /// Entry d is the matrix of the p^d-th power, by rows.
    frobenius: Vec<OnceBox<Vec<Form>>>,
}

impl Extension {
    /// For a monic and reduced polynomial of degree 1 or more.
    pub fn new(scalars: Scalars, polynomial: Vec<IBig>) -> Self {
        let (degree, mut overflow, mut start) = (polynomial.len() - 1, Vec::new(), 0);
        for run in polynomial[..degree].split(Integer::is_zero) {
            let negated = scalars.vector(&polynomial::sub(&[], run), run.len());
            overflow.extend((!run.is_empty()).then_some((start * scalars.width(), negated)));
            start += run.len() + 1;
        }
        let is_even = polynomial.iter().skip(1).step_by(2).all(Integer::is_zero);
        let halved = || polynomial.iter().step_by(2).cloned().collect();
        Self {
            half: is_even.then(|| Box::new(Self::new(scalars.clone(), halved()))),
            modulus: scalars.vector(&polynomial, degree + 1),
            overflow,
            is_gaussian: polynomial == [1, 0, 1].map(IBig::from),
            one: scalars.vector(&[1.into()], degree),
            frobenius: vec![OnceBox::new(); degree + 1],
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
        let mut form = self.scalars.vector(coefficients, coefficients.len().max(self.degree()));
        self.reduce(&mut form);
        form.truncate(self.one.len());
        form
    }

    /// Leaves the remainder of a polynomial in its first k coefficients.
    fn reduce(&self, x: &mut [u64]) {
        if x.len() > 64 {
            interrupt::poll();
        }

        for top in (self.one.len()..x.len()).step_by(self.scalars.width()).rev() {
            let (lower, upper) = x[top - self.one.len()..].split_at_mut(self.one.len());
            for (start, run) in &self.overflow {
                self.scalars.add_multiple(
                    &mut lower[*start..],
                    &upper[..self.scalars.width()],
                    run,
                );
            }
        }
    }

    /// Replaces x by the polynomial that `write` adds up from it, reduced.
    #[inline]
    fn replace(&self, x: &mut [u64], write: impl FnOnce(&mut [u64], &[u64])) {
        integer::with_scratch(2 * x.len() - self.scalars.width(), |sums| {
            write(sums, x);
            self.reduce(sums);
            x.copy_from_slice(&sums[..x.len()]);
        });
    }

    /// The inverse, if there is one.
    pub fn inverse(&self, x: &[u64]) -> Option<Form> {
        let inverse =
            PrimeField(&self.scalars.prime).inverse(&self.scalars.residues(x), &self.polynomial);
        inverse.map(|inverse| self.form(&inverse))
    }

    /// 1, x, x², … up to this many.
    pub fn powers(&self, x: &[u64], count: usize) -> Vec<Form> {
        let mut powers = vec![self.one.clone()];
        (1..count).for_each(|i| powers.push(self.product(x.to_vec(), &powers[i - 1])));
        powers
    }

    /// x^(p^d), for d from 1 to k. That is linear over `F_p`, so it takes no exponentiation.
    pub fn frobenius(&self, x: &[u64], d: usize) -> Form {
        interrupt::poll();
        let matrix = self.frobenius[d].get_or_init(|| {
            let variable = self.form(&polynomial::monomial(1));
            let image = match d {
                1 => self.power(&variable, &self.scalars.prime),
                _ => (0..d).fold(variable, |image, _| self.frobenius(&image, 1)),
            };
            Box::new(self.powers(&image, self.degree()))
        });
        self.scalars.combination(x, matrix)
    }

    /// The norm of x down to the subfield of degree d.
    pub fn norm(&self, x: &[u64], d: usize) -> Form {
        (1..self.degree() / d).fold(x.to_vec(), |norm, _| self.product(self.frobenius(&norm, d), x))
    }

    /// The product of the values of x at the roots of f, as a numerator and a nonzero denominator.
    /// In a field that is the norm down to `F_p`.
    ///
    /// It is the resultant of f and x, by Euclid's algorithm. The dividend is multiplied by the
    /// leading coefficient of the divisor at each step, so that nothing is inverted.
    pub fn resultant(&self, x: &[u64]) -> [Form; 2] {
        let (scalars, width) = (&self.scalars, self.scalars.width());
        if let Some(half) = &self.half {
            return half.resultant(&half.times_mirror_image(x));
        }
        let (mut a, mut b) = (self.modulus.clone(), scalars.trimmed(x).to_vec());
        let [mut above, mut below, mut top] = [(); 3].map(|()| scalars.one().to_vec());
        // The degree of b falls in every pass.
        while let Some(lower) = b.len().checked_sub(width) {
            if lower > 128 {
                interrupt::poll();
            }

            let ([n, m], (rest, leading)) =
                ([a.len() / width - 1, lower / width], b.split_at(lower));
            if m == 0 {
                scalars.scale_by_power(&mut above, leading, n);
                return [above, below];
            }
            for end in (m..=n).rev().map(|degree| degree * width) {
                top.copy_from_slice(&a[end..end + width]);
                scalars.negate(&mut top);
                scalars.scale(&mut a[..end], leading);
                scalars.add_multiple(&mut a[end - lower..end], &top, rest);
            }
            a.truncate(scalars.trimmed(&a[..lower]).len());
            // Res(a, b) = (−1)^(nm)·l^(n − r)·Res(b, a mod b), for the leading coefficient l and a
            // remainder of degree r. The remainder here is l^(n − m + 1) times too large.
            let (gained, lost) = (n + 1 - a.len() / width, m * (n - m + 1));
            let side = if gained > lost { &mut above } else { &mut below };
            scalars.scale_by_power(side, leading, gained.abs_diff(lost));
            if n * m % 2 == 1 {
                scalars.negate(&mut above);
            }
            core::mem::swap(&mut a, &mut b);
        }
        [vec![0; width], below]
    }

    /// a(x)·a(−x) as an element in y = x². For a = e(y) + x·o(y) it is e² − y·o².
    fn times_mirror_image(&self, a: &[u64]) -> Form {
        let width = self.scalars.width();
        let [mut even, mut odd] = [0, 1].map(|first| {
            let mut part = Form::with_capacity(self.one.len() + width);
            a.chunks_exact(width).skip(first).step_by(2).for_each(|c| part.extend(c));
            self.square(&mut part);
            part
        });
        even.resize(self.one.len() + width, 0);
        self.scalars.negate(&mut odd);
        self.scalars.add(&mut even[width..], &odd);
        self.reduce(&mut even);
        even.truncate(self.one.len());
        even
    }

    /// The resultant of f and x, up to the power of this order of a unit.
    pub fn resultant_up_to_powers(&self, x: &[u64], order: &IBig) -> Form {
        let [mut above, below] = self.resultant(x);
        match u16::try_from(order) {
            _ if below == self.scalars.one() => (),
            Ok(order) => self.scalars.scale_by_power(&mut above, &below, usize::from(order) - 1),
            Err(_) => self.scalars.scale(&mut above, &self.scalars.inverse(&below)),
        }
        above
    }

    /// Rabin's test: x^(p^k) is x, and x^(p^d) − x is prime to f for each proper divisor d of k.
    pub fn is_irreducible(&self) -> bool {
        let (variable, minus_one) =
            (self.form(&polynomial::monomial(1)), self.scalars.vector(&[(-1).into()], 1));
        let mut image = variable.clone();
        let passes = |d: usize| {
            image = self.frobenius(&image, 1);
            let mut difference = image.clone();
            self.scalars.add_multiple(&mut difference, &minus_one, &variable);
            match self.degree() {
                k if k == d => Montgomery::is_zero(&difference),
                k => !k.is_multiple_of(d) || !Montgomery::is_zero(&self.resultant(&difference)[0]),
            }
        };
        self.degree() == 1 || (1..=self.degree()).all(passes)
    }
}

impl Field for Extension {
    fn one(&self) -> &[u64] {
        &self.one
    }

    fn multiply(&self, x: &mut [u64], y: &[u64]) {
        let width = self.scalars.width();
        if let (Some(ring), true) = (&self.scalars.odd, self.is_gaussian) {
            // (a + b·x)·(c + d·x) = ac − bd + ((a + b)·(c + d) − ac − bd)·x.
            return integer::with_scratch(x.len(), |products| {
                products.copy_from_slice(x);
                ring.multiply(products, y);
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
        let y = self.scalars.trimmed(y);
        self.replace(x, |sums, x| {
            for (i, c) in x.chunks_exact(width).enumerate() {
                self.scalars.add_multiple(&mut sums[i * width..], c, y);
            }
        });
    }

    fn square(&self, x: &mut [u64]) {
        let width = self.scalars.width();
        if let (Some(ring), true) = (&self.scalars.odd, self.is_gaussian) {
            // (a + b·x)² = (a + b)·(a − b) + 2b·a·x.
            return integer::with_scratch(x.len(), |factors| {
                let ((a, b), (difference, first)) =
                    (x.split_at_mut(width), factors.split_at_mut(width));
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
        // The products of different coefficients come twice, and for p = 2 they cancel.
        self.replace(x, |sums, x| {
            integer::with_scratch(width, |doubled| {
                for (i, c) in x.chunks_exact(width).enumerate() {
                    self.scalars.add_multiple(&mut sums[2 * i * width..], c, c);
                    if let Some(ring) = &self.scalars.odd {
                        doubled.copy_from_slice(c);
                        ring.add(doubled, c);
                        self.scalars.add_multiple(
                            &mut sums[(2 * i + 1) * width..],
                            doubled,
                            &x[(i + 1) * width..],
                        );
                    }
                }
            });
        });
    }

    fn raise(&self, x: &mut [u64], exponent: &[u64]) {
        match &self.scalars.odd {
            Some(ring) if self.degree() == 1 => ring.raise(x, exponent),
            _ => integer::raise_by_windows(self, x, exponent),
        }
    }

    fn units(&self) -> IBig {
        self.scalars.prime.pow(self.degree()) - 1u8
    }

    /// x, x + 1, …, with the coefficients as the digits of a count in base p.
    fn bases(&self, _: bool) -> impl Iterator<Item = Form> {
        let prime = &self.scalars.prime;
        let first = if self.degree() == 1 { IBig::from(1) } else { prime.clone() };
        let digits = move |mut count: IBig| {
            let digit = |_| {
                let (rest, digit) = (&count).div_rem(prime);
                count = rest;
                digit
            };
            self.form(&(0..self.degree()).map(digit).collect::<Vec<_>>())
        };
        // The first generator of the units comes far sooner in all known cases.
        (0..1u32 << 24).map(move |step| digits(&first + step)).filter(|g| !Montgomery::is_zero(g))
    }
}
