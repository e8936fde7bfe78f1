"""The results: symbols, and the elements of number fields."""

import math
import numbers
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

from . import _operands, _sage, _sympy
from ._base import Result
from ._kinds import is_a
from ._native import MAX_ORDER, Error, Field, FieldValue, SymbolValue, decimal
from ._text import listed, ratio, rational


@numbers.Rational.register
class _Lowest(NamedTuple):
    """`Fraction` copies this. Of two integers it would take a slow gcd, with the lock held."""

    numerator: int
    denominator: int


def _arguments(field: Field | None) -> tuple[str | None, str | None]:
    """The arguments `field` and `zeta` that give a field."""
    return (None, None) if field is None else (str(field), str(field.root))


def _keywords(field: Field | None) -> str:
    return "" if field is None else ", field={!r}, zeta={!r}".format(*_arguments(field))


def _combined(operation: Callable[[FieldValue, FieldValue], FieldValue], *both: Any) -> Any:
    """The sum or the like of two results, or of a result and a rational number."""
    if not all(isinstance(x, Result) or ratio(x) is not None for x in both):
        return NotImplemented
    results = [x for x in both if isinstance(x, Result)]
    # A rational one fits into the field of the other.
    home: Any = next((x for x in results if not x._value.is_rational), results[0])
    field: Field = home._value.field

    def value(x: Any) -> FieldValue:
        if not isinstance(x, Result):
            return field.element(rational(x))
        is_foreign = x._value.is_rational and x._value.field != field
        return field.element(x._value) if is_foreign else x._value

    return element_of(operation(*map(value, both)), home._field)


class _Number(Result):
    """Exact sums and products, and the way into Sage."""

    __slots__ = ()
    _field: Field | None

    def __add__(self, other: Any) -> Any:
        return _combined(FieldValue.plus, self, other)

    def __radd__(self, other: Any) -> Any:
        return _combined(FieldValue.plus, other, self)

    def __sub__(self, other: Any) -> Any:
        return _combined(FieldValue.minus, self, other)

    def __rsub__(self, other: Any) -> Any:
        return _combined(FieldValue.minus, other, self)

    def __mul__(self, other: Any) -> Any:
        return _combined(FieldValue.times, self, other)

    def __rmul__(self, other: Any) -> Any:
        return self.__mul__(other)

    def __neg__(self) -> Any:
        return self * -1

    def _number_field_(self, field: Any) -> Any:
        """Sage calls this for `field(self)`."""
        if (value := _sage.converted(self._value, self._field, field)) is None:
            raise TypeError(f"{self!r} is no element of {field}")
        return value


class Element(_Number):
    """An element of Q(z), or of a number field. A rational one equals that number.

    Elements add, subtract and multiply, also with symbols and rationals, and have integer powers.
    """

    __slots__ = ("_field", "_value")
    _value: FieldValue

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
        lowest: Any = _Lowest
        return [n if d == 1 else Fraction(lowest(n, d)) for n, d in self._value.coefficients()]

    def _is_in_z(self) -> bool:
        return self._value.field.is_cyclotomic or self._value.is_rational

    @property
    def _sympy_(self) -> Callable[[], Any]:
        """SymPy converts an object that has this method, as only an element of Q(z) does."""
        if not self._is_in_z():
            raise AttributeError("_sympy_")
        return lambda: _sympy.converted(self.order, enumerate(self.coefficients))

    def _in_powers_of_z(self) -> list[int | Fraction]:
        if not self._is_in_z():
            raise Error("only an element of Q(z) has one complex value")
        return self.coefficients

    def conjugate(self) -> "Element":
        """The complex conjugate, in Q(z)."""
        first, *rest = self._in_powers_of_z()
        if self._value.is_rational:
            return self
        turned = [first, *[0] * (self.order - 1 - len(rest)), *reversed(rest)]
        return element_of(self._value.field.element(listed(turned)), self._field)

    def __str__(self) -> str:
        return str(self._value)

    def __repr__(self) -> str:
        return f"Element({self.order}, '{self}'{_keywords(self._field)})"

    def __getnewargs__(self) -> tuple[Any, ...]:
        return (self.order, self.coefficients, *_arguments(self._field))

    def __eq__(self, other: object) -> Any:
        if self._value.is_rational:
            return other == self.coefficients[0]
        if isinstance(other, Element):
            return self._value == other._value
        if is_a(other, "sage", "NumberFieldElement_absolute"):
            value = _sage.converted(self._value, self._field, _sage.field_of(other))
            return value is not None and value == other
        return NotImplemented

    def __hash__(self) -> int:
        return hash(self.coefficients[0] if self._value.is_rational else tuple(self.coefficients))

    def __bool__(self) -> bool:
        return bool(self._value)

    def __int__(self) -> int:
        if not self._value.is_rational or not isinstance(value := self.coefficients[0], int):
            raise Error("the element is no integer")
        return value

    def __complex__(self) -> complex:
        terms = enumerate(self._in_powers_of_z())
        return sum((c * complex(symbol_of(self.order, k)) for k, c in terms if c), 0j)

    def __pow__(self, power: Any, modulus: None = None) -> "Element":
        if modulus is not None:
            raise TypeError("an element has no modular power")
        # The parser has the limits that a power needs.
        text = f"({self._value.as_list()})^{rational(_operands.integer(power))}"
        return element_of(self._value.field.element(text), self._field)


