//! The half-gcd, from the lowest thresholds that work and at the true ones.

use cyclo_core::internal::{Path, polynomial};
use cyclo_methods::descent;
use integer_core::half_gcd::Thresholds;
use integer_core::products::HAS_TRANSFORM;
use integer_core::{Euclid, Integer};
use power_residue::ibig::IBig;
use power_residue::{Character, Residue, kronecker};
use testkit::{Cyclotomic, Source, check, reference};

use crate::support::value;

const ORDERS: [u32; 9] = [3, 4, 5, 7, 8, 9, 11, 13, 16];

/// A pair of about this height, of each kind that takes its own path through the recursion.
fn pair(source: &mut Source, ring: &Cyclotomic, bits: usize) -> (Vec<IBig>, Vec<IBig>) {
    let (mut a, mut b) = (source.dense(ring, bits / 2), source.dense(ring, bits / 2));
    let step = |source: &mut Source, (a, b): (Vec<IBig>, Vec<IBig>), bits| {
        (ring.add(&ring.mul(&source.dense(ring, bits), &a), &b), a)
    };
    match source.below(7) {
        0 => return source.element_pair(ring, bits),
        // One huge quotient in the middle.
        1 => {
            let inner = step(source, (a, b), bits / 2);
            return step(source, inner, bits / 8);
        }
        2 => b = ring.mul(&b, &source.unit(ring, bits)),
        3 => {
            let common = source.dense(ring, bits / 2);
            (a, b) = (ring.mul(&a, &common), ring.mul(&b, &common));
        }
        // Two remainders in a row have the same residues, and a third has none left.
        4 => {
            let deep = ring.mul(&ring.pow(&[1.into(), (-1).into()], 60), &a);
            let inner = step(source, (b, deep), 3);
            return step(source, inner, bits / 2);
        }
        5 => (a, b) = (source.dense(ring, 20), source.dense(ring, bits)),
        _ => {
            let longer = bits + source.below(bits);
            (a, b) = (source.dense(ring, longer), source.dense(ring, bits));
        }
    }
    (a, b)
}

#[test]
fn symbols_and_gcds_are_those_of_the_quadratic_descent() {
    for order in ORDERS {
        let (ring, plain) = (Cyclotomic::of(order), descent(order).unwrap().on(&[Path::Fastest]));
        let plain = plain.with_thresholds(Thresholds { start: usize::MAX, ..Thresholds::LOWEST });
        let mut roots_of_unity = 0;
        check(format!("halves of order {order}"), 24, |source| {
            let (bits, base) =
                (source.pick(&[590, 610, 1300, 2600]), source.pick(&[512, 700, 1400]));
            let half_gcd = plain.with_thresholds(Thresholds { base, ..Thresholds::LOWEST });
            // At least a third of the pairs have a symbol.
            let mut pairs = std::iter::repeat_with(|| pair(source, ring, bits));
            let (a, b) = pairs.find(|(_, b)| ring.is_prime_to_order(b)).unwrap();
            let symbol = half_gcd.symbol(&a, &b).unwrap();
            assert_eq!(Ok(symbol), plain.symbol(&a, &b), "{a:?} ; {b:?}");
            roots_of_unity += u32::from(!symbol.is_zero());
            if half_gcd.always_finishes() {
                // A gcd also takes operands that are not prime to the order.
                let (a, b) = pair(source, ring, bits);
                let [gcd, x, y] = half_gcd.extended_gcd(&a, &b).unwrap();
                assert_eq!(Ok(&gcd), plain.gcd(&a, &b).as_ref());
                assert_eq!(ring.add(&ring.mul(&x, &a), &ring.mul(&y, &b)), gcd);
            }
        });
        assert!(roots_of_unity >= 6, "order {order}: too many symbols were zero");
    }
}

/// Some gaps make a piece of the descent end before it has put anything on the tape.
#[test]
fn every_gap_between_the_lengths_gives_the_symbol_of_the_quadratic_descent() {
    for order in [3, 4, 5] {
        let (ring, plain) = (Cyclotomic::of(order), descent(order).unwrap());
        let (source, mut roots_of_unity) = (&mut Source::new(order.into()), 0);
        for (bits, gap) in (0..700).step_by(3).flat_map(|gap| [(1000, gap), (4000, gap)]) {
            let half_gcd =
                plain.with_thresholds(Thresholds { base: bits / 2 + 12, ..Thresholds::LOWEST });
            let (a, b) = (source.dense(ring, bits), source.dense(ring, bits - gap));
            let b = ring.add(&b, &[u8::from(!ring.is_prime_to_order(&b)).into()]);
            let symbol = half_gcd.symbol(&a, &b).unwrap();
            assert_eq!(Ok(symbol), plain.symbol(&a, &b), "{a:?} ; {b:?}");
            roots_of_unity += u32::from(!symbol.is_zero());
        }
        assert!(roots_of_unity >= 300, "order {order}: too many symbols were zero");
    }
}

