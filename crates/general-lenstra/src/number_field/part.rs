//! The field K as an extension of k = `Q(ζ_q)`, for one prime power q in the order.
//!
//! K = k(θ) has a basis of powers of θ. For an element b with the norm N down to k, let φ(x) be one
//! coefficient of x·N/b on that basis: the top one, or the constant one if θ is a unit. Then φ is
//! linear over k, and takes multiples of b to multiples of N. In a tower of two such extensions, the
//! maps of the two steps compose to one that serves as well.

use cyclo_core::internal::{Fraction, PrimePower, Ring, polynomial};
use cyclo_methods::Method;
use ibig::IBig;
use integer_core as integer;
use integer_core::prelude::*;
use lattice_core::matrix::{self, Matrix};

use super::NumberField;
use super::relative_ring::RelativeRing;

/// A [`RelativeRing`] of degree n takes about n products, and a product of conjugates about 2·log₂n.
/// But those of the first are cheaper, so it is the faster up to this n,
const SMALL_DEGREE: usize = 8;
/// and while n times the bits in the norm of b down to Q is at most this.
const SHORT_SIZE: usize = 1 << 14;

/// What is derived once for a field and a prime power.
#[derive(Clone)]
pub struct Part {
    pub shape: PrimePower,
    /// That of symbols in k.
    pub method: Method,
    /// The degree of K over k.
    pub degree: usize,
    /// ζ_q = ζ^(m/q), in K.
    pub root: Fraction,
    /// The one or two steps from K down to k. There are none if `conjugates` is always faster.
    steps: Vec<RelativeRing>,
    /// For K = `Q(ζ)` and θ = ζ^q: `Z[ζ]`, and in row j the constant coefficient of ζ^j.
    conjugates: Option<(&'static Ring, Matrix)>,
}

impl Part {
    /// The parts of a field's order.
    pub fn all(field: &NumberField) -> Vec<Self> {
        let (order, ring, zeta) = (field.root_order(), field.ring(), field.root().value);
        let cyclotomic = Ring::cyclotomic(order).ok().filter(|_| field.is_cyclotomic());
        let part = |(prime, q): (u32, u32)| {
            let shape = PrimePower { order: q, prime };
            let degree = ring.degree() / shape.degree();
            let root = (1..order / q).fold(zeta.clone(), |power, _| power.times(&zeta, Some(ring)));
            let down_to_k =
                |ring: &Ring| RelativeRing::new(shape.ring(), &power_sums(ring, shape, &root));
            let steps = match cyclotomic {
                Some(_) if q == 2 && (4..=2 * SMALL_DEGREE).contains(&degree) => {
                    let (real, down_to_real) = real_subring(ring);
                    vec![down_to_real, down_to_k(&real)]
                }
                Some(_) if degree > SMALL_DEGREE => Vec::new(),
                _ => vec![down_to_k(ring)],
            };
            let conjugates = cyclotomic.map(|ring| (ring, constant_coefficients(ring, shape)));
            let method = Method::of(q).expect("a prime power");
            Self { shape, method, degree, root, steps, conjugates }
        };
        integer::prime_powers(order).into_iter().map(part).collect()
    }

    /// N, φ(a) and φ(1), for a and b with integer coefficients.
    pub fn norm_and_images(&self, a: &[IBig], b: &[IBig]) -> [Vec<IBig>; 3] {
        if let Some((ring, constants)) = self.conjugates.as_ref().filter(|_| self.degree > 1) {
            let norm_bits = ring.degree() * polynomial::height(b);
            if self.steps.last().is_none_or(|step| step.degree() * norm_bits > SHORT_SIZE) {
                let (adjugate, norm) = ring.relative_adjugate(b, self.shape.order);
                return [norm, ring.mul(a, &adjugate), adjugate]
                    .map(|x| matrix::apply(&x, constants));
            }
        }
        let first = self.steps[0].norm_and_images([a, &[IBig::from(1)]], b);
        let next = |[norm, above, below]: [Vec<IBig>; 3], step: &RelativeRing| {
            step.norm_and_images([&above, &below], &norm)
        };
        self.steps[1..].iter().fold(first, next)
    }

