//! Roots of unity in a number field: checking one, and finding one.
//!
//! For the monic polynomial f, an algebraic integer ζ is h/f′ with h in `Z[X]`. By Lagrange's
//! interpolation h is the sum of ζ(θ)·f/(X − θ) over the roots θ, so for a root of unity its
//! coefficients are hardly longer than those of f, however large the denominator of ζ is.

mod search;
mod subset_sum;

use cyclo_core::Error;
use cyclo_core::internal::{Fraction, PrimePower, Ring, polynomial};
use integer_core as integer;
use lattice_core::matrix::{self, Matrix};

use super::NumberField;

/// The most bits in a coefficient of h. For the degree n, Mignotte's bound on the factors of f gives
/// n·2^(n−1)·√(n + 1) times its largest coefficient, and n is at most 128.
fn numerator_bits(ring: &Ring) -> usize {
    polynomial::height(ring.polynomial()) + ring.degree() + 11
}

/// f′·ζ^k for k below `count`, unless they show that ζ is no root of unity.
fn scaled_powers(ring: &Ring, root: &Fraction, count: usize) -> Option<Matrix> {
    let mut powers = vec![polynomial::derivative(ring.polynomial())];
    for k in 1..count {
        let product = ring.mul(&powers[k - 1], root.numerator());
        let next = polynomial::divide(&product, root.denominator())?;
        powers.push(Some(next).filter(|h| polynomial::height(h) <= numerator_bits(ring))?);
    }
    Some(powers)
}

/// Whether the element is a root of the polynomial of `cyclotomic`.
pub fn is_primitive(ring: &Ring, root: &Fraction, cyclotomic: &Ring) -> bool {
    let phi = cyclotomic.polynomial();
    ring.degree().is_multiple_of(cyclotomic.degree())
        && scaled_powers(ring, root, phi.len())
            .is_some_and(|powers| polynomial::is_zero(&matrix::apply(phi, &powers)))
}

/// The primitive root that [`NumberField::with_root_of_order`] describes.
pub fn find(field: &NumberField, order: u32) -> Result<Fraction, Error> {
    let (ring, cyclotomic) = (field.ring(), Ring::cyclotomic(order)?);
    if order == 2 {
        return Ok(Fraction::constant(-1));
    }
    if !ring.degree().is_multiple_of(cyclotomic.degree()) {
        return Err(Error::NoRootOfUnity(order));
    }
    let variable = field.0.variable.value(&polynomial::monomial(1), &1.into());
    if is_primitive(ring, &variable, cyclotomic) {
        return Ok(variable);
    }

    let over_derivative = match &field.0.derivative_adjugate {
        Some(adjugate) => Fraction::new(adjugate.to_vec(), field.0.suspect_primes.clone()),
        None => {
            Fraction::integral(polynomial::derivative(ring.polynomial())).inverse(Some(ring))?
        }
    };
    let mut root = Fraction::constant(1);
    for (prime, power) in integer::prime_powers(order) {
        let part = match power {
            2 => Some(Fraction::constant(-1)),
            _ => search::find(field, PrimePower { order: power, prime }, &over_derivative)?,
        };
        root = root.times(&part.ok_or(Error::NoRootOfUnity(order))?, Some(ring));
    }

    let powers = scaled_powers(ring, &root, order as usize).expect("a root of unity");
    let primitive = (1..order).filter(|&k| integer::small_gcd(k.into(), order.into()) == 1);
    let numerators = primitive.map(|k| ring.mul(&powers[k as usize], over_derivative.numerator()));
    let simplest =
        numerators.min_by(|x, y| polynomial::simplicity(x, y)).expect("1 is prime to the order");
    Ok(Fraction::new(simplest, over_derivative.denominator().clone()))
}
