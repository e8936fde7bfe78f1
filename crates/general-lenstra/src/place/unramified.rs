//! A prime 𝔭 = (p, g(x)), where p does not divide the order and the field's polynomial f has no
//! repeated factor modulo p. All but finitely many primes are such, and they need no lattice.
//!
//! The completion at 𝔭 is `Z_p[y]/(g)`, in which x is the root of f that is y modulo p. There p has
//! the valuation 1, so that of an element is the least of its coefficients'.

use cyclo_core::internal::{Fraction, polynomial};
use cyclo_core::{Error, Symbol};
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer, QuotientRing, Scalars};
use lattice_core::matrix::{self, Matrix};
use modular_core::finite_field::{Character, FiniteField};

use crate::NumberField;
use crate::module::Quotient;

pub struct Unramified {
    /// Of the residue field, whose polynomial is g.
    character: Character,
}

/// Whether the primes above p are of this kind.
pub fn is_unramified(field: &NumberField, prime: &IBig) -> bool {
    let f = field.ring().polynomial();
    !IBig::from(field.root_order()).modulo(prime).is_zero()
        && Scalars::new(prime).gcd(&polynomial::derivative(f), f).len() == 1
}

/// The irreducible factors of a monic divisor of f modulo such a prime, by rising degree.
pub fn factors(field: &NumberField, prime: &IBig, mut divisor: Vec<IBig>) -> Vec<Vec<IBig>> {
    let (order, residues, mut pieces) = (field.root_order(), Scalars::new(prime), Vec::new());
    // If F_p has a root of unity r of this order, then ζ is a power of r modulo each factor. That
    // parts them by gcds alone, and in Q(ζ) it leaves nothing to factor.
    if order > 2
        && divisor.len() > 2
        && prime.residue(order.into()) == 1
        && let Some(root) = integer::root_of_unity(prime, order)
    {
        let (zeta, mut power) = (zeta_modulo(field, prime), IBig::from(1));
        for k in 1..order {
            power = power * &root % prime;
            if integer::small_gcd(k.into(), order.into()) == 1 {
                let piece = residues.gcd(&polynomial::sub(&zeta, &[power.clone()]), &divisor);
                divisor = residues.quotient(&divisor, &piece);
                pieces.push(piece);
            }
        }
    }
    pieces.push(divisor);
    pieces.retain(|piece| piece.len() > 1);
    let factors = |g: &Vec<IBig>| QuotientRing::new(residues.clone(), g).irreducible_factors();
    let mut all: Vec<_> = pieces.iter().flat_map(factors).collect();
    all.sort_by(|g, h| (g.len(), g).cmp(&(h.len(), h)));
    all
}

/// The field's root of unity, as a polynomial modulo such a prime.
fn zeta_modulo(field: &NumberField, prime: &IBig) -> Vec<IBig> {
    let zeta = field.root_value();
    polynomial::over(zeta.numerator(), zeta.denominator(), prime)
}

impl Unramified {
    /// For a monic irreducible factor of f modulo the prime.
    pub fn new(field: &NumberField, prime: &IBig, factor: &[IBig]) -> Result<Self, Error> {
        let residues = FiniteField::ring_of(prime, factor, "x")?;
        let root = residues.element(&zeta_modulo(field, prime))?;
        Ok(Self { character: Character::with_root(field.root_order(), &residues, root)? })
    }

    pub fn prime(&self) -> &IBig {
        self.character.ring().prime()
    }

    /// g.
    pub fn factor(&self) -> &[IBig] {
        self.character.ring().polynomial()
    }

    /// ((−1)^(uv)·b^u·a^(−v) / 𝔭), where a and b are no zero divisors and have the valuations u and v.
    pub fn hilbert(&self, field: &NumberField, [a, b]: [&Fraction; 2]) -> Result<Symbol, Error> {
        let order = u64::from(field.root_order());
        // The valuation modulo the order, and the symbol of the unit that is left.
        let of_integral = |x: &[IBig]| {
            let (valuation, unit) = self.split(field.ring().polynomial(), x);
            let symbol = self.character.symbol(self.character.ring().element(&unit)?)?;
            Ok::<_, Error>((valuation as u64 % order, symbol.to_symbol().expect("a small order")))
        };
        let class = |x: &Fraction| {
            let (above, below) =
                (of_integral(x.numerator())?, of_integral(&[x.denominator().clone()])?);
            Ok::<_, Error>(((above.0 + order - below.0) % order, above.1 * below.1.pow(order - 1)))
        };
        let ((u, a), (v, b), (_, sign)) = (class(a)?, class(b)?, of_integral(&[(-1).into()])?);
        Ok(sign.pow(u * v) * b.pow(u) * a.pow(v * (order - 1)))
    }

    /// The valuation v of a polynomial in x that is no zero divisor, and its quotient by p^v.
    fn split(&self, f: &[IBig], element: &[IBig]) -> (usize, Vec<IBig>) {
        let (prime, g, derivative) = (self.prime(), self.factor(), polynomial::derivative(f));
        let mut element = element.to_vec();
        let content = integer::remove_common(&mut element, prime);
        let modulo = |modulus| Quotient { modulus, polynomial: g.to_vec() };
        let mut point = Point::new(&polynomial::monomial(1), modulo(prime.clone()), f.len());
        let mut inverse = None;
        // The element is not zero at 𝔭, so with enough digits it shows. Newton's iteration doubles
        // those of the root, and of the inverse of f′ there.
        loop {
            let mut value = point.value(&element);
            if !value.is_empty() {
                return (content + integer::remove_common(&mut value, prime), value);
            }
            let slope = point.value(&derivative);
            let rough = inverse.unwrap_or_else(|| {
                let slope = self.character.ring().element(&slope);
                slope.and_then(|slope| slope.inverse()).expect("a simple root").coefficients()
            });
            let Point { ring, powers } = point;
            let finer = ring.mul(&rough, &polynomial::sub(&[2.into()], &ring.mul(&rough, &slope)));
            let next = Point::new(&powers[1], modulo(ring.modulus.pow(2)), f.len());
            let root = polynomial::sub(&next.powers[1], &next.ring.mul(&next.value(f), &finer));
            (point, inverse) = (Point::new(&root, next.ring, f.len()), Some(finer));
        }
    }
}

/// An element of a ring (Z/pᵏ)`[y]`/(g) at which polynomials are evaluated. Their coefficients are
/// short beside the modulus, so it pays to take only about twice the root of their degree in long
/// products (Paterson and Stockmeyer).
struct Point {
    ring: Quotient,
    /// Its powers from 0 up to the length of a block of coefficients.
    powers: Matrix,
}

impl Point {
    fn new(y: &[IBig], ring: Quotient, terms: usize) -> Self {
        let mut powers = vec![polynomial::padded(vec![IBig::from(1)], ring.degree())];
        for k in 0..terms.isqrt() {
            powers.push(polynomial::padded(ring.mul(&powers[k], y), ring.degree()));
        }
        Self { ring, powers }
    }

    /// The value of a polynomial, without leading zeros.
    fn value(&self, polynomial: &[IBig]) -> Vec<IBig> {
        let (stride, powers) = self.powers.split_last().expect("at least two");
        let step = |value: Vec<IBig>, block| {
            polynomial::add(&self.ring.mul(&value, stride), &matrix::apply(block, powers))
        };
        self.ring.reduce(&polynomial.chunks(powers.len()).rev().fold(Vec::new(), step))
    }
}
