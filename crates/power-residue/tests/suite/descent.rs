//! The descent, in all nine fields and on every path.

use cyclo_core::internal::{Descent, Path, polynomial};
use cyclo_methods::descent;
use integer_core::Integer;
use power_residue::ibig::IBig;
use rand::Rng;

use crate::support::{Source, check};

fn on_float_paths(cases: u32, property: impl Fn(&Descent, &mut Source)) {
    for order in [3, 4, 5, 7, 8, 9, 11, 13, 16] {
        for path in [&[Path::Fastest], &[Path::Portable]] {
            check(order, cases, |source| property(&descent(order).unwrap().on(path), source));
        }
    }
}

fn agrees_with_euler(descent: &Descent, source: &mut Source, most_primes: usize) {
    let a = source.element();
    let (b, expected) = source.known_denominator(&a, most_primes);
    let b = source.ring.mul(&b, &source.unit());
    assert_eq!(descent.symbol(&a, &b), Ok(expected), "{a:?} ; {b:?}");
}

#[test]
fn symbols_agree_with_eulers_criterion() {
    on_float_paths(60, |descent, source| agrees_with_euler(descent, source, 8));
}

#[test]
fn exact_division_can_take_over() {
    for order in [3, 4, 5, 7, 8, 11] {
        let exact = descent(order).unwrap().on(&[Path::Exact]);
        check(order, 12, |source| {
            agrees_with_euler(&exact, source, 2);
            let (a, b) = (source.with_bits(20), source.with_bits(20));
            let [gcd, x, y] = exact.extended_gcd(&a, &b).unwrap();
            assert_eq!(polynomial::add(&source.ring.mul(&x, &a), &source.ring.mul(&y, &b)), gcd);
        });
    }
}

#[test]
fn the_floats_finish_by_themselves() {
    on_float_paths(100, |descent, source| {
        assert!(descent.gcd(&source.element(), &source.denominator()).is_ok());
    });
}

#[test]
fn symbols_are_multiplicative_in_both_arguments() {
    on_float_paths(30, |descent, source| {
        let (a, c, b, d) =
            (source.element(), source.element(), source.denominator(), source.denominator());
        let symbol = |x: &[IBig], y: &[IBig]| descent.symbol(x, y).unwrap();
        assert_eq!(symbol(&source.ring.mul(&a, &c), &b), symbol(&a, &b) * symbol(&c, &b));
        assert_eq!(symbol(&a, &source.ring.mul(&b, &d)), symbol(&a, &b) * symbol(&a, &d));
    });
}

#[test]
fn symbols_are_periodic_in_the_numerator() {
    on_float_paths(30, |descent, source| {
        let (a, t, b) = (source.element(), source.element(), source.denominator());
        let moved = polynomial::add(&a, &source.ring.mul(&t, &b));
        assert_eq!(descent.symbol(&moved, &b).unwrap(), descent.symbol(&a, &b).unwrap());
    });
}

#[test]
fn symbols_commute_with_the_galois_group() {
    on_float_paths(30, |descent, source| {
        let (a, b) = (source.element(), source.denominator());
        let k = source.rng.random_range(1..source.order);
        let k = k + u32::from(k.is_multiple_of(descent.shape().prime));
        let conjugate =
            descent.symbol(&source.ring.conjugate(&a, k), &source.ring.conjugate(&b, k));
        assert_eq!(conjugate.unwrap(), descent.symbol(&a, &b).unwrap().pow(k.into()));
    });
}

#[test]
fn a_planted_factor_gives_zero_and_divides_the_gcd() {
    on_float_paths(20, |descent, source| {
        let ring = source.ring;
        let factor = ring.mul(&source.prime().0, &source.denominator());
        let (a, b) =
            (ring.mul(&factor, &source.element()), ring.mul(&factor, &source.denominator()));
        assert!(descent.symbol(&a, &b).unwrap().is_zero());

        let [gcd, x, y] = descent.extended_gcd(&a, &b).unwrap();
        assert_eq!(descent.gcd(&a, &b).as_ref(), Ok(&gcd));
        assert_eq!(polynomial::add(&ring.mul(&x, &a), &ring.mul(&y, &b)), gcd);
        assert!(ring.exact_div(&a, &gcd).is_ok() && ring.exact_div(&b, &gcd).is_ok());
        let balanced_bits = ring.norm(&gcd).bits() / ring.degree();
        assert!(polynomial::height(&gcd) <= balanced_bits + 5, "{gcd:?}");
    });
}

#[test]
fn awkward_steps_in_the_middle_change_nothing() {
    // The pair is built backwards from chosen remainders and quotients, so that huge quotients and
    // remainders deep in 1 − ζ come up within a round. Every swap is a Hilbert symbol.
    on_float_paths(20, |descent, source| {
        let (mut a, mut b) = (source.element(), source.denominator());
        let mut expected = descent.symbol(&a, &b).unwrap();
        for _ in 0..source.rng.random_range(1..12) {
            let quotient =
                if source.rng.random_ratio(1, 6) { source.element() } else { source.with_bits(2) };
            let next = polynomial::add(&a, &source.ring.mul(&quotient, &b));
            if !descent.shape().lambda_divides(&next) {
                expected *= descent.law.hilbert(&b, &next).unwrap();
                (a, b) = (b, next);
            }
        }
        assert_eq!(descent.symbol(&a, &b), Ok(expected));
    });
}

#[test]
fn residues_are_right_past_65536_digits() {
    use power_residue::eisenstein::{Element, laws, symbol};

    for low in [1, 4, 7] {
        let b = Element::from_coefficients([(IBig::from(9) << 1_600_000usize) + low, 3.into()]);
        assert_eq!(symbol(&(&b + Element::zeta()), &b), laws::symbol_of_zeta(&b));
    }
}
