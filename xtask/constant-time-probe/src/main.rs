//! Calls every function of the modules `constant_time` with operands that memcheck watches. With the
//! argument `ordinary` it calls the variable-time symbols instead, and fails unless each is reported.
//!
//! Memcheck follows dependence and not values, so one operand of each type stands for all.

mod watch;

use std::array::from_fn;

use crypto_bigint::{Int, Uint};
use power_residue::constant_time::subtle::{ConditionallySelectable, ConstantTimeEq};
use power_residue::constant_time::{Character, Limbs, SecretSymbol, Signed, symbol};
use power_residue::ibig::{IBig, UBig};
use power_residue::{Error, Number, Symbol, eisenstein, gaussian};
use watch::{public, reports_in, secret, without_allocation};

fn limbs<const N: usize>(seed: u64) -> [u64; N] {
    from_fn(|k| (seed + 4 * k as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15))
}

fn integer(limbs: &[u64]) -> IBig {
    let bytes: Vec<u8> = limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect();
    UBig::from_le_bytes(&bytes).into()
}

fn element(order: u32, coefficients: &[IBig]) -> Number {
    Number::new(order, coefficients, &1.into()).expect("an order within the limit")
}

/// Runs a call and each method of its value, and compares it with the ordinary one.
fn check(expected: &Result<Symbol, Error>, call: impl FnOnce() -> SecretSymbol) {
    let value = without_allocation(call);
    let other = secret(SecretSymbol::from(Symbol::zero(2).expect("an order")));
    let choice = secret(1.into());
    let (choices, exponent, selected) = without_allocation(|| {
        let choices = [value.is_one(), value.is_zero(), value.is_valid(), value.ct_eq(&other)];
        (choices, value.exponent(), SecretSymbol::conditional_select(&other, &value, choice))
    });
    public((choices, exponent, selected));
    assert_eq!(&public(value).reveal(), expected);
    println!("checked");
}

/// The ordinary and the secret form of an integer, from a seed.
type Make<X> = fn(u64) -> (IBig, X);

fn symbols<A: Limbs + Copy, B: Limbs + Copy>(make_a: Make<A>, make_b: Make<B>) {
    let ((a0, x0), (a1, x1), (b0, y0), (b1, y1)) = (make_a(7), make_a(4), make_b(1), make_b(2));
    let (x, y) = (secret((x0, x1)), secret((y0, y1)));
    check(&power_residue::symbol(2, &a0, &b0), || symbol(2, &x.0, &y.0).expect("an order"));
    for order in [3, 4] {
        let b = element(order, &[b0.clone(), b1.clone()]);
        let of_pair = power_residue::symbol(order, element(order, &[a0.clone(), a1.clone()]), &b);
        check(&of_pair, || symbol(order, &x, &y).expect("an order"));
        check(&of_pair, || match order {
            3 => eisenstein::constant_time::symbol(&x, &y),
            _ => gaussian::constant_time::symbol(&x, &y),
        });
        let of_integer = power_residue::symbol(order, &a0, &b);
        check(&of_integer, || symbol(order, &x.0, &y).expect("an order"));
    }
}

/// A modulus that nearly fills `N` limbs, with a root of unity of an order that divides 12.
fn modulus_and_root<const N: usize>(order: u32) -> (IBig, IBig) {
    let root = (integer(&limbs::<N>(1)) >> (48 * N + 4)) * 12u8;
    (root.pow(4) - root.pow(2) + 1u8, root.pow(12 / order as usize))
}

fn characters<const N: usize, X: Limbs + Copy>(make: Make<X>) -> Result<(), Error> {
    let (a, x) = make(3);
    let x = secret(x);
    for order in [2, 3, 4, 6, 12] {
        let (n, root) = modulus_and_root::<N>(order);
        let expected = power_residue::Character::with_root(order, &n, &root)?.symbol(&a);
        let character = Character::<N>::with_root(order, &n, &root)?;
        check(&expected, || character.symbol(&x));
        if order == 3 {
            let character = eisenstein::constant_time::Character::<N>::with_root(&n, &root)?;
            check(&expected, || character.symbol(&x));
        } else if order == 4 {
            let character = gaussian::constant_time::Character::<N>::with_root(&n, &root)?;
            check(&expected, || character.symbol(&x));
        }
    }
    Ok(())
}

fn unsigned<const N: usize>(seed: u64) -> (IBig, [u64; N]) {
    (integer(&limbs::<N>(seed)), limbs(seed))
}

fn signed<const N: usize>(seed: u64) -> (IBig, Signed<N>) {
    let (x, limbs) = unsigned::<N>(seed);
    (x - (IBig::from(limbs[N - 1] >> 63) << (64 * N)), Signed(limbs))
}

fn width<const N: usize>() -> Result<(), Error> {
    let uint: Make<Uint<N>> = |seed| (unsigned::<N>(seed).0, Uint::from_words(words(seed)));
    let int: Make<Int<N>> = |seed| (signed::<N>(seed).0, Int::from_words(words(seed)));
    symbols(unsigned::<N>, signed::<N>);
    symbols(signed::<N>, unsigned::<2>);
    symbols(uint, int);
    public(Signed::<N>::from(secret(-5)));
    characters::<N, _>(unsigned::<N>)?;
    characters::<N, _>(int)
}

/// The limbs in the type of crypto-bigint's words, which is the same on the target that is checked.
fn words<const N: usize>(seed: u64) -> [crypto_bigint::Word; N] {
    limbs::<N>(seed).map(|limb| limb as _)
}

/// Only the reports from within a symbol count, and not those from making its operands.
fn ordinary() -> Result<(), Error> {
    for order in [2, 3, 4] {
        let [a, b] = [[7, 4], [1, 6]]
            .map(|seeds| element(order, &seeds.map(|seed| integer(&secret(limbs::<4>(seed))))));
        assert!(reports_in(|| power_residue::symbol(order, &a, &b)) > 0);
        let (n, root) = modulus_and_root::<4>(order);
        let character = power_residue::Character::with_root(order, &n, &root)?;
        assert!(reports_in(|| character.symbol_of_limbs(&secret(limbs::<4>(3)))) > 0);
        println!("checked\nchecked");
    }
    Ok(())
}

fn main() -> Result<(), Error> {
    if std::env::args().any(|argument| argument == "ordinary") {
        ordinary()?;
    } else {
        width::<1>()?;
        width::<4>()?;
        width::<6>()?;
        width::<32>()?;
    }
    println!("finished");
    Ok(())
}
