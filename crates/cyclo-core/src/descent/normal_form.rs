//! Which of its associates a gcd is given as.

use ibig::IBig;
use integer_core::Integer;

use crate::ring::polynomial;
use crate::ring::prime_power::PrimePower;

/// Multiplies all the elements by the root of unity that puts the first in normal form. For
/// degree 2 that is the canonical associate; elsewhere a root of unity becomes 1.
pub fn normalise(shape: PrimePower, elements: &mut [Vec<IBig>]) {
    let (ring, zero) = (shape.ring(), IBig::from(0));
    let is_normal = |x: &[IBig]| match shape.order {
        3 => x[0] > x[1] && x[1] >= zero,
        4 => x[0] > zero && x[1] >= zero,
        _ => x[0].is_one() && polynomial::is_zero(&x[1..]),
    };
    let first = &elements[0];
    if polynomial::is_zero(first) || shape.degree() > 2 && polynomial::height(first) > 1 {
        return;
    }
    // −ζ generates the roots of unity. Multiplying by it is a shift and a few subtractions.
    let turn = |x: &mut Vec<IBig>| {
        x.iter_mut().for_each(|c| *c = -std::mem::take(c));
        x.insert(0, IBig::from(0));
        *x = ring.reduce(std::mem::take(x));
    };
    let roots = shape.order * if shape.prime == 2 { 1 } else { 2 };
    // After a full circle the elements are as they were.
    for _ in 0..roots {
        if is_normal(&elements[0]) {
            return;
        }
        elements.iter_mut().filter(|x| !x.is_empty()).for_each(turn);
    }
}
