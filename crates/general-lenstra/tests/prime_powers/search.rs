//! The orders without a descent: the search, and each kind of operand that needs none.

use general_lenstra::limits::MAX_SEARCH_BITS;
use ibig::IBig;
use testkit::{Cyclotomic, Source, check, reference};

use crate::{at_element, at_ideal, check_ideal, power};

const ORDERS: [u32; 3] = [61, 125, 128];

/// A prime that is 1 modulo the order, where the reference is quick.
fn split_prime(source: &mut Source, order: u32, bits: usize) -> IBig {
    reference::prime_from(&((IBig::from(1) << bits) + source.positive(bits)), order)
}

#[test]
fn the_search_follows_euler() {
    for order in [59, 128] {
        let ring = Cyclotomic::of(order);
        check(order, 3, |source| {
            let known = source.factored(ring, 3);
            let a = source.element_for(ring, &known.element, 40);
            assert_eq!(at_element(order, &a, &known.element), known.symbol(&a), "{a:?}");
        });
    }
}

#[test]
fn ideals_follow_euler() {
    check(61, 4, |source| check_ideal(source, 61, 48));
}

#[test]
fn rational_denominators_follow_euler() {
    for order in ORDERS {
        let ring = Cyclotomic::of(order);
        check(order, 2, |source| {
            // A power of a small prime of any degree, and two primes for Pollard's method.
            let (small, k) = (IBig::from(source.pick(&[3, 7, 11])), source.within(200..=300));
            let [first, second] = [22, 61].map(|bits| split_prime(source, order, bits));
            let a = source.dense(ring, 400);
            let at = |prime: &IBig| ring.symbol_at_rational_prime(&a, prime);
            let parts = [power(order, at(&small), k), at(&first), at(&second)];
            let b = [small.pow(k) * first * second];
            assert_eq!(at_element(order, &a, &b), reference::product(order, parts));
        });
    }
}

#[test]
fn small_numerators_have_no_limit() {
    let (order, ring) = (61, Cyclotomic::of(61));
    check(order, 1, |source| {
        // Too large for the search, and not to be factored.
        let primes = [100, 110].map(|bits| split_prime(source, order, bits));
        let b = [&primes[0] * &primes[1]];
        let expected = |a: &[IBig]| {
            reference::product(order, primes.iter().map(|p| ring.symbol_at_rational_prime(a, p)))
        };
        let tiny = [IBig::from(2), IBig::from(1)];
        let numerators = [
            vec![1.into()],
            source.unit(ring, 300),
            source.dense(ring, 2),
            ring.add(&ring.mul(&b, &source.dense(ring, 50)), &tiny),
            ring.pow(&tiny, 300),
            ring.mul(&source.dense(ring, 2), &[IBig::from(6 * order).pow(100)]),
            vec![source.positive(500)],
            vec![primes[0].clone()],
        ];
        for a in numerators {
            assert_eq!(at_element(order, &a, &b), expected(&a), "{a:?}");
        }
    });
}

#[test]
fn every_order_has_the_stated_limit() {
    for order in [59, 127, 128] {
        let (ring, source) = (Cyclotomic::of(order), &mut Source::new(order.into()));
        let mut element = |bits| {
            let x: Vec<IBig> = (0..ring.degree()).map(|_| source.uniform(bits) * order).collect();
            ring.add(&x, &[1.into()])
        };
        let (a, b) = (element(400), element(MAX_SEARCH_BITS / ring.degree()));
        let refusal = at_ideal(order, &a, &[b]).unwrap_err().to_string();
        assert!(refusal.ends_with(&format!("limit of {MAX_SEARCH_BITS} bits")), "{refusal}");
    }
}

#[test]
fn an_ideal_within_that_limit_is_not_refused_for_its_lattice() {
    // 2^19/126 is 4161 bits, and 509^500 has 4496.
    let (order, prime) = (127, IBig::from(509));
    let root = reference::root_of_unity(order, &prime);
    let lifted = reference::power_modulo(&root, &prime.pow(499), &prime.pow(500));
    let generators = [vec![prime.pow(500)], vec![-lifted, 1.into()]];
    let expected = power(order, reference::euler(order, &3.into(), &prime, &root), 500);
    assert_eq!(at_ideal(order, &[3.into()], &generators), Ok(expected));
}

#[test]
fn a_high_power_of_a_prime_element_is_easy() {
    let (order, ring) = (61, Cyclotomic::of(61));
    check(order, 2, |source| {
        let (known, k) = (source.factored(ring, 1), source.within(60..=90));
        let (a, b) = (source.dense(ring, 600), ring.pow(&known.element, k));
        assert_eq!(at_element(order, &a, &b), power(order, known.symbol(&a), k));
    });
}

#[test]
fn conjugate_primes_are_told_apart() {
    let (order, ring) = (61, Cyclotomic::of(61));
    // 2 + ζ has a prime norm, so each conjugate is a prime above the same rational one.
    let prime = [IBig::from(2), IBig::from(1)];
    check(order, 3, |source| {
        let (a, mut b, mut parts) = (source.dense(ring, 300), vec![IBig::from(1)], Vec::new());
        for _ in 0..3 {
            let (x, k) =
                (ring.conjugate(&prime, source.pick(ring.galois_group())), source.within(1..=40));
            let ideal = testkit::PrimeIdeal::containing(ring, &ring.norm(&x), &x);
            b = ring.mul(&b, &ring.pow(&x, k));
            parts.push(power(order, ideal.symbol(&a), k));
        }
        assert_eq!(at_element(order, &a, &b), reference::product(order, parts));
    });
}

#[test]
fn a_high_power_of_an_element_that_is_hard_to_factor_is_taken_at_its_root() {
    let (order, ring) = (61, Cyclotomic::of(61));
    // The norm of the power is past the limit of the search.
    let is_prime = |x: &[IBig; 2]| reference::is_prime(&ring.norm(x));
    let primes: Vec<_> = (2..).map(|k| [k.into(), 1.into()]).filter(is_prime).take(2).collect();
    let b = ring.pow(&ring.mul(&primes[0], &primes[1]), 41);
    assert!(ring.norm(&b) >> MAX_SEARCH_BITS > IBig::from(0));
    let ideals = primes.iter().map(|x| testkit::PrimeIdeal::containing(ring, &ring.norm(x), x));
    let a = Source::new(1).dense(ring, 300);
    let expected = reference::product(order, ideals.map(|ideal| ideal.symbol(&a)));
    assert_eq!(at_element(order, &a, &b), power(order, expected, 41));
}
