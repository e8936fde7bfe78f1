//! One gcd for each ideal.

#![cfg(feature = "general-lenstra")]

use power_residue::ibig::IBig;
use power_residue::{Error, Number, gcd};
use testkit::{Cyclotomic, check};

const ORDERS: [u32; 11] = [2, 3, 4, 5, 6, 7, 8, 10, 11, 14, 22];

fn number(order: u32, x: &[IBig]) -> Number {
    Number::new(order, x, &1.into()).unwrap()
}

/// The trace of x·x̄, as the sum of its conjugates.
fn length(order: u32, x: &[IBig]) -> IBig {
    let ring = Cyclotomic::of(order);
    let square = ring.mul(x, &ring.conjugate(x, order - 1));
    ring.galois_group().iter().fold(IBig::from(0), |sum, &k| sum + &ring.conjugate(&square, k)[0])
}

#[test]
fn all_associates_give_one_gcd_of_the_least_trace() {
    for order in ORDERS {
        let ring = Cyclotomic::of(order);
        check(order, 60, |source| {
            // Small elements often tie, and so do large multiples of them.
            let (bits, scale) = (source.pick(&[1, 2, 3, 90]), source.pick(&[1, 100]));
            let x = ring.mul(&source.dense(ring, bits), &[source.positive(scale)]);
            let least = gcd(order, number(order, &x), 0).unwrap();
            let other = ring.mul(&x, &source.unit(ring, 40));
            let multiple = ring.mul(&x, &source.element(ring, 60));
            assert_eq!(
                gcd(order, number(order, &multiple), number(order, &other)),
                Ok(least.clone())
            );
            assert_eq!(ring.norm(least.numerator()).pow(2), ring.norm(&x).pow(2));
            let near = ring.mul(least.numerator(), &source.unit(ring, 2));
            assert!(length(order, least.numerator()) <= length(order, &near));
        });
    }
}

#[test]
fn a_rational_gcd_is_a_positive_integer() {
    for order in ORDERS {
        let ring = Cyclotomic::of(order);
        check(order, 20, |source| {
            let n = source.positive(70);
            let [a, b] = [(); 2].map(|()| number(order, &ring.mul(&source.unit(ring, 30), &[-&n])));
            assert_eq!(gcd(order, a, b), Ok(number(order, &[n])));
        });
        assert_eq!(gcd(order, 0, 0), Ok(number(order, &[])));
    }
}

#[test]
fn ties_and_roots_of_unity_are_settled_by_the_highest_coefficients() {
    for (order, x, least) in [
        (5, "z^2 - z^4", "z - 1"),
        // The trace is 14, where that of 2 + z is 16.
        (5, "z^3 (2 + z)", "z^3 + z - 1"),
        (8, "z^2 - z", "z + 1"),
        (6, "-1 - 2z", "2*z + 1"),
        (2, "-12", "12"),
    ] {
        assert_eq!(gcd(order, x, 0).unwrap().to_string(), least);
    }
    assert_eq!(gcd(12, 2, 4), Err(Error::OrderNotSupported(12)));
    assert_eq!(gcd(2, "1/2", 4), Err(Error::NotIntegral));
}
