"""Exact numbers as text that the parser reads.

Integers are written in hexadecimal, which Python's limit on digits does not apply to.
"""

import numbers
import operator
from collections.abc import Iterable
from typing import Any

from ._kinds import is_a, refusal
from ._residues import residue_of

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


def listed(coefficients: Iterable[Any]) -> str:
    entries = [f"({c})" if isinstance(c, str) else rational(c) for c in coefficients]
    return f"[{', '.join(entries or ['0'])}]"


def terms(coefficients: Iterable[Any], variable: str) -> str:
    powers = [f"{rational(c)}*{variable}^{k}" for k, c in enumerate(coefficients) if c]
    return " + ".join(powers or ["0"])
