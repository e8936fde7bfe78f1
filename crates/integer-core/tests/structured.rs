//! Every routine with a fast path against a second implementation, on operands with structure.

use ibig::IBig;
use integer_core::{self as integer, Field, Integer, Montgomery};
use testkit::num_traits::Signed;
use testkit::{BigInt, Source, big, check, ibig, reference};

/// The most bits in an operand: usually a few words, where most borders are, and now and then many.
fn most_bits(source: &mut Source) -> usize {
    if source.one_in(40) { 4200 } else { source.pick(&[70, 140, 270, 270, 660]) }
}

#[test]
fn gcds_cofactors_and_inverses() {
    check("gcd", 4000, |source| {
        let most = most_bits(source);
        let (a, b) = source.pair(most);
        let expected = reference::gcd(&a, &b);
        assert_eq!(integer::gcd(&a, &b), expected, "{a} ; {b}");

        let (gcd, x, y) = integer::extended_gcd(&a, &b);
        assert_eq!(gcd, expected, "{a} ; {b}");
        assert_eq!(big(&a) * big(&x) + big(&b) * big(&y), big(&gcd), "{a} ; {b}");

        if b > IBig::from(0) {
            let inverse = reference::inverse_modulo(&a, &b).ok_or(expected);
            assert_eq!(integer::inverse_modulo(&a, &b), inverse, "{a} ; {b}");
        }
    });
}

#[test]
fn jacobi_symbols() {
    check("jacobi", 20_000, |source| {
        let most = most_bits(source);
        let (a, b) = source.odd_pair(most);
        let b = b * source.pick(&[1, 1, -1]);
        assert_eq!(integer::jacobi(&a, &b), reference::jacobi(&a, &b), "{a} ; {b}");
    });
}

#[test]
fn jacobi_symbols_of_small_numbers_beside_powers_of_two() {
    for bits in (3..=8).chain(30..=34).chain(60..=66).chain(124..=130).chain([192, 255, 256]) {
        for b in (-7..=7).step_by(2).map(|offset| (IBig::from(1) << bits) + offset) {
            for a in (-20..=20).map(IBig::from) {
                assert_eq!(integer::jacobi(&a, &b), reference::jacobi(&a, &b), "{a} ; {b}");
            }
        }
    }
}

#[test]
fn a_first_quotient_of_zero_keeps_the_sign() {
    let power = |bits: usize| IBig::from(1) << bits;
    assert_eq!(integer::jacobi(&(-9).into(), &(power(64) - 59)), Some(0));
    assert_eq!(integer::jacobi(&(-power(194) - 1), &(power(255) - 19)), Some(1));
}

#[test]
fn modular_powers() {
    check("powers", 1500, |source| {
        let most = most_bits(source).min(2200);
        let bits = source.size(most);
        let modulus = source.positive(bits);
        let base = source.numerator_for(&modulus);
        let exponent = ibig(&big(&source.any_integer(most.min(700))).abs());
        assert_eq!(
            integer::power_modulo(&base, &exponent, &modulus),
            reference::power_modulo(&base, &exponent, &modulus),
            "{base} ^ {exponent} mod {modulus}"
        );
    });
}

#[test]
fn montgomery_powers_at_every_number_of_words() {
    for words in (1..=18).chain([24, 31, 32, 33, 48, 64, 65]) {
        check(format!("powers, {words} words"), 240 / words.max(4) as u32, |source| {
            let bits = 64 * words - source.pick(&[0, 0, 0, 1, 2, 32, 62]);
            let modulus = (source.odd(bits) - 2u8).max(3.into());
            let exponent_bits = source.size(bits.min(700));
            let exponent = source.positive(exponent_bits).min(&modulus - 1u8);
            let ring = Montgomery::new(&modulus);
            for x in [source.numerator_for(&modulus), source.integer(bits), (-1).into()] {
                let x = reference::modulo(&x, &modulus);
                assert_eq!(
                    ring.residue(&ring.power(&ring.form(&x), &exponent)),
                    reference::power_modulo(&x, &exponent, &modulus),
                    "{x} ^ {exponent} mod {modulus}"
                );
            }
        });
    }
}

