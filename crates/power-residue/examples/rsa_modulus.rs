//! A character of order 7 modulo n = p·q. It needs only n and a root of unity, and it is checked
//! here against Euler's criterion at the secret factors.
//!
//! Run it with `cargo run --release -p power-residue --example rsa_modulus`.

use power_residue::ibig::IBig;
use power_residue::ibig::modular::ModuloRing;
use power_residue::ibig::ops::UnsignedAbs;
use power_residue::{Character, Error, Symbol};

const ORDER: u32 = 7;

/// The first prime above `start` that is 1 modulo the order, and a root of unity modulo it.
/// A real key would start from a random number.
fn prime_and_root(start: IBig) -> (IBig, IBig) {
    let candidates = (1u32..).map(|k| (&start / ORDER + k) * ORDER + 1u8);
    let character =
        candidates.filter_map(|n| Character::modulo(ORDER, n).ok()).next().expect("a prime");
    (character.modulus().clone(), character.root().clone())
}

fn power(x: &IBig, exponent: &IBig, modulus: &IBig) -> IBig {
    ModuloRing::new(&modulus.unsigned_abs()).from(x).pow(&exponent.unsigned_abs()).residue().into()
}

fn euler(x: &IBig, prime: &IBig, root: &IBig) -> Result<Symbol, Error> {
    let value = power(x, &(prime / ORDER), prime);
    let exponent = (0..ORDER).find(|&k| power(root, &k.into(), prime) == value);
    exponent.map_or(Symbol::zero(ORDER), |k| Symbol::zeta_power(ORDER, k.into()))
}

fn main() -> Result<(), Error> {
    let (p, root_p) = prime_and_root(IBig::from(3).pow(323));
    let (q, root_q) = prime_and_root(IBig::from(5).pow(220));
    let root = &root_p + &p * power(&p, &(&q - 2u8), &q) * (&root_q - &root_p);

    let public = Character::modulo_with_root(ORDER, &p * &q, root)?;
    for x in (2..20).map(IBig::from) {
        let (at_p, at_q) = (euler(&x, &p, &root_p)?, euler(&x, &q, &root_q)?);
        let symbol = public.at(&x)?;
        assert_eq!(symbol, at_p * at_q);
        let note = if symbol.is_one() && !at_p.is_one() { ", and yet no 7th power" } else { "" };
        println!("{x:2}: {at_p:3} at p times {at_q:3} at q is {symbol}{note}");
    }
    Ok(())
}
