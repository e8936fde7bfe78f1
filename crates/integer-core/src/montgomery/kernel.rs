//! Which product serves which length.

use super::double_word::DoubleWordModulus;
use super::{Montgomery, any_length, short};

/// The routines for one length. Each product works through any number of residues that lie end to end, which
/// lets the processor overlap them.
#[derive(Clone, Copy, Debug)]
pub struct Kernel {
    pub multiply: fn(&Montgomery, &mut [u64], &[u64]),
    pub square: fn(&Montgomery, &mut [u64]),
    pub add: fn(&Montgomery, &mut [u64], &[u64]),
    pub subtract: fn(&Montgomery, &mut [u64], &[u64]),
    pub add_multiple: fn(&Montgomery, &mut [u64], &[u64], &[u64]),
}

impl Kernel {
    pub fn for_length(length: usize) -> Self {
        match length {
            1 => Self::short::<1>(),
            2 => Self {
                multiply: |ring, xs, ys| {
                    let modulus = DoubleWordModulus::of(ring);
                    let pairs = xs.as_chunks_mut().0.iter_mut().zip(ys.as_chunks().0);
                    pairs.for_each(|(x, y)| *x = modulus.product(*x, *y));
                },
                square: |ring, xs| {
                    let modulus = DoubleWordModulus::of(ring);
                    xs.as_chunks_mut().0.iter_mut().for_each(|x| *x = modulus.product(*x, *x));
                },
                ..Self::short::<2>()
            },
            3 => Self::short::<3>(),
            4 => Self::short::<4>(),
            5 => Self::short::<5>(),
            6 => Self::short::<6>(),
            _ => Self {
                multiply: |ring, xs, ys| {
                    let pairs =
                        xs.chunks_exact_mut(ring.limbs()).zip(ys.chunks_exact(ring.limbs()));
                    pairs.for_each(|(x, y)| any_length::multiply(ring, x, y));
                },
                square: |ring, xs| {
                    xs.chunks_exact_mut(ring.limbs()).for_each(|x| any_length::square(ring, x))
                },
                add: any_length::add,
                subtract: any_length::subtract,
                add_multiple: any_length::add_multiple,
            },
        }
    }

    fn short<const LENGTH: usize>() -> Self {
        Self {
            multiply: |ring, xs, ys| {
                for (x, y) in xs.as_chunks_mut().0.iter_mut().zip(ys.as_chunks().0) {
                    short::product::<LENGTH>(ring, x, Some(y));
                }
            },
            square: |ring, xs| {
                for x in xs.as_chunks_mut().0 {
                    short::product::<LENGTH>(ring, x, None);
                }
            },
            add: short::add::<LENGTH>,
            subtract: short::subtract::<LENGTH>,
            add_multiple: short::add_multiple::<LENGTH>,
        }
    }
}
