//! Remainders by a fixed monic polynomial f of degree k.

use ibig::IBig;
use once_cell::race::OnceBox;

use super::scalars::Scalars;
use crate::prelude::*;
use crate::{Form, interrupt};

/// With more terms than this, f is better multiplied as a whole.
const MOST_TERMS: usize = 16;

/// f, prepared for division.
#[derive(Clone, Debug)]
pub struct Divisor {
    pub vector: Form,
    /// The limbs of a dividend that are cleared at once.
    step: usize,
    method: Method,
}

#[derive(Clone, Debug)]
enum Method {
    /// The nonzero terms below x^k, each with the limb at which it starts.
    Terms(Vec<(usize, Coefficient)>),
    /// The quotient of x^(2k − 1) by f.
    Reciprocal(OnceBox<Form>),
}

#[derive(Clone, Debug)]
enum Coefficient {
    /// A product costs about as many sums as a form has limbs, so these are added up instead.
    Small(isize),
    Negated(Form),
}

impl Divisor {
    /// For coefficients in `0..p`.
    pub fn new(scalars: &Scalars, f: &[IBig]) -> Self {
        let (width, size) = (scalars.width(), (f.len() - 1) * scalars.width());
        let term = |(c, start): (&IBig, usize)| {
            let is_small = |c: &isize| c.unsigned_abs() <= width;
            let small = |c: &IBig| isize::try_from(c).ok().filter(is_small);
            match small(c).or_else(|| small(&(c - &scalars.prime))) {
                Some(0) => None,
                Some(c) => Some((start, Coefficient::Small(c))),
                None => Some((start, Coefficient::Negated(scalars.vector(&[-c], 1)))),
            }
        };
        let terms: Vec<_> = f.iter().zip((0..size).step_by(width)).filter_map(term).collect();
        let sums = terms.iter().map(|(_, c)| match c {
            Coefficient::Small(c) => c.unsigned_abs(),
            Coefficient::Negated(_) => width,
        });
        let (step, method) = if sums.sum::<usize>() <= MOST_TERMS * width {
            (size - terms.last().map_or(0, |term| term.0), Method::Terms(terms))
        } else {
            (size, Method::Reciprocal(OnceBox::new()))
        };
        Self { vector: scalars.vector(f, f.len()), step, method }
    }

    /// Leaves the remainder of x in its first k coefficients.
    pub fn reduce(&self, scalars: &Scalars, x: &mut [u64]) {
        let (size, mut end) = (self.vector.len() - scalars.width(), scalars.trimmed(x).len());
        if end > 64 {
            interrupt::poll();
        }

        while end > size {
            let start = end.saturating_sub(self.step).max(size);
            let (lower, top) = x[start - size..end].split_at_mut(size);
            match &self.method {
                Method::Terms(terms) => terms.iter().for_each(|(start, c)| match c {
                    Coefficient::Negated(c) => scalars.add_multiple(&mut lower[*start..], c, top),
                    Coefficient::Small(c) => {
                        (*c..0).for_each(|_| scalars.add(&mut lower[*start..], top));
                        (0..*c).for_each(|_| scalars.subtract(&mut lower[*start..], top));
                    }
                }),
                Method::Reciprocal(reciprocal) => self.fold(scalars, reciprocal, lower, top),
            }
            end = start;
        }
    }

    /// Makes `lower` the remainder of `lower` + `top`·x^k. The quotient is the part of `top` times
    /// the reciprocal from x^(k − 1) up.
    fn fold(&self, scalars: &Scalars, reciprocal: &OnceBox<Form>, lower: &mut [u64], top: &[u64]) {
        let (size, width) = (lower.len(), scalars.width());
        let reciprocal = reciprocal.get_or_init(|| {
            let mut power = [&vec![0; 2 * size - width], scalars.one()].concat();
            Box::new(scalars.divide(&mut power, &self.vector))
        });
        let mut room = vec![0; 5 * size - 2 * width];
        let (padded, products) = room.split_at_mut(size);
        let (scaled, multiple) = products.split_at_mut(2 * size - width);
        padded[..top.len()].copy_from_slice(top);
        scalars.write_product(scaled, reciprocal, Some(padded));
        scalars.write_product(multiple, &self.vector[..size], Some(&scaled[size - width..]));
        scalars.subtract(lower, multiple);
    }
}
