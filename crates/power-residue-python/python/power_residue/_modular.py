"""Characters, powers and roots, modulo n and in finite fields."""

import functools
from collections.abc import Iterator
from typing import Any

from . import _native
from ._base import Frozen
from ._batch import answer_all
from ._doubts import warn
from ._kinds import items_of
from ._native import Error, decimal
from ._operands import integer
from ._rings import Ring, ring_of
from ._values import KNOWN, Symbol, symbol_of


class _Prepared(Frozen):
    """An order in a ring. Modulo n and in a field, the native classes have the same methods."""

    __slots__ = ("_order", "_prepared", "_ready", "_ring")
    _order: int
    _prepared: Any
    # The type of operand that needs no reading: `int` modulo n, and none in a field.
    _ready: type | None
    _ring: Ring

    def _start(self, order: int, ring: Ring) -> None:
        self._order, self._ring, self._ready = order, ring, None if ring.quotient else int

    @property
    def order(self) -> int:
        """The order m."""
        return self._order

    @property
    def modulus(self) -> int:
        """The modulus n, or the prime of the field."""
        return self._ring.modulus

    @property
    def field(self) -> str | None:
        """The monic polynomial of the field, as text, or None modulo n."""
        return None if self._ring.quotient is None else str(self._ring.quotient)

    def _key(self) -> tuple[Any, ...]:
        return self._order, self._ring.key()

    def _arguments(self, third: Any) -> tuple[Any, ...]:
        return self.order, self.modulus, third, *filter(None, [self.field])

    def _call(self, keyword: str) -> str:
        field = f", field='{self.field}'" if self.field else ""
        field += ", packed=True" if self._ring.packed else ""
        numbers = f"{decimal(self.order)}, {decimal(self.modulus)}"
        return f"{type(self).__name__}({numbers}{keyword}{field})"

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        make, arguments = super().__reduce_ex__(protocol)
        return functools.partial(make, packed=True) if self._ring.packed else make, arguments

    def __eq__(self, other: object) -> Any:
        return self._key() == other._key() if isinstance(other, type(self)) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())


class Character(_Prepared):
    """A character of order m, modulo n or in a finite field. Call it on an operand.

    For a prime n = 1 mod m, the value z^k means x^((n - 1)/m) = root^k modulo n, and m may be any
    number whose prime factors are below 2^32. The default root is g^((n - 1)/m), for the least g
    that gives order m. For order 2, or with a root and m up to 128, n may be composite; a value of
    1 then proves nothing.

    `field` is a polynomial modulo the prime n, or a finite field of Sage, galois or python-flint.
    Its size then stands for n above. If m divides n - 1 the polynomial may be reducible, and the
    value is the product of those at its factors.

    With packed=True, an integer stands for the polynomial whose coefficients are its digits in base
    n, as 0x11b does for x^8 + x^4 + x^3 + x + 1. That holds for `field`, `root` and the operands,
    and roots are returned so too.

    The running time depends on x and n.
    """

    __slots__ = ("_known",)
    _known: dict[int | None, Symbol]

    def __new__(
        cls,
        order: Any,
        modulus: Any = None,
        root: Any = None,
        field: Any = None,
        *,
        packed: bool = False,
    ) -> "Character":
        self, order = object.__new__(cls), integer(order)
        self._start(order, ring := ring_of(modulus, field, root, packed, needs_field=False))
        self._known = KNOWN.get(order, {})
        value = None if root is None else ring.read(root, "root")
        if ring.quotient is None:
            self._prepared = _native.ModularCharacter(order, ring.modulus, value)
        else:
            self._prepared = _native.FieldCharacter(order, ring.modulus, ring.quotient, value)
            if root is None and order > 2:
                warn(self._prepared.root.root_doubt())
        return self

    @property
    def root(self) -> Any:
        """The root of unity that z stands for, of the type that `root` returns.

        In place of a constant `FiniteFieldElement` it is an int.
        """
        plain = self._plain_root()
        if isinstance(plain, list) and len(plain) == 1 and self._ring.make is None:
            return plain[0]
        return self._ring.writer()(self._prepared.root)

    def _plain_root(self) -> Any:
        """An integer modulo n, and in a field its coefficients."""
        root = self._prepared.root
        return root if isinstance(root, int) else root.ring.coefficients(root)

    def __call__(self, x: Any) -> Symbol:
        k = self._prepared.exponent(x if type(x) is self._ready else self._ring.read(x))
        return self._known[k] if k in self._known else symbol_of(self._order, k)

    def symbols(self, values: Any) -> list[Symbol]:
        """The list of the values at the items of any iterable. It is faster than a loop.

        `exponents` gives the same values as integers.
        """
        known, order = self._known, self._order
        return [known[k] if k in known else symbol_of(order, k) for k in self.exponents(values)]

    def exponents(self, values: Any) -> list[int | None]:
        """The list of the exponents of those values, with None for zero."""
        ring, answer = self._ring, self._prepared.exponents
        return answer_all(values, ring.plain, lambda chunk: answer(ring.read_all(chunk)), ready=int)

    def _key(self) -> tuple[Any, ...]:
        root = self._plain_root()
        return *super()._key(), root if isinstance(root, int) else tuple(root)

    def __repr__(self) -> str:
        root = self._prepared.root
        text = decimal(root) if isinstance(root, int) else repr(root.ring.text(root))
        return self._call(f", root={text}")

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self._arguments(self._plain_root())


