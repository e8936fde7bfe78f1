//! Elements of `Z[ζ]` and pairs of them, with structure.

use ibig::IBig;
use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::convert::{big, bigs, ibigs};
use crate::reference::cyclotomic::Cyclotomic;
use crate::source::Source;

impl Source {
    /// An element whose coefficients are independent [integers](Self::integer) of `bits` bits.
    pub fn dense(&mut self, ring: &Cyclotomic, bits: usize) -> Vec<IBig> {
        (0..ring.degree()).map(|_| self.integer(bits)).collect()
    }

    /// A cyclotomic unit of up to about `most` bits, so often far from balanced.
    pub fn unit(&mut self, ring: &Cyclotomic, most: usize) -> Vec<IBig> {
        // 1 + ζ + … + ζ^(k − 1), for k prime to the order.
        let base = vec![IBig::from(1); self.pick(ring.galois_group()) as usize];
        let exponent = self.size(most) / (base.len().ilog2() as usize + 1);
        let mut turn = vec![IBig::from(0); self.below(ring.order() as usize)];
        turn.push(self.pick(&[1, -1]).into());
        ring.mul(&ring.pow(&base, exponent), &turn)
    }

    /// Any element of up to about `most` bits a coefficient: dense, rational, sparse, real, with equal
    /// coefficients or ones of unlike sizes, unbalanced by a unit, deep in 1 − ζ, or close to 1 there.
    pub fn element(&mut self, ring: &Cyclotomic, most: usize) -> Vec<IBig> {
        let bits = self.size(most);
        let x = self.dense(ring, bits);
        match self.below(14) {
            0 | 1 => ring.mul(&x, &self.unit(ring, most - bits)),
            2 => ring.mul(&x, &self.ramified_power(ring, most - bits)),
            3 => ring.add(&ring.mul(&x, &self.ramified_power(ring, most - bits)), &[1.into()]),
            4 | 5 => ring.reduce(&x[..1]),
            6 => {
                let mut sparse = vec![IBig::from(0); ring.order() as usize];
                for _ in 0..self.within(1..=3) {
                    sparse[self.below(ring.order() as usize)] = self.integer(bits);
                }
                ring.reduce(&sparse)
            }
            7 => ring.add(&x, &ring.conjugate(&x, ring.order() - 1)),
            8 => ring.add(&vec![x[0].clone(); ring.degree()], &self.dense(ring, 0)),
            9 => (0..ring.degree()).map(|_| self.any_integer(bits)).collect(),
            _ => x,
        }
    }

    /// An [`element`](Self::element) that is prime to the order, and so not zero.
    pub fn denominator(&mut self, ring: &Cyclotomic, most: usize) -> Vec<IBig> {
        let mut b = self.element(ring, most);
        // A fixed share of all residues is prime to the order. Rational steps come first, as they
        // keep the structure.
        for attempt in 0.. {
            if ring.is_prime_to_order(&b) {
                break;
            }
            b = ring.add(&b, &if attempt < 6 { vec![1.into()] } else { self.dense(ring, 1) });
        }
        b
    }

    /// A numerator for b: tiny, b ± r, b/k ± r or q·b ± r with a shorter r, a conjugate or an
    /// associate of b, or an unrelated element of up to `most` bits.
    pub fn element_for(&mut self, ring: &Cyclotomic, b: &[IBig], most: usize) -> Vec<IBig> {
        let height = b.iter().map(|c| big(c).bits() as usize).max().unwrap_or(0);
        let offset = self.pick(&[0, 2, 4, height / 2]);
        let r = self.element(ring, offset);
        let near = match self.below(12) {
            0 => vec![],
            1 => b.to_vec(),
            2 => {
                let k = self.within(2..=9);
                ibigs(&bigs(b).iter().map(|c| c / k).collect::<Vec<_>>())
            }
            3 => ring.mul(b, &self.element(ring, most / 2)),
            4 => ring.mul(b, &self.unit(ring, most / 2)),
            5 => return ring.conjugate(b, self.pick(ring.galois_group())),
            6 => return self.dense(ring, height),
            _ => return self.element(ring, most),
        };
        ring.add(&near, &r)
    }

    /// A numerator and a [`denominator`](Self::denominator) of up to about `most` bits: one
    /// [made for](Self::element_for) the other, or both built from zero, unit, small and huge quotients.
    pub fn element_pair(&mut self, ring: &Cyclotomic, most: usize) -> (Vec<IBig>, Vec<IBig>) {
        if !self.one_in(3) {
            let b = self.denominator(ring, most);
            return (self.element_for(ring, &b, most), b);
        }
        let (mut a, mut b) = (self.element(ring, most / 4), self.denominator(ring, most / 4));
        for _ in 0..self.within(1..=most / 4 + 1) {
            let quotient = match self.below(8) {
                0 => vec![],
                1 | 2 => self.unit(ring, 0),
                3 => self.element(ring, most / 2),
                _ => self.dense(ring, 1),
            };
            let next = ring.add(&a, &ring.mul(&quotient, &b));
            if next.iter().any(|c| big(c).bits() as usize > most) {
                break;
            }
            (a, b) = if ring.is_prime_to_order(&next) { (b, next) } else { (next, b) };
        }
        (a, b)
    }

    /// A power of 1 − ξ of up to about `most` bits, for a root of unity ξ of prime power order.
    fn ramified_power(&mut self, ring: &Cyclotomic, most: usize) -> Vec<IBig> {
        let (_, power) = self.pick(&crate::reference::prime_powers(ring.order()));
        let mut base = vec![BigInt::zero(); (ring.order() / power) as usize + 1];
        base[0] = BigInt::one();
        *base.last_mut().expect("two entries or more") = -BigInt::one();
        ring.pow(&ibigs(&base), self.size(most))
    }
}
