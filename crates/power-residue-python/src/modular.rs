//! The questions about integers: residues, characters, powers and roots modulo n.

use std::sync::Arc;

use power_residue::ibig::IBig;
use power_residue::internal::{Recent, SPLIT_ORDERS};
use power_residue::{AnyCharacter, CharacterMethod, Error as Refusal, Moduli, Powers, Residue};
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::call::{SLOW_ITEM_BITS, call, call_in_groups};
use crate::errors::raise_for_orders;
use crate::field::{Field, FieldValue};
use crate::int::{BRIEF_BITS, Big, Int, bits, from_int, from_ints, is_short};
use crate::roots::RootIterator;
use crate::text::from_str;
use crate::value::{MAX_TABLE_ORDER, exponent};

/// Up to this many bits in the modulus, a prepared test takes some microseconds.
const BRIEF_MODULUS_BITS: usize = 256;

#[pyfunction]
pub fn parse_integer(text: &Bound<'_, PyString>) -> PyResult<Big> {
    let (py, text) = (text.py(), from_str(text));
    call(py, false, || power_residue::parse_integer(&text)).map(Big)
}

/// Its digits, however many.
#[pyfunction]
pub fn decimal(x: &Int<'_>) -> PyResult<String> {
    let (py, x) = (x.py(), from_int(x)?);
    call(py, is_short(&x), || Ok(x.to_string()))
}

/// The n of `Mod(x, n)`.
#[pyfunction]
pub fn modulus_of(text: &Bound<'_, PyString>) -> PyResult<Option<Big>> {
    let (py, text) = (text.py(), from_str(text));
    call(py, false, || Ok(text.parse::<Residue>()?.modulus().cloned().map(Big)))
}

#[pyfunction]
pub fn text_modulo(text: &Bound<'_, PyString>, modulus: &Int<'_>) -> PyResult<Big> {
    let (py, text, modulus) = (text.py(), from_str(text), from_int(modulus)?);
    call(py, false, || text.parse::<Residue>()?.modulo(&modulus)).map(Big)
}

#[pyfunction]
pub fn fraction_modulo(top: &Int<'_>, bottom: &Int<'_>, modulus: &Int<'_>) -> PyResult<Big> {
    let (py, top, bottom, modulus) =
        (top.py(), from_int(top)?, from_int(bottom)?, from_int(modulus)?);
    let is_brief = [&top, &bottom, &modulus].into_iter().all(is_short);
    call(py, is_brief, || Residue::fraction(top, bottom)?.modulo(&modulus)).map(Big)
}

#[pyfunction]
pub fn kronecker(a: &Int<'_>, b: &Int<'_>) -> PyResult<i8> {
    let (py, a, b) = (a.py(), from_int(a)?, from_int(b)?);
    let symbol = call(py, is_short(&a) && is_short(&b), || power_residue::kronecker(a, b))?;
    Ok(symbol.exponent().map_or(0, |k| if k == 0 { 1 } else { -1 }))
}

#[pyfunction]
pub fn split(
    order: u32,
    prime: &Int<'_>,
    any: bool,
    root: Option<&Int<'_>>,
) -> PyResult<FieldValue> {
    let (py, prime, root) = (prime.py(), from_int(prime)?, root.map(from_int).transpose()?);
    let work = || {
        let generator = match root {
            Some(root) => power_residue::split_with_root(order, prime, root),
            None if any => power_residue::split_any(order, prime),
            None => power_residue::split(order, prime),
        }?;
        Field::or_cyclotomic(None, order)?.value_of(&generator)
    };
    call(py, false, || Ok(work()))?.map_err(|refusal| raise_for_orders(SPLIT_ORDERS, refusal))
}

#[pyclass(frozen, module = "power_residue._native")]
pub struct ModularCharacter {
    character: AnyCharacter,
    /// Whether a value of moderate size takes only microseconds.
    is_quick: bool,
}