    /// Something congruent to the norm of a down to k, modulo a nonzero integer.
    pub fn norm_modulo(&self, a: &[IBig], modulus: &IBig) -> Vec<IBig> {
        match &self.conjugates {
            Some((ring, constants)) => {
                matrix::apply(&ring.relative_norm(a, self.shape.order, Some(modulus)), constants)
            }
            None => self.steps[0].norm_modulo(a, modulus),
        }
    }
}

/// `Z[η]` for η = ζ + ζ⁻¹, and `Z[ζ]` as an extension of degree 2 of it.
fn real_subring(ring: &Ring) -> (Ring, RelativeRing) {
    // The traces sⱼ = ζ^j + ζ^(−j) follow from sⱼ₊₁ = η·sⱼ − sⱼ₋₁, as polynomials in η.
    let (half, eta) = (ring.degree() / 2, polynomial::monomial(1));
    let mut traces = vec![vec![IBig::from(2)], eta.clone()];
    for j in 1..half {
        traces.push(polynomial::sub(&polynomial::mul(&eta, &traces[j]), &traces[j - 1]));
    }
    // Φ_m reads the same from both ends, so Φ_m(ζ)/ζ^half is its middle coefficient plus a sum of them.
    let (middle, upper) = ring.polynomial()[half..].split_at(1);
    let terms = upper.iter().zip(&traces[1..]).map(|(c, trace)| polynomial::scale(trace, c));
    let of_eta = terms.fold(middle.to_vec(), |sum, term| polynomial::add(&sum, &term));
    let real = Ring::new(&of_eta).expect("a monic polynomial");
    let power_sums = traces.into_iter().take(3).map(|trace| real.reduce(trace)).collect();
    let extension = RelativeRing::new(&real, &power_sums);
    (real, extension)
}

/// The traces of 1, x, … xⁿ down to `Z[ζ_q]`, for the variable x of a ring of degree n over it.
///
/// The trace of y down to `Z[ζ_q]` is the mean of Tr(y·ζ_q^j)·ζ_q^(−j) over all j, where Tr goes
/// down to Z.
fn power_sums(ring: &Ring, shape: PrimePower, root: &Fraction) -> Matrix {
    let (q, degree) = (shape.order as usize, ring.degree() / shape.degree());
    let mut sums = vec![vec![IBig::from(0); q]; degree + 1];
    let mut power = Fraction::constant(1);
    for j in 0..q {
        let mut numerator = power.numerator().to_vec();
        for sum in &mut sums {
            sum[(q - j) % q] = ring.trace(&numerator) / power.denominator();
            numerator = ring.mul(&numerator, &polynomial::monomial(1));
        }
        power = power.times(root, Some(ring));
    }
    let mean = |sum| shape.ring().reduce(sum).into_iter().map(|c| c / q).collect();
    sums.into_iter().map(mean).collect()
}

/// The constant coefficient of each power of ζ, on the powers of θ = ζ^q.
fn constant_coefficients(ring: &Ring, shape: PrimePower) -> Matrix {
    let (order, q) = (ring.order().expect("a cyclotomic ring") as usize, shape.order as usize);
    let (rest, mut rows) = (order / q, vec![Vec::new(); order]);
    let of_theta = polynomial::cyclotomic(rest as u32);
    for j in 0..rest {
        let mut power = polynomial::monomial(j);
        polynomial::divide_by_monic(&mut power, &of_theta);
        for i in 0..q {
            // ζ_q^i·θ^j.
            rows[(i * rest + j * q) % order] =
                polynomial::scale(&shape.ring().monomial(i), &power[0]);
        }
    }
    rows.truncate(ring.degree());
    rows
}
