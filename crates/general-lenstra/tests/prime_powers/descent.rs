//! The descent with multipliers, on both vector paths.

use cyclo_core::internal::Path;
use cyclo_methods::{WIDE_ORDERS, wide_symbol};
use general_lenstra::Error;
use ibig::IBig;
use testkit::{Cyclotomic, Source, check, count, reference};

use crate::{at_element, at_ideal, check_ideal, power};

/// Fewer cases where a step takes longer.
fn cases(order: u32, most: u32) -> u32 {
    match order {
        ..=32 => most,
        47 | 53 | 81 => most.div_ceil(8),
        _ => most.div_ceil(3),
    }
}

/// The symbol on both paths, and whether the descent stalled. Coprime operands must not stall it
/// while it is large.
fn descend(order: u32, a: &[IBig], b: &[IBig]) -> (Option<u32>, bool) {
    let [fastest, portable] =
        [Path::Fastest, Path::Portable].map(|path| wide_symbol(order, a, b, path).unwrap());
    assert_eq!(fastest.symbol, portable.symbol, "{a:?} over {b:?}");
    if !fastest.symbol.is_zero() {
        count(format!("descents of coprime operands at order {order}"), 1);
        count(format!("stalls at order {order}"), fastest.stalled_at.is_some().into());
        for last in [&fastest.stalled_at, &portable.stalled_at].into_iter().flatten() {
            assert!(Cyclotomic::of(order).norm(last) < IBig::from(1) << 200, "{a:?} over {b:?}");
        }
    }
    (fastest.symbol.exponent(), fastest.stalled_at.is_some())
}

/// Checks (a/b) for a b that is a unit times known primes, and an a that is made for it.
fn check_at_known_primes(order: u32, most: u32, make: impl Fn(&mut Source, &[IBig]) -> Vec<IBig>) {
    let ring = Cyclotomic::of(order);
    check(order, cases(order, most), |source| {
        let known = source.factored(ring, 4);
        let b = ring.mul(&known.element, &source.unit(ring, 100));
        let a = make(source, &b);
        assert_eq!(descend(order, &a, &b).0, known.symbol(&a), "{a:?} over {b:?}");
    });
}

#[test]
fn structured_numerators_follow_euler() {
    for order in WIDE_ORDERS {
        let ring = Cyclotomic::of(order);
        check_at_known_primes(order, 24, |source, b| source.element_for(ring, b, 300));
    }
}

#[test]
fn remainders_deep_in_lambda_follow_euler() {
    for order in WIDE_ORDERS {
        let ring = Cyclotomic::of(order);
        // A power of λ has so small a norm that it is the first remainder.
        check_at_known_primes(order, 6, |source, b| {
            let deep = ring.pow(&[1.into(), (-1).into()], source.within(1..=6 * ring.degree()));
            ring.add(&deep, &ring.mul(b, &source.element(ring, 60)))
        });
    }
}

#[test]
fn large_denominators_follow_euler() {
    for order in [17, 23, 27, 32, 37] {
        let ring = Cyclotomic::of(order);
        check(order, 1, |source| {
            // Well past the limit of the search.
            let (prime, ideal) = source.prime_element(ring);
            let k = 8000 / (ideal.degree() * ideal.prime().to_string().len() * 3) + 1;
            let (a, b) = (source.dense(ring, 700), ring.pow(prime, k));
            assert_eq!(descend(order, &a, &b).0, power(order, ideal.symbol(&a), k));
        });
    }
}

/// The chosen quotients give no known primes, but a factor of the numerator changes every step.
#[test]
fn pairs_from_chosen_quotients_are_multiplicative() {
    for order in WIDE_ORDERS {
        let ring = Cyclotomic::of(order);
        check(order, cases(order, 9), |source| {
            let (a, b) = source.element_pair(ring, if order <= 32 { 200 } else { 30 });
            let c = source.dense(ring, 8);
            let parts = [&a, &c].map(|x| descend(order, x, &b).0);
            let whole = descend(order, &ring.mul(&a, &c), &b).0;
            assert_eq!(whole, reference::product(order, parts), "{a:?}, {c:?} over {b:?}");
        });
    }
}

