//! Arithmetic in `F_p[x]/(f)`, for a monic f of degree k. An element is the vector of its k
//! coefficients, from the constant term up.

use cyclo_core::internal::{PrimeField, polynomial};
use ibig::IBig;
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
    /// The terms of f below x^k whose coefficients are small, each with the limb at which it starts.
    /// A product costs about as many sums as a form has limbs, so those are added up instead.
    small_terms: Vec<(usize, isize)>,
    /// The other terms, negated, as runs of coefficients.
    runs: Vec<(usize, Form)>,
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
        let (degree, width) = (polynomial.len() - 1, scalars.width());
        let small = |c: &IBig| {
            let nearest = isize::try_from(c).or_else(|_| isize::try_from(c - &scalars.prime));
            nearest.ok().filter(|c| c.unsigned_abs() < width)
        };
        let terms = (0..degree).filter_map(|i| Some((i * width, small(&polynomial[i])?)));
        let (mut runs, mut start) = (Vec::new(), 0);
        for run in polynomial[..degree].split(|c| small(c).is_some()) {
            let negated = scalars.vector(&polynomial::sub(&[], run), run.len());
            runs.extend((!run.is_empty()).then_some((start * width, negated)));
            start += run.len() + 1;
        }
        let is_even = polynomial.iter().skip(1).step_by(2).all(Integer::is_zero);
        let halved = || polynomial.iter().step_by(2).cloned().collect();
        Self {
            half: is_even.then(|| Box::new(Self::new(scalars.clone(), halved()))),
            modulus: scalars.vector(&polynomial, degree + 1),
            small_terms: terms.filter(|term| term.1 != 0).collect(),
            runs,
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

        let (scalars, width) = (&self.scalars, self.scalars.width());
        for top in (self.one.len()..x.len()).step_by(width).rev() {
            let (lower, top) = x[top - self.one.len()..top + width].split_at_mut(self.one.len());
            for (start, run) in &self.runs {
                scalars.add_multiple(&mut lower[*start..], top, run);
            }
            for &(start, c) in &self.small_terms {
                (c..0).for_each(|_| scalars.add(&mut lower[start..], top));
                (0..c).for_each(|_| scalars.subtract(&mut lower[start..], top));
            }
        }
    }

    /// x ← x·y, or without a y, x ← x².
    fn multiply_or_square(&self, x: &mut [u64], y: Option<&[u64]>) {
        integer::with_scratch(2 * x.len() - self.scalars.width(), |product| {
            self.scalars.write_product(product, x, y);
            self.reduce(product);
            x.copy_from_slice(&product[..x.len()]);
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

    /// The same, up to the power of this order of a unit there. For d = 1 it is one coefficient.
    pub fn norm_up_to_powers(&self, x: &[u64], d: usize, order: &IBig) -> Form {
        if d == 1 { self.resultant(x.to_vec(), order) } else { self.norm(x, d) }
    }

    /// The product of the values of x at the roots of f, up to the power of this order of a unit. In
    /// a field that is the norm down to `F_p`.
    fn resultant(&self, x: Form, order: &IBig) -> Form {
        let [mut above, below] = match &self.half {
            Some(half) => return half.resultant(half.times_mirror_image(x), order),
            None if self.degree() == 1 => return x,
            None => self.resultant_as_fraction(&x),
        };
        match u16::try_from(order) {
            _ if below == self.scalars.one() => (),
            Ok(order) => self.scalars.scale_by_power(&mut above, &below, usize::from(order) - 1),
            Err(_) => self.scalars.scale(&mut above, &self.scalars.inverse(&below)),
        }
        above
    }

    /// The resultant of f and x by Euclid's algorithm, as a numerator and a nonzero denominator. The
    /// dividend is multiplied by the leading coefficient of the divisor at each step, so that nothing
    /// is inverted.
    fn resultant_as_fraction(&self, x: &[u64]) -> [Form; 2] {
        let (scalars, width) = (&self.scalars, self.scalars.width());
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
    fn times_mirror_image(&self, mut a: Form) -> Form {
        let (width, size) = (self.scalars.width(), self.one.len());
        integer::with_scratch(2 * size, |parts| {
            for (i, c) in a.chunks_exact(width).enumerate() {
                parts[i % 2 * size + i / 2 * width..][..width].copy_from_slice(c);
            }
            parts.chunks_exact_mut(size).for_each(|part| self.square(part));
            a.clear();
            a.extend(&parts[..size]);
            a.resize(size + width, 0);
            self.scalars.subtract(&mut a[width..], &parts[size..]);
        });
        self.reduce(&mut a);
        a.truncate(size);
        a
    }

    /// Rabin's test: x^(p^k) is x, and x^(p^d) − x is prime to f for each proper divisor d of k.
    pub fn is_irreducible(&self) -> bool {
        let variable = self.form(&polynomial::monomial(1));
        let mut image = variable.clone();
        let passes = |d: usize| {
            image = self.frobenius(&image, 1);
            let mut difference = image.clone();
            self.scalars.subtract(&mut difference, &variable);
            match self.degree() {
                k if k == d => Montgomery::is_zero(&difference),
                k if k.is_multiple_of(d) => {
                    !Montgomery::is_zero(&self.resultant(difference, &1.into()))
                }
                _ => true,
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
        let (Some(ring), true) = (&self.scalars.odd, self.is_gaussian) else {
            return self.multiply_or_square(x, Some(self.scalars.trimmed(y)));
        };
        // (a + b·x)·(c + d·x) = ac − bd + ((a + b)·(c + d) − ac − bd)·x.
        integer::with_scratch(x.len(), |products| {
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
        integer::with_scratch(x.len(), |factors| {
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
        let base = move |step: u32| self.form(&integer::digits(&(&first + step), prime));
        // The first generator of the units comes far sooner in all known cases.
        (0..1u32 << 24).map(base).filter(|g| !Montgomery::is_zero(g))
    }
}
