//! Powers, roots and the Kronecker symbol, against brute force and a second implementation.

use power_residue::ibig::IBig;
use power_residue::{Error, Powers, is_power, kronecker, parse_integer, root, roots, word};
use testkit::{big, check, ibig, reference};

fn number(text: &str) -> IBig {
    parse_integer(text).unwrap()
}

/// For each x modulo n, its m-th roots in increasing order.
fn roots_by_brute_force(order: u128, n: u64) -> Vec<Vec<IBig>> {
    let mut table = vec![Vec::new(); n as usize];
    for y in 0..n {
        let step =
            |power: u64, bit: u32| power * power * if order >> bit & 1 == 1 { y } else { 1 } % n;
        table[(0..=order.ilog2()).rev().fold(1, step) as usize].push(y.into());
    }
    table
}

fn compare_with_brute_force(order: u128, n: u64) {
    let powers = Powers::new(order, n).unwrap();
    for (x, expected) in roots_by_brute_force(order, n).iter().enumerate() {
        let case = format!("order {order}, {x} mod {n}");
        assert_eq!(powers.is_power(x), Ok(!expected.is_empty()), "{case}");
        assert_eq!(powers.roots(x).as_ref(), Ok(expected), "{case}");
        let one = powers.root(x as i64 - 2 * n as i64).unwrap();
        assert!(one.map_or(expected.is_empty(), |y| expected.contains(&y)), "{case}");
    }
}

#[test]
fn every_small_modulus_agrees_with_brute_force() {
    for n in 1..=300 {
        for order in [1, 2, 3, 4, 5, 6, 8, 9, 12, u128::from(n), 1 << 70, (720_720 << 64) + 6] {
            compare_with_brute_force(order, n);
        }
    }
}

#[test]
fn every_order_at_prime_powers_agrees_with_brute_force() {
    for n in [64, 81, 97, 125, 512, 729] {
        (1..=if n < 200 { n.into() } else { 36 })
            .for_each(|order| compare_with_brute_force(order, n));
    }
    for (order, n) in
        [(2, 12_289), (96, 12_289), (7, 7u64.pow(4) * 4), (257, 257 * 257), (10, 10_000)]
    {
        compare_with_brute_force(order, n);
    }
}

#[test]
fn planted_roots_are_found_modulo_easy_numbers() {
    check("planted roots", 150, |source| {
        let order = source.pick(&[2, 3, 4, 6, 7, 8, 11, 12, 27, 64, 210]);
        let (bits, times) = (source.within(20..=200), source.pick(&[1, 1, 2, 3, 6]));
        let multiple = order * source.pick(&[1, order]);
        let prime = source.prime(bits, multiple);
        let mut modulus = prime.pow(times);
        for _ in 0..source.below(3) {
            modulus *= IBig::from(source.pick(&[2, 3, 7, 257, 65_521])).pow(source.within(1..=40));
        }
        let y = source.numerator_for(&modulus) * source.pick(&[1.into(), 6.into(), prime]);
        let power = |y: &IBig| reference::power_modulo(y, &order.into(), &modulus);
        let (x, powers) = (power(&y), Powers::new(order, &modulus).unwrap());
        let case = format!("order {order}, {x} mod {modulus}");
        assert_eq!(powers.is_power(&x), Ok(true), "{case}");
        assert_eq!(power(&powers.root(&x).unwrap().unwrap()), x, "{case}");
    });
}

/// There are enough tests for the prepared modulus to change from exponentiation to reciprocity.
#[test]
fn tests_at_a_prime_agree_with_eulers_criterion() {
    check("euler", 60, |source| {
        let (index, bits) =
            (source.pick(&[2, 3, 4, 5, 6, 8, 11, 17, 24, 254]), source.within(20..=400));
        let prime = source.prime(bits, index);
        let powers = Powers::new(index, &prime).unwrap();
        for _ in 0..12 {
            let exponent = source.pick(&[1, 2, index]).into();
            let x = reference::power_modulo(&source.numerator_for(&prime), &exponent, &prime);
            let expected = reference::power_modulo(&x, &(&prime / index), &prime) <= 1.into();
            assert_eq!(powers.is_power(&x), Ok(expected), "order {index}, {x} mod {prime}");
            let count = if x == 0.into() { 1 } else { usize::from(expected) * index as usize };
            assert_eq!(powers.roots(&x).unwrap().len(), count, "order {index}, {x} mod {prime}");
        }
    });
}

#[test]
fn every_word_is_factored() {
    check("words", 100, |source| {
        let sizes = source.pick(&[&[31, 31][..], &[20, 20, 20], &[10, 50], &[10, 10, 10, 10, 10]]);
        let mut primes: Vec<IBig> = sizes.iter().map(|&bits| source.prime(bits, 2)).collect();
        if source.one_in(3) && sizes[0] == sizes[1] {
            primes[1] = primes[0].clone();
        }
        let n = ibig(&primes.iter().map(big).product());
        primes.sort();
        primes.dedup();
        assert_eq!(roots(2, 1, &n).unwrap().len(), 1 << primes.len(), "{n}");
    });
    assert_eq!(roots(2, 1, 4_294_967_291u64 * 4_294_967_279).unwrap().len(), 4);
}

#[test]
fn high_powers_of_one_prime_are_recognised() {
    for modulus in ["65537^1009", "65539^210*6^50", "(2^127 - 1)^64", "(2^61 - 1)^101", "3^9000"] {
        let y = root(2, 49, modulus).unwrap().unwrap();
        assert_eq!(reference::power_modulo(&y, &2.into(), &number(modulus)), 49.into());
    }
}

