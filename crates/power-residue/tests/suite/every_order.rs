//! The symbol of every order against Euler's criterion, at each kind of denominator.

use power_residue::ibig::IBig;
use power_residue::{Error, Number, symbol, symbol_at_ideal};
use testkit::{Cyclotomic, Source, check, reference};

use crate::support::{euler_at, number, value};

/// Runs a property in every ring, with the most bits that a coefficient should have there. The
/// cases and the bits fall with the degree, to keep the time for each order about equal. Of the
/// rings of degree above 32, where a case is slow, a seed picks one in `rarity`.
fn in_every_ring(what: &str, rarity: usize, property: impl Fn(&mut Source, &Cyclotomic, usize)) {
    for ring in (2..=128).map(Cyclotomic::of) {
        let (cases, most_bits) = match ring.degree() {
            ..=4 => (24, 270),
            5..=12 => (6, 140),
            13..=32 => (2, 34),
            _ => (1, 8),
        };
        let label = format!("{what} of order {}", ring.order());
        check(label, cases, |source| {
            if ring.degree() <= 32 || source.one_in(rarity) {
                property(source, ring, most_bits);
            }
        });
    }
}

#[test]
fn at_products_of_known_primes() {
    in_every_ring("products", 1, |source, ring, most_bits| {
        let (order, known) = (ring.order(), source.factored(ring, 2 + most_bits / 50));
        let b = ring.mul(&known.element, &source.unit(ring, most_bits / 2));
        let a = source.element_for(ring, &b, most_bits);
        let found = symbol(order, number(order, &a), number(order, &b));
        assert_eq!(found, Ok(value(order, known.symbol(&a))), "{a:?} ; {b:?}");
    });
}

#[test]
fn at_prime_ideals_of_any_degree_and_their_products() {
    in_every_ring("ideals", 8, |source, ring, most_bits| {
        let order = ring.order();
        let [p, q] = [(); 2].map(|()| {
            let bits = source.size(most_bits);
            source.prime_ideal(ring, bits, (256 / bits.max(2)).max(2))
        });
        let a = source.element_for(ring, &p.factor(), most_bits);
        let at = |generators: &[Vec<IBig>]| {
            let generators: Vec<Number> = generators.iter().map(|g| number(order, g)).collect();
            symbol_at_ideal(order, number(order, &a), &generators)
        };
        let [of_p, of_q] = [&p, &q].map(|ideal| [vec![ideal.prime()], ideal.factor()]);
        assert_eq!(at(&of_p), Ok(euler_at(&p, &a)), "{a:?} ; {p:?}");
        let product: Vec<_> = (0..4).map(|k| ring.mul(&of_p[k / 2], &of_q[k % 2])).collect();
        assert_eq!(at(&product), Ok(euler_at(&p, &a) * euler_at(&q, &a)), "{a:?} ; {p:?} {q:?}");
    });
}

#[test]
fn at_powers_of_rational_primes() {
    in_every_ring("rational primes", 8, |source, ring, most_bits| {
        let (order, bits) = (ring.order(), source.size(most_bits / 2));
        let prime = source.prime_ideal(ring, bits, (512 / bits.max(2)).max(2)).prime();
        let power = source.within(1..=(most_bits / (bits + 4)).max(1));
        let b = prime.pow(power) * source.pick(&[1, -1]);
        let a = source.element_for(ring, std::slice::from_ref(&b), most_bits);
        let expected = value(order, ring.symbol_at_rational_prime(&a, &prime)).pow(power as u64);
        assert_eq!(symbol(order, number(order, &a), &b), Ok(expected), "{a:?} ; {b}");
    });
}

#[test]
fn a_shared_prime_gives_zero_or_a_pole() {
    in_every_ring("shared primes", 8, |source, ring, most_bits| {
        let (order, (prime, ideal)) = (ring.order(), source.prime_element(ring));
        let (a, b) = source.element_pair(ring, most_bits / 4);
        let [a, b] = [a, b].map(|x| number(order, &ring.mul(&x, prime)));
        assert_eq!(symbol(order, &a, &b), Ok(value(order, None)), "{a} ; {b}");
        let inverse = Number::new(order, &[1.into()], &ideal.prime()).unwrap();
        assert_eq!(symbol(order, inverse, &b), Err(Error::Pole), "{b}");
    });
}

#[test]
fn a_denominator_cancels_at_the_primes_of_b() {
    // a = x/π^k is written over the norm of π^k, which every conjugate of π divides.
    for order in [3, 4, 5, 7, 8, 11] {
        let (ring, mut roots_of_unity) = (Cyclotomic::of(order), 0);
        check(format!("cancelling at order {order}"), 20, |source| {
            let bits = source.within(5..=40);
            let prime = source.prime(bits, order);
            let ideals = ring.primes_above(&prime);
            let element = |ideal: &testkit::PrimeIdeal| {
                let generator = power_residue::gcd(order, &prime, number(order, &ideal.factor()));
                generator.unwrap()
            };
            let (at_pole, at_b) = (&ideals[0], &ideals[source.within(1..=ideals.len() - 1)]);
            let (pole, k, j) =
                (element(at_pole), source.pick(&[1, 2, 3, 37]), source.within(1..=5));
            let x = source.element(ring, 100);
            let (a, b) = (format!("({})/({pole})^{k}", number(order, &x)), element(at_b));
            let below = euler_at(at_b, pole.numerator()).inverse().unwrap().pow(k);
            let expected = (euler_at(at_b, &x) * below).pow(j as u64);
            let b = number(order, &ring.pow(b.numerator(), j));
            assert_eq!(symbol(order, &a, &b), Ok(expected), "{a} ; {b}");
            roots_of_unity += u32::from(!expected.is_zero());
            if !at_pole.contains(&x) {
                let both = number(order, &ring.mul(b.numerator(), pole.numerator()));
                assert_eq!(symbol(order, &a, both), Err(Error::Pole), "{a} ; {b}");
            }
        });
        assert!(roots_of_unity >= 8, "order {order}: too many symbols were zero");
    }
}

#[test]
fn order_two_is_the_jacobi_symbol() {
    check("order 2", 4000, |source| {
        let (a, b) = source.odd_pair(400);
        assert_eq!(symbol(2, &a, &b), Ok(value(2, reference::jacobi(&a, &b))), "{a} ; {b}");
    });
    assert_eq!(symbol(2, -9, "2^64 - 59"), Ok(value(2, Some(0))));
}

#[test]
fn half_an_even_order_leads_to_the_jacobi_symbol_of_the_norm() {
    // (a/b)^(m/2) is the quadratic symbol, which for a rational a is the Jacobi symbol (a/N(b)).
    for ring in [4, 6, 8, 10, 12, 14, 16, 18, 22, 24, 26, 30, 32].map(Cyclotomic::of) {
        let order = ring.order();
        check(format!("norms of order {order}"), 160 / ring.degree() as u32, |source| {
            let b = source.denominator(ring, 1200 / ring.degree());
            let (norm, half) = (ring.norm(&b), order / 2);
            let a = source.numerator_for(&norm);
            let found = symbol(order, &a, number(order, &b)).map(|s| s.pow(half.into()));
            let expected = reference::jacobi(&a, &norm).map(|k| k * half);
            assert_eq!(found, Ok(value(order, expected)), "{a} ; {b:?}");
        });
    }
}