def element_of(value: FieldValue, field: Field | None) -> Element:
    """`field` is None for Q(z), unless the caller named it."""
    element = object.__new__(Element)
    element._value, element._field = value, field
    return element


class Symbol(SymbolValue, _Number):
    """The value of a symbol or a character of order m: zero, or z^exponent for the root of unity z.

    It equals 0, 1 or -1 where it has that value, and converts to `complex` with z = exp(2πi/m).
    Symbols of one order multiply, and have integer powers. Up to order 128 they also add, and any
    result that is no symbol is an `Element`.

    Symbols of two orders are equal only if they are the same integer, or the same element of the
    field of one polynomial. So Symbol(3, 1) is not Symbol(6, 2).
    """

    __slots__ = ("_element", "_field", "_hash", "_integer")
    _element: Element | None
    _hash: int | None
    # 0, 1 or -1, if it is one of those.
    _integer: int | None

    def __new__(cls, order: Any, exponent: Any, field: Any = None, zeta: Any = None) -> "Symbol":
        order = _operands.integer(order)
        if field is not None or zeta is not None:
            field, _ = _operands.in_field(_operands.small_order(order), field, zeta)
        exponent = None if exponent is None else _operands.integer(exponent, modulo=order)
        return symbol_of(order, exponent, field)

    @property
    def element(self) -> Element:
        """The value in its field, for an order up to 128. It shows which root z is."""
        if self._element is None:
            if self.order > MAX_ORDER:
                raise Error(f"only a symbol of an order from 2 to {MAX_ORDER} has an element")
            field = self._field or Field(self.order, None, None)
            power = f"({field.root.as_list()})^{self.exponent}" if self else 0
            self._element = element_of(field.element(power), self._field)
        return self._element

    @property
    def _value(self) -> FieldValue:
        return self.element._value

    def conjugate(self) -> "Symbol":
        """The complex conjugate, which is the inverse unless it is zero."""
        return self**-1 if self else self

    def _sympy_(self) -> Any:
        return _sympy.converted(self.order, [] if self.exponent is None else [(self.exponent, 1)])

    def _shares_root(self, other: "Symbol") -> bool:
        if self._field is other._field:
            return self.order == other.order
        fields = [f for f in (self._field, other._field) if f and not f.is_cyclotomic]
        return self.order == other.order and fields in ([], fields[:1] * 2)

    def __repr__(self) -> str:
        k = "None" if self.exponent is None else decimal(self.exponent)
        return f"Symbol(order={decimal(self.order)}, exponent={k}{_keywords(self._field)})"

    def __getnewargs__(self) -> tuple[Any, ...]:
        return (self.order, self.exponent, *_arguments(self._field))

    def __eq__(self, other: object) -> Any:
        if self._integer is not None:
            return other == self._integer
        if type(other) is int:
            return False
        if isinstance(other, Symbol):
            if self._shares_root(other):
                return self.exponent == other.exponent
            return max(self.order, other.order) <= MAX_ORDER and self.element == other.element
        return self.element.__eq__(other) if self.order <= MAX_ORDER else NotImplemented

    def __hash__(self) -> int:
        if self._hash is None:
            if self._integer is not None:
                self._hash = hash(self._integer)
            else:
                self._hash = hash(self.element if self.order <= MAX_ORDER else self.exponent)
        return self._hash

    def __bool__(self) -> bool:
        return self._integer != 0

    def __int__(self) -> int:
        if self._integer is None:
            raise Error(f"{self} is no integer")
        return self._integer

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

    def __mul__(self, other: Any) -> Any:
        if isinstance(other, Symbol):
            if not self._shares_root(other):
                raise Error(_operands.MISMATCH)
            return symbol_of(self.order, self._times(other), self._field)
        factor = ratio(other)
        if factor == (1, 1) or (factor is not None and not self):
            return self
        if factor == (0, 1):
            return symbol_of(self.order, None, self._field)
        if factor == (-1, 1) and self.order % 2 == 0:
            return self * symbol_of(self.order, self.order // 2, self._field)
        return super().__mul__(other)

    def __pow__(self, power: Any, modulus: None = None) -> "Symbol":
        if modulus is not None:
            raise TypeError("a symbol has no modular power")
        power = _operands.integer(power, modulo=self.order)
        return symbol_of(self.order, self._power(power), self._field)

    def __rpow__(self, base: Any, modulus: None = None) -> Any:
        return NotImplemented


# The symbols of Q(z) by order and exponent. Those of a small order are few, and made only once.
KNOWN: dict[int, dict[int | None, Symbol]] = {order: {} for order in range(MAX_ORDER + 1)}


def symbol_of(order: int, exponent: int | None, field: Field | None = None) -> Symbol:
    known = KNOWN.get(order) if field is None else None
    if known is not None and exponent in known:
        return known[exponent]
    symbol = SymbolValue.__new__(Symbol, order, exponent)
    k = symbol.exponent
    symbol._integer = 0 if k is None else 1 if k == 0 else -1 if 2 * k == order else None
    symbol._field, symbol._element, symbol._hash = field, None, None
    return symbol if known is None else known.setdefault(k, symbol)
