//! The Smith form modulo a determinant, with its change of basis.

use cyclo_core::internal::polynomial;
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};

use crate::matrix::{self, Matrix};

/// The structure of Zⁿ/L for a lattice L: x ↦ x·`transform` is an isomorphism onto the sum of the
/// cyclic groups Z/`invariants[i]`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SmithForm {
    /// n positive integers, each dividing the next.
    pub invariants: Vec<IBig>,
    /// The change of coordinates, modulo the modulus.
    pub transform: Vec<Vec<IBig>>,
    /// Its inverse modulo the modulus. Row i generates the i-th cyclic group.
    pub inverse: Vec<Vec<IBig>>,
}

/// A change of two rows with determinant 1.
struct Mix([[IBig; 2]; 2]);

impl Mix {
    /// Takes (`pivot`, `entry`) to (their gcd, 0). It keeps the first row if the pivot divides.
    fn clearing(pivot: &IBig, entry: &IBig) -> Self {
        let quotient = (!pivot.is_zero()).then(|| entry.exact_quotient(pivot)).flatten();
        if let Some(quotient) = quotient {
            return Self([[1.into(), 0.into()], [-quotient, 1.into()]]);
        }
        let (gcd, x, y) = integer::extended_gcd(pivot, entry);
        Self([[x, y], [-(entry / &gcd), pivot / gcd]])
    }

    fn inverse_transpose(&self) -> Self {
        let [[a, b], [c, d]] = &self.0;
        Self([[d.clone(), -c], [-b, a.clone()]])
    }

    fn apply(&self, rows: &mut Matrix, first: usize, second: usize, modulus: &IBig) {
        let mixed =
            |[x, y]: &[IBig; 2]| matrix::combination(x, &rows[first], y, &rows[second], modulus);
        [rows[first], rows[second]] = self.0.each_ref().map(mixed);
    }
}

/// Clears the last column of a square matrix above its corner. `mixed` sees each change of rows.
fn clear_last_column(rows: &mut Matrix, modulus: &IBig, mut mixed: impl FnMut(&Mix, usize)) {
    let last = rows.len() - 1;
    for i in 0..last {
        if !rows[i][last].is_zero() {
            let mix = Mix::clearing(&rows[last][last], &rows[i][last]);
            mix.apply(rows, last, i, modulus);
            mixed(&mix, i);
        }
    }
}

impl SmithForm {
    /// For the lattice spanned by the square `rows` and by the positive `modulus`.
    #[doc(hidden)]
    pub fn new(rows: Matrix, modulus: &IBig) -> Self {
        let mut rows: Matrix = rows.iter().map(|row| polynomial::modulo(row, modulus)).collect();
        let mut columns_of_transform = matrix::scalar(rows.len(), 1);
        let (mut inverse, mut invariants) = (columns_of_transform.clone(), Vec::new());
        // A Hermite form has its small pivots last, so the work starts there.
        while let Some(last) = rows.len().checked_sub(1) {
            clear_last_column(&mut rows, modulus, |_, _| ());
            let mut columns = matrix::transpose(&rows);
            clear_last_column(&mut columns, modulus, |mix, j| {
                mix.apply(&mut columns_of_transform, last, j, modulus);
                mix.inverse_transpose().apply(&mut inverse, last, j, modulus);
            });
            rows = matrix::transpose(&columns);
            // Each time round without a result, the corner becomes a proper divisor of itself.
            if !polynomial::is_zero(&columns[last][..last]) {
                continue;
            }
            let corner = integer::gcd(&rows[last][last], modulus);
            let is_stray = |row: &&Vec<IBig>| polynomial::divide(row, &corner).is_none();
            if let Some(stray) = rows.iter().find(is_stray) {
                rows[last] = polynomial::modulo(&polynomial::add(&rows[last], stray), modulus);
                continue;
            }
            invariants.push(corner);
            rows.pop();
            rows.iter_mut().for_each(|row| row.truncate(last));
        }
        columns_of_transform.reverse();
        inverse.reverse();
        Self { invariants, transform: matrix::transpose(&columns_of_transform), inverse }
    }
}
