//! Normal forms and reduced bases of lattices that a user gives, with their input checked.

use cyclo_core::Error;
use cyclo_core::internal::polynomial;
use cyclo_core::limits::Limit;
use ibig::IBig;
use ibig::ops::Abs;
use integer_core::Integer;
use integer_core::prelude::*;

use crate::limits::{MAX_LLL_SIZE, check_degree, check_lattice};
use crate::{SmithForm, exact_lll, float_lll, hermite};

/// The common length of the rows, of which there is at least one.
fn width(rows: &[Vec<IBig>]) -> Result<usize, Error> {
    let width = rows.first().map(Vec::len).filter(|&width| width > 0);
    width.filter(|&width| rows.iter().all(|row| row.len() == width)).ok_or(Error::WrongShape)
}

/// The Hermite form of the lattice spanned by `rows` and by `modulus` times each unit vector. If
/// `modulus` is a multiple of the determinant of `rows`, that is the lattice of `rows` itself.
///
/// The result is square and lower triangular. Its diagonal is positive, and the entries below it
/// lie from 0 up to the diagonal entry of their column. Entries are kept modulo `modulus`.
///
/// # Errors
/// [`Error::WrongShape`] for no rows or ragged ones, [`Error::ZeroOperand`] for a modulus of zero,
/// or [`Error::TooLarge`].
pub fn hermite_form(rows: &[Vec<IBig>], modulus: &IBig) -> Result<Vec<Vec<IBig>>, Error> {
    let width = width(rows)?;
    check_lattice("the modulus", width, modulus.bits())?;
    if modulus.is_zero() {
        return Err(Error::ZeroOperand);
    }
    Ok(hermite::form(width, rows.iter().cloned(), &modulus.abs()))
}

/// The Smith form of the lattice that [`hermite_form`] takes from the same arguments.
///
/// # Errors
/// As for [`hermite_form`].
pub fn smith_form(rows: &[Vec<IBig>], modulus: &IBig) -> Result<SmithForm, Error> {
    Ok(SmithForm::new(hermite_form(rows, modulus)?, &modulus.abs()))
}

/// An LLL-reduced basis, with δ = 3/4, of the lattice that has the basis `rows`.
///
/// Floating point does most of the work, and an exact pass makes sure of the result.
///
/// # Errors
/// [`Error::WrongShape`], [`Error::Dependent`] or [`Error::TooLarge`].
pub fn lll(rows: &[Vec<IBig>]) -> Result<Vec<Vec<IBig>>, Error> {
    let width = width(rows)?;
    if rows.len() > width {
        return Err(Error::Dependent);
    }
    check_degree(width)?;
    let bits = rows.iter().map(|row| polynomial::height(row)).max().unwrap_or(0);
    Limit::check("an entry", bits, MAX_LLL_SIZE / rows.len().pow(2) / rows.len().max(32))?;
    exact_lll::reduce(float_lll(rows.to_vec()))
}
