//! A fraction whose rational denominator meets 𝔟, although it may have no pole there.

use cyclo_core::internal::{Fraction, PrimeField, polynomial};
use ibig::IBig;
use integer_core::{self as integer, Integer, coprime};
use lattice_core::limits::check_lattice;

use super::quotients::Quotient;
use crate::NumberField;

/// A y for which a·y loses from its denominator most of the primes of `modulus`, if there are any.
/// Above those primes y vanishes exactly at the poles of a. It is 1 modulo the rest of `modulus`.
///
/// Let a = A/n. If A and the field's polynomial f have a monic gcd g modulo n, then y = f/g.
pub fn multiplier(field: &NumberField, a: &Fraction, modulus: &IBig) -> Option<Fraction> {
    let shared = coprime::split_by(a.denominator(), modulus).0;
    let n = coprime::split_by(&shared, field.suspect_primes()).1;
    if n.is_one() || check_lattice("the denominator", field.degree(), n.bits()).is_err() {
        return None;
    }
    let f = field.ring().polynomial();
    let whole = Quotient { modulus: n.clone(), polynomial: f.to_vec() };
    let mut gcds = whole.divided_by(vec![a.numerator().to_vec()]);
    let unit_at = gcds.iter().fold(n.clone(), |rest, gcd| coprime::split_by(&rest, &gcd.modulus).1);
    gcds.push(Quotient { modulus: unit_at, polynomial: vec![1.into()] });

    let mut y = vec![IBig::from(1)];
    let all = &n * modulus;
    for Quotient { modulus: here, polynomial: g } in gcds {
        // A step is a gcd only if it has the whole power of its primes in n.
        if !here.is_one() && integer::gcd(&here, &(&n / &here)).is_one() {
            let elsewhere = coprime::split_by(&all, &here).1;
            let selector = integer::inverse_modulo(&elsewhere, &here).expect("coprime") * elsewhere;
            let change = polynomial::sub(&PrimeField(&here).div_rem(f, &g).0, &[1.into()]);
            y = polynomial::add(&y, &polynomial::scale(&change, &selector));
        }
    }
    Some(Fraction::integral(field.ring().reduce(y)))
}
