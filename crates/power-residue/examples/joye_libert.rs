//! Decryption in the scheme of Joye and Libert, with messages of k = 128 bits.
//!
//! The public key is n = p·q with p ≡ 1 mod 2^k, and a y that is a square modulo neither prime. A
//! message m becomes yᵐ·x^(2^k) for a random x, so it is the exponent of a character of order 2^k
//! modulo p. The product of two ciphertexts holds the sum of their messages.
//!
//! **The time that this takes is variable, and depends on the secret key and on the message.** Do not
//! decrypt this way where an observer can time it. The key and the masks here are not even random.
//!
//! Run it with `cargo run --release -p power-residue --example joye_libert`.

use power_residue::ibig::modular::ModuloRing;
use power_residue::ibig::{IBig, UBig};
use power_residue::{Error, LargeCharacter, kronecker};

const K: usize = 128;

/// The first prime above `start` that is 1 modulo 2^k.
fn prime_above(start: UBig) -> UBig {
    let mut candidates = (1u32..).map(|j| (((&start >> K) + j) << K) + 1u8);
    candidates.find(|p| LargeCharacter::new(UBig::from(1u8) << K, p).is_ok()).expect("a prime")
}

fn main() -> Result<(), Error> {
    let order = UBig::from(1u8) << K;
    let (p, q) = (prime_above(UBig::from(3u8).pow(646)), prime_above(UBig::from(5u8).pow(441)));
    let is_square = |y: u32, prime: &UBig| kronecker(y, prime).is_ok_and(|symbol| symbol.is_one());
    let y = (2..).find(|&y| !is_square(y, &p) && !is_square(y, &q)).expect("a non-residue");

    let ring = ModuloRing::new(&(&p * &q));
    let encrypt =
        |message: u128, mask: u32| ring.from(y).pow(&message.into()) * ring.from(mask).pow(&order);

    // With the root y^((p − 1)/2^k), the exponent of the character is the message itself.
    let root = ModuloRing::new(&p).from(y).pow(&(&p >> K)).residue();
    let secret = LargeCharacter::with_root(&order, &p, root)?;

    let messages = [u128::from_be_bytes(*b"power residues!!"), 1_000_000_007];
    let [first, second] = [encrypt(messages[0], 271_828), encrypt(messages[1], 314_159)];
    let sum = (&first * &second, messages[0].wrapping_add(messages[1]));
    for (ciphertext, message) in [(first, messages[0]), (second, messages[1]), sum] {
        let symbol = secret.symbol(ciphertext.residue())?;
        assert_eq!(symbol.exponent(), Some(&IBig::from(message)));
        println!("the character is {symbol}, so the message is {message}");
    }
    println!("This decryption takes variable time.");
    Ok(())
}
