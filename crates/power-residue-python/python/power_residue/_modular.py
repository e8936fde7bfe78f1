"""Characters, powers and roots modulo n."""

from typing import Any

from . import _native
from ._base import Frozen
from ._batch import answer_all
from ._native import decimal
from ._operands import integer, residue
from ._values import Symbol, symbol_of


class _Prepared(Frozen):
    __slots__ = ("_modulus", "_order", "_prepared")
    _modulus: int
    _order: int

    @property
    def order(self) -> int:
        """The order m."""
        return self._order

    @property
    def modulus(self) -> int:
        """The modulus n."""
        return self._modulus


class Character(_Prepared):
    """A character of order m on the integers modulo n. Call it on an integer or a fraction.

    For a prime n = 1 mod m, the value z^k means x^((n - 1)/m) = root^k modulo n, and m may be any
    number whose prime factors are below 2^32. The default root is g^((n - 1)/m), for the least g
    that gives order m. With a root, and m up to 128, n may be composite; a value of 1 then proves
    nothing.

    The running time depends on x and n.
    """

    __slots__ = ()
    _prepared: _native.ModularCharacter

    def __new__(cls, order: Any, modulus: Any, root: Any = None) -> "Character":
        self = object.__new__(cls)
        self._order, self._modulus = integer(order), integer(modulus)
        root = None if root is None else residue(root, self._modulus)
        self._prepared = _native.ModularCharacter(self._order, self._modulus, root)
        return self

    @property
    def root(self) -> int:
        """The root of unity in range(n) that z stands for."""
        return self._prepared.root

    def __call__(self, x: Any) -> Symbol:
        return symbol_of(self._order, self._prepared.exponent(residue(x, self._modulus)))

    def symbols(self, values: Any) -> list[Symbol]:
        """The list of the values at the items of any iterable. It is faster than a loop."""
        return [symbol_of(self._order, k) for k in self.exponents(values)]

    def exponents(self, values: Any) -> list[int | None]:
        """The list of the exponents of those values, with None for zero."""
        return answer_all(values, lambda x: residue(x, self._modulus), self._prepared.exponents)

    def __repr__(self) -> str:
        return "Character({}, {}, root={})".format(*map(decimal, self.__getnewargs__()))

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self.order, self.modulus, self.root

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Character) and self.__getnewargs__() == other.__getnewargs__()

    def __hash__(self) -> int:
        return hash(self.__getnewargs__())


class Powers(_Prepared):
    """The powers of one order modulo one n, which is factored once to be asked about many x.

    The factors of every n below 2^64 are found, and those of small primes times a power of one
    prime. `primes` supplies others. Without all of them, a question that depends on them raises
    FactorsNeededError.
    """

    __slots__ = ("_primes",)
    _prepared: _native.ModularPowers
    _primes: list[int]

    def __new__(cls, order: Any, modulus: Any, primes: Any = None) -> "Powers":
        if isinstance(primes, str):
            raise TypeError("a list of primes is needed, not one text")
        self = object.__new__(cls)
        self._order, self._modulus = integer(order), integer(modulus)
        self._primes = [] if primes is None else list(map(integer, primes))
        self._prepared = _native.ModularPowers(self._order, self._modulus, self._primes)
        return self

    def is_power(self, x: Any) -> bool:
        """Whether y^order = x has a solution modulo n."""
        return self._prepared.is_power(residue(x, self._modulus))

    def root(self, x: Any) -> int | None:
        """One y in range(n) with y^order = x, or None. It is the same on every run."""
        return self._prepared.root(residue(x, self._modulus))

    def roots(self, x: Any) -> list[int]:
        """The increasing list of all y in range(n) with y^order = x, if there are at most 2^20."""
        return self._prepared.roots(residue(x, self._modulus))

    def __repr__(self) -> str:
        primes = f", primes=[{', '.join(map(decimal, self._primes))}]" if self._primes else ""
        return f"Powers({decimal(self._order)}, {decimal(self._modulus)}{primes})"

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self._order, self._modulus, list(self._primes)


def is_power(order: Any, x: Any, modulus: Any, primes: Any = None) -> bool:
    """Whether y^order = x has a solution modulo `modulus`. `Powers` explains `primes`."""
    if primes is not None:
        return Powers(order, modulus, primes).is_power(x)
    modulus = integer(modulus)
    return _native.is_power(integer(order), residue(x, modulus), modulus)


def root(order: Any, x: Any, modulus: Any, primes: Any = None) -> int | None:
    """One y in range(modulus) with y^order = x, or None. `Powers` explains `primes`."""
    return Powers(order, modulus, primes).root(x)


def roots(order: Any, x: Any, modulus: Any, primes: Any = None) -> list[int]:
    """The increasing list of all y in range(modulus) with y^order = x."""
    return Powers(order, modulus, primes).roots(x)


def kronecker(a: Any, b: Any) -> int:
    """The Kronecker symbol (a/b) of any two integers, as 0, 1 or -1."""
    return _native.kronecker(integer(a), integer(b))