class Powers(_Prepared):
    """The powers of one order, modulo n or in a finite field, prepared to be asked about many x.

    A negative order asks for the units y with y^order = x. `field` and `packed` are as for
    `Character`, but a polynomial must be irreducible.

    The factors of every n below 2^64 are found, and those of small primes times a power of one
    prime. `primes` supplies others. Without all of them, a question that depends on them raises
    FactorsNeededError.
    """

    __slots__ = ("_primes",)
    _primes: list[int]

    def __new__(
        cls,
        order: Any,
        modulus: Any = None,
        primes: Any = None,
        field: Any = None,
        *,
        packed: bool = False,
    ) -> "Powers":
        return _powers(order, ring_of(modulus, field, None, packed), primes)

    def is_power(self, x: Any) -> Any:
        """Whether y^order = x has a solution."""
        return self._prepared.is_power(x if type(x) is self._ready else self._ring.read(x))

    def root(self, x: Any) -> Any:
        """One y with y^order = x, or None. It is the same on every run."""
        root = self._prepared.root(self._ring.read(x))
        return None if root is None else self._ring.writer(x)(root)

    def roots(self, x: Any) -> list[Any]:
        """The increasing list of all y with y^order = x, if there are at most 2^20.

        In a field, the coefficients count as digits.
        """
        write = self._ring.writer(x)
        # Unlike `map`, a comprehension lets other threads and Ctrl-C in.
        return [write(y) for y in self._prepared.roots(self._ring.read(x))]

    def count_roots(self, x: Any) -> Any:
        """The number of y with y^order = x."""
        return self._prepared.count_roots(self._ring.read(x))

    def each_root(self, x: Any) -> Iterator[Any]:
        """An iterator over all y with y^order = x, in a fixed order and in constant memory.

        It is for one thread at a time.
        """
        write = self._ring.writer(x)
        # A generator lets other threads and Ctrl-C in, and ends for good at an exception.
        return (write(y) for y in self._prepared.each_root(self._ring.read(x)))

    def __repr__(self) -> str:
        primes = ", ".join(map(decimal, self._primes))
        return self._call(f", primes=[{primes}]" if primes else "")

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self._arguments(list(self._primes))


def _powers(order: Any, ring: Ring, primes: Any) -> Powers:
    self, order = object.__new__(Powers), integer(order)
    self._start(order, ring)
    self._primes = [] if primes is None else list(map(integer, items_of(primes, "primes")))
    if ring.quotient is None:
        self._prepared = _native.ModularPowers(order, ring.modulus, self._primes)
    elif self._primes:
        raise Error("a finite field needs no `primes`")
    else:
        self._prepared = _native.FieldPowers(order, ring.quotient)
    return self


def is_power(
    order: Any,
    x: Any,
    modulus: Any = None,
    primes: Any = None,
    *,
    field: Any = None,
    packed: bool = False,
) -> Any:
    """Whether y^order = x has a solution. `Powers` explains the other arguments.

    Neither `modulus` nor `field` is needed if x brings its own: the text "Mod(2, 31)", or an
    element of Sage, galois or python-flint.
    """
    ring = ring_of(modulus, field, x, packed)
    if primes is None and ring.quotient is None:
        return _native.is_power(integer(order), ring.read(x), ring.modulus)
    return _powers(order, ring, primes).is_power(x)


def root(
    order: Any,
    x: Any,
    modulus: Any = None,
    primes: Any = None,
    *,
    field: Any = None,
    packed: bool = False,
) -> Any:
    """One y with y^order = x, or None. The arguments are as for `is_power`.

    If x brings the ring, y is of the same kind as x.
    """
    return _powers(order, ring_of(modulus, field, x, packed), primes).root(x)


def roots(
    order: Any,
    x: Any,
    modulus: Any = None,
    primes: Any = None,
    *,
    field: Any = None,
    packed: bool = False,
) -> list[Any]:
    """The increasing list of every `root`, if there are at most 2^20."""
    return _powers(order, ring_of(modulus, field, x, packed), primes).roots(x)


def count_roots(
    order: Any,
    x: Any,
    modulus: Any = None,
    primes: Any = None,
    *,
    field: Any = None,
    packed: bool = False,
) -> Any:
    """The number of `roots`, however many there are."""
    return _powers(order, ring_of(modulus, field, x, packed), primes).count_roots(x)


def each_root(
    order: Any,
    x: Any,
    modulus: Any = None,
    primes: Any = None,
    *,
    field: Any = None,
    packed: bool = False,
) -> Iterator[Any]:
    """An iterator over the `roots`, in a fixed order and in constant memory."""
    return _powers(order, ring_of(modulus, field, x, packed), primes).each_root(x)


def kronecker(a: Any, b: Any) -> int:
    """The Kronecker symbol (a/b) of any two integers, as 0, 1 or -1."""
    b = integer(b)
    # For an odd b > 0, only the class of a counts.
    return _native.kronecker(a if type(a) is int else integer(a, b if b & 1 else None), b)
