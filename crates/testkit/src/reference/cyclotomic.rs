//! The ring `Z[ζ]`, by schoolbook methods.

use std::sync::OnceLock;

use ibig::IBig;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::integers::prime_powers;
use super::modulo_prime::{ModuloPrime, multiply};
use crate::convert::{bigs, ibig, ibigs};

/// `Z[ζ]` for an order from 2 to 128. Arguments may have any number of coefficients, and results
/// have as many as the degree.
#[derive(Debug)]
pub struct Cyclotomic {
    order: u32,
    pub(super) polynomial: Vec<BigInt>,
    galois_group: Vec<u32>,
}

/// The quotient and the remainder by a monic polynomial.
fn divide(mut x: Vec<BigInt>, monic: &[BigInt]) -> (Vec<BigInt>, Vec<BigInt>) {
    let degree = monic.len() - 1;
    x.resize(x.len().max(degree), BigInt::zero());
    let mut quotient = vec![BigInt::zero(); x.len() - degree];
    for shift in (0..quotient.len()).rev() {
        let leading = x.pop().expect("one for each coefficient of the quotient");
        for (k, c) in monic[..degree].iter().enumerate() {
            if !leading.is_zero() && !c.is_zero() {
                x[shift + k] -= &leading * c;
            }
        }
        quotient[shift] = leading;
    }
    (quotient, x)
}

impl Cyclotomic {
    /// The ring of an order.
    pub fn of(order: u32) -> &'static Self {
        static RINGS: [OnceLock<Cyclotomic>; 129] = [const { OnceLock::new() }; 129];
        RINGS[order as usize].get_or_init(|| {
            // 1 + X + … + X^(m − 1) is the product of Φ_d over the divisors d > 1 of m.
            let divisors = (2..order).filter(|&d| order.is_multiple_of(d));
            let polynomial = divisors.fold(vec![BigInt::one(); order as usize], |rest, d| {
                divide(rest, &Self::of(d).polynomial).0
            });
            let galois_group = (1..order).filter(|k| k.gcd(&order) == 1).collect();
            Self { order, polynomial, galois_group }
        })
    }

    /// The order m of ζ.
    pub fn order(&self) -> u32 {
        self.order
    }

    /// φ(m).
    pub fn degree(&self) -> usize {
        self.galois_group.len()
    }

    /// Φ_m.
    pub fn polynomial(&self) -> Vec<IBig> {
        ibigs(&self.polynomial)
    }

    /// The k below m that are prime to it.
    pub fn galois_group(&self) -> &[u32] {
        &self.galois_group
    }

    /// The powers of a k that is prime to m, modulo m.
    pub fn orbit(&self, k: u32) -> Vec<u32> {
        std::iter::successors(Some(1), |x| Some(x * k % self.order).filter(|&y| y != 1)).collect()
    }

    /// x on the basis 1, ζ, ζ², ….
    pub fn reduce(&self, x: &[IBig]) -> Vec<IBig> {
        self.conjugate(x, 1)
    }

    /// x + y.
    pub fn add(&self, x: &[IBig], y: &[IBig]) -> Vec<IBig> {
        self.sum(bigs(x).into_iter().enumerate().chain(bigs(y).into_iter().enumerate()))
    }

    /// x − y.
    pub fn sub(&self, x: &[IBig], y: &[IBig]) -> Vec<IBig> {
        self.add(x, &self.mul(y, &[(-1).into()]))
    }

    /// x·y.
    pub fn mul(&self, x: &[IBig], y: &[IBig]) -> Vec<IBig> {
        self.sum(multiply(&bigs(x), &bigs(y)).into_iter().enumerate())
    }

    /// x^`exponent`.
    pub fn pow(&self, x: &[IBig], exponent: usize) -> Vec<IBig> {
        if exponent == 0 {
            return self.reduce(&[1.into()]);
        }
        let half = self.pow(x, exponent / 2);
        let square = self.mul(&half, &half);
        if exponent % 2 == 1 { self.mul(&square, x) } else { square }
    }

    /// x(ζ^k).
    pub fn conjugate(&self, x: &[IBig], k: u32) -> Vec<IBig> {
        self.sum(bigs(x).into_iter().enumerate().map(|(j, c)| (j * k as usize, c)))
    }

    /// The product of the conjugates of x.
    pub fn norm(&self, x: &[IBig]) -> IBig {
        // ζ ↦ 2^w maps the ring to the integers modulo Φ(2^w). With 2^w well above every conjugate of
        // x, that modulus is above twice the norm, which is therefore its own least residue.
        let x = bigs(x);
        let width = x.iter().map(BigInt::abs).sum::<BigInt>().bits() as usize + 2;
        let at_power = |x: &[BigInt], k: u32, period: usize| -> BigInt {
            let terms = x.iter().enumerate().filter(|(_, c)| !c.is_zero());
            terms.map(|(j, c)| c << (j * k as usize % period * width)).sum()
        };
        let modulus = at_power(&self.polynomial, 1, usize::MAX);
        let conjugates = self.galois_group.iter().map(|&k| at_power(&x, k, self.order as usize));
        let norm = conjugates.fold(BigInt::one(), |product, y| (product * y).mod_floor(&modulus));
        ibig(&if &norm * 2u8 > modulus { norm - modulus } else { norm })
    }

    /// Whether x and the order generate the whole ring.
    pub fn is_prime_to_order(&self, x: &[IBig]) -> bool {
        prime_powers(self.order).into_iter().all(|(prime, power)| {
            // Modulo p, Φ_m is a power of the polynomial of the order's other part.
            let rest = match self.order / power {
                1 => &[-BigInt::one(), BigInt::one()][..],
                other => &Self::of(other).polynomial,
            };
            ModuloPrime(&prime.into()).gcd(&bigs(x), rest).len() == 1
        })
    }

    /// Σ c·ζ^k over the terms (k, c).
    fn sum(&self, terms: impl Iterator<Item = (usize, BigInt)>) -> Vec<IBig> {
        let mut sum = vec![BigInt::zero(); self.order as usize];
        terms.for_each(|(k, c)| sum[k % self.order as usize] += c);
        ibigs(&divide(sum, &self.polynomial).1)
    }
}
