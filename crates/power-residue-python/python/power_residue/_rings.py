"""The ring that a character or a question about powers is in: Z/n, or a finite field."""

from collections.abc import Callable
from typing import Any

from . import _native, _operands
from ._base import Frozen
from ._kinds import is_a, is_list
from ._native import QuotientRing, decimal
from ._operands import OtherRingError, integer, residue
from ._residues import Parent, Residue, parent_of, residue_of
from ._text import ratio, terms


class Ring:
    """It reads operands and writes results."""

    __slots__ = ("make", "modulus", "polynomial", "quotient")

    def __init__(
        self, modulus: int, quotient: QuotientRing | None, make: Callable[[Any], Any] | None
    ) -> None:
        self.modulus, self.quotient, self.make = modulus, quotient, make
        self.polynomial = quotient and quotient.polynomial

    def key(self) -> tuple[Any, ...]:
        """What tells it from other rings."""
        return self.modulus, *(self.polynomial or ())

    def read(self, x: Any) -> Any:
        if self.quotient is None:
            return residue(x, self.modulus)
        own = _residue_of(x)
        if own is not None and own.parent.polynomial not in (None, self.polynomial):
            raise OtherRingError("the element belongs to another field")
        return in_polynomials(x, own, self.modulus)

    def writer(self, x: Any = None) -> Callable[[Any], Any]:
        """What makes a result about x: of the kind of x, or else of the field that was given."""
        if (quotient := self.quotient) is None:
            return self.make or int
        own = _residue_of(x)
        make = own.parent.make if own is not None and own.parent.polynomial else self.make
        return make or (lambda y: _element_of(self.modulus, quotient, y))


def _residue_of(x: Any) -> Residue | None:
    if isinstance(x, FiniteFieldElement):
        return Residue(Parent(x.modulus, None, x._quotient.polynomial), x.coefficients)
    return None if type(x) in (int, str, list) else residue_of(x)


def in_polynomials(x: Any, own: Residue | None, prime: int) -> int | str | list[int]:
    """An operand as a polynomial modulo the prime. `own` is what it says of itself."""
    if own is not None:
        if own.parent.modulus != prime:
            raise OtherRingError("the residue has another modulus")
        return own.value
    if is_list(x) and not is_a(x, "numpy", "poly1d"):
        return [residue(c, prime) for c in x]
    return residue(x, prime) if ratio(x) is not None else _operands.text_without_field(x)


def root_in_polynomials(root: Any, prime: int) -> int | str | list[int] | None:
    return None if root is None else in_polynomials(root, _residue_of(root), prime)


def describe(modulus: Any, field: Any, x: Any = None) -> tuple[int, str | None, Any]:
    """The modulus, the polynomial if any, and what makes elements of the caller's kind.

    What the arguments `modulus` and `field` leave open, the operand x may bring.
    """
    if field is None and type(modulus) is int and type(x) is int:
        return modulus, None, None
    if field is None and parent_of(modulus) is not None:
        modulus, field = None, modulus
    own, polynomial = _residue_of(x), None
    if field is not None:
        parent, polynomial = _field(field)
        if parent is None and modulus is None and own is not None:
            parent = Parent(own.parent.modulus)
    elif isinstance(x, FiniteFieldElement) and own is not None:
        parent, polynomial = own.parent, x.field
    else:
        is_needed = own is not None and (modulus is None or own.parent.polynomial)
        parent = own.parent if own is not None and is_needed else None
    if parent is None:
        if modulus is None and field is None and isinstance(x, str):
            modulus = _native.modulus_of(x)
        if modulus is None:
            raise TypeError("a modulus is needed, unless the field or the operand brings one")
        return integer(modulus), polynomial, None
    # A field may be named by its size too.
    degree = len(parent.polynomial) - 1 if parent.polynomial else 1
    if modulus is not None and integer(modulus) not in (parent.modulus, parent.modulus**degree):
        raise OtherRingError("the field has another modulus")
    if polynomial is None and parent.polynomial:
        polynomial = terms(parent.polynomial, parent.variable)
    return parent.modulus, polynomial, parent.make


def _field(field: Any) -> tuple[Parent | None, str | None]:
    """What the argument `field` brings, and its text if it is a polynomial."""
    if (parent := parent_of(field)) is not None:
        return parent, None
    if (own := _residue_of(field)) is not None:
        if isinstance(own.value, int) or own.parent.polynomial:
            raise TypeError("`field` must be a polynomial or a field, not one of its elements")
        return own.parent, terms(own.value, own.parent.variable)
    return None, _operands.polynomial(field)


class FiniteFieldElement(Frozen):
    """An element of the field of a polynomial modulo a prime, as a result or an operand.

    It has no arithmetic. A constant one equals its integer in range(modulus).
    """

    __slots__ = ("_coefficients", "_modulus", "_quotient")
    _coefficients: list[int]
    _modulus: int
    _quotient: QuotientRing

    def __new__(cls, modulus: Any, value: Any, field: Any) -> "FiniteFieldElement":
        prime, polynomial, _ = describe(modulus, field, value)
        quotient = QuotientRing(prime, polynomial or "x")
        value = Ring(prime, quotient, None).read(value)
        return _element_of(prime, quotient, quotient.coefficients(value))

    @property
    def modulus(self) -> int:
        """The prime."""
        return self._modulus

    @property
    def field(self) -> str:
        """The monic polynomial of the field's variable, as text."""
        return str(self._quotient)

    @property
    def coefficients(self) -> list[int]:
        """One in range(modulus) for each power below the degree, from the constant term up."""
        missing = len(self._quotient.polynomial) - 1 - len(self._coefficients)
        return self._coefficients + [0] * missing

    def __str__(self) -> str:
        return self._quotient.text(self._coefficients)

    def __repr__(self) -> str:
        return f"FiniteFieldElement({decimal(self.modulus)}, '{self}', field='{self.field}')"

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self.modulus, self.coefficients, self.field

    def __eq__(self, other: object) -> Any:
        if isinstance(other, FiniteFieldElement):
            both = [(x._modulus, x._quotient.polynomial, x._coefficients) for x in (self, other)]
            return both[0] == both[1]
        if isinstance(other, int):
            return len(self._coefficients) <= 1 and sum(self._coefficients) == other
        return NotImplemented

    def __hash__(self) -> int:
        terms = self._coefficients
        return hash(sum(terms) if len(terms) <= 1 else tuple(terms))

    def __bool__(self) -> bool:
        return bool(self._coefficients)


def _element_of(prime: int, quotient: QuotientRing, coefficients: list[int]) -> FiniteFieldElement:
    element = object.__new__(FiniteFieldElement)
    element._modulus, element._quotient, element._coefficients = prime, quotient, coefficients
    return element
