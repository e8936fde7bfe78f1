//! Montgomery's product at any length above four limbs: first the whole product and then its
//! reduction, each four rows at a time.

use super::{Montgomery, ripple};
use crate::interrupt;
use crate::limbs::{add_with_carry, is_less, subtract_with_borrow, wide, with_scratch};

/// The rows of a strip. Their carries stay in registers.
const ROWS: usize = 4;

type Block = [u64; ROWS];

/// Up to [`ROWS`] limbs, filled up with zeros.
#[inline(always)]
fn block(limbs: &[u64]) -> Block {
    core::array::from_fn(|k| *limbs.get(k).unwrap_or(&0))
}

/// sum ← sum + x·y along y, and the limbs that are carried out of it.
#[inline(never)]
fn add_strip(sum: &mut [u64], x: &Block, y: &[u64]) -> Block {
    let mut carried = [0; ROWS];
    for (limb, &y) in sum.iter_mut().zip(y) {
        let products = x.map(|x| wide(x, y));
        // One chain of carries for the low halves, and one for the high.
        let (mut low, mut carry) = ([0; ROWS + 1], false);
        for k in 0..ROWS {
            (low[k], carry) = add_with_carry(carried[k], products[k] as u64, carry);
        }
        low[ROWS] = carry.into();
        (*limb, carry) = limb.overflowing_add(low[0]);
        for k in 0..ROWS {
            (carried[k], carry) = add_with_carry(low[k + 1], (products[k] >> 64) as u64, carry);
        }
    }
    carried
}

/// x ← x·y/R modulo n. One factor must be below n, and then the result is.
pub fn multiply(ring: &Montgomery, x: &mut [u64], y: &[u64]) {
    let length = x.len();
    with_scratch(2 * (length + ROWS), |product| {
        for start in (0..length).step_by(ROWS) {
            let carried = add_strip(&mut product[start..], &block(&x[start..]), y);
            product[start + length..][..ROWS].copy_from_slice(&carried);
        }
        reduce(ring, product, x);
    });
}

/// Adds `factor`·x to the sum beside it, for each form x.
pub fn add_multiple(ring: &Montgomery, sums: &mut [u64], factor: &[u64], xs: &[u64]) {
    with_scratch(factor.len(), |term| {
        for (sum, x) in sums.chunks_exact_mut(factor.len()).zip(xs.chunks_exact(factor.len())) {
            term.copy_from_slice(x);
            multiply(ring, term, factor);
            ring.add(sum, term);
        }
    });
}

/// x ← x²/R modulo n.
pub fn square(ring: &Montgomery, x: &mut [u64]) {
    let length = x.len();
    with_scratch(2 * (length + ROWS), |product| {
        // The products of different blocks come twice, and those of a block with itself once.
        for start in (0..length - ROWS).step_by(ROWS) {
            let later = &x[start + ROWS..];
            let carried = add_strip(&mut product[2 * start + ROWS..], &block(&x[start..]), later);
            product[start + length..][..ROWS].copy_from_slice(&carried);
        }
        let (mut shifted_out, mut carry) = (0, false);
        for (x, product) in x.chunks(ROWS).zip(product.as_chunks_mut::<{ 2 * ROWS }>().0) {
            let (x, mut square) = (block(x), [[0; ROWS]; 2]);
            square[1] = add_strip(&mut square[0], &x, &x);
            for (limb, &term) in product.iter_mut().zip(square.as_flattened()) {
                let doubled = *limb << 1 | shifted_out;
                shifted_out = *limb >> 63;
                (*limb, carry) = add_with_carry(doubled, term, carry);
            }
        }
        reduce(ring, product, x);
    });
}

/// Writes `product`/R modulo n, for a product below n·R.
fn reduce(ring: &Montgomery, product: &mut [u64], result: &mut [u64]) {
    let (length, n) = (result.len(), &ring.modulus[..]);
    if length > 32 {
        interrupt::poll();
    }

    for start in (0..length).step_by(ROWS) {
        // The multiple of n that clears the next limbs.
        let (rows, mut rest, mut multiple) =
            (ROWS.min(length - start), block(&product[start..]), [0; ROWS]);
        for i in 0..ROWS {
            multiple[i] = if i < rows { rest[i].wrapping_mul(ring.minus_inverse) } else { 0 };
            let mut carry = 0;
            for k in i..ROWS {
                let sum = wide(multiple[i], n[k - i]) + u128::from(rest[k]) + carry;
                (rest[k], carry) = (sum as u64, sum >> 64);
            }
        }
        // What is carried out belongs to the upper half, and waits in the limbs that were cleared.
        let carried = add_strip(&mut product[start..], &multiple, n);
        product[start..].iter_mut().zip(carried).take(rows).for_each(|(limb, c)| *limb = c);
    }
    result.copy_from_slice(&product[length..2 * length]);
    add(ring, result, &product[..length]);
}

/// x ← x + y modulo n.
pub fn add(ring: &Montgomery, x: &mut [u64], y: &[u64]) {
    if ripple(x, y, add_with_carry) || !is_less(x, &ring.modulus) {
        ripple(x, &ring.modulus, subtract_with_borrow);
    }
}

/// x ← x − y modulo n.
pub fn subtract(ring: &Montgomery, x: &mut [u64], y: &[u64]) {
    if ripple(x, y, subtract_with_borrow) {
        ripple(x, &ring.modulus, add_with_carry);
    }
}