#[test]
fn orders_with_huge_primes_need_no_logarithm() {
    // p − 1 = 2·q for the first, and k·q² for the second.
    let q = number("2^89 - 1");
    let prime_above =
        |step: &IBig| (1u32..).map(|k| step * 2 * k + 1).find(reference::is_prime).unwrap();
    for (prime, has_roots) in [(prime_above(&q), true), (prime_above(&q.pow(2)), false)] {
        let x = reference::power_modulo(&3.into(), &q, &prime);
        assert_eq!((is_power(&q, &x, &prime), is_power(&q, 3, &prime)), (Ok(true), Ok(false)));
        assert_eq!(root(&q, 3, &prime), Ok(None));
        let power = root(&q, &x, &prime).map(|y| reference::power_modulo(&y.unwrap(), &q, &prime));
        assert_eq!(power, if has_roots { Ok(x) } else { Err(Error::OrderNotSmooth) });
    }
}

#[test]
fn a_hard_modulus_gets_only_answers_that_are_proven() {
    let (p, q) = (number("2^127 - 1"), number("2^107 - 1"));
    let n = &p * &q * 7;
    let (partial, full) =
        (Powers::new(6, &n).unwrap(), Powers::with_primes(6, &n, &[&p, &p]).unwrap());
    for x in (2..60).map(IBig::from) {
        let is_refuted = &x % 7 > 1 || reference::jacobi(&x, &(&p * &q)) == Some(1);
        let expected = if is_refuted { Ok(false) } else { Err(Error::FactorsNeeded) };
        assert_eq!(partial.is_power(&x), expected, "{x}");
        assert_eq!(partial.root(&x), expected.map(|_| None), "{x}");
        assert!(!(is_refuted && full.is_power(&x).unwrap()), "{x}");
    }
    assert_eq!((partial.is_power(0), partial.is_power(1)), (Ok(true), Ok(true)));
    assert_eq!(partial.roots(1), Err(Error::FactorsNeeded));
    assert_eq!(roots(1, -1, &n), Ok(vec![&n - 1]));
    // An x that shares a prime with the modulus gives it away.
    assert_eq!(partial.roots(p.pow(6)), Ok(full.roots(p.pow(6)).unwrap()));
    // The Jacobi symbol is taken at the base of a perfect power.
    let x = (2..).find(|&x| reference::jacobi(&x.into(), &(&p * &q)) == Some(1)).unwrap();
    assert_eq!(is_power(2, x, (p * q).pow(2)), Ok(false));
}

#[test]
fn bad_input_gets_its_own_error() {
    for (order, modulus) in [(0, 7), (2, 0), (2, -7)] {
        assert_eq!(is_power(order, 3, modulus), Err(Error::NotPositive));
        assert_eq!(root(order, 3, modulus), Err(Error::NotPositive));
    }
    for (prime, error) in
        [(0, Error::NotPrime), (-3, Error::NotPrime), (15, Error::NotPrime), (7, Error::NotAFactor)]
    {
        assert_eq!(Powers::with_primes(2, 45, &[prime]).unwrap_err(), error);
    }
    assert!(matches!(is_power(2, "1 +", 7), Err(Error::Parse(_))));
    assert_eq!(roots(2, 0, "2^42"), Err(Error::TooManyRoots));
    assert_eq!(roots("2^127 - 2", 1, "2^127 - 1"), Err(Error::TooManyRoots));
    assert_eq!(root(2, 0, "2^42"), Ok(Some(0.into())));
    assert!(matches!(root("3^9000", 5, "2^200000"), Err(Error::TooLarge(_))));
}

#[test]
fn kronecker_symbols_of_small_numbers() {
    for (a, b) in (-40..=40).flat_map(|a| (-40..=40).map(move |b| (a, b))) {
        let expected = reference::kronecker(&a.into(), &b.into());
        assert_eq!(kronecker(a, b).unwrap().to_string(), expected.to_string(), "{a} ; {b}");
    }
}

#[test]
fn the_test_on_words_agrees_with_brute_force() {
    for prime in (2..200u64).filter(|&n| reference::is_prime(&n.into())) {
        for order in (1..=12).chain([prime - 1, prime, u64::MAX]) {
            for (x, roots) in (0..).zip(roots_by_brute_force(order.into(), prime)) {
                let found = word::is_power(order, x + 5 * prime, prime);
                assert_eq!(found, Ok(!roots.is_empty()), "order {order}, {x} mod {prime}");
            }
        }
    }
    assert_eq!(word::is_power(0, 2, 7), Err(Error::NotPositive));
    assert!([0, 1, 4].iter().all(|&n| word::is_power(2, 3, n) == Err(Error::NotPrime)));
}

#[test]
fn a_factor_that_x_shares_with_the_modulus_is_used() {
    let (p, q) = ((IBig::from(1) << 107) - 1u8, (IBig::from(1) << 127) - 1u8);
    let cubes = Powers::new(3, &p * &q).unwrap();
    for x in (1..8).map(|k| &p * k) {
        let is_cube = reference::power_modulo(&x, &(&q / 3), &q) == IBig::from(1);
        assert_eq!(cubes.is_power(&x), Ok(is_cube));
    }
}

#[test]
fn a_root_lifts_to_a_very_long_prime_power() {
    let modulus = IBig::from(5).pow(30_000);
    let y = (IBig::from(7).pow(30_000) + 2u8) % &modulus;
    assert_eq!(root(3, y.pow(3), modulus), Ok(Some(y)));
}