#[test]
fn the_recursion_takes_every_kind_of_pair_down_to_its_threshold() {
    for order in ORDERS {
        let (ring, half_gcd) =
            (Cyclotomic::of(order), descent(order).unwrap().with_thresholds(Thresholds::LOWEST));
        check(format!("progress of order {order}"), 10, |source| {
            let (a, b) = pair(source, ring, 2000);
            let [_, rest] = half_gcd.after_half_gcd(&a, &b);
            assert!(polynomial::height(&rest) <= Thresholds::LOWEST.start, "{a:?} ; {b:?}");
        });
    }
}

#[test]
fn symbols_agree_with_eulers_criterion_on_both_sides_of_the_true_threshold() {
    for order in ORDERS {
        let (ring, descent, source) =
            (Cyclotomic::of(order), descent(order).unwrap(), &mut Source::new(order.into()));
        // Without transforms the threshold is millions of bits in the norm of a wider field.
        if descent.thresholds().start * ring.degree() > 1 << 21 {
            assert!(!HAS_TRANSFORM && ring.degree() > 4);
            continue;
        }
        let (prime, ideal) = source.prime_element(ring);
        let bits = polynomial::height(&ring.pow(prime, 64));
        for bits_wanted in [descent.thresholds().start * 9 / 10, descent.thresholds().start * 3 / 2]
        {
            // An exponent of 1 modulo the order leaves the symbol of the prime.
            let exponent = (64 * bits_wanted / bits).next_multiple_of(order as usize) + 1;
            let (b, a) = (ring.pow(prime, exponent), source.dense(ring, bits_wanted));
            assert_eq!(
                polynomial::height(&b) > descent.thresholds().start,
                bits_wanted > descent.thresholds().start
            );
            assert_eq!(descent.symbol(&a, &b), Ok(value(order, ideal.symbol(&a))));
        }
    }
}

#[test]
fn integers_agree_with_the_schoolbook() {
    let euclid = Euclid(Thresholds::LOWEST);
    let mut signs = 0;
    check("halves of integers", 150, |source| {
        let bits = source.pick(&[590, 610, 1500, 5000]);
        let (mut a, mut b) =
            if source.one_in(2) { source.odd_pair(bits) } else { source.pair_from_quotients(bits) };
        if source.one_in(4) {
            let common = source.odd(bits / 2);
            (a, b) = (a * &common, b * common);
        }
        let (gcd, x) = euclid.gcd_and_cofactor(&a, &b);
        assert_eq!((&gcd, &euclid.gcd(&a, &b)), (&reference::gcd(&a, &b), &gcd));
        assert!(b.is_zero() || ((&a * x - &gcd) % &b).is_zero(), "{a} ; {b}");
        if b.residue(2) == 1 {
            assert_eq!(euclid.jacobi(&a, &b), reference::jacobi(&a, &b), "{a} ; {b}");
            signs += u32::from(gcd.is_one());
        }
        let rest = euclid.shortened(&a, &b, &mut Vec::new()).map(|([_, rest], _)| rest.bits());
        assert!(rest.unwrap_or(a.bits().min(b.bits())) <= Thresholds::LOWEST.start, "{a} ; {b}");
    });
    assert!(signs >= 40, "too few pairs had a Jacobi symbol that is not zero");
}

#[test]
fn long_integers_give_the_symbol_at_their_primes() {
    let source = &mut Source::new(2);
    let prime = source.prime(61, 2);
    for exponent in [1601, 4001] {
        let (a, b) = (source.uniform(61 * exponent), prime.pow(exponent));
        let expected = value(2, reference::jacobi(&a, &prime));
        assert_eq!(kronecker(&a, &b), Ok(expected));
        let inverse = Residue::fraction(1.into(), a.clone()).unwrap().modulo(&b).unwrap();
        assert!(reference::modulo(&(&inverse * a), &b).is_one());
        assert_eq!(Character::new(2, &b).unwrap().symbol(&inverse), Ok(expected));
    }
}
