"""The ring that a character or a question about powers is in: Z/n, or a finite field."""

import numbers
from collections.abc import Callable
from typing import Any

from . import _native, _operands, _sage
from ._base import Frozen
from ._doubts import warn
from ._kinds import OtherRingError, is_a, is_list, several
from ._native import Error, QuotientRing, QuotientValue, decimal
from ._operands import check_length, integer, residue
from ._residues import Parent, Residue, parent_of, residue_of
from ._text import entries, ratio, terms


class Ring:
    """It reads operands and writes results."""

    __slots__ = ("make", "modulus", "packed", "quotient")

    def __init__(
        self,
        modulus: int,
        quotient: QuotientRing | None = None,
        make: Callable[[Any], Any] | None = None,
        packed: bool = False,
    ) -> None:
        self.modulus, self.quotient, self.make, self.packed = modulus, quotient, make, packed

    def key(self) -> tuple[Any, ...]:
        """What tells it from other rings."""
        return self.modulus, self.packed, *(self.quotient.polynomial if self.quotient else ())

    def plain(self, x: Any) -> Any:
        """An operand as an integer modulo n, and in a field also as text or as coefficients."""
        if self.quotient is None:
            return residue(x, self.modulus)
        if type(x) in (int, str):
            return x
        if (own := residue_of(x)) is not None:
            if own.parent.polynomial not in (None, self.quotient.polynomial):
                raise OtherRingError("the element belongs to another field")
            if own.parent.modulus != self.modulus:
                raise OtherRingError("the residue has another modulus")
            # As a list, a residue is never taken for a packed integer.
            return [own.value] if isinstance(own.value, int) else own.value
        if is_list(x) and not is_a(x, "numpy", "poly1d"):
            check_length(x, self.quotient.degree)
            coefficients = entries(x, lambda c: residue(c, self.modulus))
            if len(coefficients) > 1 and is_a(next(iter(x)), "galois"):
                warn("a list starts at the constant term, but galois's vectors end with it")
            return coefficients
        if (parts := ratio(x)) is not None and parts[1] == 1:
            return parts[0]
        if parts is not None and not self.packed:
            return [residue(x, self.modulus)]
        _sage.check_no_ideal(x)
        return _operands.text_without_field(x)

    def read(self, x: Any, name: str | None = None) -> Any:
        """An operand as the native half takes it. An error in a text has its `name`, if any."""
        if self.quotient is None:
            return residue(x, self.modulus)
        value, doubt = self.quotient.read(self.plain(x), self.packed, name)
        warn(doubt)
        return value

    def read_all(self, plain: list[Any]) -> list[Any]:
        """The same for many that are `plain`."""
        if self.quotient is None:
            return plain
        readings = self.quotient.read_all(plain, self.packed)
        for doubt in dict.fromkeys(doubt for _, doubt in readings):
            warn(doubt)
        return [value for value, _ in readings]

    def writer(self, x: Any = None) -> Callable[[Any], Any]:
        """What makes a result about x: of the kind of x, or else of the field that was given."""
        if self.quotient is None:
            return self.make or int
        if self.packed:
            return QuotientValue.packed
        own = residue_of(x)
        make = own.parent.make if own is not None and own.parent.polynomial else self.make
        return _element_of if make is None else lambda y: make(y.ring.coefficients(y))


def ring_of(
    modulus: Any, field: Any, x: Any = None, packed: Any = False, needs_field: bool = True
) -> Ring:
    """The ring of a question. What `modulus` and `field` leave open, the operand x may bring.

    Unless it `needs_field`, the polynomial is not tested for irreducibility.
    """
    if field is None and type(modulus) is int and type(x) is int and not packed:
        return Ring(modulus)
    if field is None and parent_of(modulus) is not None:
        modulus, field = None, modulus
    parent, written = (None, None) if field is None else _field(field)
    if parent is None and (own := residue_of(x)) is not None:
        if field is None and (modulus is None or own.parent.polynomial):
            parent = own.parent
        elif modulus is None:
            parent = Parent(own.parent.modulus)
    if modulus is None and parent is None:
        if type(x) in (list, tuple) and any(map(residue_of, x)):
            raise several(x)
        _sage.check_no_tower(x)
        if field is None and isinstance(x, str):
            modulus = _native.modulus_of(x)
    modulus = _modulus(modulus, parent)
    make, polynomial = parent and parent.make, written
    if polynomial is None and parent is not None and parent.polynomial:
        polynomial = terms(parent.polynomial, parent.variable)
    if polynomial is None:
        if not packed:
            return Ring(modulus, None, make)
        if parent is None:
            raise Error("packed=True needs a `field`")
        polynomial = "x"
    quotient = QuotientRing(modulus, polynomial, bool(packed), needs_field)
    if written is not None:
        warn(quotient.degree_doubt() or _native.text_doubt(written, quotient.variable))
    return Ring(modulus, quotient, make, bool(packed))