#[test]
fn ideals_follow_euler() {
    for order in WIDE_ORDERS {
        check(order, cases(order, 6), |source| check_ideal(source, order, 200));
    }
}

/// Two elements of a prime above 47, which is not principal in the 23rd cyclotomic field.
fn in_a_small_prime() -> [Vec<IBig>; 2] {
    [vec![(-2).into(), 1.into()], vec![47.into()]]
}

#[test]
fn a_common_factor_gives_zero_at_any_size() {
    let ring = Cyclotomic::of(23);
    check("common factor", 4, |source| {
        // The norm of the larger factor is past the limit of the search.
        let bits = source.pick(&[2, 300]);
        let mut common = source.dense(ring, bits);
        if !ring.is_prime_to_order(&common) {
            common[0] += 1;
        }
        let [a, b] = in_a_small_prime().map(|x| ring.mul(&x, &common));
        assert_eq!(descend(23, &a, &b), (None, true));
        assert_eq!(descend(23, &ring.mul(&a, &b), &common), (None, false));
    });
}

#[test]
fn a_ratio_next_to_a_stall_is_shaken_free() {
    let ring = Cyclotomic::of(23);
    check("near a stall", 4, |source| {
        // a/b is (ζ − 2)/47 to hundreds of bits.
        let (known, k) = (source.factored(ring, 3), source.within(10..=40));
        let b = ring.pow(&known.element, k);
        let a: Vec<IBig> = ring.mul(&in_a_small_prime()[0], &b).iter().map(|c| c / 47).collect();
        assert_eq!(descend(23, &a, &b).0, power(23, known.symbol(&a), k));
    });
}

#[test]
fn large_contents_come_off() {
    for order in [17, 32] {
        let ring = Cyclotomic::of(order);
        check(order, 2, |source| {
            let (known, k) = (source.factored(ring, 2), source.within(400..=500));
            let b = ring.mul(&known.element, &[IBig::from(3).pow(k)]);
            let a = source.dense(ring, 600);
            let at_three = power(order, ring.symbol_at_rational_prime(&a, &3.into()), k);
            let expected = reference::product(order, [known.symbol(&a), at_three]);
            assert_eq!(at_element(order, &a, &b), expected);

            // The content of the numerator has the prime of the order in it.
            let (prime, ideal) = source.prime_element(ring);
            let a = ring.mul(&source.dense(ring, 5), &[IBig::from(5 * order).pow(k)]);
            assert_eq!(
                at_element(order, &a, &ring.pow(prime, 601)),
                power(order, ideal.symbol(&a), 601)
            );
        });
    }
}

#[test]
fn bad_denominators_are_refused() {
    let (a, lambda) = ([IBig::from(2)], vec![IBig::from(1), IBig::from(-1)]);
    for order in [17, 64, 101] {
        assert_eq!(at_ideal(order, &a, &[]), Err(Error::ZeroDenominator));
        assert_eq!(at_ideal(order, &a, &[vec![], vec![0.into()]]), Err(Error::ZeroDenominator));
        let generators = [vec![order.into()], lambda.clone()];
        assert_eq!(at_ideal(order, &a, &generators), Err(Error::DenominatorNotPrimeToOrder));
        assert_eq!(at_ideal(order, &a, &[lambda.clone(), vec![3.into()]]), Ok(Some(0)));
    }
}

#[test]
fn a_numerator_may_lie_in_the_cofactor_of_an_ideal() {
    // The ideal is not principal, so its element has other small primes, which some of these meet.
    let ring = Cyclotomic::of(23);
    let [x, p] = in_a_small_prime();
    let ideal = testkit::PrimeIdeal::containing(ring, &p[0], &x);
    for k in (0..300).step_by(23).flat_map(|k| [k + 1, 47 * 139 * 277 + k]) {
        for a in [vec![k.into()], vec![(-k).into(), 1.into()]] {
            assert_eq!(at_ideal(23, &a, &[x.clone(), p.clone()]), Ok(ideal.symbol(&a)));
        }
    }
}
