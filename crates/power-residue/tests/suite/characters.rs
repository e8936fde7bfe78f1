//! Characters of any order.

use cyclo_core::internal::{Integer, integer};
use power_residue::ibig::IBig;
use power_residue::{Character, Error, parse_integer};

use crate::support::{check, euler, prime_from};

const ORDERS: [u32; 14] = [2, 3, 4, 5, 6, 8, 9, 11, 12, 13, 16, 17, 33, 128];

#[test]
fn modulo_a_prime_they_are_eulers_criterion() {
    // On both sides of each number of words, and so of each change of method.
    for bits in [3, 63, 64, 127, 128, 191, 192, 255, 256, 383, 384] {
        for order in ORDERS {
            let prime =
                prime_from((IBig::from(1) << (bits + 1)) - (IBig::from(1) << (bits / 2)), order);
            let character = Character::new(order, &prime).unwrap();
            check(order, 4, |source| {
                for x in
                    [source.integer(bits), source.integer(2 * bits), &prime - 1u8, prime.clone()]
                {
                    assert_eq!(
                        character.symbol(&x),
                        Ok(euler(order, &x, &prime, character.root()))
                    );
                }
            });
        }
    }
}

#[test]
fn modulo_a_product_they_are_the_product_over_its_primes() {
    for order in ORDERS.into_iter().filter(|&order| order < 100) {
        check(order, 3, |source| {
            let bits = 4 + source.size() / 4;
            let p = prime_from(IBig::from(1) << bits, order);
            let q = prime_from(&p * 3u8, order);
            let [r, s] = [&p, &q].map(|prime| Character::new(order, prime).unwrap().root().clone());
            let root = &r + &p * integer::inverse_modulo(&p, &q).unwrap() * (&s - &r);
            let character = Character::with_root(order, &(&p * &q), &root).unwrap();
            for x in [source.integer(2 * bits), source.integer(5), q.clone()] {
                assert_eq!(
                    character.symbol(&x),
                    Ok(euler(order, &x, &p, &r) * euler(order, &x, &q, &s))
                );
            }
        });
    }
}

#[test]
fn long_moduli_work_with_and_without_a_table_of_powers() {
    // Powers of a prime are moduli whose value is known, and 2^1512 is where the table ends.
    for order in [3, 8, 11] {
        let prime = prime_from(IBig::from(1) << 23, order);
        let root = Character::new(order, &prime).unwrap().root().clone();
        for power in [64, 65, 67] {
            let modulus = prime.pow(power);
            let lifted = integer::power_modulo(&root, &prime.pow(power - 1), &modulus);
            let character = Character::with_root(order, &modulus, &lifted).unwrap();
            check(order, 4, |source| {
                let x = source.integer(modulus.bits());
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
                assert_eq!(character.symbol_of_limbs(&[low, 0, 7, 0]), character.symbol(&x));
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
