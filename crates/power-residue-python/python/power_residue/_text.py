"""Exact numbers as text that the parser reads.

Integers are written in hexadecimal, which Python's limit on digits does not apply to.
"""

import numbers
import operator
from collections.abc import Callable, Iterable
from itertools import islice
from typing import Any, TypeVar

from ._kinds import FOR_MANY, is_a, is_list, refusal, tower
from ._native import MAX_ENTRIES, TooLargeError
from ._residues import residue_of

_Entry = TypeVar("_Entry")

RESIDUE = "a residue is no integer, and no element of a number field; lift it first"


def ratio(value: Any) -> tuple[int, int] | None:
    """The numerator and the denominator, if it is an exact rational."""
    if isinstance(value, numbers.Integral):
        return operator.index(value), 1
    is_unregistered = is_a(value, "flint", "fmpq") or is_a(value, "sympy", "PythonMPQ")
    if is_unregistered or isinstance(value, numbers.Rational):
        # Sage has methods where the others have attributes.
        parts: list[Any] = [value.numerator, value.denominator]
        top, bottom = (operator.index(part() if callable(part) else part) for part in parts)
        return top, bottom
    if residue_of(value) is not None:
        raise TypeError(RESIDUE)
    try:
        return operator.index(value), 1
    except TypeError:
        return None


def rational(value: Any) -> str:
    if (parts := ratio(value)) is None:
        raise refusal(value)
    return f"({parts[0]:#x})" if parts[1] == 1 else f"({parts[0]:#x}/{parts[1]:#x})"


def _has_coefficients(value: Any) -> bool:
    if (
        is_list(value)
        or hasattr(value, "coefficients")
        or is_a(value, "sage", "NumberFieldElement")
    ):
        return True
    return (own := residue_of(value)) is not None and isinstance(own.value, list)


def entries(coefficients: Iterable[Any], read: Callable[[Any], _Entry]) -> list[_Entry]:
    """The entries of a list that stands for one element, each as `read` gives it."""
    found = []
    for c in coefficients:
        try:
            found.append(read(c))
        except TypeError:
            if not _has_coefficients(c):
                raise
            raise tower(
                f"a list is one element, and a {type(c).__name__} is no operand within it; "
                f"{FOR_MANY}. A coefficient must lie in Q or in the prime field"
            ) from None
    return found


def listed(coefficients: Iterable[Any]) -> str:
    first = islice(coefficients, MAX_ENTRIES + 1)
    written = entries(first, lambda c: f"({c})" if isinstance(c, str) else rational(c))
    if len(written) > MAX_ENTRIES:
        raise TooLargeError(f"one element has at most {MAX_ENTRIES} entries; {FOR_MANY}")
    return f"[{', '.join(written or ['0'])}]"


def terms(coefficients: Iterable[Any], variable: str) -> str:
    powers = [f"{rational(c)}*{variable}^{k}" for k, c in enumerate(coefficients) if c]
    return " + ".join(powers or ["0"])
