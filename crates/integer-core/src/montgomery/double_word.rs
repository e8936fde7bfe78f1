//! Montgomery's product on two limbs, where the carries of the general one cost as much as its
//! multiplications.

use core::hint::select_unpredictable;

use super::Montgomery;
use crate::limbs::wide;

/// An odd modulus of two limbs.
#[derive(Clone, Copy)]
pub struct DoubleWordModulus {
    modulus: [u64; 2],
    /// 1/n modulo 2^64.
    inverse: u64,
}

/// x·y + a + b, as its low and its high limb. It cannot overflow.
#[inline(always)]
fn product_plus(x: u64, y: u64, a: u64, b: u64) -> [u64; 2] {
    let sum = wide(x, y) + u128::from(a) + u128::from(b);
    [sum as u64, (sum >> 64) as u64]
}

#[inline(always)]
fn joined([low, high]: [u64; 2]) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

impl DoubleWordModulus {
    #[inline(always)]
    pub fn of(ring: &Montgomery) -> Self {
        let modulus = [ring.modulus[0], ring.modulus[1]];
        Self { modulus, inverse: ring.minus_inverse.wrapping_neg() }
    }

    /// x·y/2^128 modulo n. One factor must be below n, and then the result is.
    #[inline(always)]
    pub fn product(self, x: [u64; 2], y: [u64; 2]) -> [u64; 2] {
        let [t0, carry] = product_plus(x[0], y[0], 0, 0);
        let [middle, upper] = product_plus(x[0], y[1], carry, 0);
        let [t1, carry] = product_plus(x[1], y[0], middle, 0);
        let high = joined(product_plus(x[1], y[1], upper, carry));

        // The multiple of n that has the same low half, limb by limb. Both high halves are below n.
        let times_modulus = |limb: u64, extra: u64| {
            let q = limb.wrapping_mul(self.inverse);
            let [_, carry] = product_plus(q, self.modulus[0], 0, 0);
            product_plus(q, self.modulus[1], carry, extra)
        };
        let [m1, m2] = times_modulus(t0, 0);
        let (rest, borrow) = t1.overflowing_sub(m1);
        let multiple = joined(times_modulus(rest, m2 + u64::from(borrow)));
        let (difference, borrow) = high.overflowing_sub(multiple);
        let result = difference
            .wrapping_add(joined(self.modulus.map(|limb| select_unpredictable(borrow, limb, 0))));
        [result as u64, (result >> 64) as u64]
    }
}
