//! The first element of a field `F_p[x]/(f)` that is no l-th power, for each of some primes l.
//!
//! The elements are counted from x on, with their coefficients as digits in base p. Where f is simple,
//! p² of them and more can fail for one reason, so few may cost a power:
//! - If l divides p − 1, an element is an l-th power just if its norm is one in `F_p`.
//! - If l does not divide p − 1, or divides the degree, every constant is an l-th power. Such an l is
//!   *blind*: it sees no difference between an element, its multiples and their conjugates.

use alloc::collections::BTreeMap;

use ibig::IBig;

use super::quotient::QuotientRing;
use crate::field::has_every_prime;
use crate::prelude::*;
use crate::{Field, Form, Integer, digits, interrupt, product};

/// Whether a unit is no l-th power, for each of these primes in the number of units.
fn is_no_power(field: &impl Field, x: &[u64], primes: &[u32]) -> bool {
    primes.is_empty()
        || has_every_prime(field, &field.power(x, &(field.units() / product(primes))), primes)
}

impl QuotientRing {
    /// That element, for primes that divide the number of units.
    pub(super) fn first_base(&self, primes: &[u32]) -> Option<Form> {
        let (scalars, prime, k) = (&self.scalars, &self.scalars.prime, self.degree());
        let (by_norm, by_power): (Vec<u32>, Vec<u32>) =
            primes.iter().partition(|&&l| prime.residue(l.into()) == 1);
        let (blind, seeing): (Vec<u32>, Vec<u32>) =
            by_norm.iter().partition(|&&l| k.is_multiple_of(l as usize));
        // Of c times a monic polynomial.
        let norm_passes = |c: &[u64], monic: &Form, primes: &[u32]| {
            scalars.odd.as_ref().filter(|_| !primes.is_empty()).is_none_or(|ring| {
                let mut norm = self.resultant(self.remainder(monic.clone()), &product(primes));
                scalars.scale_by_power(&mut norm, c, k);
                is_no_power(ring, &norm, primes)
            })
        };
        // Whether a monic polynomial passes at the blind primes.
        let mut verdicts = BTreeMap::new();
        let mut count = if k == 1 { IBig::from(1) } else { prime.clone() };
        // The first generator of the units comes far sooner in all known cases.
        for _ in 0..1u32 << 24 {
            interrupt::poll();

            let (digits, one) = (digits(&count, prime), scalars.one());
            let base = scalars.polynomial(&digits);
            let (mut monic, leading) = (base.clone(), &base[base.len() - one.len()..]);
            scalars.make_monic(&mut monic);
            if leading != one && !verdicts.values().any(|&passes| passes) {
                // So far nothing has passed, and the rest of this degree are multiples of that.
                count = prime.pow(digits.len());
                continue;
            }
            if !verdicts.contains_key(&monic) {
                let passes = norm_passes(one, &monic, &blind)
                    && is_no_power(self, &self.remainder(monic.clone()), &by_power);
                verdicts.insert(monic.clone(), passes);
                // A norm costs no more than a conjugate does.
                if !by_power.is_empty() {
                    let conjugates = self.short_conjugates(monic.clone()).take(k);
                    verdicts.extend(conjugates.map(|conjugate| (conjugate, passes)));
                }
            }
            if verdicts[&monic] && norm_passes(leading, &monic, &seeing) {
                return Some(self.remainder(base));
            }
            count += 1u8;
        }
        None
    }

    /// A monic polynomial and its conjugates made monic, for as long as they keep its degree. They all
    /// do if f is x^k − c with p ≡ 1 modulo k, or x^p − x − c.
    fn short_conjugates(&self, monic: Form) -> impl Iterator<Item = Form> {
        core::iter::successors(Some(monic), |before| {
            let mut next = self.frobenius(&self.remainder(before.clone()), 1);
            self.scalars.trim(&mut next);
            self.scalars.make_monic(&mut next);
            Some(next).filter(|next| next.len() == before.len())
        })
    }
}
