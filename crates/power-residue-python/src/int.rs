//! Python's `int` across the border. A large one goes as bytes, which no limit on digits applies to.

use power_residue::Error as Refusal;
use power_residue::ibig::ops::UnsignedAbs;
use power_residue::ibig::{IBig, UBig};
use power_residue::limits::{Limit, MAX_BITS};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyInt};

use crate::errors::raise;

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
            })
        })
    }
}

impl Width {
    fn of(x: &Bound<'_, PyInt>) -> PyResult<Self> {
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
    fn read(self, x: &Bound<'_, PyInt>) -> PyResult<IBig> {
        let (py, constants) = (x.py(), Constants::get(x.py())?);
        let from_bytes = |size: &Bound<'_, PyAny>, length: usize| {
            let bytes = constants.to_bytes.bind(py).call1((size, length, intern!(py, "little")))?;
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
                let size = from_bytes(&x.abs()?, bits.div_ceil(8))?;
                Ok(if x.lt(&constants.zero)? { -size } else { size })
            }
        }
    }
}

/// The value of a Python `int`.
pub fn from_int(x: &Bound<'_, PyInt>) -> PyResult<IBig> {
    Width::of(x)?.read(x)
}

/// The values of the entries, if all are of Python's own type `int`.
pub fn from_ints<'py>(
    entries: impl ExactSizeIterator<Item = Bound<'py, PyAny>>,
) -> PyResult<Option<Vec<IBig>>> {
    let (mut all, mut width) = (Vec::with_capacity(entries.len()), Width::Any);
    for entry in entries {
        let Ok(entry) = entry.cast_exact::<PyInt>() else { return Ok(None) };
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

/// The Python `int` of a value.
pub fn to_int<'py>(py: Python<'py>, x: &IBig) -> PyResult<Bound<'py, PyAny>> {
    if let Ok(word) = i64::try_from(x) {
        return Ok(PyInt::new(py, word).into_any());
    }
    let bytes = (PyBytes::new(py, &x.unsigned_abs().to_le_bytes()), intern!(py, "little"));
    let size = py.get_type::<PyInt>().call_method1(intern!(py, "from_bytes"), bytes)?;
    if *x < IBig::from(0) { size.neg() } else { Ok(size) }
}
