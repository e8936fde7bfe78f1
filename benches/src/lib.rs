//! Seeded inputs for the benchmarks.

use power_residue::ibig::{IBig, UBig};
use power_residue::{Element, parse_integer};
use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

/// Bits in the norms at which symbols are measured.
pub const SIZES: [usize; 5] = [256, 2048, 16_384, 131_072, 1 << 20];

/// The name, the order and the modulus of each character that is measured.
pub fn curves() -> [(&'static str, u32, IBig); 5] {
    let u = "(-0xd201000000010000)";
    let subgroup = format!("({u}^4 - {u}^2 + 1)");
    let base = format!("({u} - 1)^2 * {subgroup} / 3 + {u}");
    let all = [
        ("BLS12-381", 3, &*base),
        ("BLS12-381", 11, &base),
        ("Curve25519", 4, "2^255 - 19"),
        ("Jubjub", 8, &subgroup),
        ("FourQ", 7, "2^127 - 1"),
    ];
    all.map(|(name, order, text)| (name, order, parse_integer(text).expect("an integer")))
}

/// As many inputs as keep the branch predictor from learning them.
fn many<T>(bits: usize, mut draw: impl FnMut(&mut SmallRng) -> T) -> Vec<T> {
    let mut rng = SmallRng::seed_from_u64(bits as u64);
    (0..((1 << 20) / bits).max(2)).map(|_| draw(&mut rng)).collect()
}

/// Random integers below 2^`bits`, for a multiple of 8.
pub fn integers(bits: usize) -> Vec<IBig> {
    many(bits, |rng| {
        UBig::from_le_bytes(&(0..bits / 8).map(|_| rng.random()).collect::<Vec<u8>>()).into()
    })
}

/// Random numerators and denominators whose coefficients have `bits` bits together, which is about
/// the size of their norms. `M` is a prime power.
pub fn pairs<const M: u32>(bits: usize) -> Vec<(Element<M>, Element<M>)> {
    many(bits, |rng| {
        let mut element = || {
            Element::random(rng, bits / Element::<M>::DEGREE - 1).expect("a size within the limit")
        };
        let (a, b) = (element(), element());
        let is_multiple = b.exact_div(&(1 - Element::zeta())).is_ok();
        (a, b + i64::from(is_multiple))
    })
}

/// The Rust code in the manual runs as doctests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../README.md")]
    struct Readme;
    #[doc = include_str!("../../docs/characters.md")]
    struct Characters;
    #[doc = include_str!("../../docs/number-fields.md")]
    struct NumberFields;
    #[doc = include_str!("../../docs/mathematics.md")]
    struct Mathematics;
}
