"""Any operand in a form that the native half takes, and the field that the operands agree on."""

import numbers
import operator
from typing import Any

from . import _native, _sage, _sympy
from ._base import Result
from ._doubts import warn
from ._kinds import FOR_MANY, OtherRingError, is_a, is_list, is_polynomial, several
from ._native import MAX_ORDER, Error, Field
from ._residues import parent_of, residue_of
from ._sympy import Context
from ._text import RESIDUE, listed, ratio, rational

MISMATCH = "the operands belong to different orders or fields"


def check_length(x: Any, degree: int) -> None:
    """Warns if an array or the like is longer than the degree. A list or a tuple may be."""
    if isinstance(x, (list, tuple)) or is_polynomial(x) or len(x) <= degree:
        return
    warn(
        f"this {type(x).__name__} is read as the coefficients of one element, although it is "
        f"longer than the degree, {degree}; {FOR_MANY}"
    )


def text(x: Any, context: Context) -> str:
    """An element or an ideal, in characteristic 0."""
    if isinstance(x, str):
        return str.__str__(x)
    if isinstance(x, Result):
        return x._value.as_list()
    if residue_of(x) is not None:
        raise TypeError(RESIDUE)
    if is_a(x, "sage"):
        return _sage.text(x, context.sage_field)
    if is_a(x, "numpy", "poly1d"):
        # NumPy's old polynomials start at the highest power.
        return listed(x.coeffs[::-1])
    if is_list(x):
        return listed(x)
    return _sympy.text(x, context) if is_a(x, "sympy") else rational(x)


def _brought(x: Any, sage_field: Any) -> str | None:
    """The polynomial of the field that an operand brings."""
    if isinstance(x, Result):
        return str(x._value.field)
    return _sage.brought(x, sage_field) if is_a(x, "sage") else None


def text_without_field(x: Any) -> str:
    """An operand of a question modulo n. An element of a number field must be rational."""
    written = text(x, Context())
    if written.startswith("[") and _brought(x, None) is not None:
        raise TypeError("a rational number is needed, not an element of a number field")
    return written


def _one_number(x: Any) -> str:
    if is_list(x) or (hasattr(x, "ndim") and x.ndim):
        raise several(x)
    return text_without_field(x)


def integer(x: Any, modulo: int | None = None) -> int:
    """An operand that must be an integer. If only its class `modulo` n counts, it may be that."""
    if type(x) is int:
        return x
    if isinstance(x, numbers.Integral):
        return operator.index(x)
    if modulo is not None and residue_of(x) is not None:
        return residue(x, modulo)
    if (parts := ratio(x)) is not None and parts[1] == 1:
        return parts[0]
    value = _native.parse_integer(written := _one_number(x))
    warn(_native.text_doubt(written, None))
    return value


def residue(x: Any, modulus: int) -> int:
    """An integer in the class of an operand."""
    if type(x) is int:
        return x
    if isinstance(x, numbers.Integral):
        return operator.index(x)
    if (own := residue_of(x)) is not None:
        if not isinstance(own.value, int):
            raise OtherRingError("a polynomial or an element of a larger field needs `field`")
        if own.parent.modulus != modulus:
            raise OtherRingError("the residue has another modulus")
        return own.value
    if (parts := ratio(x)) is not None:
        return _native.fraction_modulo(*parts, modulus)
    _sage.check_no_ideal(x)
    value = _native.text_modulo(written := _one_number(x), modulus)
    warn(_native.text_doubt(written, None))
    return value


def small_order(x: Any, orders: str = f"from 2 to {MAX_ORDER}") -> int:
    """The order of a symbol. The error names the `orders` that the caller takes."""
    order = integer(x)
    if not 2 <= order <= MAX_ORDER:
        given = f", not {order}" if order.bit_length() < 64 else ""
        raise Error(f"the order must be {orders}{given}")
    return order


def polynomial(field: Any) -> str:
    """The argument `field`: a polynomial over Q, or a number field or an order of Sage's."""
    if (sage_field := _sage.number_field(field)) is not None:
        return _sage.polynomial(sage_field)
    if _sage.is_rationals(field):
        return "x - 1"
    if parent_of(field) is not None:
        raise TypeError("a number field is needed; in a finite field, use `Character`")
    if _brought(field, None) is not None:
        raise TypeError("`field` must be a polynomial or a field, not one of its elements")
    return text(field, Context())


def check_same_field(first: str, other: str) -> None:
    if first != other and Field(2, first, None) != Field(2, other, None):
        raise Error(MISMATCH)


def in_field(
    order: int, field: Any, zeta: Any, *operands: Any, embeds: bool = True
) -> tuple[Field | None, list[Any]]:
    """The field of a call, or None for Q(z), and its operands in that field.

    Its root of unity is `zeta`, or that of an earlier result, or if it `embeds` exp(2πi/order) in a
    field of Sage's. Otherwise the library finds one.
    """
    own = [x._value.field for x in operands if isinstance(x, Result)]
    if any(other.order != order for other in own):
        raise Error(MISMATCH)
    foreign = [x for x in (*operands, zeta) if not is_plain(x) and x is not None]
    sage_field = _sage.common_field(field, foreign)
    named = [] if field is None else [polynomial(field)]
    named += filter(None, (_brought(x, sage_field) for x in foreign))
    for other in named:
        check_same_field(named[0], other)

    root = None
    if zeta is not None:
        without_root = Context(2, Field(2, named[0], None), sage_field) if named else Context(order)
        root = text(zeta, without_root)
    elif own:
        root = own[0].root.as_list()
    elif embeds and (embedded := _sage.embedded_root(sage_field, order)) is not None:
        root = listed(embedded.list())
    agreed: Field | None = None
    if sage_field is not None:
        agreed = _sage.SageField(order, named[0], root)
        agreed.original = sage_field
    elif named or root is not None:
        agreed = Field(order, named[0] if named else None, root)
    context = Context(order, agreed, sage_field)
    if agreed is not None:
        if field is not None and not is_a(field, "sage", "Parent"):
            warn(agreed.degree_doubt() or _native.text_doubt(named[0], agreed.variable))
        if zeta is not None and root is not None:
            warn(_native.operand_doubt(order, root, agreed))
    return agreed, [_native_form(x, context) for x in operands]


def is_plain(x: Any) -> bool:
    """Whether the native half takes it as it is."""
    return type(x) in (int, str) or (type(x) in (list, tuple) and all(type(c) is int for c in x))


def degree_of(order: int, field: Field | None) -> int:
    return (field or Field(order, None, None)).degree


def _native_form(x: Any, context: Context) -> Any:
    if isinstance(x, Result):
        return x._value
    if not is_plain(x):
        if is_list(x) and residue_of(x) is None:
            check_length(x, degree_of(context.order, context.field))
        x = text(x, context)
    if type(x) is str:
        warn(_native.operand_doubt(context.order, x, context.field))
    return x