#[pymethods]
impl ModularCharacter {
    #[new]
    fn new(order: &Int<'_>, modulus: &Int<'_>, root: Option<&Int<'_>>) -> PyResult<Self> {
        let (py, order, modulus) = (order.py(), from_int(order)?, from_int(modulus)?);
        let root = root.map(from_int).transpose()?;
        let character = call(py, false, || match root {
            Some(root) => AnyCharacter::with_root(&order, &modulus, root),
            None => AnyCharacter::new(&order, &modulus),
        })?;
        let (most_order, most_bits) = match character.method() {
            CharacterMethod::Exponentiation => (MAX_TABLE_ORDER, 2 * BRIEF_MODULUS_BITS),
            _ => (16, BRIEF_BITS),
        };
        let is_quick = order <= IBig::from(most_order) && bits(&modulus) <= most_bits;
        Ok(Self { character, is_quick })
    }

    #[getter]
    fn root(&self) -> Big {
        Big(self.character.root().clone())
    }

    fn exponent(&self, x: &Int<'_>) -> PyResult<Option<Big>> {
        let (py, x) = (x.py(), from_int(x)?);
        call(py, self.is_quick && is_short(&x), || self.character.symbol(&x)).map(|s| exponent(&s))
    }

    fn exponents(&self, py: Python<'_>, values: Vec<Int<'_>>) -> PyResult<Vec<Option<Big>>> {
        let least = bits(self.character.modulus()) + if self.is_quick { 0 } else { SLOW_ITEM_BITS };
        let weight = |x: &IBig| if is_short(x) { least } else { bits(x).max(least) };
        let answer =
            |group: &[IBig]| Ok(self.character.symbols(group)?.iter().map(exponent).collect());
        call_in_groups(py, &from_ints(&values)?, weight, answer)
    }
}

/// The latest moduli of an order.
fn moduli(order: IBig) -> Result<Arc<Moduli>, Refusal> {
    static ORDERS: Recent<IBig, Arc<Moduli>> = Recent::new();
    ORDERS.get_or_make(order, |order| Moduli::new(order).map(Arc::new))
}

/// Unlike [`ModularPowers`], this may do without the factors of the modulus.
#[pyfunction]
pub fn is_power(order: &Int<'_>, x: &Int<'_>, modulus: &Int<'_>) -> PyResult<bool> {
    let (py, order, x, modulus) = (x.py(), from_int(order)?, from_int(x)?, from_int(modulus)?);
    call(py, false, || moduli(order)?.is_power(x, modulus))
}

#[pyclass(frozen, module = "power_residue._native")]
pub struct ModularPowers {
    powers: Powers,
    /// Whether a test of a short value takes only microseconds.
    is_quick: bool,
}

#[pymethods]
impl ModularPowers {
    #[new]
    fn new(order: &Int<'_>, modulus: &Int<'_>, primes: Vec<Int<'_>>) -> PyResult<Self> {
        let (py, order, modulus) = (order.py(), from_int(order)?, from_int(modulus)?);
        let is_quick = is_short(&order) && bits(&modulus) <= BRIEF_MODULUS_BITS;
        let primes = from_ints(&primes)?;
        let powers = call(py, false, || match primes.is_empty() {
            true => moduli(order)?.powers(modulus),
            false => Powers::with_primes(order, modulus, &primes),
        })?;
        Ok(Self { powers, is_quick })
    }

    fn is_power(&self, x: &Int<'_>) -> PyResult<bool> {
        let (py, x) = (x.py(), from_int(x)?);
        call(py, self.is_quick && is_short(&x), || self.powers.is_power(x))
    }

    fn root(&self, x: &Int<'_>) -> PyResult<Option<Big>> {
        let (py, x) = (x.py(), from_int(x)?);
        Ok(call(py, false, || self.powers.root(x))?.map(Big))
    }

    fn roots(&self, x: &Int<'_>) -> PyResult<RootIterator> {
        let (py, x) = (x.py(), from_int(x)?);
        Ok(RootIterator::new(call(py, false, || self.powers.roots(x))?.into_iter(), true))
    }

    fn count_roots(&self, x: &Int<'_>) -> PyResult<Big> {
        let (py, x) = (x.py(), from_int(x)?);
        call(py, false, || self.powers.count_roots(x)).map(Big)
    }

    fn each_root(&self, x: &Int<'_>) -> PyResult<RootIterator> {
        let (py, x) = (x.py(), from_int(x)?);
        let is_quick = bits(self.powers.modulus()) <= BRIEF_BITS;
        Ok(RootIterator::new(call(py, false, || self.powers.each_root(x))?, is_quick))
    }
}
