//! Seeded inputs for the benchmarks.

use power_residue::ibig::{IBig, UBig};
use power_residue::{Character, Element, Number, parse_integer};
use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

/// Bits in the norms at which symbols are measured.
pub const SIZES: [usize; 6] = [64, 256, 2048, 16_384, 131_072, 1 << 20];

/// The largest of them at which batches are measured too.
pub const BATCH_BITS: usize = 16_384;

/// Bits in the norms at which every order is measured.
pub const ORDER_BITS: usize = 2048;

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
    (0..((1 << 20) / bits).max(8)).map(|_| draw(&mut rng)).collect()
}

fn uniform(rng: &mut SmallRng, bits: usize) -> IBig {
    let bytes: Vec<u8> = (0..bits.div_ceil(8)).map(|_| rng.random()).collect();
    (UBig::from_le_bytes(&bytes) >> (8 * bytes.len() - bits)).into()
}

/// Random integers below 2^`bits`.
pub fn integers(bits: usize) -> Vec<IBig> {
    many(bits, |rng| uniform(rng, bits))
}

/// Random pairs of them, the second odd.
pub fn odd_pairs(bits: usize) -> Vec<(IBig, IBig)> {
    integers(bits).chunks_exact(2).map(|x| (x[0].clone(), &x[1] | 1u8)).collect()
}

/// Random residues of a modulus below 2^400.
pub fn residues(modulus: &IBig) -> Vec<IBig> {
    integers(512).into_iter().map(|x| x % modulus).collect()
}

/// The characters modulo the first primes from just below 2^`bits` on that are 1 modulo the order.
pub fn prime_characters(order: u32, bits: usize) -> impl Iterator<Item = Character> {
    let start = ((IBig::from(1) << bits) - (IBig::from(1) << (bits / 2))) / order;
    (0u32..).filter_map(move |k| Character::new(order, &((&start + k) * order + 1u8)).ok())
}

/// Like [`pairs`], for any order. The denominator is 1 modulo each prime of the order.
pub fn numbers(order: u32, bits: usize) -> Vec<(Number, Number)> {
    let is_prime = |p: &u32| (2..*p).all(|d| !p.is_multiple_of(d));
    let primes = (2..=order).filter(|&p| order.is_multiple_of(p)).filter(is_prime);
    let (radical, degree) = primes.fold((1, order), |(r, d), p| (r * p, d / p * (p - 1)));
    let size = bits / degree as usize;
    many(bits, |rng| {
        let mut coefficient = || uniform(rng, size) - (IBig::from(1) << (size - 1));
        let a: Vec<IBig> = (0..degree).map(|_| coefficient()).collect();
        let mut b: Vec<IBig> = (0..degree).map(|_| coefficient() / radical * radical).collect();
        b[0] += 1u8;
        [a, b].map(|x| Number::new(order, &x, &1.into()).expect("an order within the limit")).into()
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
    #[doc = include_str!("../../docs/powers.md")]
    struct Powers;
    #[doc = include_str!("../../docs/finite-fields.md")]
    struct FiniteFields;
    #[doc = include_str!("../../docs/constant-time.md")]
    struct ConstantTime;
    #[doc = include_str!("../../docs/hilbert-symbols.md")]
    struct HilbertSymbols;
    #[doc = include_str!("../../docs/number-fields.md")]
    struct NumberFields;
    #[doc = include_str!("../../docs/mathematics.md")]
    struct Mathematics;
}
