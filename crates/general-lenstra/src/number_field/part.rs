//! The field K as an extension of k = `Q(ζ_q)`, for one prime power q in the order.
//!
//! K = k(θ) has a basis of powers of θ. For an element b with the norm N down to k, let φ(x) be one
//! coefficient of x·N/b on that basis: the top one, or the constant one if θ is a unit. Then φ is
//! linear over k, and takes multiples of b to multiples of N.

use cyclo_core::internal::{Fraction, PrimePower, Ring, polynomial};
use ibig::IBig;
use integer_core as integer;
use integer_core::prelude::*;
use lattice_core::matrix::{self, Matrix};

use super::NumberField;
use super::relative_ring::RelativeRing;

/// What is derived once for a field and a prime power.
#[derive(Clone)]
pub struct Part {
    pub shape: PrimePower,
    /// The degree of K over k.
    pub degree: usize,
    /// ζ_q = ζ^(m/q), in K.
    pub root: Fraction,
    arithmetic: Arithmetic,
}

#[derive(Clone)]
enum Arithmetic {
    /// K = `Q(ζ)` and θ = ζ^q. Row j holds the constant coefficient of ζ^j.
    Conjugates(&'static Ring, Matrix),
    /// θ is the variable of K.
    Polynomials(RelativeRing),
}

impl Part {
    /// The parts of a field's order.
    pub fn all(field: &NumberField) -> Vec<Self> {
        let (order, ring, zeta) = (field.root_order(), field.ring(), field.root().value);
        let part = |(prime, q): (u32, u32)| {
            let shape = PrimePower { order: q, prime };
            let root = (1..order / q).fold(zeta.clone(), |power, _| power.times(&zeta, Some(ring)));
            let arithmetic = if field.is_cyclotomic() {
                let ring = Ring::cyclotomic(order).expect("a checked order");
                Arithmetic::Conjugates(ring, constant_coefficients(ring, shape))
            } else {
                Arithmetic::Polynomials(RelativeRing::new(ring, shape, &root))
            };
            Self { shape, degree: ring.degree() / shape.degree(), root, arithmetic }
        };
        integer::prime_powers(order).into_iter().map(part).collect()
    }

    /// N, φ(a) and φ(1), for a and b with integer coefficients.
    pub fn norm_and_images(&self, a: &[IBig], b: &[IBig]) -> [Vec<IBig>; 3] {
        match &self.arithmetic {
            Arithmetic::Conjugates(ring, constants) => {
                let (adjugate, norm) = ring.relative_adjugate(b, self.shape.order);
                [norm, ring.mul(a, &adjugate), adjugate].map(|x| matrix::apply(&x, constants))
            }
            Arithmetic::Polynomials(ring) => ring.norm_and_images(a, b),
        }
    }

    /// Something congruent to the norm of a down to k, modulo a nonzero integer.
    pub fn norm_modulo(&self, a: &[IBig], modulus: &IBig) -> Vec<IBig> {
        match &self.arithmetic {
            Arithmetic::Conjugates(ring, constants) => {
                matrix::apply(&ring.relative_norm(a, self.shape.order, Some(modulus)), constants)
            }
            Arithmetic::Polynomials(ring) => ring.norm_modulo(a, modulus),
        }
    }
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
