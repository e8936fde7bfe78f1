"""What kind of object an operand is.

No other library is imported for that: its objects are known by their modules and methods.
"""

import functools
import numbers
from collections.abc import Callable, Iterable, Iterator, Mapping
from collections.abc import Set as AbstractSet
from typing import Any, TypeVar, cast

from ._native import TOWER, Error

_Function = TypeVar("_Function", bound=Callable[..., Any])

FOR_MANY = "for many, use a loop or a batch call: Character.symbols, Character.exponents or symbols"


class OtherRingError(Error, TypeError):
    """An operand is an element of another ring than that of the question."""


def cached(function: _Function) -> _Function:
    """Keeps the latest results. It takes no lock, and so is safe after a fork."""
    return cast(_Function, functools.lru_cache(64)(function))


@cached
def _ancestry(kind: type) -> frozenset[str]:
    return frozenset(
        name for base in kind.__mro__ for name in (base.__module__.partition(".")[0], base.__name__)
    )


def is_a(value: Any, package: str, *names: str) -> bool:
    """Whether its class descends from one of the package's, and has one of the names, if any."""
    ancestry = _ancestry(type(value))
    return package in ancestry and not (names and ancestry.isdisjoint(names))


def _is_table(value: Any) -> bool:
    """To iterate over a data frame gives its labels or its columns, never its rows."""
    return hasattr(type(value), "columns") and hasattr(value, "shape")


def is_list(value: Any) -> bool:
    """Whether it can be a list of coefficients."""
    if isinstance(value, (str, bytes, bytearray, Mapping)) or _is_table(value):
        return False
    if is_a(value, "sage"):
        return hasattr(value, "dot_product")
    if is_a(value, "flint"):
        return is_a(value, "flint", "fmpz_poly", "fmpq_poly")
    if hasattr(value, "shape"):
        # An array or a matrix must be one row or one column.
        return len(value.shape) == 1 or 1 in value.shape
    # gmpy2's integers are sequences of their bits.
    is_sequence = hasattr(value, "__len__") and hasattr(value, "__getitem__")
    return is_sequence and not hasattr(value, "__index__")


def is_polynomial(value: Any) -> bool:
    """Whether it is a polynomial of python-flint or NumPy, which also act as lists."""
    return is_a(value, "flint", "flint_poly") or is_a(value, "numpy", "poly1d")


def _is_one_value(value: Any) -> bool:
    """To iterate over one of these gives its characters, bits or coefficients."""
    return (
        isinstance(value, (str, bytes, bytearray, numbers.Number))
        or is_a(value, "sage", "RingElement")
        or is_polynomial(value)
    )


def items_of(values: Iterable[Any], what: str) -> Iterator[Any]:
    """The items of an argument that is any iterable of `what`."""
    if _is_one_value(values):
        kind = "text" if isinstance(values, (str, bytes)) else type(values).__name__
        raise TypeError(f"an iterable of {what} is needed, not one {kind}")
    if _is_table(values):
        raise TypeError(
            f"an iterable of {what} is needed, not a table; give a column, or zip() of two"
        )
    return iter(values)


def may_be_pair(value: Any) -> bool:
    """Whether its items are operands in an order that the caller chose."""
    is_unordered = isinstance(value, (AbstractSet, Mapping))
    return not (is_unordered or _is_one_value(value) or _is_table(value))


def refusal(value: Any) -> TypeError:
    """The error for an object that stands for no exact number."""
    kind = type(value).__name__
    if isinstance(value, numbers.Number) or getattr(value, "is_Float", False) is True:
        return TypeError(f"a {kind} may have been rounded; give an int, a Fraction or text")
    if hasattr(value, "shape") and len(value.shape) > 1:
        return TypeError(f"a table is no operand; {FOR_MANY}")
    return TypeError(f"a {kind} is no operand; give text, an int, a Fraction or a list")


def several(value: Any) -> TypeError:
    """The error for a list or an array that stands where one number is needed."""
    return TypeError(f"one number is needed, not a {type(value).__name__}; {FOR_MANY}")


def tower(cause: str) -> OtherRingError:
    """The error for a field over an extension of Q or of a prime field, or for its elements."""
    return OtherRingError(f"{cause}, and {TOWER}")
