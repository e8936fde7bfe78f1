//! Conjugates in `Z[ζ]`, and norms down to a subfield as products of them.
//!
//! A subfield is named by the order of its root of unity: 1 for Q, or the whole power of one prime
//! in the ring's order.

use ibig::IBig;
use integer_core as integer;
use integer_core::prelude::*;

use super::{PerOrder, Ring, polynomial};

/// A chain of fields, each of prime degree p over the next. A step lists the k of the maps ζ ↦ ζ^k
/// that are σ, σ², … σ^(p−1), for a σ that generates its group.
type Tower = Vec<Vec<u32>>;

fn tower(order: u32, subfield: u32) -> Tower {
    let (mut steps, mut fixing) = (Tower::new(), vec![1]);
    // The group grows in every pass, until it is all that fixes the subfield.
    loop {
        let outside = |g: u32| -> Vec<u32> {
            let powers = core::iter::successors(Some(g), |power| Some(power * g % order));
            powers.take_while(|power| !fixing.contains(power)).collect()
        };
        let group = (1..order).step_by(subfield as usize);
        let group = group.filter(|&g| integer::small_gcd(g.into(), order.into()) == 1);
        let is_prime_step = |powers: &Vec<u32>| {
            !powers.is_empty() && (2..powers.len()).all(|d| !(powers.len() + 1).is_multiple_of(d))
        };
        // The steps with the most products come first, while the coefficients are small.
        let Some(powers) = group.map(outside).filter(is_prime_step).max_by_key(Vec::len) else {
            return steps;
        };
        let cosets = powers.iter().flat_map(|k| fixing.iter().map(move |h| h * k % order));
        fixing.extend(cosets.collect::<Vec<_>>());
        steps.push(powers);
    }
}

impl Ring {
    /// x(X^k), which in `Z[ζ]` and for k prime to the order is a conjugate of x.
    pub fn conjugate(&self, x: &[IBig], k: u32) -> Vec<IBig> {
        let order = self.order.expect("a cyclotomic ring") as usize;
        let mut image = polynomial::padded(Vec::new(), order);
        for (j, c) in x.iter().enumerate() {
            image[j * k as usize % order] += c;
        }
        self.reduce(image)
    }

    /// The norm of x in `Z[ζ]` down to a subfield, or with a nonzero `modulus` something congruent
    /// to it.
    pub fn relative_norm(&self, x: &[IBig], subfield: u32, modulus: Option<&IBig>) -> Vec<IBig> {
        let mul = |x: &[IBig], y: &[IBig]| match modulus {
            Some(modulus) => polynomial::shortened(self.mul(x, y), modulus),
            None => self.mul(x, y),
        };
        let step = |value: Vec<IBig>, powers: &Vec<u32>| {
            mul(&value, &self.other_conjugates(&value, powers, mul))
        };
        self.tower_to(subfield).iter().fold(self.reduce(x.to_vec()), step)
    }

    /// The element y and the norm N of x in `Z[ζ]` down to a subfield, with x·y = N.
    pub fn relative_adjugate(&self, x: &[IBig], subfield: u32) -> (Vec<IBig>, Vec<IBig>) {
        let (mut adjugate, mut value) = (None::<Vec<IBig>>, self.reduce(x.to_vec()));
        for powers in self.tower_to(subfield) {
            let factor = self.other_conjugates(&value, powers, |x, y| self.mul(x, y));
            value = self.mul(&value, &factor);
            adjugate = Some(match adjugate {
                Some(earlier) => self.mul(&earlier, &factor),
                None => factor,
            });
        }
        (adjugate.unwrap_or_else(|| self.constant(1)), value)
    }

    fn tower_to(&self, subfield: u32) -> &'static Tower {
        static TOWERS: PerOrder<Vec<(u32, Tower)>> = PerOrder::new();
        let order = self.order.expect("a cyclotomic ring");
        let derive = || {
            let subfields = integer::prime_powers(order).into_iter().map(|(_, q)| q).chain([1]);
            Ok(subfields.map(|q| (q, tower(order, q))).collect())
        };
        let towers = TOWERS.get(order, derive).expect("a checked order");
        &towers.iter().find(|(q, _)| *q == subfield).expect("a subfield with a name").1
    }

    /// σ(x)·σ²(x)⋯σ^(p−1)(x) for one step of a tower. A conjugate of the first k factors gives the
    /// next k, so this goes like a power by squaring.
    fn other_conjugates(
        &self,
        x: &[IBig],
        powers: &[u32],
        mul: impl Fn(&[IBig], &[IBig]) -> Vec<IBig>,
    ) -> Vec<IBig> {
        let mut product = self.conjugate(x, powers[0]);
        for bit in (0..powers.len().ilog2()).rev() {
            let count = powers.len() >> bit;
            product = mul(&product, &self.conjugate(&product, powers[count / 2 - 1]));
            if count % 2 == 1 {
                product = mul(&product, &self.conjugate(x, powers[count - 1]));
            }
        }
        product
    }
}