def _modulus(given: Any, parent: Parent | None) -> int:
    """That of the parent if there is one, or else the given one."""
    if parent is not None:
        # A field may be named by its size too.
        degree = len(parent.polynomial) - 1 if parent.polynomial else 1
        if given is not None and integer(given) not in (parent.modulus, parent.modulus**degree):
            raise OtherRingError("the field has another modulus")
        return parent.modulus
    if given is None:
        raise TypeError("a modulus is needed, unless the field or the operand brings one")
    return integer(given)


def _field(field: Any) -> tuple[Parent | None, str | None]:
    """What the argument `field` brings, and its text if it is a polynomial."""
    if (parent := parent_of(field)) is not None:
        return parent, None
    if (own := residue_of(field)) is not None:
        if isinstance(own.value, int) or own.parent.polynomial:
            raise TypeError("`field` must be a polynomial or a field, not one of its elements")
        return own.parent, terms(own.value, own.parent.variable)
    return None, _operands.polynomial(field)


def _operator(
    operation: Callable[[QuotientValue, QuotientValue], QuotientValue], is_reflected: bool = False
) -> Callable[..., Any]:
    """The method for an operator, on two elements or on one and a rational number."""

    def method(self: "FiniteFieldElement", other: Any, /) -> Any:
        ring = self._value.ring
        if isinstance(other, FiniteFieldElement):
            if (value := other._value).ring != ring:
                raise OtherRingError("the element belongs to another field")
        elif ratio(other) is not None:
            value = Ring(ring.prime, ring).read(other)
        else:
            return NotImplemented
        both = (value, self._value) if is_reflected else (self._value, value)
        return _element_of(operation(*both))

    return method


class FiniteFieldElement(Frozen):
    """An element of the field of a polynomial modulo a prime, as a result or an operand.

    Elements add, subtract, multiply and divide, also with rationals, and have integer powers. A
    constant one equals its integer in range(modulus). `packed` is as for `Character`.
    """

    __slots__ = ("_value",)
    _value: QuotientValue

    def __new__(
        cls, modulus: Any, value: Any, field: Any, *, packed: bool = False
    ) -> "FiniteFieldElement":
        ring = ring_of(modulus, field, value, packed)
        ring.quotient = ring.quotient or QuotientRing(ring.modulus, "x")
        return _element_of(ring.read(value))

    @property
    def modulus(self) -> int:
        """The prime."""
        return self._value.ring.prime

    @property
    def field(self) -> str:
        """The monic polynomial of the field's variable, as text."""
        return str(self._value.ring)

    @property
    def coefficients(self) -> list[int]:
        """One in range(modulus) for each power below the degree, from the constant term up."""
        terms = self._value.ring.coefficients(self._value)
        return terms + [0] * (self._value.ring.degree - len(terms))

    @property
    def packed(self) -> int:
        """The integer whose digits in base `modulus` are the coefficients."""
        return self._value.packed()

    def _as_residue(self) -> Residue:
        ring = self._value.ring
        return Residue(Parent(ring.prime, None, ring.polynomial, ring.variable), self.coefficients)

    __add__ = __radd__ = _operator(QuotientValue.plus)
    __sub__ = _operator(QuotientValue.minus)
    __rsub__ = _operator(QuotientValue.minus, is_reflected=True)
    __mul__ = __rmul__ = _operator(QuotientValue.times)
    __truediv__ = _operator(QuotientValue.over)
    __rtruediv__ = _operator(QuotientValue.over, is_reflected=True)

    def __neg__(self) -> Any:
        return self * -1

    def __pow__(self, power: Any, modulus: None = None) -> "FiniteFieldElement":
        if modulus is not None:
            raise TypeError("an element has no modular power")
        return _element_of(self._value.power(integer(power)))

    def inverse(self) -> "FiniteFieldElement":
        """The same as `1 / x`. For 0 both raise `Error`."""
        return self**-1

    def __str__(self) -> str:
        return self._value.ring.text(self._value)

    def __repr__(self) -> str:
        return f"FiniteFieldElement({decimal(self.modulus)}, '{self}', field='{self.field}')"

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self.modulus, self.coefficients, self.field

    def __eq__(self, other: object) -> Any:
        if isinstance(other, FiniteFieldElement):
            return self._value == other._value
        if not isinstance(other, numbers.Integral):
            return NotImplemented
        # Equal objects must hash alike, so an element can equal only one integer.
        n, packed, prime = int(other), self.packed, self.modulus
        if 0 <= n < prime:
            return n == packed
        if packed in (n, n % prime):
            warn("an element equals only its integer in range(modulus), unreduced and not packed")
        return False

    def __hash__(self) -> int:
        terms = self._value.ring.coefficients(self._value)
        return hash(sum(terms) if len(terms) <= 1 else tuple(terms))

    def __bool__(self) -> bool:
        return bool(self._value)


def _element_of(value: QuotientValue) -> FiniteFieldElement:
    element = object.__new__(FiniteFieldElement)
    element._value = value
    return element
