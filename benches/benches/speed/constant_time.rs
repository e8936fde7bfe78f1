//! The module `constant_time`, beside Euler's criterion by `mpz_powm_sec` and crypto-bigint's Jacobi
//! symbol.

use benches::{integers, odd_pairs, prime_characters};
use criterion::Criterion;
use crypto_bigint::{Odd, Uint};
use power_residue::constant_time::{Character, Signed, symbol};
use power_residue::ibig::IBig;

use crate::rotate;

const GROUP: &str = "constant-time";

fn limbs<const N: usize>(x: &IBig) -> [u64; N] {
    std::array::from_fn(|k| (x >> (64 * k)) & u64::MAX)
}

fn characters<const N: usize>(criterion: &mut Criterion, bits: usize) {
    let prime = prime_characters(12, bits).next().unwrap().modulus().clone();
    let residues = || integers(bits).into_iter().map(|x| x % &prime);
    for order in [2, 3, 4, 6, 12] {
        let character = Character::<N>::new(order, &prime).unwrap();
        let values = || residues().map(|x| limbs::<N>(&x)).collect();
        let name = format!("character-{order}-{bits}");
        rotate(criterion, GROUP, name, values, |x| character.symbol(x));
    }
    // The other orders' exponents are within two bits of this one's.
    #[cfg(feature = "gmp")]
    {
        use crate::gmp::convert;
        let (exponent, modulus) = (convert(&(&prime / 4)), convert(&prime));
        let power =
            |x: &rug::Integer| rug::Integer::from(x.secure_pow_mod_ref(&exponent, &modulus));
        let values = || residues().map(|x| convert(&x)).collect();
        rotate(criterion, GROUP, format!("gmp-{bits}"), values, power);
    }
}

/// Integers of `N` limbs, and elements with `HALF` as many in each coefficient.
fn symbols<const N: usize, const HALF: usize>(criterion: &mut Criterion) {
    let bits = 64 * N;
    let uint =
        |x: &IBig| Uint::<N>::from_le_slice(limbs::<N>(x).map(u64::to_le_bytes).as_flattened());
    let pairs =
        || odd_pairs(bits).iter().map(|(a, b)| (uint(a), Odd::new(uint(b)).unwrap())).collect();
    rotate(criterion, GROUP, format!("symbol-2-{bits}"), pairs, |(a, b)| symbol(2, a, b.as_ref()));
    rotate(criterion, GROUP, format!("crypto-bigint-{bits}"), pairs, |(a, b)| a.jacobi_symbol(b));

    let element = |x: &IBig| (Signed::<HALF>(limbs(x)), Signed(limbs(&(x >> (bits / 2)))));
    let pairs = || odd_pairs(bits).iter().map(|(a, b)| (element(a), element(b))).collect();
    for order in [3, 4] {
        let name = format!("symbol-{order}-{bits}");
        rotate(criterion, GROUP, name, pairs, |(a, b)| symbol(order, a, b));
    }
}

pub fn run(criterion: &mut Criterion) {
    characters::<4>(criterion, 256);
    characters::<6>(criterion, 381);
    characters::<32>(criterion, 2048);
    symbols::<4, 2>(criterion);
    symbols::<32, 16>(criterion);
}
