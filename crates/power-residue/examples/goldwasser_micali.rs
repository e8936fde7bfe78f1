//! Encryption in the manner of Goldwasser and Micali, with the cubic symbol at a secret prime.
//!
//! The public key is n = p·q with p ≡ q ≡ 1 mod 3, and a number y. The secret key is a prime π of
//! `Z[ω]` above p, with (y/π) = ω. A digit m of 0, 1 or 2 becomes c = yᵐ·x³ for a random x, so that
//! (c/π) = ωᵐ. At the prime above q, y has the symbol ω², so that the symbol of c at the product of
//! the two primes is always 1: publishing that product would not give m away.
//!
//! Decryption takes constant time, and encryption relies on crypto-bigint for that. **Making the key
//! takes variable time**, and the key and the masks here are not even random. This shows the symbol,
//! and is no scheme to deploy.
//!
//! Run it with
//! `cargo run --release -p power-residue --features crypto-bigint --example goldwasser_micali`.

use crypto_bigint::{CtEq, CtSelect, I512, NonZero, U2048, Uint};
use power_residue::Error;
use power_residue::eisenstein::{Character, constant_time};
use power_residue::ibig::IBig;

/// x in two's complement, in variable time.
fn fixed<const N: usize>(x: &IBig) -> Uint<N> {
    Uint::from_words(std::array::from_fn(|k| {
        (x >> (k * Uint::<1>::BITS as usize)) & crypto_bigint::Word::MAX
    }))
}

/// The cubic character at the first suitable prime above `start`.
fn character_above(start: IBig) -> Character {
    (1u32..).find_map(|k| Character::modulo((&start / 6 + k) * 6 + 1).ok()).expect("a prime")
}

fn main() -> Result<(), Error> {
    let at_p = character_above(IBig::from(3).pow(643));
    let at_q = character_above(IBig::from(5).pow(441));
    let exponent = |at: &Character, y: u32| at.at(y).ok()?.exponent();
    let y = (2..).find(|&y| (exponent(&at_p, y), exponent(&at_q, y)) == (Some(1), Some(2)));
    let y = y.expect("one number in nine");
    let n: NonZero<U2048> = NonZero::new(fixed(&(at_p.modulus() * at_q.modulus()))).unwrap();
    let coefficient = |k: usize| -> I512 { *fixed(&at_p.generator().coefficients()[k]).as_int() };
    let secret_prime = (coefficient(0), coefficient(1));

    let encrypt = |digit: u32, mask: U2048| {
        let y_if = |k: u32| U2048::ONE.ct_select(&U2048::from(y), digit.ct_eq(&k));
        let power = y_if(1).wrapping_mul(&y_if(2)).wrapping_mul(&y_if(2));
        (0..3).fold(power, |product, _| product.mul_mod(&mask, &n))
    };
    let decrypt = |c: &U2048| constant_time::symbol(c, &secret_prime).exponent();

    let message = [2, 0, 1, 1, 2, 0];
    let mask = |k: usize| fixed(&IBig::from(7).pow(720 + k));
    let ciphertexts: Vec<U2048> =
        (0..message.len()).map(|k| encrypt(message[k], mask(k))).collect();
    // Printing a digit gives it away, so only here does it leave its `CtOption`.
    let digits: Vec<u32> = ciphertexts.iter().map(|c| decrypt(c).unwrap()).collect();
    assert_eq!(digits, message);
    println!("the message is {digits:?}");

    // The product of two ciphertexts holds the sum of their digits, modulo 3.
    let product = ciphertexts[0].mul_mod(&ciphertexts[4], &n);
    let sum = constant_time::symbol(&product, &secret_prime).reveal()?;
    assert_eq!(sum.exponent(), Some((message[0] + message[4]) % 3));
    println!("the product of the first and the fifth ciphertext has the symbol {sum}");
    Ok(())
}
