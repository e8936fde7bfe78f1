//! Operands that stand for an integer, a residue or an order.

use std::sync::LazyLock;

use power_residue::ibig::IBig;
use power_residue::ibig::ops::UnsignedAbs;
use power_residue::limits::MAX_ORDER;
use power_residue::{Error as Refusal, Number, parse_integer};
use pyo3::exceptions::PyTypeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::PyInt;

use crate::errors::{Error, call, raise};
use crate::int::{from_int, to_int};
use crate::operand::text_of;

/// Up to this many bits in its operands, a call at an order up to 16 takes some microseconds.
pub const BRIEF_BITS: usize = 4096;

/// The bits in the size of x.
pub fn bits(x: &IBig) -> usize {
    x.unsigned_abs().bit_len()
}

/// Whether x is below 2^1024 in size, which takes no copy to tell.
pub fn is_short(x: &IBig) -> bool {
    static BOUNDS: LazyLock<[IBig; 2]> = LazyLock::new(|| [-1, 1].map(|n| IBig::from(n) << 1024));
    BOUNDS[0] < *x && *x < BOUNDS[1]
}

/// The value of anything whose `__index__` gives one.
pub fn from_index(x: &Bound<'_, PyAny>) -> PyResult<Option<IBig>> {
    if let Ok(x) = x.cast_exact::<PyInt>() {
        return from_int(x).map(Some);
    }
    let Some(index) = x.getattr_opt(intern!(x.py(), "__index__"))? else { return Ok(None) };
    match index.call0() {
        Ok(value) => from_int(value.cast()?).map(Some),
        // Arrays and Sage's fractions have the method too.
        Err(error) if error.is_instance_of::<PyTypeError>(x.py()) => Ok(None),
        Err(error) => Err(error),
    }
}

/// An operand that must be an integer: one with `__index__`, or an expression.
pub fn read(x: &Bound<'_, PyAny>) -> PyResult<IBig> {
    if let Some(value) = from_index(x)? {
        return Ok(value);
    }
    let (text, _) = text_of(x, 2)?;
    call(x.py(), false, || parse_integer(&text))
}

/// An integer in the class modulo n of an operand, which may be a fraction.
pub fn read_residue(x: &Bound<'_, PyAny>, modulus: &IBig) -> PyResult<IBig> {
    if let Some(value) = from_index(x)? {
        // Sage's residues have an index too.
        if !x.is_exact_instance_of::<PyInt>()
            && let Some(own) = x.getattr_opt(intern!(x.py(), "modulus"))?
            && read(&own.call0()?)? != *modulus
        {
            return Err(Error::new_err("the residue has another modulus"));
        }
        return Ok(value);
    }
    let (py, (text, _)) = (x.py(), text_of(x, 2)?);
    let fraction = call(py, false, || match parse_integer(&text) {
        // Without a name in it, the text means the same at any order.
        Err(Refusal::Parse(error))
            if *error.kind() == power_residue::ParseErrorKind::NotIntegral =>
        {
            Number::parse(2, &text)
        }
        integer => Number::new(2, &[integer?], &1.into()),
    })?;
    let top = fraction.numerator().first().cloned().unwrap_or_default();
    if *fraction.denominator() == IBig::from(1) || *modulus < IBig::from(1) {
        return Ok(top);
    }
    let inverse = to_int(py, fraction.denominator())?.pow(-1, to_int(py, modulus)?);
    let inverse =
        inverse.map_err(|_| Error::new_err("the denominator is not prime to the modulus"))?;
    Ok(top * read(&inverse)?)
}

/// The order of a symbol.
pub fn read_order(order: &Bound<'_, PyAny>) -> PyResult<u32> {
    let order = match order.cast_exact::<PyInt>().ok().and_then(|n| n.extract::<u32>().ok()) {
        Some(order) => order,
        None => u32::try_from(read(order)?)
            .map_err(|_| Error::new_err(format!("the order must be from 2 to {MAX_ORDER}")))?,
    };
    power_residue::Symbol::zero(order).map(|_| order).map_err(raise)
}
