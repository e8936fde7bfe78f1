//! The constants of the Hilbert symbol, from the law of Artin and Hasse and Steinberg's relation.

use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};

use super::{Reciprocity, Table};
use crate::Error;
use crate::ring::prime_power::PrimePower;
use crate::ring::{PerOrder, polynomial};

impl Reciprocity {
    /// The constants for a prime power, computed on the first call for it.
    pub fn derive(order: u32) -> Result<&'static Self, Error> {
        static DERIVED: PerOrder<Reciprocity> = PerOrder::new();
        DERIVED.get(order, || {
            let shape = PrimePower::new(order)?;
            let empty = Self {
                shape,
                lambda_basis: &[],
                prime_over_lambda: &[],
                normalisers: &[],
                pairing: &[],
            };
            Ok(Self {
                lambda_basis: leak(empty.derive_lambda_basis()),
                prime_over_lambda: empty.derive_prime_over_lambda().leak(),
                normalisers: empty.derive_normalisers().leak(),
                pairing: leak(pairing(shape)),
                ..empty
            })
        })
    }

    /// A coefficient of λ^k, reduced as far as a residue modulo λ^(N+1) allows.
    fn reduced(&self, k: usize, c: &IBig) -> u16 {
        let coarser = if k < self.coarse_from() { 1 } else { self.shape.prime };
        c.residue((self.residue_modulus() / coarser).into()) as u16
    }

    fn derive_lambda_basis(&self) -> Vec<Vec<u16>> {
        let e = self.shape.degree();
        (0..e).map(|k| (0..e).map(|j| self.reduced(k, &binomial(j, k))).collect()).collect()
    }

    /// Φ_q(1 − λ) = 0 has the constant term p.
    fn derive_prime_over_lambda(&self) -> Vec<u16> {
        let entry = |k: usize| {
            let exponents = (0..=self.shape.degree()).step_by(self.shape.stride());
            let size = exponents.fold(IBig::from(0), |sum, j| sum + binomial(j, k + 1));
            self.reduced(k, &if k.is_multiple_of(2) { size } else { -size })
        };
        (0..self.shape.degree()).map(entry).collect()
    }

    fn derive_normalisers(&self) -> Vec<u16> {
        let PrimePower { order, prime } = self.shape;
        let (exponent, modulus) =
            (IBig::from(order * (2 * prime - 3)), self.residue_modulus().into());
        let entry =
            |r: u32| self.reduced(0, &integer::power_modulo(&r.into(), &exponent, &modulus));
        (0..prime).map(entry).collect()
    }
}

/// Each order is derived once and kept, like the generated tables.
fn leak(rows: Vec<Vec<u16>>) -> Table {
    rows.into_iter().map(|row| &*row.leak()).collect::<Vec<_>>().leak()
}

fn binomial(n: usize, k: usize) -> IBig {
    (0..k).fold(IBig::from(1), |product, i| product * n.saturating_sub(i) / (i + 1))
}

/// n ≥ 1 as (the power of p in it, the inverse of the rest modulo `modulus`).
fn split_index(n: usize, prime: u32, modulus: &IBig) -> (IBig, IBig) {
    let mut rest = IBig::from(n);
    let power = IBig::from(prime).pow(integer::remove(&mut rest, &prime.into()));
    (power, integer::inverse_modulo(&rest, modulus).expect("the rest is prime to p"))
}

/// R(λ, 1 − λ^i) = (1/q)·Σ Tr(ζ·λ^(ik−1))/k over k ≥ 1, for i = 0..=N (entry 0 is unused).
fn artin_hasse(shape: PrimePower) -> Vec<u64> {
    let (ring, depth) = (shape.ring(), shape.depth());
    // With d = n·e − q/p the trace of λ^m·Z[ζ] is divisible by p^((m + d)/e), so a term vanishes
    // modulo q once ik − 1 ≥ N + e·v(k). As v(k) < 16 here, every term from `last` on does.
    let last = depth + 16 * shape.degree() + 1;
    let lambda = [IBig::from(1), IBig::from(-1)];
    let powers = core::iter::successors(Some(ring.monomial(1)), |x| Some(ring.mul(x, &lambda)));
    let traces: Vec<IBig> = powers.take(last).map(|x| ring.trace(&x)).collect();

    // Single terms are not p-integral, so they are summed over a common denominator.
    let common = IBig::from(shape.prime).pow((last as u32).ilog(shape.prime) as usize);
    let denominator = &common * shape.order;
    let modulus = &denominator * shape.order;
    let weight = |k| {
        let (power, inverse) = split_index(k, shape.prime, &modulus);
        &common / power * inverse
    };
    let weights: Vec<IBig> = (1..=last).map(weight).collect();
    let entry = |i: usize| {
        let terms: Vec<IBig> = traces.iter().skip(i - 1).step_by(i).cloned().collect();
        let sum = polynomial::divide(&[integer::dot(&terms, &weights)], &denominator);
        sum.expect("the sum is p-integral")[0].residue(shape.order.into())
    };
    core::iter::once(0).chain((1..=depth).map(entry)).collect()
}

/// The matrix of R on λ and the units ηₙ = 1 − λ^n, scaled to suit the coordinates.
fn pairing(shape: PrimePower) -> Vec<Vec<u16>> {
    let (q, depth) = (u64::from(shape.order), shape.depth());
    let with_lambda = artin_hasse(shape);
    let mut matrix = vec![vec![0; depth + 1]; depth + 1];
    for n in 1..=depth {
        (matrix[0][n], matrix[n][0]) = (with_lambda[n], (q - with_lambda[n]) % q);
    }
    // Steinberg's relation R(x, 1 − x) = 0, applied to η_j + λ^j·η_i = η_s with s = i + j.
    for s in (2..=depth).rev() {
        // R(−1, η_s), where −1 is an even order's power of ζ = η₁ and an odd order's q-th power.
        let sign = if shape.prime == 2 { q / 2 * matrix[1][s] } else { 0 };
        for i in 1..s {
            let j = s - i;
            matrix[i][j] = (matrix[i][s] + matrix[s][j] + j as u64 * with_lambda[s] + sign) % q;
        }
    }
    let scale = |n: usize| split_index(n.max(1), shape.prime, &q.into()).1.residue(q);
    let scales: Vec<u64> = (0..=depth).map(scale).collect();
    let row = |i: usize| {
        (0..=depth - i).map(|j| (matrix[i][j] * scales[i] * scales[j] % q) as u16).collect()
    };
    (0..=depth).map(row).collect()
}
