//! The routines on limbs and on Montgomery's form, against a second implementation.

use ibig::IBig;
use integer_core::{self as integer, Field, Integer, Montgomery, WordModulus};
use testkit::{big, check, reference};

#[test]
fn limbs_of_any_integer() {
    check("limbs", 1000, |source| {
        let most = source.pick(&[130, 1100, 11_000, 140_000]);
        let x = source.any_integer(most);
        let limbs = big(&x).to_u64_digits().1;
        assert_eq!(integer::to_limbs(&x), limbs);
        assert_eq!(x.bits() as u64, big(&x).bits());
        let mut room = vec![7; source.below(limbs.len() + 3)];
        integer::write_limbs(&x, &mut room);
        assert!(room.iter().enumerate().all(|(k, limb)| limb == limbs.get(k).unwrap_or(&0)));
    });
}

#[test]
fn ring_operations_at_every_length() {
    for length in (1..=9).chain([16, 17, 33, 161]) {
        check(format!("forms of {length} limbs"), 2000 / length.max(8) as u32, |source| {
            let bits = 64 * length - source.pick(&[0, 0, 0, 1, 2, 33, 62]);
            let n = source.odd(bits);
            let (ring, x, y) =
                (Montgomery::new(&n), source.numerator_for(&n), source.any_integer(3 * bits));
            let agrees = |operation: &dyn Fn(&mut [u64]), expected: testkit::BigInt| {
                let mut form = ring.form(&x);
                operation(&mut form);
                let expected = reference::modulo(&testkit::ibig(&expected), &n);
                assert_eq!(ring.residue(&form), expected, "{x}, {y} mod {n}");
                assert_eq!(form, ring.form(&expected), "{x}, {y} mod {n}");
            };
            agrees(&|form| ring.multiply(form, &ring.form(&y)), big(&x) * big(&y));
            agrees(&|form| ring.square(form), big(&x) * big(&x));
            agrees(&|form| ring.add(form, &ring.form(&y)), big(&x) + big(&y));
            agrees(&|form| ring.subtract(form, &ring.form(&y)), big(&x) - big(&y));
            agrees(&|form| ring.negate(form), -big(&x));
        });
    }
}

#[test]
fn several_powers_at_once() {
    check("batches of powers", 200, |source| {
        let (bits, exponent_bits) = (source.size(460), source.size(200));
        let (n, exponent) = (source.odd(bits), source.positive(exponent_bits) - 1u8);
        let (ring, count) = (Montgomery::new(&n), source.below(10));
        let values: Vec<IBig> = (0..count).map(|_| source.numerator_for(&n)).collect();
        let mut forms: Vec<u64> = values.iter().flat_map(|x| ring.form(x)).collect();
        ring.raise(&mut forms, &integer::to_limbs(&exponent));
        for (x, form) in values.iter().zip(forms.chunks(ring.limbs())) {
            let expected = reference::power_modulo(x, &exponent, &n);
            assert_eq!(ring.residue(form), expected, "{x} ^ {exponent} mod {n}");
        }
    });
}

#[test]
fn sums_and_products_of_words() {
    check("word forms", 2000, |source| {
        let n = source.word() >> source.pick(&[0, 0, 1, 32, 60]) | 1;
        let (ring, x, y) = (WordModulus::new(n), source.word(), source.pick(&[0, 1, n - 1, !0]));
        let [a, b] = [x, y].map(|word| ring.form(word));
        let [x, y, n] = [x, y, n].map(u128::from);
        assert_eq!(u128::from(ring.residue(ring.product(a, b))), x * y % n);
        assert_eq!(u128::from(ring.residue(ring.sum(a, b))), (x + y) % n);
    });
}

#[test]
fn kronecker_symbols_and_numerators_as_limbs() {
    check("kronecker", 4000, |source| {
        let (a, b) = source.pair(270);
        let value = integer::kronecker(&a, &b).map_or(0, |k| 1 - 2 * k as i8);
        assert_eq!(value, reference::kronecker(&a, &b), "{a} ; {b}");

        let (a, b) = (&a * a.signum(), b | IBig::from(1));
        let mut limbs = big(&a).to_u64_digits().1;
        limbs.resize(limbs.len() + source.below(3), 0);
        assert_eq!(integer::jacobi_of_limbs(&limbs, &b), reference::jacobi(&a, &b), "{a} ; {b}");
    });
}

/// Lehmer's rounds change their way at quotients of 30, 32 and 63 bits.
#[test]
fn quotients_at_the_borders_of_a_round() {
    check("borders of a round", 3000, |source| {
        let (mut a, mut b) = (source.pick(&[IBig::from(1), IBig::from(3).pow(90)]), IBig::from(0));
        for _ in 0..source.within(1..=12) {
            let bits = source.pick(&[1, 1, 2, 15, 29, 30, 31, 32, 33, 34, 62, 63, 64, 65, 128]);
            (a, b) = (source.positive(bits) * &a + b, a);
        }
        if b.residue(2) == 0 {
            (a, b) = (b, a);
        }
        assert_eq!(integer::jacobi(&a, &b), reference::jacobi(&a, &b), "{a} ; {b}");
        let inverse = reference::inverse_modulo(&a, &b).ok_or(reference::gcd(&a, &b));
        assert_eq!(integer::inverse_modulo(&a, &b), inverse, "{a} ; {b}");
    });
}
