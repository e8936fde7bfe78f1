//! Characters modulo n, as one class for small and large orders.

use power_residue::ibig::IBig;
use power_residue::limits::MAX_ORDER;
use power_residue::{CharacterMethod, Error as Refusal, LargeCharacter};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};

use crate::batch::answer_all;
use crate::errors::{Error, call};
use crate::int::to_int;
use crate::integer::{self, BRIEF_BITS, bits, is_short, read_residue};
use crate::symbol::Symbol;

enum Evaluator {
    Small(power_residue::Character),
    Large(LargeCharacter),
}

/// A character of order m on the integers modulo n. Call it on an integer or a fraction.
///
/// For a prime n = 1 mod m, the value z^k means x^((n - 1)/m) = root^k modulo n, and m may be any
/// number whose prime factors are below 2^32. The default root is g^((n - 1)/m), for the least g that
/// gives order m. With a root, and m up to 128, n may be composite; a value of 1 then proves nothing.
///
/// The running time depends on x and n.
#[pyclass(frozen, module = "power_residue")]
pub struct Character {
    order: IBig,
    modulus: IBig,
    root: IBig,
    evaluator: Evaluator,
    /// Whether a value of moderate size takes only microseconds.
    is_quick: bool,
}

impl Character {
    fn build(order: IBig, modulus: IBig, root: Option<IBig>) -> Result<Self, Refusal> {
        let Some(small) = u32::try_from(&order).ok().filter(|&order| order <= MAX_ORDER) else {
            let character = match root {
                Some(root) => LargeCharacter::with_root(&order, &modulus, root)?,
                None => LargeCharacter::new(&order, &modulus)?,
            };
            let (root, is_quick) =
                (character.root().clone(), order < IBig::from(1 << 16) && bits(&modulus) <= 256);
            return Ok(Self {
                order,
                modulus,
                root,
                evaluator: Evaluator::Large(character),
                is_quick,
            });
        };
        // Modulo any n, −1 is the only root of order 2.
        let character = match root.or((small == 2).then(|| (-1).into())) {
            Some(root) => power_residue::Character::with_root(small, &modulus, &root)?,
            None => power_residue::Character::new(small, &modulus)?,
        };
        let is_quick = match character.method() {
            CharacterMethod::Exponentiation => bits(&modulus) <= 512,
            _ => small <= 16 && bits(&modulus) <= BRIEF_BITS,
        };
        let root = character.root().clone();
        Ok(Self { order, modulus, root, evaluator: Evaluator::Small(character), is_quick })
    }

    fn value(&self, x: &IBig) -> Result<Symbol, Refusal> {
        match &self.evaluator {
            Evaluator::Small(character) => Ok(Symbol::of(character.symbol(x)?, None)),
            Evaluator::Large(character) => Ok((&character.symbol(x)?).into()),
        }
    }

    fn values(&self, all: &[IBig]) -> Vec<Result<Symbol, Refusal>> {
        let together = match &self.evaluator {
            Evaluator::Small(character) => character
                .symbols(all)
                .map(|all| all.into_iter().map(|s| Ok(Symbol::of(s, None))).collect()),
            Evaluator::Large(character) => {
                character.symbols(all).map(|all| all.iter().map(|s| Ok(s.into())).collect())
            }
        };
        // Only one by one do they show which was refused.
        together.unwrap_or_else(|_| all.iter().map(|x| self.value(x)).collect())
    }

    fn answer_all<'py>(
        &self,
        values: &Bound<'py, PyAny>,
        write: impl Fn(Symbol) -> PyResult<Bound<'py, PyAny>>,
    ) -> PyResult<Bound<'py, PyList>> {
        let least = bits(&self.modulus);
        let read = |x: &Bound<'py, PyAny>| {
            let x = read_residue(x, &self.modulus)?;
            let weight = if is_short(&x) { least } else { bits(&x).max(least) };
            Ok((x, weight))
        };
        answer_all(
            values,
            if self.is_quick { 1024 } else { 4 },
            read,
            |chunk| self.values(chunk),
            write,
        )
    }
}

#[pymethods]
impl Character {
    #[new]
    #[pyo3(signature = (order, modulus, root=None))]
    fn new(
        order: &Bound<'_, PyAny>,
        modulus: &Bound<'_, PyAny>,
        root: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        let (py, order, modulus) = (order.py(), integer::read(order)?, integer::read(modulus)?);
        if order < IBig::from(2) {
            return Err(Error::new_err("the order must be 2 or more"));
        }
        let root = root.map(|root| read_residue(root, &modulus)).transpose()?;
        call(py, false, || Self::build(order, modulus, root))
    }

    /// The order m.
    #[getter]
    fn order<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_int(py, &self.order)
    }

    /// The modulus n.
    #[getter]
    fn modulus<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_int(py, &self.modulus)
    }

    /// The root of unity in range(n) that z stands for.
    #[getter]
    fn root<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_int(py, &self.root)
    }

    fn __call__<'py>(&self, x: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        let (py, x) = (x.py(), read_residue(x, &self.modulus)?);
        call(py, self.is_quick && is_short(&x), || self.value(&x))?.into_object(py)
    }

    /// The list of the values at the items of any iterable. It is faster than a loop.
    fn symbols<'py>(&self, values: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyList>> {
        self.answer_all(values, |symbol| symbol.into_object(values.py()))
    }

    /// The list of the exponents of those values, with None for zero.
    fn exponents<'py>(&self, values: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyList>> {
        self.answer_all(values, |symbol| symbol.exponent(values.py()))
    }

    fn __repr__(&self) -> String {
        format!("Character({}, {}, root={})", self.order, self.modulus, self.root)
    }

    fn __getnewargs__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, [self.order(py)?, self.modulus(py)?, self.root(py)?])
    }

    fn __eq__(&self, other: &Self) -> bool {
        [&self.order, &self.modulus, &self.root] == [&other.order, &other.modulus, &other.root]
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        self.__getnewargs__(py)?.hash()
    }
}
