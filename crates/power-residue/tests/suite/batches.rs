//! Calls on slices, at every length: no entry may change the answer of another.

use std::sync::atomic::Ordering;

use cyclo_core::internal::simd;
use power_residue::general_lenstra::internal::OUTCOMES_FROM_LANES;
use power_residue::ibig::IBig;
use power_residue::{Character, Error, Number, Symbol, symbol, symbols};
use testkit::{Cyclotomic, Source, check, reference};

use crate::support::{euler, number, value};

/// Every length of a last group, after none, one and several full ones.
fn lengths() -> impl Iterator<Item = usize> {
    (0..=9).chain([15, 16, 17, 34])
}

/// A pair of any kind, with what its symbol must be.
fn entry(
    source: &mut Source,
    ring: &Cyclotomic,
    most_bits: usize,
) -> ((Number, Number), Result<Symbol, Error>) {
    let order = ring.order();
    let known = source.factored(ring, 1 + most_bits / 40);
    let b = ring.mul(&known.element, &source.unit(ring, most_bits));
    let a = source.element_for(ring, &b, most_bits);
    let pair = |a: &[IBig], b: &[IBig]| (number(order, a), number(order, b));
    let by_definition = |a: &[IBig]| (pair(a, &b), Ok(value(order, known.symbol(a))));
    match source.below(16) {
        0 => by_definition(&[]),
        1 => (pair(&a, &[]), Err(Error::ZeroDenominator)),
        2 => (pair(&a, &ring.mul(&b, &[order.into()])), Err(Error::DenominatorNotPrimeToOrder)),
        3 => {
            let shared = &source.prime_element(ring).0;
            (pair(&ring.mul(&a, shared), &ring.mul(&b, shared)), Ok(value(order, None)))
        }
        4 => {
            let fraction = Number::new(order, &a, &order.into()).unwrap();
            let below = value(order, known.symbol(&[order.into()])).inverse().unwrap();
            ((fraction, number(order, &b)), Ok(value(order, known.symbol(&a)) * below))
        }
        // Here the primes are not known, so the single call stands for the truth.
        5..=9 => {
            let (a, b) = source.element_pair(ring, most_bits);
            let (a, b) = pair(&a, &b);
            let alone = symbol(order, &a, &b);
            ((a, b), Ok(alone.unwrap()))
        }
        _ => by_definition(&a),
    }
}

#[test]
fn pairs_of_mixed_sizes_with_zeros_shared_factors_and_errors() {
    for ring in [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 16, 17, 24].map(Cyclotomic::of) {
        let (order, is_small) = (ring.order(), ring.degree() <= 6);
        for length in lengths().filter(|&length| is_small || length < 16) {
            check(
                format!("{length} pairs of order {order}"),
                1 + 2 * u32::from(is_small),
                |source| {
                    let most_bits = source.pick(&[60, 280, 280, 1000, 2400]) / ring.degree();
                    let (pairs, expected): (Vec<_>, Vec<_>) =
                        (0..length).map(|_| entry(source, ring, most_bits)).unzip();
                    assert_eq!(symbols(order, &pairs), expected, "{pairs:?}");
                },
            );
        }
    }
}

/// Other tests can add to the count, but only by the same way into the lanes.
#[test]
fn the_parts_of_a_composite_order_take_the_lanes() {
    for ring in [6, 10, 12, 15, 24, 36].map(Cyclotomic::of) {
        check(format!("parts of order {}", ring.order()), 1, |source| {
            let (pairs, expected): (Vec<_>, Vec<_>) =
                (0..140).map(|_| entry(source, ring, 280 / ring.degree())).unzip();
            let before = OUTCOMES_FROM_LANES.load(Ordering::Relaxed);
            assert_eq!(symbols(ring.order(), &pairs), expected, "{pairs:?}");
            let taken = OUTCOMES_FROM_LANES.load(Ordering::Relaxed) - before;
            assert!(taken > 40 || !simd::has_vectors(), "{taken}");
        });
    }
}

#[test]
fn text_of_every_kind_in_a_slice_of_composite_order() {
    let pairs = [
        ("[5, 8, 1]", "[7, 6, 12]"),
        ("5", "(13, z - 6)^-2"),
        ("1/5", "7 + 6z"),
        ("1/5", "5"),
        ("2 + z", "(7 + 6z)/5"),
        ("2 +", "5"),
        ("2", "5 *"),
    ];
    let found = symbols(12, &pairs);
    assert_eq!(found, pairs.map(|(a, b)| symbol(12, a, b)));
    let answered = Vec::from_iter(found.iter().map(Result::is_ok));
    assert_eq!(answered, [true, true, true, false, true, false, false]);
}

#[test]
fn values_of_a_character_with_zeros_and_shared_factors() {
    for order in [2, 3, 4, 5, 6, 7, 8, 9, 11, 13, 16, 17] {
        for length in lengths() {
            check(format!("{length} values of order {order}"), 1, |source| {
                let count = source.pick(&[1, 1, 2, 3]);
                let (modulus, root, primes) = source.split_modulus(order, count, 520 / count);
                let character = Character::with_root(order, &modulus, &root).unwrap();
                let mut entry = || match source.below(8) {
                    0 => source.pick(&primes) * source.any_integer(70),
                    1 => reference::modulo(&source.any_integer(600), &modulus),
                    _ => source.numerator_for(&modulus),
                };
                let values: Vec<IBig> = (0..length).map(|_| entry()).collect();
                let definition = |x| {
                    primes.iter().map(|p| euler(order, x, p, &root)).reduce(|a, b| a * b).unwrap()
                };
                let expected = values.iter().map(definition).collect();
                assert_eq!(character.symbols(&values), Ok(expected), "{values:?} mod {modulus}");
            });
        }
    }
}
