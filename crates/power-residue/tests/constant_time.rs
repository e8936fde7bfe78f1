//! The three modules `constant_time` give the values of their ordinary neighbours.

#![cfg(all(feature = "crypto-bigint", feature = "eisenstein", feature = "gaussian"))]

use crypto_bigint::{I256, U256};
use power_residue::ibig::IBig;
use power_residue::{
    Character, Error, Number, Symbol, constant_time, eisenstein, gaussian, symbol,
};
use testkit::{check, reference};

fn uint(x: &IBig) -> U256 {
    U256::from_be_hex(&format!("{:064x}", reference::modulo(x, &(IBig::from(1) << 256))))
}

fn int(x: &IBig) -> I256 {
    *uint(x).as_int()
}

#[test]
fn characters_agree_for_a_root_that_is_given_or_found() {
    for order in [2, 3, 4, 6, 12] {
        check(order, 6, |source| {
            let (n, root, primes) = source.split_modulus(order, 2, 120);
            let characters = [
                (
                    constant_time::Character::<4>::new(order, &primes[0]),
                    Character::new(order, &primes[0]),
                ),
                (
                    constant_time::Character::with_root(order, &n, &root),
                    Character::with_root(order, &n, &root),
                ),
            ];
            for (secret, ordinary) in characters {
                let (secret, ordinary) = (secret.unwrap(), ordinary.unwrap());
                let (n, root) = (ordinary.modulus(), ordinary.root());
                assert_eq!((secret.order(), secret.modulus(), secret.root()), (order, n, root));
                let x = source.uniform(256);
                let of_field = match order {
                    3 => eisenstein::constant_time::Character::<4>::with_root(n, root)
                        .unwrap()
                        .symbol(&uint(&x)),
                    4 => gaussian::constant_time::Character::<4>::with_root(n, root)
                        .unwrap()
                        .symbol(&uint(&x)),
                    _ => secret.symbol(&uint(&x)),
                };
                let expected = Ok(ordinary.symbol(&x).unwrap());
                assert_eq!(secret.symbol(&uint(&x)).reveal(), expected);
                assert_eq!(of_field.reveal(), expected);
            }
        });
    }
}

#[test]
fn symbols_agree_on_signed_integers_of_crypto_bigint() {
    // How many symbols were powers of ζ, by order.
    let mut powers = [0; 5];
    let is_power = |value: Result<Symbol, Error>| u32::from(value.is_ok_and(|x| !x.is_zero()));
    check("signed", 60, |source| {
        let [a, b] = [(); 2].map(|()| [(); 2].map(|()| source.any_integer(250)));
        let jacobi = constant_time::symbol(2, &int(&a[0]), &int(&b[0])).unwrap();
        assert_eq!(jacobi.reveal(), symbol(2, &a[0], &b[0]));
        powers[2] += is_power(jacobi.reveal());

        let [x, y] = [&a, &b].map(|[x, y]| (int(x), int(y)));
        let cubic = eisenstein::constant_time::symbol(&x, &y);
        for (order, of_field) in [(3, cubic), (4, gaussian::constant_time::symbol(&x, &y))] {
            let [a, b] = [&a, &b].map(|x| Number::new(order, x, &1.into()).unwrap());
            let ordinary = symbol(order, a, b);
            assert_eq!(constant_time::symbol(order, &x, &y).unwrap().reveal(), ordinary);
            assert_eq!(of_field.reveal(), ordinary);
            powers[order as usize] += is_power(ordinary);
        }
    });
    assert!(powers[2..].iter().all(|&count| count >= 8), "{powers:?}");
}
