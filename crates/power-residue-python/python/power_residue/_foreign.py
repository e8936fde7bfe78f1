"""Operands of other libraries, written as text that the parser reads.

None of those libraries is imported: their objects are known by their modules and methods. Integers
are written in hexadecimal, which Python's limit on digits does not apply to.
"""

import math
import numbers
import operator
from collections.abc import Iterable, Mapping
from typing import Any

_RESIDUE = "a residue is no element of a number field; lift it first"


def text(value: Any, order: int) -> tuple[str, str | None]:
    """An element or an ideal, and the polynomial of the field that it brings."""
    if _is_from(value, "sage"):
        return _sage(value)
    if type(value).__name__ == "poly1d":
        # NumPy's old polynomials start at the highest power.
        return _list(value.coeffs[::-1]), None
    if _is_from(value, "sympy") and not _is_list(value):
        return _sympy(value, order), None
    if _is_list(value):
        return _list(value), None
    return _rational(value), None


def polynomial(field: Any) -> str:
    """The argument `field`: a polynomial, or a field of Sage's."""
    if isinstance(field, str):
        return field
    if _is_from(field, "sage") and hasattr(field, "defining_polynomial"):
        return _sage_field(field) or "x - 1"
    written, brought = text(field, 2)
    if brought is not None:
        raise TypeError("`field` must be a polynomial or a field, not one of its elements")
    return written


def place(at: Any) -> Any:
    """The argument `at`, with the infinities of Python, SymPy and Sage as text."""
    is_infinite = isinstance(at, float) and at == math.inf
    return "inf" if is_infinite or type(at).__name__ in ("Infinity", "PlusInfinity") else at


def _is_from(value: Any, package: str) -> bool:
    return any(kind.__module__.partition(".")[0] == package for kind in type(value).__mro__)


def _is_list(value: Any) -> bool:
    if isinstance(value, (str, bytes, bytearray, Mapping)):
        return False
    if hasattr(value, "shape"):
        # An array or a matrix must be one row or one column.
        return len(value.shape) == 1 or 1 in value.shape
    # gmpy2's integers are sequences of their bits.
    is_sequence = hasattr(value, "__len__") and hasattr(value, "__getitem__")
    return is_sequence and not hasattr(value, "__index__")


def _refusal(value: Any) -> TypeError:
    kind = type(value).__name__
    if isinstance(value, numbers.Number) or getattr(value, "is_Float", False):
        return TypeError(f"a {kind} may have been rounded; give an int, a Fraction or text")
    return TypeError(f"a {kind} is no operand; give text, an int, a Fraction or a list")


def _rational(value: Any) -> str:
    if isinstance(value, numbers.Rational) and not isinstance(value, numbers.Integral):
        # Sage has methods where the others have attributes.
        parts: list[Any] = [value.numerator, value.denominator]
        top, bottom = (operator.index(part() if callable(part) else part) for part in parts)
        return f"({top:#x}/{bottom:#x})"
    try:
        return f"({operator.index(value):#x})"
    except TypeError:
        raise _refusal(value) from None


def _list(coefficients: Iterable[Any]) -> str:
    entries = [f"({c})" if isinstance(c, str) else _rational(c) for c in coefficients]
    return f"[{', '.join(entries or ['0'])}]"


def _terms(coefficients: Iterable[Any], variable: str) -> str:
    terms = [f"{_rational(c)}*{variable}^{k}" for k, c in enumerate(coefficients) if c]
    return " + ".join(terms or ["0"])


def _sympy(value: Any, order: int) -> str:
    kind = type(value).__name__
    if kind == "AlgebraicNumber":
        # Its polynomial alone would not tell it from its conjugates.
        raise TypeError(
            "write an AlgebraicNumber in a variable, and give its polynomial as `field`"
        )
    if kind in ("Poly", "PurePoly"):
        if value.domain.is_FiniteField:
            raise TypeError(_RESIDUE)
        return _sympy(value.as_expr(), order)
    if kind in ("Add", "Mul"):
        sign = " + " if kind == "Add" else "*"
        return f"({sign.join(_sympy(part, order) for part in value.args)})"
    if kind == "Pow" and value.exp.is_Integer:
        return f"({_sympy(value.base, order)})^{_rational(value.exp)}"
    if kind == "ImaginaryUnit":
        # Unlike `i` and `zeta`, these names are nobody's variable.
        return "𝑖"
    if getattr(value, "is_Symbol", False):
        if not value.name.replace("_", "").isalnum():
            raise TypeError(f"the name of the symbol {value.name!r} is not one word")
        return str(value.name)
    if kind in ("Pow", "exp"):
        return _root_of_unity(value, order)
    return _rational(value)


def _root_of_unity(value: Any, order: int) -> str:
    """exp(2πi·k/order) or (−1)^(2k/order), where z is exp(2πi/order)."""
    base, exponent = value.as_base_exp()
    half_turns, rest = exponent.as_coeff_Mul()
    is_root = (base == -1 and rest == 1) or (str(base), str(rest)) == ("E", "I*pi")
    if is_root and half_turns.is_Rational:
        # For an odd order, a half turn more is a sign.
        for sign, power in (("", half_turns * order / 2), ("-", (half_turns + 1) * order / 2)):
            if power.is_Integer:
                return f"({sign}𝜁^{int(power) % order})"
    raise TypeError(f"{value} is not written in a root of unity or in the variable of a field")


def _sage_field(field: Any) -> str | None:
    """The polynomial of a number field in the name of its generator, unless the field is Q."""
    if not field.is_absolute():
        raise TypeError("a relative number field is not read; use its absolute_field()")
    if field.degree() == 1:
        return None
    return _terms(field.defining_polynomial().list(), field.variable_name())


def _number_field(ring: Any) -> Any:
    """The number field of a field or an order, or None for any other ring."""
    if not type(ring).__module__.startswith("sage.rings.number_field"):
        return None
    field = ring.number_field() if hasattr(ring, "ambient") else ring
    return field if hasattr(field, "is_absolute") else None


def _sage(value: Any) -> tuple[str, str | None]:
    if hasattr(value, "gens") and hasattr(value, "ring") and hasattr(value, "is_principal"):
        generators = [_sage(g) for g in value.gens() or [value.ring()(0)]]
        return f"({', '.join(g for g, _ in generators)})", generators[0][1]
    if not hasattr(value, "parent"):
        raise _refusal(value)
    parent = value.parent()
    if (field := _number_field(parent)) is not None:
        brought = _sage_field(field)
        return _list(field(value).list()), brought
    ring = parent.base_ring() if hasattr(parent, "base_ring") else None
    if ring is not None and hasattr(ring, "characteristic") and ring.characteristic():
        raise TypeError(_RESIDUE)
    if type(parent).__module__.startswith("sage.rings.polynomial") and hasattr(value, "list"):
        if hasattr(value, "lift") and hasattr(parent, "modulus"):
            return _list(value.list()), _terms(parent.modulus().list(), parent.variable_name())
        return _terms(value.list(), parent.variable_name()), None
    if type(parent).__name__ == "SymbolicRing":
        return str(value), None
    return (_list(value) if hasattr(value, "dot_product") else _rational(value)), None
