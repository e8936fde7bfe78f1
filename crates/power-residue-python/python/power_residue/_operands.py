"""Any operand in a form that the native half takes, and the field that the operands agree on."""

import operator
from fractions import Fraction
from typing import Any

from . import _foreign, _native
from ._base import Result
from ._native import MAX_ORDER, Error, Field

MISMATCH = "the operands belong to different orders or fields"


def _text(x: Any, order: int) -> tuple[str, str | None]:
    """The text of any operand, and the polynomial of the field that it brings."""
    if isinstance(x, Result):
        return x._value.as_list(), str(x._value.field)
    return (str(x), None) if isinstance(x, str) else _foreign.text(x, order)


def integer(x: Any) -> int:
    """An operand that must be an integer."""
    try:
        return operator.index(x)
    except TypeError:
        return _native.parse_integer(_text(x, 2)[0])


def residue(x: Any, modulus: int) -> int:
    """An integer in the class of an operand."""
    if type(x) is int:
        return x
    if isinstance(x, Fraction):
        return _native.fraction_modulo(x.numerator, x.denominator, modulus)
    if hasattr(x, "__index__") and hasattr(x, "modulus") and integer(x.modulus()) != modulus:
        raise Error("the residue has another modulus")
    try:
        return operator.index(x)
    except TypeError:
        return _native.text_modulo(_text(x, 2)[0], modulus)


def small_order(x: Any) -> int:
    """The order of a symbol."""
    order = integer(x)
    if not 2 <= order <= MAX_ORDER:
        given = f", not {order}" if order.bit_length() < 64 else ""
        raise Error(f"the order must be from 2 to {MAX_ORDER}{given}")
    return order


def in_field(order: int, field: Any, zeta: Any, *operands: Any) -> tuple[Field | None, list[Any]]:
    """The field of a call, or None for Q(z), and its operands in that field."""
    own = [x._value.field for x in operands if isinstance(x, Result)]
    if any(other.order != order for other in own):
        raise Error(MISMATCH)
    written = [(x, None) if _is_plain(x) else _text(x, order) for x in operands]
    root, of_root = (None, None) if zeta is None else _text(zeta, order)
    given = None if field is None else _foreign.polynomial(field)
    named = [f for f in (given, *(f for _, f in written), of_root) if f is not None]
    if any(f != named[0] and Field(2, f, None) != Field(2, named[0], None) for f in named):
        raise Error(MISMATCH)
    if root is None and own:
        root = own[0].root.as_list()
    agreed = Field(order, named[0] if named else None, root) if named or root else None
    return agreed, [x for x, _ in written]


def _is_plain(x: Any) -> bool:
    return type(x) is int or (type(x) in (list, tuple) and all(type(c) is int for c in x))
