//! Whether 32 bytes encode a point of Ed25519's subgroup of prime order, by two square roots and one
//! quartic character. The time is variable.
//!
//! The cofactor is 8, but only 4 divides p − 1. So Koshelev's test by a Tate pairing needs Pornin's
//! halving first, as in *Divide-and-Pair* by Dai, El Housni, Koshelev and Reijnders. A halving goes
//! back along two 2-isogenies, and here we stop after one.
//!
//! 1. With u = (1 + y)/(1 − y) the curve is v² = u³ + A·u² + u. It is the image of
//!    E′: V² = U³ − 2A·U² + (A² − 4)·U under u = (V/2U)², with the kernel (0, 0). A point has a preimage
//!    just if u is a square, as it is in the subgroup: U = 2u + A + 2·√(u² + A·u + 1), V = 2U·√u.
//! 2. The 2-part of E′ is Z/2 × Z/4, and Z/4 modulo the kernel. So a pairing of order 4 that is trivial
//!    on the kernel decides. Its point R has 2R = (A + 2, 0) and a tangent of slope s = 2 + √(A + 2), for
//!    the root that makes s no square. Miller's function is (V − s·(U − A − 2))²/(U − A − 2).
//! 3. Let D = 1 − y, W = D·√u = √(1 − y²) and S = D·√(u² + A·u + 1) = √(A + 2 − (A − 2)·y²). Either
//!    sign will do for each. If both exist then y is on the curve, with x = √(−A − 2)·W/S.
//! 4. Let X = D·(U − A − 2) = 4y + 2S and U′ = D·U = X + (A + 2)·D. The function, times the 4th power
//!    (D·X)⁴, is f = (2W·U′ − s·X·D)²·X³·D. It is zero only at points of order 2 or 4 on E′.

use crrl::field::GF25519 as Fp;
use power_residue::Error;
use power_residue::gaussian::Character;

const A: u32 = 486662;
const SLOPE: Fp =
    Fp::w64be(0x141b0b6806563d50, 0x3de05885280b5910, 0x9ca5ee38d7b56c9c, 0x165db7106377bbda);

/// The prepared test.
#[derive(Debug)]
pub struct Subgroup(Character);

/// x^(2^k)·y, twice. Two such chains side by side keep the processor busier than one.
fn square_and_multiply(mut x: [Fp; 2], k: u32, y: [Fp; 2]) -> [Fp; 2] {
    (0..k).for_each(|_| x.iter_mut().for_each(Fp::set_square));
    [x[0] * y[0], x[1] * y[1]]
}

/// x^(2^k − 1), twice, for k ≥ 2.
fn all_ones_power(x: [Fp; 2], k: u32) -> [Fp; 2] {
    let half = if k > 3 { all_ones_power(x, k / 2) } else { x };
    let even = square_and_multiply(half, k / 2, half);
    if k % 2 == 1 { square_and_multiply(even, 1, x) } else { even }
}

/// By Atkin's formula x·b·(2x·b² − 1), where b = (2x)^((p − 5)/8) = (2x)^(4·(2^250 − 1) + 1).
fn square_roots(x: [Fp; 2]) -> Option<[Fp; 2]> {
    let b = square_and_multiply(all_ones_power(x.map(Fp::mul2), 250), 2, x.map(Fp::mul2));
    let roots = [0, 1].map(|k| x[k] * b[k] * (x[k].mul2() * b[k].square() - Fp::ONE));
    (0..2).all(|k| roots[k].square().equals(x[k]) != 0).then_some(roots)
}

/// The limbs of f, or `None` if the bytes fail before that.
fn miller(mut bytes: [u8; 32]) -> Option<[u64; 4]> {
    // RFC 8032 refuses y ≥ p, and a sign on x = 0. Of those two points only y = 1 is in the subgroup.
    let has_sign = bytes[31] >> 7 == 1;
    bytes[31] &= 0x7f;
    let y = Fp::decode(&bytes)?;
    if y.equals(Fp::ONE) != 0 {
        return (!has_sign).then_some([1, 0, 0, 0]);
    }
    let (d, yy) = (Fp::ONE - y, y.square());
    let [w, s] = square_roots([Fp::ONE - yy, Fp::from_u32(A + 2) - yy.mul_small(A - 2)])?;
    let x = y.mul4() + s.mul2();
    let tangent = w.mul2() * (x + d.mul_small(A + 2)) - SLOPE * x * d;
    let f = ((tangent * x).square() * x * d).encode();
    Some(std::array::from_fn(|k| u64::from_le_bytes(f.as_chunks().0[k])))
}

impl Subgroup {
    /// Prepares the character.
    pub fn new() -> Result<Self, Error> {
        Character::modulo("2^255 - 19").map(Self)
    }

    /// Whether the bytes are the canonical encoding of a point in the subgroup.
    pub fn contains(&self, bytes: &[u8; 32]) -> Result<bool, Error> {
        Ok(self.0.symbol_of_limbs(&miller(*bytes).unwrap_or_default())?.is_one())
    }

    /// The same for each encoding, which is faster than a loop.
    pub fn contains_each(&self, encodings: &[[u8; 32]]) -> Result<Vec<bool>, Error> {
        let values: Vec<_> = encodings.iter().map(|&x| miller(x).unwrap_or_default()).collect();
        Ok(self.0.symbols_of_limbs(&values)?.iter().map(|z| z.is_one()).collect())
    }
}

#[allow(dead_code, reason = "the tests and the benchmarks include this file")]
fn main() -> Result<(), Error> {
    // The base point has y = 4/5. Its sum with the point of order 2 has the negative of that.
    let (subgroup, y) = (Subgroup::new()?, Fp::from_u32(4) / Fp::from_u32(5));
    assert!(subgroup.contains(&y.encode())?);
    assert_eq!(subgroup.contains_each(&[y.encode(), (-y).encode()])?, [true, false]);
    println!("The base point is in the subgroup, and its sum with the point of order 2 is not.");
    Ok(())
}
