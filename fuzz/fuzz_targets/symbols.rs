//! Symbols against their laws, and against Euler's criterion at known primes.

#![no_main]

use power_residue::ibig::IBig;
use power_residue::{Error, Number, Symbol, symbol, symbols};
use power_residue_fuzz::Input;
use testkit::{Cyclotomic, Source};

/// Orders of every method, among those that take at most milliseconds.
const ORDERS: [u32; 20] = [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 15, 16, 17, 19, 24, 25, 32, 34];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut input = Input(bytes);
    let order = ORDERS[usize::from(input.byte()) % ORDERS.len()];
    let (ring, law) = (Cyclotomic::of(order), input.byte());
    let mut source = Source::new(input.byte().into());
    let [a, b, c] = [(); 3].map(|()| input.element(ring, 160));
    let number = |x: &[IBig]| Number::new(order, x, &1.into()).unwrap();
    let of = |x: &[IBig], y: &[IBig]| symbol(order, number(x), number(y));
    let case = || format!("order {order}: {a:?} ; {b:?} ; {c:?}");

    if !ring.is_prime_to_order(&b) {
        let refusal = of(&a, &b).unwrap_err();
        return assert!(matches!(
            refusal,
            Error::ZeroDenominator | Error::DenominatorNotPrimeToOrder
        ));
    }
    let value = of(&a, &b).unwrap();
    let (found, expected) = match law % 5 {
        0 => (of(&ring.mul(&a, &c), &b), value * of(&c, &b).unwrap()),
        1 => (of(&ring.add(&a, &ring.mul(&b, &c)), &b), value),
        2 => {
            let k = source.pick(ring.galois_group());
            (of(&ring.conjugate(&a, k), &ring.conjugate(&b, k)), value.pow(k.into()))
        }
        3 => {
            let known = source.factored(ring, 2);
            let factor = ring.mul(&known.element, &source.unit(ring, 60));
            let euler = known.symbol(&a).map(|k| Symbol::zeta_power(order, k.into()));
            (of(&a, &ring.mul(&b, &factor)), value * euler.unwrap_or(Symbol::zero(order)).unwrap())
        }
        _ => {
            let pairs = [(&a, &b), (&c, &a), (&b, &c), (&c, &b), (&a, &c)];
            let batch = symbols(order, &pairs.map(|(x, y)| (number(x), number(y))));
            return assert_eq!(batch, pairs.map(|(x, y)| of(x, y)), "{}", case());
        }
    };
    assert_eq!(found, Ok(expected), "{}", case());
});
