//! Polynomials modulo a prime, against the schoolbook method of the second implementation.

use ibig::IBig;
use integer_core::{Field, Form, QuotientRing, Scalars};
use testkit::{BigInt, ModuloPrime, Source, big, bigs, check};

/// On both sides of the sizes at which sums stop fitting a word, and forms fitting half of one.
const PRIMES: [u128; 9] =
    [2, 3, 251, 65537, (1 << 29) - 3, (1 << 32) - 5, (1 << 32) + 15, (1 << 61) - 1, (1 << 127) - 1];

/// Zero, short, sparse, dense, or with −1 or one other number throughout.
fn coefficients(source: &mut Source, length: usize) -> Vec<IBig> {
    let mut x: Vec<IBig> = (0..length).map(|_| source.uniform(130)).collect();
    match source.below(6) {
        0 => x.iter_mut().skip(source.below(3)).for_each(|c| *c = 0.into()),
        1 => x.iter_mut().filter(|_| !source.one_in(12)).for_each(|c| *c = 0.into()),
        2 => x.fill(if source.one_in(2) { (-1).into() } else { source.uniform(70) }),
        _ => (),
    }
    x
}

fn ring(source: &mut Source, prime: u128, degree: usize) -> QuotientRing {
    let f = [coefficients(source, degree), vec![1.into()]].concat();
    QuotientRing::new(Scalars::new(&prime.into()), &f)
}

#[test]
fn products_remainders_and_inverses_are_those_of_the_schoolbook() {
    for prime in PRIMES {
        check(format!("polynomials modulo {prime}"), 40, |source| {
            let k = source.pick(&[1, 2, 11, 12, 13, 17, 23, 24, 25, 64, 65]);
            let ring = ring(source, prime, k);
            let (theirs, f) = (ModuloPrime(&prime.into()), bigs(&ring.polynomial));
            let read = |x: &Form| bigs(&ring.scalars.residues(x));
            let (a, b) = (coefficients(source, 3 * k + 1), coefficients(source, k));
            let (x, y) = (ring.form(&a), ring.form(&b));
            assert_eq!(read(&x), theirs.remainder(&bigs(&a), &f));
            assert_eq!(read(&ring.product(x.clone(), &y)), theirs.mul(&read(&x), &read(&y), &f));
            assert_eq!(read(&ring.power(&y, &2.into())), theirs.mul(&read(&y), &read(&y), &f));

            let common = ring.scalars.gcd(&b, &ring.polynomial);
            assert_eq!(bigs(&common), theirs.gcd(&bigs(&b), &f));
            let rest = bigs(&ring.scalars.quotient(&ring.polynomial, &common));
            let above_f = [vec![BigInt::from(0); k + 1], vec![1.into()]].concat();
            assert_eq!(theirs.mul(&rest, &bigs(&common), &above_f), f);
            let unit = ring.inverse(&y).map(|inverse| theirs.mul(&read(&inverse), &read(&y), &f));
            assert_eq!(unit, (common.len() == 1).then(|| vec![1.into()]));
        });
    }
}

#[test]
fn the_largest_forms_do_not_run_into_each_other() {
    // The last two have the greatest degree at which a sum fits a word, and the next.
    for (prime, k) in [(2, 255), (2, 256), (3, 64), (251, 67), (536_870_909, 64), (536_870_909, 65)]
    {
        let f = [vec![IBig::from(1); k], vec![1.into()]].concat();
        let (ring, x) = (QuotientRing::new(Scalars::new(&prime.into()), &f), vec![prime - 1; k]);
        let read = |x: &Form| bigs(&ring.scalars.residues(x));
        let square = ModuloPrime(&prime.into()).mul(&read(&x), &read(&x), &bigs(&f));
        assert_eq!(read(&ring.product(x.clone(), &x)), square, "{prime}, {k}");
    }
}

#[test]
fn conjugates_and_powers_with_repeating_digits_are_powers() {
    for (prime, k) in [(2, 200), (3, 90), (251, 33), (65537, 17), ((1 << 61) - 1, 8)] {
        check(format!("conjugates modulo {prime}"), 6, |source| {
            let ring = ring(source, prime, k);
            let (x, p) = (ring.form(&coefficients(source, k)), IBig::from(prime));
            let read = |x: &Form| bigs(&ring.scalars.residues(x));
            let power =
                |e: &IBig| ModuloPrime(&big(&p)).pow(&read(&x), &big(e), &bigs(&ring.polynomial));
            let d = source.within(0..=k);
            assert_eq!(read(&ring.frobenius(&x, d)), power(&p.pow(d)));
            let fraction = p.pow(k - source.below(2)) / source.pick(&[1, 2, 3, 5, 6, 7, 24]);
            let exponent = fraction + source.below(9);
            assert_eq!(read(&ring.power(&x, &exponent)), power(&exponent));
        });
    }
}

#[test]
fn irreducible_polynomials_are_as_many_as_gauss_counted() {
    for (p, k, count) in [(2, 1, 2), (2, 6, 9), (2, 10, 99), (2, 12, 335), (3, 6, 116), (7, 3, 112)]
    {
        let (prime, size) = (IBig::from(p), u32::pow(p, k));
        let is_irreducible = |n: &u32| {
            let f = integer_core::digits(&(size + n).into(), &prime);
            QuotientRing::new(Scalars::new(&prime), &f).is_irreducible()
        };
        assert_eq!((0..size).filter(is_irreducible).count(), count);
    }
}
