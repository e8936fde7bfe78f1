//! Elements and symbols, and the ring's arithmetic against a second implementation.

use cyclo_core::ibig::IBig;
use cyclo_core::internal::{PrimeIdeal, Ring};
use cyclo_core::{Element, Error, Symbol};
use testkit::{Cyclotomic, check};

fn check_elements<const M: u32>() {
    let (ring, element) =
        (Cyclotomic::of(M), |x: &[IBig]| Element::<M>::from_coefficients(x.to_vec()));
    check(format!("elements of order {M}"), 240 / ring.degree() as u32, |source| {
        let (x, y) = source.element_pair(ring, 260);
        let (a, b) = (element(&x), element(&y));
        assert_eq!((&a + &b).coefficients(), ring.add(&x, &y));
        assert_eq!((&a - &b).coefficients(), ring.sub(&x, &y));
        assert_eq!((&a * &b).coefficients(), ring.mul(&x, &y));
        assert_eq!(a.pow(5).unwrap().coefficients(), ring.pow(&x, 5));
        assert_eq!(a.conjugate().coefficients(), ring.conjugate(&x, M - 1));
        let k = source.pick(ring.galois_group());
        assert_eq!(a.galois_conjugate(k.into()).unwrap().coefficients(), ring.conjugate(&x, k));
        let conjugates = ring.galois_group().iter().map(|&k| ring.conjugate(&x, k));
        assert_eq!(conjugates.reduce(|s, t| ring.add(&s, &t)), Some(ring.reduce(&[a.trace()])));
        assert_eq!(a.norm(), ring.norm(&x), "{a}");
        assert_eq!(a.to_string().parse(), Ok(a.clone()));

        let multiple = element(&ring.mul(&x, &y));
        assert_eq!(multiple.exact_div(&b), Ok(a.clone()));
        let is_unit = testkit::big(&ring.norm(&y)).bits() == 1;
        assert_eq!(b.is_unit(), is_unit);
        assert_eq!((multiple + 1).exact_div(&b).err(), (!is_unit).then_some(Error::NotDivisible));
        assert_eq!(a.exact_div(&Element::zero()), Err(Error::DivisionByZero));
        // A ring that does not know it is cyclotomic takes its norms another way.
        assert_eq!(Ring::new(&ring.polynomial()).unwrap().norm(&x), ring.norm(&x), "{a}");
    });
}

#[test]
fn elements_have_the_arithmetic_of_their_ring() {
    check_elements::<2>();
    check_elements::<3>();
    check_elements::<7>();
    check_elements::<12>();
    check_elements::<16>();
}

#[test]
fn products_norms_and_adjugates_of_every_order() {
    for order in 2..=128 {
        let (ring, reference) = (Ring::cyclotomic(order).unwrap(), Cyclotomic::of(order));
        assert_eq!(ring.polynomial(), reference.polynomial());
        let degree = reference.degree();
        check(format!("norms of order {order}"), (100 / degree as u32).max(1), |source| {
            let most = (2400 / degree).min(if degree > 48 { 10 } else { 400 });
            let (x, y) = source.element_pair(reference, most);
            assert_eq!(ring.mul(&x, &y), reference.mul(&x, &y), "{x:?} ; {y:?}");
            assert_eq!(ring.norm(&x), reference.norm(&x), "{x:?}");
            let (adjugate, norm) = ring.adjugate(&y);
            assert_eq!(norm, reference.norm(&y), "{y:?}");
            assert_eq!(reference.mul(&adjugate, &y), reference.reduce(&[norm]), "{y:?}");
        });
    }
}

#[test]
fn eulers_criterion_at_primes_of_any_degree() {
    for order in [2, 3, 4, 7, 9, 12, 17, 32, 35] {
        let (ring, reference) = (Ring::cyclotomic(order).unwrap(), Cyclotomic::of(order));
        check(format!("primes of order {order}"), 12, |source| {
            let bits = source.size(130);
            let known = source.prime_ideal(reference, bits, (200 / bits.max(1)).max(2));
            let ideal = PrimeIdeal::containing(ring, known.prime(), &known.factor());
            let a = source.element_for(reference, &known.factor(), 140);
            assert_eq!(ideal.symbol(&a).exponent(), known.symbol(&a), "{a:?} ; {known:?}");
        });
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
    use std::collections::HashSet;

    use rand::SeedableRng;

    let mut rng = rand::rngs::SmallRng::seed_from_u64(1);
    let draws =
        (0..50).flat_map(|_| Element::<5>::random(&mut rng, 2).unwrap().into_coefficients());
    assert_eq!(draws.collect::<HashSet<_>>(), (-4..4).map(IBig::from).collect());
    assert!(Element::<5>::random(&mut rng, usize::MAX).is_err());
}
