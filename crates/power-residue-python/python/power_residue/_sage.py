"""Sage's number fields with their embeddings, and their elements, ideals and places."""

import cmath
import contextlib
import importlib
import math
import operator
from collections.abc import Iterable
from typing import Any

from ._kinds import cached, is_a, is_list, refusal, tower
from ._native import Error, Field, FieldValue
from ._text import RESIDUE, listed, rational, terms

# The precision of an embedding is doubled up to 2 to this power, in bits.
_MOST_PRECISION = 22


class SageField(Field):
    """A field that remembers which of Sage's it came from."""

    __slots__ = ("original",)
    original: Any


def number_field(ring: Any) -> Any:
    """The number field of a field or an order. None for Q and for any other object."""
    field = ring.number_field() if is_a(ring, "sage", "Order") else ring
    if not is_a(field, "sage", "NumberField_generic"):
        return None
    if not field.is_absolute():
        raise tower("a relative number field needs its absolute_field()")
    return field if field.degree() > 1 else None


def is_rationals(ring: Any) -> bool:
    kinds = "RationalField", "IntegerRing_class", "NumberField_generic", "Order"
    return is_a(ring, "sage", *kinds) and number_field(ring) is None


@cached
def polynomial(field: Any) -> str:
    """The polynomial of a number field, in the name of its generator."""
    return terms(field.defining_polynomial().list(), field.variable_name())


def _is_ideal(value: Any) -> bool:
    return hasattr(value, "gens") and hasattr(value, "ring") and hasattr(value, "is_principal")


def check_no_ideal(*elements: Any) -> None:
    """The generator of an ideal is known only up to a unit, and so cannot stand for an element."""
    if any(map(_is_ideal, elements)):
        raise TypeError("an element is needed; only a denominator or a place can be an ideal")


def check_no_tower(value: Any) -> None:
    """Refuses a relative extension or the polynomials over an extension, and their elements."""
    ring = value.parent() if is_a(value, "sage", "Element") else value
    kinds = "PolynomialRing_commutative", "PolynomialQuotientRing_generic", "RingExtension_generic"
    if number_field(ring) is not None or not is_a(ring, "sage", *kinds):
        return
    base = ring.base_ring()
    is_finite_extension = is_a(base, "sage", "FiniteField") and base.degree() > 1
    if is_finite_extension or is_a(base, "sage", *kinds) or number_field(base) is not None:
        raise tower(f"the coefficients lie in {base}")


def field_of(value: Any) -> Any:
    """The number field of an element or an ideal, or else None."""
    if not is_a(value, "sage") or not hasattr(value, "parent"):
        return None
    return number_field(value.ring() if _is_ideal(value) else value.parent())


def common_field(given: Any, values: Iterable[Any]) -> Any:
    """The given field, or else the one that Sage coerces the values into, or else the first."""
    if (field := number_field(given)) is not None:
        return field
    fields = [field for field in map(field_of, values) if field is not None]
    holding = (
        f for f in fields if all(f is other or f.has_coerce_map_from(other) for other in fields)
    )
    return next(holding, fields[0] if fields else None)


def _home(value: Any, common: Any) -> Any:
    """The field that a value is written in."""
    own = field_of(value)
    is_moved = own is not None and common is not None and common.has_coerce_map_from(own)
    return common if is_moved else own


def brought(value: Any, common: Any) -> str | None:
    """The polynomial of the field that a value brings."""
    if (field := _home(value, common)) is not None:
        return polynomial(field)
    if _is_ideal(value):
        return brought(value.ring().one(), common)
    if is_a(value, "sage", "PolynomialQuotientRingElement"):
        check_no_tower(value)
        return terms(value.parent().modulus().list(), value.parent().variable_name())
    return None


def text(value: Any, common: Any) -> str:
    """An element or an ideal."""
    if _is_ideal(value):
        return f"({', '.join(text(g, common) for g in value.gens() or [value.ring()(0)])})"
    check_no_tower(value)
    if not is_a(value, "sage", "Element"):
        raise refusal(value)
    if is_a(value, "sage", "NumberFieldElement"):
        field = _home(value, common)
        coefficients = (value if field is None else field(value)).list()
        return listed(coefficients) if any(coefficients[1:]) else rational(coefficients[0])
    parent = value.parent()
    ring = parent.base_ring() if hasattr(parent, "base_ring") else None
    if ring is not None and hasattr(ring, "characteristic") and ring.characteristic():
        raise TypeError(RESIDUE)
    if is_a(value, "sage", "PolynomialQuotientRingElement"):
        return listed(value.list())
    if is_a(value, "sage", "Polynomial"):
        return terms(value.list(), parent.variable_name())
    if type(parent).__name__ == "SymbolicRing":
        return str(value)
    return listed(value) if is_list(value) else rational(value)


