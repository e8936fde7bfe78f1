"""The results: symbols and the elements of number fields."""

import math
from fractions import Fraction
from typing import Any

from . import _operands
from ._base import Frozen, Result
from ._native import MAX_ORDER, Error, Field, FieldValue, SymbolValue, decimal


def _arguments(field: Field | None) -> tuple[str | None, str | None]:
    """The arguments `field` and `zeta` that give a field."""
    return (None, None) if field is None else (str(field), str(field.root))


def _keywords(field: Field | None) -> str:
    return "" if field is None else ", field={!r}, zeta={!r}".format(*_arguments(field))


class Element(Result):
    """An element of Q(z), or of a number field. A rational one equals that number."""

    __slots__ = ("_field", "_value")
    _field: Field | None

    def __new__(cls, order: Any, value: Any, field: Any = None, zeta: Any = None) -> "Element":
        order = _operands.small_order(order)
        field, (value,) = _operands.in_field(order, field, zeta, value)
        return element_of((field or Field(order, None, None)).element(value), field)

    @property
    def order(self) -> int:
        """The order of the field's root of unity."""
        return self._value.field.order

    @property
    def field(self) -> str:
        """The polynomial of the field's variable, as text."""
        return str(self._value.field)

    @property
    def coefficients(self) -> list[int | Fraction]:
        """One for each power of the variable below the degree, from the constant term up."""
        return [n if d == 1 else Fraction(n, d) for n, d in self._value.coefficients()]

    def __str__(self) -> str:
        return str(self._value)

    def __repr__(self) -> str:
        return f"Element({self.order}, '{self}'{_keywords(self._field)})"

    def __getnewargs__(self) -> tuple[Any, ...]:
        return (self.order, self.coefficients, *_arguments(self._field))

    def __eq__(self, other: object) -> bool:
        if self._value.is_rational:
            return other == self.coefficients[0]
        return isinstance(other, Element) and self._value == other._value

    def __hash__(self) -> int:
        return hash(self.coefficients[0] if self._value.is_rational else tuple(self.coefficients))

    def __bool__(self) -> bool:
        return any(self.coefficients)


def element_of(value: FieldValue, field: Field | None) -> Element:
    """`field` is None for Q(z), unless the caller named it."""
    element = object.__new__(Element)
    element._value, element._field = value, field
    return element


class Symbol(SymbolValue, Frozen):
    """The value of a symbol or a character of order m: zero, or z^exponent for the root of unity z.

    It equals 0, 1 or -1 where it has that value, and converts to `complex` with z = exp(2πi/m).
    Symbols of one order multiply, and have integer powers.
    """

    __slots__ = ("_field",)
    _field: Field | None

    def __new__(cls, order: Any, exponent: Any, field: Any = None, zeta: Any = None) -> "Symbol":
        order = _operands.integer(order)
        if field is not None or zeta is not None:
            field, _ = _operands.in_field(_operands.small_order(order), field, zeta)
        return symbol_of(order, None if exponent is None else _operands.integer(exponent), field)

    @property
    def element(self) -> Element:
        """The value in its field, for an order up to 128. It shows which root z is."""
        field = self._field or Field(_operands.small_order(self.order), None, None)
        power = f"({field.root.as_list()})^{self.exponent}" if self else 0
        return element_of(field.element(power), self._field)

    def _integer(self) -> int | None:
        """0, 1 or -1, if it is one of those."""
        k = self.exponent
        return 0 if k is None else 1 if k == 0 else -1 if 2 * k == self.order else None

    def _shares_root(self, other: "Symbol") -> bool:
        fields = [f for f in (self._field, other._field) if f and not f.is_cyclotomic]
        return self.order == other.order and fields in ([], fields[:1] * 2)

    def __repr__(self) -> str:
        k = "None" if self.exponent is None else decimal(self.exponent)
        return f"Symbol(order={decimal(self.order)}, exponent={k}{_keywords(self._field)})"

    def __getnewargs__(self) -> tuple[Any, ...]:
        return (self.order, self.exponent, *_arguments(self._field))

    def __eq__(self, other: object) -> bool:
        if (value := self._integer()) is not None:
            return other == value
        is_alike = isinstance(other, Symbol) and self.exponent == other.exponent
        return is_alike and self._shares_root(other)  # type: ignore[arg-type]

    def __hash__(self) -> int:
        value = self._integer()
        return hash((self.order, self.exponent) if value is None else value)

    def __bool__(self) -> bool:
        return self.exponent is not None

    def __int__(self) -> int:
        if (value := self._integer()) is None:
            raise Error(f"{self} is no integer")
        return value

    def __complex__(self) -> complex:
        if self.exponent is None:
            return 0j
        # Whole quarter turns are taken exactly, so that 1, i and -1 are.
        quarters, rest = divmod(4 * self.exponent, self.order)
        angle = math.pi / 2 * (rest / self.order)
        re, im = math.cos(angle), math.sin(angle)
        for _ in range(quarters):
            re, im = 0.0 - im, re
        return complex(re, im)

    def __mul__(self, other: Any) -> "Symbol":
        if not isinstance(other, Symbol):
            exponents = {0: None, 1: 0} | ({} if self.order % 2 else {-1: self.order // 2})
            if not hasattr(other, "__index__") or other not in exponents:
                return NotImplemented
            other = symbol_of(self.order, exponents[other], self._field)
        if not self._shares_root(other):
            raise Error(_operands.MISMATCH)
        return symbol_of(self.order, self._times(other), self._field)

    __rmul__ = __mul__

    def __pow__(self, power: Any, modulus: None = None) -> "Symbol":
        if modulus is not None:
            raise TypeError("a symbol has no modular power")
        return symbol_of(self.order, self._power(_operands.integer(power)), self._field)


# The symbols of Q(z) by order and exponent. Those of a small order are few, and made only once.
KNOWN: dict[int, dict[int | None, Symbol]] = {order: {} for order in range(MAX_ORDER + 1)}


def symbol_of(order: int, exponent: int | None, field: Field | None = None) -> Symbol:
    known = KNOWN.get(order) if field is None else None
    if known is not None and exponent in known:
        return known[exponent]
    symbol = SymbolValue.__new__(Symbol, order, exponent)
    symbol._field = field
    return symbol if known is None else known.setdefault(symbol.exponent, symbol)
