//! Python's `int` across the border. A large one goes as bytes, which no limit on digits applies to.

use std::sync::LazyLock;

use power_residue::Error as Refusal;
use power_residue::ibig::ops::UnsignedAbs;
use power_residue::ibig::{IBig, UBig};
use power_residue::limits::{Limit, MAX_BITS};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyInt, PyString};

use crate::errors::raise;

pub type Any<'py> = Bound<'py, PyAny>;
/// An argument or a result that is an `int`, and not of a subclass.
pub type Int<'py> = Bound<'py, PyInt>;

/// Up to this many bits in its operands, a call at an order up to 16 takes some microseconds.
pub const BRIEF_BITS: usize = 4096;

/// How many short entries of a list are read between two looks for a signal.
const ENTRIES_BETWEEN_LOOKS: usize = 1 << 14;

static SHORT_BOUNDS: LazyLock<[IBig; 2]> = LazyLock::new(|| [-1, 1].map(|n| IBig::from(n) << 1024));

/// The bits in the size of x.
pub fn bits(x: &IBig) -> usize {
    x.unsigned_abs().bit_len()
}

/// Whether x is below 2^1024 in size, which takes no copy to tell.
pub fn is_short(x: &IBig) -> bool {
    SHORT_BOUNDS[0] < *x && *x < SHORT_BOUNDS[1]
}

/// Builds this file's constants.
pub fn prepare(py: Python<'_>) -> PyResult<()> {
    LazyLock::force(&SHORT_BOUNDS);
    Constants::get(py).map(drop)
}

/// The sizes that have a quicker way across than a count of their bits.
#[derive(Clone, Copy, PartialEq)]
enum Width {
    Word,
    TwoWords,
    /// Up to 256 bits, and not negative, as an element of most curves' fields is.
    Residue,
    Any,
}

const RESIDUE_BYTES: usize = 32;

/// Under the stable ABI each call into Python counts, so what can be is looked up once.
struct Constants {
    /// 0, ±2^63, ±2^127 and 2^256.
    zero: Py<PyAny>,
    word: [Py<PyAny>; 2],
    two_words: [Py<PyAny>; 2],
    residue: Py<PyAny>,
    bit_length: Py<PyAny>,
    to_bytes: Py<PyAny>,
    from_bytes: Py<PyAny>,
    little: Py<PyString>,
}

impl Constants {
    fn get(py: Python<'_>) -> PyResult<&Self> {
        static CONSTANTS: PyOnceLock<Constants> = PyOnceLock::new();
        let int = |n: i8, shift: usize| PyInt::new(py, n).lshift(shift).map(Bound::unbind);
        let method = |name| py.get_type::<PyInt>().getattr(name).map(Bound::unbind);
        CONSTANTS.get_or_try_init(py, || {
            Ok(Self {
                zero: int(0, 0)?,
                word: [int(-1, 63)?, int(1, 63)?],
                two_words: [int(-1, 127)?, int(1, 127)?],
                residue: int(1, 8 * RESIDUE_BYTES)?,
                bit_length: method("bit_length")?,
                to_bytes: method("to_bytes")?,
                from_bytes: method("from_bytes")?,
                little: PyString::intern(py, "little").unbind(),
            })
        })
    }
}

impl Width {
    fn of(x: &Int<'_>) -> PyResult<Self> {
        let Constants { zero, word, two_words, residue, .. } = Constants::get(x.py())?;
        if x.ge(&two_words[1])? {
            return Ok(if x.lt(residue)? { Self::Residue } else { Self::Any });
        }
        let is_negative = x.lt(zero)?;
        Ok(match is_negative {
            false if x.lt(&word[1])? => Self::Word,
            true if x.ge(&word[0])? => Self::Word,
            true if x.lt(&two_words[0])? => Self::Any,
            _ => Self::TwoWords,
        })
    }

    /// The value, or an error if it has not this width.
    fn read(self, x: &Int<'_>) -> PyResult<IBig> {
        let (py, constants) = (x.py(), Constants::get(x.py())?);
        let from_bytes = |size: &Bound<'_, PyAny>, length: usize| {
            let bytes = constants.to_bytes.bind(py).call1((size, length, &constants.little))?;
            Ok(IBig::from(UBig::from_le_bytes(bytes.cast::<PyBytes>()?.as_bytes())))
        };
        match self {
            Self::Word => Ok(x.extract::<i64>()?.into()),
            Self::TwoWords => Ok(x.extract::<i128>()?.into()),
            Self::Residue => from_bytes(x, RESIDUE_BYTES),
            Self::Any => {
                let bits: usize = constants.bit_length.bind(py).call1((x,))?.extract()?;
                if bits > MAX_BITS {
                    return Err(raise(Refusal::TooLarge(Limit::Bits)));
                }
                // A list of such can take seconds.
                py.check_signals()?;
                let size = from_bytes(&x.abs()?, bits.div_ceil(8))?;
                Ok(if x.lt(&constants.zero)? { -size } else { size })
            }
        }
    }
}

/// The value of a Python `int`.
pub fn from_int(x: &Int<'_>) -> PyResult<IBig> {
    Width::of(x)?.read(x)
}

/// The values of several.
pub fn from_ints(all: &[Int<'_>]) -> PyResult<Vec<IBig>> {
    all.iter().map(from_int).collect()
}

/// The values of the entries, if all are of Python's own type `int`.
pub fn from_entries<'py>(
    entries: impl ExactSizeIterator<Item = Bound<'py, PyAny>>,
) -> PyResult<Option<Vec<IBig>>> {
    let (mut all, mut width) = (Vec::with_capacity(entries.len()), Width::Any);
    for entry in entries {
        let Ok(entry) = entry.cast_exact::<PyInt>() else { return Ok(None) };
        if all.len() % ENTRIES_BETWEEN_LOOKS == ENTRIES_BETWEEN_LOOKS - 1 {
            entry.py().check_signals()?;
        }
        // Coefficients are mostly as wide as the one before.
        let guess = matches!(width, Width::Word | Width::TwoWords).then(|| width.read(entry).ok());
        all.push(match guess.flatten() {
            Some(value) => value,
            None => {
                width = Width::of(entry)?;
                width.read(entry)?
            }
        });
    }
    Ok(Some(all))
}

/// A result that becomes an `int`.
pub struct Big(pub IBig);

impl<'py> IntoPyObject<'py> for Big {
    type Target = PyInt;
    type Output = Int<'py>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Int<'py>> {
        if let Ok(word) = i64::try_from(&self.0) {
            return Ok(PyInt::new(py, word));
        }
        let Constants { from_bytes, little, .. } = Constants::get(py)?;
        let bytes = PyBytes::new(py, &(&self.0).unsigned_abs().to_le_bytes());
        let size = from_bytes.bind(py).call1((bytes, little))?;
        Ok(if self.0 < IBig::from(0) { size.neg()? } else { size }.cast_into()?)
    }
}

/// A result that becomes a list of them.
pub fn bigs(all: impl IntoIterator<Item = IBig>) -> Vec<Big> {
    all.into_iter().map(Big).collect()
}