def embedded_generator(field: Any, bits: int) -> Any:
    """A complex interval around the generator, or None if the field has no complex embedding."""
    if field is None or field.coerce_embedding() is None:
        return None
    intervals = importlib.import_module("sage.rings.complex_interval_field").ComplexIntervalField
    try:
        return intervals(bits)(field.gen())
    except (TypeError, ValueError, NotImplementedError):
        return None


def _element(field: Any, coefficients: Iterable[tuple[int, int]]) -> Any:
    return field([field.base_ring()(top) / bottom for top, bottom in coefficients])


@cached
def embedded_root(field: Any, order: int) -> Any:
    """The element that is exp(2πi/order) in the field's embedding, or None without one."""
    if order == 2 or embedded_generator(field, 64) is None:
        return None
    if is_a(field, "sage", "NumberField_cyclotomic") and field.zeta_order() % order == 0:
        root = field.zeta(order)
    else:
        root = _element(field, Field(order, polynomial(field), None).root.coefficients())
    for doublings in range(6, _MOST_PRECISION):
        image = root.polynomial()(embedded_generator(field, 2**doublings))
        # The interval holds a root of unity, and the next one is more than 1/25 away.
        if all(part.absolute_diameter() < 1e-3 for part in (image.real(), image.imag())):
            turns = round(cmath.phase(complex(image.center())) * order / math.tau)
            return root ** pow(turns, -1, order)
    raise Error("the field's embedding is too coarse to tell its roots of unity; give `zeta`")


def converted(value: FieldValue, named: Field | None, field: Any) -> Any:
    """One of our elements in a field of Sage's, or None if that has no such element.

    `named` is its own field. If it has none, its z is exp(2πi/m) wherever there is an embedding.
    """
    coefficients, own = value.coefficients(), value.field
    if value.is_rational:
        return field(coefficients[0][0]) / coefficients[0][1]
    if field is None or not field.is_absolute() or field.degree() == 1:
        return None
    if isinstance(named, SageField):
        with contextlib.suppress(TypeError, ValueError):
            return field(_element(named.original, coefficients))
    try:
        is_same = Field(2, polynomial(field), None).polynomial == own.polynomial
        uses_root = own.is_cyclotomic and not (is_same and named)
        root = embedded_root(field, own.order) if uses_root else None
    except Error:
        return None
    if root is not None:
        return sum(root**k * top / bottom for k, (top, bottom) in enumerate(coefficients))
    return _element(field, coefficients) if is_same else None


def is_embedding(at: Any) -> bool:
    """Whether it maps a number field into the real or the complex numbers."""
    if not is_a(at, "sage", "Map") or not (is_rationals(at.domain()) or number_field(at.domain())):
        return False
    kinds = "RealField", "ComplexField", "RealDoubleField", "ComplexDoubleField"
    kinds_of_exact = "AlgebraicField_common", "RealIntervalField", "ComplexIntervalField"
    return is_a(at.codomain(), "sage", *kinds, *kinds_of_exact)


def real_place(embedding: Any) -> str | None:
    """Our name for the place of an embedding, or None if it is complex."""
    field = number_field(embedding.domain())
    if field is None:
        return "inf"
    algebraic = importlib.import_module("sage.rings.qqbar").QQbar
    image = embedding(field.gen())
    if not is_a(image, "sage", "AlgebraicNumber_base"):
        image = image.center() if hasattr(image, "center") else image
        re, im = (
            operator.truediv(*part.as_integer_ratio()) for part in (image.real(), image.imag())
        )
        image = algebraic(re) + algebraic(im) * algebraic.gen()
    roots = field.defining_polynomial().roots(algebraic, multiplicities=False)
    intervals = importlib.import_module("sage.rings.complex_interval_field").ComplexIntervalField
    bits = 2 * getattr(embedding.codomain(), "precision", lambda: 1024)()
    distances = [abs((root - image).interval(intervals(bits))) for root in roots]
    nearest = min(range(len(roots)), key=lambda k: distances[k].upper())
    if not all(k == nearest or 16 * distances[nearest] < d for k, d in enumerate(distances)):
        raise Error("the embedding is too coarse to tell the places apart; raise its precision")
    if roots[nearest].imag() != 0:
        return None
    real = [root.real() for k, root in enumerate(roots) if k != nearest and root.imag() == 0]
    return f"inf{1 + sum(root < roots[nearest].real() for root in real)}"
