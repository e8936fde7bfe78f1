//! Logarithms in a group whose order is below 2^32, by Shanks's baby steps and giant steps.

use crate::prelude::*;
use crate::{Field, Form, interrupt};

/// A table holds the whole group up to this order. Above it, it holds this many powers or the square
/// root of the order, whichever is more.
const WHOLE_GROUP: u32 = 1 << 12;

/// Some powers of a generator g, at 8 bytes each.
#[derive(Clone, Debug)]
pub struct Table {
    pub order: u32,
    generator: Form,
    /// The fingerprint of gʲ and j, sorted.
    baby_steps: Vec<(u32, u32)>,
    /// g to the number of baby steps.
    giant_step: Form,
}

/// It draws on every limb, since the powers of 2 modulo a Mersenne prime are zero in most.
fn fingerprint(form: &[u64]) -> u32 {
    let mix =
        |state: u64, limb: &u64| (state.rotate_left(29) ^ limb).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (form.iter().fold(0, mix) >> 32) as u32
}

impl Table {
    pub fn new(ring: &impl Field, generator: Form, order: u32) -> Self {
        let mut power = ring.one().to_vec();
        let step = |j| {
            let entry = (fingerprint(&power), j);
            ring.multiply(&mut power, &generator);
            entry
        };
        let count = order.min(WHOLE_GROUP.max(order.isqrt()));
        let mut baby_steps: Vec<_> = (0..count).map(step).collect();
        baby_steps.sort_unstable();
        Self { order, generator, baby_steps, giant_step: power }
    }

    /// Each j for which gʲ may be y.
    fn candidates(&self, y: &[u64]) -> &[(u32, u32)] {
        let key = fingerprint(y);
        let rest = &self.baby_steps[self.baby_steps.partition_point(|entry| entry.0 < key)..];
        &rest[..rest.iter().take_while(|entry| entry.0 == key).count()]
    }

    /// The k below the order with y·gᵏ = 1, for a y in the group.
    pub fn cancelling(&self, ring: &impl Field, y: &[u64]) -> Option<u64> {
        let (order, count) = (u64::from(self.order), self.baby_steps.len() as u64);
        let exponent = |giant: u64, baby: u32| (giant * count + order - u64::from(baby)) % order;
        // y is in a whole table, so a lone candidate needs no check.
        if let (true, &[(_, baby)]) = (count == order, self.candidates(y)) {
            return Some(exponent(0, baby));
        }
        let cancels =
            |&k: &u64| ring.product(ring.power(&self.generator, &k.into()), y) == ring.one();
        interrupt::poll();
        let mut moved = y.to_vec();
        (0..order.div_ceil(count)).find_map(|giant| {
            let found = self.candidates(&moved).iter().map(|c| exponent(giant, c.1)).find(cancels);
            ring.multiply(&mut moved, &self.giant_step);
            found
        })
    }
}
