//! The operands, which are the same numbers on every target.

use alloc::vec::Vec;
use core::array::from_fn;
use core::ops::Range;

use crypto_bigint::{Int, Uint};
use power_residue::Number;
use power_residue::constant_time::Signed;
use power_residue::ibig::{IBig, UBig};

/// The secrets in a series. There are more than any symbol has values, so some share a value.
pub const COUNT: u64 = 24;

/// The seeds that are tried for a type. A few will do for long operands under memcheck, and on RISC-V,
/// since both show a branch whether or not a secret takes it.
pub fn seeds<X>() -> Range<u64> {
    0..if cfg!(target_arch = "riscv32") || size_of::<X>() > 32 { 5 } else { COUNT }
}

fn scramble(x: u64) -> u64 {
    (0..3).fold(x + 1, |x, _| (x ^ x >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15))
}

/// Random limbs for an even seed. For an odd one, a small number or an end of the type, whose equal
/// words and long carries are what a compiler's branch tells apart.
pub fn limbs<const N: usize>(seed: u64) -> [u64; N] {
    let top = |top: u64, rest: u64| from_fn(|k| if k == N - 1 { top } else { rest });
    match scramble(seed) >> 61 {
        _ if seed.is_multiple_of(2) => from_fn(|k| scramble(seed << 8 | k as u64)),
        0 => top(1 << 63, 0),
        1 => top(u64::MAX >> 1, u64::MAX),
        k => Signed::from(k as i64 - 4).0,
    }
}

pub fn integer(limbs: &[u64]) -> IBig {
    UBig::from_le_bytes(&limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect::<Vec<_>>())
        .into()
}

pub fn element(order: u32, coefficients: &[IBig]) -> Number {
    Number::new(order, coefficients, &1.into()).expect("an order within the limit")
}

/// A modulus that nearly fills `N` limbs, with a root of unity of an order that divides 12.
pub fn modulus_and_root<const N: usize>(order: u32) -> (IBig, IBig) {
    let root = (integer(&limbs::<N>(0)) >> (48 * N + 4)) * 12u8;
    (root.pow(4) - root.pow(2) + 1u8, root.pow(12 / order as usize))
}

/// The ordinary and the secret form of an integer, from a seed.
pub type Make<X> = fn(u64) -> (IBig, X);

pub fn unsigned<const N: usize>(seed: u64) -> (IBig, [u64; N]) {
    (integer(&limbs::<N>(seed)), limbs(seed))
}

pub fn signed<const N: usize>(seed: u64) -> (IBig, Signed<N>) {
    let (x, limbs) = unsigned::<N>(seed);
    (x - (IBig::from(limbs[N - 1] >> 63) << (64 * N)), Signed(limbs))
}

/// `N` limbs are `WORDS` of crypto-bigint's words, whose size goes by the target.
pub fn uint<const N: usize, const WORDS: usize>(seed: u64) -> (IBig, Uint<WORDS>) {
    let (x, limbs) = unsigned::<N>(seed);
    (x, Uint::from_le_slice(limbs.map(u64::to_le_bytes).as_flattened()))
}

pub fn int<const N: usize, const WORDS: usize>(seed: u64) -> (IBig, Int<WORDS>) {
    (signed::<N>(seed).0, *uint::<N, WORDS>(seed).1.as_int())
}