#[test]
fn roots_beside_perfect_powers() {
    check("roots", 2000, |source| {
        let degree = source.pick(&[1, 2, 2, 2, 3, 3, 4, 5, 7, 31, 64, 65]);
        let base = big(&source.any_integer(600 / degree as usize)).abs();
        let beside = (base.pow(degree) + source.pick(&[-1i8, 0, 1])).abs();
        for n in [beside, big(&source.any_integer(600)).abs()].iter().map(ibig) {
            assert_eq!(
                integer::root(&n, degree as _),
                reference::root(&n, degree),
                "{n}, {degree}"
            );
        }
    });
}

#[test]
fn primality_of_primes_their_neighbours_and_their_products() {
    check("primality", 300, |source| {
        let most = source.pick(&[34, 66, 66, 130, 130, 330]);
        let bits = source.size(most);
        let prime = source.prime(bits, 2);
        assert!(integer::is_prime(&prime), "{prime}");
        // Products p·(k·(p − 1) + 1) are the commonest strong pseudoprimes.
        let p = big(&prime);
        let related = (&p - 1u8) * source.within(1..=5) + 1u8;
        for n in [&p + 2u8, &p - 2u8, &p * &related, related, -p, big(&source.odd(bits))] {
            assert_eq!(integer::is_prime(&ibig(&n)), reference::is_prime(&ibig(&n)), "{n}");
        }
    });
}

#[test]
fn primality_of_small_numbers_and_of_pseudoprimes() {
    let by_division = |n: &u64| *n > 1 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d));
    let primes: Vec<u64> = (0..100_000).filter(by_division).collect();
    assert_eq!(integer::small_primes(100_000), primes);
    assert!((0..100_000).filter(|&n| integer::is_prime(&n.into())).eq(primes));

    // Squares of Wieferich primes, and strong pseudoprimes to the first 4, 9, 12 and 13 prime bases.
    let pseudoprimes: [u128; 6] = [
        1093 * 1093,
        3511 * 3511,
        151 * 751 * 28_351,
        149_491 * 747_451 * 34_233_211,
        399_165_290_221 * 798_330_580_441,
        1_287_836_182_261 * 2_575_672_364_521,
    ];
    assert!(!pseudoprimes.into_iter().any(|n| integer::is_prime(&n.into())));
    // Composite Mersenne and Fermat numbers pass the strong test to base 2 too.
    let two_to = |bits: usize| IBig::from(1) << bits;
    let exponents = integer::small_primes(620).into_iter();
    let mersenne = exponents.filter(|&p| integer::is_prime(&(two_to(p as usize) - 1u8)));
    assert!(mersenne.eq([2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607]));
    assert!((0..11).filter(|k| integer::is_prime(&(two_to(1 << k) + 1u8))).eq(0..5));
}

#[test]
fn residues_quotients_and_limbs() {
    check("residues", 3000, |source| {
        let (a, b) = source.pair(400);
        assert_eq!(a.bits() as u64, big(&a).bits(), "{a}");
        let (word, limbs) = (source.positive(64) - 1u8, big(&a).to_u64_digits().1);
        assert_eq!(big(&integer::from_limbs(&limbs).into()), big(&a).abs());
        if let Ok(word @ 1..) = u64::try_from(word) {
            assert_eq!(IBig::from(a.residue(word)), reference::modulo(&a, &word.into()));
        }
        if b > IBig::from(0) {
            assert_eq!(a.modulo(&b), reference::modulo(&a, &b), "{a} ; {b}");
            let quotient = (big(&a) % big(&b) == BigInt::ZERO).then(|| ibig(&(big(&a) / big(&b))));
            assert_eq!(a.exact_quotient(&b), quotient, "{a} ; {b}");
        }
    });
}
