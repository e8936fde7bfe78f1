//! Products of integer polynomials: term by term, or with the feature `fft` by a Fourier transform
//! where that is faster.

#[cfg(all(feature = "fft", not(target_os = "none")))]
mod transform;

use ibig::IBig;

use crate::prelude::*;
use crate::{Integer, interrupt};
#[cfg(all(feature = "fft", not(target_os = "none")))]
use transform::if_faster as by_transform;

/// Whether long products take a transform.
pub const HAS_TRANSFORM: bool = cfg!(all(feature = "fft", not(target_os = "none")));

/// With a factor of up to this many bits, a transform hardly ever pays.
const SHORT_BITS: usize = 256;

/// `K` polynomials, each from the constant term up.
pub type Line<'a, const K: usize> = [&'a [IBig]; K];

#[cfg(not(all(feature = "fft", not(target_os = "none"))))]
fn by_transform<const K: usize>(_: &[Line<'_, K>], _: &[Line<'_, K>]) -> Option<Vec<Vec<IBig>>> {
    None
}

/// x·y.
pub fn of_integers(x: &IBig, y: &IBig) -> IBig {
    if x.bits().min(y.bits()) <= 16 * SHORT_BITS {
        return x * y;
    }
    interrupt::poll();
    let [rows, columns] = [x, y].map(|factor| [[core::slice::from_ref(factor)]]);
    by_transform(&rows, &columns).and_then(|mut all| all.pop()?.pop()).unwrap_or_else(|| x * y)
}

/// x·y.
pub fn of_polynomials(x: &[IBig], y: &[IBig]) -> Vec<IBig> {
    // Two coefficients stand for all, since to measure each would slow short products down.
    let is_long =
        |x: &[IBig]| x.get(x.len() / 2).into_iter().chain(x.last()).any(|c| c.bits() > SHORT_BITS);
    if is_long(x) && is_long(y) {
        return of_matrices(&[[x]], &[[y]]).swap_remove(0);
    }
    if x.len() * y.len() > 256 {
        interrupt::poll();
    }
    let mut product = Vec::new();
    add_product(&mut product, x, y, |a, b| a * b);
    product
}

/// The product of each row with each column, column by column. A transform sees each polynomial once.
pub fn of_matrices<const K: usize>(
    rows: &[Line<'_, K>],
    columns: &[Line<'_, K>],
) -> Vec<Vec<IBig>> {
    let entry = |row: &Line<'_, K>, column: &Line<'_, K>| {
        let mut sum = Vec::new();
        interrupt::poll();
        (0..K).for_each(|k| add_product(&mut sum, row[k], column[k], of_integers));
        sum
    };
    by_transform(rows, columns).unwrap_or_else(|| {
        columns.iter().flat_map(|column| rows.iter().map(|row| entry(row, column))).collect()
    })
}

fn add_product(sum: &mut Vec<IBig>, x: &[IBig], y: &[IBig], times: impl Fn(&IBig, &IBig) -> IBig) {
    sum.resize(sum.len().max((x.len() + y.len()).saturating_sub(1)), IBig::from(0));
    for (i, a) in x.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
        for (j, b) in y.iter().enumerate().filter(|(_, b)| !b.is_zero()) {
            sum[i + j] += times(a, b);
        }
    }
}
