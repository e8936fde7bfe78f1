//! Characters of any order.

use power_residue::ibig::IBig;
use power_residue::limits::MAX_SEARCH_BITS;
use power_residue::{Character, Error, parse_integer};
use testkit::reference::{self, prime_from};

use crate::support::{check, euler};

const ORDERS: [u32; 16] = [2, 3, 4, 5, 6, 7, 8, 9, 11, 12, 13, 16, 17, 33, 49, 128];

/// Compares a character with Euler's criterion at its primes, on values with structure.
fn assert_euler(
    source: &mut testkit::Source,
    character: &Character,
    primes: &[IBig],
    count: usize,
) {
    let (order, modulus, root) = (character.order(), character.modulus(), character.root());
    let drawn: Vec<IBig> = (0..count).map(|_| source.numerator_for(modulus)).collect();
    for x in drawn.iter().chain([&(modulus - 1u8), &primes[0]]) {
        let expected = primes.iter().map(|p| euler(order, x, p, root)).reduce(|a, b| a * b);
        assert_eq!(character.symbol(x), Ok(expected.unwrap()), "{x} mod {modulus}, root {root}");
    }
}

#[test]
fn modulo_a_prime_they_are_eulers_criterion() {
    // On both sides of each number of words, and so of each change of method.
    for bits in [4, 32, 33, 64, 65, 128, 129, 192, 193, 256, 257, 384, 385] {
        for order in ORDERS {
            testkit::check(format!("order {order}, {bits} bits"), 1, |source| {
                let prime = source.prime(bits, order);
                let character = Character::new(order, &prime).unwrap();
                assert_eq!(character.root(), &reference::root_of_unity(order, &prime));
                assert_euler(source, &character, &[prime], 10);
            });
        }
    }
    let quadratic = Character::new(2, &parse_integer("2^255 - 19").unwrap()).unwrap();
    assert_eq!(
        quadratic.symbol(&parse_integer("-(2^194 + 1)").unwrap()).unwrap().exponent(),
        Some(1)
    );
}

#[test]
fn modulo_a_product_they_are_the_product_over_its_primes() {
    for order in 2..=128 {
        let is_small = testkit::Cyclotomic::of(order).degree() <= 12;
        testkit::check(format!("order {order}"), if is_small { 4 } else { 1 }, |source| {
            let count = source.within(1..=3);
            let (modulus, root, primes) =
                source.split_modulus(order, count, if is_small { 200 } else { 34 });
            let character = Character::with_root(order, &modulus, &root).unwrap();
            assert_euler(source, &character, &primes, if is_small { 6 } else { 1 });
        });
    }
}

#[test]
fn long_moduli_work_with_and_without_a_table_of_powers() {
    // Powers of a prime are moduli whose value is known, and 2^1512 is where the table ends.
    for order in [3, 8, 11] {
        let prime = prime_from(&(IBig::from(1) << 23), order);
        let root = reference::root_of_unity(order, &prime);
        for power in [64, 65, 67] {
            let modulus = prime.pow(power);
            let lifted = reference::power_modulo(&root, &prime.pow(power - 1), &modulus);
            let character = Character::with_root(order, &modulus, &lifted).unwrap();
            check(order, 4, |source| {
                let x = source.kit.numerator_for(&modulus);
                assert_eq!(
                    character.symbol(&x),
                    Ok(euler(order, &x, &prime, &root).pow(power as u64))
                );
            });
        }
    }
}

#[test]
fn the_root_comes_from_the_least_base_that_gives_the_order() {
    // Modulo 31 the base 2 gives 1, and modulo 13 it gives a primitive root straight away.
    assert_eq!(Character::new(3, &31.into()).unwrap().root(), &25.into());
    assert_eq!(Character::new(12, &13.into()).unwrap().root(), &2.into());
    // Modulo 17 it gives −1, which is a fourth root of unity but not a primitive one.
    assert_eq!(Character::new(4, &17.into()).unwrap().root(), &13.into());
}

#[test]
fn limbs_are_little_endian_and_threads_can_share() {
    let character = Character::new(4, &parse_integer("2^255 - 19").unwrap()).unwrap();
    std::thread::scope(|scope| {
        for low in 0..8 {
            let character = &character;
            scope.spawn(move || {
                let x = (IBig::from(7) << 128) + low;
                assert_eq!(
                    character.symbol_of_limbs(&[low, 0, 7, 0]),
                    Ok(character.symbol(&x).unwrap())
                );
            });
        }
    });
    assert!(character.symbol_of_limbs(&[]).unwrap().is_zero());
}

#[test]
fn errors_name_their_cause() {
    let new = |order, n: i32| Character::new(order, &n.into()).err();
    assert_eq!(new(3, 11), Some(Error::OrderDoesNotDivide));
    assert_eq!(new(3, 91), Some(Error::CompositeModulus));
    assert_eq!(new(3, 1729), Some(Error::CompositeModulus));
    assert_eq!(new(3, 1), Some(Error::ModulusTooSmall));
    assert_eq!(new(3, -5), Some(Error::ModulusTooSmall));
    assert_eq!(new(1, 7), Some(Error::OrderOutOfRange(1)));
    // 79 has order 3 modulo 91, but is 1 modulo 13.
    for root in [0, 1, 79] {
        assert_eq!(Character::with_root(3, &91.into(), &root.into()).err(), Some(Error::WrongRoot));
    }
    let huge = parse_integer("2^100000 + 1").unwrap();
    assert!(matches!(Character::new(4, &huge), Err(Error::TooLarge(_))));
}

#[test]
fn a_modulus_that_needs_the_search_has_its_limit() {
    let refusal =
        |order, modulus, root| Character::modulo_with_root(order, modulus, root).unwrap_err();
    let limit = format!(
        "the modulus, at this order, is larger than this method's limit of {MAX_SEARCH_BITS} bits"
    );
    for error in [
        refusal(128, "2^131008 + 1", "2^2047"),
        refusal(128, "2^7040 + 1", "2^110"),
        refusal(127, "((2^56 + 1)^127 - 1)/2^56", "2^56 + 1"),
    ] {
        assert!(error.to_string().contains(&limit), "{error}");
    }
}
