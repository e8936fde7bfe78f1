"""What kind of object an operand is.

No other library is imported for that: its objects are known by their modules and methods.
"""

import functools
import numbers
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, TypeVar, cast

_Function = TypeVar("_Function", bound=Callable[..., Any])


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


def items_of(values: Iterable[Any], what: str) -> Iterator[Any]:
    """The items of an argument that is any iterable of `what`."""
    if isinstance(values, (str, bytes)):
        raise TypeError(f"an iterable of {what} is needed, not one text")
    if _is_table(values):
        raise TypeError(
            f"an iterable of {what} is needed, not a table; give a column, or zip() of two"
        )
    return iter(values)


def refusal(value: Any) -> TypeError:
    """The error for an object that stands for no exact number."""
    kind = type(value).__name__
    if isinstance(value, numbers.Number) or getattr(value, "is_Float", False) is True:
        return TypeError(f"a {kind} may have been rounded; give an int, a Fraction or text")
    return TypeError(f"a {kind} is no operand; give text, an int, a Fraction or a list")


def several(value: Any) -> TypeError:
    """The error for a list or an array that stands where one number is needed."""
    return TypeError(
        f"one number is needed, not a {type(value).__name__}; for many, use a loop or a batch "
        "call: Character.symbols, Character.exponents or symbols"
    )
