//! The loops that several papers' algorithms share. Their formulas stay in the field crates.

mod binary;
mod kummer;

use ibig::IBig;
use integer_core::{self as integer, Integer};

use crate::Element;
pub use crate::ring::division::round_up_mask as nearest_candidate;
pub use binary::Binary;
pub use kummer::{Indices, Kummer, Pass};

/// The coefficients of x modulo a small number.
pub fn residues<const M: u32, const E: usize>(x: &Element<M>, modulus: u64) -> [i64; E] {
    core::array::from_fn(|k| x.coefficients()[k].residue(modulus) as i64)
}

/// For a prime order p: Σ aⱼ·j^k modulo p² for k = 0, 1, …, where x = Σ aⱼ·ζ^j over j = 1..p.
pub fn moments<const P: u32, const K: usize>(x: &Element<P>) -> [i64; K] {
    let modulus = i64::from(P * P);
    let residue =
        |j: usize| x.coefficients().get(j).map_or(0, |c| c.residue(modulus as u64) as i64);
    // 1 is minus the sum of the other powers of ζ.
    let term = |j: i64, k: usize| (residue(j as usize) - residue(0)) * (j.pow(k as u32) % modulus);
    core::array::from_fn(|k| (1..P.into()).map(|j| term(j, k)).sum::<i64>().rem_euclid(modulus))
}

/// The inverse of n modulo a prime that does not divide it.
pub fn inverse(n: i64, prime: u32) -> i64 {
    let inverse = integer::inverse_modulo(&n.into(), &prime.into()).expect("n is prime to p");
    inverse.residue(prime.into()) as i64
}

/// (N − 1)/m modulo m, for a norm N that is 1 modulo the order m: the index of ζ.
pub fn index_of_zeta(norm: &IBig, order: u32) -> i64 {
    (norm.residue((order * order).into()) / u64::from(order)) as i64
}

/// Defines the public functions of a field's `paper` module, on the constant that holds its formulas.
#[doc(hidden)]
#[macro_export]
macro_rules! paper_api {
    (binary: $PAPER:ident) => {
        $crate::paper_api!(@symbol $PAPER, "(α/β) by the binary algorithm, in quadratic time.");

        /// The binary gcd, in quadratic time. The result is canonical, as for [`crate::gcd`].
        pub fn gcd(alpha: &Element, beta: &Element) -> Element {
            $PAPER.gcd(alpha, beta)
        }
    };
    (kummer: $PAPER:ident, $associate:literal, $symbol:literal) => {
        $crate::paper_api!(@symbol $PAPER, $symbol);

        #[doc = $associate]
        ///
        /// # Errors
        /// [`Error::NotPrimeToOrder`].
        pub fn primary_associate(alpha: &Element) -> Result<super::laws::PrimaryAssociate, Error> {
            $PAPER.primary_associate(alpha)
        }
    };
    (@symbol $PAPER:ident, $doc:literal) => {
        #[doc = $doc]
        ///
        /// # Errors
        /// As for [`crate::symbol`], whose values it has.
        pub fn symbol(alpha: &Element, beta: &Element) -> Result<Symbol, Error> {
            $PAPER.symbol(alpha, beta)
        }
    };
}
