//! Integers, elements and symbols.

use std::collections::HashSet;

use cyclo_core::ibig::IBig;
use cyclo_core::internal::{Integer, Ring, integer};
use cyclo_core::{Element, Error, Symbol};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn integers() -> impl Strategy<Value = IBig> {
    (vec(any::<u64>(), 0..5), 0usize..64, any::<bool>()).prop_map(|(limbs, shift, negative)| {
        let size = IBig::from(integer::from_limbs(&limbs)) >> shift;
        if negative { -size } else { size }
    })
}

fn elements<const M: u32>() -> impl Strategy<Value = Element<M>> {
    vec(integers(), 0..2 * M as usize).prop_map(Element::from_coefficients)
}

fn check_ring_laws<const M: u32>(a: &Element<M>, b: &Element<M>) {
    assert_eq!((a + b) * (a - b), a.pow(2).unwrap() - b * b);
    let conjugates: Vec<_> = (0..M.into()).filter_map(|k| a.galois_conjugate(k).ok()).collect();
    assert_eq!(conjugates.iter().product::<Element<M>>(), a.norm().into());
    assert_eq!(conjugates.iter().sum::<Element<M>>(), a.trace().into());
    assert_eq!((a * b).conjugate(), a.conjugate() * b.conjugate());
    let expected = if b.is_zero() { Err(Error::DivisionByZero) } else { Ok(a.clone()) };
    assert_eq!((a * b).exact_div(b), expected);
    // A ring that does not know it is cyclotomic takes its norms another way.
    let plain = Ring::new(Ring::cyclotomic(M).unwrap().polynomial()).unwrap();
    assert_eq!(plain.norm(a.coefficients()), a.norm());
}

proptest! {
    #![proptest_config(Config {
        cases: 64,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn elements_form_a_ring(
        a in elements::<7>(),
        b in elements::<7>(),
        c in elements::<12>(),
        d in elements::<12>(),
    ) {
        check_ring_laws(&a, &b);
        check_ring_laws(&c, &d);
    }

    #[test]
    fn the_gcd_divides_and_is_a_combination(a in integers(), b in integers(), c in integers()) {
        let (a, b) = (a * &c, b * &c);
        let (gcd, x, y) = integer::extended_gcd(&a, &b);
        prop_assert_eq!(&a * x + &b * y, gcd.clone());
        prop_assert!(gcd.is_zero() || a.modulo(&gcd).is_zero() && b.modulo(&gcd).is_zero());
        prop_assert!(!gcd.is_negative() && gcd == integer::gcd(&a, &b));
    }

    #[test]
    fn the_jacobi_symbol_is_eulers_criterion(a in integers(), powers in vec(0usize..3, 4)) {
        let primes = [
            3.into(),
            1_000_003.into(),
            (IBig::from(1) << 89) - 1u8,
            (IBig::from(1) << 255) - 19u8,
        ];
        let (mut b, mut expected) = (IBig::from(1), Symbol::zeta_power(2, 0).unwrap());
        for (p, &power) in primes.iter().zip(&powers) {
            let euler = integer::power_modulo(&a, &(p >> 1usize), p);
            let exponent = (!euler.is_zero()).then_some(i64::from(!euler.is_one()));
            (b, expected) =
                (b * p.pow(power), expected * Symbol::new(2, exponent).pow(power as u64));
        }
        prop_assert_eq!(Symbol::jacobi(&a, &b), expected);
    }
}

#[test]
fn the_primality_test_agrees_with_a_sieve_and_rejects_pseudoprimes() {
    let primes: HashSet<u64> = integer::small_primes(30_000).into_iter().collect();
    assert!((0..30_000).all(|n| integer::is_prime(&n.into()) == primes.contains(&n)));
    for composite in [1093 * 1093, 3_215_031_751, 3_825_123_056_546_413_051u64] {
        assert!(!integer::is_prime(&composite.into()));
    }
}

#[test]
fn operators_take_values_references_and_integers() {
    let z = Element::<4>::zeta();
    let mut x = 3 * &z - 1;
    x += &z;
    x *= z.clone();
    x -= 2;
    assert_eq!(x, Element::from([-6, -1]));
    assert_eq!((&x / &z, &x % 2 * -1), ([-1, 6].into(), -(x.clone() % Element::from(2))));
    assert_eq!(Element::<4>::from(3).exact_div(&2.into()), Err(Error::NotDivisible));
    assert_eq!(z.pow(u64::MAX), Ok(-&z));
    assert!(matches!(x.pow(u64::MAX), Err(Error::TooLarge(_))));
    assert_eq!(Element::<13>::one().div_rem(&2.into()), Err(Error::OrderNotSupported(13)));
}

#[test]
fn symbols_multiply_invert_and_print() -> Result<(), Error> {
    let (zero, z) = (Symbol::zero(5)?, Symbol::zeta_power(5, -4)?);
    assert_eq!([zero, z.pow(5), z, z * z].map(|s| s.to_string()), ["0", "1", "z", "z^2"]);
    assert_eq!((zero * z, zero.inverse(), z.inverse()), (zero, None, Some(z.pow(4))));
    assert_eq!(z.pow(4).to_element()?, Element::<5>::from([-1, -1, -1, -1]));
    assert_eq!(z.checked_mul(Symbol::zero(3)?), Err(Error::Mismatch));
    assert_eq!(Symbol::zeta_power(0, 1), Err(Error::OrderOutOfRange(0)));
    Ok(())
}

#[cfg(feature = "rand")]
#[test]
fn random_elements_fill_their_range() {
    use rand::SeedableRng;

    let mut rng = rand::rngs::SmallRng::seed_from_u64(1);
    let draws =
        (0..50).flat_map(|_| Element::<5>::random(&mut rng, 2).unwrap().into_coefficients());
    assert_eq!(draws.collect::<HashSet<_>>(), (-4..4).map(IBig::from).collect());
    assert!(Element::<5>::random(&mut rng, usize::MAX).is_err());
}
