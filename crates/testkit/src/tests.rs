//! The reference against itself, where two of its parts must agree.

use crate::{Cyclotomic, big, check, reference};

#[test]
fn the_jacobi_symbol_is_eulers_criterion() {
    check("jacobi", 200, |source| {
        let bits = source.size(130);
        let prime = source.prime(bits, 2);
        let a = source.numerator_for(&prime);
        assert_eq!(reference::jacobi(&a, &prime), reference::euler(2, &a, &prime, &(-1).into()));
    });
}

#[test]
fn the_norm_is_the_product_of_the_conjugates() {
    for ring in [2, 3, 8, 12, 15, 17].map(Cyclotomic::of) {
        check(ring.order(), 20, |source| {
            let (a, b) = source.element_pair(ring, 70);
            let conjugates = ring.galois_group().iter().map(|&k| ring.conjugate(&a, k));
            let product = conjugates.reduce(|x, y| ring.mul(&x, &y));
            assert_eq!(product, Some(ring.reduce(&[ring.norm(&a)])));
            assert_eq!(reference::gcd(&ring.norm(&b), &ring.order().into()), 1.into());
            assert_eq!(big(&ring.norm(&source.unit(ring, 70))).bits(), 1);
        });
    }
}

#[test]
fn the_symbol_of_zeta_follows_from_the_norm() {
    for order in [2, 3, 4, 9, 12, 17, 35, 64, 105, 127] {
        let (ring, zeta) = (Cyclotomic::of(order), [0.into(), 1.into()]);
        let of_norm = |x: &[_]| {
            let norm = big(&ring.norm(x)).magnitude().clone();
            u32::try_from((norm - 1u8) / order % order).ok()
        };
        check(order, 3, |source| {
            let b = source.factored(ring, 3);
            assert_eq!(b.symbol(&zeta), of_norm(&b.element));
            assert!(b.primes.iter().all(|prime| prime.contains(&b.element)));
            let prime = source.prime_ideal(ring, 4, 128).prime();
            assert_eq!(ring.symbol_at_rational_prime(&zeta, &prime), of_norm(&[prime]));
        });
    }
}
